//! A start at a chosen point of the simplex or the square.

use super::{Setup, Start};
use crate::Result;
use crate::error::refuse;
use crate::game::{FacilityId, Game};
use crate::solve::{PolicyPoint, Shape};

/// A chance of 0 would need an infinite score, and could never rise.
const LEAST_CHANCE: f64 = 0.001;

impl Setup {
    /// The game as it stands after this round, played from round 0 with the policies of this place.
    pub fn starting_at(&self, place: PolicyPoint, round: u64) -> Result<Self> {
        let index = self.phase_after(round);
        let phase = &self.phases()[index];
        let game = phase.game();
        let Some(shape) = Shape::of(game) else {
            refuse!(
                "a start can be chosen in this way only with three actions, or with two players who have two each"
            )
        };
        if !(0..2).flat_map(|player| shape.policy(place, player)).all(|chance| chance > -1e-9) {
            refuse!(
                "each chance must be from 0 to 100%, and one player's cannot add up to more than 100%"
            );
        }
        if let Some(plan) =
            phase.plans().iter().find(|plan| !plan.algorithm.definition().parameters.takes_start)
        {
            refuse!(
                "{} has a start of its own. Use congestexp to choose one",
                plan.algorithm.name()
            );
        }
        let mut scenario = if index == 0 {
            self.scenario().clone()
        } else {
            phase.world.as_scenario(self.scenario())
        };
        let scores_of = |player: usize| {
            let graph = &game.groups[phase.locate(player).0].graph;
            let actions: Vec<_> =
                graph.list_actions().iter().map(|action| graph.facilities_of(action)).collect();
            scores_for(game, &actions, &shape.policy(place, player))
        };
        let values = match shape {
            Shape::Simplex => vec![scores_of(0); game.player_count()],
            Shape::Square => vec![scores_of(0), scores_of(1)],
        };
        scenario.learner.start = Start::Scores { values: values.clone() };
        for (group, plan) in scenario.players.iter_mut().zip(phase.plans()) {
            if let Some(learner) = &mut group.learner {
                learner.start = Start::Scores { values: values[plan.players.clone()].to_vec() };
            }
        }
        self.varied(scenario)
    }
}

/// A score for each of the game's facilities, with which these actions have these chances.
///
/// Each later action needs a certain lead over the first. The scores meet one lead after another,
/// and move only in a direction that leaves the earlier ones as they are.
fn scores_for(game: &Game, actions: &[Vec<FacilityId>], chances: &[f64]) -> Vec<f64> {
    let dot = |one: &[f64], other: &[f64]| one.iter().zip(other).map(|(a, b)| a * b).sum::<f64>();
    let mut scores = vec![0.0; game.facilities.len()];
    let mut earlier: Vec<Vec<f64>> = Vec::new();
    for (action, chance) in actions.iter().zip(chances).skip(1) {
        let lead = libm::log(chance.max(LEAST_CHANCE) / chances[0].max(LEAST_CHANCE));
        let gain = |facility| {
            f64::from(action.contains(&facility)) - f64::from(actions[0].contains(&facility))
        };
        let difference: Vec<f64> = game.facility_ids().map(gain).collect();
        let mut direction = difference.clone();
        for other in &earlier {
            let along = dot(&direction, other) / dot(other, other);
            direction.iter_mut().zip(other).for_each(|(part, other)| *part -= along * other);
        }
        let step = (lead - dot(&scores, &difference)) / dot(&direction, &difference);
        scores.iter_mut().zip(&direction).for_each(|(score, part)| *score += step * part);
        earlier.push(direction);
    }
    scores
}
