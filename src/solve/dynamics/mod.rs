//! The potential and the equilibria over all policies, for the two kinds of game in which those
//! fit in a plane.

mod simplex;
mod square;

use serde::{Deserialize, Serialize};

use super::{Guarantees, LearnerAssumptions, Theorem, needed_margin, switching_gap};
use crate::game::{FacilityId, Game, LocalFacility};
use crate::learn::{Algorithm, Feedback, Schedule};

/// Two chances, which fix a point of a [`Shape`].
pub type PolicyPoint = [f64; 2];

/// The set of policies that is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Shape {
    /// All players have the same three actions, and the same policy. A place has the chances of the
    /// first two actions.
    Simplex,
    /// Two players have two actions each. A place has each one's chance of its first action.
    Square,
}

/// What a game's policies look like before any learning.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Landscape {
    pub shape: Shape,
    /// The three actions, or the first player's two and then the second's.
    pub actions: Vec<Vec<FacilityId>>,
    /// The mean of Rosenthal's potential, as a cost, at [i, j] / [`Landscape::STEPS`]. Row i of a
    /// simplex ends at its edge.
    pub potentials: Vec<Vec<f64>>,
    pub equilibria: Vec<Equilibrium>,
    /// Polygons. From a start in one, the convergence theorem promises the equilibrium at its first
    /// corner, under expected feedback and a constant rate.
    pub theorem_regions: Vec<Vec<PolicyPoint>>,
}

/// A Nash equilibrium, at the players' mean policy.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Equilibrium {
    pub place: PolicyPoint,
    /// Whether every player keeps to one action. Otherwise they draw at random.
    pub is_pure: bool,
}

impl Shape {
    pub fn of(game: &Game) -> Option<Self> {
        if game.has_learned_routes() {
            None
        } else if game.is_two_by_two() {
            Some(Self::Square)
        } else {
            let has_three = game.groups[0].graph.action_count() == 3.0;
            (has_three && game.groups_like_first().len() == game.groups.len())
                .then_some(Self::Simplex)
        }
    }

    /// A player's chance of each of its actions at this place.
    pub fn policy(self, [first, second]: PolicyPoint, player: usize) -> Vec<f64> {
        match (self, player) {
            (Self::Simplex, _) => vec![first, second, 1.0 - first - second],
            (Self::Square, 0) => vec![first, 1.0 - first],
            (Self::Square, _) => vec![second, 1.0 - second],
        }
    }
}

impl Landscape {
    pub const STEPS: usize = 36;

    /// A game's landscape, or `None` if it has no [`Shape`], or is too large to work out at once.
    pub fn of(game: &Game) -> Option<Self> {
        match Shape::of(game)? {
            Shape::Simplex => simplex::landscape(game),
            Shape::Square => Some(square::landscape(game)),
        }
    }
}

fn potentials(shape: Shape, potential: &dyn Fn(PolicyPoint) -> f64) -> Vec<Vec<f64>> {
    let steps = Landscape::STEPS;
    let row = |i: usize| {
        let last = if shape == Shape::Simplex { steps - i } else { steps };
        (0..=last).map(|j| potential([i, j].map(|step| step as f64 / steps as f64))).collect()
    };
    (0..=steps).map(row).collect()
}

/// Costs that differ by less than this count as equal.
fn tolerance(game: &Game) -> f64 {
    1e-9 * game.scale
}

/// How many times likelier than any other each player's action in this profile must start, for the
/// convergence theorem. `None` if that theorem cannot hold for it.
fn needed_odds(game: &Game, profile: &[&Vec<LocalFacility>]) -> Option<f64> {
    let gap = switching_gap(game, profile.iter().copied());
    let schedule = Schedule::constant(1.0);
    let margin = needed_margin(game, gap, Feedback::Expected, schedule, 0.5);
    let learner = LearnerAssumptions {
        algorithm: Algorithm::CONGESTEXP,
        feedback: Feedback::Expected,
        schedule,
        delta: 0.5,
        initial_divergence: 0.0,
        margin: Some(margin),
    };
    let guarantees = Guarantees::new(game, &vec![learner; game.groups.len()], Some(gap), 1);
    guarantees.verdict(Theorem::Convergence).is_met().then(|| libm::exp(margin))
}
