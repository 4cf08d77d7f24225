// The states that pixels and snippets are checked on. Most come from the page's own lists, so a
// new constant is checked too.

import { choices, follow } from "./browser.js";

const CHOSEN = [
  "mode=off&mask=rb",
  "mask=",
  "mask=a&format=A8_UNORM",
  "src=BlendFactor&dst=InvBlendFactor&constant=-0.5,2,1e-7,0.25&format=R16G16B16A16_FLOAT",
  "src=BlendFactor&dst=AlphaFactor&format=R8G8B8A8_SNORM",
  "preset=over&format=B8G8R8A8_UNORM_SRGB",
  "preset=atop&format=B8G8R8X8_UNORM",
  "preset=screen&format=B5G6R5_UNORM_SWAPPED&source=spectrum",
  "preset=add&format=R11G11B10_FLOAT&source=glow&destination=greys",
  "format=R10G10B10A2_UNORM&destination-alpha=straight",
  "mode=off&format=R10G10B10A2_UINT",
  "api=opengl&mode=logic&logic=OrReverse",
  "api=opengl&mode=logic&format=R16G16B16A16_FLOAT",
  "api=opengl&format=R8G8B8A8_UINT",
  "mode=advanced&advanced=HslHue&mask=rg&format=B8G8R8X8_UNORM_SRGB&destination=glow",
];

/** @param {import("./browser.js").Page} page @returns {Promise<string[]>} */
export async function states(page) {
  await follow(page, "api=blend");
  const factors = await choices(page, "src");
  const mirrored = factors.toReversed();
  return [
    ...(await choices(page, "preset")).map((it) => `preset=${it}`),
    ...factors.map(
      (it, index) => `src=${it}&dst=${mirrored[index]}&src-a=${mirrored[index]}&dst-a=${it}`,
    ),
    ...(await choices(page, "op")).map((it) => `op=${it}&op-a=${it}`),
    ...(await choices(page, "logic")).map((it) => `mode=logic&logic=${it}&format=R8G8B8A8_UINT`),
    ...(await choices(page, "advanced")).map((it) => `mode=advanced&advanced=${it}`),
    ...(await choices(page, "format")).map(
      (it) => `format=${it}&mode=${it.endsWith("UINT") ? "logic" : "blend"}`,
    ),
    ...CHOSEN,
  ];
}
