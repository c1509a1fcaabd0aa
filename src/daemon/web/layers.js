// Lays boxes out in layers, causes above effects, after Sugiyama. No layer is wider than the window.

/**
 * @typedef {{height: number, leads: boolean}} Size a loop is broken just before a box that leads
 * @typedef {{from: number, to: number, reaction: boolean}} Link
 * @typedef {{layer: number, x: number, y: number, width: number, height: number, near: Slot[]}} Slot
 *   the place of a box, or of wires that pass through its layer; x is its middle
 */

const GAP = 14;
const PASS_GAP = 9;
const LAYER_GAP = 30;
const PASS_ROOM = 2 * GAP;
const SWEEPS = 12;

/** @param {number[]} numbers */
const mean = numbers => numbers.reduce((a, b) => a + b, 0) / numbers.length;

/**
 * The boxes in an order in which only the links that close a loop lead back.
 * @param {Size[]} sizes
 * @param {Link[]} links
 */
function causalOrder(sizes, links) {
  const seen = new Set();
  /** @type {number[]} */
  const order = [];
  /** @param {number} box */
  function visit(box) {
    if (seen.has(box)) return;
    seen.add(box);
    links.filter(({ from }) => from === box).forEach(({ to }) => visit(to));
    order.unshift(box);
  }
  [...sizes.keys()].sort((a, b) => Number(sizes[b].leads) - Number(sizes[a].leads)).forEach(visit);
  return order;
}

/**
 * Each box goes below its causes and near its effects, or further down if that layer is full.
 * @param {Size[]} sizes
 * @param {Link[]} links
 * @param {number} columns
 */
function chooseLayers(sizes, links, columns) {
  const firm = links.filter(({ from, reaction }) => !reaction || !links.some(({ to }) => to === from));
  const order = causalOrder(sizes, firm);
  const forward = firm.filter(({ from, to }) => order.indexOf(from) < order.indexOf(to));
  const causes = sizes.map((_, box) => forward.filter(({ to }) => to === box).map(({ from }) => from));
  const effects = sizes.map((_, box) => forward.filter(({ from }) => from === box).map(({ to }) => to));
  const layers = sizes.map(() => 0);
  const highest = (/** @type {number} */ box) => Math.max(layers[box], ...causes[box].map(each => layers[each] + 1));

  order.forEach(box => { layers[box] = highest(box); });
  for (const box of order.reverse().filter(each => effects[each].length >= Math.max(causes[each].length, 1))) {
    layers[box] = Math.min(...effects[box].map(each => layers[each])) - 1;
  }
  /** @type {number[]} */
  const counts = [];
  for (const box of [...sizes.keys()].sort((a, b) => layers[a] - layers[b])) {
    for (layers[box] = highest(box); counts[layers[box]] >= columns;) layers[box]++;
    counts[layers[box]] = (counts[layers[box]] || 0) + 1;
  }
  return layers;
}

/**
 * The slots along each link. Links from one box share their way as far as they go together.
 * @param {Slot[]} boxes
 * @param {Link[]} links
 */
function route(boxes, links) {
  /** @type {Map<string, Slot>} */
  const passes = new Map();
  return links.map(({ from, to }) => {
    const way = [boxes[from]];
    const step = Math.sign(boxes[to].layer - boxes[from].layer);
    for (let layer = boxes[from].layer + step; layer !== boxes[to].layer; layer += step) {
      const pass = passes.get(`${from} ${layer}`) || { layer, x: 0, y: 0, width: 0, height: 0, near: [] };
      passes.set(`${from} ${layer}`, pass);
      way.push(pass);
    }
    way.push(boxes[to]);
    way.slice(1).forEach((slot, i) => {
      if (slot.near.includes(way[i])) return;
      slot.near.push(way[i]);
      way[i].near.push(slot);
    });
    return way;
  });
}

/**
 * Moves a row's slots as little as keeps them apart, in their order, and within the width.
 * @param {Slot[]} row
 * @param {number} width
 */
function spread(row, width) {
  const offsets = [row[0].width / 2];
  row.slice(1).forEach((slot, i) => offsets.push(
    offsets[i] + (row[i].width + slot.width) / 2 + (row[i].width + slot.width > 0 ? GAP : PASS_GAP)));
  const slack = Math.max(width - offsets[row.length - 1] - row[row.length - 1].width / 2, 0);
  /** @type {number[][]} Runs of slots that touch, with the shift that each of them would like. */
  const runs = [];
  row.forEach(({ x }, i) => {
    let run = [x - offsets[i]];
    while (runs.length > 0 && mean(runs[runs.length - 1]) > mean(run)) run = [...runs.pop() || [], ...run];
    runs.push(run);
  });
  runs.flatMap(run => run.slice().fill(mean(run)))
    .forEach((shift, i) => { row[i].x = offsets[i] + Math.min(Math.max(shift, 0), slack); });
}

/**
 * Draws each slot towards those it is wired to: first to undo crossings, then only to straighten wires.
 * @param {Slot[][]} rows
 * @param {number} width
 */
function untangle(rows, width) {
  rows.flat().forEach(slot => { slot.x = width / 2; });
  rows.forEach(row => spread(row, width));
  for (let sweep = 0; sweep < 2 * SWEEPS; sweep++) {
    const down = sweep % 2 === 0;
    const sorting = sweep < SWEEPS - 1;
    for (const row of down ? rows : rows.slice().reverse()) {
      for (const slot of row) {
        const near = slot.near.filter(({ layer }) => !sorting || (down ? layer < slot.layer : layer > slot.layer));
        if (near.length > 0) slot.x = mean(near.map(({ x }) => x));
      }
      spread(sorting ? row.sort((a, b) => a.x - b.x) : row, width);
    }
  }
}

/**
 * A wire that closes a loop comes in from the side where that is free, clear of those that leave.
 * @param {Slot} from
 * @param {Slot} to
 * @param {Slot[]} row of `to`
 */
function sideEntry(from, to, row) {
  const side = Math.sign(from.x - to.x);
  const [x, y, edge] = [anchor(from, to), Math.round(to.y + to.height / 2) + 0.5, to.x + side * to.width / 2];
  const isFree = side * (x - edge) > 2 * GAP && row.every(slot => side * (slot.x - to.x) <= 0);
  if (to.layer >= from.layer || from.width > 0 || to.width === 0 || !isFree) return "";
  return `V${y + GAP}Q${x} ${y} ${x - side * GAP} ${y}H${edge}`;
}

/**
 * Where a wire meets a slot: a little towards where it goes, so that several fan out.
 * @param {Slot} slot
 * @param {Slot} other
 */
function anchor({ x, width }, other) {
  const reach = Math.max(width / 2 - GAP, 0);
  return Math.round(x + Math.min(Math.max((other.x - x) / 3, -reach), reach)) + 0.5;
}

/**
 * An SVG path, straight within each layer and curved between two. Within one layer it loops underneath.
 * @param {Slot[]} way
 * @param {Map<number, {edges: number[], row: Slot[]}>} bands the top and bottom of each layer, and its slots
 */
function trace(way, bands) {
  return way.slice(1).map((to, i) => {
    const from = way[i];
    const [leaves, enters] = [Number(to.layer >= from.layer), Number(to.layer <= from.layer)];
    const [x0, x1] = [anchor(from, to), anchor(to, from)].map((x, end) =>
      x + (enters && [from, to][end].width > 0 ? PASS_GAP : 0));
    const [y0, y1] = [bands.get(from.layer)?.edges[leaves] || 0, bands.get(to.layer)?.edges[enters] || 0];
    const bend = to.layer === from.layer ? y0 + LAYER_GAP * 0.8 : (y0 + y1) / 2;
    const tip = to.width > 0 ? (enters ? 5 : -5) : 0;
    return sideEntry(from, to, bands.get(to.layer)?.row || []) ||
      `${i === 0 ? `M${x0} ${from.y + leaves * from.height}` : ""}V${y0}` +
      `C${x0} ${bend} ${x1} ${bend + tip} ${x1} ${y1 + tip}V${to.y + enters * to.height}`;
  }).join("");
}

/**
 * @param {Size[]} sizes
 * @param {Link[]} links
 * @param {number} boxWidth
 * @param {number} room the width that there is
 */
export function layOut(sizes, links, boxWidth, room) {
  const layers = chooseLayers(sizes, links, Math.max(Math.floor((room - PASS_ROOM + GAP) / (boxWidth + GAP)), 1));
  /** @type {Slot[]} */
  const boxes = sizes.map(({ height }, i) => ({ layer: layers[i], x: 0, y: 0, width: boxWidth, height, near: [] }));
  const ways = route(boxes, links);
  const slots = [...new Set([...boxes, ...ways.flat()])];
  const rows = [...new Set(slots.map(({ layer }) => layer))].sort((a, b) => a - b)
    .map(each => slots.filter(({ layer }) => layer === each));
  untangle(rows, room);

  const left = slots.reduce((least, { x, width }) => Math.min(least, x - width / 2), room);
  const bands = new Map();
  let top = 0;
  for (const row of rows) {
    const height = Math.max(...row.map(slot => slot.height));
    row.forEach(slot => Object.assign(slot, { x: slot.x - left, y: top + Math.round((height - slot.height) / 2) }));
    bands.set(row[0].layer, { edges: [top, top + height], row });
    top += height + LAYER_GAP;
  }
  return {
    corners: boxes.map(({ x, y }) => ({ x: Math.round(x - boxWidth / 2), y })),
    paths: ways.map(way => trace(way, bands)),
    width: Math.ceil(slots.reduce((most, { x, width }) => Math.max(most, x + width / 2), 0)),
    height: top - LAYER_GAP,
  };
}
