import { byId, setAttribute, setText } from './dom.js';
import { Tile } from './tile.js';
import { alertText, count, describe } from './words.js';

const URGENCY = ['HIGH', 'MEDIUM', 'LOW', undefined];
const byName = new Intl.Collator(undefined, { numeric: true }).compare;
const urgency = (device) => URGENCY.indexOf(device.alerts[0]?.priority);
const tiles = new Map();

/** Shows the devices that match the filter: those with alerts first, then by name. */
export function showWard(devices, filter) {
  const grid = byId('tiles');
  const wanted = filter.trim().toLowerCase();
  const shown = devices
    .filter((device) => searchText(device).includes(wanted))
    .sort((a, b) => urgency(a) - urgency(b) || byName(a.name, b.name));
  const names = new Set(shown.map((device) => device.name));
  for (const [name, tile] of tiles) {
    if (!names.has(name)) {
      tile.node.remove();
      tiles.delete(name);
    }
  }
  // Moving a node loses the keyboard's focus, so only those out of place are moved.
  let next = grid.firstElementChild;
  for (const device of shown) {
    const tile = tileFor(device.name);
    tile.update(device);
    if (tile.node === next) next = next.nextElementSibling;
    else grid.insertBefore(tile.node, next);
  }
  setAttribute(grid, 'data-size', shown.length <= 12 ? 'large' : shown.length <= 24 ? 'medium' : 'small');
  showNotice(devices, names);
}

function tileFor(name) {
  if (!tiles.has(name)) {
    const tile = new Tile();
    tile.node.href = `#${new URLSearchParams({ device: name })}`;
    tiles.set(name, tile);
  }
  return tiles.get(name);
}

function searchText(device) {
  const { large, rate } = describe(device);
  const alerts = device.alerts.map((alert) => `${alertText(alert)} alert`);
  return [device.label, rate ? 'breathing' : large, ...alerts].join('\n').toLowerCase();
}

/** A filter that was left on must not hide an alert unnoticed. */
function showNotice(devices, names) {
  const hidden = devices.filter((device) => !names.has(device.name));
  const alerting = hidden.filter((device) => device.alerts.length > 0).length;
  const notice = byId('notice');
  notice.hidden = hidden.length === 0;
  setText(notice, `The filter hides ${count(hidden.length, 'device')}${alerting ? `, ${alerting} with an alert` : ''}.`);
}
