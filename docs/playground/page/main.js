// Joins the panels to the engine, and keeps the URL in step.

import * as arithmetic from "./arithmetic.js";
import * as code from "./code.js";
import * as controls from "./controls.js";
import { one } from "./dom.js";
import { Engine } from "./engine.js";
import * as files from "./files.js";
import * as grid from "./grid.js";
import { complain, dismiss } from "./notice.js";
import * as pictures from "./pictures.js";

/** @typedef {import("./engine.js").View} View */

/** @param {Engine} engine @returns {void} */
function start(engine) {
  let view = engine.open("");
  // Two files can have one name, so this tells the panels that a picture is new.
  let filesOpened = 0;
  let urlTimer = 0;

  /** @returns {URL} */
  const link = () => Object.assign(new URL(location.href), { hash: view.query });

  /** If `step` fails, the page says why and shows the last state.
   * @param {string} failure @param {() => View} step @returns {void} */
  function update(failure, step) {
    try {
      view = step();
      dismiss();
    } catch (error) {
      complain(failure, error);
    }
    controls.show(view);
    pictures.show(engine, view, filesOpened);
    arithmetic.show(engine, view);
    code.show(view);
    grid.show(engine, view, filesOpened);
    // Browsers ration these calls, and a held key would use them up.
    clearTimeout(urlTimer);
    urlTimer = window.setTimeout(() => history.replaceState(null, "", link()), 150);
  }

  /** @type {(values: Record<string, string>) => void} */
  const change = (values) => update("Not changed", () => engine.change(values));
  /** @type {(url: string) => void} */
  const openLink = (url) =>
    update("This link was not opened", () => engine.open(new URL(url).hash.slice(1)));

  controls.listen(change);
  grid.listen(change);
  arithmetic.listen(engine);
  files.listen(async (role, file) => {
    const failure = `${file.name} was not opened`;
    try {
      const image = await files.read(file);
      filesOpened += 1;
      update(failure, () => engine.adoptPicture(role, file.name, (side) => files.fit(image, side)));
    } catch (error) {
      complain(failure, error);
    }
  });
  copyOnClick("#copy-link", () => link().href);
  copyOnClick("#copy-code", () => one("#snippet", HTMLElement).textContent);
  window.addEventListener("hashchange", ({ newURL }) => openLink(newURL));
  openLink(location.href);
  one("main", HTMLElement).hidden = false;
}

/** @param {string} selector @param {() => string} text @returns {void} */
function copyOnClick(selector, text) {
  const button = one(selector, HTMLButtonElement);
  const label = button.textContent;
  button.addEventListener("click", async () => {
    try {
      if (!navigator.clipboard) throw new Error("the browser offers the clipboard only over HTTPS");
      await navigator.clipboard.writeText(text());
      button.textContent = "Copied";
      setTimeout(() => button.replaceChildren(label), 1500);
    } catch (error) {
      complain("Not copied", error);
    }
  });
}

Engine.load()
  .then(start)
  .catch((error) =>
    complain("The playground, which needs WebAssembly with SIMD, did not start", error),
  );
