// The user's own pictures: chosen or dropped, checked, and fitted into a square.

import { all, make, one } from "./dom.js";

const MAX_MEGABYTES = 20;
const MAX_SIDE = 4096;

/** @param {(role: string, file: File) => void} open @returns {void} */
export function listen(open) {
  for (const figure of all("[data-role]", HTMLElement)) {
    const input = one(`#${figure.id} [type=file]`, HTMLInputElement);
    one(`#${figure.id} button`, HTMLElement).addEventListener("click", () => input.click());
    input.addEventListener("change", () => {
      if (input.files?.[0]) open(figure.id, input.files[0]);
      input.value = "";
    });
    for (const type of ["dragover", "dragleave", "drop"]) {
      figure.addEventListener(type, () => figure.classList.toggle("dropping", type === "dragover"));
    }
  }
  // A file dropped anywhere else is the source. Left alone, the browser would leave the page for it.
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    const figure = event.target instanceof Element ? event.target.closest("[data-role]") : null;
    const file = event.dataTransfer?.files[0];
    if (file) open(figure?.id ?? "source", file);
  });
}

/** @param {File} file @returns {Promise<ImageBitmap>} */
export async function read(file) {
  if (file.size > MAX_MEGABYTES * 1e6)
    throw new Error(`it is over the limit of ${MAX_MEGABYTES} MB`);
  const image = new Image();
  image.src = URL.createObjectURL(file);
  try {
    // Loading gives the size without decoding, which a huge picture must not get to.
    await new Promise((resolve, reject) => {
      image.onload = resolve;
      image.onerror = () => reject(new Error("it is no picture that this browser can read"));
    });
  } finally {
    URL.revokeObjectURL(image.src);
  }
  const { naturalWidth: width, naturalHeight: height } = image;
  if (Math.max(width, height) > MAX_SIDE) {
    throw new Error(`its ${width}×${height} pixels are over the limit of ${MAX_SIDE} a side`);
  }
  // A file that is cut short loads too, and would draw in part. Only this call refuses it.
  return createImageBitmap(image).catch(() => {
    throw new Error("it is damaged or incomplete");
  });
}

/** The picture at the largest size that fits, centred on transparent black.
 * @param {ImageBitmap} image @param {number} side @returns {ImageData} */
export function fit(image, side) {
  const context = make("canvas", { width: side, height: side }).getContext("2d");
  if (!context) throw new Error("this browser gave no canvas");
  const scale = side / Math.max(image.width, image.height);
  const width = Math.max(1, Math.round(image.width * scale));
  const height = Math.max(1, Math.round(image.height * scale));
  // Enlarging repeats pixels, so that the arithmetic shows the file's own values.
  context.imageSmoothingEnabled = scale < 1;
  context.imageSmoothingQuality = "high";
  context.drawImage(image, (side - width) >> 1, (side - height) >> 1, width, height);
  return context.getImageData(0, 0, side, side);
}
