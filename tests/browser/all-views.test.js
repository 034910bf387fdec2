// Every view passes axe, light and dark, has all its words from the messages, and fits a phone either way up.
// Files start in the order of their names. This is the longest, so its name puts it near the front.

import assert from "node:assert/strict";
import { misfits, violations } from "./accessibility.js";
import { englishIn } from "./pseudo-language.js";
import { overflow, pageTest, PHONE, settle, watchCanvasText } from "./support.js";
import { needsRelay, VIEWS } from "./views.js";

for (const [name, show] of Object.entries(VIEWS)) {
  pageTest(
    `${name}: no WCAG violation, light or dark, and no English in the pseudo-language`,
    async (page) => {
      await settle(page);
      const painted = await watchCanvasText(page);
      await show(page);
      await page.evaluate(() => congestexp.pause());
      const ids = await page.$$eval("[id]", (elements) => elements.map((element) => element.id));
      const repeated = ids.filter((id, index) => ids.indexOf(id) < index);
      assert.deepEqual(repeated, []);
      // This comes first, since axe writes on a canvas of its own.
      assert.deepEqual(await englishIn(page, painted), []);
      for (const colorScheme of ["light", "dark"]) {
        await page.emulateMedia({ colorScheme });
        await settle(page);
        assert.deepEqual(await violations(page), [], colorScheme);
      }
    },
    { query: "?lang=en-XA", hasRelay: needsRelay(name) },
  );

  if (name === "presenting") continue;
  pageTest(
    `${name}: fits a phone and a finger, upright and on its side`,
    async (page) => {
      await show(page);
      await page.evaluate(() => congestexp.pause());
      const { width, height } = PHONE.viewport;
      for (const viewport of [PHONE.viewport, { width: height, height: width }]) {
        await page.setViewportSize(viewport);
        await settle(page);
        assert.deepEqual(await violations(page), [], `${viewport.width} wide`);
        assert.deepEqual(await misfits(page), []);
        assert.deepEqual(
          [await page.evaluate(() => innerWidth), (await overflow(page))[0]],
          [viewport.width, 0],
        );
      }
    },
    { ...PHONE, hasRelay: needsRelay(name) },
  );
}

pageTest("the search for English finds that of the English page", async (page) => {
  const painted = await watchCanvasText(page);
  await VIEWS.allControls(page);
  const found = await englishIn(page, painted);
  for (const text of ["Lessons", "Step one round (→)", "Finish"]) assert.ok(found.includes(text), text);
});
