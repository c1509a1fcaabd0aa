// All the cards, with a map of the nodes and a filter. Only cards in view cost the daemon anything.
import { ModelCard, NodeCard } from "./cards.js";
import { call, poll } from "./client.js";
import { button, find, matches, setAttribute, setText, useArrowKeys, watchView } from "./dom.js";
import { bench, faultyOwners, forcedOwners, inventory, ownerOf } from "./inventory.js";
import { showBenchView } from "./layout.js";
import { attempt } from "./notice.js";

const POLL_MS = 70;
const MAP_FROM_NODES = 4;

const scroller = find("cards", HTMLElement);
const map = find("map", HTMLElement);
const query = find("rack-query", HTMLInputElement);
const troubleOnly = find("rack-trouble", HTMLInputElement);

/** @type {{card: NodeCard, cell: HTMLElement}[]} In the order of bench.nodes. */
let nodes = [];
/** @type {ModelCard[]} */
let models = [];
const view = watchView(scroller);

const allCards = () => [...nodes.map(({ card }) => card), ...models];

/** @param {string} name of a node or a model */
export function showCard(name) {
  const card = allCards().find(each => each.name === name);
  if (!card) return;
  showBenchView("cards");
  if (card.element.hidden) {
    query.value = "";
    troubleOnly.checked = false;
    update();
  }
  card.element.scrollIntoView();
  card.element.focus({ preventScroll: true });
}

function rebuild() {
  nodes = bench.nodes.map((summary, i) => {
    const card = new NodeCard(summary);
    return { card, cell: button("", { tabindex: i === 0 ? "0" : "-1" }, () => showCard(card.name)) };
  });
  models = bench.models.map(summary => new ModelCard(summary));
  map.replaceChildren(...nodes.map(({ cell }) => cell));
  map.hidden = nodes.length < MAP_FROM_NODES;
  find("nodes", HTMLElement).replaceChildren(...nodes.map(({ card }) => card.element));
  find("models", HTMLElement).replaceChildren(...models.map(({ element }) => element));
  view.watch(allCards().map(({ element }) => element));
}

/**
 * @param {HTMLElement} cell
 * @param {NodeSummary} summary
 * @param {boolean} faulty
 */
function markCell(cell, { node, id, state, errors }, faulty) {
  const label = `${node}: ${state}${errors ? ", in error" : ""}${faulty ? ", with a fault on" : ""}`;
  setText(cell, String(id));
  setAttribute(cell, "data-state", state);
  setAttribute(cell, "title", label);
  setAttribute(cell, "aria-label", label);
  cell.classList.toggle("in-error", errors > 0);
  cell.classList.toggle("faulty", faulty);
}

/**
 * @param {HTMLElement} element
 * @param {boolean} wanted
 */
function reveal(element, wanted) {
  if (element.hidden === wanted) element.hidden = !wanted;
}

function update() {
  const faulty = faultyOwners();
  const overridden = new Set([...faulty, ...forcedOwners()]);
  const named = new Set([...bench.paths].flatMap(([name, path]) => matches(name, query.value) ? ownerOf(path) : []));
  const isFound = (/** @type {string} */ name, /** @type {string} */ more) =>
    named.has(name) || matches(`${name} ${more}`, query.value);
  bench.nodes.forEach((summary, i) => {
    const { node, device, bus, state, errors } = summary;
    const { card, cell } = nodes[i];
    card.summarise(summary);
    markCell(cell, summary, faulty.has(node));
    reveal(card.element, isFound(node, `${device} ${bus} ${state}`) &&
      (!troubleOnly.checked || errors > 0 || overridden.has(node)));
  });
  for (const { element, name, kind } of models) {
    reveal(element, isFound(name, kind) && (!troubleOnly.checked || overridden.has(name)));
  }
  reveal(find("rack-empty", HTMLElement), allCards().every(({ element }) => element.hidden));
  const operational = bench.nodes.filter(({ state }) => state === "operational").length;
  setText(find("rack-count", HTMLElement), `${operational} of ${nodes.length} operational`);
}

function startAll() {
  const buses = new Set(bench.nodes.map(({ bus }) => bus));
  return attempt(Promise.all([...buses].map(bus => call("send", { bus, frame: "000#0100" }))));
}

useArrowKeys(map);
query.addEventListener("input", update);
troubleOnly.addEventListener("change", update);
find("start-all", HTMLElement).addEventListener("click", startAll);
inventory.addEventListener("replaced", rebuild);
inventory.addEventListener("updated", update);
poll(POLL_MS, () => Promise.all(allCards().filter(({ element }) => view.has(element)).map(card => card.refresh())));
