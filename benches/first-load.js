// How soon a first visit shows the opening's map, and how soon that moves, on a throttled network.

import { startRelay } from "../scripts/lib/relay.js";
import { median, printRow, REPEATS, rounded } from "./support.js";

/** A good mobile connection: 9 Mbit/s each way, and 150 ms for each request. */
const NETWORK = { offline: false, latency: 150, downloadThroughput: 9e6 / 8, uploadThroughput: 9e6 / 8 };

/** Notes the time of the first frame that has the picture, and of the first that has a played round. Runs in the page. */
function watchFrames() {
  const times = { picture: 0, motion: 0 };
  const watched = new Promise((resolve) => {
    const look = () => {
      if (document.querySelector("img")?.naturalWidth) times.picture ||= performance.now();
      if (Number(document.getElementById("round")?.textContent) > 0) times.motion = performance.now();
      if (times.motion) resolve(times);
      else requestAnimationFrame(look);
    };
    requestAnimationFrame(look);
  });
  Object.assign(window, { watched });
}

/**
 * One visit with an empty cache: its seconds to the picture and to the first round, and the kilobytes that it fetched.
 * @param {import("./support.js").Browser} browser
 * @param {string} url
 * @param {"br" | "gzip"} encoding
 */
async function visit(browser, url, encoding) {
  const page = await browser.newPage({ extraHTTPHeaders: { "accept-encoding": encoding } });
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Network.enable");
  await devtools.send("Network.emulateNetworkConditions", NETWORK);
  await page.addInitScript(watchFrames);
  await page.goto(url);
  const { picture, motion } = await page.evaluate(() => Reflect.get(window, "watched"));
  const bytes = await page.evaluate(() =>
    performance.getEntries().reduce((sum, entry) => sum + (Reflect.get(entry, "transferSize") ?? 0), 0),
  );
  await page.close();
  return [picture / 1000, motion / 1000, bytes / 1000];
}

/** @param {import("./support.js").Browser} browser */
export async function firstLoad(browser) {
  const relay = await startRelay({ profile: "release" });
  for (const encoding of /** @type {const} */ (["br", "gzip"])) {
    /** @type {number[][]} */
    const visits = [];
    while (visits.length < REPEATS) visits.push(await visit(browser, relay.url, encoding));
    const [picture, motion, size] = [0, 1, 2].map((column) =>
      rounded(median(visits.map((it) => it[column]))),
    );
    const details = `the picture after ${picture} s; ${size} kB in all`;
    printRow(
      `a first visit at 9 Mbit/s, \`${encoding}\`: the map moves after`,
      `${motion} s`,
      "≤ 3 s",
      details,
    );
  }
  await relay.kill();
}
