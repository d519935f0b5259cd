import { act, signIn, signOut } from './api.js';
import { byId, setItems, setText } from './dom.js';

const CONFIRMATION_MS = 5000;
const DRAFTS_KEY = 'wisense-drafts';

let ward = {};
let bed = null;
let changed = () => {};
let tried = false;
let fading;
/** An admission from this screen that it does not show yet. What is typed meanwhile is meant for the new occupant. */
let admission = null;
/** What was asked for by somebody who has yet to sign in. */
let waiting = null;
/** What may or may not have been done. Asking for the same again sends it under the same ids. */
let unconfirmed = { asked: null, ids: [] };

/** A half-written note belongs to a stay, and lasts until its writer signs out or closes the tab. */
const drafts = () => JSON.parse(sessionStorage.getItem(DRAFTS_KEY)) ?? {};
const draftKey = (device) => device && JSON.stringify([device.name, device.bed.stay_id]);

function setDraft(key, draft) {
  sessionStorage.setItem(DRAFTS_KEY, JSON.stringify({ ...drafts(), [key]: draft }));
  if (key === draftKey(bed)) showDraft();
}

function showDraft() {
  const { text = '', replaces } = drafts()[draftKey(bed)] ?? {};
  const form = byId('note');
  if (form.elements.text.value !== text) form.elements.text.value = text;
  setText(form.querySelector('button'), replaces ? 'Save the correction' : 'Save note');
}

/** Puts a note into the form, to be saved in its place. */
export function correctNote({ id, subject }) {
  setDraft(draftKey(bed), { text: subject, replaces: id });
  if (ward.user) byId('note').elements.text.focus();
  else byId('account').showModal();
}

/** Shows who is signed in. The device is the one whose view is open, if any. */
export function showStaff(newWard, device) {
  ward = newWard;
  const before = bed;
  bed = device ?? null;
  if (admission && before?.name === bed?.name && draftKey(before) !== draftKey(bed)) {
    const draft = drafts()[draftKey(before)];
    setDraft(draftKey(before), undefined);
    setDraft(draftKey(bed), draft);
    admission.shown();
  } else if (draftKey(before) !== draftKey(bed)) {
    document.querySelectorAll('#care form').forEach((form) => form.reset());
    showDraft();
  }
  setText(byId('who'), ward.user ?? 'Sign in');
  byId('who').hidden = ward.feed === 'LOCKED';
  byId('no-staff').hidden = Boolean(ward.has_staff);
  byId('sign-in').hidden = !ward.has_staff || Boolean(ward.user);
  byId('sign-out').hidden = !ward.user;
  byId('not-staff').hidden = !tried || Boolean(ward.user);
  byId('care').hidden = !bed || bed.recording || !ward.user;
  if (!bed) return;
  byId('admit').hidden = bed.bed.occupant !== null;
  byId('discharge').hidden = byId('correct').hidden = byId('move').hidden = bed.bed.occupant === null;
  const free = ward.devices.filter((each) => each.bed.occupant === null && !each.recording).map(({ name }) => name);
  setItems(byId('free-beds'), 'option', free.sort().map((text) => ({ text })));
  byId('stays-in-bed').hidden = bed.bed.limits.stays_in_bed;
  byId('gets-up').hidden = !bed.bed.limits.stays_in_bed;
  byId('unmute').hidden = bed.bed.limits.mutes.length === 0;
  byId('assign').hidden = bed.bed.ward_from_file;
  byId('assign').elements.text.placeholder = bed.bed.ward === null ? 'Ward' : `${bed.bed.ward}; empty for none`;
}

/** Carries actions out, and says so if one fails. Resolves to whether all were done, after a sign-in if need be. */
export async function perform(...actions) {
  if (!ward.user && !await signedIn()) return false;
  const asked = JSON.stringify(actions);
  if (asked !== unconfirmed.asked) unconfirmed = { asked, ids: actions.map(newId) };
  const { ids } = unconfirmed;
  try {
    for (const [place, action] of actions.entries()) await act({ ...action, id: ids[place] });
    unconfirmed = { asked: null, ids: [] };
    tell('');
    return true;
  } catch (error) {
    tell(error.message);
    return false;
  } finally {
    changed();
  }
}

/** The same for the bed whose view is open, as the screen shows it now. */
export function performHere(...actions) {
  const seen = { device: bed.name, stay_id: bed.bed.stay_id, alert_ids: [...bed.alerts, ...bed.latched].map(({ id }) => id) };
  return perform(...actions.map((action) => ({ ...seen, ...action })));
}

// randomUUID is only there under HTTPS.
const newId = () => crypto.getRandomValues(new Uint32Array(4)).join('-');

function signedIn() {
  waiting?.(false);
  byId('account').showModal();
  return new Promise((resolve) => { waiting = resolve; });
}

/** A failure stays until it is clicked away, or the next action works. */
export function tell(text) {
  clearTimeout(fading);
  setText(byId('outcome'), text);
  byId('outcome').hidden = text === '';
}

const STOP_MUTES = { BREATHING_STOPPED: 'a stop of breathing', BREATHING_NOT_SEEN: 'breathing that is not seen' };

/** What each form of a bed's view asks for, and a question to confirm first. */
const FORMS = {
  mute: ({ type, minutes }) => ({
    actions: [{ kind: 'MUTE', type, minutes: Number(minutes) }],
    ask: STOP_MUTES[type] && `Mute ${STOP_MUTES[type]} in ${bed.label} ${byId('mute').elements.minutes.selectedOptions[0].text}? Nobody will be called for it.`,
  }),
  unmute: () => ({ actions: bed.bed.limits.mutes.map(({ type }) => ({ kind: 'UNMUTE', type })) }),
  'bed-empty': () => ({
    actions: [{ kind: 'BED_EMPTY' }],
    ask: `Have you seen that ${bed.label} is empty? That ends its alarm.`,
    done: 'The bed counts as empty.',
  }),
  'stays-in-bed': () => ({ actions: [{ kind: 'STAYS_IN_BED' }] }),
  'gets-up': () => ({ actions: [{ kind: 'GETS_UP' }] }),
  note: ({ text }) => ({ actions: [{ kind: 'NOTE', text, replaces: drafts()[draftKey(bed)]?.replaces, alert_ids: undefined }], done: 'The note is saved.' }),
  admit: (fields) => ({ actions: [{ kind: 'ADMIT', ...fields }] }),
  correct: (fields) => ({ actions: [{ kind: 'CORRECT', ...fields }] }),
  move: ({ to }) => ({ actions: [{ kind: 'MOVE', to }], ask: `Move ${bed.bed.occupant} from ${bed.label} to ${to}?`, done: `Moved to ${to}.` }),
  discharge: () => ({ actions: [{ kind: 'DISCHARGE' }], ask: `Discharge ${bed.bed.occupant} from ${bed.label}? That ends the baseline, the limits and the mutes.` }),
  assign: ({ text }) => ({ actions: [{ kind: 'ASSIGN', text }] }),
};

function expectAdmission() {
  let shown;
  const over = new Promise((resolve) => { shown = resolve; }).then(() => { admission = null; });
  setTimeout(shown, CONFIRMATION_MS);
  return { over, shown };
}

/** Calls back after anything that may have changed the ward, and after a sign-out. */
export function listenToStaff(onChange, onSignOut) {
  changed = onChange;
  for (const [id, read] of Object.entries(FORMS)) {
    byId(id).addEventListener('submit', async (event) => {
      event.preventDefault();
      const { actions, ask, done } = read(Object.fromEntries(new FormData(byId(id))));
      if (ask && !confirm(ask)) return;
      const { name } = bed;
      if (id === 'admit') admission ??= expectAdmission();
      else await admission?.over;
      if (bed?.name !== name) return;
      const key = draftKey(bed);
      if (await performHere(...actions)) {
        byId(id).reset();
        if (id === 'note') setDraft(key, undefined);
        tell(done ?? '');
        fading = setTimeout(() => tell(''), CONFIRMATION_MS);
      } else if (id === 'admit') {
        admission?.shown();
      }
    });
  }
  byId('note').addEventListener('input', ({ target: { value: text } }) => {
    setDraft(draftKey(bed), text === '' ? undefined : { ...drafts()[draftKey(bed)], text });
  });
  byId('outcome').addEventListener('click', () => tell(''));
  byId('who').addEventListener('click', () => byId('account').showModal());
  byId('account').addEventListener('close', () => waiting?.(false));
  byId('sign-in').addEventListener('submit', async (event) => {
    event.preventDefault();
    tried = !await signIn(byId('staff-token').value);
    byId('sign-in').reset();
    if (!tried) {
      waiting?.(true);
      byId('account').close();
    }
    changed();
  });
  byId('sign-out').addEventListener('submit', () => {
    signOut();
    sessionStorage.removeItem(DRAFTS_KEY);
    tell('');
    onSignOut();
  });
}
