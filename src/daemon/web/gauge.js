// The control and the value of one signal. They are made anew when it becomes another kind of thing.
import { bar, levelSwitch, readout, slider, valueBox } from "./controls.js";
import { make } from "./dom.js";

/**
 * What decides the control. A pin's mode can change it, and so can a force.
 * @param {Terminal} terminal
 * @param {boolean} knob
 */
function shapeOf({ digital, unit, low, high }, knob) {
  return JSON.stringify([digital, unit, low, high, knob]);
}

/**
 * An object is a raw number, whose type says little about how far it goes.
 * @param {Terminal} terminal
 * @param {boolean} knob
 * @returns {import("./controls.js").Control}
 */
function controlFor(terminal, knob) {
  const { role, port, quantity, unit, digital } = terminal;
  if (!(role || port) || (quantity && !unit)) return { element: make("span", { class: "blank" }), show() {} };
  if (!knob) return bar(terminal);
  return digital ? levelSwitch(terminal) : slider(terminal);
}

export class Gauge {
  /** @param {(terminal: Terminal) => boolean} offersKnob when it is not forced */
  constructor(offersKnob) {
    this.offersKnob = offersKnob;
    this.shape = "";
    /** @type {import("./controls.js").Control[]} */
    this.parts = [];
    this.element = make("div", { class: "reading" });
  }

  /** @param {Terminal} terminal */
  show(terminal) {
    const knob = Boolean(terminal.forced) || (terminal.settable && this.offersKnob(terminal));
    if (shapeOf(terminal, knob) !== this.shape) {
      this.shape = shapeOf(terminal, knob);
      this.parts = [controlFor(terminal, knob), knob ? valueBox(terminal.signal) : readout()];
      this.element.replaceChildren(...this.parts.map(({ element }) => element));
    }
    this.parts.forEach(part => part.show(terminal));
  }
}
