// The page's sentences, from phone.ftl in the language in use, and its numbers.

import { FluentBundle, FluentResource } from "@fluent/bundle";
import { chosen, connectLanguageMenu } from "../language.js";

const LANGUAGE = chosen.content;

/** A lecture hall's network can be busy, so a download that fails is tried again after this long. */
const RETRY_MILLIS = 1500;

const bundle = new FluentBundle(LANGUAGE, { useIsolating: false });

/**
 * Fetches the sentences, and puts them in the page's markup.
 * @param {string} sitePath
 * @returns {Promise<void>}
 */
export async function loadLanguage(sitePath) {
  try {
    const response = await fetch(`${sitePath}/${chosen.dataset.phone}`, { cache: "no-cache" });
    bundle.addResource(new FluentResource((await response.json()).messages));
  } catch {
    await new Promise((resolve) => setTimeout(resolve, RETRY_MILLIS));
    return loadLanguage(sitePath);
  }
  document.documentElement.lang = LANGUAGE;
  for (const element of document.querySelectorAll("[data-l10n-id]"))
    element.textContent = text(String(element.getAttribute("data-l10n-id")).replace("phone-", ""));
  document.getElementById("language")?.setAttribute("aria-label", text("language"));
  connectLanguageMenu();
}

/**
 * The message `phone-NAME`.
 * @param {string} name
 * @param {Record<string, string | number>} [values]
 */
export const text = (name, values) =>
  bundle.formatPattern(bundle.getMessage(`phone-${name}`)?.value ?? name, values);

/**
 * A payoff to three digits, or to all its whole ones, with the town's unit.
 * @param {number} payoff
 * @param {import("./protocol.js").Town | undefined} town
 */
export function withUnit(payoff, town) {
  const digits = Math.abs(payoff) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 };
  const value = (payoff || 0).toLocaleString(LANGUAGE, digits);
  if (town?.unit) return text("own-unit", { value, unit: town.unit });
  return town?.objective === "cost" ? text("minutes", { value }) : value;
}
