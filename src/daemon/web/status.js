// The top bar: the connection, the clock, late ticks, and each bus with its load.
import { call, daemon, poll } from "./client.js";
import { find, make, setList, setText } from "./dom.js";
import { faultButton, markFaults } from "./faults.js";
import { formatClock, formatShort } from "./format.js";
import { attempt } from "./notice.js";

const POLL_MS = 300;
const HEAVY_LOAD = 80;
const PACE_LOOKS = 4;
/** @type {Record<string, string>} */
const CLOCK_NAMES = { real: "time", step: "stepped time", virtual: "virtual time" };

const buses = find("buses", HTMLElement);
const late = find("late", HTMLElement);
const stepper = find("stepper", HTMLElement);

/** @type {Map<string, (stats: BusStats) => void>} */
const gauges = new Map();

/** @param {string} name */
function busGauge(name) {
  const rate = make("span", { class: "label" });
  const bar = make("span", { class: "bar" });
  const percent = make("b", { title: "Bus load over the last second" });
  const tags = make("span", { class: "tags" });
  gauges.set(name, ({ bit_rate: bitRate, load }) => {
    setText(rate, formatShort(bitRate, "bit/s"));
    setText(percent, `${load.toFixed(1)} %`);
    bar.style.setProperty("--to", `${Math.min(load, 100)}%`);
    bar.classList.toggle("heavy", load >= HEAVY_LOAD);
    markFaults(tags, name);
  });
  return make("div", { class: "gauge" }, make("b", {}, name), rate, bar, percent, tags, faultButton("bus", name));
}

/** @type {{ticks: number, at: number}[]} The last few looks at the clock. */
let looks = [];

/**
 * How fast a virtual clock runs, which is up to the program that shares it.
 * @param {number} ticks
 */
function paceOf(ticks) {
  const at = performance.now();
  looks = [...looks.filter(look => look.ticks <= ticks).slice(-PACE_LOOKS), { ticks, at }];
  const pace = (ticks - looks[0].ticks) / (at - looks[0].at);
  if (looks.length === 1) return "";
  return pace === 0 ? "waiting for the program" : `${Number(pace.toPrecision(2))} × real time`;
}

async function update() {
  const stats = await call("stats");
  const real = stats.clock === "real";
  setList(buses, stats.buses.map(({ bus }) => bus), busGauge);
  for (const bus of stats.buses) {
    const show = gauges.get(bus.bus);
    if (show) show(bus);
  }
  setText(find("clock", HTMLElement), real ? formatClock(stats.ticks) : `${(stats.ticks / 1000).toFixed(3)} s`);
  setText(find("clock-name", HTMLElement), CLOCK_NAMES[stats.clock]);
  setText(find("pace", HTMLElement), stats.clock === "virtual" ? paceOf(stats.ticks) : "");
  setText(late, `${stats.late_ticks}${stats.skipped_ticks ? `, ${stats.skipped_ticks} skipped` : ""}`);
  stepper.hidden = stats.clock !== "step";
  find("lateness", HTMLElement).hidden = !real;
}

/** @param {boolean} online */
function showConnection(online) {
  document.body.classList.toggle("offline", !online);
  setText(find("connection", HTMLElement), online ? "live" : "reconnecting…");
}

for (const each of stepper.querySelectorAll("button")) {
  each.addEventListener("click", () => attempt(call("step", { ms: Number(each.value), frames: false })));
}
daemon.addEventListener("bench", () => showConnection(true));
daemon.addEventListener("offline", () => showConnection(false));
poll(POLL_MS, update);
