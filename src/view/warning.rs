//! What the page says about a run that cannot settle.

use super::run::RunView;
use super::words::yes_or_no;
use crate::solve::Obstacle;
use crate::text::{number, text};

/// Why the players cannot reach an equilibrium, and what to do about it.
#[derive(Clone, Debug, PartialEq)]
pub struct Warning {
    pub text: String,
    /// The label of the button that removes the cause, if there is one.
    pub mend: Option<String>,
}

/// The warning about the present phase, if it needs one.
pub fn warning(run: &RunView) -> Option<Warning> {
    let obstacle = run.obstacle()?;
    let scene = &run.scene;
    let game = scene.game_kind();
    let scale = scene.digits_with_unit(&number::plain(scene.scale));
    let has_tolls = yes_or_no(scene.has_marginal_tolls);
    Some(match obstacle {
        Obstacle::ClippedLosses => Warning {
            text: text!("run-warning-clipped", game, scale, has_tolls),
            mend: Some(text!("run-mend-scale")),
        },
        Obstacle::ScaleTooLarge => Warning {
            text: text!("run-warning-scale-too-large", game, scale),
            mend: Some(text!("run-mend-scale")),
        },
        Obstacle::MissingRoute => Warning {
            text: text!("run-warning-missing-route", game),
            mend: scene.settings.could_learn_routes.then(|| text!("run-mend-routes")),
        },
    })
}
