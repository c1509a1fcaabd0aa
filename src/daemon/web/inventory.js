// What is on the bench, and how it is doing. Every view follows this one copy.
import { call, daemon, ignore, poll } from "./client.js";

const POLL_MS = 300;

export const bench = {
  /** @type {NodeSummary[]} */
  nodes: [],
  /** @type {ModelSummary[]} */
  models: [],
  /** @type {Map<string, string[]>} The kinds of fault that are on, by target. */
  faults: new Map(),
};

/** Sends `replaced` when the bench is another one, and `updated` after each look at it. */
export const inventory = new EventTarget();

const namesOf = (/** @type {NodeSummary[]} */ nodes) => JSON.stringify(nodes.map(each => [each.node, each.device]));

/** @param {boolean} replaced */
export async function refresh(replaced = false) {
  const [nodes, faults] = await Promise.all([call("nodes"), call("faults")]);
  const isNew = replaced || namesOf(nodes) !== namesOf(bench.nodes);
  if (isNew) bench.models = await call("models");
  bench.nodes = nodes;
  bench.faults = new Map();
  for (const { target, kind } of faults) bench.faults.set(target, [...faultsOf(target), kind]);
  if (isNew) inventory.dispatchEvent(new Event("replaced"));
  inventory.dispatchEvent(new Event("updated"));
}

/** @param {string} target */
export function faultsOf(target) {
  return bench.faults.get(target) || [];
}

/** The nodes that have a fault on, on themselves or on a pin. */
export function faultyNodes() {
  return new Set([...bench.faults.keys()].map(target => target.split(".")[0]));
}

/**
 * Keeps a menu's options the bench's nodes, and its choice as long as that node is there.
 * @param {HTMLSelectElement} select
 * @param {...HTMLOptionElement} others
 */
export function offerNodes(select, ...others) {
  const chosen = select.value;
  select.replaceChildren(...others, ...bench.nodes.map(({ node }) => new Option(node, node)));
  if (bench.nodes.some(({ node }) => node === chosen)) select.value = chosen;
}

daemon.addEventListener("bench", () => refresh(true).catch(ignore));
poll(POLL_MS, refresh);
