// Makes the scripts that wasm-bindgen has written, whose paths are the arguments, fit for www/loader.
//
// Each declares the name `wasm_bindgen`, so each gets a block of its own. In the window it hands that to the loader.
// In a worker it says that it has started, and waits for the compiled module, whose `main` installs the real listener.

import { readFileSync, writeFileSync } from "node:fs";

const ENDING = `
if (self.document) {
  document.currentScript.bindings = wasm_bindgen;
} else {
  self.wasm_bindgen = wasm_bindgen;
  self.onmessage = (event) => wasm_bindgen.initSync({ module: event.data });
  self.postMessage(null);
}`;

for (const file of process.argv.slice(2))
  writeFileSync(file, `{\n${readFileSync(file, "utf8")}${ENDING}\n}\n`);
