// Runs a WASI test binary under Node, with the files that the tests read.
import { readFileSync } from "node:fs";
import { WASI } from "node:wasi";

const args = process.argv.slice(2);
const vectors = process.env.BLEND_VECTORS;
const wasi = new WASI({
  version: "preview1",
  args,
  env: { BLEND_VECTORS: "/vectors" },
  preopens: { "/vectors": vectors },
});
const { instance } = await WebAssembly.instantiate(readFileSync(args[0]), wasi.getImportObject());
process.exitCode = wasi.start(instance);
