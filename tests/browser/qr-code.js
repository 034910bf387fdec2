// Reads a QR code as a phone would.

import jsQR from "jsqr";
import sharp from "sharp";

/** What the QR code in an element says, read from a screenshot. */
export async function readQrCode(page, selector) {
  const picture = sharp(await page.locator(selector).screenshot({ scale: "css" }));
  const { data, info } = await picture.ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return jsQR(new Uint8ClampedArray(data), info.width, info.height)?.data;
}
