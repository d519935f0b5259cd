import { getStored } from './api.js';
import { byId, setAttribute, setHtml, setItems, setText } from './dom.js';
import { linkTo } from './route.js';
import { clock, day, when } from './time.js';

const REFRESH_MS = 20_000;
let asked = { path: null, atMs: 0 };

/** Shows a night, a month, the handover or the log. Whose bed it is must not outlast a change of occupant. */
export async function showStored({ device, view, night, stay }, occupant) {
  const path = `api/${view}?${new URLSearchParams({ ...(device !== null && { name: device }), ...(night && { night }), ...(stay && { stay }) })}`;
  const same = path === asked.path && occupant === asked.occupant;
  if (same && Math.abs(Date.now() - asked.atMs) < REFRESH_MS) return;
  if (!same) showLine('Loading…');
  const request = { path, occupant, atMs: Date.now() };
  asked = request;
  try {
    const answer = await getStored(path);
    if (asked !== request) return;
    if (view === 'log') showLog(answer);
    else if (answer.html === null) showLine('Nothing is stored of that night.');
    else setHtml(byId('sheet'), answer.html);
    for (const step of ['earlier', 'later']) {
      setAttribute(byId(step), 'href', answer[step] ? linkTo({ device, view, stay, night: answer[step] }) : undefined);
    }
  } catch (error) {
    if (asked === request) showLine(error.name === 'Error' ? error.message : 'The dashboard does not answer.');
  }
}

function showLog(entries) {
  const list = document.createElement('ul');
  list.className = 'report entries';
  setItems(list, 'li', entries.length === 0 ? [{ text: 'Staff have done nothing here lately.' }] : entries.map((entry) => ({
    text: [entry.deed, entry.subject].filter(Boolean).join(': ') + (entry.until_ms === null ? '' : `, until ${when(entry.until_ms)}`),
    aside: `${day(entry.time_ms)} ${clock(entry.time_ms)} · ${entry.device} · ${entry.user}`,
  })));
  byId('sheet').replaceChildren(list);
}

/** Takes what is shown off the page. */
export function clearStored() {
  asked = { path: null, atMs: 0 };
  byId('sheet').replaceChildren();
}

/** Makes the next call ask again. */
export function forgetStored() {
  asked = { ...asked, atMs: 0 };
}

function showLine(text) {
  const line = document.createElement('p');
  line.className = 'report';
  setText(line, text);
  byId('sheet').replaceChildren(line);
}
