// Changing a signal without cutting it from its source: what has one is forced, and can be released.
import { call, ignore } from "./client.js";
import { iconButton, setList, tag } from "./dom.js";
import { formatShort } from "./format.js";
import { describe, refresh, wordFor } from "./inventory.js";
import { attempt, inform } from "./notice.js";

/**
 * @param {Terminal} terminal
 * @param {Value | null} value
 */
async function force({ signal, source, forced }, value) {
  await call("force", { signal, value });
  if (forced) return;
  inform(`${signal} is forced until you release it.${source ? " Its source runs on behind it." : ""}`);
  refresh().catch(ignore);
}

/**
 * It asks first, since another client may have wired or forced the signal since it was drawn.
 * @param {string} signal
 * @param {Value | null} value
 */
export async function change(signal, value) {
  const [terminal] = await describe([signal]);
  if (terminal.source || terminal.forced) await force(terminal, value);
  else await call("set", { signal, value });
}

/** @param {string} signal */
async function release(signal) {
  await call("release", { signal });
  inform("");
  refresh().catch(ignore);
}

/** @param {Terminal} terminal */
function presentValue({ value, unit, digital, level }) {
  if (digital) return level || (value ? "on" : "off");
  return unit ? formatShort(Number(value), unit) : value;
}

/**
 * A button that holds a signal where it is, and lets it go again.
 * @param {string} signal
 */
export function forceButton(signal) {
  async function toggle() {
    const [terminal] = await describe([signal]);
    await (terminal.forced ? release(signal) : force(terminal, presentValue(terminal)));
  }
  return iconButton("force", `Force ${signal}`, () => attempt(toggle()));
}

/**
 * A tag that releases the signal when pressed.
 * @param {string} path
 * @param {string} text
 */
export function forceTag(path, text) {
  return tag("force", text, `Release ${wordFor(path)}`, () => attempt(release(path)));
}

/**
 * @param {HTMLElement} place
 * @param {string} path
 * @param {boolean} forced
 */
export function markForce(place, path, forced) {
  setList(place, forced ? [path] : [], () => forceTag(path, "forced"));
}
