//! What one round's actions add up to: the loads, and each facility's cost and observed loss.

use crate::game::{ActionGraph, ChosenFacilities, FacilityId, Game};
use crate::learn::Rng;
use crate::scenario::Noise;

/// A facility as one player meets it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct FacilityCost {
    /// The mean cost, which regret counts.
    pub cost: f64,
    /// The clipped loss under this round's noise, which a learner sees.
    pub observed: f64,
}

/// A facility in one round, for those who were on it and for those who were not.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct FacilityCosts {
    /// For a player who is on the facility.
    pub as_user: FacilityCost,
    /// For a player who is not, had it gone there: the load is one more.
    pub as_joiner: FacilityCost,
}

/// The state of every facility in the last round.
#[derive(Clone)]
pub(super) struct Traffic {
    pub loads: Vec<u32>,
    /// Each facility's payoff at its load.
    pub payoffs: Vec<f64>,
    pub facility_costs: Vec<FacilityCosts>,
    players: usize,
    noise: Noise,
    pub noise_rng: Rng,
}

impl Traffic {
    pub fn empty(game: &Game, noise: Noise, noise_rng: Rng) -> Self {
        let facilities = game.facilities.len();
        Self {
            loads: vec![0; facilities],
            payoffs: game.facility_ids().map(|facility| game.payoff(facility, 0)).collect(),
            facility_costs: vec![FacilityCosts::default(); facilities],
            players: game.player_count(),
            noise,
            noise_rng,
        }
    }

    /// The costs of a graph's facilities, by local facility.
    #[inline(always)]
    pub fn costs_on(&self, graph: &ActionGraph) -> impl Iterator<Item = &FacilityCosts> {
        graph.facilities().iter().map_while(|facility| self.facility_costs.get(facility.index()))
    }

    /// What the players paid in tolls in the last round, together.
    pub fn tolls(&self, game: &Game) -> f64 {
        let facilities = game.facility_ids().zip(&self.loads).zip(&self.payoffs);
        facilities
            .map(|((facility, &load), &payoff)| {
                f64::from(load) * game.toll(facility, load as usize, payoff)
            })
            .sum()
    }

    /// Works out a round's loads and costs. `played` has each group's actions.
    pub fn settle<'a>(&mut self, game: &Game, played: impl Iterator<Item = &'a ChosenFacilities>) {
        self.loads.fill(0);
        for (group, played) in game.groups.iter().zip(played) {
            for local in group.graph.locals() {
                self.loads[group.graph.facility(local).index()] += played.users(local);
            }
        }
        for (index, &load) in self.loads.iter().enumerate() {
            let facility = FacilityId(index as u32);
            let load = load as usize;
            let uniform = if self.noise == Noise::None { 0.0 } else { self.noise_rng.uniform() };
            let cost_and_loss = |cost| FacilityCost {
                cost,
                observed: with_noise(self.noise, game.loss(cost), uniform),
            };
            self.payoffs[index] = game.payoff(facility, load);
            self.facility_costs[index] = FacilityCosts {
                as_user: cost_and_loss(game.cost_of_payoff(facility, load, self.payoffs[index])),
                as_joiner: cost_and_loss(game.cost(facility, self.players.min(load + 1))),
            };
        }
    }
}

/// A loss as the players see it. Over a `uniform` from [0, 1) the result has mean `loss`, and it
/// stays in [0, 1].
fn with_noise(noise: Noise, loss: f64, uniform: f64) -> f64 {
    match noise {
        Noise::None => loss,
        Noise::Bernoulli => f64::from(uniform < loss),
        Noise::Uniform { width } => {
            loss + (2.0 * uniform - 1.0) * (width / 2.0).min(loss).min(1.0 - loss)
        }
    }
}
