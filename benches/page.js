// Whether the page stays smooth at top speed.

import { city, median, native, printRatio, printRow, REPEATS, rounded, withPage } from "./support.js";

/** @typedef {import("./support.js").Browser} Browser */
/** @typedef {import("./support.js").Page} Page */
/** @typedef {{name: string, pid: number, tid: number, dur?: number, args?: {name?: string}}} TraceEvent */

const MILLISECONDS = 1500;

function monaco() {
  const data = process.env.CONGESTEXP_DATA;
  return data && JSON.parse(native(["import", `${data}/../towns/monaco.osm.pbf`]));
}

/** @param {Page} page */
async function playAtTopSpeed(page) {
  await page.press("#speed", "End");
  await page.evaluate("congestexp.play()");
}

/**
 * The longest task on the main thread, in milliseconds.
 * @param {Browser} browser
 * @param {Page} page
 */
async function longestTask(browser, page) {
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await page.waitForTimeout(MILLISECONDS);
  /** @type {TraceEvent[]} */
  const events = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const mains = new Set(
    events.filter((it) => it.args?.name === "CrRendererMain").map((it) => `${it.pid} ${it.tid}`),
  );
  const tasks = events.filter((it) => it.name === "RunTask" && mains.has(`${it.pid} ${it.tid}`));
  return Math.max(...tasks.map((it) => (it.dur ?? 0) / 1000));
}

/** @param {Page} page */
const framesPerSecond = (page) =>
  page.evaluate(async (milliseconds) => {
    const started = performance.now();
    let frames = 0;
    for (; performance.now() - started < milliseconds; frames++) await new Promise(requestAnimationFrame);
    return (1000 * frames) / (performance.now() - started);
  }, MILLISECONDS);

/** @param {Browser} browser */
export async function page(browser) {
  /** @type {string[]} */
  const names = JSON.parse(native(["preset"]));
  const games = [
    ...names.map((name) => [name, JSON.parse(native(["preset", name]))]),
    ["Anaheim", city("Anaheim")],
    ["Monaco", monaco()],
  ];
  /** @type {[string, number][]} */
  const longest = [];
  for (const [name, game] of games.filter(([, game]) => game)) {
    const runs = await withPage(browser, game, async (page) => {
      if (names.includes(name)) await page.selectOption("#preset", name);
      await page.evaluate("congestexp.report()");
      await playAtTopSpeed(page);
      return [
        await longestTask(browser, page),
        await longestTask(browser, page),
        await longestTask(browser, page),
      ];
    });
    longest.push([name, median(runs)]);
  }
  const worst = longest.toSorted((a, b) => b[1] - a[1]).slice(0, 3);
  printRow(
    "longest main-thread task at top speed, on every preset, Anaheim and Monaco",
    `${rounded(worst[0][1])} ms`,
    "≤ 50 ms",
    worst.map(([name, time]) => `${name} ${Math.round(time)}`).join(", "),
  );

  const pairs = await withPage(browser, games[names.indexOf("braess")][1], async (page) => {
    const pairs = [];
    for (let repeat = 0; repeat < REPEATS; repeat++) {
      await page.evaluate("congestexp.pause()");
      await page.waitForTimeout(500);
      const idle = await framesPerSecond(page);
      await playAtTopSpeed(page);
      pairs.push([await framesPerSecond(page), idle]);
    }
    return pairs;
  });
  printRatio("frames on Braess at top speed, over an idle page", "0.9×", pairs, "a second");
}
