import { byId, setItems, setText } from './dom.js';
import { clock, count, describe, duration } from './words.js';

/**
 * The header and the banner: whether the page can be believed, and how many alerts there are.
 * Returns whether it is live.
 */
export function showStatus(ward, lostForS) {
  const trouble = findTrouble(ward, lostForS);
  const banner = byId('banner');
  banner.hidden = !trouble;
  setText(banner, trouble ?? '');
  document.body.classList.toggle('stale', Boolean(trouble));
  setText(byId('live'), trouble ? '✕ Not live' : '● Live');
  setText(byId('clock'), clock(Date.now()));

  const alerts = ward.devices.flatMap(({ label, alerts: own }) => own.map((alert) => ({ ...alert, label })));
  const technical = alerts.filter((alert) => alert.priority === 'LOW').length;
  const breathing = alerts.length - technical;
  const stopped = alerts.filter((alert) => alert.priority === 'HIGH');
  const where = stopped.length === 1 ? stopped[0].label : count(stopped.length, 'device');
  const unseen = alerts.filter((alert) => alert.type === 'SIGNAL_POOR' && alert.priority === 'MEDIUM').length;
  const away = alerts.filter((alert) => alert.cause === 'NOT_BACK').length;
  const rates = breathing - stopped.length - unseen;
  const monitored = ward.devices.filter((device) => !describe(device).blind).length;
  const latched = ward.devices.filter((device) => device.latched.length > 0).length;
  const muted = ward.devices.filter((device) => device.bed.limits.mutes.length > 0).length;
  const advised = ward.devices.filter((device) => device.advisories.length > 0).length;
  setItems(byId('summary'), 'span', [
    stopped.length > 0 && { text: `Breathing stopped: ${where}`, priority: 'HIGH' },
    latched > 0 && { text: `Earlier stop to acknowledge: ${count(latched, 'device')}`, priority: 'HIGH' },
    unseen > away && { text: `Breathing not seen: ${count(unseen - away, 'device')}`, priority: 'MEDIUM' },
    away > 0 && { text: `Not back: ${count(away, 'device')}`, priority: 'MEDIUM' },
    rates > 0 && { text: count(rates, 'rate alert'), priority: 'MEDIUM' },
    technical > 0 && { text: count(technical, 'sensor problem'), priority: 'LOW' },
    alerts.length + latched + muted === 0 && !trouble && { text: 'No alerts ·' },
    muted > 0 && { text: `Alerts muted: ${count(muted, 'device')} ·` },
    advised > 0 && { text: `${advised} with an advisory ·` },
    ward.devices.length > 0 && { text: `${monitored} of ${ward.devices.length} monitored` },
  ].filter(Boolean));
  const prefix = trouble ? 'NOT LIVE · ' : breathing + latched > 0 ? `(${breathing + latched}) ALERT · ` : '';
  document.title = `${prefix}Ward · wisense`;
  return !trouble;
}

function findTrouble({ feed, devices }, lostForS) {
  if (feed === 'LOCKED') return 'Not live: the access token is needed.';
  if (lostForS !== null) {
    return `Not live: no connection to the dashboard for ${duration(lostForS)}. Reconnecting…`;
  }
  if (feed === 'LOADING') return 'Loading…';
  if (feed === 'LOST') return 'Not live: the dashboard has lost its connection to Kafka. Reconnecting…';
  if (devices.length === 0) return 'No device has reported yet.';
  if (devices.some(({ reading }) => reading && reading.state !== 'OFFLINE')) return null;
  if (devices.every(({ reading }) => reading)) return 'Not live: every sensor is offline.';
  if (devices.every(({ recording }) => recording)) return 'Not live: the recordings have ended.';
  return 'Not live: no current results from any device. Monitoring has stopped or is running late.';
}
