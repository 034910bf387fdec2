//! One group during a run: its learner, its dice, its latest actions and its accounts.

use super::expectations::Expectations;
use super::ledger::Ledger;
use super::traffic::Traffic;
use crate::game::{ActionGraph, Lanes, PlayerTable};
use crate::learn::{Dice, Feedback, Learner, Played, Stream};
use crate::scenario::Setup;

pub(super) struct Cohort {
    pub learner: Box<dyn Learner>,
    pub dice: Vec<Dice>,
    pub played: Played,
    pub ledger: Ledger,
}

impl Cohort {
    pub fn new(setup: &Setup, group: usize) -> Self {
        let players = setup.plans()[group].players.clone();
        let seed = setup.scenario().seed;
        Self {
            learner: setup.new_learner(group),
            ledger: Ledger::new(players.len(), &setup.game().groups[group].graph),
            dice: players.map(|player| Dice::new(seed, Stream::Actions(player))).collect(),
            played: Played::default(),
        }
    }

    /// Accounts for a round at its realised loads, and writes what each player saw to `observed`.
    pub fn meet_traffic(
        &mut self,
        graph: &ActionGraph,
        traffic: &Traffic,
        feedback: Feedback,
        observed: &mut PlayerTable,
    ) {
        observed.reset(self.played.player_count(), graph.slot_count());
        for (player, action) in self.played.actions().enumerate() {
            action.iter().for_each(|&slot| observed.set(player, slot, 1.0));
        }
        // Each cell holds 1 where the facility was used and 0 elsewhere, until it is overwritten.
        for block in 0..observed.block_count() {
            let cells = observed.block_mut(block).iter_mut().zip(graph.facilities());
            let rows = cells.map(|(cell, facility)| {
                let (user, joiner) =
                    (traffic.as_user[facility.index()], traffic.as_joiner[facility.index()]);
                let usage = *cell;
                let if_used = |yes, no| {
                    usage.simd_gt(Lanes::ZERO).select(Lanes::splat(yes), Lanes::splat(no))
                };
                let unused_shows = if feedback == Feedback::Full { joiner.observed } else { 0.0 };
                *cell = if_used(user.observed, unused_shows);
                (usage, if_used(user.cost, joiner.cost))
            });
            self.ledger.enter(block, rows);
        }
    }

    /// Accounts for a round in expectation over all policies.
    pub fn meet_expectations(&mut self, group: usize, expectations: &Expectations) {
        let (marginals, costs) =
            (&expectations.outlook.marginals[group], &expectations.costs.by_group[group]);
        for block in 0..marginals.block_count() {
            let rows =
                marginals.block(block).iter().copied().zip(costs.block(block).iter().copied());
            self.ledger.enter(block, rows);
        }
    }
}
