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

/**
 * Fills a list from {text, aside, priority, kind, buttons} items, and leaves it alone while they stay the same.
 * A button is {label, pressed, ...data}, and has its data in its dataset.
 */
export function setItems(list, tag, items) {
  const key = JSON.stringify(items);
  if (shownItems.get(list) === key) return;
  shownItems.set(list, key);
  // Items that are as they were stay, so that no button goes from under a finger.
  const old = new Map([...list.children].map((node) => [shownItems.get(node), node]));
  const nodes = items.map((item) => {
    const own = JSON.stringify(item);
    const node = old.get(own) ?? newItem(tag, item);
    old.delete(own);
    shownItems.set(node, own);
    return node;
  });
  [...list.children].filter((node) => !nodes.includes(node)).forEach((node) => node.remove());
  nodes.forEach((node, place) => list.children[place] === node || list.insertBefore(node, list.children[place] ?? null));
}

function newItem(tag, { text, aside, priority, kind, buttons = [] }) {
  const item = document.createElement(tag);
  item.textContent = text;
  setAttribute(item, 'data-priority', priority);
  setAttribute(item, 'data-kind', kind);
  if (aside) item.appendChild(document.createElement('span')).textContent = aside;
  for (const { label, pressed, ...data } of buttons) {
    const button = item.appendChild(document.createElement('button'));
    button.textContent = label;
    setAttribute(button, 'aria-pressed', pressed?.toString());
    Object.assign(button.dataset, data);
  }
  return item;
}

/** Shows what the server has drawn. It has escaped all its text. */
export function setHtml(node, html) {
  node.replaceChildren(...new DOMParser().parseFromString(html, 'text/html').body.children);
}
