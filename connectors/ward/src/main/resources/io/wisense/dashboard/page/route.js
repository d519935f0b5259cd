// What the page shows is in the part of its address after the #.

/** The bed, the view (live, night, month or handover) and the night that are asked for. */
export function route() {
  const asked = new URLSearchParams(location.hash.slice(1));
  const device = asked.get('device');
  const views = device === null ? ['handover'] : ['night', 'month'];
  return { device, view: views.find((view) => view === asked.get('view')) ?? 'live', night: asked.get('night') };
}

export function linkTo({ device, view, night }) {
  const parts = Object.entries({ device, view: view === 'live' ? null : view, night });
  return `#${new URLSearchParams(parts.filter(([, value]) => value !== null && value !== undefined))}`;
}
