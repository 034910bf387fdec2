// The built site uses nothing that MDN's data says the last two major versions of Safari lack.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { test } from "node:test";
import { ROOT } from "../../scripts/lib/browser.js";

const data = createRequire(import.meta.url)("@mdn/browser-compat-data");

const released = Object.entries(data.browsers.safari.releases).filter(([, it]) =>
  /current|retired/.test(it.status),
);
const OLDEST = [...new Set(released.map(([version]) => parseInt(version)))].sort((a, b) => b - a)[1];

/** What the page uses where it is there, and does without in Safari. */
const OPTIONAL = [
  // Presenting then stays in the window.
  "api.Document.fullscreenElement",
  // This only shares its name with wasm's memory.
  "api.Performance.memory",
  // These are for other browsers.
  "css.properties.-webkit-tap-highlight-color",
  "css.selectors.-moz-range-thumb",
  // A Mac has no keyboard on its screen.
  "html.global_attributes.autocapitalize",
  // These are about a mouse.
  "css.properties.cursor",
  "css.properties.resize",
  "api.WheelEvent",
  "api.DragEvent",
];

const read = (folder, pattern) =>
  readdirSync(path.join(ROOT, folder))
    .filter((name) => pattern.test(name))
    .map((name) => readFileSync(path.join(ROOT, folder, name), "utf8"))
    .join("\n");

/** A prefix will do if the source has that form too. */
function isLacking(feature, source) {
  const isPlain = ({ flags, prefix, alternative_name }) =>
    !flags && !alternative_name && (!prefix || source.includes(prefix + feature.name));
  return ["safari", "safari_ios"].some((browser) => {
    const spans = [feature.support[browser]].flat().filter((it) => it.version_added && isPlain(it));
    const isOldEnough = (it) => parseFloat(it.version_added.replace("≤", "")) <= OLDEST;
    return !spans.some(isOldEnough) || spans.every((it) => it.version_removed);
  });
}

function* features(key) {
  const node = key.split(".").reduce((node, name) => node[name], data);
  if (node.__compat) yield { key, name: key.split(".").at(-1), support: node.__compat.support };
  for (const name of Object.keys(node)) if (name !== "__compat") yield* features(`${key}.${name}`);
}

/** `patternOf` gets the parts of a feature's key below `root`, and says how a source would use it. */
const lacking = (root, source, patternOf) =>
  [...features(root)]
    .filter((it) => it.key !== root && isLacking(it, source))
    .filter((it) => {
      const pattern = patternOf(...it.key.split(".").slice(root.split(".").length));
      return pattern && new RegExp(pattern).test(source);
    })
    .map((it) => it.key)
    .filter((key) => !OPTIONAL.some((it) => key.startsWith(it)));

const inStyles = (css) => [
  ...lacking(
    "css.properties",
    css,
    (name, value, part) => !part && `[{;]\\s*${name}:${value ? `[^;}]*[ (]${value}[ ;(),]` : ""}`,
  ),
  ...lacking("css.selectors", css, (name, part) => !part && `:${name}[^\\w-]`),
  ...lacking("css.types", css, (...names) => `[ (]${names.at(-1)}\\(|\\W\\d+${names.at(-1)}\\b`),
  ...lacking(
    "css.at-rules",
    css,
    (name, query, part) => !part && `@${name} ${query ? `[^{]*\\(${query}\\b` : ""}`,
  ),
];

const inMarkup = (html) => [
  ...lacking(
    "html.elements",
    html,
    (tag, name, part) => !part && `<${tag}\\b${name ? `[^>]* ${name}[= >]` : ""}`,
  ),
  ...lacking(
    "html.global_attributes",
    html,
    (name, value) => `<(?:[^>"]|"[^"]*")* ${name}${value ? `="${value}"` : "[= >]"}`,
  ),
];

/** wasm-bindgen's glue has a line for every call that the Rust makes. */
function inScripts(script) {
  const listed = readFileSync(path.join(ROOT, "Cargo.toml"), "utf8").split("web-sys]")[1].toLowerCase();
  const isUsed = (name) =>
    listed.includes(`"${name.toLowerCase()}"`) || /^(Node|URL|(UI|Mouse)?Event(Target)?)$/.test(name);
  const call = (name) => `\\.${name.replace("_static", "")}\\b`;
  return [
    ...lacking("api", script, (type, member, part) => isUsed(type) && !part && (member ? call(member) : ".")),
    ...lacking(
      "javascript.builtins",
      script,
      (type, member, part) => !part && `\\b${type}${member ? call(member) : "\\b"}`,
    ),
  ];
}

test("the styles, markup and scripts", () => {
  assert.deepEqual(inStyles(read("www", /\.css$/)), []);
  assert.deepEqual(inMarkup(read(".", /^index\.html$/) + read("www", /\.html$/)), []);
  assert.deepEqual(inScripts(read("dist", /\.js$/) + read("www", /\.js$/)), []);
});

test("the wasm, which wasm-opt holds to the features that index.html enables", () => {
  const NAMES = {
    "bulk-memory": "bulk-memory-operations",
    "nontrapping-float-to-int": "non-trapping-float-to-int-conversions",
    "sign-ext": "sign-extension-operations",
    simd: "fixed-width-SIMD",
  };
  const enabled = [...read(".", /^index\.html$/).matchAll(/--enable-([\w-]+)/g)].map(
    ([, name]) => NAMES[name],
  );
  // Rust's target turns these on by itself.
  for (const name of new Set([...enabled, "multi-value", "reference-types"]))
    assert.ok(!isLacking(features(`webassembly.${name}`).next().value, ""), name);
});

test("the search finds what Safari lacks", () => {
  assert.deepEqual(inStyles("a { interpolate-size: numeric-only; }")[0], "css.properties.interpolate-size");
  assert.deepEqual(inMarkup("<fencedframe>"), ["html.elements.fencedframe"]);
  assert.deepEqual(inScripts("arg0.vibrate(arg1)"), ["api.Navigator.vibrate"]);
});
