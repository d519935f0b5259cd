import { byId, setAttribute, setItems, setText } from './dom.js';
import { ALERTS, SIGNALS, describe, duration, minute } from './words.js';

// A small wobble must look small, so a trend is never stretched over less than this.
const NARROWEST_TREND_BPM = 10;
const NOTABLE_CHANGE_BPM = 3;
const POINTS_A_MINUTE = 12;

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
    const signal = SIGNALS[device.reading?.signal];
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
    setAttribute(this.path, 'd', words.blind ? '' : sparkline(device.trend));
    setItems(parts.alerts, 'li', alertLines(device));
  }
}

function alertLines({ alerts, recent }) {
  if (alerts.length === 0 && recent) {
    return [{ text: `Earlier: ${ALERTS[recent.type].toLowerCase()}`, aside: minute(recent.raised_ms) }];
  }
  return alerts.map(({ type, priority, lasted_s: lastedS }) => (
    { text: ALERTS[type], aside: duration(lastedS), priority }));
}

const known = (rates) => rates.filter((rate) => rate !== null);
const mean = (rates) => rates.reduce((sum, rate) => sum + rate, 0) / rates.length;

/** Compares the last minute with the minutes before it. */
function direction(trend) {
  const change = mean(known(trend.slice(-POINTS_A_MINUTE))) - mean(known(trend.slice(0, -POINTS_A_MINUTE)));
  if (Number.isNaN(change)) return '';
  if (Math.abs(change) < NOTABLE_CHANGE_BPM) return '→ steady';
  return change > 0 ? '↗ rising' : '↘ falling';
}

function sparkline(trend) {
  const rates = known(trend);
  const [low, high] = [Math.min(...rates), Math.max(...rates)];
  const span = Math.max(high - low, NARROWEST_TREND_BPM);
  return trend.map((rate, index) => {
    if (rate === null) return '';
    const x = (100 * index / (trend.length - 1)).toFixed(1);
    const y = (20 - 40 * (rate - (low + high) / 2) / span).toFixed(1);
    return (trend[index - 1] ?? null) === null ? `M${x} ${y}h0` : `L${x} ${y}`;
  }).join('');
}
