// The machine as boxes and wires: each named signal, node and model is a box.
import { bench, ownerOf, pathOf, wholeOf } from "./inventory.js";

/**
 * @typedef {object} Part
 * @property {string} name
 * @property {"signal" | "node" | "model"} kind
 * @property {string} about its path, its device or its kind of model
 * @property {Terminal[]} terminals all of its signals that belong to the machine
 * @property {Terminal[]} shown those that its box has room for
 * @property {number} [feeds] how many parts it feeds, if they are too many to draw wires to
 *
 * @typedef {object} Wire
 * @property {string} from
 * @property {string} to
 * @property {string[]} carries the paths that it reads; none for a pump's oil
 * @property {string[]} feeds the paths that it ends at
 * @property {boolean} reaction it only carries a load, so its end need not be drawn further down
 *
 * @typedef {{parts: Part[], wires: Wire[]}} Graph
 */

const MOST_PINS = 10;
const MOST_RESULTS = 3;
const MOST_WIRES = 8;
const MOST_SUPPLIED = 4;

/**
 * Whether its value goes into its node or model, and does not come out of it.
 * @param {Terminal} terminal
 */
export function isIntake({ role, port, settable, source }) {
  if (port) return port === "input";
  return role ? role !== "output" : settable || Boolean(source);
}

/**
 * The main input if it is the user's to turn, and the results that matter most.
 * @param {Terminal[]} ports
 */
function portsToShow(ports) {
  const unnamed = ports.filter(({ path }) => !path);
  if (ports.length === 1) return unnamed;
  const results = unnamed.filter(each => !isIntake(each));
  const read = results.filter(each => bench.read.has(each.signal));
  const kept = [...new Set([...read, ...results])].slice(0, read.length === 1 ? 2 : MOST_RESULTS);
  return unnamed.filter(each => kept.includes(each) || (each === ports[0] && isIntake(each) && !each.source));
}

/**
 * A pin with a name, or with one for its quantity, has a box of its own. An axis always shows.
 * Where there are too many, inputs and outputs share the room.
 * @param {Terminal[]} terminals
 */
function pinsToShow(terminals) {
  const named = new Set(terminals.filter(({ path }) => path).map(wholeOf));
  const axes = new Set(terminals.filter(({ motor }) => motor).map(pathOf));
  const unnamed = terminals.filter(each => each.motor || !(named.has(wholeOf(each)) || axes.has(wholeOf(each))));
  const [inputs, outputs] = [unnamed.filter(isIntake), unnamed.filter(each => !isIntake(each))];
  return [...inputs.slice(0, Math.max(MOST_PINS / 2, MOST_PINS - outputs.length)), ...outputs].slice(0, MOST_PINS);
}

/** @returns {Part[]} */
function findParts() {
  /** @type {Map<string, Terminal[]>} */
  const owned = new Map();
  for (const [path, terminal] of bench.wiring) {
    if (!owned.get(ownerOf(path))?.push(terminal)) owned.set(ownerOf(path), [terminal]);
  }
  /** @type {(kind: Part["kind"], name: string, about: string, pick: (all: Terminal[]) => Terminal[]) => Part} */
  const owner = (kind, name, about, pick) =>
    ({ kind, name, about, terminals: owned.get(name) || [], shown: pick(owned.get(name) || []) });
  return [
    ...[...bench.paths.values()].flatMap(path => bench.wiring.get(path) || []).map(each => /** @type {Part} */ (
      { kind: "signal", name: each.signal, about: pathOf(each), terminals: [each], shown: [each] })),
    ...bench.nodes.map(({ node, device }) => owner("node", node, device, pinsToShow)),
    ...bench.models.map(({ model, kind }) => owner("model", model, kind, portsToShow)),
  ];
}

/**
 * The box in which a signal is drawn: that of its name or its pin's name, or else its owner's.
 * @param {string} path
 */
function partOf(path) {
  const terminal = bench.wiring.get(path);
  const named = [terminal, terminal && bench.wiring.get(wholeOf(terminal))].find(each => each?.path);
  return named ? named.signal : ownerOf(path);
}

/** @returns {Wire[]} */
function findWires() {
  /** @type {Map<string, Wire>} */
  const wires = new Map();
  /** @type {(from: string, to: string, carries: string[], feeds: string[]) => void} */
  function add(from, to, carries, feeds) {
    const wire = wires.get(`${from}.${to}`) || { from, to, carries: [], feeds: [], reaction: true };
    wire.carries.push(...carries);
    wire.feeds.push(...feeds);
    wire.reaction = wire.reaction && feeds.some(path => path.endsWith(".load"));
    if (from !== to) wires.set(`${from}.${to}`, wire);
  }
  const told = new Set([...bench.wiring.values()].filter(each => each.path && each.from?.length).map(wholeOf));
  for (const [path, terminal] of bench.wiring) {
    const inward = isIntake(terminal);
    if (terminal.path && inward) add(terminal.signal, ownerOf(path), [path], [path]);
    if (terminal.path && !inward) add(ownerOf(path), terminal.signal, [path], []);
    if (!terminal.path && told.has(wholeOf(terminal))) continue;
    for (const cause of terminal.from || []) add(partOf(cause), inward ? partOf(path) : ownerOf(path), [cause], [path]);
  }
  bench.models.forEach(({ model, pump }) => pump && add(pump, model, [], []));
  return [...wires.values()];
}

/**
 * What feeds many, such as a battery, would tie them all into one knot. Like a rail in a circuit diagram, it has
 * no wires.
 * @returns {Graph}
 */
export function machineGraph() {
  const [parts, wires] = [findParts(), findWires()];
  const leaving = new Map(parts.map(({ name }) => [name, /** @type {Wire[]} */ ([])]));
  wires.forEach(wire => leaving.get(wire.from)?.push(wire));
  for (const part of parts.filter(({ kind }) => kind !== "node")) {
    const own = leaving.get(part.name) || [];
    const supplied = own.filter(({ feeds }) => feeds.some(path => path.endsWith(".supply")));
    if (own.length > MOST_WIRES || supplied.length > MOST_SUPPLIED) part.feeds = own.length;
  }
  const rails = new Set(parts.filter(({ feeds }) => feeds).map(({ name }) => name));
  return { parts, wires: wires.filter(({ from }) => !rails.has(from)) };
}

/**
 * The groups of parts that are wired together, in the bench's order. Rails come first, and lone parts last.
 * @param {Graph} graph
 * @returns {Graph[]}
 */
export function islands({ parts, wires }) {
  const neighbours = new Map(parts.map(({ name }) => [name, /** @type {string[]} */ ([])]));
  for (const { from, to } of wires) {
    neighbours.get(from)?.push(to);
    neighbours.get(to)?.push(from);
  }
  /** @type {Map<string, Graph>} */
  const homes = new Map();
  for (const part of parts) {
    const island = homes.get(part.name) || { parts: [], wires: [] };
    const reached = new Set(homes.has(part.name) ? [] : [part.name]);
    for (const name of reached) {
      homes.set(name, island);
      neighbours.get(name)?.forEach(next => reached.add(next));
    }
    island.parts.push(part);
  }
  wires.forEach(wire => homes.get(wire.from)?.wires.push(wire));
  const rank = (/** @type {Graph} */ each) => each.parts.some(({ feeds }) => feeds) ? 0 : each.wires.length > 0 ? 1 : 2;
  return [...new Set(homes.values())].sort((a, b) => rank(a) - rank(b));
}

/**
 * At most so many parts: the chosen ones, then those that are wired to them.
 * @param {Graph} graph
 * @param {(part: Part) => boolean} isChosen
 * @param {number} most
 * @returns {Graph}
 */
export function excerpt(graph, isChosen, most) {
  const chosen = new Set(islands(graph).flatMap(({ parts }) => parts).filter(isChosen).map(({ name }) => name));
  const around = graph.wires.flatMap(({ from, to }) => chosen.has(from) || chosen.has(to) ? [from, to] : []);
  const kept = new Set([...new Set([...chosen, ...around])].slice(0, most));
  return {
    parts: graph.parts.filter(({ name }) => kept.has(name)),
    wires: graph.wires.filter(({ from, to }) => kept.has(from) && kept.has(to)),
  };
}
