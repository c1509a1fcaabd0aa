// The card of a node, and that of a model. `refresh` fetches the details, and is called only while it is in view.
import { call } from "./client.js";
import { openDictionary } from "./dictionary.js";
import { button, icon, iconButton, make, setAttribute, setList, setText } from "./dom.js";
import { faultButton, markFaults } from "./faults.js";
import { hex } from "./format.js";
import { wordFor } from "./inventory.js";
import { attempt } from "./notice.js";
import { Rows, isInUse } from "./terminal_row.js";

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

/**
 * @param {string} node
 * @param {ActiveError[]} group
 */
function errorLine(node, group) {
  const { code, text } = group[0];
  const pins = group.flatMap(({ pin }) => pin ? wordFor(`${node}.${pin}`).replace(`${node}.`, "") : []).join(", ");
  const channels = group.flatMap(({ channel }) => channel ? `${hex(channel, 2)}h` : []).join(", ");
  const detail = `EMCY ${hex(code, 4)}h${channels && `, channel ${channels}`}`;
  return make("li", {}, icon("alert"), make("b", {}, pins ? `${pins}: ${text}` : text), make("span", {}, detail));
}

/** @param {number} count */
function errorBadge(count) {
  const label = `${count} active error${count === 1 ? "" : "s"}`;
  return make("span", { class: "badge", role: "img", title: label, "aria-label": label }, icon("alert"), `${count}`);
}

/**
 * Each object once, with the PDOs that carry it. Those that are switched off count only if there is no other.
 * @param {Terminal[]} mapped
 * @param {string} direction
 */
function carriedBy(mapped, direction) {
  const own = mapped.filter(({ pdo }) => pdo?.startsWith(direction));
  const ordered = [...own.filter(({ valid }) => valid), ...own.filter(({ valid }) => !valid)];
  /** @type {Map<string, Terminal>} */
  const objects = new Map();
  for (const each of ordered) {
    const first = objects.get(each.signal);
    if (!first) objects.set(each.signal, { ...each, pdo: `${each.pdo}${each.valid ? "" : ", off"}` });
    else if (each.valid) first.pdo += `, ${each.pdo}`;
  }
  return [...objects.values()];
}

/** The objects in a node's PDOs. They lie open if no analog pin has values to show. */
class MappedObjects {
  constructor() {
    this.sent = new Rows("column");
    this.received = new Rows("column");
    this.summary = make("summary");
    this.element = make("details", { class: "mapped", hidden: "" }, this.summary,
      make("div", { class: "columns" }, this.received.element, this.sent.element));
  }

  /** @param {NodeDetails} details */
  show({ pins, mapped }) {
    const [sent, received] = [carriedBy(mapped, "TPDO"), carriedBy(mapped, "RPDO")];
    if (!this.summary.textContent) {
      this.element.open = !pins.some(({ role, digital, unit }) =>
        (role === "input" || role === "output") && !digital && unit !== "rad");
    }
    this.element.hidden = mapped.length === 0 && !this.element.open;
    const counts = [received.length && `${received.length} received`, sent.length && `${sent.length} sent`];
    setText(this.summary, `Mapped objects: ${counts.filter(Boolean).join(", ") || "none"}`);
    this.sent.show(this.element.open ? sent : []);
    this.received.show(this.element.open ? received : []);
  }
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

    this.inputs = new Rows("column inputs");
    this.outputs = new Rows("column outputs");
    this.surroundings = new Rows("surroundings");
    this.mapped = new MappedObjects();
    /** @type {Set<string> | null} The pins in use when it was first seen. They keep their places. */
    this.wired = null;
    // Errors come last, so that one that a slider or a broken wire raises moves no control from under the pointer.
    this.element = make("article", { class: "card node unseen", "data-node": name, "aria-label": name, tabindex: "-1" },
      make("header", {},
        this.power, make("h3", {}, name), this.state, this.alarm, this.about, this.tags, this.makeActions()),
      make("div", { class: "columns" }, this.inputs.element, this.outputs.element),
      this.mapped.element, this.surroundings.element, this.errors);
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

  /** @param {NodeDetails} details */
  showPins({ pins, errors }) {
    const wired = this.wired || new Set(pins.filter(isInUse).map(({ name }) => name));
    const ordered = [...pins.filter(({ name }) => wired.has(name)), ...pins.filter(({ name }) => !wired.has(name))];
    const inError = errors.flatMap(({ pin }) => pin || []);
    this.wired = wired;
    for (const [rows, role] of /** @type {const} */ ([[this.inputs, "input"], [this.outputs, "output"]])) {
      const own = ordered.filter(each => each.role === role);
      rows.show(own, inError);
      own.forEach((pin, i) => rows.element.children[i].classList.toggle("spare", wired.size > 0 && !isInUse(pin) &&
        !wired.has(pin.name) && !pin.value));
    }
    this.surroundings.show(pins.filter(({ role }) => role === "supply" || role === "temperature"), inError);
  }

  async refresh() {
    const details = await call("describe", { node: this.name });
    const { title, on, state, errors } = details;
    this.on = on;
    this.summarise({ ...this.summary, state });
    setAttribute(this.about, "title", title);
    setAttribute(this.power, "aria-checked", on);
    setList(this.alarm, errors.length > 0 ? [errors.length] : [], errorBadge);
    setList(this.errors, groupErrors(errors), group => errorLine(this.name, group));
    this.showPins(details);
    this.mapped.show(details);
    this.element.classList.remove("unseen");
  }
}

export class ModelCard {
  /** @param {ModelSummary} summary */
  constructor({ model, kind }) {
    this.name = model;
    this.kind = kind;
    this.rows = new Rows("column");
    this.element = make("article",
      { class: "card model unseen", "data-model": model, "aria-label": model, tabindex: "-1" },
      make("header", {}, make("h3", {}, model), make("span", { class: "about" }, kind)), this.rows.element);
  }

  async refresh() {
    this.rows.show((await call("describe", { model: this.name })).ports);
    this.element.classList.remove("unseen");
  }
}
