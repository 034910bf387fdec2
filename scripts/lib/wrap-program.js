// Prepares the script that wasm-bindgen has written, whose path is the argument, for www/loader.
//
// In the window, the script hands its bindings to the loader. In a worker, it says that it has started and waits for
// the compiled module, whose `main` installs the real listener. A block keeps its names out of the window.

import { readFileSync, writeFileSync } from "node:fs";

const ENDING = `
if (self.document) {
  document.currentScript.bindings = wasm_bindgen;
} else {
  self.wasm_bindgen = wasm_bindgen;
  self.onmessage = (event) => wasm_bindgen.initSync({ module: event.data });
  self.postMessage(null);
}`;

const file = process.argv[2];
writeFileSync(file, `{\n${readFileSync(file, "utf8")}${ENDING}\n}\n`);
