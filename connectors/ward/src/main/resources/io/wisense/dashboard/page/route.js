// What the page shows is in the part of its address after the #.

/** The bed, the view (live, night, month, handover or log), the night and the stay that are asked for. */
export function route() {
  const asked = new URLSearchParams(location.hash.slice(1));
  const device = asked.get('device');
  const views = device === null ? ['handover', 'log'] : ['night', 'month', 'log'];
  return { device, view: views.find((view) => view === asked.get('view')) ?? 'live', night: asked.get('night'), stay: asked.get('stay') };
}

export function linkTo({ device, view, night, stay }) {
  const parts = Object.entries({ device, view: view === 'live' ? null : view, night, stay });
  return `#${new URLSearchParams(parts.filter(([, value]) => value !== null && value !== undefined))}`;
}
