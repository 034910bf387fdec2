//! People's moves: actions that players are given in place of their own draws.

use serde::{Deserialize, Serialize};

use crate::game::FacilityId;

/// The action that one player takes in one round, whatever its learner would have drawn.
/// The learner still learns from that round.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Move {
    /// The round in which the action is taken, counted from 1.
    pub round: u64,
    /// The player's index, counted from 0 over all groups.
    pub player: usize,
    pub action: Vec<FacilityId>,
}
