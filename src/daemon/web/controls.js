// The knobs and needles of one pin or port. Each has an element, and shows a new reading on request.
import { call } from "./client.js";
import { button, make, setAttribute, setText } from "./dom.js";
import { formatReading, formatShort, handyUnit, roundUp } from "./format.js";
import { attempt } from "./notice.js";

/** @typedef {{element: HTMLElement, show: (terminal: Terminal) => void}} Control */

/** @type {Record<string, number[]>} For a pin whose settings give no range. */
const USUAL_RANGES = { V: [0, 10], A: [0, 0.025], Ohm: [0, 1e4], Hz: [0, 1000], "%": [0, 100], degC: [-40, 140] };
const SUPPLY_RANGE = [0, 40];
/** @type {Record<string, number[]>} The same for a model's port, which carries power and not a signal. */
const PORT_RANGES = {
  ...USUAL_RANGES, V: SUPPLY_RANGE, A: [0, 2.5], "m3/s": [-100 / 6e4, 100 / 6e4], Pa: [0, 400e5], N: [-1e5, 1e5],
};

/**
 * A port's value can be of any size, so it gets the usual range only if that holds it.
 * @param {Terminal} terminal
 */
function guessRange({ role, unit, value }) {
  const usual = (role ? USUAL_RANGES : PORT_RANGES)[unit];
  const number = Number(value);
  if (usual && (role || (number >= usual[0] && number <= usual[1]))) return usual;
  const [, worth] = handyUnit(unit, number);
  const reach = roundUp(Math.abs(number) * 2 / worth || 100) * worth;
  return [number < 0 ? -reach : 0, reach];
}

/**
 * An input's slider reaches a little past its range, so that it can be driven into error.
 * @param {Terminal} terminal
 */
function sliderRange(terminal) {
  const { role, unit, low = 0, high } = terminal;
  if (role === "supply") return SUPPLY_RANGE;
  if (high === undefined || unit === "%") return guessRange(terminal);
  const [, worth] = handyUnit(unit, high);
  return [low, role ? roundUp(high * 1.01 / worth) * worth : high];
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
      await attempt(call("set", { signal, value: sent }));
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
  const [, worth] = handyUnit(unit, high);
  // It counts in the handy unit, where both ends and zero lie on its steps.
  const position = (/** @type {number} */ value) => (value / worth).toPrecision(12);
  const step = position(10 ** Math.floor(Math.log10((high - low) / worth / 100)) * worth);
  const range = `${formatShort(low, unit, high)} to ${formatShort(high, unit)}`;
  const element = make("input",
    { type: "range", min: position(low), max: position(high), step, "aria-label": signal, title: range });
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
export function threeWaySwitch({ signal }) {
  const levels = [["off", "Connect to ground"], ["open", "Connect to nothing"], ["on", "Connect to the supply"]];
  const buttons = levels.map(([value, title]) =>
    button(value, { title, value }, () => attempt(call("set", { signal, value }))));
  return {
    element: make("div", { class: "segments", role: "group", "aria-label": signal }, ...buttons),
    show: ({ level }) => buttons.forEach(each => setAttribute(each, "aria-pressed", each.value === level)),
  };
}

/**
 * Its scale grows to hold the largest value it has seen.
 * @param {Terminal} first
 * @returns {Control}
 */
export function bar(first) {
  const element = make("div", { class: "bar", role: "meter", "aria-label": first.signal });
  let { low = 0, high = first.unit === "%" ? 100 : 0 } = first;
  return {
    element,
    show(terminal) {
      const value = Number(terminal.value);
      if (value > high * 1.05) high = roundUp(value);
      if (value < low * 1.05) low = Math.min(-roundUp(-value), first.role ? 0 : -high);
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
    if (await attempt(call("set", { signal, value: element.value }))) giveUp();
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
