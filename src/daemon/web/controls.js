// The knobs and needles of one signal. Each has an element, and shows a new reading on request.
import { button, make, setAttribute, setText } from "./dom.js";
import { change } from "./forcing.js";
import { formatReading, formatShort, handyUnit, roundUp } from "./format.js";
import { bench, pathOf } from "./inventory.js";
import { attempt } from "./notice.js";

/** @typedef {{element: HTMLElement, show: (terminal: Terminal) => void}} Control */

/**
 * What a plain value is wired to knows better than the value how far it should go.
 * @param {Terminal} terminal
 */
function takerOf(terminal) {
  const path = pathOf(terminal);
  if (!terminal.port || terminal.source || terminal.high !== undefined || !bench.read.has(path)) return undefined;
  return [...bench.wiring.values()].find(({ from, source, unit, high }) =>
    from?.includes(path) && source === "from" && unit === terminal.unit && high !== undefined);
}

/**
 * The signal's range. An input's reaches a little further, so that it can be driven into error, and one that is
 * only a guess leaves room beyond the present value.
 * @param {Terminal} terminal
 */
function sliderRange(terminal) {
  const { role, unit, low = 0, high, range = [0, 1] } = takerOf(terminal) || terminal;
  const value = Number(terminal.value) || 0;
  const [, worth] = handyUnit(unit, high || value);
  const past = (/** @type {number} */ size) => roundUp(size / worth) * worth;
  if (high !== undefined) return [low, role === "input" && unit !== "%" && high > 0 ? past(high * 1.01) : high];
  const [least, most] = range.map(Number);
  if (terminal.source && value >= least && value <= most) return [least, most];
  if (value > 0 && value >= most && unit !== "Ohm" && unit !== "%") return [role ? least : 0, past(2 * value)];
  return [value < least ? -past(-2 * value) : least, most];
}

/**
 * Sends values one after another, and skips those that a newer one has overtaken.
 * @param {string} signal
 */
function setter(signal) {
  const state = { busy: false, next: "", set };
  /** @param {string} value */
  async function set(value) {
    state.next = value;
    if (state.busy) return;
    state.busy = true;
    for (let sent; sent !== state.next;) {
      sent = state.next;
      await attempt(change(signal, sent));
    }
    Object.assign(state, { busy: false });
  }
  return state;
}

/**
 * @param {HTMLElement} element
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
function fill(element, value, low, high) {
  const percent = (/** @type {number} */ at) => Math.max(0, Math.min(100, 100 * (at - low) / (high - low) || 0));
  element.style.setProperty("--from", `${percent(Math.min(value, 0)).toFixed(1)}%`);
  element.style.setProperty("--to", `${percent(Math.max(value, 0)).toFixed(1)}%`);
}

/**
 * @param {Terminal} first
 * @returns {Control}
 */
export function slider(first) {
  const { signal, unit } = first;
  const [low, high] = sliderRange(first);
  const [, worth] = handyUnit(unit, Math.max(high, -low));
  // It counts in the handy unit, where both ends and zero lie on its steps.
  const position = (/** @type {number} */ value) => (value / worth).toPrecision(12);
  const step = 10 ** Math.floor(Math.log10((high - low) / worth / 100) + 1e-9);
  const [min, max] = [low, high].map(end => (Math.round(end / worth / step) * step).toPrecision(12));
  const range = `${formatShort(low, unit, high)} to ${formatShort(high, unit)}`;
  const element = make("input",
    { type: "range", min, max, step: step.toPrecision(1), "aria-label": signal, title: range });
  const sender = setter(signal);
  let held = false;

  element.addEventListener("pointerdown", () => { held = true; });
  for (const end of ["pointerup", "pointercancel", "blur"]) element.addEventListener(end, () => { held = false; });
  element.addEventListener("input", () => {
    fill(element, element.valueAsNumber * worth, low, high);
    sender.set(formatShort(element.valueAsNumber * worth, unit));
  });
  return {
    element,
    show(terminal) {
      setAttribute(element, "aria-valuetext", formatReading(terminal));
      if (held || sender.busy) return;
      element.value = position(Number(terminal.value));
      fill(element, element.valueAsNumber * worth, low, high);
    },
  };
}

/**
 * @param {Terminal} first
 * @returns {Control}
 */
export function levelSwitch({ signal, role }) {
  const levels = role === "input"
    ? [["off", "Connect to ground"], ["open", "Connect to nothing"], ["on", "Connect to the supply"]]
    : [["off", "Off"], ["on", "On"]];
  const buttons = levels.map(([value, title]) => button(value, { title, value }, () => attempt(change(signal, value))));
  return {
    element: make("div", { class: "segments", role: "group", "aria-label": signal }, ...buttons),
    show: ({ level, value }) =>
      buttons.forEach(each => setAttribute(each, "aria-pressed", each.value === (level || (value ? "on" : "off")))),
  };
}

/**
 * Its scale grows to hold the largest value it has seen.
 * @param {Terminal} first
 * @returns {Control}
 */
export function bar(first) {
  const element = make("div", { class: "bar", role: "meter", "aria-label": first.signal });
  let [low, high] = first.high === undefined ? (first.range || [0, 0]).map(Number) : [first.low || 0, first.high];
  return {
    element,
    show(terminal) {
      const value = Number(terminal.value);
      if (value > Math.max(high * 1.05, 0)) high = roundUp(value);
      if (value < Math.min(low * 1.05, 0)) low = Math.min(-roundUp(-value), first.role ? 0 : -high);
      fill(element, value, low, high);
      setAttribute(element, "aria-valuemin", `${low}`);
      setAttribute(element, "aria-valuemax", `${high}`);
      setAttribute(element, "aria-valuenow", `${value}`);
      setAttribute(element, "aria-valuetext", formatReading(terminal));
    },
  };
}

export function readout() {
  const element = make("span", { class: "value" });
  return { element, show: (/** @type {Reading} */ reading) => setText(element, formatReading(reading)) };
}

/**
 * A value that can be typed over: Enter sends it, and Escape or leaving the box gives it up.
 * @param {string} signal
 */
export function valueBox(signal) {
  const element = make("input", { class: "value", "aria-label": `Value of ${signal}`, spellcheck: "false" });
  let live = "";
  let typing = false;

  function giveUp() {
    typing = false;
    element.value = live;
    element.removeAttribute("aria-invalid");
  }
  async function send() {
    if (await attempt(change(signal, element.value))) giveUp();
    else element.setAttribute("aria-invalid", "true");
  }
  element.addEventListener("focus", () => element.setSelectionRange(0, live.replace(/^([-\d.]+) \S+$/, "$1").length));
  element.addEventListener("input", () => { typing = true; });
  element.addEventListener("blur", giveUp);
  element.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") send();
    if (key === "Escape") giveUp();
  });
  return {
    element,
    /** @param {Reading} reading */
    show(reading) {
      const selecting = document.activeElement === element && element.selectionStart !== element.selectionEnd;
      live = formatReading(reading);
      if (!typing && !selecting && element.value !== live) element.value = live;
    },
  };
}
