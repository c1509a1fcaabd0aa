// One box of the machine's diagram, with the live values of its main signals.
import { button, icon, make, setAttribute, setList, setText } from "./dom.js";
import { formatReading } from "./format.js";
import { Gauge } from "./gauge.js";
import { bench, faultsOf, ownerOf, pathOf, wholeOf } from "./inventory.js";
import { dial, showDriveState } from "./motor.js";
import { localName } from "./terminal_row.js";

/** @typedef {{element: HTMLElement, show: (terminal: Terminal) => void}} Line */

const LONGEST_BRIEF_NAME = 10; // that has room beside its value

/**
 * What follows another signal is shown, and not offered for turning.
 * @param {Terminal} terminal
 */
const offersKnob = ({ from, port }) => !from && port !== "state";

/**
 * @param {Node | string} heading
 * @returns {Line}
 */
function gaugeLine(heading) {
  const gauge = new Gauge(offersKnob);
  return { element: make("div", { class: "entry" }, heading, gauge.element), show: each => gauge.show(each) };
}

/** @returns {Line} */
function axisLine() {
  const needle = dial();
  const state = make("span", { class: "state" });
  const position = make("span", { class: "value" });
  return {
    element: make("div", { class: "shaft" }, state, needle.element, make("span", { class: "label" }, "position"),
      position),
    show(terminal) {
      if (!terminal.motor) return;
      needle.show(terminal);
      showDriveState(state, terminal.motor);
      setText(position, formatReading({ value: Math.round(terminal.motor.position), unit: "" }));
    },
  };
}

/**
 * Whether it, or anything of its own, is forced or has a fault on.
 * @param {import("./graph.js").Part} part
 */
export function marksOf({ kind, name, terminals }) {
  const isOwn = (/** @type {string} */ path) =>
    kind === "signal" ? path === wholeOf(terminals[0]) : ownerOf(path) === name;
  return { forced: [...bench.forces].some(isOwn), faulty: [...bench.faults.keys()].some(isOwn) };
}

export class Box {
  /**
   * @param {import("./graph.js").Part} part
   * @param {() => void} choose
   */
  constructor(part, choose) {
    const { kind, name, about, shown, terminals, feeds } = part;
    const isSingle = kind !== "node" && terminals.length === 1 && shown.length === 1;
    const isBrief = isSingle && name.length <= LONGEST_BRIEF_NAME && !shown[0].motor;
    this.part = part;
    this.marks = make("span", { class: "marks" });
    this.title = button(make("b", {}, name), { class: "title", title: `${name}: ${about}` }, () => {});
    this.about = make("span", { class: kind === "node" ? "state" : "about" }, isSingle ? "" : about);
    this.lines = shown.map(terminal => {
      const own = localName(terminal);
      const line = terminal.motor ? axisLine()
        : gaugeLine(isBrief ? this.title : make("span", { class: "label", title: own }, own));
      line.element.dataset.path = pathOf(terminal);
      line.show(terminal);
      return line;
    });
    this.element = make("div", { class: `box ${kind}-box`, role: "group", "aria-label": name, "data-box": name },
      isBrief ? "" : make("header", {}, this.title, this.about), ...this.lines.map(({ element }) => element),
      feeds ? make("p", { class: "label" }, `feeds ${feeds} parts`) : "", this.marks);
    this.element.addEventListener("click", ({ target }) => {
      if (target instanceof Element && !target.closest("input, .segments")) choose();
    });
  }

  /** @param {Map<string, Terminal>} live by path */
  show(live) {
    this.part.shown.forEach((first, i) => {
      const terminal = live.get(pathOf(first));
      if (!terminal) return;
      const { element } = this.lines[i];
      this.lines[i].show(terminal);
      element.classList.toggle("forced", Boolean(terminal.forced));
      element.classList.toggle("faulty", faultsOf(wholeOf(terminal)).length > 0);
    });
  }

  /** @param {NodeSummary | undefined} summary of a node */
  mark(summary) {
    const { forced, faulty } = marksOf(this.part);
    const marks = [
      ...summary?.errors ? [["alert", "has an active error"]] : [],
      ...forced ? [["force", "forced"]] : [],
      ...faulty ? [["fault", "has a fault on"]] : [],
    ];
    this.element.classList.toggle("forced", forced);
    this.element.classList.toggle("faulty", faulty);
    setList(this.marks, marks, ([name, words]) =>
      make("span", { class: name, role: "img", title: words, "aria-label": words }, icon(name)));
    if (!summary) return;
    setAttribute(this.about, "data-state", summary.state);
    setText(this.about, summary.state.replace("pre-operational", "pre-op"));
  }
}
