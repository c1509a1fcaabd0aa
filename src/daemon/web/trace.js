// The bus trace. Cyclic frames can be folded into one row for each identifier, so that the rest stays in sight.
import { call, ignore, subscription } from "./client.js";
import { button, find, make, matches, setAttribute, setText, useArrowKeys } from "./dom.js";
import { bench, inventory, offerNodes } from "./inventory.js";
import { attempt } from "./notice.js";

/** @typedef {{line: TraceLine, count: number, shownCount: number, row: HTMLElement | null}} Cycle */

const SERVICES = ["nmt", "sdo", "pdo", "emcy", "heartbeat", "sync", "time", "lss", "other"];
const CYCLIC = ["pdo", "heartbeat", "sync", "time"];
const KEPT_LINES = 2000;
const LIVE_ROWS = 150;
const FRAME_MS = 150;

const log = find("trace-log", HTMLElement);
const cycleList = find("trace-cycles", HTMLElement);
const nodeMenu = find("trace-node", HTMLSelectElement);
const query = find("trace-query", HTMLInputElement);
const fold = find("trace-fold", HTMLInputElement);
const pause = find("trace-pause", HTMLElement);
const frameBox = find("trace-frame", HTMLInputElement);

/** @type {Set<string>} None stands for all. */
const services = new Set();
/** The latest lines, and the latest that are not cyclic. */
const kept = { all: /** @type {TraceLine[]} */ ([]), events: /** @type {TraceLine[]} */ ([]) };
/** @type {Map<string, Cycle>} */
const cycles = new Map();
/** @type {TraceLine[]} */
const unshown = [];
let paused = false;
let lost = 0;

/** @param {TraceLine} line */
function isCyclic({ service, text }) {
  return CYCLIC.includes(service) && !text.endsWith("boot-up");
}

/** @param {TraceLine} line */
function isWanted({ service, node, broadcast, frame, text }) {
  return (services.size === 0 || services.has(service)) && (!nodeMenu.value || node === nodeMenu.value || broadcast) &&
    matches(`${frame} ${text}`, query.value);
}

/**
 * @param {TraceLine[]} list
 * @param {TraceLine} line
 */
function keep(list, line) {
  if (list.push(line) > KEPT_LINES * 2) list.splice(0, KEPT_LINES);
}

const listen = subscription((/** @type {TraceLine} */ line) => {
  lost += line.dropped || 0;
  keep(kept.all, line);
  if (isCyclic(line)) {
    const key = `${line.bus} ${line.frame.split("#")[0]} ${line.outside}`;
    const cycle = cycles.get(key) || { line, count: 0, shownCount: 0, row: null };
    cycles.set(key, Object.assign(cycle, { line, count: cycle.count + 1 }));
    if (fold.checked) return;
  } else {
    keep(kept.events, line);
  }
  if (isWanted(line)) keep(unshown, line);
});

/** @param {TraceLine} line */
function rowFor({ t_ms: ms, bus, frame, service, text, outside }) {
  const alarming = service === "emcy" ? !text.includes("EMCY 0000h") : / abort [0-9A-F]{8}h/.test(text);
  return make("div", { class: `line${alarming ? " alarming" : ""}`, "data-service": service },
    make("span", { class: "time" }, (ms / 1000).toFixed(3)),
    make("code", { class: outside ? "outside" : "", title: `${bus}, from ${outside ? "outside" : "a node"}` }, frame),
    make("span", { class: "words" }, text));
}

/** @param {number} most */
function showLines(most) {
  if (unshown.length === 0) return;
  log.append(...unshown.splice(0).slice(-most).map(rowFor));
  while (log.childElementCount > most) log.children[0].remove();
  log.scrollTop = log.scrollHeight;
}

/**
 * @param {Cycle} cycle
 * @param {HTMLElement} row
 */
function updateCycle(cycle, row) {
  const texts = [`${cycle.count} ×`, cycle.line.frame, cycle.line.text];
  if (cycle.shownCount !== cycle.count) texts.forEach((text, i) => setText(row.children[i], text));
  cycle.shownCount = cycle.count;
}

function showCycles() {
  const wanted = fold.checked ? [...cycles].filter(([, { line }]) => isWanted(line)) : [];
  const shown = wanted.sort(([a], [b]) => a < b ? -1 : 1).slice(0, LIVE_ROWS);
  const rows = shown.map(([, cycle]) => {
    cycle.row = cycle.row || rowFor(cycle.line);
    updateCycle(cycle, cycle.row);
    return cycle.row;
  });
  if (rows.length !== cycleList.childElementCount || rows.some((row, i) => row !== cycleList.children[i])) {
    cycleList.replaceChildren(...rows);
  }
  const note = shown.length < wanted.length ? ` (${shown.length} of ${wanted.length}; filter for the rest)` : "";
  setText(find("trace-cycles-title", HTMLElement), `Latest cyclic frames${note}`);
  find("trace-folded", HTMLElement).hidden = rows.length === 0;
}

function draw() {
  if (paused || document.hidden || !log.offsetParent) return;
  const height = log.clientHeight;
  showCycles();
  showLines(LIVE_ROWS);
  if (log.clientHeight !== height) log.scrollTop = log.scrollHeight;
  setText(find("trace-lost", HTMLElement), lost > 0 ? `${lost} lines lost: the page fell behind` : "");
}

function redraw() {
  log.replaceChildren();
  unshown.splice(0, Infinity, ...(fold.checked ? kept.events : kept.all).filter(isWanted));
  showCycles();
  showLines(paused ? KEPT_LINES : LIVE_ROWS);
}

// The daemon filters too, so that a busy bus costs only what is looked at.
function applyFilter() {
  redraw();
  return listen({ trace: services.size > 0 ? [...services] : true, node: nodeMenu.value || undefined }).catch(ignore);
}

/** @param {boolean} wanted */
function setPaused(wanted) {
  if (paused === wanted) return;
  paused = wanted;
  setAttribute(pause, "aria-pressed", paused);
  redraw();
}

function clear() {
  kept.all = [];
  kept.events = [];
  cycles.clear();
  lost = 0;
  redraw();
}

/** @param {string} service */
function serviceChip(service) {
  const chip = button(service, { class: "chip", "aria-pressed": "false", "data-service": service }, () => {
    if (!services.delete(service)) services.add(service);
    setAttribute(chip, "aria-pressed", services.has(service));
    applyFilter();
  });
  return chip;
}

// It goes to the bus of the chosen node, else to the first.
function sendFrame() {
  const chosen = bench.nodes.find(({ node }) => node === nodeMenu.value);
  return attempt(call("send", { frame: frameBox.value.trim(), bus: chosen && chosen.bus }));
}

find("trace-services", HTMLElement).append(...SERVICES.map(serviceChip));
useArrowKeys(find("trace-services", HTMLElement));
nodeMenu.addEventListener("change", applyFilter);
query.addEventListener("input", redraw);
fold.addEventListener("change", redraw);
pause.addEventListener("click", () => setPaused(!paused));
log.addEventListener("wheel", ({ deltaY }) => deltaY < 0 && log.scrollTop > 0 && setPaused(true), { passive: true });
find("trace-clear", HTMLElement).addEventListener("click", clear);
frameBox.addEventListener("keydown", ({ key }) => key === "Enter" && sendFrame());
inventory.addEventListener("replaced", () => {
  offerNodes(nodeMenu, new Option("All nodes", ""));
  cycles.clear();
  applyFilter();
});
setInterval(draw, FRAME_MS);
