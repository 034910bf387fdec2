// Fetches the two wasm programs, and runs their scripts in the window and in workers.
//
// A script runs from a Blob where that is allowed, which needs no network later and works from a file. Where a
// Content-Security-Policy forbids that, it runs from its own address. scripts/lib/wrap-program.js prepares it for both.

import { chosen, languageTag } from "../language.js";
import { element, explained, sentence, translations } from "./failure.js";

/** @typedef {"page" | "engine"} ProgramName */

/**
 * @typedef {object} Program
 * @property {string} blobUrl The address of a Blob with its script.
 * @property {string} scriptUrl The script's own address.
 * @property {WebAssembly.Module} module
 * @property {object} language Its words, as `src/text/language.rs` takes them.
 */

/** @param {string} script */
const blobUrlOf = (script) => URL.createObjectURL(new Blob([script], { type: "text/javascript" }));

/**
 * A file with no hash in its name is checked against any cached copy.
 * @param {string} url
 */
async function download(url = "") {
  const response = await fetch(url, { cache: url.startsWith("./page-") ? "default" : "no-cache" });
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

/**
 * `page` gets only the words that it needs. In congestexp.html both programs get them all.
 * @param {ProgramName} name
 */
async function fetchLanguage(name) {
  const response = await download(chosen.dataset[name] ?? chosen.dataset.engine);
  const { messages, lessons, loader } = await response.json();
  Object.assign(translations, loader);
  return { tag: languageTag, messages, lessons };
}

/**
 * Fetches a program from the addresses in its <meta>, which are data URLs in congestexp.html.
 * @param {ProgramName} name
 * @returns {Promise<Program>}
 */
async function fetchProgram(name) {
  const { script: scriptUrl = "", wasm } = element(`${name}-program`).dataset;
  const language = fetchLanguage(name);
  const parts = Promise.all([download(scriptUrl).then((it) => it.text()), download(wasm).then(compile)]);
  // Any failure is then told in the user's language.
  await Promise.allSettled([language, parts]);
  const [script, module] = await parts;
  return { blobUrl: blobUrlOf(script), scriptUrl, module, language: await language };
}

/** @type {Map<ProgramName, Promise<Program>>} */
const programs = new Map();

/** @type {Set<ProgramName>} */
const arrived = new Set();

/**
 * A program, fetched once and kept so that later workers need no network. A failure is not kept.
 * @param {ProgramName} name
 */
export function program(name) {
  const fetched = programs.get(name) ?? fetchProgram(name);
  programs.set(name, fetched);
  fetched.then(
    () => arrived.add(name),
    () => programs.delete(name),
  );
  return fetched;
}

/**
 * A worker that has run its script. A refusal comes as an exception or as an event, depending on the browser.
 * @param {string} url
 * @returns {Promise<Worker>}
 */
const runInWorker = (url) =>
  new Promise((resolve, reject) => {
    const worker = new Worker(url);
    worker.onerror = reject;
    worker.onmessage = () => resolve(Object.assign(worker, { onerror: null, onmessage: null }));
  });

/** Whether a worker from a Blob has been refused. It is then not tried again, since a site may log each refusal. */
let areBlobWorkersRefused = false;

/**
 * Starts a worker, which takes requests at once: they queue behind its module.
 * Only `engine` reads files, writes links and plays experiments. Both programs play a run, with the same numbers, so a
 * run never waits for the quicker one.
 * @param {boolean} needsEngine
 */
export async function startWorker(needsEngine) {
  const name = needsEngine || arrived.has("engine") ? "engine" : "page";
  const { blobUrl, scriptUrl, module } = await program(name).catch(async (error) => {
    throw new Error(await explained(error, "part-failed"));
  });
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
 * Runs a program's script, and gives what wasm-bindgen has defined in it.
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
