// Starts the page. It sets `window.congestexp` at once, so that a script can call it before the wasm has arrived.

import { chosen, connectLanguageMenu, languageTag } from "../language.js";
import { element, explained, fail, failed, parsed } from "./failure.js";
import { program, runInWindow, startWorker } from "./programs.js";

/** @typedef {(method: string, argument: unknown) => Promise<unknown>} Call */

/**
 * What a program gets when it starts in the window. `src/web/loader.rs` is the other side.
 * @typedef {{
 *   startWorker: (needsEngine: boolean) => Promise<Worker>,
 *   handOver: (handover: Uint8Array, worker?: Worker) => void,
 *   language: object,
 *   handover?: Uint8Array,
 *   worker?: Worker,
 * }} Loader
 */

/**
 * What wasm-bindgen's script for a program defines: a function that instantiates the module, with the
 * module's exports as its properties.
 * @typedef {{
 *   (options: {module_or_path: WebAssembly.Module}): Promise<unknown>,
 *   startPage: (loader: Loader) => Call,
 * }} Bindings
 */

const METHODS = [
  "load",
  "play",
  "pause",
  "step",
  "seek",
  "report",
  "scenario",
  "link",
  "openClass",
  "startClass",
  "endDay",
  "classState",
];

/** The body as it is before a program has touched it. */
const untouchedBody = parsed.then(() => {
  connectLanguageMenu();
  return /** @type {HTMLElement} */ (document.body.cloneNode(true));
});

/**
 * The running program's end of the page API. There is none while a program starts.
 * @type {Call | undefined}
 */
let call;

/**
 * The calls of the page API that have no answer yet, in their order. A program that starts is given them all.
 * @type {Set<(call: Call) => void>}
 */
const unanswered = new Set();

/**
 * Starts a program in the window. `engine` does so only to take over from `page`.
 * @param {import("./programs.js").ProgramName} name
 * @param {Pick<Loader, "handover" | "worker">} handed
 */
async function startPage(name, handed) {
  call = undefined;
  try {
    const fetched = await program(name);
    const bindings = /** @type {Bindings} */ (await runInWindow(fetched));
    await bindings({ module_or_path: fetched.module });
    const body = await untouchedBody;
    if (handed.handover) document.body = body;
    /** @type {Loader["handOver"]} */
    const handOver = (handover, worker) => startPage("engine", { handover, worker });
    call = bindings.startPage({ startWorker, handOver, language: fetched.language, ...handed });
    for (const send of unanswered) send(call);
  } catch (error) {
    fail(explained(error, "page-failed"));
  }
}

/** @type {Call} */
const callWhenReady = (method, argument) =>
  new Promise((resolve, reject) => {
    /** @param {Call} call */
    const send = (call) =>
      call(method, argument)
        .then(resolve, reject)
        .finally(() => unanswered.delete(send));
    unanswered.add(send);
    if (call) send(call);
  });

// The second program is fetched at the first sign of a user, while the network is still there.
// If that fails, the user hears of it only on asking for something that needs it, which tries again.
for (const type of ["pointerdown", "keydown"])
  addEventListener(type, () => program("engine"), { once: true });

element("page").lang = languageTag;
element("page").toggleAttribute("data-scripted", true);
element("page").toggleAttribute("data-untranslated", chosen.content !== "en");
startPage("page", {});
const methods = METHODS.map((method) => [
  method,
  (/** @type {unknown} */ argument) => Promise.race([failed, callWhenReady(method, argument)]),
]);
Object.assign(window, { congestexp: Object.fromEntries(methods) });
