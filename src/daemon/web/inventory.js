// What is on the bench, and how it is doing. Every view follows this one copy.
import { call, daemon, ignore, poll } from "./client.js";

const POLL_MS = 300;
const WIRING_MS = 2000;
const WIRING_SHARE = 0.01; // of the time, at most, since a large bench takes long to tell it
const DESCRIBED_AT_ONCE = 256;

export const bench = {
  /** @type {NodeSummary[]} */
  nodes: [],
  /** @type {ModelSummary[]} */
  models: [],
  /** @type {Map<string, Terminal>} The signals that make up the machine, by path. Their values are old. */
  wiring: new Map(),
  /** @type {Map<string, string>} The path behind each of the user's names. */
  paths: new Map(),
  /** @type {Map<string, string>} See wordFor(). */
  words: new Map(),
  /** @type {Set<string>} The paths of the signals that feed another, and of their pins. */
  read: new Set(),
  /** @type {Map<string, string[]>} The kinds of fault that are on, by the target's path. */
  faults: new Map(),
  /** @type {Set<string>} The paths of the signals that are forced. */
  forces: new Set(),
};

/** Sends `replaced` when the bench is another one, `wired` after a look at its wires, and `updated` after each look. */
export const inventory = new EventTarget();

let wiringDue = 0;

/** @param {Terminal} terminal */
export const pathOf = ({ path, signal }) => path || signal;

/** @param {string} path */
export const ownerOf = path => path.split(".")[0];

/**
 * For a pin's quantity the pin, which is what has faults. Any other signal gives its own path.
 * @param {Terminal} terminal
 */
export const wholeOf = terminal => terminal.quantity ? pathOf(terminal).replace(/\.[^.]+$/, "") : pathOf(terminal);

/** @param {string} path */
export const nameOf = path => bench.wiring.get(path)?.signal || path;

/**
 * What to call a wire: for a pin without a name, that of one of its quantities will do.
 * @param {string} path
 */
export const wordFor = path => bench.words.get(path) || path;

/** @param {string[]} signals */
export async function describe(signals) {
  const parts = Array.from({ length: Math.ceil(signals.length / DESCRIBED_AT_ONCE) }, (_, i) =>
    call("describe", { signals: signals.slice(i * DESCRIBED_AT_ONCE, (i + 1) * DESCRIBED_AT_ONCE) }));
  return (await Promise.all(parts)).flatMap(part => part.signals);
}

/** @param {Terminal[]} before these stay, without their wires, so that a broken wire hides no pin */
async function fetchWiring(before) {
  const began = performance.now();
  const listed = await call("wiring");
  const wiring = new Map(before.map(each => [pathOf(each), /** @type {Terminal} */ ({ ...each, from: [] })]));
  listed.forEach(each => wiring.set(pathOf(each), each));
  const causes = new Set(listed.flatMap(({ from }) => from || []));
  (await describe([...causes].filter(path => !wiring.has(path)))).forEach(each => wiring.set(pathOf(each), each));
  wiringDue = began + Math.max(WIRING_MS, (performance.now() - began) / WIRING_SHARE);
  return { wiring, causes: [...causes], named: listed.filter(({ path }) => path) };
}

/** @param {Awaited<ReturnType<typeof fetchWiring>>} fetched */
function takeWiring({ wiring, causes, named }) {
  bench.wiring = wiring;
  bench.paths = new Map(named.map(each => [each.signal, pathOf(each)]));
  bench.words = new Map([...named.filter(({ quantity }) => quantity).reverse(), ...named.filter(each => !each.quantity)]
    .map(each => [wholeOf(each), each.signal]));
  bench.read = new Set(causes.flatMap(path => wiring.get(path) || []).flatMap(each => [pathOf(each), wholeOf(each)]));
}

const namesOf = (/** @type {NodeSummary[]} */ nodes) => JSON.stringify(nodes.map(each => [each.node, each.device]));

/** @param {boolean} replaced */
async function look(replaced) {
  const [nodes, faults, forces] =
    await Promise.all([call("nodes"), call("faults"), call("wiring", { forced: true })]);
  const isNew = replaced || namesOf(nodes) !== namesOf(bench.nodes);
  const rewire = isNew || performance.now() >= wiringDue;
  const models = isNew ? await call("models") : bench.models;
  if (rewire) takeWiring(await fetchWiring(isNew ? [] : [...bench.wiring.values()]));
  Object.assign(bench, { nodes, models, faults: new Map(), forces: new Set(forces.map(pathOf)) });
  for (const { target, kind } of faults) {
    const path = bench.paths.get(target) || target;
    bench.faults.set(path, [...faultsOf(path), kind]);
  }
  if (isNew) inventory.dispatchEvent(new Event("replaced"));
  if (rewire) inventory.dispatchEvent(new Event("wired"));
  inventory.dispatchEvent(new Event("updated"));
}

let lastLook = Promise.resolve();

/** One look at a time, so that a slow one cannot put an old bench in place of a new one. */
export function refresh(replaced = false) {
  return (lastLook = lastLook.catch(ignore).then(() => look(replaced)));
}

/** @param {string} path */
export function faultsOf(path) {
  return bench.faults.get(path) || [];
}

/** The nodes and models that have a fault on, on themselves or on a signal. */
export function faultyOwners() {
  return new Set([...bench.faults.keys()].map(ownerOf));
}

/** The nodes and models that have a forced signal. */
export function forcedOwners() {
  return new Set([...bench.forces].map(ownerOf));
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
