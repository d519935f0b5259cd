// Times are shown as the facility's clocks have them, wherever the browser is.

const HOUR_MS = 3600 * 1000;
const FORMS = {
  clock: { hour: '2-digit', minute: '2-digit', second: '2-digit' },
  minute: { hour: '2-digit', minute: '2-digit' },
  day: { day: 'numeric', month: 'short' },
  zone: { timeZoneName: 'short' },
};
let zone;
let formats;
setZone('UTC');

/** A zone that this browser does not know leaves the last one, which is then named as it is. */
export function setZone(timeZone) {
  if (!timeZone || timeZone === zone) return;
  try {
    formats = Object.fromEntries(Object.entries(FORMS).map(([name, form]) => (
      [name, new Intl.DateTimeFormat(undefined, { hourCycle: 'h23', timeZone, ...form })])));
    zone = timeZone;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
}

export const zoneName = () => zone.replace(/.*\//, '').replaceAll('_', ' ');

/** When the clocks go back, an hour comes twice. */
function whichOfTwo(timeMs) {
  const twice = [-HOUR_MS, HOUR_MS].some((stepMs) => formats.minute.format(timeMs + stepMs) === formats.minute.format(timeMs));
  return twice ? ` ${formats.zone.formatToParts(timeMs).find(({ type }) => type === 'timeZoneName').value}` : '';
}

export const clock = (timeMs) => formats.clock.format(timeMs) + whichOfTwo(timeMs);
export const minute = (timeMs) => formats.minute.format(timeMs) + whichOfTwo(timeMs);
export const day = (timeMs) => formats.day.format(timeMs);

/** A time of day, with its date unless it is near. */
export const when = (timeMs) => (Math.abs(Date.now() - timeMs) < 12 * HOUR_MS ? minute(timeMs) : `${day(timeMs)} ${minute(timeMs)}`);
