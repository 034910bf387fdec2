// Measures the built page against the NumPy baseline, its frames during long work, and the memory
// that Sioux Falls takes.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { launchChromium, openPage, ROOT, serveSite } from "../scripts/lib/browser.js";
import { SLOW_TO_SOLVE, WORKLOADS } from "./workloads.js";

/** @typedef {import("playwright-core").Page} Page */

const REPEATS = 5;

/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** @param {number} value */
const rounded = (value) => Number(value.toPrecision(3)).toLocaleString("en");

/**
 * @param {Page} page
 * @param {number} rounds
 */
async function secondsToStep(page, rounds) {
  const started = performance.now();
  await page.evaluate(`congestexp.step(${rounds})`);
  return (performance.now() - started) / 1000;
}

/**
 * Player-rounds a second.
 * @param {string} name
 * @returns {number}
 */
function numpySpeed(name) {
  // These force an older, slower kernel on OpenBLAS, which would flatter the page.
  const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  const output = execFileSync("python", [path.join(ROOT, "benches/baseline.py"), name], {
    env,
    encoding: "utf8",
  });
  return JSON.parse(output)[name];
}

/** @param {Page} page */
async function compareSpeeds(page) {
  console.log(
    "| Workload | Page, player-rounds/s | NumPy, player-rounds/s | Page over NumPy |\n| --- | --: | --: | --: |",
  );
  for (const { name, players, rounds, scenario } of WORKLOADS) {
    const runs = [];
    for (let repeat = 0; repeat < REPEATS; repeat++) {
      await page.evaluate(`congestexp.load(${JSON.stringify(JSON.stringify(scenario))})`);
      runs.push({ ours: (players * rounds) / (await secondsToStep(page, rounds)), theirs: numpySpeed(name) });
    }
    const columns = [
      runs.map((run) => run.ours),
      runs.map((run) => run.theirs),
      runs.map((run) => run.ours / run.theirs),
    ];
    console.log(`| \`${name}\` | ${columns.map(median).map(rounded).join(" | ")}× |`);
  }
}

/**
 * @param {string} url
 * @param {string} data
 */
async function measureSiouxFalls(url, data) {
  const browser = await launchChromium();
  const { page } = await openPage(browser, url);
  await page.evaluate("congestexp.pause()");
  const files = ["net", "trips", "node"].map((part) => path.join(data, `SiouxFalls/SiouxFalls_${part}.tntp`));
  await page.setInputFiles("#file-picker", files);
  await page.evaluate("congestexp.report()");
  const seconds = await secondsToStep(page, 300);
  while (page.workers().length > 1) await page.waitForTimeout(50);
  // Wasm memory never shrinks, so its size is its peak.
  const engineBytes = Number(
    await page.workers().at(-1)?.evaluate("wasm_bindgen.initSync().memory.buffer.byteLength"),
  );
  console.log(
    `\nSioux Falls: ${rounded(300 / seconds)} rounds/s, ${rounded(engineBytes / 1e6)} MB of wasm memory in the worker`,
  );

  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const statuses = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => `/proc/${id}/status`);
  const peaks = statuses
    .filter(existsSync)
    .map((file) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(file, "utf8"))?.[1]));
  if (peaks.length > 0)
    console.log(
      `The tab's whole process peaked at ${rounded((Math.max(...peaks) * 1024) / 1e6)} MB resident`,
    );
  await browser.close();
}

/**
 * The longest wait between two frames while something is going on, in milliseconds.
 * @param {Page} page
 * @param {() => Promise<unknown>} during
 */
async function longestFrame(page, during) {
  const watch = await page.evaluateHandle(() => {
    const watch = { longest: 0, last: performance.now(), isOn: true };
    const onFrame = () => {
      watch.longest = Math.max(watch.longest, performance.now() - watch.last);
      watch.last = performance.now();
      if (watch.isOn) requestAnimationFrame(onFrame);
    };
    requestAnimationFrame(onFrame);
    return watch;
  });
  await during();
  return watch.evaluate((watch) => Object.assign(watch, { isOn: false }).longest);
}

/** @param {Page} page */
async function measureAnswering(page) {
  const solved = () => page.waitForSelector("#social-remark");
  const sweep = async () => {
    await page.click("#sweep-form button");
    await page.waitForSelector("#lab-progress");
    await page.waitForSelector("#lab-progress", { state: "hidden" });
  };
  /** @type {number[][]} */
  const runs = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    await page.evaluate(`congestexp.load(${JSON.stringify(JSON.stringify(SLOW_TO_SOLVE))})`);
    await page.waitForSelector("#social-remark", { state: "hidden" });
    const solving = await longestFrame(page, solved);
    await page.selectOption("#preset", "three-of-ten");
    await page.evaluate("congestexp.step(100)");
    await page.click("#compare-button");
    await page.check("#tab-sweep");
    const idle = await longestFrame(page, () => page.waitForTimeout(2000));
    runs.push([idle, solving, await longestFrame(page, sweep)]);
  }
  const [idle, solving, sweeping] = [0, 1, 2].map((column) =>
    Math.round(median(runs.map((run) => run[column]))),
  );
  console.log(
    `\nLongest wait between frames: ${idle} ms idle, ${solving} ms solving, ${sweeping} ms sweeping`,
  );
}

const site = await serveSite();
const browser = await launchChromium();
const { page } = await openPage(browser, site.url);
await compareSpeeds(page);
await measureAnswering(page);
await browser.close();
if (process.env.CONGESTEXP_DATA) await measureSiouxFalls(site.url, process.env.CONGESTEXP_DATA);
else console.log("\nSioux Falls was skipped: CONGESTEXP_DATA is not set.");
site.close();
