//! One group during a run: its learner, its generators, its latest actions and its totals for
//! regret.

use super::observation::{observe_losses, total_losses};
use super::phase_change::ClosedFacilityScores;
use super::regret_totals::RegretTotals;
use super::traffic::Traffic;
use crate::game::{
    ActionGraph, BATCH_BLOCKS, ChosenFacilities, FacilityId, LANES, Lanes, LocalFacility, at_least,
};
use crate::learn::{BanditObservation, BlockRng, Feedback, GroupLearner};
use crate::scenario::LearnerPlan;

/// How many losses are handed to a learner at a time: few enough to stay in the CPU's first-level
/// cache.
const CHUNK_CELLS: usize = 256;

/// Everything about one group that changes during a run.
#[derive(Clone)]
pub(super) struct GroupState {
    pub learner: Box<dyn GroupLearner>,
    /// The generators for the draws, by block.
    pub rng: Vec<BlockRng>,
    /// The actions of the last round.
    pub played: ChosenFacilities,
    pub regret_totals: RegretTotals,
    /// The scores for facilities that were once in the group's actions and are not now.
    pub closed_scores: Vec<ClosedFacilityScores>,
}

impl GroupState {
    pub fn new(
        learner: Box<dyn GroupLearner>,
        plan: &LearnerPlan,
        graph: &ActionGraph,
        seed: u32,
    ) -> Self {
        let players = plan.players.clone();
        Self {
            learner,
            played: ChosenFacilities::new(players.len(), graph.facility_count()),
            regret_totals: RegretTotals::new(players.len(), graph),
            rng: players.step_by(LANES).map(|first| BlockRng::new(seed, first)).collect(),
            closed_scores: Vec::new(),
        }
    }

    /// The scores kept for a facility that has left the group's actions.
    pub fn closed_scores_of(&self, facility: FacilityId) -> Option<&ClosedFacilityScores> {
        self.closed_scores.iter().find(|closed_scores| closed_scores.facility == facility)
    }

    /// A player's action in the last round, in its path's order. It is empty before the first.
    pub fn action(&self, graph: &ActionGraph, player: usize) -> Vec<LocalFacility> {
        self.played.action(graph, player)
    }

    /// Gives a player this action in place of the one that it drew.
    pub fn force(&mut self, player: usize, action: &[LocalFacility]) {
        self.played.replace(player, action);
        self.learner.take_as_drawn(player, action);
    }

    /// Steps 2 to 4 at the round's loads: the players observe their losses, and learn from them.
    #[inline(never)]
    pub fn learn_from_traffic(
        &mut self,
        round: u64,
        graph: &ActionGraph,
        traffic: &Traffic,
        feedback: Feedback,
        scratch: &mut Vec<Lanes>,
    ) {
        let locals = graph.facility_count();
        let blocks = self.played.block_count();
        let chunk_blocks = (CHUNK_CELLS / locals.max(1)).max(1).next_multiple_of(BATCH_BLOCKS);
        let mut totals = Vec::new();
        for first in (0..blocks).step_by(chunk_blocks) {
            let chunk = first..blocks.min(first + chunk_blocks);
            let losses = at_least(scratch, chunk.len() * locals, Lanes::ZERO);
            observe_losses(feedback, graph, traffic, self.played.blocks_from(first), losses);
            if feedback == Feedback::Bandit {
                for block in 0..chunk.len() {
                    let sums = total_losses(&losses[block * locals..][..locals]);
                    totals.extend(sums.map(|total_loss| BanditObservation { round, total_loss }));
                }
            } else {
                self.learner.update(round, chunk, losses);
            }
        }
        if feedback == Feedback::Bandit {
            self.learner.update_from_totals(&totals);
        }
    }
}
