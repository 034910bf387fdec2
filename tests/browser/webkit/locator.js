// As much of Playwright's Locator as the main tests use.

/** The elements that a locator's steps lead to. This runs in the page. */
function find(steps) {
  const tidy = (text) => (text ?? "").replace(/\s+/g, " ").trim();
  const says = (text, { pattern, words, exact }) => {
    if (pattern) return new RegExp(...pattern).test(tidy(text));
    return exact ? tidy(text) === words : tidy(text).toLowerCase().includes(words.toLowerCase());
  };
  const ROLES = { button: "button, [role=button]", heading: "h1, h2", link: "a", radio: "[type=radio]" };
  const below = (root, step) => {
    const all = (selector) => [...root.querySelectorAll(selector)];
    const nameOf = (it) =>
      it.getAttribute("aria-label") ?? (tidy((it.labels?.[0] ?? it).textContent) || it.title);
    const labelsOf = (it) => [
      it.getAttribute("aria-label"),
      ...[...(it.labels ?? [])].map((label) => label.textContent),
    ];
    const hasText = (it) => says(it.textContent, step);
    if (step.css) return all(step.css);
    if (step.role)
      return all(ROLES[step.role]).filter((it) => it.checkVisibility() && says(nameOf(it), step));
    if (step.by === "title") return all("[title]").filter((it) => says(it.title, step));
    if (step.by === "label")
      return all("*").filter((it) => labelsOf(it).some((text) => text && says(text, step)));
    return [root, ...all("body *")].filter((it) => hasText(it) && ![...it.children].some(hasText));
  };
  const follow = (found, step) =>
    "nth" in step ? [found.at(step.nth)].filter(Boolean) : found.flatMap((root) => below(root, step));
  return steps.reduce(follow, [document]);
}

const isShown = (it) =>
  it.checkVisibility({ visibilityProperty: true }) && it.getBoundingClientRect().width > 0;

const wording = (text, { exact } = {}) =>
  text instanceof RegExp ? { pattern: [text.source, text.flags] } : { words: text, exact };

export class Locator {
  constructor(page, steps = []) {
    Object.assign(this, { page, steps });
  }

  #then(...steps) {
    return new Locator(this.page, [...this.steps, ...steps]);
  }

  locator(selector) {
    const step = (part) => (part.startsWith("nth=") ? { nth: Number(part.slice(4)) } : { css: part });
    return this.#then(...selector.split(" >> ").map(step));
  }
  nth = (nth) => this.#then({ nth });
  first = () => this.nth(0);
  last = () => this.nth(-1);
  getByRole = (role, { name, exact }) => this.#then({ role, ...wording(name, { exact }) });
  getByLabel = (text, options) => this.#then({ by: "label", ...wording(text, options) });
  getByTitle = (text, options) => this.#then({ by: "title", ...wording(text, options) });
  getByText = (text, options) => this.#then({ by: "text", ...wording(text, options) });

  evaluateAll = (action, argument) =>
    this.page.evaluate(`(${action})((${find})(${JSON.stringify(this.steps)}), ${JSON.stringify(argument)})`);

  async evaluate(action, argument) {
    await this.waitFor({ state: "attached" });
    return this.evaluateAll(`([first], argument) => (${action})(first, argument)`, argument);
  }

  waitFor({ state = "visible" } = {}) {
    const tests = { attached: this.count, visible: this.isVisible, hidden: this.isHidden };
    return this.page.until(tests[state], `${JSON.stringify(this.steps)} to be ${state}`);
  }

  count = () => this.evaluateAll((all) => all.length);
  allTextContents = () => this.evaluateAll((all) => all.map((it) => it.textContent));
  isVisible = () => this.evaluateAll(`([first]) => Boolean(first) && (${isShown})(first)`);
  isHidden = async () => !(await this.isVisible());
  isDisabled = () => this.evaluate((it) => it.disabled || it.ariaDisabled === "true");
  textContent = () => this.evaluate((it) => it.textContent);
  innerText = () => this.evaluate((it) => it.innerText);
  inputValue = () => this.evaluate((it) => it.value);
  getAttribute = (name) => this.evaluate((it, name) => it.getAttribute(name), name);
  boundingBox = () => this.evaluate((it) => it.getBoundingClientRect().toJSON());
  focus = () => this.evaluate((it) => it.focus());

  /** The point to press, once the element is shown and enabled, and nothing covers it. */
  async #point(position) {
    await this.waitFor();
    const reachable = (it, position) => {
      it.scrollIntoView({ block: "nearest" });
      const { x, y, width, height } = it.getBoundingClientRect();
      const point = [x + (position?.x ?? width / 2), y + (position?.y ?? height / 2)];
      const isOnTop = it.contains(document.elementFromPoint(...point));
      return isOnTop && !it.disabled && it.ariaDisabled !== "true" && point;
    };
    return this.page.until(
      () => this.evaluate(reachable, position),
      `${JSON.stringify(this.steps)} to be reachable`,
    );
  }
  click = async ({ position } = {}) => this.page.mouse.click(...(await this.#point(position)));
  hover = async ({ position } = {}) => this.page.mouse.move(...(await this.#point(position)));
  check = async () => (await this.evaluate((it) => it.checked)) || this.click();
  press = (key) => this.focus().then(() => this.page.keyboard.press(key));
  pressSequentially = (text) => this.focus().then(() => this.page.keyboard.type(text));

  async fill(value) {
    await this.waitFor();
    const change = (it, value) => {
      it.focus();
      it.value = value;
      for (const type of ["input", "change"]) it.dispatchEvent(new Event(type, { bubbles: true }));
    };
    await this.evaluate(change, value);
  }

  async selectOption(wanted) {
    const valueOf = (it, wanted) =>
      [...it.options].find(({ value, label }) => value === wanted || label === (wanted.label ?? wanted))
        ?.value;
    await this.fill(
      await this.page.until(() => this.evaluate(valueOf, wanted), `the option ${JSON.stringify(wanted)}`),
    );
  }

  /** Takes the element's picture. The driver answers only after the window's next paint, so a page that is still is made to paint. */
  async screenshot() {
    await this.waitFor();
    const element = await this.page.driver.findElement({ css: this.steps.at(-1).css });
    await this.page.evaluate(() => {
      const fade = { opacity: [1, 0.99] };
      window.painting = document.body.animate(fade, { duration: 500, iterations: Infinity });
    });
    const picture = await element.takeScreenshot();
    await this.page.evaluate(() => window.painting.cancel());
    return Buffer.from(picture, "base64");
  }
}
