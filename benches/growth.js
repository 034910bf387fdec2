// How time and memory grow with the players, the facilities and the rounds.

import { engineMegabytes, printRatio, secondsToStep, withPage } from "./support.js";
import { braess, subsets } from "./workloads.js";

/** @typedef {import("./support.js").Browser} Browser */
/** @typedef {import("./support.js").Page} Page */

const SCALING_REPEATS = 3;

/** @param {Browser} browser */
export async function scaling(browser) {
  const games = [subsets(3, 10, 1000), subsets(3, 10, 10_000), subsets(3, 100, 1000)];
  for (const feedback of ["semi-bandit", "full"]) {
    /** @type {number[][][]} By repeat, and then by game: seconds and megabytes. */
    const runs = [];
    for (let repeat = 0; repeat < SCALING_REPEATS; repeat++) {
      runs.push([]);
      for (const game of games) {
        const measure = async (/** @type {Page} */ page) => [
          await secondsToStep(page, 4000),
          await engineMegabytes(page),
        ];
        runs[repeat].push(
          await withPage(browser, { ...game, learner: { ...game.learner, feedback } }, measure),
        );
      }
    }
    for (const [game, what] of ["players", "facilities"].entries())
      for (const [column, [quantity, unit]] of [
        ["time", "s"],
        ["memory", "MB"],
      ].entries()) {
        const pairs = runs.map((run) => [run[game + 1][column], run[0][column]]);
        printRatio(`${quantity} for 10× the ${what}, \`${feedback}\``, "≤ 12×", pairs, unit);
      }
  }
}

/**
 * The engine's and the page's wasm memories, and the page's JavaScript heap.
 * @param {Page} page
 */
async function allMegabytes(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const { result } = await session.send("Runtime.evaluate", { expression: "WebAssembly.Memory.prototype" });
  const { objects } = await session.send("Runtime.queryObjects", {
    prototypeObjectId: String(result.objectId),
  });
  const wasm = await session.send("Runtime.callFunctionOn", {
    objectId: objects.objectId,
    functionDeclaration: "function () { return this.reduce((sum, it) => sum + it.buffer.byteLength, 0); }",
  });
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  return (await engineMegabytes(page)) + (wasm.result.value + usedSize) / 1e6;
}

/** @param {Browser} browser */
export async function memory(browser) {
  const pair = await withPage(browser, braess(100), async (page) => {
    await secondsToStep(page, 1e5);
    const early = await allMegabytes(page);
    await secondsToStep(page, 1e7 - 1e5);
    return [await allMegabytes(page), early];
  });
  printRatio("memory after 10⁷ rounds of Braess, over 10⁵", "≤ 1.1×", [pair], "MB");
}
