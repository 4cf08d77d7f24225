// The form controls. Each one's name is a key of the URL.

import { all, isStale, make, one } from "./dom.js";

const selects = all("select[name]", HTMLSelectElement);
const mask = all("[name=mask]", HTMLInputElement);
const constant = all("[name=constant]", HTMLInputElement);

/** @param {(values: Record<string, string>) => void} change @returns {void} */
export function listen(change) {
  for (const select of selects) {
    select.addEventListener("change", () => change({ [select.name]: select.value }));
  }
  for (const box of mask) {
    box.addEventListener("change", () =>
      change({ mask: mask.map((it) => (it.checked ? it.value : "")).join("") }),
    );
  }
  const changeConstant = () => change({ constant: constant.map((it) => it.value).join(",") });
  for (const part of constant) {
    // A number that is half typed is no mistake until its field is left.
    part.addEventListener("input", () => part.value !== "" && changeConstant());
    part.addEventListener("blur", () => part.value === "" && changeConstant());
  }
}

/** @param {import("./engine.js").View} view @returns {void} */
export function show({ values, lists, readsConstant }) {
  for (const select of selects) {
    const list = lists[select.name];
    if (list) showList(select, list);
    const value = list?.chosen ?? values[select.name] ?? "";
    if (select.value !== value) select.value = value;
  }
  for (const box of mask) box.checked = values.mask?.includes(box.value) ?? false;
  const parts = values.constant?.split(",") ?? [];
  for (const [index, part] of constant.entries()) {
    // What is being typed, such as "0.50", stays as it is.
    const text = parts[index] ?? "";
    if (Math.fround(part.valueAsNumber) !== Math.fround(Number(text))) part.value = text;
  }
  for (const group of all("[data-mode]", HTMLElement))
    group.hidden = group.dataset.mode !== values.mode;
  one("#constant-unread", HTMLElement).hidden = readsConstant;
}

/** @param {HTMLSelectElement} select @param {import("./engine.js").List} list @returns {void} */
function showList(select, { choices, meaning }) {
  if (isStale(select, choices)) {
    select.replaceChildren(...choices.map(({ value, label }) => new Option(label, value)));
  }
  const paragraph = document.getElementById(`${select.name}-meaning`);
  if (!paragraph || !isStale(paragraph, meaning)) return;
  paragraph.replaceChildren();
  if (!meaning) return;
  const { formula, description, locale, borrowedFrom } = meaning;
  const definitions = formula.split("; ").map((definition) => make("code", {}, definition));
  paragraph.append(...definitions, make("span", { lang: locale }, description));
  if (borrowedFrom) paragraph.append(" ", make("cite", {}, `(${borrowedFrom})`));
}
