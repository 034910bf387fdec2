// The paper's rivals in wasm, and a click on the simplex.

import assert from "node:assert/strict";
import { assertNativeNumbers, caseJson, load, mainTest, pageTest, report, settle, step } from "./support.js";

const WAYS = [
  ["congestexp", "bandit"],
  ["congestexp-ix", "semi-bandit"],
  ["exp3", "bandit"],
  ["optimistic", "semi-bandit"],
  ["optimistic", "full"],
  ["sbgd-ce", "semi-bandit"],
  ["frank-wolfe", "semi-bandit"],
  ["frank-wolfe", "bandit"],
];

mainTest("each rival gives the native bits, through an event and a rewind", async (page) => {
  for (const name of ["braess", "three-of-ten"]) {
    const game = caseJson(name);
    game.players[0].count = 18;
    game.horizon = 100;
    game.events = [{ round: 30, kind: "close", facility: game.facilities.at(-1).id }];
    for (const [algorithm, feedback] of WAYS) {
      await load(page, { ...game, learner: { algorithm, feedback, rate: { kind: "tuned" } } });
      await step(page, 80);
      await page.evaluate("congestexp.seek(55)");
      assert.equal((await assertNativeNumbers(page)).round, 55);
    }
  }
});

pageTest("a click low on the right of the simplex ends with everyone on the boat", async (page) => {
  await page.selectOption("#preset", "basins");
  await page.waitForSelector("#dynamics-picture");
  await settle(page);
  const { width, height } = await page.locator("#dynamics-picture").boundingBox();
  await page.click("#dynamics-picture", { position: { x: width / 2 + 0.3 * height, y: 0.8 * height } });
  await step(page, 400);
  assert.deepEqual((await report(page)).loads, [0, 0, 3]);
});
