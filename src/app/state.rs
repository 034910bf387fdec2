//! All that the page shows, and all that it is waiting for.

use super::address::Address;
use super::charts::ChartChoices;
use super::class::Class;
use super::compare::Compare;
use super::dynamics::Dynamics;
use super::editor::Editor;
use super::events::Events;
use super::files::ImportSummary;
use super::follow::Follow;
use super::jobs::Jobs;
use super::lecture::Lecture;
use super::lesson::{LessonProgress, Lessons};
use super::narrator::Narrator;
use super::notice::Notice;
use super::planner::Planner;
use super::playback::Playback;
use super::presenter::Presenter;
use super::settings::Slider;
use super::share::Share;
use super::solver::Solver;
use super::start_over::SetAside;
use super::storage::{Key, Stored};
use super::theorems::Theorems;
use super::{Dialog, Effect, Panel};
use crate::view::color::{DARK, LIGHT, Theme};
use crate::view::geometry::Rect;
use crate::view::run::RunView;
use crate::view::scene::Scene;

/// The whole page. Only [`update`](super::update) changes it.
#[derive(Default)]
pub struct State {
    pub mode: Mode,
    /// `None` until the first run has opened.
    pub run: Option<RunView>,
    /// The name of the preset that the run was opened from.
    pub preset: Option<String>,
    /// Present if the run was imported from a network's files.
    pub import: Option<ImportSummary>,
    /// The last import that was refused, if other choices may mend it.
    pub refused_import: Option<ImportSummary>,
    pub address: Address,

    pub panel: Option<Panel>,
    pub dialog: Option<Dialog>,
    pub notice: Option<Notice>,
    /// The share of the work that is done, while something is being opened.
    pub progress: Option<f64>,
    /// Present while the page is being presented.
    pub presenter: Option<Presenter>,
    /// A slider that is being dragged during a run, and the value that it has come to.
    pub dragged: Option<(Slider, f64)>,
    /// Whether letters and digits are switched off as keys.
    pub ignores_letter_keys: bool,
    /// Whether tooltips are put away, until the next thing is pointed at.
    pub hides_tooltips: bool,
    /// Whether files are being dragged over the page.
    pub is_drop_target: bool,
    /// The part of a zoomed map that is in view, in the map's own coordinates, for its picture.
    pub map_area: Option<Rect>,
    pub is_dark: bool,
    pub prefers_reduced_motion: bool,

    pub playback: Playback,
    pub events: Events,
    pub charts: ChartChoices,
    pub theorems: Theorems,
    pub compare: Compare,
    pub dynamics: Dynamics,
    pub planner: Planner,
    pub follow: Follow,
    pub lessons: Lessons,
    /// Present while the user is making one.
    pub lecture: Option<Lecture>,
    pub class: Class,
    pub share: Share,
    pub narrator: Narrator,
    /// `None` until the editor is first opened. It keeps its draft while it is closed.
    pub editor: Option<Editor>,

    pub revisions: Revisions,
    pub jobs: Jobs,
    pub(super) solver: Solver,
    /// Whether the run's settings or events differ from those that it was opened with.
    pub(super) is_changed: bool,
    pub(super) set_aside: Option<SetAside>,
    pub(super) stored: Stored,
    /// The beginning of every id that this loading of the page makes.
    pub(super) visit: String,
    /// The date of the last frame, in milliseconds since 1970.
    pub(super) date_millis: f64,
    /// The processor's, as of the last frame.
    pub(super) cores: usize,
    /// Whether the run has changed since its bookmark was stored.
    pub(super) needs_saving: bool,
    /// Those of the message that is being handled.
    pub(super) effects: Vec<Effect>,
}

/// What the user is doing.
#[derive(Default)]
pub enum Mode {
    #[default]
    Exploring,
    Lesson(Box<LessonProgress>),
    Driving,
    /// The open run is a class's, which is being driven or looked back on.
    Class,
    /// The editor covers the page. Closing it goes back to the mode that it holds.
    Editing(Box<Mode>),
}

/// Counts of changes. A view keeps the last one that it has seen, to tell what it must draw again.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Revisions {
    /// Another game was opened.
    pub game: u32,
    /// The run has a new scene, or the map must be laid out again for another reason.
    pub scene: u32,
    /// A snapshot has arrived.
    pub snapshot: u32,
    /// A step or a seek has come to another round.
    pub step: u32,
    /// The printed numbers of a playing run have changed.
    pub numbers: u32,
    /// Anything else has changed.
    pub page: u32,
}

impl Mode {
    /// This mode, or the one that the editor covers.
    pub fn beneath_editor(&self) -> &Self {
        if let Self::Editing(covered) = self { covered } else { self }
    }

    pub(super) fn beneath_editor_mut(&mut self) -> &mut Self {
        if let Self::Editing(covered) = self { covered } else { self }
    }
}

impl State {
    pub fn scene(&self) -> Option<&Scene> {
        self.run.as_ref().map(|run| &run.scene)
    }

    pub fn round(&self) -> u64 {
        self.run.as_ref().map_or(0, |run| run.snapshot.round)
    }

    pub fn theme(&self) -> &'static Theme {
        if self.is_dark { &DARK } else { &LIGHT }
    }

    pub fn lesson(&self) -> Option<&LessonProgress> {
        if let Mode::Lesson(lesson) = self.mode.beneath_editor() { Some(lesson) } else { None }
    }

    /// A first visit has only the few controls that the opening needs. An embedding page makes its own choice.
    pub fn shows_all_controls(&self) -> bool {
        self.stored.get(Key::AllControls).is_some() || self.address.is_embedded()
    }

    pub(super) fn show_all_controls(&mut self, are_shown: bool) {
        if are_shown != self.shows_all_controls() {
            self.store(Key::AllControls, are_shown.then(|| "yes".into()));
        }
    }

    pub fn is_driving(&self) -> bool {
        matches!(self.mode.beneath_editor(), Mode::Driving)
    }

    pub fn is_editing(&self) -> bool {
        matches!(self.mode, Mode::Editing(_))
    }

    pub(super) fn emit(&mut self, effect: Effect) {
        self.effects.push(effect);
    }

    /// Has the page rendered again. A user's message does this by itself.
    pub(super) fn redraw(&mut self) {
        self.revisions.page += 1;
    }
}
