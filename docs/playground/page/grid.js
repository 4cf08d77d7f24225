// Every pair of colour factors: one canvas of thumbnails, under a button for each.

import { clampIndex, isStale, make, onArrows, one, paint } from "./dom.js";

/** @typedef {import("./engine.js").Choice} Choice */

const grid = one("#grid", HTMLElement);
const hint = one("#pairs-hint", HTMLElement);
const canvas = make("canvas", {});
/** @type {{button: HTMLButtonElement, src: string, dst: string}[]} */
let cells = [];
let timer = 0;

/** @param {(values: Record<string, string>) => void} change @returns {void} */
export function listen(change) {
  grid.addEventListener("click", ({ target }) => {
    const cell = cells.find(({ button }) => button === target);
    if (cell) change({ mode: "blend", src: cell.src, dst: cell.dst });
  });
  onArrows(grid, (right, down, { target }) => {
    const count = Math.sqrt(cells.length);
    const index = cells.findIndex(({ button }) => button === target);
    const row = clampIndex(index / count + down, count);
    const next = cells[row * count + clampIndex((index % count) + right, count)];
    next?.button.focus();
    next?.button.click();
  });
}

/** The grid costs more than the result, so it waits for a pause in the changes.
 * @param {import("./engine.js").Engine} engine @param {import("./engine.js").View} view
 * @param {number} filesOpened @returns {void} */
export function show(engine, { values, lists, gridFactors }, filesOpened) {
  const { src, dst, mode, logic, advanced, lang, ...rest } = values;
  const pictures = [lists.source, lists.second, lists.destination].map((list) => list?.chosen);
  const mark = () => markChosen(mode === "blend" ? src : undefined, dst);
  mark();
  clearTimeout(timer);
  if (isStale(canvas, [rest, pictures, filesOpened])) grid.ariaBusy = "true";
  if (grid.ariaBusy !== "true") return;
  timer = window.setTimeout(() => {
    if (isStale(grid, gridFactors)) build(gridFactors);
    mark();
    draw(engine);
    grid.ariaBusy = "false";
  }, 80);
}

/** @param {import("./engine.js").Engine} engine @returns {void} */
function draw(engine) {
  try {
    paint(canvas, engine.drawGrid());
    hint.textContent =
      "Source factors run down and destination factors across. Click one, or use the arrow keys.";
    grid.hidden = false;
  } catch (error) {
    hint.textContent = `No grid: ${error instanceof Error ? error.message : error}.`;
    grid.hidden = true;
  }
}

/** One button is in the tab order: the chosen one, or else the first.
 * @param {string | undefined} src @param {string | undefined} dst @returns {void} */
function markChosen(src, dst) {
  const chosen = cells.find((cell) => cell.src === src && cell.dst === dst);
  for (const cell of cells) {
    const pressed = String(cell === chosen);
    const tabIndex = cell === (chosen ?? cells[0]) ? 0 : -1;
    if (cell.button.ariaPressed !== pressed) cell.button.ariaPressed = pressed;
    if (cell.button.tabIndex !== tabIndex) cell.button.tabIndex = tabIndex;
  }
}

/** @param {Choice[]} factors @returns {void} */
function build(factors) {
  /** @type {(element: HTMLElement, row: number, column: number) => void} */
  const place = (element, row, column) => {
    element.style.gridArea = `${row + 2} / ${column + 2}`;
    grid.append(element);
  };
  const prefix = commonPrefix(factors.map(({ label }) => label));
  grid.style.setProperty("--count", String(factors.length));
  grid.replaceChildren(canvas);
  cells = factors.flatMap((source, row) => {
    const name = source.label.slice(prefix.length);
    place(make("span", { ariaHidden: "true" }, name), row, -1);
    place(make("span", { ariaHidden: "true", className: "across" }, name), -1, row);
    return factors.map((destination, column) => {
      const button = make("button", {
        type: "button",
        title: `${source.label}, ${destination.label}`,
      });
      place(button, row, column);
      return { button, src: source.value, dst: destination.value };
    });
  });
}

/** @param {string[]} names @returns {string} */
function commonPrefix(names) {
  let prefix = names[0] ?? "";
  while (!names.every((name) => name.startsWith(prefix))) prefix = prefix.slice(0, -1);
  return prefix;
}
