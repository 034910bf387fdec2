// Visits a served copy of the site, and uses a run, the lessons and the editor. With the argument with-class,
// it also plays a day of a class.

import assert from "node:assert/strict";
import { launchBrowser, openPage } from "./browser.js";

const browser = await launchBrowser();
try {
  const { page, faults } = await openPage(browser, process.argv[2]);
  await page.evaluate("congestexp.step(300)");
  await page.click("#invitation");
  const trips = await page.evaluate(
    "congestexp.step(1500).then(congestexp.report).then((it) => it.mean_social)",
  );
  assert.ok(Number(trips) / 100 > 75, `the shortcut should make the mean trip worse, not ${trips} / 100`);
  await page.click("#lessons-button");
  await page.waitForSelector("#lesson-list button");
  await page.keyboard.press("Escape");
  await page.click("#all-controls");
  await page.click("#edit");
  await page.waitForSelector("#junction-0");
  if (process.argv[3] === "with-class") {
    await page.goto(process.argv[2]);
    const { url } = /** @type {{url: string}} */ (
      await page.evaluate("congestexp.openClass({ seconds: 0 })")
    );
    const phone = await browser.newPage();
    await phone.goto(url);
    await phone.waitForSelector("#name:not(:empty)");
    await page.evaluate("congestexp.startClass()");
    await phone.click('[data-choice="0"]');
    await page.evaluate("congestexp.endDay()");
    await phone.getByRole("heading", { name: "Day 2" }).waitFor();
  }
  assert.deepEqual(faults, []);
} finally {
  await browser.close();
}
