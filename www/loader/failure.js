// Says why the page cannot start or go on. It cannot count on the wasm, which may never arrive.

/** The smallest module that uses a vector: one function with a v128 local. */
const SIMD_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 6, 1, 4, 1, 1, 123, 11];

export const parsed = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));

/** @param {string} id */
export const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * By id: the loader's messages in the language in use, once they have arrived. The page itself has the English.
 * @type {Record<string, string>}
 */
export const translations = {};

/**
 * The message `ui-loader-NAME`.
 * @param {string} name
 * @param {unknown} [cause]
 */
export async function sentence(name, cause) {
  await parsed;
  const id = `ui-loader-${name}`;
  const { content } = /** @type {HTMLTemplateElement} */ (element("loader-sentences"));
  const text = translations[id] ?? content.querySelector(`[data-l10n-id="${id}"]`)?.textContent ?? name;
  return text.replace("{$cause}", () => String(cause));
}

/** The rule by which the site's Content-Security-Policy last refused one of the page's own files. */
let brokenRule = "";
addEventListener("securitypolicyviolation", ({ blockedURI, disposition, effectiveDirective }) => {
  if (disposition === "enforce" && /^(http|data)/.test(blockedURI)) brokenRule = effectiveDirective;
});

/** A module that is valid and still cannot be compiled has been forbidden. */
function isWasmForbidden() {
  try {
    return !new WebAssembly.Module(new Uint8Array(SIMD_PROBE));
  } catch {
    return true;
  }
}

/**
 * The sentence for an error: a cause in the browser or the site if there is one, and otherwise the message NAME.
 * @param {unknown} error
 * @param {string} name
 */
export async function explained(error, name) {
  if (!window.WebAssembly) return sentence("no-wasm");
  if (!WebAssembly.validate(new Uint8Array(SIMD_PROBE))) return sentence("no-simd");
  if (isWasmForbidden()) return sentence("wasm-forbidden");
  // The browser reports a violation in a task of its own.
  await new Promise((resolve) => setTimeout(resolve, 50));
  if (brokenRule) return sentence("forbidden", brokenRule);
  const isSandboxed = origin === "null" && location.protocol.startsWith("http");
  if (isSandboxed && error instanceof TypeError) return sentence("sandboxed");
  return sentence(name, error instanceof Error ? error.message : error);
}

/**
 * Ends the page with this sentence for the user.
 * @type {(message: Promise<string>) => void}
 */
export let fail;

/** @type {Promise<never>} */
export const failed = new Promise((_, reject) => {
  fail = async (message) => reject(new Error(await message));
});

failed.catch(({ message }) => {
  element("page").dataset.failed = "";
  element("notice").dataset.error = "";
  element("notice-text").textContent = message;
  element("notice").hidden = false;
  const restart = element("notice-restart");
  restart.textContent = translations["ui-notice-restart"] ?? restart.textContent;
  restart.hidden = false;
  // A reload brings back the run, or opens the address again.
  restart.onclick = () => location.reload();
});

/**
 * Once the page runs, only a trap in its wasm is fatal.
 * @param {unknown} error
 */
function failOnTrap(error) {
  if (window.WebAssembly && error instanceof WebAssembly.RuntimeError) fail(sentence("stopped", error));
}
addEventListener("error", (event) => failOnTrap(event.error));
addEventListener("unhandledrejection", (event) => failOnTrap(event.reason));
