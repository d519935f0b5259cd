import { getStored } from './api.js';
import { lineChart } from './chart.js';
import { byId, setAttribute, setHtml, setItems, setText } from './dom.js';
import { correctNote, perform, performHere, tell } from './staff.js';
import { Tile } from './tile.js';
import { clock, day, minute, when } from './time.js';
import { acknowledgedBy, describe, duration, limitsText } from './words.js';

const VERDICTS = { REAL: 'Real', FALSE: 'False', UNSURE: 'Unclear' };
const NO_SERIES = { end_ms: 0, step_ms: 1, values: [] };
const ABOVE_ANY_RATE_BPM = 100;
let tile = new Tile();
let charts;
let shown = { name: null, notes: [] };

/** One device's view. The detail is null until it has been fetched. */
export function showDevice(device, detail) {
  charts ??= createCharts();
  if (!tile.node.isConnected) byId('device-tile').append(tile.node);
  tile.update(device);

  const { confidence, ssnr_db: ssnrDb, packets } = device.reading ?? {};
  setText(byId('confidence'), figure(confidence, percent));
  setText(byId('ssnr'), figure(ssnrDb, (value) => `${Math.round(value)} dB`));
  setText(byId('packets'), figure(packets, String));

  const { waveform = NO_SERIES, rates = NO_SERIES, alerts = [], limits = [], receivers = [], notes = [] } = detail ?? {};
  if (device.name !== shown.name || !alerts.some(({ id }) => id === shown.explained)) showEvidence(null);
  shown = { ...shown, name: device.name, notes };
  byId('notes-card').hidden = notes.length === 0;
  setItems(byId('notes'), 'li', notes.map(noteLine).reverse());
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
  setItems(byId('episodes'), 'li', alerts.length > 0 ? alerts.map((alert) => episodeLine(alert, device)) : [{ aside: 'None' }]);
}

/** Takes the last bed that was shown off the page. */
export function clearDevice() {
  tile.node.remove();
  tile = new Tile();
  ['episodes', 'notes'].forEach((id) => setItems(byId(id), 'li', []));
  showEvidence(null);
}

async function showEvidence(alert) {
  shown.explained = alert;
  byId('evidence').hidden = alert === null;
  byId('evidence').replaceChildren();
  if (alert === null) return;
  try {
    const { html } = await getStored(`api/evidence?${new URLSearchParams({ name: shown.name, alert })}`);
    if (shown.explained !== alert) return;
    setHtml(byId('evidence'), html);
    byId('evidence').scrollIntoView({ block: 'end' });
  } catch (error) {
    tell(error.name === 'Error' ? error.message : 'The dashboard does not answer.');
  }
}

byId('device').addEventListener('click', ({ target: { dataset } }) => {
  if (dataset.explain) showEvidence(dataset.explain);
  if (dataset.verdict) perform({ kind: 'VERDICT', device: shown.name, alert_ids: [dataset.alert], verdict: dataset.verdict });
  if (dataset.correct) correctNote(shown.notes.find(({ id }) => id === dataset.correct));
  if (dataset.withdraw && confirm('Withdraw this note? The log keeps it.')) performHere({ kind: 'WITHDRAW_NOTE', replaces: dataset.withdraw });
});

function noteLine({ id, subject, user, time_ms: timeMs }) {
  return { text: subject, aside: `${user}, ${when(timeMs)}`, buttons: [{ label: 'Correct', correct: id }, { label: 'Withdraw', withdraw: id }] };
}

const figure = (value, format) => (typeof value === 'number' ? format(value) : '–');
const percent = (share) => `${Math.round(100 * share)}%`;
const noteIfEmpty = ({ values }, note) => (values.some((value) => value !== null) ? '' : note);
const secondsBeforeEnd = ({ values, step_ms: stepMs }) => (
  values.map((_, index) => (index + 1 - values.length) * stepMs / 1000));

const GRADES = { GOOD: 'good', FAIR: 'fair', TOO_WEAK: 'too weak' };

function placementText({ reading }, verdict) {
  // A chest that is still says nothing of the boards, and a stop must not be blamed on them.
  if (reading?.bed_state === 'STOPPED') return '';
  return verdict && reading && reading.occupancy !== 'ABSENT'
    ? `Placement: ${GRADES[verdict.grade]}. ${verdict.advice}`
    : 'To check the placement, have somebody lie still in the bed for a minute.';
}

const RECEIVER_TROUBLE = { OFFLINE: 'offline', NEVER_SEEN: 'never connected', POOR_SIGNAL: 'poor signal' };

function receiverLine({ name, state, share, usual_share: usualShare }, isCurrent) {
  const now = RECEIVER_TROUBLE[state] ?? (isCurrent && `${percent(share)} now`);
  return { text: name, aside: [now, usualShare !== null && `${percent(usualShare)} lately`].filter(Boolean).join(' · ') };
}

function episodeLine(alert, { recording }) {
  const start = `${day(alert.raised_ms)} ${clock(alert.raised_ms)}`;
  const parts = [start, alert.ending && duration(alert.lasted_s), alert.ending ?? 'still active', alert.acknowledged && acknowledgedBy(alert)];
  const verdicts = Object.entries(VERDICTS).map(([verdict, label]) => ({ label, verdict, alert: alert.id, pressed: verdict === alert.verdict }));
  const buttons = alert.about_person && !recording ? [{ label: 'Why?', explain: alert.id }, ...verdicts] : [];
  return { text: alert.text, aside: parts.filter(Boolean).join(' · '), buttons };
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
