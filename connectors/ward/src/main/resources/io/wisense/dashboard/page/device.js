import { lineChart } from './chart.js';
import { byId, setAttribute, setItems, setText } from './dom.js';
import { Tile } from './tile.js';
import { ENDINGS, alertText, clock, day, describe, duration, minute } from './words.js';

const NO_SERIES = { end_ms: 0, step_ms: 1, values: [] };
const tile = new Tile();
let charts;

/** One device's view. The detail is null until it has been fetched. */
export function showDevice(device, detail) {
  charts ??= createCharts();
  if (!tile.node.isConnected) byId('device-tile').append(tile.node);
  tile.update(device);

  const { confidence, ssnr_db: ssnrDb, packets } = device.reading ?? {};
  setText(byId('confidence'), figure(confidence, (value) => `${Math.round(100 * value)}%`));
  setText(byId('ssnr'), figure(ssnrDb, (value) => `${Math.round(value)} dB`));
  setText(byId('packets'), figure(packets, String));

  const { waveform = NO_SERIES, rates = NO_SERIES, alerts = [] } = detail ?? {};
  charts.waveform(secondsBeforeEnd(waveform), waveform.values);
  charts.rates(secondsBeforeEnd(rates).map((before) => rates.end_ms / 1000 + before), rates.values);
  const blind = describe(device).blind;
  setAttribute(byId('waveform'), 'data-note', blind ? 'Not live' : noteIfEmpty(waveform, 'No waveform'));
  setAttribute(byId('rates'), 'data-note', noteIfEmpty(rates, 'No rate yet'));
  setItems(byId('episodes'), 'li', alerts.length > 0 ? alerts.map(episodeLine) : [{ aside: 'None' }]);
}

const figure = (value, format) => (typeof value === 'number' ? format(value) : '–');
const noteIfEmpty = ({ values }, note) => (values.some((value) => value !== null) ? '' : note);
const secondsBeforeEnd = ({ values, step_ms: stepMs }) => (
  values.map((_, index) => (index + 1 - values.length) * stepMs / 1000));

function episodeLine({ type, cause, raised_ms: raisedMs, cleared_ms: clearedMs, lasted_s: lastedS, reason }) {
  const end = clearedMs === null ? 'still active' : ENDINGS[reason] ?? 'ended';
  return { text: alertText({ type, cause }), aside: `${day(raisedMs)} ${clock(raisedMs)} · ${duration(lastedS)} · ${end}` };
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
    }),
  };
}
