// The Wardrop solver beside AequilibraE's, closures beside cold solves, and the growth of an import.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { ROOT, TARGET } from "../scripts/lib/browser.js";
import { city, printRatio } from "./support.js";

const REPEATS = 3;

/** @type {(program: string, args: string[], scenario?: object) => number[]} */
function numbersFrom(program, args, scenario) {
  const env = { ...process.env, AEQ_SHOW_PROGRESS: "FALSE" };
  const input = JSON.stringify(scenario ?? null);
  const output = execFileSync(program, args, { cwd: ROOT, env, input, encoding: "utf8", stdio: "pipe" });
  return output.trim().split(" ").map(Number);
}

/** @type {(task: string, scenario: object) => number[]} */
const own = (task, scenario) =>
  numbersFrom("cargo", ["bench", "--locked", "--quiet", "--bench", "planner", "--", task], scenario);

/** @type {(pair: () => number[]) => number[][]} */
const repeated = (pair) => Array.from({ length: REPEATS }, pair);

/**
 * Writes a square grid of two-way streets as OpenStreetMap's XML, with four roads for each junction.
 * @param {number} side
 */
function gridFile(side) {
  const range = [...Array(side).keys()];
  /** @type {(row: number, column: number) => number} */
  const id = (row, column) => 1 + row * side + column;
  const nodes = range.flatMap((row) =>
    range.map(
      (column) => `<node id="${id(row, column)}" lat="${50 + row / 1000}" lon="${10 + column / 640}"/>`,
    ),
  );
  /** @type {(ids: number[]) => string} */
  const way = (ids) =>
    `<way>${ids.map((id) => `<nd ref="${id}"/>`).join("")}<tag k="highway" v="residential"/></way>`;
  const ways = range.flatMap((line) => [
    way(range.map((it) => id(line, it))),
    way(range.map((it) => id(it, line))),
  ]);
  const file = path.join(TARGET, `bench-grid-${side}.osm`);
  writeFileSync(file, `<osm>${nodes.join("\n")}${ways.join("\n")}</osm>`);
  return file;
}

/**
 * The seconds and the peak megabytes of an import.
 * @param {string} file
 */
function costOfImport(file) {
  const measure = `
import resource, subprocess, sys, time
started = time.perf_counter()
subprocess.run(sys.argv[1:], capture_output=True, check=True)
print(time.perf_counter() - started, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1000)`;
  return numbersFrom("python3", ["-c", measure, path.join(TARGET, "release/congestexp"), "import", file]);
}

export async function planner() {
  const files = [104, 33].map(gridFile);
  const costs = Array.from({ length: REPEATS }, () => files.map(costOfImport));
  for (const [index, [measure, unit]] of [
    ["time", "s"],
    ["memory", "MB"],
  ].entries()) {
    const pairs = costs.map((pair) => pair.map((cost) => cost[index]));
    printRatio(`${measure} to import 10× the roads, and make up their trips`, "≤ 15×", pairs, unit);
  }
  if (!process.env.CONGESTEXP_DATA) return;
  const python = process.env.AEQUILIBRAE_PYTHON ?? "python3";
  for (const name of ["SiouxFalls", "Anaheim", "Chicago-Sketch"]) {
    const scenario = city(name, "--routes", "learned", "--vehicles-per-player", "2");
    const pair = () => [
      ...numbersFrom(python, ["benches/aequilibrae_bfw.py"], scenario),
      ...own("solve", scenario),
    ];
    printRatio(`Wardrop solver over AequilibraE's \`bfw\`, ${name}`, "15×", repeated(pair), "s");
  }
  const anaheim = city("Anaheim");
  printRatio(
    "`closures` over a cold solve for each road, Anaheim",
    "5×",
    repeated(() => own("closures", anaheim)),
    "s",
  );
}
