//! Everything that can happen to the page.

use super::api::ApiCall;
use super::class::ClassMessage;
use super::compare::CompareMessage;
use super::drive::DriveMessage;
use super::dynamics::DynamicsMessage;
use super::editor::EditorMessage;
use super::events::EventMessage;
use super::export::Export;
use super::files::FileMessage;
use super::follow::FollowMessage;
use super::keys::KeyPress;
use super::lecture::LectureMessage;
use super::lesson::LessonMessage;
use super::notice::NoticeMessage;
use super::planner::PlannerMessage;
use super::playback::PlaybackMessage;
use super::presenter::PresenterMessage;
use super::settings::SettingMessage;
use super::share::ShareMessage;
use super::storage::{Key, Stored};
use super::theorems::TheoremMessage;
use super::{CallId, Dialog, Failure, Panel, WorkerId};
use crate::view::charts::Measure;
use crate::view::geometry::Rect;
use crate::worker::Reply;

/// An event for [`update`](super::update).
pub enum Message {
    /// The page has loaded at this address. `is_reload` is false for a new visit.
    Start {
        url: String,
        is_reload: bool,
        stored: Stored,
        /// A random number, which tells this loading of the page from every other.
        visit: u64,
    },
    /// The address's fragment has changed.
    Navigated {
        url: String,
    },
    /// The browser is about to draw.
    Frame(Frame),
    /// The tab was hidden or shown, or the page is being left.
    VisibilityChanged {
        is_hidden: bool,
    },
    /// Another tab has changed what the browser keeps.
    StorageChanged(Key, Option<String>),
    /// The browser had no room for this, or keeps nothing.
    StorageFailed(Key),
    Replied(WorkerId, Result<Reply, Failure>),
    /// A worker has done this share of its work.
    Progressed(WorkerId, f64),
    /// A call of the page API.
    Api(CallId, ApiCall),

    Key(KeyPress),
    UseLetterKeys(bool),
    /// The pointer has come to something, so tooltips may show again.
    PointedAtSomething,
    OpenPreset(String),
    /// Goes back to the opening run.
    StartOver,
    ToggleAllControls,
    /// Opens a side panel, or closes it if it is open.
    TogglePanel(Panel),
    ClosePanel,
    /// The browser is opening or closing a dialog.
    DialogToggled {
        dialog: Dialog,
        is_open: bool,
    },
    ShowChart(Measure),
    /// Switches the charts between the whole run and the rounds around its last event.
    ToggleWholeRun,
    /// The part of the map that is in view, or `None` for all of it.
    MapMoved(Option<Rect>),
    /// Whether roads are coloured by their difference from the reference flows, and not by delay.
    ColourByDifference(bool),
    Export(Export),

    Playback(PlaybackMessage),
    Setting(SettingMessage),
    Event(EventMessage),
    File(FileMessage),
    Theorem(TheoremMessage),
    Compare(CompareMessage),
    Dynamics(DynamicsMessage),
    Planner(PlannerMessage),
    Follow(FollowMessage),
    Lesson(LessonMessage),
    Lecture(LectureMessage),
    Drive(DriveMessage),
    Class(ClassMessage),
    Presenter(PresenterMessage),
    Share(ShareMessage),
    Notice(NoticeMessage),
    Editor(EditorMessage),
}

/// The browser's state at one animation frame.
#[derive(Clone, Copy, Debug, Default)]
pub struct Frame {
    /// The time, from any fixed moment.
    pub seconds: f64,
    /// The date, in milliseconds since 1970.
    pub date_millis: f64,
    pub is_hidden: bool,
    pub is_dark: bool,
    pub prefers_reduced_motion: bool,
    /// The processor's, for experiments to use.
    pub cores: usize,
}

/// Lets a feature's own message stand wherever a [`Message`] is wanted.
macro_rules! from_features {
    ($($variant:ident($message:ty)),* $(,)?) => {$(
        impl From<$message> for Message {
            fn from(message: $message) -> Self {
                Self::$variant(message)
            }
        }
    )*};
}

from_features! {
    Export(Export),
    Playback(PlaybackMessage),
    Setting(SettingMessage),
    Event(EventMessage),
    File(FileMessage),
    Theorem(TheoremMessage),
    Compare(CompareMessage),
    Dynamics(DynamicsMessage),
    Planner(PlannerMessage),
    Follow(FollowMessage),
    Lesson(LessonMessage),
    Lecture(LectureMessage),
    Drive(DriveMessage),
    Class(ClassMessage),
    Presenter(PresenterMessage),
    Share(ShareMessage),
    Notice(NoticeMessage),
    Editor(EditorMessage),
}
