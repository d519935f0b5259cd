// Text reaches the live views only through textContent, so a name or a label is never markup.

export const byId = (id) => document.getElementById(id);

export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/** Sets an attribute, or removes it for undefined. */
export function setAttribute(node, name, value) {
  if (value === undefined) node.removeAttribute(name);
  else if (node.getAttribute(name) !== value) node.setAttribute(name, value);
}

const shownItems = new WeakMap();

/** Fills a list from {text, aside, priority, kind} items, and leaves it alone while they stay the same. */
export function setItems(list, tag, items) {
  const key = JSON.stringify(items);
  if (shownItems.get(list) === key) return;
  shownItems.set(list, key);
  list.replaceChildren(...items.map(({ text, aside, priority, kind }) => {
    const item = document.createElement(tag);
    item.textContent = text;
    setAttribute(item, 'data-priority', priority);
    setAttribute(item, 'data-kind', kind);
    if (aside) item.appendChild(document.createElement('span')).textContent = aside;
    return item;
  }));
}
