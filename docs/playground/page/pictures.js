// The sources, the destination and the result.

import { all, isStale, one, paint } from "./dom.js";

/** @param {import("./engine.js").Engine} engine @param {import("./engine.js").View} view
 * @param {number} filesOpened @returns {void} */
export function show(engine, { values, lists, problem, readsSecondSource }, filesOpened) {
  one("#second", HTMLElement).hidden = !readsSecondSource;
  for (const { id: role } of all("[data-role]:not([hidden])", HTMLElement)) {
    const canvas = one(`#${role} canvas`, HTMLCanvasElement);
    const inputs = [lists[role]?.chosen, values[`${role}-alpha`], values.format, filesOpened];
    if (isStale(canvas, inputs)) paint(canvas, engine.drawPicture(role));
  }
  one("#problem", HTMLElement).textContent = problem ? `No result: ${problem}.` : "";
  const result = problem ? engine.drawPicture("destination") : engine.drawResult();
  for (const canvas of all("#result canvas, #preview canvas", HTMLCanvasElement))
    paint(canvas, result);
}
