// The one place where the page says that something went wrong.

import { one } from "./dom.js";

const notice = one("#notice", HTMLElement);
const message = one("#message", HTMLElement);

/** @param {string} what @param {unknown} cause @returns {void} */
export function complain(what, cause) {
  notice.hidden = false;
  message.textContent = `${what}: ${cause instanceof Error ? cause.message : cause}.`;
}

/** @returns {void} */
export function dismiss() {
  notice.hidden = true;
}

one("#dismiss", HTMLElement).addEventListener("click", dismiss);
