// Prints the main thread's CPU time for a change of factor: `node tests/timing.js`.

import { follow, serve } from "./browser.js";

const FORMATS = ["R8G8B8A8_UNORM", "R8G8B8A8_UNORM_SRGB", "B5G6R5_UNORM", "R16G16B16A16_FLOAT"];
const CHANGES = 60;

/** Runs in the page, and makes one change a frame.
 * @param {Element} select @param {number} count @returns {Promise<void>} */
async function alternate(select, count) {
  for (let index = 0; index < count; index++) {
    Object.assign(select, { value: index % 2 ? "InvSrcAlpha" : "InvDestColor" });
    select.dispatchEvent(new Event("change"));
    await new Promise(requestAnimationFrame);
  }
}

const site = await serve();
await site.visit("", async (page) => {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  const secondsSoFar = async () => {
    const { metrics } = await devtools.send("Performance.getMetrics");
    return Object.fromEntries(metrics.map(({ name, value }) => [name, value]));
  };
  for (const format of FORMATS) {
    await follow(page, `format=${format}`);
    await page.locator("#grid[aria-busy=false]").waitFor({ state: "attached" });
    const select = page.locator("[name=dst]");
    await select.evaluate(alternate, CHANGES); // so that the optimising compiler has run
    const before = await secondsSoFar();
    await select.evaluate(alternate, CHANGES);
    const after = await secondsSoFar();
    const [script, all] = ["ScriptDuration", "TaskDuration"].map((name) =>
      (((Number(after[name]) - Number(before[name])) * 1000) / CHANGES).toFixed(1),
    );
    console.log(`${format}: ${script} ms of script, ${all} ms with layout and paint`);
  }
});
await site.close();
