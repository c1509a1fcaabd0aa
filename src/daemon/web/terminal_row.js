// One line of a card: a pin or a port, with its control, its value and its tools.
import { bar, readout, slider, threeWaySwitch, valueBox } from "./controls.js";
import { icon, iconButton, make, setAttribute, setText } from "./dom.js";
import { faultButton, markFaults, toggleWire } from "./faults.js";
import { faultsOf } from "./inventory.js";
import { plotButton } from "./scope.js";

const KEEP_HEIGHT_MS = 15000;

/**
 * What decides the control. When it changes, as with a pin's mode, the control is made anew.
 * @param {Terminal} terminal
 */
function shapeOf({ digital, unit, low, high }) {
  return JSON.stringify([digital, unit, low, high]);
}

/**
 * A port that is wired to another signal gets no knob, since setting it would take the machine apart.
 * @param {Terminal} terminal
 */
function hasKnob({ settable, role, driven }) {
  return settable && Boolean(role || !driven);
}

/** @param {Terminal} terminal */
function controlFor(terminal) {
  if (!hasKnob(terminal)) return bar(terminal);
  return terminal.digital ? threeWaySwitch(terminal) : slider(terminal);
}

export class TerminalRow {
  /** @param {Terminal} terminal */
  constructor(terminal) {
    const { signal, name, role } = terminal;
    const driven = make("span", { class: "driven", title: "A source drives it, until you set it" }, icon("wave"));
    this.shape = shapeOf(terminal);
    this.control = controlFor(terminal);
    this.value = hasKnob(terminal) ? valueBox(signal) : readout();
    this.wire = iconButton("cut", `Break the wire of ${signal}`, () => toggleWire(signal));
    this.tags = make("div", { class: "tags" });
    this.why = make("p", { class: "why" });
    this.longWhy = { length: 0, seenAt: 0 };

    const tools = make("div", { class: "tools" }, plotButton(signal));
    if (role && role !== "temperature") tools.append(this.wire);
    if (role) tools.append(faultButton("pin", signal));
    this.element = make("div", { class: "row", "data-signal": signal },
      make("span", { class: "name", title: signal }, make("span", {}, name), driven),
      this.control.element, this.value.element, tools, this.tags, this.why);
  }

  /** @param {Terminal} terminal */
  show(terminal) {
    if (shapeOf(terminal) !== this.shape) {
      const old = this.control.element;
      this.shape = shapeOf(terminal);
      this.control = controlFor(terminal);
      old.replaceWith(this.control.element);
    }
    const faults = faultsOf(terminal.signal);
    this.control.show(terminal);
    this.value.show(terminal);
    this.element.classList.toggle("faulty", faults.length > 0);
    this.element.classList.toggle("is-driven", hasKnob(terminal) && Boolean(terminal.driven));
    setAttribute(this.wire, "aria-pressed", faults.includes("open"));
    markFaults(this.tags, terminal.signal);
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

/** The rows of a card, each made when its terminal is first seen. */
export class Rows {
  /** @param {(terminal: Terminal) => HTMLElement} parentOf */
  constructor(parentOf) {
    this.parentOf = parentOf;
    /** @type {Map<string, TerminalRow>} */
    this.rows = new Map();
  }

  /**
   * @param {Terminal[]} terminals
   * @param {string[]} inError the names of those with an active error
   */
  show(terminals, inError = []) {
    for (const terminal of terminals) {
      const row = this.rows.get(terminal.signal) || new TerminalRow(terminal);
      if (!this.rows.has(terminal.signal)) this.parentOf(terminal).append(row.element);
      this.rows.set(terminal.signal, row);
      row.show(terminal);
      row.element.classList.toggle("in-error", inError.includes(terminal.name));
    }
  }
}
