// Two fingers zoom a map, and neither of them closes or draws a road.

import assert from "node:assert/strict";
import { load, native, pageTest, PHONE, picture, scenario, settle, touch } from "./support.js";
import { VIEWS } from "./views.js";

/** Two fingers about an element's middle, from one distance apart to another. */
async function pinch(page, selector, from, to) {
  const { x, y, width, height } = await page.locator(selector).boundingBox();
  const fingers = (gap) =>
    [-0.5, 0.5].map((side, id) => ({ id, x: x + width / 2 + side * gap, y: y + height / 2 }));
  await touch(page, fingers(from), fingers((from + to) / 2), fingers(to));
}

pageTest(
  "a pinch zooms a large map in and out",
  async (page) => {
    await load(page, native(["preset", "grid-town"]));
    await settle(page);
    const whole = await picture(page, "map");
    await pinch(page, "#map", 80, 240);
    assert.notEqual(await picture(page, "map"), whole);
    await pinch(page, "#map", 280, 40);
    assert.equal(await picture(page, "map"), whole);
    assert.deepEqual(
      [await page.evaluate(() => visualViewport.scale), (await scenario(page)).events],
      [1, undefined],
    );
  },
  PHONE,
);

pageTest(
  "a pinch zooms the editor's map by as much as the fingers part",
  async (page) => {
    await VIEWS.editor(page);
    await page.locator("#sketch").scrollIntoViewIfNeeded();
    const measure = () =>
      page.$$eval("#drawn .junction circle", (all) => {
        const places = all.map((it) => it.getBoundingClientRect().x);
        return [all.length, Math.max(...places) - Math.min(...places)];
      });
    const [junctions, width] = await measure();
    await pinch(page, "#sketch", 200, 100);
    const [junctionsAfter, widthAfter] = await measure();
    assert.equal(junctionsAfter, junctions);
    assert.ok(Math.abs(widthAfter / width - 0.5) < 0.02, `${width} became ${widthAfter}`);
  },
  PHONE,
);

pageTest(
  "on a phone, a small map leaves the pinch to the browser",
  async (page) => {
    await pinch(page, "#map", 80, 240);
    assert.ok((await page.evaluate(() => visualViewport.scale)) > 1.5);
  },
  PHONE,
);
