// Takes the manual's pictures, in docs/pictures/, from the built site in dist/.

import path from "node:path";
import { launchBrowser, openPage, ROOT, serveSite } from "./browser.js";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {[x: number, y: number]} Point */

/** The side panel and the map beside it, without the header, the charts and the settings. */
const PANEL_AND_MAP = { x: 8, y: 86, width: 878, height: 484 };

const PANEL = { ...PANEL_AND_MAP, width: 331 };

/**
 * The pictures that show another part of the window.
 * @type {Record<string, typeof PANEL_AND_MAP>}
 */
const CLIPS = {
  follow: PANEL,
  demand: PANEL,
  editor: { x: 0, y: 46, width: 1366, height: 420 },
};

/**
 * Opens a preset, and plays its first rounds.
 * @param {Page} page
 * @param {string} preset
 * @param {number} rounds
 */
async function play(page, preset, rounds) {
  await page.selectOption("#preset", preset);
  await page.evaluate("congestexp.report().then(() => congestexp.pause())");
  await page.click("#restart");
  await page.evaluate(`congestexp.step(${rounds})`);
}

/**
 * Drags out a road in the editor, and types its time.
 * @param {Page} page
 * @param {Point} from
 * @param {Point} to
 * @param {string} time
 */
async function drawRoad(page, from, to, time) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
  await page.waitForTimeout(300);
  await page.fill("#road-cost", time);
  await page.keyboard.press("Enter");
}

/**
 * How to set the page up for each picture, by the picture's name.
 * @type {Record<string, (page: Page) => Promise<void>>}
 */
const PICTURES = {
  async follow(page) {
    await play(page, "shortcut", 30);
    await page.click("#follow-button");
    await page.click("#step");
  },
  landscape: (page) => play(page, "basins", 100),
  async sweep(page) {
    await play(page, "three-of-ten", 1);
    await page.click("#compare-button");
    await page.check("#tab-sweep");
    await page.selectOption("#sweep-over", "horizon");
    await page.fill("#sweep-values", "100, 1000, 10000");
    await page.click("#sweep-form button");
    await page.locator("#compare").getByText("10,000", { exact: true }).waitFor();
    await page.waitForSelector("#lab-progress", { state: "hidden" });
  },
  async demand(page) {
    await play(page, "braess", 30);
    await page.click("#planner-button");
    for (const tab of ["closures", "demand"]) {
      await page.check(`#tab-${tab}`);
      await page.click("#planner-run");
      await page.waitForSelector("#planner-findings p");
    }
  },
  async editor(page) {
    await page.click("#edit");
    await page.waitForSelector("#junction-0");
    await page.selectOption("#template", "map");
    await page.waitForSelector("#junction-0", { state: "detached" });
    await drawRoad(page, [250, 380], [750, 380], "x/100");
    await drawRoad(page, [250, 380], [500, 220], "20");
    await drawRoad(page, [500, 220], [750, 380], "20");
    await page.getByRole("button", { name: "Add a trip" }).click();
    await page.getByLabel("Cars each").fill("40");
    await page.keyboard.press("Enter");
  },
};

const site = await serveSite();
const browser = await launchBrowser();
for (const [name, setUp] of Object.entries(PICTURES)) {
  const { page } = await openPage(browser, site.url);
  await page.click("#all-controls");
  await setUp(page);
  await page.mouse.move(0, 0);
  await page.waitForTimeout(500);
  await page.screenshot({
    path: path.join(ROOT, `docs/pictures/${name}.png`),
    clip: CLIPS[name] ?? PANEL_AND_MAP,
  });
  await page.close();
}
await browser.close();
site.close();
