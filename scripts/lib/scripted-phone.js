// A phone without a browser, for the benchmark and for tests of a large class. It follows docs/class-protocol.md.

import { randomUUID } from "node:crypto";
import { EventEmitter } from "node:events";
import WebSocket from "ws";

/** A phone in a class, without a browser. It emits `screen` for each screen that it gets. */
export class ScriptedPhone extends EventEmitter {
  name = "";
  /** @type {any} */
  screen;
  #key = randomUUID();
  #url;
  /** @type {WebSocket | undefined} */
  #socket;

  /** @param {string} classUrl The address in the QR code. */
  constructor(classUrl) {
    super();
    this.#url = `${classUrl.replace("http", "ws")}/phone`;
    this.connect();
  }

  /** Drops any connection without a word, as a phone that loses its network does, and makes another. */
  connect() {
    this.drop();
    const socket = new WebSocket(this.#url, { perMessageDeflate: false });
    this.#socket = socket;
    socket.on("open", () => socket.send(JSON.stringify({ version: 1, key: this.#key })));
    socket.on("error", (error) => socket === this.#socket && this.emit("error", error));
    socket.on("message", (data) => {
      const { message } = JSON.parse(String(data));
      this.name = message?.name ?? this.name;
      if (message?.screen) this.emit("screen", (this.screen = message.screen));
    });
  }

  drop() {
    const socket = this.#socket;
    this.#socket = undefined;
    this.screen = undefined;
    socket?.removeAllListeners("message").terminate();
  }

  /** @param {number | string} choice */
  tap(choice) {
    this.#socket?.send(JSON.stringify({ turn: this.screen.turn, step: this.screen.step, choice }));
  }

  /**
   * Waits for a screen that passes the test, which may be the present one.
   * @param {(screen: any) => unknown} isWanted
   * @returns {Promise<void>}
   */
  sees(isWanted) {
    return new Promise((resolve) => {
      const look = () => {
        if (this.screen && isWanted(this.screen)) resolve();
        else this.once("screen", look);
      };
      look();
    });
  }
}
