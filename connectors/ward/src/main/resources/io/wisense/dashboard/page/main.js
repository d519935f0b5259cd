import { Locked, get, getWard, setToken } from './api.js';
import { clearDevice, showDevice } from './device.js';
import { byId, setAttribute, setText } from './dom.js';
import { linkTo, route } from './route.js';
import { listenForSoundChanges, updateSound } from './sound.js';
import { listenToStaff, showStaff } from './staff.js';
import { showStatus } from './status.js';
import { clearStored, forgetStored, showStored } from './stored.js';
import { setZone } from './time.js';
import { letGo, showWard } from './ward.js';

const REFRESH_MS = 1000;
const LOST_AFTER_MS = 3500;
const GROUPING_KEY = 'wisense-by-ward';

let ward = { feed: 'LOADING', devices: [] };
let detail = { name: null, data: null };
let answeredAtMs = Date.now();
let refreshing = false;

async function refresh() {
  if (refreshing) return;
  refreshing = true;
  try {
    ward = await getWard();
    answeredAtMs = Date.now();
    setZone(ward.time_zone);
    const { device: name, view } = route();
    if (name !== null && view === 'live') detail = { name, data: await get(`api/device?${new URLSearchParams({ name })}`) };
  } catch (error) {
    // Any other failure shows as the time since the last answer grows.
    if (error instanceof Locked) {
      clear('LOCKED');
      byId('refused').hidden = !error.refused;
    }
  } finally {
    refreshing = false;
  }
  render();
}

/** Leaves nothing on the page that its last user could see. */
function clear(feed) {
  ward = { feed, devices: [] };
  detail = { name: null, data: null };
  letGo();
  clearStored();
  clearDevice();
}

const isLost = () => Math.abs(Date.now() - answeredAtMs) > LOST_AFTER_MS;

function render() {
  const lostForS = isLost() ? Math.abs(Date.now() - answeredAtMs) / 1000 : null;
  const devices = lostForS === null ? ward.devices : ward.devices.map((device) => aged(device, lostForS));
  const asked = route();
  const locked = ward.feed === 'LOCKED';
  const stored = asked.view !== 'live' && !locked;
  const device = stored ? undefined : devices.find((candidate) => candidate.name === asked.device);
  const overview = !stored && !device;
  const hasWards = devices.some(({ bed }) => bed.ward !== null);
  byId('login').hidden = !locked;
  byId('sheet').hidden = byId('paging').hidden = !stored;
  byId('device').hidden = !device;
  byId('ward').hidden = byId('filter').hidden = !overview;
  byId('tabs').hidden = overview;
  byId('grouping').hidden = !overview || !hasWards;
  byId('handover-link').hidden = !ward.has_history;
  byId('tools').hidden = !overview || locked;
  byId('missing').hidden = !overview || asked.device === null || ward.feed !== 'CONNECTED';
  setText(byId('missing'), `There is no bed named ${asked.device}.`);
  byId('unassigned').hidden = !(ward.unassigned?.length > 0);
  setText(byId('unassigned'), `Unassigned, so they raise no alerts: ${ward.unassigned?.join(', ')}. Put them into beds in the facility file.`);
  showTabs(asked, ward.has_history, device?.recording);
  showStaff(ward, device);
  updateSound({ feed: ward.feed, devices }, showStatus({ feed: ward.feed, devices }, lostForS));
  if (stored) showStored(asked, devices.find(({ name }) => name === asked.device)?.bed.stay_id);
  else if (device) showDevice(device, detail.name === asked.device ? detail.data : null);
  else showWard(devices, byId('filter').value, hasWards && byId('by-ward').checked);
}

function showTabs({ device, view, stay }, hasNights, isRecording) {
  for (const tab of document.querySelectorAll('#tabs [data-view]')) {
    tab.hidden = device === null || isRecording || (!hasNights && ['night', 'month'].includes(tab.dataset.view));
    setAttribute(tab, 'href', linkTo({ device, view: tab.dataset.view, stay: tab.dataset.view === 'live' ? null : stay }));
    setAttribute(tab, 'aria-current', tab.dataset.view === view ? 'page' : undefined);
  }
}

/** Without the server no reading is current. Alerts stay, since nothing has cleared them. */
function aged(device, seconds) {
  return { ...device, reading: null, age_s: device.age_s === null ? null : device.age_s + seconds };
}

function navigate() {
  // The part after # never reaches a server or its logs, so a wall screen can get its token there.
  const token = /^#token=(.+)/.exec(location.hash)?.[1];
  if (token) {
    history.replaceState(null, '', location.pathname);
    setToken(token);
  }
  scrollTo(0, 0);
  forgetStored();
  letGo();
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
byId('by-ward').checked = localStorage.getItem(GROUPING_KEY) === 'true';
byId('by-ward').addEventListener('change', () => {
  localStorage.setItem(GROUPING_KEY, byId('by-ward').checked);
  render();
});
byId('print').addEventListener('click', () => print());
listenToStaff(refresh, () => {
  clear('LOADING');
  byId('filter').value = '';
  history.replaceState(null, '', location.pathname);
  navigate();
});
listenForSoundChanges(render);
const ticker = new Worker('ticker.js');
ticker.onmessage = () => {
  if (isLost()) render();
  refresh();
};
ticker.postMessage(REFRESH_MS);
navigate();
