import { byId, setAttribute, setItems, setText } from './dom.js';
import { SIGNALS, alertText, day, describe, minute } from './words.js';

const TALLEST_BAR_BPM = 32;
const POINTS_A_BAR = 4;
const NOTABLE_CHANGE_BPM = 3;
const POINTS_A_MINUTE = 12;
const HALF_A_DAY_S = 12 * 3600;

/** One device's tile. Updating touches only what has changed. */
export class Tile {
  constructor() {
    this.node = byId('tile').content.firstElementChild.cloneNode(true);
    const names = ['name', 'bars', 'quality', 'rate', 'unit', 'state', 'direction', 'alerts'];
    this.parts = Object.fromEntries(names.map((name) => [name, this.node.querySelector(`.${name}`)]));
    this.path = this.node.querySelector('path');
  }

  update(device) {
    const { node, parts } = this;
    const words = describe(device);
    // Results and alerts arrive apart, so for a moment a device can have both.
    const offline = device.alerts.some((alert) => alert.type === 'DEVICE_OFFLINE');
    const signal = offline ? undefined : SIGNALS[device.reading?.signal];
    setAttribute(node, 'data-urgency', device.alerts[0]?.priority);
    node.classList.toggle('wordy', !words.rate);
    node.classList.toggle('blind', Boolean(words.blind));
    setText(parts.name, device.label);
    setText(parts.rate, words.large);
    setText(parts.unit, words.rate ? '/min' : '');
    setText(parts.state, words.line);
    setText(parts.quality, signal?.text ?? '');
    setAttribute(parts.bars, 'data-count', signal?.bars);
    setText(parts.direction, words.rate ? direction(device.trend) : '');
    setAttribute(this.path, 'd', words.rate ? bars(device.trend) : '');
    setItems(parts.alerts, 'li', alertLines(device));
  }
}

function alertLines({ alerts, recent }) {
  if (alerts.length === 0 && recent) {
    return [{ text: `Earlier: ${alertText(recent).toLowerCase()}`, aside: minute(recent.raised_ms) }];
  }
  return alerts.map(({ type, cause, priority, raised_ms: raisedMs, lasted_s: lastedS }) => (
    { text: alertText({ type, cause }), aside: lastedS < HALF_A_DAY_S ? minute(raisedMs) : day(raisedMs), priority }));
}

const known = (rates) => rates.filter((rate) => rate !== null);
const mean = (rates) => rates.reduce((sum, rate) => sum + rate, 0) / rates.length;

/** Compares the last minute with the minutes before it. */
function direction(trend) {
  const change = mean(known(trend.slice(-POINTS_A_MINUTE))) - mean(known(trend.slice(0, -POINTS_A_MINUTE)));
  if (Number.isNaN(change)) return 'last 5 min';
  if (Math.abs(change) >= NOTABLE_CHANGE_BPM) return change > 0 ? '↗ rising' : '↘ falling';
  const spread = Math.max(...known(trend)) - Math.min(...known(trend));
  return spread < 2 * NOTABLE_CHANGE_BPM ? '→ steady' : '↕ varying';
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
