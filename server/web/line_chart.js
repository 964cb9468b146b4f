// A chart of a few lines, drawn by Chart.js in the page's colours.

import { h, onThemeChange, themeColour } from "./dom.js";
import { number, ticks } from "./format.js";
import { ARROWS } from "./vectors.js";

/** @typedef {{x: number, y: number, faint?: boolean}} Point */
/** @typedef {{label: string, points: Point[]}} Series */
/** @typedef {{x: string, y: string, logarithmic?: boolean}} Titles */

/** Later lines are thinner, so that lines that coincide all show. */
const WIDTHS = [3.2, 2.2, 1.2];

/**
 * @param {Series} series
 * @param {number} index
 * @returns {import("chart.js").ChartDataset<"line">}
 */
function dataset({ label, points }, index) {
  const colour = themeColour(`series-${index}`);
  return {
    label,
    data: points,
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: WIDTHS[index],
    pointRadius: 0,
    tension: 0.01, // with none, Chart.js rounds crowded points to whole pixels
    order: -index,
    segment: {
      borderColor: ({ p0DataIndex }) => (points[p0DataIndex].faint ? `${colour}55` : undefined),
    },
  };
}

/** @param {string} text @param {(value: number) => string} write */
const axis = (text, write) => ({
  title: { display: true, text },
  grid: { color: themeColour("line") },
  ticks: {
    maxRotation: 0,
    callback: (/** @type {string | number} */ value) => write(Number(value)),
  },
});

/**
 * @param {Series[]} series
 * @param {Titles} titles
 * @returns {import("chart.js").ChartConfiguration<"line">}
 */
function configuration(series, { x, y, logarithmic }) {
  const write = (/** @type {number} */ value) => number(logarithmic ? 10 ** value : value);
  const heights = series.map((each) => ({
    ...each,
    points: each.points.map((p) => (logarithmic ? { ...p, y: Math.log10(p.y) } : p)),
  }));
  const vertical = axis(y, write);
  return {
    type: "line",
    data: { datasets: heights.map(dataset) },
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: "nearest", intersect: false },
      scales: {
        x: {
          ...axis(x, number),
          type: "linear",
          bounds: "data",
          afterBuildTicks(scale) {
            scale.ticks = ticks(scale.min, scale.max, 10).map((value) => ({ value }));
          },
        },
        y: { ...vertical, ticks: { ...vertical.ticks, precision: logarithmic ? 0 : undefined } },
      },
      plugins: {
        legend: { reverse: true, labels: { boxHeight: 1, boxWidth: 24 } },
        tooltip: {
          callbacks: {
            title: ([item]) => `${x}: ${number(item.parsed.x)}`,
            label: (item) => `${item.dataset.label}: ${write(item.parsed.y)}`,
          },
        },
      },
    },
  };
}

/**
 * Left and Right step along a line, ten points at a time with Shift, and Up and Down change lines.
 * The chart's own tip shows the point, and `spoken` says it.
 * @param {HTMLCanvasElement} canvas
 * @param {HTMLElement} spoken
 */
function readByKeys(canvas, spoken) {
  let [datasetIndex, index] = [0, 0];
  canvas.addEventListener("keydown", (event) => {
    const [along, up] = ARROWS[event.key] ?? [];
    const chart = Chart.getChart(canvas);
    if (along === undefined || !chart?.tooltip || event.altKey) {
      return;
    }
    event.preventDefault();
    const { datasets } = chart.data;
    datasetIndex = (datasetIndex - up + datasets.length) % datasets.length;
    const last = datasets[datasetIndex].data.length - 1;
    index = Math.max(0, Math.min(last, index + along * (event.shiftKey ? 10 : 1)));
    chart.tooltip.setActiveElements(last < 0 ? [] : [{ datasetIndex, index }], { x: 0, y: 0 });
    chart.update();
    const { title = [], body = [] } = chart.tooltip;
    spoken.textContent = [...title, ...body.flatMap(({ lines }) => lines)].join(", ");
  });
}

/** @param {string} description @param {AbortSignal} signal */
export function lineChart(description, signal) {
  const canvas = h("canvas", {
    role: "img",
    tabindex: 0,
    "aria-label": `${description}. Arrow keys read its values.`,
  });
  const spoken = h("p", { class: "spoken", role: "status" });
  readByKeys(canvas, spoken);
  let redraw = () => {};
  onThemeChange(() => redraw(), signal);
  signal.addEventListener("abort", () => Chart.getChart(canvas)?.destroy());
  return {
    element: h("div", { class: "chart" }, canvas, spoken),
    /** @param {Series[]} series @param {Titles} titles */
    show(series, titles) {
      redraw = () => {
        Chart.getChart(canvas)?.destroy();
        Chart.defaults.color = themeColour("text");
        Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
        new Chart(canvas, configuration(series, titles));
      };
      redraw();
    },
  };
}
