// What users kept from a release opens on today's page, with the numbers that tests/native pins.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import {
  assertNativeNumbers,
  button,
  drop,
  mainTest,
  native,
  NEEDS_FULL_RUN,
  pageTest,
  report,
  scenario,
  settle,
  siteTest,
  step,
  testFile,
} from "./support.js";

const released = (name) => readFileSync(testFile(`released/${name}`), "utf8").trim();

mainTest(
  "scenario files give the native numbers with every learner and feedback",
  async (page) => {
    const pinned = released("digests.txt").matchAll(/ scenario (\S+) ?(\S*) ?(\S*)$/gm);
    let count = 0;
    for (const [, name, algorithm, feedback] of pinned) {
      const game = JSON.parse(released(name));
      if (algorithm) Object.assign(game.learner, { algorithm, feedback });
      await page.evaluate((text) => congestexp.load(text), JSON.stringify(game));
      await step(page, 160);
      assert.deepEqual(await report(page), native(["run", "-", "--rounds", "160"], JSON.stringify(game)));
      count++;
    }
    assert.ok(count > 40);
  },
  { skip: NEEDS_FULL_RUN },
);

mainTest("a link opens its run, with its rival, at its round", async (page, open) => {
  const student = await open(`#${released("race.link")}`);
  const bookmark = JSON.parse(inflateSync(Buffer.from(released("race.link").slice(3), "base64url")));
  assert.deepEqual(await scenario(student), bookmark.scenario);
  assert.equal((await assertNativeNumbers(student)).round, 160);
  await settle(student);
  assert.match(await student.textContent("#story"), /CongestEXP .*, EXP3 /);
});

pageTest("a lesson opens from its file, and at a step from its link", async (page, open) => {
  const steps = native(["lesson", testFile("released/two-steps.lesson.json")]);
  await drop(page, [testFile("released/two-steps.lesson.json")]);
  await page.getByText(steps[0].question).waitFor();
  await (await open(`#${released("lesson.link")}`)).getByText(steps[1].question).waitFor();
});

siteTest("the browser's drafts of a run and of an unfinished edit come back", async (open) => {
  const page = await open("");
  const drafts = JSON.parse(released("drafts.json"));
  await page.addInitScript((drafts) => {
    for (const [storage, items] of Object.entries(drafts)) Object.assign(window[storage], items);
  }, drafts);
  await page.reload();
  assert.deepEqual(await scenario(page), JSON.parse(drafts.sessionStorage["congestexp.1.bookmark"]).scenario);
  assert.equal((await assertNativeNumbers(page)).round, 160);
  await button(page, "All controls").click();
  await button(page, "Edit").click();
  await page.waitForSelector("#junction-4");
  assert.equal(await page.inputValue("#draft-title"), "Unfinished");
  await page.selectOption("#template", "0");
  await page.click("#view-json");
  const [shelved] = JSON.parse(drafts.localStorage["congestexp.1.editor-shelf"]);
  assert.deepEqual(JSON.parse(await page.inputValue("#json")).facilities, JSON.parse(shelved).facilities);
});

siteTest("so do a lecture's draft, the way back to its script, and the editor's database", async (open) => {
  const page = await open("");
  await page.evaluate(
    async ({ indexedDB: kept, ...storages }) => {
      for (const [storage, items] of Object.entries(storages)) Object.assign(window[storage], items);
      const request = indexedDB.open("congestexp", kept.version);
      request.onupgradeneeded = () => {
        const store = request.result.createObjectStore("drafts");
        kept.drafts.forEach((draft) => store.put(draft, draft.id));
      };
      await new Promise((resolve) => (request.onsuccess = resolve));
      request.result.close();
    },
    JSON.parse(released("drafts-2.json")),
  );
  await page.reload();
  await button(page, "Back to step 2").click();
  await page.waitForSelector("#lesson-text mfrac");
  await page.waitForSelector("#sweep-view");
  await button(page, "Lessons").click();
  await button(page, "Go on with yours").click();
  await button(page, "Edit 2 steps…").waitFor();
  await button(page, "Edit").click();
  await page.locator("#template option", { hasText: "Kept in the database" }).waitFor({ state: "attached" });
});
