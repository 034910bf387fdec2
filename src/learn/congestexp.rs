//! CongestEXP: Algorithm 1 of Dong, Wu, Wang, Wang and Chen, arXiv:2306.13673.
//!
//! A player keeps a score s(f) for each facility and plays action a with probability
//! ω(a) ∝ exp Σ_{f∈a} s(f). The action graph does the sums, so the actions are never listed.

use std::sync::Arc;

use super::{Beliefs, BlockDice, Feedback, Handover, LIKELIEST, Learner, Schedule};
use crate::game::{
    ActionGraph, BestActions, LANES, Lanes, Objective, Passes, PlayerTable, Slot, splat,
};

#[derive(Clone)]
pub struct CongestExp {
    graph: Arc<ActionGraph>,
    /// η_t
    schedule: Schedule,
    /// b: 1 in reward games, as in the paper. On roads it is 0, or long routes would earn a bonus.
    bonus: f64,
    /// s(f)
    scores: PlayerTable,
    /// q(f) at the last draw. Only semi-bandit feedback needs it.
    drawn_marginals: Option<PlayerTable>,
}

impl Learner for CongestExp {
    /// s(f) += η_t · (b − ℓ̂(f))
    fn update(&mut self, round: u64, observed: &PlayerTable) {
        let (rate, bonus) = (splat(self.schedule.at(round)), splat(self.bonus));
        let marginals = self.drawn_marginals.as_ref().map_or(&[][..], PlayerTable::cells);
        for (index, (score, &loss)) in
            self.scores.cells_mut().iter_mut().zip(observed.cells()).enumerate()
        {
            let estimate = match marginals.get(index) {
                // Seen with probability q and then divided by q, so it is right on average.
                Some(marginal) => loss / marginal.fast_max(NEVER),
                None => loss,
            };
            *score += rate * (bonus - estimate);
        }
    }

    fn draw(&mut self, dice: &mut [BlockDice], passes: &mut Passes, played: &mut PlayerTable) {
        for (block, dice) in dice.iter_mut().enumerate() {
            let mut policy = passes.policy(&self.graph, self.scores.block(block));
            policy.draw(|| dice.uniform(), played.block_mut(block));
            if let Some(marginals) = &mut self.drawn_marginals {
                policy.marginals(marginals.block_mut(block));
            }
        }
    }

    fn marginals(&self, block: usize, passes: &mut Passes, marginals: &mut [Lanes]) {
        passes.policy(&self.graph, self.scores.block(block)).marginals(marginals);
    }

    fn ln_chance_of_straying(&self, passes: &mut Passes, profile: &[Vec<Slot>]) -> f64 {
        let mut largest = f64::NEG_INFINITY;
        for block in 0..self.scores.block_count() {
            let policy = passes.policy(&self.graph, self.scores.block(block));
            for (lane, action) in profile[self.scores.players_in(block)].iter().enumerate() {
                largest = largest.max(policy.ln_chance_of_other_than(lane, action));
            }
        }
        largest
    }

    fn beliefs(&self, player: usize, passes: &mut Passes) -> Beliefs {
        let ln_total = passes
            .policy(&self.graph, self.scores.block(player / LANES))
            .ln_total_weight(player % LANES);
        let deficits: Vec<f64> = self.scores.row(player).map(|score| -score).collect();
        let ranked = BestActions::default().ranked(&self.graph, &deficits, LIKELIEST).into_iter();
        Beliefs {
            likeliest: ranked
                .map(|(deficit, action)| (libm::exp(-deficit - ln_total).min(1.0), action))
                .collect(),
            scores: Some(self.scores.row(player).collect()),
            divisors: self
                .drawn_marginals
                .as_ref()
                .map(|marginals| marginals.row(player).collect()),
        }
    }

    fn scores(&self) -> Option<&PlayerTable> {
        Some(&self.scores)
    }

    fn successor(&self, next: &Handover) -> Box<dyn Learner> {
        let mut scores = PlayerTable::zeros(next.players.len(), next.graph.slot_count());
        for (slot, &facility) in next.graph.slots().zip(next.graph.facilities()) {
            let old_slot = self.graph.slot_of(facility);
            for member in 0..next.players.len().min(self.scores.players()) {
                let carried = old_slot.map(|old| next.kept * self.scores.get(member, old));
                scores.set(
                    member,
                    slot,
                    carried.unwrap_or_else(|| (next.outside)(member, facility)),
                );
            }
        }
        Box::new(Self {
            graph: Arc::clone(next.graph),
            schedule: next.schedule,
            bonus: self.bonus,
            drawn_marginals: (self.drawn_marginals.is_some())
                .then(|| PlayerTable::zeros(scores.players(), next.graph.slot_count())),
            scores,
        })
    }

    fn duplicate(&self) -> Box<dyn Learner> {
        Box::new(self.clone())
    }
}

/// A facility this unlikely is never drawn. Its loss is 0, and this keeps 0/q from being 0/0.
const NEVER: Lanes = splat(1e-200);

impl CongestExp {
    /// `scores` has a row for each player, over the graph's slots.
    pub fn new(
        graph: Arc<ActionGraph>,
        objective: Objective,
        feedback: Feedback,
        schedule: Schedule,
        scores: PlayerTable,
    ) -> Self {
        let drawn_marginals = (feedback == Feedback::SemiBandit)
            .then(|| PlayerTable::zeros(scores.players(), graph.slot_count()));
        Self { graph, schedule, bonus: objective.idle_loss(), scores, drawn_marginals }
    }
}
