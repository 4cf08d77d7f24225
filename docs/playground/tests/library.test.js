// The page against the native library, and its snippets against real headers and crates.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { follow, pixels, serve } from "./browser.js";
import { buildNative } from "./native.js";
import { states } from "./states.js";

/** The native library is not optimised here, so it draws every eighth pixel each way. */
const [SIDE, STEP] = [64, 8];

const MINGW = ["x86_64-w64-mingw32-g++", "-xc++"];
const C_SNIPPETS = [
  { api: "d3d9", compiler: MINGW, headers: ["d3d9.h"], scope: "IDirect3DDevice9 *device" },
  {
    api: "d3d11",
    compiler: MINGW,
    headers: ["d3d11_1.h"],
    scope: "ID3D11Device1 *device, ID3D11DeviceContext *context",
  },
  {
    api: "d3d12",
    // Microsoft's own header, since MinGW's lacks the newest factors.
    compiler: ["g++", "-xc++", "-isystem/usr/include/wsl/stubs"],
    headers: ["wsl/winadapter.h", "directx/d3d12.h"],
    scope: "D3D12_GRAPHICS_PIPELINE_STATE_DESC &pipeline, ID3D12GraphicsCommandList *commands",
  },
  {
    api: "opengl",
    compiler: ["gcc", "-xc", "-DGL_GLEXT_PROTOTYPES"],
    headers: ["GL/glcorearb.h"],
    scope: "void",
  },
  { api: "vulkan", compiler: ["gcc", "-xc"], headers: ["vulkan/vulkan.h"], scope: "void" },
];

const built = buildNative();

/** @type {{query: string, canvas: Buffer, equation: string, tabs: Record<string, {code: string, notes: string}>}[]} */
const shown = [];
const site = await serve();
await site
  .visit("", async (page) => {
    for (const query of await states(page)) {
      await follow(page, query);
      const text = await page.evaluate(() => {
        const read = (/** @type {string} */ id) => document.getElementById(id)?.textContent ?? "";
        const tabs = [...document.getElementsByName("tab")].map((radio) => {
          radio.click();
          return [radio.getAttribute("value"), { code: read("snippet"), notes: read("notes") }];
        });
        return { equation: read("equation"), tabs: Object.fromEntries(tabs) };
      });
      shown.push({ query, canvas: await pixels(page, "#result", STEP), ...text });
    }
  })
  .finally(site.close);

const scratch = mkdtempSync(join(tmpdir(), "playground-"));
after(() => rmSync(scratch, { recursive: true }));

/** @param {string} api @returns {{query: string, equation: string, code: string, notes: string}[]} */
function snippets(api) {
  const all = shown.map((it) => ({ ...it, code: "", notes: "", ...it.tabs[api] }));
  for (const { code, notes } of all) assert.equal(notes.startsWith("No code: "), code === "");
  const written = all.filter(({ code }) => code);
  assert(written.length >= 40, `only ${written.length} states have code for ${api}`);
  return written;
}

/** Runs each block, which ends in a `BlendState`, and returns the states' equations.
 * @param {string[]} blocks @returns {string[]} */
function runRust(blocks) {
  const body = blocks.map((block) => `println!("{}", {\n${block}\n});`).join("\n");
  const input = `fn main() -> Result<(), blend_core::Error> {\n${body}\nOk(())\n}`;
  const program = join(scratch, "snippets");
  const crates = [`blend_core=${built("blend_core")}`, `wgpu=${built("wgpu_types")}`];
  const options = [
    "--edition=2024",
    "-Aunused",
    `-L${dirname(built("blend_core"))}`,
    "-o",
    program,
  ];
  execFileSync("rustc", ["-", ...options, ...crates.flatMap((it) => ["--extern", it])], { input });
  return execFileSync(program, { encoding: "utf8" }).trimEnd().split("\n");
}

test(`the canvas has the native library's pixels in ${shown.length} states`, () => {
  const queries = shown.map(({ query }) => query);
  const native = execFileSync(built("reference"), [String(SIDE), ...queries], {
    maxBuffer: 1 << 28,
  });
  const size = SIDE * SIDE * 4;
  const differing = shown.filter(
    (it, index) => !it.canvas.equals(native.subarray(index * size, (index + 1) * size)),
  );
  assert.deepEqual(
    differing.map(({ query }) => query),
    [],
  );
  assert(
    new Set(shown.map(({ canvas }) => canvas.toString("hex"))).size >= 48,
    "too many look alike",
  );
});

for (const {
  api,
  compiler: [compiler = "", ...options],
  headers,
  scope,
} of C_SNIPPETS) {
  test(`the snippets for ${api} compile against its header`, () => {
    const includes = headers.map((header) => `#include <${header}>`);
    const functions = snippets(api).map(
      ({ code }, index) => `void state${index}(${scope}) {\n${code}\n}`,
    );
    const input = [...includes, ...functions].join("\n");
    const strict = ["-fsyntax-only", "-Wall", "-Wno-unused-variable", "-Werror", "-"];
    assert.doesNotThrow(() => execFileSync(compiler, [...options, ...strict], { input }));
  });
}

test("the snippets for blend-core build the state that is shown", () => {
  const all = snippets("blend");
  const equations = runRust(all.map(({ code }) => `${code}\nblender.state()`));
  assert.deepEqual(
    equations,
    all.map(({ equation }) => equation),
  );
});

test("the snippets for wgpu translate back to the state that is shown", () => {
  const all = snippets("wgpu");
  const before =
    "let (stand_in, constant) = (wgpu::TextureFormat::Rgba8Unorm, wgpu::Color::WHITE);";
  const back = `let mut state = blend_core::wgpu::State::default();
    (state.blend, state.write_mask, state.constant) = (target.blend, target.write_mask, constant);
    blend_core::BlendState::try_from(state)?`;
  const equations = runRust(all.map(({ code }) => [before, code, back].join("\n")));
  for (const [index, { query, equation, notes }] of all.entries()) {
    // A note tells the user when the code is an equivalent state, not the same one.
    if (!/stand-in|all four parts/.test(notes)) assert.equal(equations[index], equation, query);
  }
});
