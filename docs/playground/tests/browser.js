// Serves the built site on this machine, and opens it in headless Chromium.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** Not the root, since many hosts serve a project from a folder. */
const FOLDER = "/blend/";

/** @returns {Map<string, Buffer>} */
export function siteFiles() {
  const site = process.env.PLAYGROUND_SITE ?? "dist";
  return new Map(readdirSync(site).map((name) => [name, readFileSync(join(site, name))]));
}

/**
 * @typedef {object} Site
 * @property {(query: string, use: (page: Page) => Promise<void>, options?: import("playwright-core").BrowserContextOptions) => Promise<void>} visit
 *   Fails if the page logs an error, throws, or asks another host for anything.
 * @property {() => Promise<void>} close
 *
 * @returns {Promise<Site>}
 */
export async function serve() {
  const files = siteFiles();
  const server = createServer(({ url = "" }, response) => {
    const name = url.slice(FOLDER.length) || "index.html";
    const type = TYPES[extname(name)] ?? "application/octet-stream";
    response.writeHead(files.has(name) ? 200 : 404, { "content-type": type }).end(files.get(name));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const origin = `http://127.0.0.1:${port}`;
  const executablePath =
    process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic"],
  });
  return {
    async visit(query, use, options) {
      const page = await browser.newPage(options);
      page.setDefaultTimeout(120_000);
      /** @type {string[]} */
      const faults = [];
      page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
      page.on("pageerror", (error) => faults.push(error.message));
      page.on(
        "request",
        (request) => new URL(request.url()).origin === origin || faults.push(request.url()),
      );
      try {
        await page.goto(`${origin}${FOLDER}#${query}`);
        await page.locator("main:visible, #notice:visible").first().waitFor();
        await use(page);
        assert.deepEqual(faults, []);
      } finally {
        await page.close();
      }
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

/** Follows a link without reloading, and returns once the page has taken it.
 * @param {Page} page @param {string} query @returns {Promise<void>} */
export async function follow(page, query) {
  await page.evaluate(async (hash) => {
    history.replaceState(null, "", "#elsewhere");
    const taken = new Promise((resolve) => addEventListener("hashchange", resolve, { once: true }));
    location.hash = hash;
    await taken;
  }, query);
}

/** Every `step`th pixel of every `step`th row.
 * @param {Page} page @param {string} selector @param {number} step @returns {Promise<Buffer>} */
export async function pixels(page, selector, step) {
  const text = await page.locator(`${selector} canvas`).evaluate((element, step) => {
    const canvas = /** @type {HTMLCanvasElement} */ (element);
    const { data = [] } =
      canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height) ?? {};
    let bytes = "";
    for (let y = 0; y < canvas.height; y += step) {
      for (let x = 0; x < canvas.width; x += step) {
        const start = (y * canvas.width + x) * 4;
        bytes += String.fromCharCode(...data.slice(start, start + 4));
      }
    }
    return btoa(bytes);
  }, step);
  return Buffer.from(text, "base64");
}

/** @param {Page} page @param {string} name @returns {Promise<string[]>} */
export function choices(page, name) {
  return page
    .locator(`[name=${name}] option`)
    .evaluateAll((all) => all.map((it) => it.getAttribute("value") ?? ""));
}
