import { byId, setAttribute, setText } from './dom.js';
import { linkTo } from './route.js';
import { tell } from './staff.js';
import { Tile } from './tile.js';
import { count, describe, roomName, sounding, urgency } from './words.js';

/** Longer than between two taps of somebody who thinks that the first was lost. */
const HOLD_MS = 5000;
/** A finger that is on its way cannot stop sooner. */
const REACTION_MS = 600;
const URGENCY = ['HIGH', 'MEDIUM', 'LOW', undefined];
const TO_ANSWER = Symbol('to answer');
const LETTERS = { ø: 'o', ß: 'ss', æ: 'ae', œ: 'oe', ł: 'l', đ: 'd', ı: 'i' };
const byName = new Intl.Collator(undefined, { numeric: true }).compare;
const tiles = new Map();
const headings = new Map();
let hold = { untilMs: 0, view: null };
let shownView = null;
let buttons = [];
let movedAtMs = -Infinity;

/** What sounds comes first, and a stop that goes on before one that has ended. */
const rank = (device) => (sounding(device).length > 0 ? 0 : 2 * URGENCY.length)
  + (device.alerts[0]?.priority === 'HIGH' ? -1 : URGENCY.indexOf(urgency(device)));

/** Shows the devices that match the filter, and all that sound. After a tap, nothing moves for a moment. */
export function showWard(devices, filter, byWard) {
  const grid = byId('tiles');
  shownView = `${byWard} ${filter}`;
  if (hold.view === shownView && performance.now() < hold.untilMs) {
    devices.forEach((device) => tiles.get(device.name)?.update(device, true));
    return;
  }
  const wanted = plain(filter);
  const shown = devices
    .filter((device) => sounding(device).length > 0 || searchText(device).includes(wanted))
    .sort((a, b) => rank(a) - rank(b) || byName(a.name, b.name));
  const names = new Set(shown.map((device) => device.name));
  [...tiles.keys()].filter((name) => !names.has(name)).forEach((name) => tiles.delete(name));
  shown.forEach((device) => tileFor(device.name).update(device));
  if (hold.view !== null) tiles.forEach(({ node }) => node.style.removeProperty('height'));
  hold.view = null;
  arrange(grid, byWard ? underHeadings(shown) : shown.map(nodeOf));
  noteMoves(shown);
  setAttribute(grid, 'data-size', shown.length <= 12 ? 'large' : shown.length <= 24 ? 'medium' : 'small');
  showNotice(devices, names);
}

/** Ends the hold, for a ward that may no longer be shown. */
export function letGo() {
  hold.untilMs = 0;
}

const nodeOf = (device) => tiles.get(device.name).node;

function mayAnswer() {
  if (performance.now() - movedAtMs < REACTION_MS) {
    tell('The tiles have just moved, so nothing was acknowledged. Tap again.');
    return false;
  }
  const heights = [...tiles.values()].map(({ node }) => [node, node.getBoundingClientRect().height]);
  heights.forEach(([node, height]) => node.style.setProperty('height', `${height}px`));
  hold = { untilMs: performance.now() + HOLD_MS, view: shownView };
  return true;
}

/** Notices when a button has taken the place of another bed's. */
function noteMoves(shown) {
  const before = buttons;
  buttons = shown.map(({ name }) => (tiles.get(name).parts.acknowledge.hidden ? null : name));
  if (buttons.some((name, place) => name !== null && (before[place] ?? name) !== name)) movedAtMs = performance.now();
}

/** The groups come in the order of their most urgent beds, and what sounds has one of its own. */
function underHeadings(devices) {
  const groupOf = (device) => (sounding(device).length > 0 ? TO_ANSWER : device.bed.ward);
  return [...new Set(devices.map(groupOf))].flatMap((group) => {
    if (!headings.has(group)) headings.set(group, document.createElement('h2'));
    setText(headings.get(group), group === TO_ANSWER ? 'To answer' : group ?? 'In no ward');
    return [headings.get(group), ...devices.filter((device) => groupOf(device) === group).map(nodeOf)];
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
    const tile = new Tile(mayAnswer);
    tile.parts.tile.href = linkTo({ device: name });
    tiles.set(name, tile);
  }
  return tiles.get(name);
}

/** Without case, accents, blanks and signs. */
const plain = (text) => text.toLowerCase().normalize('NFKD').replace(/[^\p{L}\p{N}\n]/gu, '').replace(/./gu, (letter) => LETTERS[letter] ?? letter);

function searchText(device) {
  const { large, rate } = describe(device);
  const { occupant, ward, room, limits } = device.bed;
  return plain([
    device.label, occupant, ward, room !== null && roomName(room), rate ? 'breathing' : large, limits.mutes.length > 0 ? 'muted' : '',
    ...[...device.alerts, ...device.latched].map(({ text }) => `${text} alert`),
    ...device.advisories.map(({ text }) => `${text} advisory`),
  ].filter(Boolean).join('\n'));
}

/** A filter that was left on must not hide an alert unnoticed. */
function showNotice(devices, names) {
  const hidden = devices.filter((device) => !names.has(device.name));
  const alerting = hidden.filter((device) => urgency(device)).length;
  const notice = byId('notice');
  notice.hidden = hidden.length === 0;
  setText(notice, `The filter hides ${count(hidden.length, 'device')}${alerting ? `, ${alerting} with an alert` : ''}.`);
}
