//! The landscape of three actions, when all players have the same policy. A facility's load is
//! then binomial.

use super::{Equilibrium, Landscape, PolicyPoint, Shape, needed_odds, potentials, tolerance};
use crate::game::{Game, LocalFacility, total_over};

/// The largest product of players and facilities, since a cost is worked out for each pair.
const MOST_COSTS: usize = 200_000;
/// With more players, pure equilibria are looked for only at the corners. The others then lie too
/// near to the mixed ones to be told apart.
const MOST_PLAYERS_TO_SHARE_OUT: usize = 200;
/// The most equilibria to show. Ties can make a whole line of them, which would hide the picture.
const MOST_EQUILIBRIA: usize = 40;

struct ThreeActions {
    players: usize,
    actions: Vec<Vec<LocalFacility>>,
    /// By local facility, then by the number of others on it: its cost.
    costs: Vec<Vec<f64>>,
    tolerance: f64,
}

pub(super) fn landscape(game: &Game) -> Option<Landscape> {
    let graph = &game.groups[0].graph;
    let players = game.player_count();
    if players * graph.facility_count() > MOST_COSTS {
        return None;
    }
    let costs_of = |&facility| (1..=players).map(|load| game.cost(facility, load)).collect();
    let three = ThreeActions {
        players,
        actions: graph.list_actions(),
        costs: graph.facilities().iter().map(costs_of).collect(),
        tolerance: tolerance(game),
    };
    // By local facility, then by load: its part of the potential.
    let sums_of = |costs: &Vec<f64>| {
        let sums = costs.iter().scan(0.0, |sum, cost| {
            *sum += cost;
            Some(*sum)
        });
        [0.0].into_iter().chain(sums).collect()
    };
    let sums: Vec<Vec<f64>> = three.costs.iter().map(sums_of).collect();
    let region = |corner: usize| {
        let odds = needed_odds(game, &vec![&three.actions[corner]; players])?;
        let place = |others: [f64; 2]| {
            let mut weights = [odds, others[0], others[1]];
            weights.rotate_right(corner);
            [0, 1].map(|action| weights[action] / (odds + others[0] + others[1]))
        };
        Some([[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(place).to_vec())
    };
    Some(Landscape {
        shape: Shape::Simplex,
        actions: three.actions.iter().map(|action| graph.facilities_of(action)).collect(),
        potentials: potentials(Shape::Simplex, &|place| three.means(&sums, place).iter().sum()),
        equilibria: three.equilibria(),
        theorem_regions: (0..3).filter_map(region).collect(),
    })
}

impl ThreeActions {
    /// Each local facility's total, if each action adds this much to those that it has.
    fn by_facility(&self, by_action: &[f64]) -> Vec<f64> {
        let mut totals = vec![0.0; self.costs.len()];
        for (action, amount) in self.actions.iter().zip(by_action) {
            action.iter().for_each(|local| totals[local.index()] += amount);
        }
        totals
    }

    /// The mean of each facility's table, which is indexed by a number of users.
    fn means(&self, tables: &[Vec<f64>], place: PolicyPoint) -> Vec<f64> {
        let marginals = self.by_facility(&Shape::Simplex.policy(place, 0));
        tables.iter().zip(marginals).map(|(table, chance)| binomial_mean(table, chance)).collect()
    }

    /// What each action costs one player on average, if the others have this policy.
    fn action_costs(&self, place: PolicyPoint) -> [f64; 3] {
        let costs = self.means(&self.costs, place);
        [0, 1, 2].map(|action| total_over(&self.actions[action], &costs))
    }

    fn equilibria(&self) -> Vec<Equilibrium> {
        let players = self.players;
        let mut found = Vec::new();
        let step = if players <= MOST_PLAYERS_TO_SHARE_OUT { 1 } else { players };
        for first in (0..=players).step_by(step) {
            for second in (0..=players - first).step_by(step) {
                if found.len() < MOST_EQUILIBRIA
                    && self.is_pure_equilibrium([first, second, players - first - second])
                {
                    let place = [first, second].map(|count| count as f64 / players as f64);
                    found.push(Equilibrium { place, is_pure: true });
                }
            }
        }
        let pure = found.len();
        for place in self.level_on_edges().into_iter().chain(self.level_inside()) {
            let is_near = |known: &Equilibrium| {
                (known.place[0] - place[0]).abs() + (known.place[1] - place[1]).abs() < 1e-4
            };
            if self.is_mixed_equilibrium(place) && !found[pure..].iter().any(is_near) {
                found.push(Equilibrium { place, is_pure: false });
            }
        }
        found
    }

    /// Whether nobody gains by switching, with so many players on each action.
    fn is_pure_equilibrium(&self, counts: [usize; 3]) -> bool {
        let loads = self.by_facility(&counts.map(|count| count as f64));
        let stays = |own: &Vec<LocalFacility>| {
            let cost = |action: &Vec<LocalFacility>| -> f64 {
                let others = |local: &LocalFacility| {
                    loads[local.index()] as usize - usize::from(own.contains(local))
                };
                action.iter().map(|local| self.costs[local.index()][others(local)]).sum()
            };
            self.actions.iter().all(|other| cost(own) <= cost(other) + self.tolerance)
        };
        self.actions.iter().zip(counts).all(|(own, count)| count == 0 || stays(own))
    }

    fn is_mixed_equilibrium(&self, place: PolicyPoint) -> bool {
        let costs = self.action_costs(place);
        let least = costs[0].min(costs[1]).min(costs[2]);
        let is_sound = |(chance, cost): (f64, f64)| {
            (-1e-9..1.0 - 1e-6).contains(&chance)
                && (chance < 1e-9 || cost < least + 1e3 * self.tolerance)
        };
        Shape::Simplex.policy(place, 0).into_iter().zip(costs).all(is_sound)
    }

    /// The places on the edges where the two actions in use cost the same, by bisection.
    fn level_on_edges(&self) -> Vec<PolicyPoint> {
        let mut places = Vec::new();
        for one in 0..3 {
            let place = |chance: f64| {
                let mut policy = [chance, 1.0 - chance, 0.0];
                policy.rotate_right(one);
                [policy[0], policy[1]]
            };
            let is_dearer = |chance| {
                let costs = self.action_costs(place(chance));
                costs[one] > costs[(one + 1) % 3] + self.tolerance
            };
            for step in 0..Landscape::STEPS {
                let mut ends = [step, step + 1].map(|step| step as f64 / Landscape::STEPS as f64);
                let at_start = is_dearer(ends[0]);
                if at_start != is_dearer(ends[1]) {
                    for _ in 0..40 {
                        let middle = 0.5 * (ends[0] + ends[1]);
                        ends[usize::from(is_dearer(middle) != at_start)] = middle;
                    }
                    places.push(place(ends[0]));
                }
            }
        }
        places
    }

    /// The places where all three actions cost the same, by Newton's method from several starts.
    fn level_inside(&self) -> Vec<PolicyPoint> {
        const NUDGE: f64 = 1e-6;
        let excess = |place| {
            let [first, second, third] = self.action_costs(place);
            [first - third, second - third]
        };
        let search = |mut place: PolicyPoint| {
            for _ in 0..20 {
                let here = excess(place);
                let [[a, c], [b, d]] = [[NUDGE, 0.0], [0.0, NUDGE]].map(|[x, y]| {
                    let there = excess([place[0] + x, place[1] + y]);
                    [0, 1].map(|part| (there[part] - here[part]) / NUDGE)
                });
                let step = [d * here[0] - b * here[1], a * here[1] - c * here[0]]
                    .map(|part| part / (a * d - b * c));
                let length = step[0].abs() + step[1].abs();
                if !length.is_finite() || length < 1e-9 {
                    return length.is_finite().then_some(place);
                }
                // A short step stays where the costs are nearly straight.
                place = [0, 1].map(|part| place[part] - step[part] * (0.2 / length).min(1.0));
            }
            None
        };
        let starts =
            (1..5).flat_map(|i| (1..6 - i).map(move |j| [i, j].map(|step| f64::from(step) / 6.0)));
        starts.filter_map(search).collect()
    }
}

/// The mean of `table[x]`, where x is binomial over the whole table with this chance. It sums
/// outwards from the likeliest x, for as long as the terms matter.
fn binomial_mean(table: &[f64], chance: f64) -> f64 {
    let chance = chance.clamp(0.0, 1.0);
    let trials = table.len() - 1;
    let likeliest = (((trials + 1) as f64 * chance) as usize).min(trials);
    let odds = chance / (1.0 - chance);
    // The chance of x + 1 over that of x.
    let ratio = |x: usize| odds * (trials - x) as f64 / (x + 1) as f64;
    let mut total = 1.0;
    let mut sum = table[likeliest];
    let mut add_side = |steps: &mut dyn Iterator<Item = (usize, f64)>| {
        let mut weight = 1.0;
        for (x, factor) in steps {
            weight *= factor;
            if weight < 1e-16 {
                break;
            }
            total += weight;
            sum += weight * table[x];
        }
    };
    add_side(&mut (likeliest..trials).map(|x| (x + 1, ratio(x))));
    add_side(&mut (0..likeliest).rev().map(|x| (x, 1.0 / ratio(x))));
    sum / total
}
