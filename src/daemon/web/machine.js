// The machine: a live diagram of the named signals, nodes and models. Only boxes in view cost the daemon anything.
import { Box, marksOf } from "./box.js";
import { poll } from "./client.js";
import { find, make, makeSvg, matches, setAttribute, setText, watchView } from "./dom.js";
import { excerpt, islands, machineGraph } from "./graph.js";
import { inspect, inspected } from "./inspector.js";
import { bench, describe, faultsOf, inventory, nameOf, pathOf, wholeOf } from "./inventory.js";
import { layOut } from "./layers.js";
import { showBenchView } from "./layout.js";
import { showCard } from "./rack.js";

/**
 * @typedef {import("./graph.js").Part} Part
 * @typedef {import("./graph.js").Wire} Wire
 */

const POLL_MS = 80;
const MOST_BOXES = 150;

const scroller = find("diagram-scroller", HTMLElement);
const diagram = find("diagram", HTMLElement);
const query = find("rack-query", HTMLInputElement);
const troubleOnly = find("rack-trouble", HTMLInputElement);
const view = watchView(scroller);

let graph = machineGraph();
/** @type {Map<string, Box>} */
let boxes = new Map();
/** @type {{wire: Wire, element: SVGElement}[]} */
let wires = [];
let drawn = "";
let pointed = "";

/** The wires of the box that is pointed at, or else of the chosen one, stand out. */
function highlight() {
  const name = pointed || inspected();
  wires.forEach(({ wire, element }) => element.classList.toggle("lit", wire.from === name || wire.to === name));
  boxes.forEach((box, each) => setAttribute(box.title, "aria-pressed", each === inspected()));
}

/** @param {Part} part */
function makeBox(part) {
  const box = new Box(part, () => {
    if (part.terminals.length === 0) showCard(part.name);
    else inspect(inspected() === part.name ? null : part, () => box.element.scrollIntoView({ block: "nearest" }));
    highlight();
  });
  for (const type of ["pointerenter", "pointerleave"]) {
    box.element.addEventListener(type, () => {
      pointed = type === "pointerenter" ? part.name : "";
      highlight();
    });
  }
  return box;
}

/**
 * @param {Wire} wire
 * @param {string} way
 */
function drawWire(wire, way) {
  const ends = (/** @type {string[]} */ paths, /** @type {string} */ part) =>
    [...new Set(paths.map(nameOf))].join(", ") || part;
  const element = makeSvg("path", { d: way, "data-from": wire.from, "data-to": wire.to },
    makeSvg("title", {}, `${ends(wire.carries, wire.from)} → ${ends(wire.feeds, wire.to)}`));
  element.classList.toggle("reaction", wire.reaction);
  element.classList.toggle("oil", wire.carries.length === 0);
  wires.push({ wire, element });
  return element;
}

/**
 * @param {import("./graph.js").Graph} island
 * @param {HTMLElement[]} elements its boxes
 * @param {number} room
 */
function measure({ parts, wires: own }, elements, room) {
  const at = new Map(parts.map(({ name }, i) => [name, i]));
  return layOut(parts.map(({ kind }, i) => ({ height: elements[i].offsetHeight, leads: kind === "node" })),
    own.map(({ from, to, reaction }) => ({ from: at.get(from) || 0, to: at.get(to) || 0, reaction })),
    elements[0].offsetWidth, room);
}

/** @param {import("./graph.js").Graph} shown */
function draw(shown) {
  const groups = islands(shown);
  boxes = new Map(shown.parts.map(part => [part.name, makeBox(part)]));
  wires = [];
  const members = groups.map(({ parts }) => parts.flatMap(({ name }) => boxes.get(name)?.element || []));
  const frames = members.map(elements => make("div", { class: "island" }, ...elements));
  diagram.replaceChildren(...frames);
  const room = diagram.clientWidth;
  groups.map((island, i) => measure(island, members[i], room)).forEach(({ corners, paths, width, height }, i) => {
    Object.assign(frames[i].style, { width: `${width}px`, height: `${height}px` });
    corners.forEach(({ x, y }, k) => Object.assign(members[i][k].style, { left: `${x}px`, top: `${y}px` }));
    // In the order of reading, for the Tab key.
    const order = [...corners.keys()].sort((a, b) => corners[a].y - corners[b].y || corners[a].x - corners[b].x);
    frames[i].replaceChildren(
      makeSvg("svg", { class: "wires" }, ...groups[i].wires.map((wire, k) => drawWire(wire, paths[k]))),
      ...order.map(k => members[i][k]));
  });
  view.watch(members.flat());
  highlight();
}

/** @param {Map<string, NodeSummary>} nodes */
function chosenParts(nodes) {
  return excerpt(graph, part => {
    const { forced = false, faulty = false } = troubleOnly.checked ? marksOf(part) : {};
    return matches(`${part.name} ${part.about}`, query.value) &&
      (!troubleOnly.checked || forced || faulty || Boolean(nodes.get(part.name)?.errors));
  }, MOST_BOXES);
}

function update() {
  if (!scroller.offsetParent) return;
  const nodes = new Map(bench.nodes.map(summary => [summary.node, summary]));
  const shown = chosenParts(nodes);
  const picture = JSON.stringify([diagram.clientWidth, shown.wires,
    shown.parts.map(({ name, feeds, terminals }) => [name, feeds, terminals.map(pathOf)])]);
  if (picture !== drawn) draw(shown);
  drawn = picture;
  boxes.forEach((box, name) => box.mark(nodes.get(name)));
  for (const { wire, element } of wires) {
    const carried = wire.carries.flatMap(path => bench.wiring.get(path) || []).map(wholeOf);
    element.classList.toggle("forced", carried.some(path => bench.forces.has(path)));
    element.classList.toggle("faulty", carried.some(path => faultsOf(path).length > 0));
  }
  setText(find("diagram-note", HTMLElement), boxes.size === 0 ? "Nothing matches."
    : boxes.size < MOST_BOXES || boxes.size === graph.parts.length ? ""
      : `This is ${boxes.size} of ${graph.parts.length} parts. Find any other by its name.`);
}

async function refresh() {
  const visible = [...boxes.values()].filter(({ element }) => view.has(element));
  const terminals = await describe(visible.flatMap(({ part }) => part.shown.map(pathOf)));
  const live = new Map(terminals.map(each => [pathOf(each), each]));
  visible.forEach(box => box.show(live));
}

let hadMachine = false;

inventory.addEventListener("replaced", () => {
  const hasMachine = machineGraph().wires.length > 0;
  if (hasMachine !== hadMachine) showBenchView(hasMachine ? "machine" : "cards");
  hadMachine = hasMachine;
  drawn = "";
  inspect(null);
});
inventory.addEventListener("wired", () => { graph = machineGraph(); });
inventory.addEventListener("updated", update);
query.addEventListener("input", update);
troubleOnly.addEventListener("change", update);
find("inspector", HTMLElement).addEventListener("close", highlight);
new ResizeObserver(() => requestAnimationFrame(update)).observe(scroller);
poll(POLL_MS, refresh);
