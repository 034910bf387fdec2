//! Learners. Each player sees its own losses and nothing else: no loads, and no other player.

mod congestexp;
mod dice;
mod rate;

use serde::{Deserialize, Serialize};

pub use congestexp::CongestExp;
pub use dice::{BlockDice, Dice, Stream};
pub use rate::{Rate, Schedule};

use crate::game::{Lanes, Passes, PlayerTable, Slot};

/// What a player gets to see after a round.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Feedback {
    /// The loss of each facility that it used.
    #[default]
    SemiBandit,
    /// The loss of every facility, at the others' load plus one.
    Full,
    /// The exact mean loss of every facility over the others' policies.
    Expected,
}

/// A batch of independent players who share an action graph and a way of learning.
pub trait Learner: Send {
    /// Draws each player's action for the coming round with that player's own dice, and sets its
    /// facilities to 1 in `played`, which comes as zeros. Spare lanes may be set too.
    fn draw(&mut self, dice: &mut [BlockDice], passes: &mut Passes, played: &mut PlayerTable);

    /// Learns from round `round`, counted from 1. A loss that was not seen is 0.
    fn update(&mut self, round: u64, observed: &PlayerTable);

    /// Writes q(f) in the coming round, by slot, for one block of players.
    fn marginals(&self, block: usize, passes: &mut Passes, marginals: &mut [Lanes]);

    /// The largest ln(1 − ω(a)) over the players, where a is each one's action in `profile`.
    fn ln_chance_of_straying(&self, passes: &mut Passes, profile: &[Vec<Slot>]) -> f64;
}
