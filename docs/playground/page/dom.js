// What the panels share. Text goes in as text nodes, never as markup.

/** @template {Element} T
 * @param {string} selector @param {new () => T} type @returns {T[]} */
export function all(selector, type) {
  return [...document.querySelectorAll(selector)].flatMap((it) => (it instanceof type ? [it] : []));
}

/** @template {Element} T
 * @param {string} selector @param {new () => T} type @returns {T} */
export function one(selector, type) {
  const [found] = all(selector, type);
  if (!found) throw new Error(`the page has no ${selector}`);
  return found;
}

/** @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children @returns {HTMLElementTagNameMap[Tag]} */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @param {HTMLCanvasElement} canvas @param {ImageData} image @returns {void} */
export function paint(canvas, image) {
  if (canvas.width !== image.width) canvas.width = canvas.height = image.width;
  canvas.getContext("2d", { alpha: false })?.putImageData(image, 0, 0);
}

/** @type {WeakMap<object, string>} */
const shown = new WeakMap();

/** Whether `owner` last showed other inputs, and so must be redone.
 * @param {object} owner @param {unknown} inputs @returns {boolean} */
export function isStale(owner, inputs) {
  const [last, next] = [shown.get(owner), JSON.stringify(inputs)];
  shown.set(owner, next);
  return last !== next;
}

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {HTMLElement} element
 * @param {(right: number, down: number, event: KeyboardEvent) => void} move @returns {void} */
export function onArrows(element, move) {
  element.addEventListener("keydown", (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow || event.altKey || event.metaKey) return;
    event.preventDefault();
    move(...arrow, event);
  });
}

/** @param {number} index @param {number} count @returns {number} */
export function clampIndex(index, count) {
  return Math.max(0, Math.min(count - 1, Math.floor(index)));
}
