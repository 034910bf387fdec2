//! One group during a run: its learner, its dice, its latest actions and its accounts.

use super::expectations::Expectations;
use super::handover::Parked;
use super::ledger::Ledger;
use super::traffic::Traffic;
use crate::game::{ActionGraph, LANES, Lanes, PlayerTable, Slot, splat};
use crate::learn::{BlockDice, Feedback, Learner};
use crate::scenario::Plan;

#[derive(Clone)]
pub(super) struct Cohort {
    pub learner: Box<dyn Learner>,
    pub dice: Vec<BlockDice>,
    /// 1 where a player used a facility in the last round, and 0 elsewhere.
    pub played: PlayerTable,
    pub ledger: Ledger,
    pub parked: Vec<Parked>,
}

impl Cohort {
    pub fn new(learner: Box<dyn Learner>, plan: &Plan, graph: &ActionGraph, seed: u32) -> Self {
        let players = plan.players.clone();
        Self {
            learner,
            played: PlayerTable::zeros(players.len(), graph.slot_count()),
            ledger: Ledger::new(players.len(), graph),
            dice: players.step_by(LANES).map(|first| BlockDice::new(seed, first)).collect(),
            parked: Vec::new(),
        }
    }

    /// In place of the action that a player drew.
    pub fn force(&mut self, graph: &ActionGraph, player: usize, action: &[Slot]) {
        graph.slots().for_each(|slot| self.played.set(player, slot, 0.0));
        action.iter().for_each(|&slot| self.played.set(player, slot, 1.0));
        self.learner.take_as_drawn(player, action);
    }

    /// Accounts for a round at its realised loads, and writes what each player saw to `observed`.
    pub fn meet_traffic(
        &mut self,
        graph: &ActionGraph,
        traffic: &Traffic,
        feedback: Feedback,
        observed: &mut PlayerTable,
    ) {
        observed.reshape(self.played.players(), graph.slot_count());
        let unused_is_seen = splat(f64::from(feedback == Feedback::Full));
        for block in 0..self.played.block_count() {
            let (usage, observed) = (self.played.block(block), observed.block_mut(block));
            self.ledger.enter(block, usage, |slot| {
                let facility = graph.facilities()[slot].index();
                let (user, joiner) = (&traffic.as_user[facility], &traffic.as_joiner[facility]);
                let is_used = usage[slot].simd_gt(Lanes::ZERO);
                observed[slot] =
                    is_used.select(splat(user.observed), splat(joiner.observed) * unused_is_seen);
                is_used.select(splat(user.cost), splat(joiner.cost))
            });
        }
    }

    /// A player's action in the last round, in its path's order. It is empty before the first.
    pub fn action(&self, graph: &ActionGraph, player: usize) -> Vec<Slot> {
        graph.action_marked(self.played.row(player))
    }

    /// Accounts for a round in expectation over all policies.
    pub fn meet_expectations(&mut self, group: usize, expectations: &Expectations) {
        let (marginals, costs) =
            (&expectations.outlook.marginals[group], &expectations.costs.by_group[group]);
        for block in 0..marginals.block_count() {
            let costs = costs.block(block);
            self.ledger.enter(block, marginals.block(block), |slot| costs[slot]);
        }
    }
}
