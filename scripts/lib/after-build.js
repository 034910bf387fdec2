// Finishes the site after each of Trunk's builds.
//
// It writes the English into index.html, so that the frame has its words before the wasm arrives. It writes each
// language's files, bundles the loader, and makes the phones' page as one file. In a release it also joins the style
// sheets, minifies, and writes congestexp.html: the whole site as one file.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { buildSync, transformSync } from "esbuild";
import { defaultTreeAdapter as tree, parse, parseFragment, serialize } from "parse5";
import { readLanguages } from "./languages.js";

/** @typedef {import("parse5").DefaultTreeAdapterTypes.Element} Element */
/** @typedef {import("parse5").DefaultTreeAdapterTypes.ParentNode} ParentNode */

const { TRUNK_SOURCE_DIR, TRUNK_STAGING_DIR, TRUNK_PROFILE } = process.env;
if (!TRUNK_SOURCE_DIR || !TRUNK_STAGING_DIR) throw new Error("Trunk runs this script. Use scripts/build.");

const inSource = (/** @type {string} */ name) => path.join(TRUNK_SOURCE_DIR, name);
const inSite = (/** @type {string} */ name) => path.join(TRUNK_STAGING_DIR, name);

const LANGUAGES = readLanguages(inSource("www"));

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Every element below a node, those in templates included.
 * @param {ParentNode} node
 * @returns {Element[]}
 */
const descendants = (node) =>
  ("content" in node ? node.content : node).childNodes
    .filter(tree.isElementNode)
    .flatMap((child) => [child, ...descendants(child)]);

/** @type {(element: Element, name: string) => string | undefined} */
const attribute = (element, name) => element.attrs.find((each) => each.name === name)?.value;

/** @type {(element: Element, html: string) => void} */
function setInnerHtml(element, html) {
  element.childNodes = [];
  for (const child of parseFragment(element, html, {}).childNodes) tree.appendChild(element, child);
}

/** @type {(root: ParentNode, tagName: string) => Element[]} */
const tagged = (root, tagName) => descendants(root).filter((element) => element.tagName === tagName);

/** @param {ParentNode} root */
function writeEnglish(root) {
  for (const element of descendants(root)) {
    const id = attribute(element, "data-l10n-id");
    if (!id) continue;
    const { value, attributes } = LANGUAGES[0].message(id);
    if (value) setInnerHtml(element, value);
    element.attrs.push(...attributes.map(([name, value]) => ({ name, value })));
  }
}

/**
 * Adds a <meta> for each language, which `www/language.js` reads, and writes the file that it names.
 * @param {ParentNode} page
 * @param {"page" | "phone"} reader
 */
function listLanguages(page, reader) {
  const [title] = tagged(page, "title");
  for (const { tag, message, files } of LANGUAGES) {
    const file = `text-${tag}-${reader}.json`;
    writeFileSync(inSite(file), JSON.stringify(files[reader]));
    const attrs = [
      { name: "name", value: "language" },
      { name: "content", value: tag },
      { name: "data-name", value: String(message("language-name").value) },
      { name: `data-${reader}`, value: `./${file}` },
    ];
    const head = /** @type {Element} */ (title.parentNode);
    tree.insertBefore(head, tree.createElement("meta", title.namespaceURI, attrs), title);
  }
}

/** @type {(code: string, loader: "css" | "js") => string} */
const minified = (code, loader) => transformSync(code, { loader, minify: true, charset: "utf8" }).code;

/**
 * Removes all of a page's links to style sheets but the first. Gives that link, and the rules of all the sheets.
 * @param {ParentNode} page
 * @returns {[Element, string]}
 */
function joinStyleSheets(page) {
  const links = tagged(page, "link").filter((link) => attribute(link, "rel") === "stylesheet");
  const sheets = links.map((link) => readFileSync(inSource(String(attribute(link, "href"))), "utf8"));
  links.slice(1).forEach(tree.detachNode);
  return [links[0], minified(sheets.join("\n"), "css")];
}

/**
 * A page's one script element, and its code with all that it imports.
 * @type {(page: ParentNode, target: string) => [Element, string]}
 */
function bundleScript(page, target) {
  const [script] = tagged(page, "script").filter((each) => attribute(each, "src"));
  const entryPoints = [inSource(String(attribute(script, "src")))];
  const minify = TRUNK_PROFILE === "release";
  return [script, buildSync({ entryPoints, bundle: true, minify, target, write: false }).outputFiles[0].text];
}

/** @type {(element: Element, code: string) => void} */
function inline(element, code) {
  const tagName = element.tagName === "link" ? "style" : "script";
  Object.assign(element, { nodeName: tagName, tagName, attrs: [] });
  setInnerHtml(element, code);
}

/**
 * Puts code in a file of the site, since a Content-Security-Policy usually forbids it inline.
 * @type {(element: Element, code: string, name: string) => void}
 */
function link(element, code, name) {
  const hashed = name.replace(".", `-${createHash("sha256").update(code).digest("hex").slice(0, 12)}.`);
  writeFileSync(inSite(hashed), code);
  for (const each of element.attrs) if (["href", "src"].includes(each.name)) each.value = `./${hashed}`;
}

/** @type {(page: ParentNode, name: string) => void} */
function save(page, name) {
  for (const element of descendants(page))
    element.childNodes = element.childNodes.filter((child) => !tree.isCommentNode(child));
  writeFileSync(inSite(name), serialize(page));
}

/** Writes the phones' page as one file, with its script bundled for browsers of 2018. */
function writePhonesPage() {
  const page = parse(readFileSync(inSource("www/phone/phone.html"), "utf8"));
  writeEnglish(page);
  listLanguages(page, "phone");
  inline(...joinStyleSheets(page));
  inline(...bundleScript(page, "es2017"));
  save(page, "phone.html");
}

/**
 * Replaces each address of a file of the site, "./NAME", by a data URL with the file's bytes.
 * @param {ParentNode} page
 */
function embedFiles(page) {
  for (const element of descendants(page))
    for (const each of element.attrs.filter(({ value }) => value.startsWith("./")))
      each.value = `data:${MEDIA_TYPES[path.extname(each.value)]};base64,${readFileSync(inSite(each.value), "base64")}`;
}

/**
 * Takes out the opening's picture, for a page that does not wait long for its wasm.
 * @param {ParentNode} page
 */
const removeOpeningPicture = (page) =>
  descendants(page)
    .filter((element) => attribute(element, "id") === "opening-picture")
    .forEach(tree.detachNode);

// The page inserts the markup under www as it starts. Here it is only checked for missing messages.
for (const name of readdirSync(inSource("www"), { encoding: "utf8", recursive: true }))
  if (name.endsWith(".html")) writeEnglish(parseFragment(readFileSync(inSource(`www/${name}`), "utf8")));

writePhonesPage();
const program = inSite(String(readdirSync(inSite(".")).find((name) => name.endsWith(".js"))));
execFileSync(process.execPath, [inSource("scripts/lib/wrap-program.js"), program]);

const page = parse(readFileSync(inSite("index.html"), "utf8"));
writeEnglish(page);
listLanguages(page, "page");
const loader = bundleScript(page, "es2023");
link(...loader, "loader.js");
if (TRUNK_PROFILE === "release") {
  writeFileSync(program, minified(readFileSync(program, "utf8"), "js"));
  const styles = joinStyleSheets(page);
  link(...styles, "style.css");
  save(page, "index.html");
  inline(...styles);
  inline(...loader);
  removeOpeningPicture(page);
  embedFiles(page);
  save(page, "congestexp.html");
} else {
  // The server then reads the style sheets from the checkout, so a change to one needs no build.
  symlinkSync(inSource("www"), inSite("www"));
  removeOpeningPicture(page);
  save(page, "index.html");
}
