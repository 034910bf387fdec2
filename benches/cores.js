// Many seeds and a sweep on two cores, over the same on one.

import { execFileSync } from "node:child_process";
import path from "node:path";
import { serveSite, TARGET } from "../scripts/lib/browser.js";
import { printRatio, REPEATS, seconds } from "./support.js";
import { subsets } from "./workloads.js";

const SCENARIO = JSON.stringify({ ...subsets(3, 10, 1000), horizon: 4000 });
const ETAS = "0.01,0.1";
const SEEDS = 8;

/**
 * The command line's sweep, held to the first so many cores.
 * @param {number} cores
 */
function nativeSweep(cores) {
  const program = path.join(TARGET, "release/congestexp");
  const sweep = ["sweep", "-", "--over", "eta", "--values", ETAS, "--seeds", String(SEEDS)];
  const args = ["--cpu-list", `0-${cores - 1}`, program, ...sweep];
  return seconds(() => execFileSync("taskset", args, { input: SCENARIO, stdio: "pipe" }));
}

/**
 * One of Compare's experiments, on a page that is told that it has so many cores.
 * @param {import("./support.js").Browser} browser
 * @param {"seeds" | "sweep"} tab
 * @param {number} cores
 */
async function pageExperiment(browser, tab, cores) {
  const site = await serveSite();
  const page = await browser.newPage();
  await page.addInitScript(`Object.defineProperty(navigator, "hardwareConcurrency", { value: ${cores} })`);
  await page.goto(site.url);
  await page.evaluate(`congestexp.load(${JSON.stringify(SCENARIO)})`);
  if (await page.isHidden("#compare-button")) await page.click("#all-controls");
  await page.click("#compare-button");
  await page.check(`#tab-${tab}`);
  if (tab === "seeds") {
    await page.fill("#seed-count", String(2 * SEEDS));
  } else {
    await page.selectOption("#sweep-over", "eta");
    await page.fill("#sweep-values", ETAS.replace(",", ", "));
    await page.fill("#sweep-seeds", String(SEEDS));
  }
  const taken = await seconds(async () => {
    await page.click(`#${tab}-form button`);
    await page.waitForSelector("#lab-progress");
    await page.waitForFunction("document.getElementById('lab-progress').hidden", null, { polling: 50 });
  });
  await page.close();
  site.close();
  return taken;
}

/** @param {import("./support.js").Browser} browser */
export async function cores(browser) {
  /** @type {Record<string, (cores: number) => Promise<number>>} */
  const jobs = {
    "many seeds on the page": (cores) => pageExperiment(browser, "seeds", cores),
    "a sweep on the page": (cores) => pageExperiment(browser, "sweep", cores),
    "a sweep on the command line": nativeSweep,
  };
  for (const [name, job] of Object.entries(jobs)) {
    const pairs = [];
    for (let repeat = 0; repeat < REPEATS; repeat++) pairs.push([await job(1), await job(2)]);
    printRatio(`${name}: two cores over one`, "1.7×", pairs, "s");
  }
}
