// Draws a scenario's plots when its section is first opened. Signals of one unit share a plot.
"use strict";

/**
 * @typedef {{unit?: string, states?: string}} Kind
 * @typedef {{plots: HTMLElement, marked: HTMLElement | undefined, graphs: Dygraph[]}} Section
 */

const COLOURS = ["#2f7ed8", "#e08a1e", "#2a9d6f", "#a45fd0", "#d0517e", "#7d8796"];

/**
 * Undoes the short form of the points: gives [low, middle, high] for each.
 * @param {HTMLDataElement} series
 */
function readPoints(series) {
  /** @type {number[] | null} */
  let point = null;
  return series.value.split(",").map(text => {
    if (text) {
      const ends = text.split(":").map(Number);
      const [low, high] = [ends[0], ends[ends.length - 1]];
      point = Number.isFinite(low + high) ? [low, (low + high) / 2, high] : null;
    }
    return point;
  });
}

/** @param {Iterable<HTMLDataElement>} allSeries */
function groupByUnit(allSeries) {
  /** @type {Map<unknown, HTMLDataElement[]>} */
  const groups = new Map();
  for (const series of allSeries) {
    const key = series.dataset.unit || series.dataset.states || series;
    groups.set(key, [...(groups.get(key) || []), series]);
  }
  return [...groups.values()];
}

/**
 * @param {number} value
 * @param {Kind} kind
 */
function formatValue(value, { unit, states }) {
  if (states) return states.split(",")[Math.round(value)];
  return unit ? `${Number(value.toPrecision(5))} ${unit}` : `${Number(value.toPrecision(10))}`;
}

/**
 * Returns the elements that show each signal's value under the pointer.
 * @param {HTMLElement} figure
 * @param {HTMLDataElement[]} group
 */
function addCaption(figure, group) {
  const caption = figure.appendChild(document.createElement("figcaption"));
  return group.map((series, i) => {
    const label = caption.appendChild(document.createElement("span"));
    label.style.setProperty("--series", COLOURS[i % COLOURS.length]);
    label.textContent = series.dataset.name || "";
    return label.appendChild(document.createElement("output"));
  });
}

/** @param {Kind} kind */
function valueAxis(kind) {
  const axisLabelFormatter = (/** @type {number} */ y) => formatValue(y, kind);
  const axis = { axisLabelWidth: 90, pixelsPerLabel: 18, axisLabelFormatter };
  if (kind.states) {
    const ticks = kind.states.split(",").map((label, v) => ({ v, label }));
    Object.assign(axis, { ticker: () => ticks, valueRange: [0, ticks.length - 1] });
  }
  return axis;
}

/**
 * @param {CanvasRenderingContext2D} canvas
 * @param {PlotArea} area
 * @param {Dygraph} graph
 * @param {HTMLElement} row
 */
function shadeStep(canvas, area, graph, row) {
  const [from, to] = [row.dataset.from, row.dataset.to].map(ms => graph.toDomXCoord(Number(ms) / 1000));
  canvas.fillStyle = row.className === "failed" ? "#e5484d33" : "#7d879633";
  canvas.fillRect(from - 1, area.y, to - from + 2, area.h);
}

/**
 * @param {Section} view
 * @param {HTMLDataElement[]} group
 */
function addPlot(view, group) {
  const figure = view.plots.appendChild(document.createElement("figure"));
  const outputs = addCaption(figure, group);
  const columns = group.map(readPoints);
  const seconds = (/** @type {number} */ i) => (1 + i * Number(view.plots.dataset.msPerPoint)) / 1000;
  const rows = columns[0].map((_, i) => [seconds(i), ...columns.map(points => points[i])]);

  return new Dygraph(figure.appendChild(document.createElement("div")), rows, {
    labels: ["time", ...group.keys()].map(String),
    colors: COLOURS, strokeWidth: 1.5, customBars: true, fillAlpha: 0.4, legend: "never",
    stepPlot: Boolean(group[0].dataset.states),
    gridLineColor: "#7d8796", gridLineWidth: 0.2, axisLineColor: "#7d8796",
    xRangePad: 4, yRangePad: 8, rightGap: 20,
    axes: {
      x: { axisLabelFormatter: (/** @type {number} */ x) => formatValue(x, { unit: "s" }) },
      y: valueAxis(group[0].dataset),
    },
    underlayCallback: (canvas, area, graph) => view.marked && shadeStep(canvas, area, graph, view.marked),
    zoomCallback: (from, to) => view.graphs.forEach(graph => graph.updateOptions({ dateWindow: [from, to] })),
    highlightCallback: (event, x, points, row) => outputs.forEach((output, i) => {
      const point = columns[i][row];
      output.value = point ? formatValue(point[1], group[i].dataset) : "";
    }),
    unhighlightCallback: () => outputs.forEach(output => { output.value = ""; }),
  });
}

/**
 * The plots shade the step under the pointer, and otherwise the one that failed.
 * @param {HTMLElement} section
 */
function drawSection(section) {
  const steps = [...section.querySelectorAll("tr")].filter(row => row.hasAttribute("data-from"));
  const failed = steps.filter(row => row.matches(".failed")).pop();
  /** @type {Section} */
  const view = { plots: /** @type {HTMLElement} */ (section.querySelector(".plots")), marked: failed, graphs: [] };
  const mark = (/** @type {HTMLElement | undefined} */ row) => {
    view.marked = row;
    view.graphs.forEach(graph => graph.updateOptions({}));
  };

  view.graphs = groupByUnit(section.querySelectorAll("data")).map(group => addPlot(view, group));
  for (const row of steps) {
    row.addEventListener("pointerenter", () => mark(row));
    row.addEventListener("pointerleave", () => mark(failed));
  }
}

const sections = document.querySelectorAll("details");
for (const section of sections) {
  if (sections.length <= 5) section.open = true;
  if (section.open) drawSection(section);
  else section.addEventListener("toggle", () => drawSection(section), { once: true });
}
