// One window of WebKitGTK, driven through its WebDriver. Playwright can drive only its own build of WebKit.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_MILLIS = 60_000;

/** Asks again until the answer is truthy. */
export async function until(ask, what) {
  const deadline = Date.now() + PATIENCE_MILLIS;
  for (;;) {
    const answer = await ask();
    if (answer) return answer;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
    await sleep(40);
  }
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A screen for one window. On a shared screen, each new window takes the pointer and the focus from the others. */
async function startScreen() {
  const options = ["-displayfd", "1", "-screen", "0", "1600x1200x24", "-nolisten", "tcp"];
  const server = spawn("Xvfb", options, { stdio: ["ignore", "pipe", "ignore"] });
  const [number] = await once(server.stdout, "data", { signal: AbortSignal.timeout(PATIENCE_MILLIS) });
  return { display: `:${String(number).trim()}`, close: () => server.kill() };
}

/** Values cross as JSON text, since WebDriver's own may round a number. This keeps −0 too. */
const RUN_SCRIPT = `
  const [done] = arguments;
  const keepSign = (_, value) => (Object.is(value, -0) ? "−0" : value);
  Promise.resolve().then(() => SOURCE).then(
    (value) => done(JSON.stringify({ value }, keepSign)),
    (error) => done(JSON.stringify({ error: String(error?.message ?? error) })),
  );`;

/** A driver has one session, so each window has a driver of its own, and shares no storage with another. */
export async function startSession() {
  const screen = await startScreen();
  const port = await freePort();
  const env = {
    ...process.env,
    DISPLAY: screen.display,
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
    NO_AT_BRIDGE: "1",
  };
  const driver = spawn(process.env.WEBKIT_DRIVER, [`--port=${port}`], {
    env,
    stdio: "ignore",
    detached: true,
  });
  const stop = () => {
    process.kill(-driver.pid, "SIGKILL");
    screen.close();
  };
  process.once("exit", stop);

  let address = `http://127.0.0.1:${port}`;
  async function command(path, body) {
    const response = await fetch(address + path, body && { method: "POST", body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }
  await until(() => command("/status").catch(() => false), "WebKit's driver");
  const capabilities = { alwaysMatch: { timeouts: { script: 200_000 } } };
  address += `/session/${(await command("/session", { capabilities })).sessionId}`;

  return {
    command,
    /** The value of an expression in the page, once any promise of it has settled. */
    async evaluate(expression) {
      const script = RUN_SCRIPT.replace("SOURCE", () => expression);
      const text = await command("/execute/async", { script, args: [] });
      const { value, error } = JSON.parse(text, (_, value) => (value === "−0" ? -0 : value));
      if (error !== undefined) throw new Error(error);
      return value;
    },
    end() {
      process.off("exit", stop);
      stop();
    },
  };
}
