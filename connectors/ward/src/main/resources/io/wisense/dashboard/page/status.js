import { byId, setItems, setText } from './dom.js';
import { clock, zoneName } from './time.js';
import { count, describe, duration, hasMutedStop, isDrill, sounding } from './words.js';

const MOST_NAMED = 3;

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

  setText(byId('zone'), zoneName());

  const { devices } = ward;
  const technical = devices.flatMap(({ alerts }) => alerts).filter(({ priority }) => priority === 'LOW').length;
  const beds = (test) => devices.filter(test).length;
  const monitored = beds((device) => !describe(device).blind);
  const muted = beds((device) => device.bed.limits.mutes.length > 0);
  const advised = beds((device) => device.advisories.length > 0);
  const concerns = findConcerns(devices);
  setItems(byId('summary'), 'span', [
    ...gather(concerns),
    technical > 0 && { text: count(technical, 'sensor problem'), priority: 'LOW' },
    concerns.length + technical + muted === 0 && !trouble && { text: 'No alerts ·' },
    muted > 0 && { text: `Alerts muted: ${count(muted, 'device')} ·` },
    advised > 0 && { text: `${advised} with an advisory ·` },
    devices.length > 0 && { text: `${monitored} of ${devices.length} monitored` },
  ].filter(Boolean));
  const prefix = trouble ? 'NOT LIVE · ' : concerns.length > 0 ? `(${concerns.length}) ALERT · ` : '';
  document.title = `${prefix}Ward · wisense`;
  return !trouble;
}

/** Each alert about a person, with those that sound first. */
function findConcerns(devices) {
  return devices.flatMap((device) => {
    const { label, alerts, latched } = device;
    const about = (alert, text) => ({ label, text, priority: alert.priority, sounds: sounding(device).includes(alert), over: latched.includes(alert) });
    return [
      ...alerts.filter(({ priority }) => priority !== 'LOW').map((alert) => about(alert, alert.text)),
      ...(hasMutedStop(device) ? [about({ priority: 'HIGH' }, 'Breathing stopped, muted')] : []),
      ...latched.filter((alert) => isDrill(alert) || alert.reason !== 'MUTED' || !hasMutedStop(device))
        .map((alert) => about(alert, isDrill(alert) ? 'DRILL' : 'Earlier stop to acknowledge')),
    ];
  }).sort((a, b) => b.sounds - a.sounds || (b.priority === 'HIGH') - (a.priority === 'HIGH') || a.over - b.over);
}

/** One item for each kind, which names its first beds. */
function gather(concerns) {
  return [...new Set(concerns.map(({ text }) => text))].map((kind) => {
    const own = concerns.filter(({ text }) => text === kind);
    const labels = [...new Set(own.map(({ label }) => label))];
    const more = labels.length > MOST_NAMED ? ` and ${labels.length - MOST_NAMED} more` : '';
    return { text: `${kind}: ${labels.slice(0, MOST_NAMED).join(', ')}${more}`, priority: own[0].priority };
  });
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
