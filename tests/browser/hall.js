// What the tests of Class share: a lecturer's page and phones, on a real relay.

import assert from "node:assert/strict";
import { ScriptedPhone } from "../../scripts/lib/scripted-phone.js";
import { PHONE } from "./support.js";
import { BROWSER } from "../../scripts/lib/browser.js";

export const classState = (page) => page.evaluate(() => congestexp.classState());

export const openClass = (page, seconds = 0) =>
  page.evaluate((seconds) => congestexp.openClass({ seconds }), seconds);

export const startClass = (page) => page.evaluate(() => congestexp.startClass());

export const endDay = (page) => page.evaluate(() => congestexp.endDay());

/** Waits until a field of the seats has these values. It asks from outside, since a hidden page has no frames. */
export async function seatsAre(page, field, wanted) {
  const values = async () => (await classState(page)).seats.map((seat) => seat[field]);
  const deadline = Date.now() + 30_000;
  while (String(await values()) !== String(wanted) && Date.now() < deadline)
    await new Promise((resume) => setTimeout(resume, 50));
  assert.deepEqual(await values(), wanted);
}

/** Opens an address on a phone of its own, which closes with `page`. */
export async function openPhone(page, url, options) {
  const device = BROWSER === "chromium" ? PHONE : { viewport: PHONE.viewport };
  const phone = await page
    .context()
    .browser()
    .newPage({ ...device, ...options });
  // After a file's last test the whole browser closes too, and may take the phone with it first.
  page.once("close", () => phone.close().catch(() => {}));
  phone.on("pageerror", (error) => assert.fail(error));
  await phone.goto(url);
  return phone;
}

/** Phones that have their seats, in this order. */
export async function joinPhones(page, url, count, options) {
  const phones = [];
  while (phones.length < count) {
    phones.push(await openPhone(page, url, options));
    await phones.at(-1).waitForSelector("#name:not(:empty)");
  }
  return phones;
}

export async function joinScripted(page, url, count) {
  const phones = Array.from({ length: count }, () => new ScriptedPhone(url));
  page.once("close", () => phones.forEach((phone) => phone.drop()));
  await Promise.all(phones.map((phone) => phone.sees(Boolean)));
  return phones;
}

export const reachesDay = (phone, day) =>
  phone.getByRole("heading", { name: `Day ${day}`, exact: true }).waitFor();

export const choose = (phone, choice) => phone.click(`button[data-choice="${choice}"]`);

export const says = (page, words) => page.getByText(words).first().waitFor();
