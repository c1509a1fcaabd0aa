// The card of a node, and that of a model. `refresh` fetches the details, and is called only while it is in view.
import { call } from "./client.js";
import { openDictionary } from "./dictionary.js";
import { button, icon, iconButton, make, setAttribute, setList, setText } from "./dom.js";
import { faultButton, markFaults } from "./faults.js";
import { hex } from "./format.js";
import { attempt } from "./notice.js";
import { Rows } from "./terminal_row.js";

const NO_ID = 255;
const NMT_COMMANDS = [
  { label: "Start", code: 0x01 },
  { label: "Pre-op", code: 0x80 },
  { label: "Stop", code: 0x02 },
  { label: "Reset", code: 0x81 },
];

/**
 * The same error on several pins takes one line.
 * @param {ActiveError[]} errors
 */
function groupErrors(errors) {
  /** @type {Map<string, ActiveError[]>} */
  const groups = new Map();
  for (const error of errors) {
    const key = `${error.code} ${error.text}`;
    groups.set(key, [...(groups.get(key) || []), error]);
  }
  return [...groups.values()];
}

/** @param {ActiveError[]} group */
function errorLine(group) {
  const { code, text } = group[0];
  const pins = group.flatMap(({ pin }) => pin || []).join(", ");
  const channels = group.flatMap(({ channel }) => channel ? `${hex(channel, 2)}h` : []).join(", ");
  const detail = `EMCY ${hex(code, 4)}h${channels && `, channel ${channels}`}`;
  return make("li", {}, icon("alert"), make("b", {}, pins ? `${pins}: ${text}` : text), make("span", {}, detail));
}

/** @param {number} count */
function errorBadge(count) {
  const label = `${count} active error${count === 1 ? "" : "s"}`;
  return make("span", { class: "badge", role: "img", title: label, "aria-label": label }, icon("alert"), `${count}`);
}

export class NodeCard {
  /** @param {NodeSummary} summary */
  constructor(summary) {
    const name = summary.node;
    this.name = name;
    this.summary = summary;
    this.on = true;
    this.power = button("", { class: "switch", role: "switch", title: "Power", "aria-label": `Power of ${name}` },
      () => attempt(call("power", { node: name, on: !this.on })));
    this.state = make("span", { class: "state" });
    this.about = make("span", { class: "about" });
    this.alarm = make("span", { class: "tags" });
    this.tags = make("span", { class: "tags" });
    this.errors = make("ul", { class: "errors", "aria-live": "polite" });

    const inputs = make("div", { class: "column inputs" });
    const outputs = make("div", { class: "column outputs" });
    const footer = make("div", { class: "surroundings" });
    this.rows = new Rows(({ role }) => role === "input" ? inputs : role === "output" ? outputs : footer);
    // Errors come last, so that one that a slider or a broken wire raises moves no control from under the pointer.
    this.element = make("article", { class: "card node unseen", "data-node": name, "aria-label": name, tabindex: "-1" },
      make("header", {},
        this.power, make("h3", {}, name), this.state, this.alarm, this.about, this.tags, this.makeActions()),
      make("div", { class: "columns" }, inputs, outputs), footer, this.errors);
  }

  makeActions() {
    const commands = NMT_COMMANDS.map(({ label, code }) => button(label, {}, () =>
      attempt(call("send", { bus: this.summary.bus, frame: `000#${hex(code, 2)}${hex(this.summary.id, 2)}` }))));
    return make("div", { class: "actions" },
      make("div", { class: "segments", role: "group", "aria-label": `NMT commands for ${this.name}` }, ...commands),
      iconButton("book", `Dictionary of ${this.name}`, () => openDictionary(this.name)),
      faultButton("node", this.name));
  }

  /** @param {NodeSummary} summary */
  summarise(summary) {
    const { device, id, bus, state } = summary;
    this.summary = summary;
    setText(this.about, `${device} · ${id === NO_ID ? "no id" : `id ${id}`} · ${bus}`);
    setText(this.state, state);
    setAttribute(this.element, "data-state", state);
    markFaults(this.tags, this.name);
  }

  async refresh() {
    const { title, on, state, errors, pins } = await call("describe", { node: this.name });
    this.on = on;
    this.summarise({ ...this.summary, state });
    setAttribute(this.about, "title", title);
    setAttribute(this.power, "aria-checked", on);
    setList(this.alarm, errors.length > 0 ? [errors.length] : [], errorBadge);
    setList(this.errors, groupErrors(errors), errorLine);
    this.rows.show(pins, errors.flatMap(({ pin }) => pin || []));
    this.element.classList.remove("unseen");
  }
}

export class ModelCard {
  /** @param {ModelSummary} summary */
  constructor({ model, kind }) {
    const ports = make("div", { class: "column" });
    this.name = model;
    this.kind = kind;
    this.rows = new Rows(() => ports);
    this.element = make("article", { class: "card model unseen", "data-model": model, "aria-label": model },
      make("header", {}, make("h3", {}, model), make("span", { class: "about" }, kind)), ports);
  }

  async refresh() {
    this.rows.show((await call("describe", { model: this.name })).ports);
    this.element.classList.remove("unseen");
  }
}
