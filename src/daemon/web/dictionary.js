// A node's object dictionary. It is fetched once; then what differs from the defaults tells every value.
import { call, poll } from "./client.js";
import { find, matches, setChildren, setText } from "./dom.js";
import { EntryRow } from "./entry_row.js";
import { bench, inventory, nameOf, offerNodes } from "./inventory.js";
import { showInstrument } from "./layout.js";

const POLL_MS = 200;
const ROWS_AT_ONCE = 80;

const nodeMenu = find("dictionary-node", HTMLSelectElement);
const query = find("dictionary-query", HTMLInputElement);
const changedOnly = find("dictionary-changed", HTMLInputElement);
const scroller = find("dictionary-scroller", HTMLElement);
const body = find("entries", HTMLElement);

/** Whose entries these are. Defaults depend on the id. */
let owner = { node: "", id: 0 };
/** @type {Entry[]} */
let entries = [];
/** @type {Map<string, Entry>} */
let changes = new Map();
/** @type {Map<string, EntryRow>} */
const rows = new Map();
let rowLimit = ROWS_AT_ONCE;

/**
 * @param {string} node
 * @param {boolean} changed
 */
async function fetchEntries(node, changed) {
  let page = await call("objects", { node, changed });
  const all = page.objects;
  while (page.next) {
    page = await call("objects", { node, changed, from: page.next });
    all.push(...page.objects);
  }
  return all;
}

/**
 * What a block computes is a measurement, and no change of setting.
 * @param {Entry} entry
 */
function differs({ object, computed }) {
  return !computed && changes.has(object);
}

/** @param {Entry} entry */
function isWanted(entry) {
  const path = `${owner.node}.${entry.object}`;
  const given = nameOf(path) === path ? "" : nameOf(path);
  return (!changedOnly.checked || differs(entry)) &&
    matches(`0x${entry.object} ${entry.parent || ""} ${entry.name} ${given}`, query.value);
}

function show() {
  const wanted = entries.filter(isWanted);
  const elements = wanted.slice(0, rowLimit).map(entry => {
    const row = rows.get(entry.object) || new EntryRow(owner.node, entry);
    const change = changes.get(entry.object);
    rows.set(entry.object, row);
    row.show(change ? change.value : entry.default, differs(entry));
    return row.element;
  });
  setChildren(body, elements);
  setText(find("dictionary-count", HTMLElement), `${wanted.length} of ${entries.length} entries`);
}

function search() {
  rowLimit = ROWS_AT_ONCE;
  scroller.scrollTop = 0;
  show();
}

async function update() {
  const chosen = bench.nodes.find(({ node }) => node === nodeMenu.value);
  if (!chosen || !scroller.offsetParent) return;
  const isNew = chosen.node !== owner.node || chosen.id !== owner.id;
  const all = isNew ? await fetchEntries(chosen.node, false) : entries;
  const changed = await fetchEntries(chosen.node, true);
  if (isNew) rows.clear();
  if (isNew) owner = chosen;
  entries = all;
  changes = new Map(changed.map(entry => [entry.object, entry]));
  show();
}

/** @param {string} node */
export function openDictionary(node) {
  nodeMenu.value = node;
  showInstrument("dictionary");
  query.focus();
}

query.addEventListener("input", search);
changedOnly.addEventListener("change", search);
scroller.addEventListener("scroll", () => {
  const nearEnd = scroller.scrollTop + 2 * scroller.clientHeight >= scroller.scrollHeight;
  if (!nearEnd || body.childElementCount < rowLimit) return;
  rowLimit += ROWS_AT_ONCE;
  show();
});
inventory.addEventListener("replaced", () => {
  offerNodes(nodeMenu);
  owner = { node: "", id: 0 };
});
poll(POLL_MS, update);
