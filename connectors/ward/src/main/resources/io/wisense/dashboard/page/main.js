import { Locked, get, setToken } from './api.js';
import { showDevice } from './device.js';
import { byId } from './dom.js';
import { showStatus } from './status.js';
import { showWard } from './ward.js';

const REFRESH_MS = 1000;
const LOST_AFTER_MS = 3500;

let ward = { feed: 'LOADING', devices: [] };
let detail = { name: null, data: null };
let answeredAtMs = Date.now();
let refreshing = false;

const fromAddress = (key) => new URLSearchParams(location.hash.slice(1)).get(key);

async function refresh() {
  if (refreshing) return;
  refreshing = true;
  try {
    ward = await get('api/ward');
    answeredAtMs = Date.now();
    const name = fromAddress('device');
    if (name !== null) detail = { name, data: await get(`api/device?${new URLSearchParams({ name })}`) };
  } catch (error) {
    // Any other failure shows as the time since the last answer grows.
    if (error instanceof Locked) {
      ward = { feed: 'LOCKED', devices: [] };
      byId('refused').hidden = !error.refused;
    }
  } finally {
    refreshing = false;
  }
  render();
}

const isLost = () => Math.abs(Date.now() - answeredAtMs) > LOST_AFTER_MS;

function render() {
  const lostForS = isLost() ? Math.abs(Date.now() - answeredAtMs) / 1000 : null;
  const devices = lostForS === null ? ward.devices : ward.devices.map((device) => aged(device, lostForS));
  const name = fromAddress('device');
  const device = devices.find((candidate) => candidate.name === name);
  byId('login').hidden = ward.feed !== 'LOCKED';
  byId('device').hidden = !device;
  byId('ward').hidden = byId('filter').hidden = Boolean(device);
  showStatus({ feed: ward.feed, devices }, lostForS);
  if (device) showDevice(device, detail.name === name ? detail.data : null);
  else showWard(devices, byId('filter').value);
}

/** Without the server no reading is current. Alerts stay, since nothing has cleared them. */
function aged(device, seconds) {
  return { ...device, reading: null, age_s: device.age_s === null ? null : device.age_s + seconds };
}

function navigate() {
  // The part after # never reaches a server or its logs, so a wall screen can get its token there.
  const token = /^#token=(.+)/.exec(location.hash)?.[1];
  if (token) {
    setToken(token);
    history.replaceState(null, '', location.pathname);
  }
  scrollTo(0, 0);
  render();
  refresh();
}

addEventListener('hashchange', navigate);
document.addEventListener('visibilitychange', () => {
  render();
  refresh();
});
byId('filter').addEventListener('input', render);
byId('summary').addEventListener('click', () => {
  byId('filter').value = '';
  render();
});
byId('login').addEventListener('submit', (event) => {
  event.preventDefault();
  setToken(byId('token').value);
  byId('token').value = '';
  refresh();
});
setInterval(() => {
  if (isLost()) render();
  refresh();
}, REFRESH_MS);
navigate();
