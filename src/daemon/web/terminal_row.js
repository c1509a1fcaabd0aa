// One line of a card: a pin, a port or an object, with its control, its value and its tools.
import { icon, iconButton, make, setAttribute, setChildren, setText } from "./dom.js";
import { faultButton, markFaults, targetKind, toggleWire } from "./faults.js";
import { forceButton, markForce } from "./forcing.js";
import { Gauge } from "./gauge.js";
import { bench, faultsOf, nameOf, pathOf, wholeOf, wordFor } from "./inventory.js";
import { axisFigures, dial, showDriveState } from "./motor.js";
import { plotButton } from "./scope.js";

const KEEP_HEIGHT_MS = 15000;

/**
 * What follows the node's or the model's name.
 * @param {Terminal} terminal
 */
export const localName = terminal => pathOf(terminal).replace(/^[^.]+\./, "");

/**
 * The user's word for it, or for the quantity that the pin now shows; else "".
 * @param {Terminal} terminal
 */
function givenName({ signal, path, unit }) {
  if (path) return signal;
  const word = wordFor(signal);
  return bench.wiring.get(bench.paths.get(word) || "")?.unit === unit ? word : "";
}

/** @param {Terminal} terminal */
function label(terminal) {
  const { name, pdo } = terminal;
  const own = localName(terminal);
  const main = givenName(terminal) || (targetKind(terminal) === "object" ? name : own);
  const detail = [main === own ? "" : own, pdo].filter(Boolean).join(" · ");
  return make("span", { class: "name", title: `${pathOf(terminal)}${name === own ? "" : `: ${name}`}` },
    make("span", {}, main), detail && make("small", {}, detail));
}

/**
 * A wired port gets a knob only once it is forced, so that no stray click takes the machine apart.
 * @param {Terminal} terminal
 */
const offersKnob = ({ port, source }) => !(port && source);

/** @param {Terminal} terminal */
export function isInUse(terminal) {
  return [bench.wiring, bench.read, bench.words].some(known => known.has(pathOf(terminal)));
}

export class TerminalRow {
  /** @param {Terminal} terminal */
  constructor(terminal) {
    const { signal, unit, motor } = terminal;
    this.gauge = new Gauge(offersKnob);
    this.dial = unit === "rad" && terminal.role ? dial() : null;
    this.axis = motor && { state: make("span", { class: "state" }), figures: axisFigures(terminal) };
    this.source = make("span", { class: "driven" }, icon("wave"));
    this.wire = iconButton("cut", `Break the wire of ${wordFor(signal)}`, () => toggleWire(wholeOf(terminal)));
    this.force = forceButton(signal);
    this.marks = { force: make("span"), faults: make("span") };
    this.why = make("p", { class: "why" });
    this.longWhy = { length: 0, seenAt: 0 };
    this.element = make("div", { class: `row${motor ? " axis" : ""}`, "data-signal": signal },
      make("div", { class: "lead" }, label(terminal), this.dial?.element || "", this.source),
      this.axis?.state || this.gauge.element, this.makeTools(terminal), this.axis?.figures.element || "",
      make("div", { class: "tags" }, this.marks.force, this.marks.faults), this.why);
  }

  /** @param {Terminal} terminal */
  makeTools(terminal) {
    const { role, motor, unit } = terminal;
    const kind = targetKind(terminal);
    const hasWire = role && role !== "temperature" && unit !== "rad";
    return make("div", { class: "tools" },
      kind && !motor && (!role || role === "output") ? this.force : "", hasWire ? this.wire : "",
      kind ? faultButton(kind, wholeOf(terminal), terminal) : "", plotButton(givenName(terminal) || pathOf(terminal)));
  }

  /** @param {Terminal} terminal */
  show(terminal) {
    const { source, from, forced = false, motor } = terminal;
    const faults = faultsOf(wholeOf(terminal));
    this.gauge.show(terminal);
    this.dial?.show(terminal);
    if (this.axis && motor) {
      showDriveState(this.axis.state, motor);
      this.axis.figures.show({ ...motor, angle: Number(terminal.value) });
    }
    this.element.classList.toggle("faulty", faults.length > 0);
    this.element.classList.toggle("forced", forced);
    this.element.classList.toggle("idle", terminal.valid === false);
    this.element.classList.toggle("is-driven", Boolean(source) && terminal.settable);
    setAttribute(this.source, "title", `Fed by ${from ? from.map(nameOf).join(", ") : source}`);
    setAttribute(this.wire, "aria-pressed", faults.includes("open"));
    setAttribute(this.force, "aria-pressed", forced);
    markForce(this.marks.force, pathOf(terminal), forced);
    markFaults(this.marks.faults, wholeOf(terminal));
    this.explain(terminal.why || "");
  }

  /**
   * The line keeps the greatest height it has lately had, so that the rows below it stay put.
   * @param {string} why
   */
  explain(why) {
    const now = performance.now();
    const { length, seenAt } = this.longWhy;
    setText(this.why, why);
    if (why.length < length && now - seenAt < KEEP_HEIGHT_MS) return;
    this.longWhy = { length: why.length, seenAt: now };
    if (why.length === length) return;
    this.why.style.minHeight = "";
    this.why.style.minHeight = `${this.why.offsetHeight}px`;
  }
}

/** A list of rows, each made when its terminal is first seen. */
export class Rows {
  /** @param {string} classes */
  constructor(classes) {
    this.element = make("div", { class: `rows ${classes}` });
    /** @type {Map<string, TerminalRow>} */
    this.rows = new Map();
  }

  /**
   * @param {Terminal[]} terminals
   * @param {string[]} inError the names of those with an active error
   */
  show(terminals, inError = []) {
    this.rows = new Map(terminals.map(terminal => {
      const key = `${terminal.signal} ${terminal.pdo}`;
      return [key, this.rows.get(key) || new TerminalRow(terminal)];
    }));
    const rows = [...this.rows.values()];
    setChildren(this.element, rows.map(({ element }) => element));
    rows.forEach((row, i) => {
      row.show(terminals[i]);
      row.element.classList.toggle("in-error", inError.includes(terminals[i].name));
    });
  }
}
