// Which views are in front, which pane fills the window, and light or dark.
import { find, useArrowKeys } from "./dom.js";

const root = document.documentElement;
const narrow = matchMedia("(max-width: 1099px)");
const tabs = [...find("tabs", HTMLElement).querySelectorAll("button")];
const benchTabs = [...find("bench-tabs", HTMLElement).querySelectorAll("button")];

/**
 * What the browser keeps for this address, if it is allowed to keep anything.
 * @param {string} key
 * @param {string} [value] to keep from now on
 */
export function remembered(key, value) {
  try {
    if (value !== undefined) localStorage.setItem(key, value);
    return localStorage.getItem(key) || "";
  } catch (refused) {
    return "";
  }
}

/**
 * @param {HTMLButtonElement[]} group
 * @param {string} name
 */
function selectTab(group, name) {
  for (const tab of group) {
    tab.setAttribute("aria-selected", String(tab.value === name));
    tab.tabIndex = tab.value === name ? 0 : -1;
  }
}

/** @param {string} name machine or cards */
export function showBenchView(name) {
  root.dataset.bench = name;
  selectTab(benchTabs, name);
}

/**
 * In a wide window the scope has a pane of its own, and no tab.
 * @param {string} name scope, trace or dictionary
 */
export function showInstrument(name) {
  if (root.dataset.enlarged === "rack") enlarge("");
  if (name === "scope" && !narrow.matches) return;
  root.dataset.tab = name;
  selectTab(tabs, name);
}

/** @param {string} pane or "" for none */
function enlarge(pane) {
  root.dataset.enlarged = pane;
  for (const each of document.querySelectorAll("button.enlarge")) {
    each.setAttribute("aria-pressed", String(each.getAttribute("value") === pane));
  }
}

function switchTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const theme = (root.dataset.theme || system) === "dark" ? "light" : "dark";
  root.dataset.theme = theme;
  remembered("theme", theme === system ? "" : theme);
}

for (const each of document.querySelectorAll("button.enlarge")) {
  const pane = each.getAttribute("value") || "";
  each.addEventListener("click", () => enlarge(root.dataset.enlarged === pane ? "" : pane));
}
tabs.forEach(tab => tab.addEventListener("click", () => showInstrument(tab.value)));
benchTabs.forEach(tab => tab.addEventListener("click", () => showBenchView(tab.value)));
useArrowKeys(find("tabs", HTMLElement));
useArrowKeys(find("bench-tabs", HTMLElement));
narrow.addEventListener("change", () => {
  enlarge("");
  if (root.dataset.tab === "scope") showInstrument("trace");
});
find("theme", HTMLElement).addEventListener("click", switchTheme);
root.dataset.theme = remembered("theme");
enlarge("");
showInstrument(narrow.matches ? "scope" : "trace");
showBenchView("cards");
