//! Best response: after round t only player t mod n revises, and takes the best action against that
//! round's losses.

use super::{Definition, Feedback, GameLimits, Parameters, Responder, ResponseRule};

pub const DEFINITION: Definition = Definition {
    name: "best-response",
    feedbacks: &[Feedback::Full, Feedback::Expected],
    parameters: Parameters::NONE,
    limits: GameLimits::NONE,
    is_covered_by_theorems: false,
    new_group: Responder::<BestResponse>::group,
};

#[derive(Clone)]
struct BestResponse;

impl ResponseRule for BestResponse {
    const FORGETS_THE_PAST: bool = true;

    fn remember(_remembered: f64, loss: f64) -> f64 {
        loss
    }

    /// A new road's last loss is not known, so its mean loss is used.
    fn catch_up(summed_losses: f64, rounds: u64) -> f64 {
        (1.0 / rounds.max(1) as f64) * summed_losses
    }

    fn may_switch(round: u64, player: usize, all_players: usize) -> bool {
        round % all_players as u64 == player as u64
    }
}
