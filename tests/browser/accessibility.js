// The checks that every view has to pass.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

const AXE = readFileSync(new URL(import.meta.resolve("axe-core/axe.min.js")), "utf8");
const WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
const FINGER = 44;

export async function violations(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(AXE);
  // Describing every element that passes, and sending that here, would take longer than the checks.
  const { passedRules, faults } = await page.evaluate(async (runOnly) => {
    const { violations, passes } = await window.axe.run({ runOnly, resultTypes: ["violations"] });
    return {
      passedRules: passes.map((rule) => rule.id),
      faults: violations.flatMap(({ id, nodes }) =>
        nodes.map((it) => `${id}: ${it.target} ${it.failureSummary}`),
      ),
    };
  }, WCAG);
  assert.ok(passedRules.includes("color-contrast"));
  return faults;
}

/** Controls that are too small for a finger, or that reach past the side of the screen. */
export const misfits = (page) =>
  page.$$eval(
    "button, select, input, textarea, summary",
    (all, least) =>
      all
        .filter((it) => it.checkVisibility() && getComputedStyle(it).pointerEvents !== "none")
        .filter((it) => !it.closest("#chooser"))
        .map((it) => [it, (it.matches("[type=checkbox]") ? it.labels[0] : it).getBoundingClientRect()])
        .filter(([, box]) => Math.min(box.width, box.height) < least - 0.5 || box.right > screen.width + 0.5)
        .map(([it, box]) => `${it.id || it.outerHTML.slice(0, 60)}: ${box.width}×${box.height} at ${box.x}`),
    FINGER,
  );

/** Words that run out of the button, label or heading that holds them, or past the window's side. */
export const clipped = (page) =>
  page.$$eval("button, label, h1, h2, th, figcaption > *, .place > *, nav, #introduction", (all) =>
    all
      .filter((it) => it.checkVisibility() && it.clientWidth > 2 && !it.closest("#chooser, .term"))
      .filter((it) => getComputedStyle(it).textOverflow !== "ellipsis" && it.innerText.trim())
      .filter((it) => {
        const isOver = it.scrollWidth > it.clientWidth + 2 || it.scrollHeight > it.clientHeight + 4;
        return (
          (isOver && !it.matches("#invitation, [data-badge], nav")) ||
          it.getBoundingClientRect().right > innerWidth + 1
        );
      })
      .map((it) => `${it.id || it.tagName}: ${it.innerText}`),
  );
