import { byId, setAttribute, setItems, setText } from './dom.js';
import { perform } from './staff.js';
import { when } from './time.js';
import { SIGNALS, acknowledgedBy, count, describe, hasMutedStop, isDrill, limitsText, muteText, roomName, unanswered, urgency } from './words.js';

const TALLEST_BAR_BPM = 32;
const POINTS_A_BAR = 4;
const NOTABLE_CHANGE_BPM = 3;
const POINTS_A_MINUTE = 12;

/** One device's tile. Updating touches only what has changed. */
export class Tile {
  /** An acknowledgement is sent only if mayAnswer() agrees. */
  constructor(mayAnswer = () => true) {
    this.node = byId('tile').content.firstElementChild.cloneNode(true);
    const names = ['tile', 'name', 'occupant', 'bars', 'quality', 'rate', 'unit', 'state', 'direction', 'alerts', 'acknowledge'];
    this.parts = Object.fromEntries(names.map((name) => [name, this.node.querySelector(`.${name}`)]));
    this.path = this.node.querySelector('path');
    this.parts.acknowledge.addEventListener('click', () => mayAnswer() && perform(this.acknowledgement));
  }

  /** While it is held, its button keeps its place. */
  update(device, held = false) {
    const { parts } = this;
    const node = parts.tile;
    const waiting = unanswered(device);
    this.acknowledgement = { kind: 'ACKNOWLEDGE', device: device.name, alert_ids: waiting.map(({ id }) => id) };
    parts.acknowledge.hidden = waiting.length === 0 && (parts.acknowledge.hidden || !held);
    parts.acknowledge.disabled = waiting.length === 0;
    setText(parts.acknowledge, waiting.length === 0 ? 'Acknowledged' : 'Acknowledge');
    node.classList.toggle('unanswered', waiting.some(({ priority }) => priority === 'HIGH'));
    const words = describe(device);
    // Results and alerts arrive apart, so for a moment a device can have both.
    const offline = device.alerts.some((alert) => alert.type === 'DEVICE_OFFLINE' && alert.receiver === null);
    const signal = offline ? undefined : SIGNALS[device.reading?.signal];
    setAttribute(node, 'data-urgency', urgency(device));
    node.classList.toggle('wordy', !words.rate);
    node.classList.toggle('blind', Boolean(words.blind));
    setText(parts.name, device.label);
    const { occupant, room } = device.bed;
    setText(parts.occupant, [occupant, room !== null && roomName(room)].filter(Boolean).join(' · '));
    setText(parts.rate, words.large);
    setText(parts.unit, words.rate ? '/min' : '');
    setText(parts.state, words.line);
    setText(parts.quality, signal?.text ?? '');
    setAttribute(parts.bars, 'data-count', signal?.bars);
    setText(parts.direction, words.rate ? direction(device.trend) : '');
    setAttribute(this.path, 'd', words.rate ? bars(device.trend) : '');
    setItems(parts.alerts, 'li', [...alertLines(device), ...careLines(device)]);
  }
}

function alertLines(device) {
  const { alerts, latched, recent } = device;
  const lines = alerts.flatMap((alert) => [
    { text: alert.text, aside: when(alert.raised_ms), priority: alert.priority },
    ...(alert.acknowledged ? [{ text: acknowledgedBy(alert) }] : []),
  ]);
  if (hasMutedStop(device)) lines.unshift({ text: 'Breathing stopped, and goes on', aside: 'muted', priority: 'HIGH' });
  const isPast = (alert) => !isDrill(alert) && !(alert.reason === 'MUTED' && hasMutedStop(device));
  const stops = latched.filter(isPast);
  if (stops.length > 0) {
    const times = stops.length > 1 ? ` ×${stops.length}` : '';
    lines.push({ text: `${pastText(stops[0])}${times}`, aside: when(stops[0].raised_ms), priority: stops[0].priority });
  } else if (lines.length + latched.length === 0 && recent) {
    lines.push({ text: pastText(recent), aside: when(recent.raised_ms) });
    if (recent.acknowledged) lines.push({ text: acknowledgedBy(recent) });
  }
  const drill = latched.find(isDrill);
  return drill ? [...lines, { text: drill.text, aside: when(drill.raised_ms), priority: drill.priority }] : lines;
}

/** An alert that a mute has ended may well go on. */
function pastText(alert) {
  if (isDrill(alert)) return alert.text;
  return alert.reason === 'MUTED' ? `${alert.text}, then muted` : `Earlier: ${alert.text.toLowerCase()}`;
}

function careLines({ advisories, bed: { limits, notes, claimed_by: claimedBy } }) {
  return [
    ...(claimedBy === null ? [] : [{ text: `Claimed twice: ${claimedBy}`, kind: 'muted' }]),
    ...limits.mutes.map((mute) => ({ ...muteText(mute), kind: 'muted' })),
    ...(limits.own ? [{ text: 'Own alert limits', aside: limitsText(limits) }] : []),
    ...(limits.stays_in_bed ? [{ text: 'Cannot get up' }] : []),
    ...advisories.map(({ text }) => ({ text, kind: 'advisory' })),
    ...(notes > 0 ? [{ text: count(notes, 'note') }] : []),
  ];
}

const known = (rates) => rates.filter((rate) => rate !== null);
const mean = (rates) => rates.reduce((sum, rate) => sum + rate, 0) / rates.length;

/** Compares the last minute with the minutes before it. */
function direction(trend) {
  const change = mean(known(trend.slice(-POINTS_A_MINUTE))) - mean(known(trend.slice(0, -POINTS_A_MINUTE)));
  if (Number.isNaN(change)) return 'last 5 min';
  if (Math.abs(change) >= NOTABLE_CHANGE_BPM) return change > 0 ? '↗ rate rising' : '↘ rate falling';
  const spread = Math.max(...known(trend)) - Math.min(...known(trend));
  return spread < 2 * NOTABLE_CHANGE_BPM ? '→ same rate' : '↕ rate varies';
}

/** Bars, because a wavy line would be taken for the breathing itself. One unit high is 1 bpm. */
function bars(trend) {
  const count = trend.length / POINTS_A_BAR;
  return Array.from({ length: count }, (_, bar) => {
    const rate = mean(known(trend.slice(bar * POINTS_A_BAR, (bar + 1) * POINTS_A_BAR)));
    const height = Number.isNaN(rate) ? 1 : Math.min(Math.round(rate), TALLEST_BAR_BPM);
    return `M${bar} ${TALLEST_BAR_BPM}h.65v-${height}h-.65z`;
  }).join('');
}
