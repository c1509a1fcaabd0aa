// What the scope starts with, until the user has picked something: a cause, and what it moves.
import { call } from "./client.js";
import { isIntake } from "./graph.js";
import { bench, nameOf, pathOf } from "./inventory.js";

const MOST_IN_A_LANE = 2;

/**
 * The first of them, and the next that share its lane.
 * @param {Terminal[]} terminals
 */
function lane(terminals) {
  const { unit } = terminals[0] || {};
  return terminals.filter(each => each.unit === unit).slice(0, unit ? MOST_IN_A_LANE : 1).map(pathOf);
}

/**
 * For a bench without names, wires or axes.
 * @param {string} node
 */
async function ofNode(node) {
  const { pins, mapped } = await call("describe", { node });
  const inputs = pins.filter(({ role }) => role === "input");
  const input = inputs.find(each => bench.wiring.has(pathOf(each))) || inputs[0];
  const found = [input, pins.find(({ role }) => role === "output")].flatMap(each => each || []);
  const paths = (found.length > 0 ? found : mapped.slice(0, 2)).map(pathOf);
  return paths.length > 0 ? paths : [`${node}.state`];
}

/** The user's own names come first, as they do in the wiring. */
export async function firstSignals() {
  const all = [...bench.wiring.values()].filter(({ value }) => typeof value === "number");
  const ofMachine = all.filter(each => each.path || bench.read.has(pathOf(each)));
  const axis = all.find(({ motor }) => motor);
  const effects = [
    ...axis ? [`${pathOf(axis)}.position`, `${pathOf(axis)}.speed`] : [],
    ...lane(ofMachine.filter(each => !isIntake(each) && (each.path || !each.port) && each.unit !== "rad")),
    ...lane(all.filter(({ port }) => port === "state")),
  ];
  const causes = lane(all.filter(each => each.path ? isIntake(each) : each.role === "input" && !each.from?.length));
  const paths = effects.length > 0 || bench.paths.size > 0 ? [...causes, ...effects] : [];
  if (paths.length === 0 && bench.nodes.length > 0) paths.push(...await ofNode(bench.nodes[0].node));
  return [...new Set(paths.map(nameOf))];
}
