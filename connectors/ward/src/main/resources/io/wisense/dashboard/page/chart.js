import uPlot from './uplot/uPlot.esm.js';

const colour = (name) => () => getComputedStyle(document.documentElement).getPropertyValue(name);

/**
 * A line that fills its box and follows the page's colours. Returns a function that sets its data.
 * With limits, three more series follow: the low limit, the high one, and a height to shade while muted.
 */
export function lineChart(box, { xLabel, xSteps, yRange, yAxis, withLimits }) {
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const axis = {
    stroke: colour('--soft'),
    font: `${Math.round(0.85 * rem)}px system-ui, sans-serif`,
    grid: { stroke: colour('--edge'), width: 1 },
    ticks: { show: false },
    size: 2.4 * rem,
  };
  const line = { points: { show: false } };
  const limit = { ...line, stroke: colour('--medium'), width: rem / 9, dash: [2, 5], paths: uPlot.paths.stepped({ align: 1 }) };
  const guides = withLimits ? [limit, limit, { ...line, width: 0, auto: false, fill: '#f0b44033' }] : [];
  const size = () => ({ width: box.clientWidth, height: box.clientHeight });
  const plot = new uPlot({
    ...size(),
    padding: [rem / 2, 1.4 * rem, 0, yAxis ? 0 : rem],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false }, y: { range: (_, low, high) => yRange(low, high) } },
    axes: [
      { ...axis, space: 4 * rem, incrs: xSteps, values: (_, ticks) => ticks.map(xLabel) },
      { ...axis, space: 2 * rem, incrs: [1, 2, 5, 10, 20], show: yAxis },
    ],
    series: [{}, { ...line, stroke: colour('--calm'), width: rem / 7 }, ...guides],
  }, [[], [], ...guides.map(() => [])], box);
  new ResizeObserver(() => box.clientWidth > 0 && plot.setSize(size())).observe(box);
  return (...series) => plot.setData(series);
}
