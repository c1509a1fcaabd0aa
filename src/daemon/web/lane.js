// One plot of the scope, for the signals that share a unit.
import { iconButton, make, setText } from "./dom.js";
import { formatReading, formatShort, handyUnit } from "./format.js";
import { STATES, envelope, indexAt } from "./recording.js";

/**
 * @typedef {{signal: string, colour: string}} Channel
 * @typedef {{remove: (signal: string) => void, zoom: (from: number, to: number) => void,
 *            point: (ms: number | null) => void}} Actions
 * @typedef {{reports: SignalReport[], from: number, to: number, pointed: number | null}} View
 */

const LABEL_HEIGHT = 14;
const TIME_STEPS_MS = [1, 2, 5].flatMap(step => [1, 10, 100, 1000, 10000].map(decade => step * decade))
  .sort((a, b) => a - b);

// The library's legend writes style attributes, which the content policy refuses. A lane has its own.
Dygraph.PLUGINS = [Dygraph.Plugins.Axes, Dygraph.Plugins.Grid];

/**
 * @param {number} from
 * @param {number} to
 * @param {number} pixels
 */
export function timeTicks(from, to, pixels) {
  const step = TIME_STEPS_MS.find(each => each >= (to - from) * 85 / pixels) || 60000;
  const first = Math.ceil(Math.max(from, 0) / step);
  return Array.from({ length: Math.max(Math.floor(to / step) - first + 1, 0) },
    (_, i) => ({ v: (first + i) * step, label: `${(first + i) * step / 1000} s` }));
}

/**
 * Includes zero, and is never empty. Rounding keeps it from changing with every report.
 * @param {(number | null)[][]} rows
 * @param {number} worth of the unit that labels are in
 */
function valueTicks(rows, worth) {
  const values = rows.flatMap(row => row.slice(1)).map(value => (value || 0) / worth);
  const low = values.reduce((a, b) => Math.min(a, b), 0);
  const high = Math.max(values.reduce((a, b) => Math.max(a, b), 0), low + 1e-3, low === 0 ? 1 : 0);
  const decade = 10 ** Math.floor(Math.log10((high - low) / 3));
  const step = ([1, 2, 2.5, 5].find(each => each * decade * 3.001 >= high - low) || 10) * decade;
  const first = Math.floor(low / step + 0.01);
  return Array.from({ length: Math.ceil(high / step - 0.01) - first + 1 }, (_, i) => (first + i) * step * worth);
}

export class Lane {
  /**
   * @param {HTMLElement} parent
   * @param {{unit: string, isState: boolean, channels: Channel[]}} group
   * @param {Actions} actions
   * @param {boolean} wideLabels
   */
  constructor(parent, { unit, isState, channels }, actions, wideLabels) {
    this.unit = unit;
    this.isState = isState;
    this.signals = channels.map(({ signal }) => signal);
    this.values = channels.map(() => make("b"));
    this.plot = make("div");
    const legend = channels.map(({ signal, colour }, i) => {
      const entry = make("span", { class: "channel", "data-channel": signal }, signal, this.values[i],
        iconButton("close", `Remove ${signal} from the scope`, () => actions.remove(signal)));
      entry.style.setProperty("--series", colour);
      return entry;
    });
    const frame = make("div", { class: "plot" }, this.plot);
    parent.append(make("figure", { class: "lane" }, make("figcaption", {}, ...legend), frame));
    this.size = "";
    this.graph = new Dygraph(this.plot, [[0, ...channels.map(() => null)]], {
      labels: ["time", ...channels.keys()].map(String),
      colors: channels.map(({ colour }) => colour),
      strokeWidth: 1.5, highlightCircleSize: 0, rightGap: 14, yRangePad: 7, axisLabelFontSize: 11,
      gridLineColor: "#8a94a3", gridLineWidth: 0.25, axisLineColor: "#8a94a3", axisLineWidth: 0.25,
      axes: {
        x: { drawAxis: false, ticker: (/** @type {number} */ from, /** @type {number} */ to) =>
          timeTicks(from, to, this.plot.clientWidth) },
        y: { axisLabelWidth: wideLabels ? 88 : 66 },
      },
      zoomCallback: actions.zoom,
      highlightCallback: (event, ms) => actions.point(ms),
      unhighlightCallback: () => actions.point(null),
    });
    this.plot.querySelectorAll(".dygraph-roller").forEach(unused => unused.remove());
  }

  /** @param {(number | null)[][]} rows */
  ticksFor(rows) {
    if (this.isState) return STATES.map((label, v) => ({ v, label }));
    const heights = valueTicks(rows, handyUnit(this.unit, 0)[1]);
    const size = Math.max(...heights.map(Math.abs));
    return heights.map(v => ({ v, label: formatShort(v, this.unit, size) }));
  }

  /** @param {View} view */
  draw({ reports, from, to, pointed }) {
    const { clientWidth: width, clientHeight: height } = this.plot;
    if (width === 0) return;
    if (this.size !== `${width} ${height}`) this.graph.resize();
    this.size = `${width} ${height}`;

    const rows = envelope(reports, this.signals, this.unit, { from, to, slices: width });
    const ticks = this.ticksFor(rows);
    const crowded = height < ticks.length * LABEL_HEIGHT;
    const labelled = ticks.filter((_, i) => !crowded || i === 0 || i === ticks.length - 1);
    this.graph.updateOptions({
      file: rows.length > 0 ? rows : [[to, ...this.signals.map(() => null)]],
      dateWindow: [from, to],
      axes: { y: { ticker: () => labelled, valueRange: [ticks[0].v, ticks[ticks.length - 1].v] } },
    });
    this.showValues(reports[Math.min(indexAt(reports, pointed === null ? to : pointed), reports.length - 1)]);
  }

  /** @param {SignalReport | undefined} report */
  showValues(report) {
    this.signals.forEach((signal, i) =>
      setText(this.values[i], report && report.values[signal] ? formatReading(report.values[signal]) : "–"));
  }
}
