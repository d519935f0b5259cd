// What the page says about a device, in a nurse's words. The server names alerts and advisories.
import { when } from './time.js';

/** The alerts of a bed that nobody has acknowledged. A recording needs nobody. */
export const unanswered = ({ recording, alerts, latched }) => (
  recording ? [] : [...latched, ...alerts].filter((alert) => !alert.acknowledged));

/** The priority that colours a tile, if any. An ended stop counts until it is acknowledged. */
export const urgency = (device) => (hasMutedStop(device) ? 'HIGH' : (device.latched[0] ?? device.alerts[0])?.priority);

/** The bed's alerts that sound. */
export const sounding = (device) => unanswered(device).filter(({ priority }) => priority !== 'LOW');

export const isDrill = ({ cause }) => cause === 'DRILL';

/** A mute ends the alert, and not the stop. */
export const hasMutedStop = ({ reading, bed }) => (
  reading?.bed_state === 'STOPPED' && bed.limits.mutes.some(({ type }) => type === 'BREATHING_STOPPED'));

export const acknowledgedBy = ({ acknowledged: { user, time_ms: timeMs } }) => `✓ ${user}, ${when(timeMs)}`;

export const muteText = ({ text, until_ms: untilMs }) => (
  { text: `Muted: ${text.toLowerCase()}`, aside: untilMs === null ? 'no end' : `until ${when(untilMs)}` });

export const limitsText = ({ low_bpm: lowBpm, high_bpm: highBpm }) => (
  [lowBpm !== null && `≤ ${lowBpm}`, highBpm !== null && `≥ ${highBpm}`].filter(Boolean).join(' or '));

export const roomName = (room) => (/^\d/.test(room) ? `Room ${room}` : room);

export const SIGNALS = {
  GOOD: { text: 'Good signal', bars: '3' },
  FAIR: { text: 'Fair signal', bars: '2' },
  WEAK: { text: 'Weak signal', bars: '1' },
  POOR: { text: 'Poor signal', bars: '0' },
  RECEIVING: { text: 'Sensor on' },
};

const STATES = {
  WARMING_UP: ['Measuring…', 'Needs a few still seconds'],
  MOTION: ['Moving', 'No rate during movement'],
  NO_RHYTHM: ['No rhythm', 'Nobody, too far, or not breathing'],
  POOR_SIGNAL: ['No reading', 'Not monitored: check the sensor'],
  OFFLINE: ['Offline', 'Not monitored: check the sensor'],
};

// A rate outlives a stopped chest by some seconds, and must not reassure meanwhile.
const STILL_AFTER_S = 5;

/** What a tile says: a rate or a few large words, and a line below. Blind means not monitored. */
export function describe({ reading, age_s: ageS, recording, alerts, bed }) {
  if (!reading) {
    const since = ageS === null ? 'Not monitored' : `Last heard ${duration(ageS)} ago`;
    return { large: 'No data', line: recording ? 'A recording, ended or paused' : since, blind: true };
  }
  if (reading.chest_still_s >= STILL_AFTER_S) {
    return { large: 'Chest still', line: `No movement for ${duration(reading.chest_still_s)}` };
  }
  if (reading.rate_bpm !== null) {
    return { large: String(Math.round(reading.rate_bpm)), line: whoBreathes(reading), rate: true };
  }
  const linked = reading.state !== 'OFFLINE' && reading.state !== 'POOR_SIGNAL';
  if (reading.cause === 'INTERFERENCE') {
    return { large: 'No reading', line: 'Not monitored: movement or a machine', blind: true };
  }
  if (linked && reading.cause === 'BREATHING_NOT_SEEN') {
    return { large: 'Not seen', line: 'Should be in bed, and is not seen', blind: true };
  }
  if (linked && reading.cause === 'NOT_BACK') return { large: 'Not back', line: 'Left, and has not been seen since', blind: true };
  if (linked && reading.cause === 'NEIGHBOUR' && !['STOPPED', 'EMPTY'].includes(reading.bed_state)) {
    return { large: 'No rate', line: 'Only the next bed is seen', blind: true };
  }
  if (linked && reading.bed_state === 'EMPTY' && bed.occupant !== null && !recording) {
    return { large: 'Not found', line: 'Not monitored: no breathing seen yet', blind: true };
  }
  if (linked && reading.bed_state === 'STOPPED' && reading.chest_still_s !== 0) {
    return { large: 'Stopped', line: 'No breathing seen since' };
  }
  if (linked && reading.occupancy === 'ABSENT') return { large: 'Empty', line: 'Nobody is in the room' };
  if (linked && reading.cause === 'NEIGHBOUR') return { large: 'No rate', line: 'Only the next bed is seen' };
  if (reading.second_rate_bpm !== null) {
    return { large: 'No rate', line: `Only someone else is seen: ${Math.round(reading.second_rate_bpm)}/min` };
  }
  const stopped = alerts.some((alert) => alert.type === 'BREATHING_STOPPED');
  if (stopped && reading.chest_still_s === 0) {
    return { large: 'Chest moving', line: 'Waiting for steady breaths' };
  }
  const [large, line] = STATES[reading.state] ?? STATES.POOR_SIGNAL;
  return { large, line: reading.cause === 'TOO_FEW_PACKETS' ? 'Not monitored: too few packets' : line, blind: !linked };
}

function whoBreathes({ cause, second_rate_bpm: otherBpm }) {
  if (cause === 'TWO_PEOPLE') return 'Two people: unsure whose';
  return otherBpm === null ? 'Breathing' : `Other person: ${Math.round(otherBpm)}`;
}

export function duration(seconds) {
  if (seconds < 100) return `${Math.floor(seconds)} s`;
  if (seconds < 6000) return `${Math.round(seconds / 60)} min`;
  return seconds < 172800 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86400)} days`;
}

export const count = (number, noun) => `${number} ${noun}${number === 1 ? '' : 's'}`;
