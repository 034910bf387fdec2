// What the benchmark's parts share.

import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import path from "node:path";
import { openPage, serveSite, TARGET } from "../scripts/lib/browser.js";

/** @typedef {import("playwright-core").Browser} Browser */
/** @typedef {import("playwright-core").Page} Page */

export const REPEATS = 5;

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** @param {number} value */
export const rounded = (value) => Number(value.toPrecision(3)).toLocaleString("en");

/** @param {string[]} cells */
export const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);

/**
 * Prints a row with the median ratio of two measures.
 * @param {string} measure
 * @param {string} target
 * @param {number[][]} pairs Each run's two sides.
 * @param {string} unit
 */
export function printRatio(measure, target, pairs, unit) {
  const sides = [0, 1].map((side) => rounded(median(pairs.map((pair) => pair[side]))));
  printRow(
    measure,
    `${rounded(median(pairs.map(([over, under]) => over / under)))}×`,
    target,
    `${sides.join(" and ")} ${unit}`,
  );
}

/**
 * What the optimised native program prints.
 * @param {string[]} args
 * @param {string} [input]
 */
export const native = (args, input) =>
  execFileSync(path.join(TARGET, "release/congestexp"), args, {
    input,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    stdio: "pipe",
  });

/**
 * A public network as `import` gives it, if they are there.
 * @param {string} name
 * @param {string[]} options
 */
export function city(name, ...options) {
  if (!process.env.CONGESTEXP_DATA) return undefined;
  const folder = path.join(process.env.CONGESTEXP_DATA, name);
  const files = readdirSync(folder).filter((file) => /\.(tntp|geojson)$/.test(file));
  return JSON.parse(native(["import", ...options, ...files.map((file) => path.join(folder, file))]));
}

/**
 * Runs `body` on a page with this scenario open, once the page has solved it.
 * @template T
 * @param {Browser} browser
 * @param {object} scenario
 * @param {(page: Page) => Promise<T>} body
 * @param {string[]} [folders]
 */
export async function withPage(browser, scenario, body, folders) {
  const site = await serveSite(folders);
  // A new window keeps the browser busy for a while, so one is used throughout.
  const page = browser.contexts()[0]?.pages()[0] ?? (await openPage(browser, site.url)).page;
  await page.goto(site.url);
  await page.evaluate(`congestexp.load(${JSON.stringify(JSON.stringify(scenario))})`);
  // The solver's worker would take a core from the run.
  do await page.waitForTimeout(300);
  while (page.workers().length > 1);
  const result = await body(page);
  await page.goto("about:blank");
  site.close();
  return result;
}

/** @param {() => unknown} work */
export async function seconds(work) {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

/**
 * @param {Page} page
 * @param {number} rounds
 */
export const secondsToStep = (page, rounds) => seconds(() => page.evaluate(`congestexp.step(${rounds})`));

/**
 * The size of the run's wasm memory. That never shrinks, so this is its peak.
 * @param {Page} page
 */
export const engineMegabytes = async (page) =>
  Number(await page.workers()[0].evaluate("wasm_bindgen.initSync().memory.buffer.byteLength")) / 1e6;
