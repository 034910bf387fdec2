// The games of baseline.py as scenarios: semi-bandit feedback, η = 0.01 and no noise.

import { readFileSync } from "node:fs";

const LEARNER = { feedback: "semi-bandit", rate: { kind: "constant", eta: 0.01 } };

/** @param {number} players */
export function braess(players) {
  const game = JSON.parse(readFileSync(new URL("../tests/cases/braess.json", import.meta.url), "utf8"));
  game.players[0].count = players;
  return { ...game, vehicles_per_player: 4000 / players, learner: LEARNER };
}

/**
 * @param {number} k
 * @param {number} facilities
 * @param {number} players
 */
export function subsets(k, facilities, players) {
  return {
    objective: "cost",
    scale: 1,
    facilities: Array.from({ length: facilities }, (_, index) => ({
      id: index,
      payoff: { kind: "affine", base: (0.5 * index) / facilities, slope: 0.5 / players },
    })),
    players: [{ count: players, actions: { kind: "subsets", k } }],
    learner: LEARNER,
  };
}

/** Each plays enough rounds to take about two seconds, as NumPy does. */
export const WORKLOADS = [
  {
    name: "braess-10000",
    players: 10_000,
    rounds: 12_000,
    scenario: braess(10_000),
    overNumpy: "6×",
    overPlain: "",
  },
  {
    name: "three-of-ten-1000",
    players: 1000,
    rounds: 40_000,
    scenario: subsets(3, 10, 1000),
    overNumpy: "35×",
    overPlain: "1.5×",
  },
  {
    name: "five-of-twenty-100",
    players: 100,
    rounds: 150_000,
    scenario: subsets(5, 20, 100),
    overNumpy: "2,000×",
    overPlain: "1.5×",
  },
];
