//! The requests of Be a driver.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::session::Session;
use super::{Answer, Engine, Host, Refusal, Request, Update};
use crate::scenario::{Setup, presets};
use crate::sim::{HumanDriver, RaceSetups, RouteChoice};

/// The game that a person drives in.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum DriveGame {
    /// The `commute` preset.
    Usual,
    /// The user's own run, as it stands at its present round.
    Own,
    /// The present drive's game.
    Same,
}

/// Sets the open run aside for a person to drive.
#[derive(Debug, Serialize, Deserialize)]
pub struct StartDrive(pub DriveGame);

impl Request for StartDrive {
    type Reply = Update;

    fn answer(self, engine: &mut Engine, _: &mut dyn Host) -> Answer<Self> {
        let open = engine.session.as_ref().ok_or(Refusal::NoRun)?;
        let own = &engine.set_aside.as_ref().unwrap_or(open).timeline;
        let setup = match self.0 {
            DriveGame::Usual => HumanDriver::setup(&Setup::new(presets::commute())?, 0)?,
            DriveGame::Own => HumanDriver::setup(own.setup(), own.round())?,
            DriveGame::Same => HumanDriver::setup(open.timeline.setup(), 0)?,
        };
        let setups = RaceSetups::new(Arc::new(setup), Vec::new())?;
        let mut drive = Session::with_moves(setups, Vec::new())?;
        drive.begin_drive(0)?;
        Ok(engine.switch_to_drive(drive))
    }
}

/// Takes the person's choice at a junction. The day is played once the route is whole.
#[derive(Debug, Serialize, Deserialize)]
pub struct ChooseRoute(pub RouteChoice);

impl Request for ChooseRoute {
    type Reply = Update;

    fn answer(self, engine: &mut Engine, _: &mut dyn Host) -> Answer<Self> {
        engine.session()?.choose_route(self.0)
    }
}

/// Goes back to the run that was set aside.
#[derive(Debug, Serialize, Deserialize)]
pub struct StopDrive;

impl Request for StopDrive {
    type Reply = Update;

    fn answer(self, engine: &mut Engine, _: &mut dyn Host) -> Answer<Self> {
        engine.session = engine.set_aside.take().or(engine.session.take());
        Ok(engine.session()?.whole_update())
    }
}
