// Tells the user why the daemon refused something, or what an action has also done.
import { find } from "./dom.js";

const SHOWN_MS = 8000;

const notice = find("notice", HTMLElement);
let timer = 0;

/**
 * @param {string} text
 * @param {"note" | "refusal"} kind
 */
export function inform(text, kind = "note") {
  notice.textContent = text;
  notice.className = kind;
  clearTimeout(timer);
  timer = setTimeout(() => notice.replaceChildren(), SHOWN_MS);
}

/**
 * Waits for a call that the user asked for, and says whether it worked.
 * @param {Promise<unknown>} action
 */
export async function attempt(action) {
  try {
    await action;
    if (notice.className === "refusal") inform("");
    return true;
  } catch (error) {
    inform(error instanceof Error ? error.message : String(error), "refusal");
    return false;
  }
}
