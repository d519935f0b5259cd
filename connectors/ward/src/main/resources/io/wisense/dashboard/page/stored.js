import { getStored } from './api.js';
import { byId, setAttribute, setText } from './dom.js';
import { linkTo } from './route.js';

const REFRESH_MS = 20_000;
let asked = { path: null, atMs: 0 };

/** Shows a night, a month or the handover. The server has drawn it, and has escaped all its text. */
export async function showStored({ device, view, night }) {
  const path = `api/${view}?${new URLSearchParams({ ...(device !== null && { name: device }), ...(night && { night }) })}`;
  if (path === asked.path && Math.abs(Date.now() - asked.atMs) < REFRESH_MS) return;
  if (path !== asked.path) showLine('Loading…');
  const request = { path, atMs: Date.now() };
  asked = request;
  try {
    const { html, earlier, later } = await getStored(path);
    if (asked !== request) return;
    if (html === null) showLine('Nothing is stored of that night.');
    else byId('sheet').replaceChildren(...new DOMParser().parseFromString(html, 'text/html').body.children);
    setAttribute(byId('earlier'), 'href', linkTo({ device, view, night: earlier }));
    setAttribute(byId('later'), 'href', later === null ? undefined : linkTo({ device, view, night: later }));
  } catch (error) {
    if (asked === request) showLine(error.name === 'Error' ? error.message : 'The dashboard does not answer.');
  }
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
