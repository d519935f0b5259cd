import { byId, setText } from './dom.js';
import { unanswered } from './words.js';

const PAUSE_MS = 120_000;
/** Longer than a restart of the dashboard or a failover of the job. */
const LOST_SOUNDS_AFTER_MS = 30_000;
const PULSE_S = 0.16;
const TONES = {
  HIGH: { hertz: 880, startsS: [0, 0.22, 0.44, 0.9, 1.12], everyMs: 3000 },
  MEDIUM: { hertz: 587, startsS: [0, 0.35, 0.7], everyMs: 12_000 },
};

const audio = new AudioContext();
let causes = new Map();
let pause = { untilMs: 0, causes: new Set() };
let played = { priority: null, atMs: 0 };
let liveAtMs = Date.now();

/** Sounds for alerts that nobody has acknowledged, and for a page that should be live and is not. */
export function updateSound({ feed, devices }, isLive) {
  const nowMs = Date.now();
  const hasNothingLive = feed === 'CONNECTED' && devices.every(({ recording }) => recording);
  if (isLive || hasNothingLive) liveAtMs = nowMs;
  causes = new Map(devices.flatMap(unanswered).filter(({ priority }) => TONES[priority]).map(({ id, priority }) => [id, priority]));
  if (nowMs - liveAtMs > LOST_SOUNDS_AFTER_MS) causes.set(`lost since ${liveAtMs}`, 'MEDIUM');
  // A pause is for what was sounding. Anything new ends it.
  if ([...causes.keys()].some((id) => !pause.causes.has(id))) pause.untilMs = 0;

  const pausedS = Math.ceil((pause.untilMs - nowMs) / 1000);
  const priority = Object.keys(TONES).find((level) => [...causes.values()].includes(level));
  const blocked = audio.state !== 'running';
  byId('blocked').hidden = !blocked;
  byId('sound').hidden = blocked || (pausedS <= 0 && !priority);
  setText(byId('sound'), pausedS > 0 ? `Sound paused for ${pausedS} s` : 'Pause sound');
  if (priority && !blocked && pausedS <= 0) playIfDue(priority, nowMs);
}

function playIfDue(priority, nowMs) {
  const { hertz, startsS, everyMs } = TONES[priority];
  if (priority === played.priority && Math.abs(nowMs - played.atMs) < everyMs) return;
  played = { priority, atMs: nowMs };
  for (const startS of startsS.map((afterS) => audio.currentTime + afterS)) {
    const tone = new OscillatorNode(audio, { type: 'triangle', frequency: hertz });
    const volume = new GainNode(audio, { gain: 0 });
    volume.gain.setValueCurveAtTime([0, 0.6, 0.6, 0.6, 0], startS, PULSE_S);
    tone.connect(volume).connect(audio.destination);
    tone.start(startS);
    tone.stop(startS + PULSE_S);
  }
}

/** Calls back when the page should be drawn again. */
export function listenForSoundChanges(changed) {
  for (const gesture of ['click', 'keydown']) addEventListener(gesture, () => audio.resume());
  audio.addEventListener('statechange', changed);
  byId('sound').addEventListener('click', () => {
    pause = { untilMs: pause.untilMs > Date.now() ? 0 : Date.now() + PAUSE_MS, causes: new Set(causes.keys()) };
    changed();
  });
}
