// The phones' page. It shows the screen that the lecturer's page sends, and sends back the student's taps.
// It is plain JavaScript, so that it is small and an old phone can run it.

import { connect } from "./connection.js";
import { element, render, renderTimer } from "./render.js";
import { keep, seatIn } from "./seat.js";
import { loadLanguage } from "./text.js";

/** The next screen can come at once. The second half of a double tap must not land on it. */
const DOUBLE_TAP_MILLIS = 500;

/** If a tap has no answer by then, the connection is probably dead. */
const ANSWER_MILLIS = 4000;

// The page is at RELAY/class/CODE, or at RELAY/class for someone who types the code.
const [, relayPath, typedCode = ""] = location.pathname.match(/^(.*?)\/(?:class\/?([^/]*)|[^/]*)$/) ?? [];

/** @param {string} typed */
const tidied = (typed) => typed.toUpperCase().replace(/[^A-Z0-9]/g, "");

function askForCode() {
  element("join").hidden = false;
  element("join").addEventListener("submit", (event) => {
    event.preventDefault();
    const code = tidied(/** @type {HTMLInputElement} */ (element("code")).value);
    location.assign(`${relayPath}/class/${code}${location.search}`);
  });
}

/** @param {string} code */
function join(code) {
  const seat = seatIn(code);
  /** @type {import("./render.js").State} */
  const state = { seat, status: "connecting", name: "", shownAt: 0, hasJustTapped: false };
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let answerTimer;

  /** @param {Partial<typeof state>} change */
  const update = (change) => {
    render(Object.assign(state, change));
    renderTimer(state);
  };

  /**
   * Keeps a tap and sends it, or with nothing forgets the last one.
   * @param {import("./protocol.js").Tap} [tap]
   */
  const setTap = (tap) => {
    keep(Object.assign(seat, { tap }));
    clearTimeout(answerTimer);
    if (!tap) return;
    connection.send(tap);
    answerTimer = setTimeout(() => state.status === "open" && connection.lose(), ANSWER_MILLIS);
  };

  /** @param {import("./protocol.js").Body} body */
  const receive = (body) => {
    const { screen } = body;
    if (!screen) return update(body);
    // If the screen is still the one that was tapped, the tap was lost on its way.
    const isSame =
      "turn" in screen && screen.is_open && screen.turn === seat.tap?.turn && screen.step === seat.tap.step;
    setTap(isSame ? seat.tap : undefined);
    update({ screen, shownAt: Date.now() });
  };

  /** @param {import("./protocol.js").Tap["choice"]} choice */
  const tap = (choice) => {
    const { screen } = state;
    if (!screen || !("turn" in screen)) return;
    setTap({ turn: screen.turn, step: screen.step, choice });
    update({ hasJustTapped: true });
    setTimeout(() => update({ hasJustTapped: false }), DOUBLE_TAP_MILLIS);
  };

  const url = `${location.origin.replace("http", "ws")}${relayPath}/class/${code}/phone`;
  const connection = connect(url, seat.key, (status) => update({ status }), receive);
  element("options").addEventListener("click", ({ target }) => {
    const button = /** @type {Element} */ (target).closest("button");
    if (button && !button.disabled) tap(Number(button.dataset.choice));
  });
  element("back").addEventListener("click", () => tap("back"));
  element("repeat").addEventListener("click", () => tap("repeat"));
  element("retry").addEventListener("click", connection.reopen);
  element("other-code").setAttribute("href", `${relayPath}/class`);
  addEventListener("resize", () => update({}));
  setInterval(() => renderTimer(state), 250);
}

loadLanguage(relayPath).then(() => (tidied(typedCode) ? join(tidied(typedCode)) : askForCode()));
