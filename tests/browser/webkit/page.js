// As much of Playwright's Browser and Page as the main tests use, for Safari's engine. Clicks and keys are real input.

import { EventEmitter } from "node:events";
import { Locator } from "./locator.js";
import { startSession, until } from "./session.js";

/** WebDriver's characters for the keys that have names. */
const KEYS = {
  Backspace: "\uE003",
  Tab: "\uE004",
  Enter: "\uE007",
  Shift: "\uE008",
  Control: "\uE009",
  ControlOrMeta: "\uE009",
  Escape: "\uE00C",
  Space: "\uE00D",
  PageUp: "\uE00E",
  PageDown: "\uE00F",
  End: "\uE010",
  Home: "\uE011",
  ArrowLeft: "\uE012",
  ArrowUp: "\uE013",
  ArrowRight: "\uE014",
  ArrowDown: "\uE015",
  Delete: "\uE017",
};

/** A page has these methods of a locator too, with a selector as the first argument. */
const BY_SELECTOR =
  "click hover check fill press focus selectOption isVisible isHidden isDisabled textContent innerText inputValue getAttribute";

class Page extends EventEmitter {
  #url = "";

  constructor(session) {
    super();
    this.session = session;
    const root = new Locator(this);
    this.locator = (selector) => root.locator(selector);
    for (const name of ["getByRole", "getByLabel", "getByText", "getByTitle"]) this[name] = root[name];
    for (const name of BY_SELECTOR.split(" "))
      this[name] = (selector, ...rest) => this.locator(selector)[name](...rest);
  }

  evaluate = (action, argument) =>
    this.session.evaluate(typeof action === "string" ? action : `(${action})(${JSON.stringify(argument)})`);
  $eval = (selector, ...rest) => this.locator(selector).evaluate(...rest);
  $$eval = (selector, ...rest) => this.locator(selector).evaluateAll(...rest);
  waitForFunction = (test, argument) => until(() => this.evaluate(test, argument), String(test));
  context = () => ({ browser: () => webkit });
  url = () => this.#url;

  /** The page may be loading again meanwhile, which ends a script with an error. */
  async waitForSelector(selector, options) {
    const wait = () => this.locator(selector).waitFor(options);
    await wait().catch((error) => (error.message.startsWith("Gave up") ? Promise.reject(error) : wait()));
  }

  goto = (url) => this.#load("/url", { url: (this.#url = url) });
  reload = () => this.#load("/refresh", {});

  async #load(command, body) {
    await this.#reportErrors();
    await this.session.command(command, body);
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
    const outer = await this.session.command("/window/rect");
    const inner = await this.evaluate("[innerWidth, innerHeight]");
    const size = { width: outer.width + width - inner[0], height: outer.height + height - inner[1] };
    await this.session.command("/window/rect", size);
    await until(() => this.evaluate(`innerHeight === ${height}`), "the window's new size");
  }

  #act = (type, actions) => this.session.command("/actions", { actions: [{ type, id: type, actions }] });

  mouse = {
    move: (x, y) => this.#act("pointer", [{ type: "pointerMove", x: Math.round(x), y: Math.round(y) }]),
    down: () => this.#act("pointer", [{ type: "pointerDown", button: 0 }]),
    up: () => this.#act("pointer", [{ type: "pointerUp", button: 0 }]),
    click: (x, y) => this.mouse.move(x, y).then(this.mouse.down).then(this.mouse.up),
  };

  keyboard = {
    press: (chord) => this.#press(chord.split(/\+(?=.)/).map((key) => KEYS[key] ?? key)),
    type: async (text) => {
      for (const letter of text) await this.#press([letter]);
    },
  };

  #press(keys) {
    const downs = keys.map((value) => ({ type: "keyDown", value }));
    return this.#act("key", [...downs, ...keys.toReversed().map((value) => ({ type: "keyUp", value }))]);
  }

  async close() {
    await this.#reportErrors().finally(this.session.end);
    this.emit("close");
  }
}

export const webkit = {
  async newPage({ viewport }) {
    const page = new Page(await startSession());
    await page.setViewportSize(viewport);
    return page;
  },
  close() {},
};
