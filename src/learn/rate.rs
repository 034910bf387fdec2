//! Learning rates.

use serde::Serialize;

use crate::game::ActionGraph;

/// A rule for the learning rate η, as a scenario states it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Rate {
    /// η = 1/√T
    #[default]
    Paper,
    /// η = √(2 ln|A| / (kFT)), which minimises the regret bound at T.
    Tuned,
    Constant {
        eta: f64,
    },
    /// η_t = β·t^−α
    Decay {
        beta: f64,
        alpha: f64,
    },
}

/// η_t = first·t^−decay
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Schedule {
    pub first: f64,
    pub decay: f64,
}

impl Rate {
    /// The rule worked out for one action set, in a game of `facilities` facilities.
    pub fn schedule(self, graph: &ActionGraph, facilities: usize, horizon: u64) -> Schedule {
        let constant = |first| Schedule { first, decay: 0.0 };
        match self {
            Self::Paper => constant(1.0 / (horizon as f64).sqrt()),
            Self::Tuned => {
                let size = graph.largest_action().max(1) as f64 * facilities as f64;
                constant((2.0 * graph.ln_action_count() / (size * horizon as f64)).sqrt())
            }
            Self::Constant { eta } => constant(eta),
            Self::Decay { beta, alpha } => Schedule { first: beta, decay: alpha },
        }
    }
}

impl Schedule {
    pub fn at(self, round: u64) -> f64 {
        if self.decay == 0.0 {
            self.first
        } else {
            self.first * libm::pow(round as f64, -self.decay)
        }
    }
}
