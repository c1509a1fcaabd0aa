// What turns: a needle for any angle, and a drive's axis with its state.
import { button, make, makeSvg, setAttribute, setText } from "./dom.js";
import { formatReading } from "./format.js";
import { nameOf, pathOf } from "./inventory.js";
import { offerPlot } from "./scope.js";

/** @type {["position" | "angle" | "speed" | "torque" | "load", string][]} */
const FIGURES = [["position", ""], ["angle", "rad"], ["speed", "rad/s"], ["torque", "Nm"], ["load", "Nm"]];

/** It points right at zero, and turns anticlockwise as the angle rises. */
export function dial() {
  const needle = makeSvg("path", { class: "needle", d: "M0 0h7" });
  const element = makeSvg("svg", { class: "dial", viewBox: "-10 -10 20 20", "aria-hidden": "true" },
    makeSvg("circle", { r: "9" }), makeSvg("path", { d: "M9 0H7.5M-9 0h1.5M0 9V7.5M0-9v1.5" }), needle);
  return {
    element,
    show: (/** @type {Reading} */ { value }) =>
      setAttribute(needle, "transform", `rotate(${(-Number(value) * 180 / Math.PI % 360 || 0).toFixed(1)})`),
  };
}

/**
 * @param {HTMLElement} element
 * @param {Motor} motor
 */
export function showDriveState(element, { state }) {
  setAttribute(element, "data-state", state);
  setText(element, state.replace(/-/g, " "));
}

/**
 * The figures of an axis, each of which goes on the scope when pressed.
 * @param {Terminal} first
 */
export function axisFigures(first) {
  const values = FIGURES.map(() => make("b"));
  const cells = FIGURES.map(([quantity], i) => {
    const path = `${pathOf(first)}.${quantity}`;
    const cell = button(make("span", {}, nameOf(path) === path ? quantity : nameOf(path)),
      { "data-quantity": quantity, title: `Plot ${nameOf(path)}` }, () => {});
    cell.append(values[i]);
    return offerPlot(cell, path);
  });
  return {
    element: make("div", { class: "figures" }, ...cells),
    /** @param {Motor & {angle: number}} motor */
    show: motor => FIGURES.forEach(([quantity, unit], i) =>
      setText(values[i], formatReading({ value: unit ? motor[quantity] : Math.round(motor[quantity]), unit }))),
  };
}
