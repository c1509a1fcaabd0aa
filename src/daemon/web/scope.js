// The scope: which signals it records, and which stretch of time it shows.
import { Offline, call, ignore, subscription } from "./client.js";
import { find, iconButton, make, setAttribute, setChildren, setList, setText } from "./dom.js";
import { formatShort } from "./format.js";
import { firstSignals } from "./first_signals.js";
import { bench, describe, inventory, nameOf, pathOf } from "./inventory.js";
import { Lane, timeTicks } from "./lane.js";
import { remembered, showInstrument } from "./layout.js";
import { attempt } from "./notice.js";
import { INTERVAL_MS, KEPT_MS, STATES, indexAt, toCsv } from "./recording.js";

const COLOURS = ["#2f86eb", "#e8830c", "#14a37f", "#b560e0", "#e0527d", "#0fa9c7", "#a39a10", "#8a94a3",
  "#6b6ff2", "#c2622d", "#62ad2f", "#d451c0"];
const SPANS_MS = [100, 200, 500, 1000, 2000, 5000, 10000, 20000, 60000, KEPT_MS];
const USUAL_SPAN_MS = 10000;
const FRAME_MS = 50;

const laneList = find("lanes", HTMLElement);
const timeAxis = find("time-axis", HTMLElement);
const picker = find("scope-signal", HTMLInputElement);
const pause = find("scope-pause", HTMLButtonElement);

/** @type {import("./lane.js").Channel[]} */
let channels = [];
/** @type {Lane[]} */
let lanes = [];
let arrangement = "";
/** @type {SignalReport[]} */
let reports = [];
/** @type {{reports: SignalReport[], to: number} | null} What a pause holds still. Recording goes on. */
let frozen = null;
/** @type {number | null} */
let pointed = null;
let spanMs = USUAL_SPAN_MS;
let stale = true;

const signals = () => channels.map(({ signal }) => signal);
const endOf = (/** @type {SignalReport[]} */ list) => list.length > 0 ? list[list.length - 1].t_ms : 0;

const record = subscription((/** @type {SignalReport} */ report) => {
  if (report.t_ms < endOf(reports)) reports = [];
  reports.push(report);
  if (report.t_ms - reports[0].t_ms > KEPT_MS * 1.05) reports = reports.slice(indexAt(reports, report.t_ms - KEPT_MS));
  stale = stale || !frozen;
});

/**
 * Makes a button put a signal on the scope and take it off. It has the signal's colour meanwhile.
 * @param {HTMLButtonElement} element
 * @param {string} path
 */
export function offerPlot(element, path) {
  const signal = nameOf(path);
  element.addEventListener("click", () => attempt(signals().includes(signal) ? remove(signal) : add(signal)));
  element.classList.add("plot");
  element.value = signal;
  markButton(element);
  return element;
}

/** @param {string} path */
export function plotButton(path) {
  return offerPlot(iconButton("plot", `Plot ${nameOf(path)}`, ignore), path);
}

/** @param {Element} element */
function markButton(element) {
  if (!(element instanceof HTMLButtonElement)) return;
  const channel = channels.find(({ signal }) => signal === element.value);
  setAttribute(element, "aria-pressed", Boolean(channel));
  element.style.color = channel ? channel.colour : "";
}

function applyChannels() {
  document.querySelectorAll("button.plot").forEach(markButton);
  find("scope", HTMLElement).classList.toggle("unused", channels.length === 0);
  if (channels.length === 0) arrangeLanes(undefined);
  stale = true;
  return record(channels.length > 0 ? { signals: signals(), interval: `${INTERVAL_MS} ms`, unchanged: true } : null);
}

/** @param {string} signal */
function addChannel(signal) {
  const colour = COLOURS.find(each => !channels.some(channel => channel.colour === each));
  if (!colour) throw new Error(`The scope shows at most ${COLOURS.length} signals.`);
  if (!signals().includes(signal)) channels.push({ signal, colour });
}

/** @param {string} signal */
async function add(signal) {
  addChannel(nameOf(pathOf((await describe([signal]))[0])));
  remembered("scope", signals().join("\n"));
  showInstrument("scope");
  await applyChannels();
}

/** @param {string} signal */
function remove(signal) {
  channels = channels.filter(channel => channel.signal !== signal);
  remembered("scope", signals().join("\n"));
  return applyChannels();
}

// A new bench gets the signals that were last picked, as far as it has them, or else some of its own.
async function restore() {
  const wanted = [...new Set([...signals(), ...remembered("scope").split("\n").filter(Boolean)])];
  const found = await Promise.all(wanted.map(signal =>
    describe([signal]).then(([terminal]) => [nameOf(pathOf(terminal))],
      error => error instanceof Offline ? [signal] : [])));
  const chosen = found.flat().length > 0 ? found.flat() : await firstSignals();
  channels = [];
  chosen.slice(0, COLOURS.length).forEach(addChannel);
  await applyChannels();
}

/**
 * @param {number} span
 * @param {number | null} to null follows the present
 */
function look(span, to) {
  const held = frozen ? frozen.reports : reports.slice();
  const start = held.length > 0 ? held[0].t_ms : 0;
  spanMs = Math.min(Math.max(span, SPANS_MS[0]), KEPT_MS);
  frozen = to === null ? null : { reports: held, to: Math.min(Math.max(to, start + spanMs), endOf(held)) };
  setAttribute(pause, "aria-pressed", Boolean(frozen));
  setText(find("scope-span", HTMLElement), formatShort(Number((spanMs / 1000).toPrecision(3)), "s"));
  stale = true;
}

const shownEnd = () => frozen ? frozen.to : endOf(reports);

/** @param {number} span */
function zoom(span) {
  look(span, frozen && frozen.to + (span - spanMs) / 2);
}

/** @type {import("./lane.js").Actions} */
const actions = {
  remove: signal => attempt(remove(signal)),
  zoom: (from, to) => look(to - from, to),
  point(ms) {
    stale = stale || pointed !== ms;
    pointed = ms;
  },
};

/**
 * Physical values share a lane by unit. Raw numbers have no common scale, so each has its own.
 * @param {SignalReport | undefined} report
 */
function arrangeLanes(report) {
  /** @type {Map<string, ConstructorParameters<typeof Lane>[1]>} */
  const groups = new Map();
  for (const channel of channels) {
    const { unit, value } = report?.values[channel.signal] ||
      bench.wiring.get(bench.paths.get(channel.signal) || channel.signal) || { unit: "", value: 0 };
    const isState = STATES.includes(String(value));
    const key = isState ? "states" : unit || channel.signal;
    const group = groups.get(key) || { unit, isState, channels: [] };
    groups.set(key, { ...group, channels: [...group.channels, channel] });
  }
  if (JSON.stringify([...groups]) === arrangement) return;
  arrangement = JSON.stringify([...groups]);
  lanes.forEach(({ graph }) => graph.destroy());
  laneList.replaceChildren();
  lanes = [...groups.values()].map(group => new Lane(laneList, group, actions, groups.has("states")));
}

/**
 * All lanes share one time axis, which stays in view while they scroll.
 * @param {number} from
 * @param {number} to
 */
function drawTimeAxis(from, to) {
  if (lanes.length === 0) return;
  const { graph, plot } = lanes[0];
  const inset = plot.getBoundingClientRect().left - timeAxis.getBoundingClientRect().left;
  setChildren(timeAxis, timeTicks(from, to, plot.clientWidth).map(({ v, label }, i) => {
    const tick = timeAxis.querySelectorAll("span")[i] || make("span");
    setText(tick, label);
    tick.style.left = `${inset + graph.toDomXCoord(v)}px`;
    return tick;
  }));
}

function draw() {
  if (!stale || document.hidden || !laneList.offsetParent) return;
  const shown = frozen ? frozen.reports : reports;
  const to = shownEnd();
  stale = false;
  arrangeLanes(shown[shown.length - 1]);
  lanes.forEach(lane => lane.draw({ reports: shown, from: to - spanMs, to, pointed }));
  drawTimeAxis(to - spanMs, to);
}

// A slow machine gets fewer frames, so that the page still answers.
function keepDrawing() {
  const began = performance.now();
  requestAnimationFrame(() => {
    const took = performance.now() - began;
    setTimeout(keepDrawing, Math.min(Math.max(FRAME_MS - took, 2 * took), 10 * FRAME_MS));
  });
  draw();
}

function save() {
  const link = document.createElement("a");
  const text = toCsv(frozen ? frozen.reports : reports, signals());
  link.href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
  link.download = "cohil-scope.csv";
  link.click();
  URL.revokeObjectURL(link.href);
}

// Offers the names, nodes and models at first, and the pins or ports of one once its name is typed.
async function suggest() {
  const owner = picker.value.split(".")[0];
  const isNode = bench.nodes.some(({ node }) => node === owner);
  let names = [...bench.paths.keys(),
    ...bench.nodes.map(({ node }) => `${node}.`), ...bench.models.map(({ model }) => `${model}.`)];
  if (names.includes(`${owner}.`) && picker.value.includes(".")) {
    const { pins, ports, mapped } = await call("describe", isNode ? { node: owner } : { model: owner });
    names = [...new Set((isNode ? [...pins, ...mapped] : ports).map(pathOf)), ...isNode ? [`${owner}.state`] : []];
  }
  setList(find("scope-names", HTMLElement), names, name => new Option(name));
}

/** @type {Record<string, () => unknown>} */
const BUTTONS = {
  "scope-pause": () => look(spanMs, frozen ? null : shownEnd()),
  "scope-in": () => zoom(SPANS_MS.filter(span => span < spanMs).pop() || spanMs),
  "scope-out": () => zoom(SPANS_MS.find(span => span > spanMs) || spanMs),
  "scope-earlier": () => look(spanMs, shownEnd() - spanMs / 2),
  "scope-later": () => frozen && look(spanMs, shownEnd() + spanMs / 2),
  "scope-save": save,
};

Object.entries(BUTTONS).forEach(([id, action]) => find(id, HTMLElement).addEventListener("click", action));
for (const type of ["focus", "input"]) picker.addEventListener(type, () => suggest().catch(ignore));
picker.addEventListener("keydown", async ({ key }) => {
  if (key === "Enter" && await attempt(add(picker.value.trim()))) picker.select();
});
laneList.addEventListener("mousedown", ({ target }) => target instanceof HTMLCanvasElement && look(spanMs, shownEnd()));
laneList.addEventListener("dblclick", () => look(USUAL_SPAN_MS, null));
new ResizeObserver(() => { stale = true; }).observe(laneList);
inventory.addEventListener("replaced", () => restore().catch(ignore));
keepDrawing();
look(spanMs, null);
