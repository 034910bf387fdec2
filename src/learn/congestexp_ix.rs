//! CongestEXP with implicit exploration (Neu 2015): ℓ̂(f) = loss / (q(f) + η_t/2) if f was played.
//!
//! The estimate is a little too low on average. In return no score falls by more than 2 in a round,
//! so one unlucky draw of an unlikely facility cannot rule it out for good.

use super::{CongestExp, Definition, Feedback, GameLimits, Parameters, ScoreRule, congestexp};
use crate::game::{Lanes, splat};

pub const DEFINITION: Definition = Definition {
    name: "congestexp-ix",
    feedbacks: &[Feedback::SemiBandit],
    parameters: Parameters { rate: Some(congestexp::RATE), takes_start: true, exploration: None },
    limits: GameLimits::NONE,
    is_covered_by_theorems: false,
    new_group: |setting, scores| ImplicitExploration.group(setting, scores),
};

#[derive(Clone, Copy)]
struct ImplicitExploration;

impl ScoreRule for ImplicitExploration {
    /// Both parts of the fraction are multiplied by 1/q(f), which saves a division.
    #[inline(always)]
    fn estimate(&self, loss: Lanes, inverse_marginal: Lanes, rate: Lanes) -> Lanes {
        loss * inverse_marginal / (Lanes::ONE + splat(0.5) * rate * inverse_marginal)
    }

    #[inline(always)]
    fn score_change(
        &self,
        estimate: Lanes,
        rate: Lanes,
        bonus: Lanes,
        memory: &mut Lanes,
    ) -> Lanes {
        CongestExp.score_change(estimate, rate, bonus, memory)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::{Arc, OnceLock};

    use super::*;
    use crate::game::{ActionGraph, ChosenFacilities, FacilityId, GraphScratch, PlayerTable};
    use crate::learn::{BlockRng, GroupSetting, Rng, Schedule, Stream};

    /// q(f) for any 2 of 5, from the list of all ten actions.
    fn listed_marginal(scores: &[f64; 5], facility: usize) -> f64 {
        let pairs = (0..5).flat_map(|one| (0..one).map(move |other| [one, other]));
        let weight = |[one, other]: [usize; 2]| libm::exp(scores[one] + scores[other]);
        let with_it: f64 = pairs.clone().filter(|pair| pair.contains(&facility)).map(weight).sum();
        with_it / pairs.map(weight).sum::<f64>()
    }

    #[test]
    fn scores_match_a_calculation_over_listed_actions() {
        const PLAYERS: usize = 6;
        for (bonus, decay) in [(0.0, 0.0), (1.0, 0.6)] {
            let graph = Arc::new(ActionGraph::subsets(&[0, 1, 2, 3, 4].map(FacilityId), 2));
            let setting = GroupSetting {
                graph: Arc::clone(&graph),
                feedback: Feedback::SemiBandit,
                schedule: Schedule { first: 0.4, decay },
                exploration: 0.0,
                horizon: 200,
                bonus,
                players: 0..PLAYERS,
                all_players: PLAYERS,
                seed: 1,
                can_change_routes: false,
                listed_actions: OnceLock::new(),
                common: OnceLock::new(),
            };
            let mut group = (DEFINITION.new_group)(setting, PlayerTable::zeros(PLAYERS, 5));
            let mut draws = [BlockRng::new(1, 0), BlockRng::new(1, 4)];
            let mut losses = Rng::new(1, Stream::Other);
            let mut expected = [[0.0; 5]; PLAYERS];

            for round in 1..=200 {
                let rate = 0.4 / libm::pow(round as f64, decay);
                let mut played = ChosenFacilities::new(PLAYERS, 5);
                group.draw(&mut draws, &mut GraphScratch::default(), &mut played);
                let mut observed = PlayerTable::zeros(PLAYERS, 5);
                for (player, scores) in expected.iter_mut().enumerate() {
                    let old_scores = *scores;
                    *scores = old_scores.map(|score| score + rate * bonus);
                    for local in played.action(&graph, player) {
                        let loss = losses.uniform();
                        observed.set(player, local, loss);
                        let marginal = listed_marginal(&old_scores, local.index());
                        scores[local.index()] -= rate * loss / (marginal + rate / 2.0);
                    }
                }
                group.update(round, 0..observed.block_count(), observed.cells());
            }

            for (player, expected) in expected.iter().enumerate() {
                for (score, expected) in group.scores().unwrap().row(player).zip(expected) {
                    assert!((score - expected).abs() < 1e-9, "{score} should be {expected}");
                }
            }
        }
    }
}
