//! What a worker does, with no browser in it: an [`Engine`] answers the page's requests.
//!
//! ```
//! use congestexp::worker::{Engine, NativeHost, Reply, Request, Source};
//!
//! let mut engine = Engine::default();
//! let mut ask = |request| engine.answer(request, &mut NativeHost::default()).unwrap();
//! ask(Request::Open(Source::Preset("braess".into())));
//! let Reply::Update(update) = ask(Request::Seek { to: 50, millis: f64::INFINITY }) else { panic!() };
//! assert_eq!(update.snapshot.round, 50);
//! ```

mod class;
pub mod files;
mod host;
mod link;
mod planner;
mod protocol;
mod session;
mod trials;
pub mod wire;

use std::sync::Arc;

pub use self::class::{ClassRequest, ClassUpdate};
pub use self::host::Host;
#[cfg(not(target_arch = "wasm32"))]
pub use self::host::NativeHost;
pub use self::link::{Link, QrCode};
use self::planner::Planner;
pub use self::planner::{OptimumFlows, PlanResult, PlanTask};
pub use self::protocol::{
    Document, LoadedFile, Opened, Refusal, Reply, Request, SentReport, Source, Town, Update,
    UserFile,
};
use self::session::Session;
use self::trials::Trials;
use crate::lesson::Lesson;
use crate::scenario::{self, Bookmark, Rival, SavedRun, Scenario, SettingChange, Setup, presets};
use crate::sim::{HumanDriver, RaceSetups};

/// One worker's state. It holds the page's open run, or else does one solve.
#[derive(Default)]
pub struct Engine {
    session: Option<Session>,
    /// The run to come back to, while a person drives.
    set_aside: Option<Session>,
}

/// An [`Engine`] with all that the opening does not need: reading files, writing links, trials, planning and classes.
#[derive(Default)]
pub struct WholeEngine {
    engine: Engine,
    trials: Trials,
    planner: Planner,
}

impl WholeEngine {
    pub fn answer(&mut self, request: Request, host: &mut dyn Host) -> Result<Reply, Refusal> {
        if request.is_for_files() {
            files::answer(request, host)
        } else if let Request::Class(request) = request {
            self.engine.answer_class(request)
        } else if let Request::Plan(task) = request {
            Ok(self.planner.answer(task)?.into())
        } else if request.is_for_trials() {
            self.trials.answer(request, host)
        } else {
            self.engine.answer(request, host)
        }
    }
}

impl Engine {
    /// A refusal leaves the open run as it was.
    pub fn answer(&mut self, request: Request, host: &mut dyn Host) -> Result<Reply, Refusal> {
        Ok(match request {
            Request::Open(source) => self.open(source, host)?.into(),
            Request::ReadFiles { .. }
            | Request::Link { .. }
            | Request::CheckBuild
            | Request::Class(_)
            | Request::Plan(_)
            | Request::CheckLesson(_)
            | Request::PrepareTrials(_)
            | Request::TrialResult(_)
            | Request::TrialCurves(_)
            | Request::TrialStanding(_)
            | Request::TrialOrbit(_) => return Err(Refusal::WrongWorker),

            Request::Describe => self.session()?.whole_update().into(),
            Request::ChangeSetting(change) => {
                let session = self.session()?;
                let setup = Arc::new(change.apply(&session.setup_for_restart(), &session.opened)?);
                let rivals = session.timeline.rivals().to_vec();
                if let SettingChange::AppShare(_) = change {
                    // Later changes go by the new groups' proportions.
                    RaceSetups::new(Arc::clone(&setup), rivals.clone())?;
                    session.opened.players.clone_from(&setup.scenario().players);
                    session.opened.learner.clone_from(&setup.scenario().learner);
                }
                self.restart(setup, rivals)?.into()
            }
            Request::MeetTheorem(theorem) => {
                let setup = self.session()?.setup_for_restart().meeting_assumptions_of(theorem)?;
                self.restart(Arc::new(setup), Vec::new())?.into()
            }
            Request::Race(rivals) => {
                let setup = self.session()?.setup_for_restart();
                self.restart(setup, rivals)?.into()
            }

            Request::StartAt(place) => {
                let timeline = &self.session()?.timeline;
                let setup = timeline.setup().starting_at(place, timeline.round())?;
                let rivals = timeline.rivals().to_vec();
                self.restart(Arc::new(setup), rivals)?.into()
            }

            Request::Play { to, millis, measure } => {
                self.session()?.play(to, millis, measure, host).into()
            }
            Request::Seek { to, millis } => self.session()?.seek(to, millis, host).into(),
            Request::AddEvent(event, memory) => self.session()?.add_event(event, memory)?.into(),
            Request::Undo => self.session()?.undo().into(),
            Request::Follow { player, trip } => self.session()?.follow(player, trip).into(),
            Request::PlayMoves(actions) => self.session()?.play_moves(actions)?.into(),

            Request::Drive(town) => self.drive(town)?.into(),
            Request::ChooseRoute(choice) => self.session()?.choose_route(choice)?.into(),
            Request::StopDriving => {
                self.session = self.set_aside.take().or(self.session.take());
                self.session()?.whole_update().into()
            }

            Request::Report { policies } => self.session()?.report(policies)?.into(),
            Request::Write(document) => self.session()?.write(document).into(),
            Request::Facts { with_solution } => {
                self.session()?.timeline.recorder.facts(with_solution).into()
            }

            Request::EarlierFacts { lesson, step } => {
                Lesson::from_json(&lesson)?.facts_before(step)?.into()
            }
            Request::Solve(scenario) => Scenario::from_json(&scenario)?.solution()?.into(),
        })
    }

    fn session(&mut self) -> Result<&mut Session, Refusal> {
        self.session.as_mut().ok_or(Refusal::NoRun)
    }

    fn open(&mut self, source: Source, host: &mut dyn Host) -> Result<Opened, Refusal> {
        let as_run = |scenario| Bookmark::Run(Box::new(SavedRun::new(scenario)));
        let (bookmark, origin) = match source {
            Source::Preset(name) => (presets::find(&name).map(as_run), None),
            Source::Scenario { text, origin } => (Scenario::from_json(&text).map(as_run), origin),
            Source::Bookmark { text, origin } => (Bookmark::from_json(&text), origin),
            Source::Link(part) => {
                (Bookmark::from_json(&scenario::link::decode(&part)?), Some("This link".into()))
            }
        };
        let opened = bookmark.map_err(Refusal::Input).and_then(|bookmark| match bookmark {
            Bookmark::Run(saved) => self.open_run(*saved, host),
            Bookmark::Class(text) => Ok(Opened::Class { text, origin: origin.clone() }),
            Bookmark::Lesson { lesson, step } => Ok(Opened::Lesson { lesson, step }),
        });
        opened.map_err(|refusal| refusal.at(origin))
    }

    /// A drive opens at its day. Any other run opens at round 0, since its round may be far off.
    fn open_run(&mut self, saved: SavedRun, host: &mut dyn Host) -> Result<Opened, Refusal> {
        let SavedRun { scenario, rivals, moves, is_drive, round } = saved;
        let setup = Setup::with_progress(scenario, &mut |share| host.report_progress(share))?;
        let setups = RaceSetups::new(Arc::new(setup), rivals)?;
        let mut session = Session::with_moves(setups.clone(), moves)?;
        if !is_drive {
            return Ok(Opened::Run {
                update: self.session.insert(session).update(false).into(),
                round,
            });
        }
        session.begin_drive(round)?;
        if self.session.is_none() {
            self.session = Some(Session::with_moves(setups, Vec::new())?);
        }
        Ok(Opened::Run { update: self.switch_to_drive(session).into(), round: 0 })
    }

    /// Begins the open run again from round 0, with other settings or rivals.
    fn restart(&mut self, setup: Arc<Setup>, rivals: Vec<Rival>) -> Result<Update, Refusal> {
        let setups = RaceSetups::new(setup, rivals)?;
        let old = self.session.take().ok_or(Refusal::NoRun)?;
        Ok(self.session.insert(old.restarted(setups)).update(false))
    }

    fn drive(&mut self, town: Town) -> Result<Update, Refusal> {
        let open = self.session.as_ref().ok_or(Refusal::NoRun)?;
        let own = &self.set_aside.as_ref().unwrap_or(open).timeline;
        let setup = match town {
            Town::Usual => HumanDriver::setup(&Setup::new(presets::commute())?, 0)?,
            Town::Own => HumanDriver::setup(own.setup(), own.round())?,
            Town::Same => HumanDriver::setup(open.timeline.setup(), 0)?,
        };
        let mut drive =
            Session::with_moves(RaceSetups::new(Arc::new(setup), Vec::new())?, Vec::new())?;
        drive.begin_drive(0)?;
        Ok(self.switch_to_drive(drive))
    }

    /// The open run is set aside, unless it is a drive itself.
    fn switch_to_drive(&mut self, mut drive: Session) -> Update {
        let update = drive.update(true);
        let replaced = self.session.replace(drive);
        self.set_aside = self.set_aside.take().or(replaced);
        update
    }
}
