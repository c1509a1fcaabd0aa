// Starting and ending faults, and marking those that are on.
import { call, ignore } from "./client.js";
import { button, find, iconButton, make, setList, tag } from "./dom.js";
import { formatShort } from "./format.js";
import { faultsOf, wordFor, refresh } from "./inventory.js";
import { attempt } from "./notice.js";

/** @typedef {"pin" | "port" | "object" | "node" | "bus"} TargetKind */

const dialog = find("fault-dialog", HTMLDialogElement);
const kindList = find("fault-kinds", HTMLElement);
const form = find("fault-form", HTMLFormElement);
const problem = find("fault-problem", HTMLElement);

/** @type {Record<string, string>} */
const EXAMPLES = {
  for: "2 s", after: "1 s", every: "5 s", per: "1 s", period: "10 ms", delay: "50 ms", probability: "10 %", count: "3",
  object: "2330.01", load: "60 %", frame: "18A#*", voltage: "6 V",
};

/** @type {[string, RegExp][]} A kind is in the first group that it fits. */
const GROUPS = [
  ["Mechanics", /^blocked$/],
  ["Wiring", /^(open|short-|intermittent)/],
  ["Value", /^(stuck|offset|drift|noise)$/],
  ["Power", /^(power-|brown-)/],
  ["CAN", /^(cut|bus-off|mute|deaf|background-load)$|-frames$/],
  ["NMT", /boot|heartbeat|^nmt-|^guard-/],
  ["SDO", /^sdo-/],
  ["PDO", /^pdo-/],
  ["EMCY", /^emcy/],
  ["Download", /^flash-/],
  ["Other", /./],
];

/**
 * What it is to a fault. A state and a text can have none.
 * @param {Terminal} terminal
 * @returns {TargetKind | undefined}
 */
export function targetKind({ role, port, value }) {
  if (role || port) return role ? "pin" : "port";
  return typeof value === "number" ? "object" : undefined;
}

/**
 * @param {string} target
 * @param {string} kind
 * @param {object} fields
 */
async function startFault(target, kind, fields = {}) {
  await call("fault", { ...fields, target, kind });
  refresh().catch(ignore);
}

/**
 * Breaks a pin's wire, or mends it.
 * @param {string} target
 */
export function toggleWire(target) {
  return attempt(startFault(target, faultsOf(target).includes("open") ? "none" : "open"));
}

/**
 * A tag that ends the target's faults when pressed.
 * @param {string} target
 * @param {string} text
 */
export function faultTag(target, text) {
  return tag("fault", text, `End the fault on ${wordFor(target)}: ${faultsOf(target).join(", ")}`,
    () => attempt(startFault(target, "none")));
}

/**
 * @param {HTMLElement} place
 * @param {string} target
 */
export function markFaults(place, target) {
  const kinds = faultsOf(target).join(", ");
  setList(place, kinds ? [kinds] : [], () => faultTag(target, kinds));
}

/**
 * @param {string} target
 * @param {string} kind
 */
async function submit(target, kind) {
  const given = [...form.querySelectorAll("input")].filter(input => input.value.trim());
  try {
    await startFault(target, kind, Object.fromEntries(given.map(input => [input.name, input.value.trim()])));
    dialog.close();
  } catch (error) {
    problem.textContent = error instanceof Error ? error.message : "";
  }
}

/**
 * @param {string} target
 * @param {FaultKind} choice
 * @param {Record<string, string>} examples
 */
function showFields(target, { kind, fields }, examples) {
  const timing = ["for", "after", "every"].map(field => ({ field, required: false }));
  const inputs = [...fields, ...timing].map(({ field, required }) => {
    const input = make("input", { name: field, placeholder: examples[field] || "", spellcheck: "false" });
    input.required = required;
    return make("label", {}, make("span", {}, field, required ? "" : make("small", {}, " optional")), input);
  });
  form.replaceChildren(...inputs, make("button", { class: "danger" }, `Start ${kind}`));
  form.onsubmit = event => {
    event.preventDefault();
    submit(target, kind);
  };
  problem.textContent = "";
  for (const each of kindList.querySelectorAll("button")) each.setAttribute("aria-pressed", `${each.value === kind}`);
}

/**
 * Values in the signal's own unit.
 * @param {Terminal} [terminal]
 */
function examplesFor(terminal) {
  if (!terminal) return EXAMPLES;
  const { unit, high = Number(terminal.range?.[1]) || 100 } = terminal;
  const share = (/** @type {number} */ part) => unit ? formatShort(high * part, unit).replace(/^[\d.]+/,
    digits => String(Number(Number(digits).toPrecision(1)))) : String(100 * part);
  return { ...EXAMPLES, by: share(0.1), value: share(0.5) };
}

/**
 * @param {TargetKind} on
 * @param {string} target
 * @param {Terminal} [terminal]
 */
async function openDialog(on, target, terminal) {
  const choices = (await call("fault_kinds", { on })).filter(({ kind }) => kind !== "blocked" || terminal?.motor);
  const examples = examplesFor(terminal);
  const chip = (/** @type {FaultKind} */ choice) => button(choice.kind, { class: "chip", value: choice.kind }, () => {
    showFields(target, choice, examples);
    const first = form.querySelector("input:required") || form.lastElementChild;
    if (first instanceof HTMLElement) first.focus();
  });
  const groups = GROUPS.map(group => ({
    title: group[0],
    members: choices.filter(({ kind }) => GROUPS.find(([, pattern]) => pattern.test(kind)) === group),
  })).filter(({ members }) => members.length > 0);
  find("fault-target", HTMLElement).textContent = wordFor(target);
  kindList.replaceChildren(...groups.flatMap(({ title, members }) => [make("h3", {}, title),
    make("div", { class: "chips", role: "group", "aria-label": title }, ...members.map(chip))]));
  showFields(target, groups[0].members[0], examples);
  dialog.showModal();
}

/**
 * A button that offers every kind of fault that the target can have.
 * @param {TargetKind} on
 * @param {string} target
 * @param {Terminal} [terminal] if it is a signal
 */
export function faultButton(on, target, terminal) {
  return iconButton("fault", `Faults for ${wordFor(target)}`,
    () => attempt(openDialog(on, target, terminal)));
}

find("fault-cancel", HTMLElement).addEventListener("click", () => dialog.close());
