// One entry of the dictionary, as a row of its table.
import { readout, valueBox } from "./controls.js";
import { iconButton, make, setAttribute } from "./dom.js";
import { faultButton, markFaults } from "./faults.js";
import { change, forceButton, markForce } from "./forcing.js";
import { hex } from "./format.js";
import { bench, nameOf } from "./inventory.js";
import { attempt } from "./notice.js";
import { plotButton } from "./scope.js";

/**
 * The standard's own 32-bit objects are identifiers, mappings and signatures, so they are in hexadecimal.
 * @param {Entry} entry
 * @param {Value | null} value
 */
function formatValue({ object, type, unit }, value) {
  if (value === null) return "too long to show";
  return type === "u32" && object < "2000" && !unit ? `0x${hex(Number(value), 8)}` : String(value);
}

/**
 * A menu, for an entry whose values all have names.
 * @param {string} signal
 * @param {NonNullable<Entry["allowed"]>} choices
 */
function menu(signal, choices) {
  const element = make("select", { class: "value", "aria-label": `Value of ${signal}` },
    ...choices.map(({ min, label }) => new Option(`${min}: ${label}`, String(min))));
  let shown = "";
  element.addEventListener("change", async () => {
    if (!await attempt(change(signal, element.value))) element.value = shown;
  });
  return {
    element,
    /** @param {Reading} reading */
    show({ value }) {
      if (String(value) === shown) return;
      shown = String(value);
      if (![...element.options].some(option => option.value === shown)) element.add(new Option(shown));
      element.value = shown;
    },
  };
}

/**
 * @param {string} signal
 * @param {Entry} entry
 */
function editorFor(signal, { computed, access, allowed }) {
  if (computed || access === "const") return readout();
  const named = allowed && allowed.every(({ min, max, label }) => label && min === max);
  return named ? menu(signal, allowed) : valueBox(signal);
}

export class EntryRow {
  /**
   * @param {string} node
   * @param {Entry} entry
   */
  constructor(node, entry) {
    const { object, name, parent, type, access, unit = "", allowed = [] } = entry;
    const signal = `${node}.${object}`;
    const limits = allowed.map(({ min, max }) => min === max ? min : `${min} to ${max}`).join(", ");
    const restore = iconButton("undo", `Set ${signal} to its default`,
      () => attempt(change(signal, entry.default)));
    const usual = entry.computed ? "" : formatValue(entry, entry.default);
    this.entry = entry;
    this.signal = signal;
    this.limits = limits;
    this.forced = false;
    this.editor = this.makeEditor();
    this.force = forceButton(signal);
    this.marks = { force: make("span"), faults: make("span") };
    const isNumber = typeof entry.default === "number";
    const tools = isNumber ? [this.force, faultButton("object", signal), plotButton(signal)] : [];
    this.element = make("tr", { "data-object": object },
      make("th", { scope: "row" }, object),
      make("td", {}, nameOf(signal) === signal ? "" : make("b", { class: "given" }, nameOf(signal)),
        parent && !name.includes(parent) ? make("span", { class: "label" }, `${parent}: `) : "", name,
        make("div", { class: "tags" }, this.marks.force, this.marks.faults)),
      make("td", { class: "label" }, `${type} ${access}`),
      make("td", {}, this.editor.element),
      make("td", { class: "label", title: unit }, unit),
      make("td", { class: "default", title: usual }, usual),
      make("td", { class: "tools" }, restore, ...tools));
  }

  /** What a block computes can be typed over while it is forced. */
  makeEditor() {
    const editor = editorFor(this.signal, { ...this.entry, computed: this.entry.computed && !this.forced });
    editor.element.title = this.limits && `Allowed: ${this.limits}`;
    return editor;
  }

  /**
   * @param {Value | null} value
   * @param {boolean} differs from the default
   */
  show(value, differs) {
    if (bench.forces.has(this.signal) !== this.forced) {
      const old = this.editor.element;
      this.forced = !this.forced;
      if (this.entry.computed) old.replaceWith((this.editor = this.makeEditor()).element);
    }
    setAttribute(this.force, "aria-pressed", this.forced);
    markForce(this.marks.force, this.signal, this.forced);
    markFaults(this.marks.faults, this.signal);
    this.editor.show({ value: formatValue(this.entry, value), unit: "" });
    this.element.classList.toggle("differs", differs);
  }
}
