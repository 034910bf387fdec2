// Writes a .br and a .gz beside each file in dist/, for servers that send those, and prints the sizes.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { brotliCompress, gzip } from "node:zlib";

const SITE = "dist";

/** The single file is for saving, and is slow to compress. `relay.json` is edited in place, which a copy would hide. */
const LEFT_PLAIN = ["congestexp.html", "relay.json"];

/**
 * Gives the file's size in bytes: plain, with gzip, and with Brotli.
 * @param {string} name
 */
async function compress(name) {
  const file = path.join(SITE, name);
  const plain = readFileSync(file);
  const [gzipped, brotli] = await Promise.all([
    promisify(gzip)(plain, { level: 9 }),
    promisify(brotliCompress)(plain),
  ]);
  writeFileSync(`${file}.gz`, gzipped);
  writeFileSync(`${file}.br`, brotli);
  return [plain.length, gzipped.length, brotli.length];
}

/** @type {(cells: string[], name: string) => void} */
const printRow = (cells, name) => console.log(`${cells.map((cell) => cell.padStart(9)).join("")}  ${name}`);

const names = readdirSync(SITE).filter((name) => !LEFT_PLAIN.includes(name) && !/\.(br|gz)$/.test(name));
const sizes = await Promise.all(names.map(compress));
printRow(["plain", "gzip", "Brotli"], "");
for (const [index, name] of names.entries())
  printRow(
    sizes[index].map((bytes) => `${Math.ceil(bytes / 1000)} kB`),
    name,
  );
