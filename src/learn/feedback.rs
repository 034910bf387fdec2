//! What a player is told about a round.

use serde::{Deserialize, Serialize};

/// Which losses a player gets to see after a round.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(schema, derive(schemars::JsonSchema), schemars(rename = "feedback"))]
#[serde(rename_all = "kebab-case")]
pub enum Feedback {
    /// The loss of each facility that the player used.
    #[default]
    SemiBandit,
    /// The loss of every facility, at the others' load plus one.
    Full,
    /// The exact mean loss of every facility over the others' policies.
    Expected,
    /// One number: the sum of the losses of the facilities that the player used.
    Bandit,
}

impl Feedback {
    /// Every kind of feedback, in the order of the menus.
    pub const ALL: [Self; 4] = [Self::Bandit, Self::SemiBandit, Self::Full, Self::Expected];

    /// The name that scenario files use.
    pub fn name(self) -> &'static str {
        match self {
            Self::SemiBandit => "semi-bandit",
            Self::Full => "full",
            Self::Expected => "expected",
            Self::Bandit => "bandit",
        }
    }

    /// Whether a player also sees the losses of the facilities that it did not use.
    pub fn shows_every_loss(self) -> bool {
        matches!(self, Self::Full | Self::Expected)
    }
}

/// All that a player is told about a round under bandit feedback. It has no facility's own loss.
#[derive(Clone, Copy, Debug)]
pub struct BanditObservation {
    /// t, counted from 1 in each phase.
    pub round: u64,
    /// L, the sum of the losses of the facilities that the player used.
    pub total_loss: f64,
}
