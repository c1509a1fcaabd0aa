// Draws a scenario's plots when its section is first opened. Signals of one unit share a plot.
"use strict";

const COLOURS = ["#2f7ed8", "#e08a1e", "#2a9d6f", "#a45fd0", "#d0517e", "#7d8796"];

// Undoes the short form of the points: gives [low, middle, high] for each.
function readPoints(series) {
  let point = null;
  return series.value.split(",").map(text => {
    if (text) {
      const [low, high = low] = text.split(":").map(Number);
      point = Number.isFinite(low + high) ? [low, (low + high) / 2, high] : null;
    }
    return point;
  });
}

function groupByUnit(allSeries) {
  const groups = new Map();
  for (const series of allSeries) {
    const key = series.dataset.unit || series.dataset.states || series;
    groups.set(key, [...(groups.get(key) || []), series]);
  }
  return [...groups.values()];
}

function formatValue(value, { unit, states }) {
  if (states) return states.split(",")[Math.round(value)];
  return unit ? `${Number(value.toPrecision(5))} ${unit}` : `${Number(value.toPrecision(10))}`;
}

// Returns the elements that show each signal's value under the pointer.
function addCaption(figure, group) {
  const caption = figure.appendChild(document.createElement("figcaption"));
  return group.map((series, i) => {
    const label = caption.appendChild(document.createElement("span"));
    label.style.setProperty("--series", COLOURS[i % COLOURS.length]);
    label.textContent = series.dataset.name;
    return label.appendChild(document.createElement("output"));
  });
}

function valueAxis(kind) {
  const axis = { axisLabelWidth: 90, pixelsPerLabel: 24, axisLabelFormatter: y => formatValue(y, kind) };
  if (kind.states) {
    const ticks = kind.states.split(",").map((label, v) => ({ v, label }));
    Object.assign(axis, { ticker: () => ticks, valueRange: [0, ticks.length - 1] });
  }
  return axis;
}

function shadeStep(canvas, area, graph, row) {
  const [from, to] = [row.dataset.from, row.dataset.to].map(ms => graph.toDomXCoord(ms / 1000));
  canvas.fillStyle = row.className === "failed" ? "#e5484d33" : "#7d879633";
  canvas.fillRect(from - 1, area.y, to - from + 2, area.h);
}

function addPlot(view, group) {
  const figure = view.plots.appendChild(document.createElement("figure"));
  const outputs = addCaption(figure, group);
  const columns = group.map(readPoints);
  const seconds = i => (1 + i * view.plots.dataset.msPerPoint) / 1000;
  const rows = columns[0].map((_, i) => [seconds(i), ...columns.map(points => points[i])]);

  return new Dygraph(figure.appendChild(document.createElement("div")), rows, {
    labels: ["time", ...group.keys()].map(String),
    colors: COLOURS, strokeWidth: 1.5, customBars: true, fillAlpha: 0.4, legend: "never",
    stepPlot: Boolean(group[0].dataset.states),
    gridLineColor: "#7d879644", axisLineColor: "#7d8796", xRangePad: 4, yRangePad: 8, rightGap: 20,
    axes: { x: { axisLabelFormatter: x => formatValue(x, { unit: "s" }) }, y: valueAxis(group[0].dataset) },
    underlayCallback: (...drawing) => view.marked && shadeStep(...drawing, view.marked),
    zoomCallback: (from, to) => view.graphs.forEach(graph => graph.updateOptions({ dateWindow: [from, to] })),
    highlightCallback: (event, x, points, row) => outputs.forEach((output, i) => {
      output.value = columns[i][row] ? formatValue(columns[i][row][1], group[i].dataset) : "";
    }),
    unhighlightCallback: () => outputs.forEach(output => { output.value = ""; }),
  });
}

// The plots shade the step under the pointer, and otherwise the one that failed.
function drawSection(section) {
  const failed = [...section.querySelectorAll("tr.failed[data-from]")].pop();
  const view = { plots: section.querySelector(".plots"), marked: failed };
  const mark = row => {
    view.marked = row;
    view.graphs.forEach(graph => graph.updateOptions({}));
  };

  view.graphs = groupByUnit(section.querySelectorAll("data")).map(group => addPlot(view, group));
  for (const row of section.querySelectorAll("tr[data-from]")) {
    row.addEventListener("pointerenter", () => mark(row));
    row.addEventListener("pointerleave", () => mark(failed));
  }
}

const sections = document.querySelectorAll("details");
for (const section of sections) {
  section.open ||= sections.length <= 5;
  if (section.open) drawSection(section);
  else section.addEventListener("toggle", () => drawSection(section), { once: true });
}
