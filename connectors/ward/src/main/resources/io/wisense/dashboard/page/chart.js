import uPlot from './uplot/uPlot.esm.js';

const colour = (name) => () => getComputedStyle(document.documentElement).getPropertyValue(name);

/** A line that fills its box and follows the page's colours. Returns a function that sets its data. */
export function lineChart(box, { xLabel, xSteps, yRange, yAxis }) {
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const axis = {
    stroke: colour('--soft'),
    font: `${Math.round(0.85 * rem)}px system-ui, sans-serif`,
    grid: { stroke: colour('--edge'), width: 1 },
    ticks: { show: false },
    size: 2.4 * rem,
  };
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
    series: [{}, { stroke: colour('--calm'), width: rem / 7, points: { show: false } }],
  }, [[], []], box);
  new ResizeObserver(() => box.clientWidth > 0 && plot.setSize(size())).observe(box);
  return (xs, ys) => plot.setData([xs, ys]);
}
