const PATIENCE_MS = 4000;
const TOKEN_KEY = 'wisense-token';
let token = localStorage.getItem(TOKEN_KEY);

export class Locked extends Error {
  /** Whether a token was sent. */
  refused = token !== null;
}

export function setToken(text) {
  // A header cannot carry other characters, and no valid token has them.
  token = text.trim().replace(/[^!-~]/g, '?');
  localStorage.setItem(TOKEN_KEY, token);
}

/** Returns the JSON at a path, or null if there is none. Throws if the server does not answer. */
export async function get(path) {
  const response = await fetch(path, {
    headers: token === null ? {} : { Authorization: `Bearer ${token}` },
    signal: AbortSignal.timeout(PATIENCE_MS),
  });
  if (response.status === 401) throw new Locked();
  if (response.status === 404 && path.includes('?')) return null;
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.json();
}
