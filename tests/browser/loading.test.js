// The first load, and what happens when a part of the page fails.

import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import {
  button,
  caseJson,
  drop,
  engineWorker,
  link,
  load,
  pageTest,
  reachesRound,
  report,
  scenario,
  seek,
  step,
  testFile,
} from "./support.js";

const EVENTFUL = {
  ...caseJson("braess"),
  title: "Mine",
  events: [{ round: 20, kind: "tolls", rule: "marginal" }],
};
const HAMLET = ["net", "trips", "node"].map((part) => testFile(`networks/Hamlet_${part}.tntp`));
const MAY_FAULT = { mayFault: true };

const failureOf = (page) => page.evaluate(() => congestexp.report().then(Object, (error) => error.message));

const notice = (page, text) => page.locator("#notice").getByText(text).waitFor();

const restart = (page) => page.locator("#notice").getByRole("button", { name: "Restart" }).click();

/** When the page itself has failed, Restart loads it again. */
const restartByReload = (page) => Promise.all([page.waitForEvent("load"), restart(page)]);

async function playOwnScenario(page) {
  await load(page, EVENTFUL);
  await step(page, 60);
  return [await scenario(page), await report(page)];
}

/** Loads an address afresh, until a part shows. It gives the files that were fetched, and checks their size. */
async function fetchedWithinBudget(page, address, part = "#social-remark") {
  await page.goto("about:blank");
  const urls = [];
  page.on("response", (response) => response.url().startsWith("http") && urls.push(response.url()));
  await page.goto(address);
  await page.waitForSelector(part);
  assert.doesNotMatch(urls.join(), /engine/);
  assert.equal(new Set(urls).size, urls.length, urls.join());
  const sizes = await Promise.all(
    urls.map(async (url) => gzipSync(await (await fetch(url)).arrayBuffer()).length),
  );
  assert.ok(sizes.reduce((sum, size) => sum + size) <= 700_000, sizes.join());
  return urls.join();
}

pageTest("a first visit fetches each file once, and 700 kB at most", async (page) => {
  assert.match(await fetchedWithinBudget(page, page.url()), /page-\w+_bg\.wasm/);
});

pageTest("so does a student's link, to a run or to a lesson", async (page) => {
  const lesson = `${page.url()}#lesson=braess`;
  await playOwnScenario(page);
  await fetchedWithinBudget(page, await link(page));
  await fetchedWithinBudget(page, lesson, "[data-asking] #lesson");
});

pageTest("while the wasm is on its way, the page shows its frame", async (page) => {
  const held = new Promise((hold) => page.route("**/page*.wasm", hold));
  await page.reload({ waitUntil: "commit" });
  for (const part of ["h1", "#play", "#loading", "#regret-title", "#introduction"])
    await page.waitForSelector(part);
  assert.equal(await page.textContent("#loading"), "Loading…");
  assert.equal(await page.getAttribute("#restart", "aria-label"), "Restart");
  await (await held).continue();
  await reachesRound(page, 1);
  assert.ok(await page.isHidden("#loading"));
});

for (const file of ["page*.js", "page*.wasm"]) {
  pageTest(
    `without ${file} the page says why, and Restart brings the run back`,
    async (page) => {
      const before = await playOwnScenario(page);
      await page.route(`**/${file}`, (route) => route.fulfill({ status: 503 }));
      await page.reload();
      await notice(page, /^The page could not be loaded \(the server answered 503\)/);
      await page.unrouteAll();
      await restartByReload(page);
      await reachesRound(page, 60);
      assert.deepEqual([await scenario(page), await report(page)], before);
    },
    MAY_FAULT,
  );
}

pageTest(
  "without the importers the page says why, keeps its run, and tries again for the next file",
  async (page) => {
    const before = await playOwnScenario(page);
    await page.route("**/engine_bg.wasm", (route) => route.fulfill({ status: 503 }));
    await drop(page, HAMLET);
    await notice(page, /^Part of the page could not be loaded \(the server answered 503\)/);
    assert.deepEqual([await scenario(page), await report(page)], before);
    await page.unrouteAll();
    await drop(page, HAMLET);
    await page.waitForSelector("#summary");
  },
  MAY_FAULT,
);

pageTest("importers of another build make the page ask for a reload, and the run stays", async (page) => {
  const before = await playOwnScenario(page);
  // A reply begins with the id of the build that sent it.
  const otherBuild = `{
    const send = self.postMessage.bind(self);
    self.postMessage = (reply) => send(reply instanceof Uint8Array ? reply.with(0, reply[0] ^ 1) : reply);
  }`;
  await page.route("**/engine.js", async (route) => {
    const script = await (await fetch(route.request().url())).text();
    await route.fulfill({ body: otherBuild + script });
  });
  await drop(page, HAMLET);
  await notice(page, /different releases\. Reload the page/);
  assert.deepEqual([await scenario(page), await report(page)], before);
});

for (const [what, disable, cause] of [
  ["WebAssembly", () => delete window.WebAssembly, /WebAssembly switched off/],
  [
    "SIMD",
    () => {
      const refuse = () => Promise.reject(new WebAssembly.CompileError("invalid value type"));
      Object.assign(WebAssembly, {
        validate: () => false,
        instantiate: refuse,
        instantiateStreaming: refuse,
      });
    },
    /lacks WebAssembly SIMD/,
  ],
  ["workers", () => delete window.Worker, /would not start a Web Worker/],
]) {
  pageTest(
    `a browser without ${what} is told so`,
    async (page) => {
      await page.addInitScript(disable);
      await page.reload();
      await notice(page, cause);
      assert.equal(typeof (await failureOf(page)), "string");
      assert.ok(await page.isHidden("#loading"));
    },
    MAY_FAULT,
  );
}

pageTest(
  "after the engine has crashed, Restart gives the same run at the same round, even with no storage",
  async (page) => {
    await page.addInitScript(() => Object.defineProperty(window, "sessionStorage", { get: () => null }));
    await page.reload();
    const before = await playOwnScenario(page);
    const worker = await engineWorker(page);
    await worker.evaluate(() => {
      self.onmessage = () => {
        throw new RangeError("out of memory");
      };
    });
    await button(page, "Play").click();
    await page
      .locator("#notice")
      .getByText(/engine has stopped.*out of memory/)
      .waitFor();
    await restart(page);
    assert.deepEqual([await scenario(page), await report(page)], before);
    await seek(page, 70);
    assert.ok(await page.isHidden("#notice"));
  },
  MAY_FAULT,
);

pageTest(
  "after the page's own wasm has trapped, Restart brings the scenario back",
  async (page) => {
    const [before] = await playOwnScenario(page);
    await page.evaluate(() => {
      CanvasRenderingContext2D.prototype.clearRect = () => {
        throw new WebAssembly.RuntimeError("unreachable");
      };
    });
    await button(page, "Play").click();
    await page
      .locator("#notice")
      .getByText(/page has stopped.*unreachable/)
      .waitFor();
    assert.match(await failureOf(page), /page has stopped/);
    await restartByReload(page);
    assert.deepEqual(await scenario(page), before);
  },
  MAY_FAULT,
);
