// What the scope has recorded. A report holds each signal's extremes over every tick since the one before.

export const INTERVAL_MS = 10;
export const KEPT_MS = 120000;
export const STATES = ["off", "initialising", "pre-operational", "operational", "stopped"];

/**
 * The index of the first report at or after a time.
 * @param {SignalReport[]} reports
 * @param {number} ms
 */
export function indexAt(reports, ms) {
  let [low, high] = [0, reports.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (reports[middle].t_ms < ms) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * A state is plotted as its place in the list. Other text gives NaN.
 * @param {Value | null | undefined} value
 */
function heightOf(value) {
  if (typeof value === "number") return value;
  return value && STATES.includes(value) ? STATES.indexOf(value) : NaN;
}

/**
 * A signal's least and greatest value in some reports, in the order they were passed.
 * @param {Reading[]} readings
 * @param {number | null} before
 */
function extremes(readings, before) {
  const low = Math.min(...readings.map(({ min }) => heightOf(min)));
  const high = Math.max(...readings.map(({ max }) => heightOf(max)));
  if (!Number.isFinite(low + high)) return [null, null];
  return before !== null && high - before < before - low ? [high, low] : [low, high];
}

/**
 * Rows for a plot: two for each slice of time, so that a pulse is drawn at full height at any zoom.
 * @param {SignalReport[]} reports
 * @param {string[]} signals
 * @param {string} unit readings in another one, from before a change of mode, are left out
 * @param {{from: number, to: number, slices: number}} view
 */
export function envelope(reports, signals, unit, { from, to, slices }) {
  const sliceMs = Math.ceil((to - from) / slices / INTERVAL_MS) * INTERVAL_MS;
  const end = Math.min(indexAt(reports, to) + 1, reports.length);
  /** @type {(number | null)[][]} */
  const rows = [];
  for (let at = Math.max(indexAt(reports, from - sliceMs) - 1, 0); at < end;) {
    const next = indexAt(reports, (Math.floor(reports[at].t_ms / sliceMs) + 1) * sliceMs);
    const slice = reports.slice(at, next);
    const last = rows[rows.length - 1];
    const pairs = signals.map((signal, i) => extremes(
      slice.map(({ values }) => values[signal]).filter(reading => reading && reading.unit === unit),
      last ? last[i + 1] : null));
    const ms = slice[slice.length - 1].t_ms;
    rows.push([ms - sliceMs / 2, ...pairs.map(pair => pair[0])], [ms, ...pairs.map(pair => pair[1])]);
    at = next;
  }
  return rows;
}

/**
 * Text that a spreadsheet would run as a formula gets an apostrophe in front.
 * @param {Value | null | undefined} value
 */
function csvField(value) {
  if (typeof value === "number") return String(value);
  if (!value) return "";
  return `"${value.replace(/^[=+\-@\t\r]/, "'$&").replace(/"/g, '""')}"`;
}

/**
 * Three columns for each signal, and three more for each further unit it has had.
 * @param {SignalReport[]} reports
 * @param {string[]} signals
 */
export function toCsv(reports, signals) {
  const columns = signals.flatMap(signal => {
    const units = new Set(reports.flatMap(({ values }) => values[signal] ? [values[signal].unit] : []));
    return [...units].map(unit => ({ signal, unit }));
  });
  const heading = columns.flatMap(({ signal, unit }) =>
    ["", " min", " max"].map(part => `${signal}${part}${unit ? ` [${unit}]` : ""}`));
  const rows = reports.map(({ t_ms: ms, values }) => [ms / 1000, ...columns.flatMap(({ signal, unit }) => {
    const reading = values[signal];
    return reading && reading.unit === unit ? [reading.value, reading.min, reading.max] : ["", "", ""];
  })]);
  return [["time [s]", ...heading], ...rows].map(row => `${row.map(csvField).join(",")}\r\n`).join("");
}
