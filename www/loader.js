// Sets `window.congestexp` before the wasm has loaded. Early calls wait for it, in their order.
{
  /** @type {Promise<(method: string, argument: unknown) => Promise<unknown>>} */
  const ready = new Promise((resolve) => {
    addEventListener("congestexp-ready", (event) => resolve(/** @type {CustomEvent} */ (event).detail));
  });
  const methods = ["load", "play", "pause", "step", "seek", "report", "scenario", "link"].map((method) => [
    method,
    (/** @type {unknown} */ argument) => ready.then((call) => call(method, argument)),
  ]);
  Object.assign(window, { congestexp: Object.fromEntries(methods) });
}
