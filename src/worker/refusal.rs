//! Why a worker did not do what was asked.

use serde::{Deserialize, Serialize};

use crate::Error;
use crate::sim::DriveRefusal;

/// What a worker sends in place of a reply.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum Refusal {
    /// The user has to change something.
    #[error(transparent)]
    Input(#[from] Error),
    #[error("the drive cannot go on in this way: {0:?}")]
    Drive(DriveRefusal),
    #[error("no run is open")]
    NoRun,
}

impl Refusal {
    /// Puts the input's origin, such as a file's name, in front of the message.
    pub(super) fn at(self, origin: Option<String>) -> Self {
        match (self, origin) {
            (Self::Input(error), Some(origin)) => Self::Input(error.at(origin)),
            (refusal, _) => refusal,
        }
    }
}

impl From<DriveRefusal> for Refusal {
    fn from(refusal: DriveRefusal) -> Self {
        Self::Drive(refusal)
    }
}
