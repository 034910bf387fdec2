// Fetches the wasm program and its language file, and runs the program's script in the window and in workers.
//
// The script runs from a Blob where that is allowed, which needs no network later and works from a file. Where a
// Content-Security-Policy forbids that, it runs from its own address. scripts/lib/wrap-program.js prepares it for both.

import { chosen, languageTag } from "../language.js";
import { element, explained, sentence, translations } from "./failure.js";

/**
 * @typedef {object} Program
 * @property {string} blobUrl The address of a Blob with its script.
 * @property {string} scriptUrl The script's own address.
 * @property {WebAssembly.Module} module
 * @property {object} language The messages and lessons, as `src/text/language.rs` takes them.
 */

/** @param {string} script */
const blobUrlOf = (script) => URL.createObjectURL(new Blob([script], { type: "text/javascript" }));

/**
 * Fetches a file, and throws unless the server has it.
 * @param {string | undefined} url
 * @param {RequestInit} [options]
 */
async function download(url = "", options) {
  const response = await fetch(url, options);
  if (!response.ok) throw new Error(await sentence("status", response.status));
  return response;
}

/**
 * Compiles a module while it downloads, which browsers do only if the server gave the right type.
 * @param {Response} response
 */
const compile = async (response) =>
  response.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());

/** Fetches the language in use. Its file has no hash in its name, so a cached copy is checked with the server. */
async function fetchLanguage() {
  const response = await download(chosen.dataset.page, { cache: "no-cache" });
  const { messages, lessons, loader } = await response.json();
  Object.assign(translations, loader);
  return { tag: languageTag, messages, lessons };
}

/**
 * Fetches the program from the addresses in its <meta>, which are data URLs in congestexp.html.
 * @returns {Promise<Program>}
 */
export async function fetchProgram() {
  const { script: scriptUrl = "", wasm } = element("page-program").dataset;
  const language = fetchLanguage();
  const parts = Promise.all([download(scriptUrl).then((it) => it.text()), download(wasm).then(compile)]);
  // Wait for the language even if the program fails, so that the failure is told in that language.
  await Promise.allSettled([language, parts]);
  const [script, module] = await parts;
  return { blobUrl: blobUrlOf(script), scriptUrl, module, language: await language };
}

/**
 * Starts a worker, and resolves once its script has run. Some browsers refuse with an exception, and some with an event.
 * @param {string} url
 * @returns {Promise<Worker>}
 */
const runInWorker = (url) =>
  new Promise((resolve, reject) => {
    const worker = new Worker(url);
    worker.onerror = reject;
    worker.onmessage = () => resolve(Object.assign(worker, { onerror: null, onmessage: null }));
  });

/** Whether a worker from a Blob has been refused. No other is tried then, since a site may log each refusal. */
let areBlobWorkersRefused = false;

/**
 * Starts a worker that runs the program. It can be sent requests at once: they queue behind the module.
 * @param {Program} program
 */
export async function startWorker({ blobUrl, scriptUrl, module }) {
  const fromOwnAddress = () => {
    areBlobWorkersRefused = true;
    return runInWorker(scriptUrl);
  };
  const started = areBlobWorkersRefused ? fromOwnAddress() : runInWorker(blobUrl).catch(fromOwnAddress);
  const worker = await started.catch(async (cause) => {
    throw new Error(await explained(cause, "no-worker"), { cause });
  });
  worker.postMessage(module);
  return worker;
}

/**
 * Runs the program's script in the window, and gives what wasm-bindgen has defined in it.
 * @param {Program} program
 * @returns {Promise<unknown>}
 */
export function runInWindow({ blobUrl, scriptUrl }) {
  /** @param {string} src */
  const run = (src) =>
    new Promise((resolve, reject) => {
      const tag = Object.assign(document.createElement("script"), { src });
      tag.onload = () => resolve(Reflect.get(tag, "bindings"));
      tag.onerror = async () => reject(new Error(await sentence("no-script")));
      document.head.append(tag);
    });
  return run(blobUrl).catch(() => run(scriptUrl));
}
