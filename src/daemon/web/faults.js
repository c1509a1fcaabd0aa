// Starting and ending faults, and marking those that are on.
import { call, ignore } from "./client.js";
import { button, find, icon, iconButton, make, setList } from "./dom.js";
import { faultsOf, refresh } from "./inventory.js";
import { attempt } from "./notice.js";

/** @typedef {"pin" | "node" | "bus"} TargetKind */

const dialog = find("fault-dialog", HTMLDialogElement);
const kindList = find("fault-kinds", HTMLElement);
const form = find("fault-form", HTMLFormElement);
const problem = find("fault-problem", HTMLElement);

/** @type {Record<string, string>} */
const EXAMPLES = { for: "2 s", delay: "50 ms", probability: "10 %", count: "3", object: "2330.01", load: "60 %" };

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
 * Shows a target's faults as a tag, which ends them when pressed.
 * @param {HTMLElement} place
 * @param {string} target
 */
export function markFaults(place, target) {
  const kinds = faultsOf(target).join(", ");
  setList(place, kinds ? [kinds] : [], () => {
    const label = `End the fault on ${target}: ${kinds}`;
    const tag = button(icon("fault"), { class: "fault-tag", title: label, "aria-label": label },
      () => attempt(startFault(target, "none")));
    tag.append(kinds, icon("close"));
    return tag;
  });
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
 */
function showFields(target, { kind, fields }) {
  const inputs = [...fields, { field: "for", required: false }].map(({ field, required }) => {
    const input = make("input", { name: field, placeholder: EXAMPLES[field] || "", spellcheck: "false" });
    input.required = required;
    return make("label", {}, make("span", {}, field, required ? "" : make("small", {}, " optional")), input);
  });
  form.replaceChildren(...inputs, make("button", { class: "danger" }, `Start ${kind}`));
  form.onsubmit = event => {
    event.preventDefault();
    submit(target, kind);
  };
  problem.textContent = "";
  for (const each of kindList.children) each.setAttribute("aria-pressed", String(each.textContent === kind));
}

/**
 * @param {TargetKind} on
 * @param {string} target
 */
async function openDialog(on, target) {
  const choices = await call("fault_kinds", { on });
  find("fault-target", HTMLElement).textContent = target;
  kindList.replaceChildren(...choices.map(choice => button(choice.kind, { class: "chip", value: choice.kind }, () => {
    showFields(target, choice);
    const first = form.querySelector("input:required") || form.lastElementChild;
    if (first instanceof HTMLElement) first.focus();
  })));
  showFields(target, choices[0]);
  dialog.showModal();
}

/**
 * A button that offers every kind of fault that the target can have.
 * @param {TargetKind} on
 * @param {string} target
 */
export function faultButton(on, target) {
  return iconButton("fault", `Faults for ${target}`, () => attempt(openDialog(on, target)));
}

find("fault-cancel", HTMLElement).addEventListener("click", () => dialog.close());
