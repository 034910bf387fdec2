// Records the README's moving picture from the built site in dist/: the opening page, and then the shortcut.

import path from "node:path";
import sharp from "sharp";
import { launchBrowser, openPage, ROOT, serveSite } from "./browser.js";

const FRAME_MILLIS = 160;
const LAST_FRAME_MILLIS = 2500;

const site = await serveSite();
const browser = await launchBrowser();
const { page } = await openPage(browser, site.url);

/** @type {Buffer[]} */
const frames = [];

/**
 * @param {number} count
 * @param {number} roundsEach
 */
async function record(count, roundsEach) {
  for (let frame = 0; frame < count; frame++) {
    await page.evaluate(`congestexp.step(${roundsEach})`);
    await page.waitForTimeout(FRAME_MILLIS);
    frames.push(await page.screenshot());
  }
}

await page.evaluate("congestexp.report().then(() => congestexp.pause())");
await page.click("#restart");
await record(16, 25);
await page.click("#invitation");
await page.mouse.move(0, 0);
await record(30, 30);
await browser.close();
site.close();

const delay = frames.map((_, index) => (index + 1 < frames.length ? FRAME_MILLIS : LAST_FRAME_MILLIS));
await sharp(frames, { join: { animated: true } })
  .gif({ delay, dither: 0, colours: 128, interFrameMaxError: 8 })
  .toFile(path.join(ROOT, "docs/pictures/opening.gif"));
