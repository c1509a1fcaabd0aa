// Values for people. What these functions write, the daemon can read back.

const OPEN_CIRCUIT = 1e9;

/** @type {Record<string, [string, number][]>} For the daemon's units: handier ones, largest first. */
const UNITS = {
  V: [["V", 1]],
  A: [["A", 1], ["mA", 1e-3]],
  Ohm: [["MΩ", 1e6], ["kΩ", 1e3], ["Ω", 1]],
  Hz: [["kHz", 1e3], ["Hz", 1]],
  degC: [["°C", 1]],
  s: [["s", 1], ["ms", 1e-3]],
  m: [["m", 1], ["mm", 1e-3]],
  "m/s": [["mm/s", 1e-3]],
  m3: [["L", 1e-3]],
  "m3/s": [["L/min", 1e-3 / 60]],
  Pa: [["bar", 1e5]],
  "rad/s": [["rpm", Math.PI / 30]],
  rad: [["deg", Math.PI / 180]],
  "rad/s2": [["rpm/s", Math.PI / 30]],
  Nm: [["kNm", 1e3], ["Nm", 1]],
  J: [["kJ", 1e3], ["J", 1]],
  N: [["kN", 1e3], ["N", 1]],
  W: [["kW", 1e3], ["W", 1]],
  "bit/s": [["Mbit/s", 1e6], ["kbit/s", 1e3]],
};

/**
 * The unit to show for values of that size, and its worth.
 * @param {string} unit
 * @param {number} size
 * @returns {[string, number]}
 */
export function handyUnit(unit, size) {
  const choices = UNITS[unit] || [[unit, 1]];
  return choices.find(([, worth]) => Math.abs(size) >= worth * (1 - 1e-9)) || choices[choices.length - 1];
}

/**
 * With a steady number of decimals, so that a moving value does not jump about.
 * @param {Reading} reading
 */
export function formatReading({ value, unit, label, hex: bits }) {
  if (value === null) return "(too long)";
  if (label || bits) return label || bits || "";
  if (typeof value === "string") return value;
  if (!unit) return String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
  if (unit === "Ohm" && value >= OPEN_CIRCUIT) return "open";
  const [name, worth] = handyUnit(unit, value);
  const size = Math.abs(value / worth);
  const decimals = [10, 100, 1000].filter(limit => size < limit).length;
  const digits = (value / worth).toFixed(size === 0 ? Math.min(decimals, unit === "V" ? 3 : 1) : decimals);
  return `${digits.replace(/^-(?=[0.]+$)/, "")} ${name}`;
}

/**
 * Without needless zeros: "2.5 V".
 * @param {number} value
 * @param {string} unit
 * @param {number} size that chooses the unit
 */
export function formatShort(value, unit, size = value) {
  const [name, worth] = handyUnit(unit, size);
  return `${Number((value / worth).toPrecision(9))} ${name}`.trim();
}

/**
 * The next round number: 4.8 gives 5, and 21 gives 25.
 * @param {number} value above zero
 */
export function roundUp(value) {
  const decade = 10 ** Math.floor(Math.log10(value));
  const step = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8].find(each => each * decade >= value * (1 - 1e-9)) || 10;
  return Number((step * decade).toPrecision(2));
}

/**
 * @param {number} value
 * @param {number} digits
 */
export function hex(value, digits) {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

/** @param {number} ms */
export function formatClock(ms) {
  const seconds = Math.floor(ms / 1000);
  const two = (/** @type {number} */ part) => String(Math.floor(part) % 60).padStart(2, "0");
  return `${Math.floor(seconds / 3600)}:${two(seconds / 60)}:${two(seconds)}`;
}
