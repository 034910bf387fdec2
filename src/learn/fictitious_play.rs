//! Fictitious play: after every round, every player takes the best action against each facility's
//! losses, summed over the phase so far.

use super::{Definition, Feedback, GameLimits, Parameters, Responder, ResponseRule};

pub const DEFINITION: Definition = Definition {
    name: "fictitious-play",
    feedbacks: &[Feedback::Full, Feedback::Expected],
    parameters: Parameters::NONE,
    limits: GameLimits::NONE,
    is_covered_by_theorems: false,
    new_group: Responder::<FictitiousPlay>::group,
};

#[derive(Clone)]
struct FictitiousPlay;

impl ResponseRule for FictitiousPlay {
    const FORGETS_THE_PAST: bool = false;

    fn remember(remembered: f64, loss: f64) -> f64 {
        remembered + loss
    }

    fn catch_up(summed_losses: f64, _rounds: u64) -> f64 {
        summed_losses
    }

    fn may_switch(_round: u64, _player: usize, _all_players: usize) -> bool {
        true
    }
}
