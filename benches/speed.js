// The page against NumPy, the native program, and the page without SIMD.

import { execFileSync } from "node:child_process";
import path from "node:path";
import { ROOT, TARGET, WITHOUT_SIMD } from "../scripts/lib/browser.js";
import { city, native, printRatio, REPEATS, seconds, secondsToStep, withPage } from "./support.js";
import { WORKLOADS } from "./workloads.js";

/** @typedef {import("./support.js").Browser} Browser */

/**
 * NumPy's speed on a workload, in player-rounds a second.
 * @param {string} name
 * @returns {number}
 */
function numpySpeed(name) {
  // These can force an older, slower kernel on OpenBLAS, which would flatter the page.
  const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  const script = path.join(ROOT, "benches/baseline.py");
  return JSON.parse(execFileSync("python", [script, name], { env, encoding: "utf8" }))[name];
}

/**
 * Rounds a second, without the time that it takes to open the scenario.
 * @param {Browser} browser
 * @param {object} scenario
 * @param {number} rounds
 */
function speedsOf(browser, scenario, rounds) {
  const nativeSpeed = async (/** @type {string[]} */ ...options) => {
    const run = (/** @type {number} */ rounds) =>
      seconds(() => native(["run", "-", "--rounds", String(rounds), ...options], JSON.stringify(scenario)));
    return rounds / ((await run(rounds)) - (await run(0)));
  };
  return {
    native: () => nativeSpeed(),
    nativeWithCurves: () => nativeSpeed("--csv", path.join(TARGET, "bench-curves.csv")),
    page: async (/** @type {string[] | undefined} */ folders = undefined) =>
      rounds / (await withPage(browser, scenario, (page) => secondsToStep(page, rounds), folders)),
  };
}

/**
 * Measures the page between its rivals, and prints its ratio to each.
 * @param {string} name
 * @param {() => Promise<number>} own
 * @param {[label: string, target: string, measure: () => Promise<number> | number][]} rivals
 */
async function compare(name, own, rivals) {
  /** @type {number[][][]} */
  const pairs = rivals.map(() => []);
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const ours = await own();
    for (const [place, [, , measure]] of rivals.entries()) pairs[place].push([ours, await measure()]);
  }
  rivals.forEach(([label, target], place) =>
    printRatio(`${name}, over ${label}`, target, pairs[place], "rounds/s"),
  );
}

/** @param {Browser} browser */
export async function speed(browser) {
  for (const { name, players, rounds, scenario, overNumpy, overPlain } of WORKLOADS) {
    const speeds = speedsOf(browser, scenario, rounds);
    await compare(`\`${name}\``, speeds.page, [
      ["NumPy", overNumpy, () => numpySpeed(name) / players],
      ["wasm without SIMD", overPlain, () => speeds.page(WITHOUT_SIMD)],
      ["native", "0.5×", speeds.native],
    ]);
  }
  const siouxFalls = city("SiouxFalls");
  if (!siouxFalls) return;
  const speeds = speedsOf(browser, siouxFalls, 300);
  await compare("Sioux Falls", speeds.page, [
    ["native", "0.5×", speeds.native],
    ["native with curves (`--csv`)", "", speeds.nativeWithCurves],
  ]);
}
