import { act, signIn, signOut } from './api.js';
import { byId, setText } from './dom.js';
import { unanswered } from './words.js';

const CONFIRMATION_MS = 5000;

let ward = {};
let bed = null;
let changed = () => {};
let tried = false;
let fading;

/** Shows who is signed in. The device is the one whose view is open, if any. */
export function showStaff(newWard, device) {
  ward = newWard;
  if (device?.name !== bed?.name) document.querySelectorAll('#care form').forEach((form) => form.reset());
  bed = device ?? null;
  setText(byId('who'), ward.user ?? 'Sign in');
  byId('who').hidden = ward.feed === 'LOCKED';
  byId('no-staff').hidden = Boolean(ward.has_staff);
  byId('sign-in').hidden = !ward.has_staff || Boolean(ward.user);
  byId('sign-out').hidden = !ward.user;
  byId('not-staff').hidden = !tried || Boolean(ward.user);
  byId('care').hidden = !bed || bed.recording || !ward.user;
  if (!bed) return;
  byId('admit').hidden = bed.bed.occupant !== null;
  byId('discharge').hidden = bed.bed.occupant === null;
  byId('stays-in-bed').hidden = bed.bed.limits.stays_in_bed;
  byId('gets-up').hidden = !bed.bed.limits.stays_in_bed;
  byId('note').hidden = !ward.has_history;
  byId('unmute').hidden = bed.bed.limits.mutes.length === 0;
  byId('assign').hidden = bed.bed.ward_from_file;
  byId('assign').elements.text.placeholder = bed.bed.ward ?? 'Ward';
}

/** Carries actions out, and says so if one fails. Returns whether all were done. */
export async function perform(...actions) {
  if (!ward.user) {
    byId('account').showModal();
    return false;
  }
  try {
    for (const action of actions) await act(action);
    tell('');
    return true;
  } catch (error) {
    tell(error.message);
    return false;
  } finally {
    changed();
  }
}

/** A failure stays until it is clicked away, or the next action works. */
function tell(text) {
  clearTimeout(fading);
  setText(byId('outcome'), text);
  byId('outcome').hidden = text === '';
}

function acknowledgement() {
  const ids = unanswered(bed).map(({ id }) => id);
  return ids.length === 0 ? [] : [{ kind: 'ACKNOWLEDGE', alert_ids: ids }];
}

/** What each form of a bed's view asks for, and a question to confirm first. */
const FORMS = {
  mute: ({ type, minutes }) => ({ actions: [{ kind: 'MUTE', type, minutes: Number(minutes) }] }),
  unmute: () => ({ actions: bed.bed.limits.mutes.map(({ type }) => ({ kind: 'UNMUTE', type })) }),
  'bed-empty': () => ({
    actions: [...acknowledgement(), { kind: 'BED_EMPTY' }],
    ask: `Have you seen that ${bed.label} is empty? That ends its alarm.`,
    done: 'The bed counts as empty.',
  }),
  'stays-in-bed': () => ({ actions: [{ kind: 'STAYS_IN_BED' }] }),
  'gets-up': () => ({ actions: [{ kind: 'GETS_UP' }] }),
  note: ({ text }) => ({ actions: [{ kind: 'NOTE', text }], done: 'The note is saved.' }),
  admit: (fields) => ({ actions: [{ kind: 'ADMIT', ...fields }] }),
  discharge: () => ({ actions: [{ kind: 'DISCHARGE' }], ask: `Discharge ${bed.bed.occupant}? That ends the baseline.` }),
  assign: ({ text }) => ({ actions: [{ kind: 'ASSIGN', text }] }),
};

/** Calls back after anything that may have changed the ward or the user. */
export function listenToStaff(onChange) {
  changed = onChange;
  for (const [id, read] of Object.entries(FORMS)) {
    byId(id).addEventListener('submit', async (event) => {
      event.preventDefault();
      const { actions, ask, done } = read(Object.fromEntries(new FormData(byId(id))));
      if (ask && !confirm(ask)) return;
      if (await perform(...actions.map((action) => ({ ...action, device: bed.name })))) {
        byId(id).reset();
        tell(done ?? '');
        fading = setTimeout(() => tell(''), CONFIRMATION_MS);
      }
    });
  }
  byId('outcome').addEventListener('click', () => tell(''));
  byId('who').addEventListener('click', () => byId('account').showModal());
  byId('sign-in').addEventListener('submit', async (event) => {
    event.preventDefault();
    tried = !await signIn(byId('staff-token').value);
    byId('sign-in').reset();
    if (!tried) byId('account').close();
    changed();
  });
  byId('sign-out').addEventListener('submit', () => {
    signOut();
    changed();
  });
}
