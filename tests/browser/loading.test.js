// The first load, and what happens when a part of the page fails.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { ROOT } from "../../scripts/lib/browser.js";
import {
  button,
  caseJson,
  load,
  pageTest,
  PHONE,
  reachesRound,
  report,
  scenario,
  seek,
  siteOf,
  step,
} from "./support.js";

const EVENTFUL = {
  ...caseJson("braess"),
  title: "Mine",
  events: [{ round: 20, kind: "tolls", rule: "marginal" }],
};
const MAY_FAULT = { mayFault: true };

const failureOf = (page) => page.evaluate(() => congestexp.report().then(Object, (error) => error.message));

const notice = (page, text) => page.locator("#notice").getByText(text).waitFor();

const restart = (page) => page.locator("#notice").getByRole("button", { name: "Restart" }).click();

/** Presses Restart on a page that has itself failed, which loads it again. */
const restartByReload = (page) => Promise.all([page.waitForEvent("load"), restart(page)]);

async function playOwnScenario(page) {
  await load(page, EVENTFUL);
  await step(page, 60);
  return [await scenario(page), await report(page)];
}

/** Visits an address afresh, with the wasm held up. Gives a function that lets it through. */
async function visitWithoutWasm(page, address) {
  await page.goto("about:blank");
  let hold;
  const held = new Promise((resolve) => (hold = resolve));
  await page.route("**/page*.wasm", hold, { times: 1 });
  await page.goto(address);
  return async () => (await held).continue();
}

pageTest(
  "a first visit fetches each file once, and from the relay it gets their Brotli copies",
  async (page) => {
    const site = siteOf(page);
    await page.goto("about:blank");
    const responses = [];
    page.on("response", (response) => response.url().startsWith("http") && responses.push(response));
    await page.goto(site);
    await page.waitForSelector("#social-remark");
    const names = responses.map((response) => response.url().slice(site.length) || "index.html");
    assert.equal(new Set(names).size, names.length, names.join());
    const wasm = names.findIndex((name) => name.endsWith(".wasm"));
    assert.equal(responses[wasm].headers()["content-encoding"], "br");

    const read = (name) => readFileSync(path.join(ROOT, "dist", name));
    for (const name of names) {
      assert.ok(read(name).equals(brotliDecompressSync(read(`${name}.br`))), name);
      assert.ok(read(name).equals(gunzipSync(read(`${name}.gz`))), name);
    }
  },
  { hasRelay: true },
);

pageTest(
  "while the wasm is on its way, the page shows its frame and a wordless map, light or dark",
  async (page) => {
    const release = await visitWithoutWasm(page, siteOf(page));
    for (const part of ["h1", "#play", "#loading", "#regret-title", "#introduction", "#opening-picture"])
      await page.waitForSelector(part);
    assert.equal(await page.textContent("#loading"), "Loading…");
    assert.equal(await page.getAttribute("#restart", "aria-label"), "Restart");
    for (const colorScheme of ["dark", "light"]) {
      await page.emulateMedia({ colorScheme });
      await page.waitForFunction(
        (scheme) => document.querySelector("#opening-picture img").currentSrc.endsWith(`-${scheme}.svg`),
        colorScheme,
      );
      const svg = await page.$eval("#opening-picture img", async (it) => (await fetch(it.currentSrc)).text());
      assert.match(svg, /<polyline/);
      assert.doesNotMatch(svg, /<text/);
    }
    await release();
    await reachesRound(page, 1);
    await page.waitForSelector("#opening-picture", { state: "hidden" });
    assert.ok(await page.isHidden("#loading"));
  },
);

for (const [screen, options] of Object.entries({ laptop: {}, phone: PHONE })) {
  pageTest(
    `on a ${screen}, the picture's map is where the live one appears`,
    async (page) => {
      const release = await visitWithoutWasm(page, siteOf(page));
      await page.$eval("#opening-picture img", (image) => image.decode());
      const pictured = await page.locator("#opening-picture img").boundingBox();
      const picturedMiddle = [pictured.x + pictured.width / 2, pictured.y + pictured.height / 2];
      await release();
      await seek(page, 300);
      // The invitation is a ring on the middle of the shortcut, which is the middle of the map.
      const ring = await (await page.waitForSelector("#invitation")).boundingBox();
      const liveMiddle = [ring.x + ring.width / 2, ring.y + ring.height / 2];
      const apart = Math.hypot(...liveMiddle.map((live, axis) => live - picturedMiddle[axis]));
      assert.ok(apart < 3, `${picturedMiddle} and ${liveMiddle}`);
    },
    { ...options, isFirstVisit: true },
  );
}

pageTest("the opening's picture is not shown before another run", async (page) => {
  const release = await visitWithoutWasm(page, `${siteOf(page)}#preset=pigou`);
  await page.waitForSelector("#loading");
  assert.ok(await page.isHidden("#opening-picture"));
  await release();

  await playOwnScenario(page);
  await page.route("**/page*.wasm", () => {});
  await page.reload();
  await page.waitForSelector("#loading");
  assert.deepEqual([new URL(page.url()).hash, await page.isHidden("#opening-picture")], ["", true]);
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
    await page.waitForSelector("#social-remark");
    const crashOnNextRequest = () => {
      self.onmessage = () => {
        throw new RangeError("out of memory");
      };
    };
    // A worker that has finished its job may be closing, and then cannot be reached.
    await Promise.allSettled(page.workers().map((worker) => worker.evaluate(crashOnNextRequest)));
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
