// The files that the page and the phones' page download for each language.

import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { FluentBundle, FluentResource } from "@fluent/bundle";

/**
 * A language, read from its folders under `www`.
 * @typedef {object} Language
 * @property {string} tag
 * @property {(id: string) => {value?: string, attributes: [string, string][]}} message Throws if there is none.
 * @property {Record<"page" | "phone", object>} files
 */

/**
 * Every language, with English first.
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
  /** @type {(isWanted: (name: string) => boolean) => string} Joins files, without their comments. */
  const messages = (isWanted) =>
    fluent.flatMap(([name, text]) => (isWanted(name) ? [text.replace(/^#.*\n/gm, "")] : [])).join("\n");

  const resource = new FluentResource(messages(() => true));
  const bundle = new FluentBundle(tag, { useIsolating: false });
  bundle.addResource(resource);
  /**
   * Formats a message, and leaves `$cause` for the loader to fill in.
   * @type {(pattern: Parameters<FluentBundle["formatPattern"]>[0]) => string}
   */
  const format = (pattern) => bundle.formatPattern(pattern, { cause: "{$cause}" });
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
  const files = {
    page: {
      messages: messages((name) => name !== "phone.ftl"),
      lessons: lessons.map(([name, json]) => [
        path.basename(name, ".json"),
        JSON.stringify(JSON.parse(json)),
      ]),
      loader: Object.fromEntries(loaderIds.map((id) => [id, message(id).value])),
    },
    phone: { messages: messages((name) => name === "phone.ftl") },
  };
  return { tag, message, files };
}
