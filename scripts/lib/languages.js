// The files that the page and the phones' page download for each language.

import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { FluentBundle, FluentResource } from "@fluent/bundle";

/** The Fluent files and lessons that the `page` program does without. */
const LATER = [
  "class.ftl",
  "dynamics.ftl",
  "editor.ftl",
  "lecture.ftl",
  "planner.ftl",
  "selfish-routing.json",
];

/**
 * A language, read from its folders under `www`.
 * @typedef {object} Language
 * @property {string} tag
 * @property {(id: string) => {value?: string, attributes: [string, string][]}} message It throws if there is none.
 * @property {Record<"page" | "engine" | "phone", object>} files
 */

/**
 * English first.
 * @param {string} www
 * @returns {Language[]}
 */
export const readLanguages = (www) =>
  [...new Set(["en", ...readdirSync(path.join(www, "text")).toSorted()])].map((tag) =>
    readLanguage(www, tag),
  );

/**
 * Each file's name and text.
 * @type {(folder: string, ending: string) => [string, string][]}
 */
const filesIn = (folder, ending) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .map((name) => [name, readFileSync(path.join(folder, name), "utf8")]);

/** @type {(www: string, tag: string) => Language} */
function readLanguage(www, tag) {
  const fluent = filesIn(path.join(www, "text", tag), ".ftl");
  const lessons = filesIn(path.join(www, "lessons", tag === "en" ? "" : tag), ".json");
  /** @type {(isWanted: (name: string) => boolean) => string} The comments are only for translators. */
  const messages = (isWanted) =>
    fluent.flatMap(([name, text]) => (isWanted(name) ? [text.replace(/^#.*\n/gm, "")] : [])).join("\n");

  const resource = new FluentResource(messages(() => true));
  const bundle = new FluentBundle(tag, { useIsolating: false });
  bundle.addResource(resource);
  /** @type {(pattern: Parameters<FluentBundle["formatPattern"]>[0]) => string} */
  const format = (pattern) => bundle.formatPattern(pattern, { cause: "{$cause}" }); // The loader fills it.
  /** @type {Language["message"]} */
  const message = (id) => {
    const found = bundle.getMessage(id);
    if (!found) throw new Error(`The message ${id} is wanted, and www/text/${tag} lacks it.`);
    return {
      value: found.value ? format(found.value) : undefined,
      attributes: Object.entries(found.attributes).map(([name, pattern]) => [name, format(pattern)]),
    };
  };

  const loaderIds = resource.body.map(({ id }) => id).filter((id) => /^ui-(loader-|notice-restart)/.test(id));
  /** @type {(isWanted: (name: string) => boolean) => object} */
  const forProgram = (isWanted) => ({
    messages: messages((name) => isWanted(name) && name !== "phone.ftl"),
    lessons: lessons
      .filter(([name]) => isWanted(name))
      .map(([name, json]) => [path.basename(name, ".json"), JSON.stringify(JSON.parse(json))]),
    loader: Object.fromEntries(loaderIds.map((id) => [id, message(id).value])),
  });
  const files = {
    page: forProgram((name) => !LATER.includes(name)),
    engine: forProgram(() => true),
    phone: { messages: messages((name) => name === "phone.ftl") },
  };
  return { tag, message, files };
}
