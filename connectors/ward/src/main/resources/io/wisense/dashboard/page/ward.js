import { byId, setAttribute, setText } from './dom.js';
import { linkTo } from './route.js';
import { Tile } from './tile.js';
import { count, describe, roomName, urgency } from './words.js';

const URGENCY = ['HIGH', 'MEDIUM', 'LOW', undefined];
const byName = new Intl.Collator(undefined, { numeric: true }).compare;
/** A stop that goes on comes before one that has ended. */
const rank = (device) => (device.alerts[0]?.priority === 'HIGH' ? -1 : URGENCY.indexOf(urgency(device)));
const tiles = new Map();
const headings = new Map();

/** Shows the devices that match the filter: those with alerts first, then by name. */
export function showWard(devices, filter, byWard) {
  const grid = byId('tiles');
  const wanted = filter.trim().toLowerCase();
  const shown = devices
    .filter((device) => searchText(device).includes(wanted))
    .sort((a, b) => rank(a) - rank(b) || byName(a.name, b.name));
  const names = new Set(shown.map((device) => device.name));
  [...tiles.keys()].filter((name) => !names.has(name)).forEach((name) => tiles.delete(name));
  shown.forEach((device) => tileFor(device.name).update(device));
  arrange(grid, byWard ? underHeadings(shown) : shown.map(nodeOf));
  setAttribute(grid, 'data-size', shown.length <= 12 ? 'large' : shown.length <= 24 ? 'medium' : 'small');
  showNotice(devices, names);
}

const nodeOf = (device) => tiles.get(device.name).node;

/** The wards come in the order of their most urgent beds, so that grouping buries no alert. */
function underHeadings(devices) {
  return [...new Set(devices.map(({ bed }) => bed.ward))].flatMap((ward) => {
    if (!headings.has(ward)) headings.set(ward, document.createElement('h2'));
    setText(headings.get(ward), ward ?? 'In no ward');
    return [headings.get(ward), ...devices.filter(({ bed }) => bed.ward === ward).map(nodeOf)];
  });
}

/** Moving a node loses the keyboard's focus, so only those out of place are moved. */
function arrange(grid, nodes) {
  const wanted = new Set(nodes);
  [...grid.children].filter((node) => !wanted.has(node)).forEach((node) => node.remove());
  let next = grid.firstElementChild;
  for (const node of nodes) {
    if (node === next) next = next.nextElementSibling;
    else grid.insertBefore(node, next);
  }
}

function tileFor(name) {
  if (!tiles.has(name)) {
    const tile = new Tile();
    tile.parts.tile.href = linkTo({ device: name });
    tiles.set(name, tile);
  }
  return tiles.get(name);
}

function searchText(device) {
  const { large, rate } = describe(device);
  const { occupant, ward, room, limits } = device.bed;
  return [
    device.label, occupant, ward, room !== null && roomName(room), rate ? 'breathing' : large, limits.mutes.length > 0 ? 'muted' : '',
    ...[...device.alerts, ...device.latched].map(({ text }) => `${text} alert`),
    ...device.advisories.map(({ text }) => `${text} advisory`),
  ].filter(Boolean).join('\n').toLowerCase();
}

/** A filter that was left on must not hide an alert unnoticed. */
function showNotice(devices, names) {
  const hidden = devices.filter((device) => !names.has(device.name));
  const alerting = hidden.filter((device) => urgency(device)).length;
  const notice = byId('notice');
  notice.hidden = hidden.length === 0;
  setText(notice, `The filter hides ${count(hidden.length, 'device')}${alerting ? `, ${alerting} with an alert` : ''}.`);
}
