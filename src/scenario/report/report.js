// Draws a scenario's plots when its section is first opened. Signals of one unit share a plot.
"use strict";

/**
 * @typedef {{unit?: string, states?: string}} Kind
 * @typedef {{low: number, high: number, from: number, outside: boolean}} Band
 * @typedef {{canvas: CanvasRenderingContext2D, area: PlotArea, graph: Dygraph}} Sheet
 * @typedef {{plots: HTMLElement, marked: HTMLElement | undefined, graphs: Dygraph[]}} Section
 */

const COLOURS = ["#2f7ed8", "#e08a1e", "#2a9d6f", "#a45fd0", "#d0517e", "#7d8796"];
const FAILED = "#e5484d", EXPECTED = "#2a9d6f", FAINT = "#7d8796";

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
 * An end that is left out is open.
 * @param {HTMLDataElement[]} group
 * @returns {Band | undefined}
 */
function readBand(group) {
  const data = group.find(series => series.dataset.band)?.dataset;
  if (!data?.band) return undefined;
  const [low, high] = data.band.split(":");
  return {
    low: low ? Number(low) : -Infinity, high: high ? Number(high) : Infinity,
    from: Number(data.bandFrom), outside: "bandOutside" in data,
  };
}

/**
 * The values to show, so that a band which the signal never came near is in view too.
 * @param {(number[] | null)[][]} columns
 * @param {Band} band
 */
function rangeWithBand(columns, band) {
  const values = [...columns.flat(2), band.low, band.high].map(value => value ?? NaN).filter(Number.isFinite);
  const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const margin = (high - low || Math.abs(high) || 1) * 0.15;
  return [band.low === -Infinity || low === high ? low - margin : low,
    band.high === Infinity || low === high ? high + margin : high];
}

/**
 * @param {Sheet} sheet
 * @param {string | number | undefined} ms
 */
function xOf({ graph }, ms) {
  return graph.toDomXCoord(Number(ms) / 1000);
}

/**
 * A step's stretch of time, or a line's moment.
 * @param {Sheet} sheet
 * @param {HTMLElement} row
 */
function shadeRow(sheet, { dataset, className }) {
  const [from, to] = [xOf(sheet, dataset.from ?? dataset.at), xOf(sheet, dataset.to ?? dataset.at)];
  sheet.canvas.fillStyle = dataset.at ? FAINT : className === "failed" ? `${FAILED}1a` : `${FAINT}33`;
  sheet.canvas.fillRect(from - 1, sheet.area.y, to - from + 2, sheet.area.h);
}

/**
 * @param {Sheet} sheet
 * @param {Band} band
 * @param {string | undefined} until
 */
function drawBand(sheet, band, until) {
  const { canvas, area, graph } = sheet;
  const right = xOf(sheet, until) + 4, left = Math.min(xOf(sheet, band.from), right - 24);
  const yOf = (/** @type {number} */ y) =>
    Number.isFinite(y) ? graph.toDomYCoord(y) : y > 0 ? area.y - 2 : area.y + area.h + 2;
  const stretches = band.outside ? [[-Infinity, band.low], [band.high, Infinity]] : [[band.low, band.high]];

  canvas.fillStyle = `${EXPECTED}40`;
  canvas.strokeStyle = EXPECTED;
  for (const [low, high] of stretches) {
    canvas.fillRect(left, yOf(high), right - left, yOf(low) - yOf(high));
    canvas.strokeRect(left, yOf(high), right - left, yOf(low) - yOf(high));
  }
}

/**
 * What every plot has behind it: the marked step or line, and the moment of failure.
 * @param {Section} view
 * @param {Sheet} sheet
 */
function drawMarks(view, sheet) {
  if (view.marked) shadeRow(sheet, view.marked);
  if (!view.plots.dataset.failedAt) return;
  sheet.canvas.fillStyle = FAILED;
  sheet.canvas.fillRect(Math.round(xOf(sheet, view.plots.dataset.failedAt)) - 1, sheet.area.y, 2, sheet.area.h);
}

/**
 * Gives all plots of a section one time axis.
 * @param {Section} view
 * @param {object} yAxis
 * @param {(sheet: Sheet) => void} draw
 * @returns {DygraphOptions}
 */
function sharedOptions(view, yAxis, draw) {
  return {
    legend: "never", gridLineColor: FAINT, gridLineWidth: 0.2, axisLineColor: FAINT,
    xRangePad: 8, yRangePad: 8, rightGap: 20,
    axes: { x: { axisLabelFormatter: (/** @type {number} */ x) => formatValue(x, { unit: "s" }) }, y: yAxis },
    underlayCallback: (canvas, area, graph) => {
      canvas.save();
      canvas.beginPath();
      canvas.rect(area.x, area.y, area.w, area.h);
      canvas.clip();
      drawMarks(view, { canvas, area, graph });
      draw({ canvas, area, graph });
      canvas.restore();
    },
    zoomCallback: (from, to) => view.graphs.forEach(graph => graph.updateOptions({ dateWindow: [from, to] })),
  };
}

/**
 * @param {HTMLElement} figure
 * @param {string} kind
 * @param {string} text
 */
function addKey(figure, kind, text) {
  const key = document.createElement("i");
  key.className = kind;
  key.textContent = text;
  figure.querySelector("figcaption")?.append(key);
}

/** @param {Section} view */
function addFigure(view) {
  return view.plots.insertBefore(document.createElement("figure"), view.plots.querySelector(".timeline"));
}

/**
 * @param {Section} view
 * @param {HTMLDataElement[]} group
 */
function addPlot(view, group) {
  const figure = addFigure(view);
  const outputs = addCaption(figure, group);
  const columns = group.map(readPoints);
  const band = readBand(group);
  const { msPerPoint, failedAt, endedAt } = view.plots.dataset;
  const seconds = (/** @type {number} */ i) => (1 + i * Number(msPerPoint)) / 1000;
  const rows = columns[0].map((_, i) => [seconds(i), ...columns.map(points => points[i])]);
  const end = Number(failedAt ?? endedAt) / 1000;
  const yAxis = { ...(band && { valueRange: rangeWithBand(columns, band) }), ...valueAxis(group[0].dataset) };

  if (end > seconds(rows.length - 1)) rows.push([end, ...columns.map(points => points[points.length - 1])]);
  if (band) addKey(figure, "expected", "expected");
  if (band) addKey(figure, "moment", `failed at ${end} s`);
  return new Dygraph(figure.appendChild(document.createElement("div")), rows, {
    ...sharedOptions(view, yAxis, sheet => band && drawBand(sheet, band, failedAt)),
    labels: ["time", ...group.keys()].map(String),
    colors: COLOURS, strokeWidth: 1.5, customBars: true, fillAlpha: 0.4,
    stepPlot: Boolean(group[0].dataset.states), drawPoints: rows.length === 1, pointSize: 3,
    highlightCallback: (event, x, points, row) => outputs.forEach((output, i) => {
      const point = columns[i][row];
      output.value = point ? formatValue(point[1], group[i].dataset) : "";
    }),
    unhighlightCallback: () => outputs.forEach(output => { output.value = ""; }),
  });
}

/**
 * @param {Sheet} sheet
 * @param {HTMLElement[]} lines
 * @param {string[]} lanes
 */
function drawTicks(sheet, lines, lanes) {
  for (const { dataset, className } of lines) {
    const y = sheet.graph.toDomYCoord(lanes.indexOf(dataset.lane || ""));
    const alarming = ["emcy", "abort", "stderr"].includes(className);
    sheet.canvas.fillStyle = alarming ? FAILED : className === "frame" ? FAINT : COLOURS[0];
    sheet.canvas.fillRect(Math.round(xOf(sheet, dataset.at)) - 1, y - 6, 2, 12);
  }
}

/**
 * Scrolls the list to the line at that time, and leaves the page where it is.
 * @param {HTMLElement[]} lines
 * @param {number} seconds
 */
function showLine(lines, seconds) {
  const shown = lines.filter(line => line.offsetParent);
  const line = shown.find(each => Number(each.dataset.at) >= seconds * 1000) ?? shown.pop();
  line?.parentElement?.scrollTo(0, line.offsetTop - line.parentElement.clientHeight / 2);
}

/**
 * A box for each lane, which shows or hides its lines. Frames would drown the others.
 * @param {HTMLElement} figure
 * @param {HTMLElement} list
 * @param {string[]} lanes
 */
function addLaneBoxes(figure, list, lanes) {
  const caption = figure.appendChild(document.createElement("div"));
  caption.className = "lanes";
  for (const lane of [...lanes].reverse()) {
    const label = caption.appendChild(document.createElement("label"));
    const box = Object.assign(document.createElement("input"), { type: "checkbox" });
    const apply = () => list.classList.toggle(`without-${lane}`, !box.checked);
    box.checked = lane !== "frames" || lanes.length === 1;
    box.addEventListener("change", apply);
    label.append(box, `list ${lane}`);
    apply();
  }
}

/**
 * The timeline's lines, as ticks under the plots.
 * @param {Section} view
 * @param {HTMLElement} list
 * @param {HTMLElement[]} lines
 */
function addLanes(view, list, lines) {
  const lanes = ["frames", "changes", "program"].filter(lane => lines.some(line => line.dataset.lane === lane));
  const figure = addFigure(view);
  const holder = figure.appendChild(document.createElement("div"));
  const end = Number(view.plots.dataset.failedAt ?? view.plots.dataset.endedAt) / 1000;
  const yAxis = { ...valueAxis({ states: lanes.join(",") }), valueRange: [-0.3, lanes.length - 0.7] };

  holder.style.height = `${36 + 18 * lanes.length}px`;
  addLaneBoxes(figure, list, lanes);
  list.scrollTop = list.scrollHeight;
  return new Dygraph(holder, [[0.001, null], [end, null]], {
    ...sharedOptions(view, yAxis, sheet => drawTicks(sheet, lines, lanes)),
    labels: ["time", "lane"],
  });
}

/**
 * The plots shade the step or line under the pointer, and otherwise the step that failed.
 * @param {HTMLElement} section
 */
function drawSection(section) {
  const steps = [...section.querySelectorAll("tr")].filter(row => row.hasAttribute("data-from"));
  const lines = [...section.querySelectorAll("li")].filter(line => line.hasAttribute("data-at"));
  const failed = steps.filter(row => row.matches(".failed")).pop();
  const plots = /** @type {HTMLElement | null} */ (section.querySelector(".plots"));
  if (!plots) return;
  /** @type {Section} */
  const view = { plots, marked: failed, graphs: [] };
  const mark = (/** @type {HTMLElement | undefined} */ row) => {
    view.marked = row;
    view.graphs.forEach(graph => graph.updateOptions({}));
  };
  const groups = groupByUnit(section.querySelectorAll("data"));

  groups.sort((a, b) => Number(Boolean(readBand(b))) - Number(Boolean(readBand(a))));
  view.graphs = groups.map(group => addPlot(view, group));
  if (lines[0]?.parentElement) view.graphs.push(addLanes(view, lines[0].parentElement, lines));
  for (const graph of view.graphs) {
    graph.graphDiv.addEventListener("click", event => showLine(lines, graph.toDataXCoord(event.offsetX)));
  }
  for (const row of [...steps, ...lines]) {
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
