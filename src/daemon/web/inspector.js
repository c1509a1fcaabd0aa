// Under the diagram: all the signals of the chosen box, with their tools.
import { poll } from "./client.js";
import { find, setText } from "./dom.js";
import { describe, ownerOf, pathOf, wholeOf } from "./inventory.js";
import { showCard } from "./rack.js";
import { Rows } from "./terminal_row.js";

const POLL_MS = 80;

const pane = find("inspector", HTMLElement);
const rows = new Rows("");

/** @type {import("./graph.js").Part | null} */
let chosen = null;
let onShown = () => {};

export const inspected = () => chosen?.name || "";

/**
 * @param {import("./graph.js").Part | null} part
 * @param {() => void} shown called once the pane has its height
 */
export function inspect(part, shown = () => {}) {
  chosen = part;
  onShown = shown;
  rows.show([]);
  pane.hidden = !part;
  setText(find("inspector-name", HTMLElement), part?.name || "");
  setText(find("inspector-about", HTMLElement), part?.about || "");
}

function close() {
  inspect(null);
  pane.dispatchEvent(new Event("close"));
}

/**
 * An output's whole pin says why it is as it is, and so does an axis.
 * @param {Terminal} terminal
 */
function pathsFor(terminal) {
  return terminal.role === "output" && terminal.quantity ? [wholeOf(terminal), pathOf(terminal)] : [pathOf(terminal)];
}

async function refresh() {
  const part = chosen;
  if (!part || !pane.offsetParent) return;
  const all = await describe([...new Set(part.terminals.flatMap(pathsFor))]);
  if (part !== chosen) return;
  rows.show(all.filter(each => !each.quantity ||
    !all.some(pin => pathOf(pin) === wholeOf(each) && pin.unit === each.unit)));
  onShown();
  onShown = () => {};
}

pane.append(rows.element);
pane.addEventListener("keydown", ({ key, target }) => key === "Escape" && !(target instanceof HTMLInputElement) &&
  close());
find("inspector-close", HTMLElement).addEventListener("click", close);
find("inspector-card", HTMLElement).addEventListener("click", () =>
  chosen && showCard(chosen.kind === "signal" ? ownerOf(chosen.about) : chosen.name));
poll(POLL_MS, refresh);
