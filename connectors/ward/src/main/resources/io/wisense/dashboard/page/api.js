const PATIENCE_MS = 4000;
const ACTION_PATIENCE_MS = 20_000;
const TOKEN_KEY = 'wisense-token';
let token = remembered();

/** A staff token is kept only until its tab is closed. The screen's own is kept for good. */
function remembered() {
  return sessionStorage.getItem(TOKEN_KEY) ?? localStorage.getItem(TOKEN_KEY);
}

export class Locked extends Error {
  /** Whether a token was sent. */
  refused = token !== null;
}

// A header cannot carry other characters, and no valid token has them.
const cleaned = (text) => text.trim().replace(/[^!-~]/g, '?');

/** Takes a staff token, and returns false for any other. */
export async function signIn(text) {
  const headers = { Authorization: `Bearer ${cleaned(text)}` };
  const { user } = await fetch('api/ward', { headers, signal: AbortSignal.timeout(PATIENCE_MS) })
    .then((response) => response.json()).catch(() => ({}));
  if (!user) return false;
  token = cleaned(text);
  sessionStorage.setItem(TOKEN_KEY, token);
  return true;
}

export function signOut() {
  sessionStorage.removeItem(TOKEN_KEY);
  token = remembered();
}

/** Takes a token of either kind. It is stored once the server has said which. */
export function setToken(text) {
  token = cleaned(text);
}

/** Returns the ward. A screen whose member of staff is locked out goes on with its own token. */
export async function getWard() {
  const sent = token;
  try {
    const ward = await get('api/ward');
    if (sent !== null && sent === token) remember(Boolean(ward.user));
    return ward;
  } catch (error) {
    const own = localStorage.getItem(TOKEN_KEY);
    if (!(error instanceof Locked) || sent !== token || own === null || own === sent) throw error;
    signOut();
    return getWard();
  }
}

function remember(isStaffs) {
  if (isStaffs) {
    sessionStorage.setItem(TOKEN_KEY, token);
    if (localStorage.getItem(TOKEN_KEY) === token) localStorage.removeItem(TOKEN_KEY);
  } else if (sessionStorage.getItem(TOKEN_KEY) !== token) {
    localStorage.setItem(TOKEN_KEY, token);
    sessionStorage.removeItem(TOKEN_KEY);
  }
}

/** Returns the JSON at a path, or null if there is none. Throws if the server does not answer. */
export async function get(path) {
  const response = await send(path, PATIENCE_MS);
  if (response.status === 401) throw new Locked();
  if (response.status === 404 && path.includes('?')) return null;
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.json();
}

/** Posts a staff action. Throws an error whose message is for the user. */
export async function act(action) {
  const response = await send('api/actions', ACTION_PATIENCE_MS, JSON.stringify(action)).catch(() => {
    throw new Error('The dashboard did not answer, so this may not have been done.');
  });
  if (!response.ok) throw new Error(await response.text());
}

/** Returns a view of the history. Throws an error whose message is for the user. */
export async function getStored(path) {
  const response = await send(path, ACTION_PATIENCE_MS);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

function send(path, patienceMs, body) {
  return fetch(path, {
    method: body === undefined ? 'GET' : 'POST',
    body,
    headers: {
      ...(token !== null && { Authorization: `Bearer ${token}` }),
      ...(body !== undefined && { 'Content-Type': 'application/json' }),
    },
    signal: AbortSignal.timeout(patienceMs),
  });
}
