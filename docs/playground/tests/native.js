// The native build of the crate, which the page is held against.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";

/** Builds the reference program, and gives the path of each thing built, by its crate's name.
 * @returns {(name: string) => string} */
export function buildNative() {
  const command = ["build", "--locked", "--example", "reference", "--message-format=json"];
  const log = execFileSync("cargo", command, { encoding: "utf8", maxBuffer: 1 << 28 });
  const messages = log
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  return (name) => {
    const built = messages.find(
      (it) => it.reason === "compiler-artifact" && it.target.name === name,
    );
    assert(built, `cargo did not build ${name}`);
    return (
      built.executable ?? built.filenames.find((/** @type {string} */ it) => it.endsWith(".rlib"))
    );
  };
}
