// The pixel that the user points at, and its arithmetic.

import { all, clampIndex, make, onArrows, one } from "./dom.js";

const result = one("#result canvas", HTMLCanvasElement);
const pixel = { x: 320, y: 208 };
let hasResult = false;

/** @param {import("./engine.js").Engine} engine @returns {void} */
export function listen(engine) {
  /** @type {(x: number, y: number) => void} */
  const moveTo = (x, y) => {
    pixel.x = clampIndex(x, result.width);
    pixel.y = clampIndex(y, result.height);
    showPixel(engine);
  };
  for (const canvas of all(".frame canvas", HTMLCanvasElement)) {
    canvas.onpointermove = canvas.onpointerdown = (event) => {
      const scale = canvas.width / canvas.getBoundingClientRect().width;
      moveTo(event.offsetX * scale, event.offsetY * scale);
    };
  }
  onArrows(result, (right, down, { shiftKey }) => {
    const step = shiftKey ? 16 : 1;
    moveTo(pixel.x + right * step, pixel.y + down * step);
  });
}

/** @param {import("./engine.js").Engine} engine @param {import("./engine.js").View} view @returns {void} */
export function show(engine, { equation, problem }) {
  one("#equation", HTMLElement).textContent = equation;
  hasResult = problem === null;
  showPixel(engine);
}

/** @param {import("./engine.js").Engine} engine @returns {void} */
function showPixel(engine) {
  const { style } = one("#pictures", HTMLElement);
  style.setProperty("--x", `${((pixel.x + 0.5) / result.width) * 100}%`);
  style.setProperty("--y", `${((pixel.y + 0.5) / result.height) * 100}%`);
  one("#position", HTMLElement).textContent = `at (${pixel.x}, ${pixel.y})`;
  const rows = (hasResult ? engine.explain(pixel.x, pixel.y) : []).map(
    ({ channel, working, stored }) =>
      make(
        "tr",
        {},
        make("th", { scope: "row" }, channel),
        make("td", {}, working),
        make("td", {}, stored),
      ),
  );
  one("#lines", HTMLElement).replaceChildren(...rows);
}
