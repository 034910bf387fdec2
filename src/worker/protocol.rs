//! What the page asks of a worker, and what comes back.

use serde::{Deserialize, Serialize};

use super::{ClassRequest, ClassUpdate, Link, PlanResult, PlanTask};
use crate::Error;
use crate::game::FacilityId;
use crate::import;
use crate::scenario::{LiveEvent, Memory, Rival, SettingChange};
use crate::sim::class::{DayMeans, Debrief, RouteLeg};
use crate::sim::{
    Day, DriveRefusal, Facts, RankingMeasures, Report, RouteChoice, Snapshot, Trial, TrialCurves,
    TrialResult,
};
use crate::solve::{GameSolution, PolicyPoint, Theorem};
use crate::view::scene::Scene;

/// Everything that the page can ask. The reply is an [`Update`], unless another type is named.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Request {
    /// Replies with [`Opened`].
    Open(Source),
    /// Replies with a [`LoadedFile`].
    ReadFiles {
        files: Vec<UserFile>,
        options: import::Options,
    },

    /// The reply is empty. It shows that the `engine` program has arrived, and is of this build.
    CheckBuild,
    /// Asks for the open run whole, for a page that has not seen it.
    Describe,

    /// Restarts the run with one setting changed.
    ChangeSetting(SettingChange),
    /// Restarts the run with settings that meet a theorem's assumptions.
    MeetTheorem(Theorem),
    /// Restarts the run with these rivals beside it.
    Race(Vec<Rival>),
    /// Restarts the present phase's game from a point of its simplex or square.
    StartAt(PolicyPoint),

    /// Plays on towards a round, and stops once `millis` have passed. `measure` asks for the
    /// measures of that round, if it is reached.
    Play {
        to: u64,
        millis: f64,
        measure: bool,
    },
    /// Goes towards a round from the nearest checkpoint, and stops once `millis` have passed.
    Seek {
        to: u64,
        millis: f64,
    },
    /// Adds an event after the present round, in place of all later ones.
    AddEvent(LiveEvent, Memory),
    /// Takes back the last event that was added.
    Undo,
    /// Names the player to look inside, and the origin and destination whose routes to list.
    Follow {
        player: Option<usize>,
        trip: Option<(usize, usize)>,
    },
    /// Plays one round in which these players take these actions, and logs their moves.
    PlayMoves(Vec<(usize, Vec<FacilityId>)>),

    /// Sets the open run aside for a person to drive.
    Drive(Town),
    ChooseRoute(RouteChoice),
    /// Goes back to the run that was set aside.
    StopDriving,
    Class(ClassRequest),

    /// Replies with a [`SentReport`].
    Report {
        policies: bool,
    },
    /// Replies with the document's text.
    Write(Document),
    /// Replies with [`Facts`].
    Facts {
        with_solution: bool,
    },
    /// Tries a lesson's JSON for a few seconds, and refuses one with a step that cannot be answered.
    /// The reply is empty.
    CheckLesson(String),
    /// Replies with the [`Facts`] of each step of a lesson's JSON before this one.
    EarlierFacts {
        lesson: String,
        step: usize,
    },
    /// Replies with a [`Link`] to a bookmark, on the page at this address.
    Link {
        page: String,
        bookmark: String,
    },

    /// Replies with the [`GameSolution`] of a scenario's text.
    Solve(String),
    /// Gives the text of the scenario that later trials vary. The reply is empty.
    PrepareTrials(String),
    /// Replies with a [`TrialResult`].
    TrialResult(Trial),
    /// Replies with [`TrialCurves`].
    TrialCurves(Trial),
    /// Replies with a [`RankingMeasures`].
    TrialStanding(Trial),
    /// Replies with the numbers of [`Trial::orbit`].
    TrialOrbit(Trial),
    /// Replies with a [`PlanResult`].
    Plan(PlanTask),
}

impl Request {
    /// Whether only the `engine` program can answer it.
    pub fn needs_whole_engine(&self) -> bool {
        self.is_for_files()
            || self.is_for_trials()
            || matches!(self, Self::Class(_) | Self::Plan(_))
    }

    /// Whether [`files::answer`](super::files::answer) takes it, and not an [`Engine`](super::Engine).
    pub fn is_for_files(&self) -> bool {
        matches!(self, Self::ReadFiles { .. } | Self::Link { .. })
    }

    /// Whether it belongs to an experiment, or tries a lesson. Only a [`WholeEngine`](super::WholeEngine) takes those.
    pub fn is_for_trials(&self) -> bool {
        matches!(
            self,
            Self::CheckBuild
                | Self::CheckLesson(_)
                | Self::PrepareTrials(_)
                | Self::TrialResult(_)
                | Self::TrialCurves(_)
                | Self::TrialStanding(_)
                | Self::TrialOrbit(_)
        )
    }
}

/// Declares [`Reply`], and the conversions between it and each type that it can hold.
macro_rules! replies {
    ($($variant:ident($reply:ty)),* $(,)?) => {
        /// A worker's answer. The asker takes out the type that it expects, with `try_from`.
        #[derive(Serialize, Deserialize)]
        pub enum Reply {
            $($variant(Box<$reply>)),*
        }

        $(
            impl From<$reply> for Reply {
                fn from(reply: $reply) -> Self {
                    Self::$variant(Box::new(reply))
                }
            }

            impl TryFrom<Reply> for $reply {
                type Error = Refusal;

                fn try_from(reply: Reply) -> Result<Self, Refusal> {
                    match reply {
                        Reply::$variant(reply) => Ok(*reply),
                        _ => Err(Refusal::WrongWorker),
                    }
                }
            }
        )*
    };
}

replies! {
    Update(Update),
    Opened(Opened),
    LoadedFile(LoadedFile),
    Report(SentReport),
    Text(String),
    Facts(Facts),
    EarlierFacts(Vec<Facts>),
    Link(Link),
    Solution(GameSolution),
    TrialResult(TrialResult),
    TrialCurves(TrialCurves),
    RankingMeasures(RankingMeasures),
    Orbit(Vec<f64>),
    Class(ClassUpdate),
    Steps(Vec<Vec<RouteLeg>>),
    Debrief(Debrief),
    Plan(PlanResult),
    Done(()),
}

/// Why a worker did not do what was asked.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum Refusal {
    /// The user has to change something.
    #[error(transparent)]
    Input(#[from] Error),
    #[error("the drive cannot go on in this way: {0:?}")]
    Drive(DriveRefusal),
    #[error("no run is open")]
    NoRun,
    #[error("the page and the worker are of different builds")]
    OtherBuild,
    /// A bug: the request is for the other program, or the reply is to another request.
    #[error("the request went to the wrong worker")]
    WrongWorker,
}

impl Refusal {
    /// With the source's origin, such as a file's name, in front.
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

/// Where a run comes from. An `origin`, such as a file's name, goes in front of any refusal.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Source {
    Preset(String),
    Scenario {
        text: String,
        origin: Option<String>,
    },
    Bookmark {
        text: String,
        origin: Option<String>,
    },
    /// The part of an address's fragment that holds a bookmark.
    Link(String),
}

/// Where a person drives.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Town {
    /// The `commute` preset.
    Usual,
    /// That of the user's own run, as it stands at its present round.
    Own,
    /// That of the present drive.
    Same,
}

/// What a [`Source`] held.
#[derive(Serialize, Deserialize)]
pub enum Opened {
    /// The run is open. `round` is the one that its bookmark wants it played to.
    Run { update: Box<Update>, round: u64 },
    /// A lesson's JSON, and a step of it. The worker has checked neither, and opened nothing.
    Lesson { lesson: String, step: usize },
    /// The JSON of a class's run, and where it is from. The worker has opened nothing.
    Class { text: String, origin: Option<String> },
}

/// A file that the user has picked or dropped.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct UserFile {
    pub name: String,
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

/// What a user's files held.
#[derive(Serialize, Deserialize)]
pub enum LoadedFile {
    /// A scenario's JSON. Only an import has `notes`, on what it read, left out and chose, and `sheets`.
    Scenario { text: String, origin: String, notes: Vec<import::Note>, sheets: Vec<import::Sheet> },
    /// An import of tables was refused, and other units or other meanings of their columns may help.
    Unclear { error: Error, sheets: Vec<import::Sheet> },
    /// A lesson's JSON.
    Lesson(String),
    /// The JSON of a class's run, and the file's name.
    Class { text: String, origin: String },
}

/// A text that can be written about the open run.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Document {
    Scenario,
    /// One phase's game, as a scenario with no later events.
    Phase(usize),
    Bookmark,
    Curves,
    Facilities,
}

/// The open run as it is after a request.
#[derive(Serialize, Deserialize)]
pub struct Update {
    /// Present for a new run, and whenever the phase or the events have changed.
    pub scene: Option<Scene>,
    pub snapshot: Snapshot,
    /// The furthest round that has been played with the present events, or has a logged move.
    pub furthest: u64,
    pub can_undo: bool,
    /// After an undo: the round of the event that it took back.
    pub undone_at: Option<u64>,
    /// Present while a person drives.
    pub day: Option<Day>,
    /// Present in a class's run: the means of each day that has been played.
    pub class_days: Option<Vec<DayMeans>>,
}

/// A report on its way to the page. The wire format cannot leave a field out, so a report
/// without marginals travels with an empty list of them.
#[derive(Serialize, Deserialize)]
pub struct SentReport(Report);

impl SentReport {
    pub(super) fn new(mut report: Report) -> Self {
        report.marginals.get_or_insert_default();
        Self(report)
    }

    pub fn into_report(mut self) -> Report {
        self.0.marginals.take_if(|rows| rows.is_empty());
        self.0
    }
}
