// Tells the user why the daemon refused something.
import { find } from "./dom.js";

const SHOWN_MS = 8000;

const notice = find("notice", HTMLElement);
let timer = 0;

/**
 * Waits for a call that the user asked for, and says whether it worked.
 * @param {Promise<unknown>} action
 */
export async function attempt(action) {
  try {
    await action;
    notice.textContent = "";
    return true;
  } catch (error) {
    notice.textContent = error instanceof Error ? error.message : String(error);
    clearTimeout(timer);
    timer = setTimeout(() => notice.replaceChildren(), SHOWN_MS);
    return false;
  }
}
