// A hidden tab's own timers may run only once a minute, and it must still sound. A worker's keep time.
onmessage = ({ data: everyMs }) => setInterval(() => postMessage(null), everyMs);
