// Starts one window of WebKitGTK, driven by Selenium. Playwright can drive only its own build of WebKit.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { WebDriver } from "selenium-webdriver";
import { Executor, HttpClient } from "selenium-webdriver/http/index.js";
import { DriverService } from "selenium-webdriver/remote/index.js";

/** Starts an X server for one window. On a shared screen, a new window takes the pointer and the focus from the others. */
async function startScreen() {
  const options = ["-displayfd", "1", "-screen", "0", "1600x1200x24", "-nolisten", "tcp"];
  const server = spawn("Xvfb", options, { stdio: ["ignore", "pipe", "ignore"] });
  const stop = () => server.kill();
  process.once("exit", stop);
  server.once("exit", () => process.off("exit", stop));
  const [number] = await once(server.stdout, "data", { signal: AbortSignal.timeout(60_000) });
  return { display: `:${String(number).trim()}`, stop };
}

/** Gives a WebDriver whose `quit` ends all that was started. Each window has its own, so none shares another's storage. */
export async function startWindow() {
  const screen = await startScreen();
  const settings = { DISPLAY: screen.display, WEBKIT_DISABLE_COMPOSITING_MODE: "1", NO_AT_BRIDGE: "1" };
  const service = new DriverService.Builder(process.env.WEBKIT_DRIVER)
    .setHostname("127.0.0.1")
    .setEnvironment({ ...process.env, ...settings })
    .build();
  const executor = new Executor(new HttpClient(await service.start()));
  const capabilities = { timeouts: { script: 200_000 } };
  return WebDriver.createSession(executor, capabilities, () => service.kill().finally(screen.stop));
}
