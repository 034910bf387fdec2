// Serves the built site and drives it in a browser, for the tests, the benchmark and the screenshot.

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { chromium, firefox } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const TARGET = path.resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");

/** The folders of the site whose program is the one that `scripts/lib/without-simd.sh` builds. */
export const WITHOUT_SIMD = [path.join(TARGET, "without-simd/site"), "dist"];

/** A small laptop's window. */
export const LAPTOP = { width: 1366, height: 650 };

/** The site is served from a folder, as on a course's web space. */
const SUB_PATH = "/course/week-3/";

/** @type {Record<string, string>} */
const CONTENT_TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Serves a built site on loopback.
 * @param {string[]} [folders] A file comes from the first of these that has it, with or without the
 *   hash that Trunk puts in its name.
 * @param {Record<string, string>} [headers] Sent with every file.
 * @returns {Promise<{url: string, close: () => void}>}
 */
export async function serveSite(folders = ["dist"], headers = {}) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    const name = pathname.slice(SUB_PATH.length) || "index.html";
    const isOurs = pathname.startsWith(SUB_PATH) && name === path.basename(name);
    const names = [name, name.replace(/-[0-9a-f]+(?=[._])/, "")];
    const file = folders
      .flatMap((folder) => names.map((name) => path.resolve(ROOT, folder, name)))
      .find(existsSync);
    const body = isOurs && file ? await readFile(file) : null;
    response.writeHead(body ? 200 : 404, {
      "content-type": CONTENT_TYPES[path.extname(name)] ?? "text/plain",
      ...headers,
    });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}${SUB_PATH}`, close: () => server.close().closeAllConnections() };
}

/** The browser to drive: "chromium", "firefox" or "webkit". Only the tests can drive WebKit. */
export const BROWSER = process.env.CONGESTEXP_BROWSER ?? "chromium";

/** Firefox's pages may read fonts only from the usual folders, so that of `tests/browser/fonts.conf` is added. */
const FIREFOX_PREFERENCES = {
  "security.sandbox.content.read_path_whitelist": path.join(ROOT, "node_modules/dejavu-fonts-ttf/ttf/"),
};

/**
 * @param {string[]} [chromiumFlags]
 * @returns {Promise<import("playwright-core").Browser>}
 */
export function launchBrowser(chromiumFlags = []) {
  const variable = BROWSER.toUpperCase();
  const executablePath = process.env[variable];
  if (!executablePath)
    throw new Error(`Set ${variable} to the browser's path, or use the scripts, which find it.`);
  // This channel drives an ordinary Firefox. Playwright is pinned: 1.65 asks more of it than ESR 153 has.
  if (BROWSER === "firefox")
    return firefox.launch({ executablePath, channel: "moz-firefox", firefoxUserPrefs: FIREFOX_PREFERENCES });
  return chromium.launch({ executablePath, args: ["--disable-quic", ...chromiumFlags] });
}

/**
 * Opens the page, and waits for its first run. `faults` gathers its errors, and its requests to other places.
 * @param {import("playwright-core").Browser} browser
 * @param {string} url
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
export async function openPage(browser, url, options) {
  const page = await browser.newPage({ viewport: LAPTOP, ...options });
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on(
    "request",
    (request) =>
      /^(blob:|data:)/.test(request.url()) ||
      request.url().startsWith(url.split(/[?#]/)[0]) ||
      faults.push(request.url()),
  );
  await page.goto(url);
  await page.evaluate("congestexp.report()");
  return { page, faults };
}
