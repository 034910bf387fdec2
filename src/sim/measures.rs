//! Regret, the Nash gap and the Nash distance of a run as it stands.

use std::f64::consts::LN_2;

use serde::{Deserialize, Serialize};

use super::Simulation;
use super::outlook::{Averaging, Means, Outlook};
use super::simulation::learners;
use crate::game::{FacilityId, LANES, Lanes, Passes};
use crate::solve::Guarantees;

/// The exact gap costs the square of each facility's possible users. This is some 50 ms of it.
const MOST_EXACT_WORK: f64 = 5e7;
/// Past this many possible users, the exact gap's triangle of numbers would take over 16 MB.
const MOST_EXACT_USERS: usize = 2000;

/// The most that any player gains, in expectation, by a best response to the others' policies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NashGap {
    pub value: f64,
    /// False if some facility's load was taken as normally distributed.
    pub is_exact: bool,
}

/// Means over about the last tenth of a phase.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Standing {
    /// Of the whole phase so far.
    pub rounds: u64,
    pub players: usize,
    /// For each player.
    pub payoff: f64,
    pub toll: f64,
    /// Players on each facility.
    pub loads: Vec<f64>,
}

impl Simulation {
    pub fn standing(&self) -> Standing {
        let players = self.phase.world.players;
        Standing {
            rounds: self.phase_round(),
            players,
            payoff: self.recent.mean_social() / players as f64,
            toll: self.recent.mean_tolls() / players as f64,
            loads: (0..self.game().facilities.len()).map(|it| self.recent.mean_load(it)).collect(),
        }
    }

    /// What the theorems promise in each phase so far. The welfare bounds are missing.
    pub fn guarantees_by_phase(&self) -> impl Iterator<Item = &Guarantees> {
        let stored = self.ended.iter().map(|ended| &ended.guarantees).chain([&self.guarantees]);
        stored.map(|it| it.as_deref().unwrap_or_else(|| self.setup.guarantees()))
    }

    /// Those of the present phase.
    pub fn guarantees(&self) -> &Guarantees {
        self.guarantees.as_deref().unwrap_or_else(|| self.setup.guarantees())
    }

    /// For each player: what it paid, less what its best fixed action would have paid.
    pub fn regrets(&self) -> Vec<f64> {
        let (mut regrets, mut passes) = (Vec::new(), Passes::default());
        for (cohort, group) in self.cohorts.iter().zip(&self.game().groups) {
            cohort.ledger.append_regrets(&group.graph, &mut passes, &mut regrets);
        }
        regrets
    }

    pub fn nash_gap(&self) -> NashGap {
        let (game, mut passes) = (self.game(), Passes::default());
        let (mut outlook, mut costs) = (Outlook::new(game), Means::default());
        let averaging = self.gap_averaging(&outlook);
        outlook.refresh(game, learners(&self.cohorts), &mut passes);
        outlook.average(game, |facility, load| game.cost(facility, load), &averaging, &mut costs);

        let mut value = 0.0;
        for ((group, marginals), costs) in
            game.groups.iter().zip(&outlook.marginals).zip(&costs.by_group)
        {
            for block in 0..marginals.block_count() {
                let pairs = marginals.block(block).iter().zip(costs.block(block));
                let expected = pairs.fold(Lanes::ZERO, |sum, (&chance, &cost)| sum + chance * cost);
                let gains = expected - passes.least_cost(&group.graph, costs.block(block));
                for &gain in &gains.as_array()[..marginals.players_in(block).len()] {
                    value = if gain > value { gain } else { value };
                }
            }
        }
        NashGap { value, is_exact: !averaging.contains(&Averaging::Approximate) }
    }

    fn gap_averaging(&self, outlook: &Outlook) -> Vec<Averaging> {
        let game = self.game();
        let curved_users = |facility: FacilityId| {
            let is_affine = game.facilities[facility.index()].payoff.is_affine();
            (!is_affine).then(|| outlook.possible_users(game, facility))
        };
        let users: Vec<Option<usize>> = game.facility_ids().map(curved_users).collect();
        let work: f64 = users.iter().flatten().map(|&users| users as f64 * users as f64).sum();
        let is_small =
            work <= MOST_EXACT_WORK && users.iter().flatten().all(|&n| n <= MOST_EXACT_USERS);
        // Expected feedback does the exact work in every round anyway.
        let is_exact = is_small || self.expectations.is_some();
        let curved = if is_exact { Averaging::Exact } else { Averaging::Approximate };
        users.iter().map(|users| users.map_or(Averaging::Linear, |_| curved)).collect()
    }

    /// ln of the largest ‖ω − ω*‖₁, where ω* is the profile of a `near-nash` start.
    ///
    /// `None` for any other start, and where no player has a second action.
    pub fn ln_nash_distance(&self) -> Option<f64> {
        let mut passes = Passes::default();
        let straying = self.cohorts.iter().zip(&self.phase.plans).filter_map(|(cohort, plan)| {
            Some(cohort.learner.ln_chance_of_straying(&mut passes, plan.target()?))
        });
        Some(LN_2 + straying.fold(f64::NEG_INFINITY, f64::max)).filter(|ln| ln.is_finite())
    }

    /// The mean social value over the phase so far, which the welfare bound is about.
    pub fn overall_social(&self) -> f64 {
        self.total_social / self.phase_round().max(1) as f64
    }

    /// Σ|flow − reference| / Σ reference, with flows over the phase's last tenth. The reference is
    /// the published flows, or else the Wardrop equilibrium.
    pub fn flow_error(&self) -> Option<f64> {
        let reference = self.phase.reference_flows().filter(|_| self.phase_round() > 0)?;
        let error = |(road, flow): (usize, &f64)| {
            (self.recent.mean_load(road) * self.game().vehicles_per_player - flow).abs()
        };
        Some(reference.iter().enumerate().map(error).sum::<f64>() / reference.iter().sum::<f64>())
            .filter(|it| it.is_finite())
    }

    /// Rosenthal's potential at the last round's loads.
    pub fn potential(&self) -> f64 {
        self.game().potential(&self.traffic.loads)
    }

    /// q(f) in the coming round: a row for each player, over all facilities.
    pub fn marginals(&self) -> Vec<Vec<f64>> {
        let mut passes = Passes::plain();
        (0..self.game().player_count())
            .map(|player| self.marginals_of(player, &mut passes))
            .collect()
    }

    pub(super) fn marginals_of(&self, player: usize, passes: &mut Passes) -> Vec<f64> {
        let (group, member) = self.phase.locate(player);
        let graph = &self.game().groups[group].graph;
        let mut block = vec![Lanes::ZERO; graph.slot_count()];
        self.cohorts[group].learner.marginals(member / LANES, passes, &mut block);
        let mut row = vec![0.0; self.game().facilities.len()];
        for (facility, chances) in graph.facilities().iter().zip(block) {
            row[facility.index()] = chances.as_array()[member % LANES];
        }
        row
    }
}
