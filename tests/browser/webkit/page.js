// As much of Playwright's Browser and Page as the main tests use, for Safari's engine. Clicks and keys are real input.

import { EventEmitter } from "node:events";
import { Key } from "selenium-webdriver";
import { Locator } from "./locator.js";
import { startWindow } from "./session.js";

const PATIENCE_MILLIS = 60_000;

/** Selenium's key for Playwright's name, such as `Key.PAGE_DOWN` for "PageDown". A single letter stands for itself. */
const keyNamed = (name) =>
  Key[
    name
      .replace("OrMeta", "")
      .replace(/\B(?=[A-Z])/g, "_")
      .toUpperCase()
  ] ?? name;

/** Runs an expression in the page. Values cross as JSON text, since WebDriver's own may round a number or lose −0. */
const scriptFor = (expression) => `
  const keepSign = (_, value) => (Object.is(value, -0) ? "−0" : value);
  return Promise.resolve().then(() => ${expression}).then(
    (value) => JSON.stringify({ value }, keepSign),
    (error) => JSON.stringify({ error: String(error?.message ?? error) }),
  );`;

/** A page has these methods of a locator too, with a selector as the first argument. */
const BY_SELECTOR =
  "click hover check fill press focus selectOption isVisible isHidden isDisabled textContent innerText inputValue getAttribute";

class Page extends EventEmitter {
  #url = "";

  constructor(driver) {
    super();
    this.driver = driver;
    const root = new Locator(this);
    this.locator = (selector) => root.locator(selector);
    for (const name of ["getByRole", "getByLabel", "getByText", "getByTitle"]) this[name] = root[name];
    for (const name of BY_SELECTOR.split(" "))
      this[name] = (selector, ...rest) => this.locator(selector)[name](...rest);
  }

  async evaluate(action, argument) {
    const expression = typeof action === "string" ? action : `(${action})(${JSON.stringify(argument)})`;
    const text = await this.driver.executeScript(scriptFor(expression));
    const { value, error } = JSON.parse(text, (_, value) => (value === "−0" ? -0 : value));
    if (error !== undefined) throw new Error(error);
    return value;
  }

  /** Asks again until the answer is truthy, and gives that answer. */
  until = (ask, what) => this.driver.wait(ask, PATIENCE_MILLIS, `Gave up waiting for ${what}`, 40);

  $eval = (selector, ...rest) => this.locator(selector).evaluate(...rest);
  $$eval = (selector, ...rest) => this.locator(selector).evaluateAll(...rest);
  waitForFunction = (test, argument) => this.until(() => this.evaluate(test, argument), String(test));
  context = () => ({ browser: () => webkit });
  url = () => this.#url;

  /** Waits for an element. If the page reloads meanwhile, which ends a script with an error, the wait starts again. */
  async waitForSelector(selector, options) {
    const wait = () => this.locator(selector).waitFor(options);
    await wait().catch((error) => (error.message.startsWith("Gave up") ? Promise.reject(error) : wait()));
  }

  goto = (url) => this.#load(() => this.driver.get((this.#url = url)));
  reload = () => this.#load(() => this.driver.navigate().refresh());

  async #load(navigate) {
    await this.#reportErrors();
    await navigate();
    await this.evaluate(() => {
      window.errors = [];
      addEventListener("error", (event) => window.errors.push(event.message));
      addEventListener("unhandledrejection", (event) => window.errors.push(String(event.reason)));
    });
  }

  async #reportErrors() {
    for (const message of await this.evaluate("window.errors?.splice(0) ?? []"))
      this.emit("pageerror", new Error(message));
  }

  /** The window has a toolbar, so it is made larger by as much as the page lacks. */
  async setViewportSize({ width, height }) {
    const outer = await this.driver.manage().window().getRect();
    const inner = await this.evaluate("[innerWidth, innerHeight]");
    const size = { width: outer.width + width - inner[0], height: outer.height + height - inner[1] };
    await this.driver.manage().window().setRect(size);
    await this.until(() => this.evaluate(`innerHeight === ${height}`), "the window's new size");
  }

  #act = () => this.driver.actions({ async: true });

  mouse = {
    move: (x, y) =>
      this.#act()
        .move({ x: Math.round(x), y: Math.round(y), duration: 0 })
        .perform(),
    down: () => this.#act().press().perform(),
    up: () => this.#act().release().perform(),
    click: (x, y) => this.mouse.move(x, y).then(this.mouse.down).then(this.mouse.up),
  };

  keyboard = {
    press: (chord) => {
      const [keys, actions] = [chord.split(/\+(?=.)/).map(keyNamed), this.#act()];
      for (const key of keys) actions.keyDown(key);
      for (const key of keys.toReversed()) actions.keyUp(key);
      return actions.perform();
    },
    type: async (text) => {
      for (const letter of text) await this.keyboard.press(letter);
    },
  };

  async close() {
    await this.#reportErrors().finally(() => this.driver.quit());
    this.emit("close");
  }
}

export const webkit = {
  async newPage({ viewport }) {
    const page = new Page(await startWindow());
    await page.setViewportSize(viewport);
    return page;
  },
  close() {},
};
