//! How near a strict equilibrium a start must be for the convergence theorems.

use crate::game::{ActionKind, Game};
use crate::learn::{Feedback, Schedule};

/// The least margin with which a start at an equilibrium of this gap meets its theorem.
pub fn needed_margin(
    game: &Game,
    gap: f64,
    feedback: Feedback,
    schedule: Schedule,
    delta: f64,
) -> f64 {
    let Some(near) = Neighbourhood::new(game, gap) else { return 0.0 };
    match (feedback, schedule.sum_of_squares()) {
        (Feedback::Full, Some(squares)) => {
            2.0 * near.sufficient.max((squares * near.noise_factor(delta)).sqrt())
        }
        (Feedback::Full, None) => 2.0 * near.sufficient,
        (Feedback::SemiBandit | Feedback::Expected | Feedback::Bandit, _) => near.sufficient,
    }
}

/// The constants of a strict equilibrium that the convergence theorems use.
#[derive(Clone, Copy)]
pub(super) struct Neighbourhood {
    /// ε = Δ/2, in loss units.
    pub epsilon: f64,
    /// C, the ways in which a player can stray.
    pub strays: f64,
    /// 1 in k-of-F games, where a stray is one swap, and otherwise k.
    reach: f64,
    pub players: f64,
    /// M, the margin that is enough for convergence without noise.
    pub sufficient: f64,
}

impl Neighbourhood {
    /// The constants for a switching gap Δ, or `None` unless Δ is above 0 and every constant is
    /// finite.
    pub fn new(game: &Game, gap: f64) -> Option<Self> {
        let gap = gap / game.scale;
        let players = game.player_count();
        let strays = game.groups.iter().map(|group| {
            let k = group.graph.largest_action() as f64;
            let facilities = group.graph.facility_count() as f64;
            if group.kind == ActionKind::Subsets {
                k * (facilities - k)
            } else {
                group.graph.action_count() - 1.0
            }
        });
        let strays = strays.fold(0.0, f64::max);
        let is_all_subsets = game.groups.iter().all(|group| group.kind == ActionKind::Subsets);
        let reach = if is_all_subsets { 1.0 } else { game.largest_action() as f64 };
        let steepest = game
            .facility_ids()
            .map(|facility| game.largest_step(facility, players))
            .fold(0.0, f64::max)
            / game.scale;
        let sufficient =
            libm::log(4.0 * reach * steepest * (players - 1) as f64 * strays / gap).max(0.0);
        let near = Self { epsilon: gap / 2.0, strays, reach, players: players as f64, sufficient };
        (gap > 0.0 && gap.is_finite() && strays.is_finite() && sufficient.is_finite())
            .then_some(near)
    }

    /// M² must be at least this times Σ η_t², by the maximal Azuma inequality.
    pub fn noise_factor(self, delta: f64) -> f64 {
        2.0 * self.reach * self.reach * libm::log(self.players * self.strays / delta)
    }
}
