// Sets `window.congestexp` before the wasm has loaded, and says so if the wasm fails.
{
  /** The smallest module that uses a vector: one function with a v128 local. */
  const SIMD_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 6, 1, 4, 1, 1, 123, 11];
  const ADVICE = "Use a current Chrome, Edge, Firefox or Safari.";
  let hasStarted = false;

  /**
   * Why the page cannot go on, if this is the reason. Once it runs, only a trap in wasm is fatal.
   * @param {unknown} error
   */
  const explanation = (error) => {
    if (!window.WebAssembly)
      return `This browser has WebAssembly switched off, and the engine needs it. ${ADVICE}`;
    if (!WebAssembly.validate(new Uint8Array(SIMD_PROBE)))
      return `This browser lacks WebAssembly SIMD, which the engine needs. ${ADVICE}`;
    if (!hasStarted) return `The page could not be loaded (${error}). Check the connection, and restart.`;
    if (error instanceof WebAssembly.RuntimeError)
      return `The page has stopped (${error}). Restart to go on with the same scenario.`;
  };

  /** @param {string} id */
  const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

  /** @type {Promise<never>} */
  const failed = new Promise((_, reject) => {
    /** @param {unknown} error */
    const fail = (error) => {
      const message = explanation(error);
      if (message) reject(new Error(message));
    };
    addEventListener("unhandledrejection", (event) => fail(event.reason));
    addEventListener(
      "error",
      (event) => {
        if (event.target instanceof HTMLScriptElement) fail("a script did not arrive");
        else if (event.error) fail(event.error);
      },
      true,
    );
  });

  const parsed = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
  failed.catch(async ({ message }) => {
    await parsed;
    element("page").dataset.failed = "";
    element("notice").dataset.error = "";
    element("notice-text").textContent = message;
    element("notice").hidden = element("notice-restart").hidden = false;
    // A reload brings back the run, or opens the address again.
    element("notice-restart").onclick = () => location.reload();
  });

  /** @type {Promise<(method: string, argument: unknown) => Promise<unknown>>} */
  const ready = new Promise((resolve) => {
    addEventListener("congestexp-ready", (event) => {
      hasStarted = true;
      resolve(/** @type {CustomEvent} */ (event).detail);
    });
  });
  // Early calls wait, in their order.
  const methods = ["load", "play", "pause", "step", "seek", "report", "scenario", "link"].map((method) => [
    method,
    (/** @type {unknown} */ argument) => Promise.race([failed, ready.then((call) => call(method, argument))]),
  ]);
  Object.assign(window, { congestexp: Object.fromEntries(methods) });
}
