import { lineChart } from './chart.js';
import { byId, setAttribute, setItems, setText } from './dom.js';
import { Tile } from './tile.js';
import { acknowledgedBy, clock, day, describe, duration, limitsText, minute } from './words.js';

const NO_SERIES = { end_ms: 0, step_ms: 1, values: [] };
const ABOVE_ANY_RATE_BPM = 100;
const tile = new Tile();
let charts;

/** One device's view. The detail is null until it has been fetched. */
export function showDevice(device, detail) {
  charts ??= createCharts();
  if (!tile.node.isConnected) byId('device-tile').append(tile.node);
  tile.update(device);

  const { confidence, ssnr_db: ssnrDb, packets } = device.reading ?? {};
  setText(byId('confidence'), figure(confidence, percent));
  setText(byId('ssnr'), figure(ssnrDb, (value) => `${Math.round(value)} dB`));
  setText(byId('packets'), figure(packets, String));

  const { waveform = NO_SERIES, rates = NO_SERIES, alerts = [], limits = [], receivers = [] } = detail ?? {};
  byId('receivers-card').hidden = receivers.length === 0;
  setItems(byId('receivers'), 'li', receivers.map((receiver) => receiverLine(receiver, device.reading !== null)));
  charts.waveform(secondsBeforeEnd(waveform), waveform.values);
  const timesS = secondsBeforeEnd(rates).map((before) => rates.end_ms / 1000 + before);
  const held = timesS.map((timeS) => limits.findLast((change) => change.from_ms <= 1000 * timeS + 1)?.limits);
  const mutedShade = held.map((then) => (then?.mutes.length > 0 ? ABOVE_ANY_RATE_BPM : null));
  charts.rates(timesS, rates.values, held.map((then) => then?.low_bpm ?? null), held.map((then) => then?.high_bpm ?? null), mutedShade);
  setText(byId('limits'), [
    limitsText(device.bed.limits) && `dotted: alerts at ${limitsText(device.bed.limits)}`,
    mutedShade.some(Boolean) && 'shaded: muted',
  ].filter(Boolean).map((hint) => `· ${hint}`).join(' '));

  const blind = describe(device).blind;
  setText(byId('placement'), placementText(device, detail?.placement));
  setAttribute(byId('waveform'), 'data-note', blind ? 'Not live' : noteIfEmpty(waveform, 'No waveform'));
  setAttribute(byId('rates'), 'data-note', noteIfEmpty(rates, 'No rate yet'));
  setItems(byId('episodes'), 'li', alerts.length > 0 ? alerts.map(episodeLine) : [{ aside: 'None' }]);
}

const figure = (value, format) => (typeof value === 'number' ? format(value) : '–');
const percent = (share) => `${Math.round(100 * share)}%`;
const noteIfEmpty = ({ values }, note) => (values.some((value) => value !== null) ? '' : note);
const secondsBeforeEnd = ({ values, step_ms: stepMs }) => (
  values.map((_, index) => (index + 1 - values.length) * stepMs / 1000));

const GRADES = { GOOD: 'good', FAIR: 'fair', TOO_WEAK: 'too weak' };

function placementText({ reading }, verdict) {
  return verdict && reading && reading.occupancy !== 'ABSENT'
    ? `Placement: ${GRADES[verdict.grade]}. ${verdict.advice}`
    : 'To check the placement, have somebody lie still in the bed for a minute.';
}

const RECEIVER_TROUBLE = { OFFLINE: 'offline', NEVER_SEEN: 'never connected', POOR_SIGNAL: 'poor signal' };

function receiverLine({ name, state, share, usual_share: usualShare }, isCurrent) {
  const now = RECEIVER_TROUBLE[state] ?? (isCurrent && `${percent(share)} now`);
  return { text: name, aside: [now, usualShare !== null && `${percent(usualShare)} lately`].filter(Boolean).join(' · ') };
}

function episodeLine(alert) {
  const start = `${day(alert.raised_ms)} ${clock(alert.raised_ms)}`;
  const parts = [start, duration(alert.lasted_s), alert.ending ?? 'still active', alert.acknowledged && acknowledgedBy(alert)];
  return { text: alert.text, aside: parts.filter(Boolean).join(' · ') };
}

function createCharts() {
  return {
    // A fixed scale, so that a stopped chest looks flat instead of being magnified.
    waveform: lineChart(byId('waveform'), {
      xLabel: (seconds) => (seconds === 0 ? 'now' : `${seconds} s`),
      xSteps: [5, 10, 15],
      yRange: () => [-2, 2],
      yAxis: false,
    }),
    rates: lineChart(byId('rates'), {
      xLabel: (seconds) => minute(1000 * seconds),
      xSteps: [60, 120, 300, 600, 900, 1800],
      yRange: (_, high) => [0, Math.max(30, (high ?? 0) + 5)],
      yAxis: true,
      withLimits: true,
    }),
  };
}
