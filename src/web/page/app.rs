//! The page's state, and the frame that draws it.

use std::cell::RefCell;

use super::charts::Charts;
use super::jobs::Jobs;
use super::stage::Stage;
use super::{aside, controls, dom, files, notice, transport};
use crate::sim::Snapshot;
use crate::view::color::{DARK, LIGHT, Theme};
use crate::view::pace::Pace;
use crate::view::run::RunView;
use crate::view::scene::Scene;
use crate::view::story;
use crate::web::protocol::{Source, Start, UserFile};

/// After a longer gap, such as a hidden tab, the run goes on from where it was.
const LONGEST_FRAME: f64 = 0.25;
/// A long step is drawn this seldom, in seconds, which leaves the processor to the engine.
const STEP_FRAME: f64 = 0.2;

thread_local! {
    static APP: RefCell<App> = RefCell::new(App::new());
}

/// No listener fires during `action`, and none of it awaits, so the borrow is never nested.
pub fn with<T>(action: impl FnOnce(&mut App) -> T) -> T {
    APP.with_borrow_mut(action)
}

pub struct App {
    pub run: Option<RunView>,
    pub preset: Option<String>,
    /// The open network's files, to import again with other options.
    pub imported: Vec<UserFile>,
    pub jobs: Jobs,
    pub pace: Pace,
    pub stage: Stage,
    pub charts: Charts,
    pub is_stepping: bool,
    is_playing: bool,
    /// A paused run shows the measures of its very round.
    needs_measures: bool,
    needs_printing: bool,
    theme: &'static Theme,
    dark_setting: Option<web_sys::MediaQueryList>,
    last_frame: f64,
    /// Most of a frame, so that the engine is not idle while a slow one is drawn.
    tick_millis: f64,
}

impl App {
    fn new() -> Self {
        Self {
            run: None,
            preset: None,
            imported: Vec::new(),
            jobs: Jobs::default(),
            pace: Pace::automatic(1),
            stage: Stage::new(),
            charts: Charts::new(),
            is_stepping: false,
            is_playing: false,
            needs_measures: false,
            needs_printing: false,
            theme: &LIGHT,
            dark_setting: dom::window().match_media("(prefers-color-scheme: dark)").ok().flatten(),
            last_frame: 0.0,
            tick_millis: 0.0,
        }
    }

    pub fn round(&self) -> u64 {
        self.run.as_ref().map_or(0, |run| run.snapshot.round)
    }

    pub fn is_moving(&self) -> bool {
        self.is_playing || self.is_stepping
    }

    /// It takes effect at once. A round that is in flight still arrives, and is shown.
    pub fn set_playing(&mut self, is_playing: bool) {
        self.needs_measures |= self.is_playing && !is_playing;
        self.is_playing = is_playing && self.run.is_some();
        self.set_stepping(false);
    }

    pub fn set_stepping(&mut self, is_stepping: bool) {
        self.is_stepping = is_stepping;
        transport::show_playing(self.is_moving());
    }

    /// Stops asking a worker that has failed.
    pub fn halt(&mut self) {
        self.set_playing(false);
        self.needs_measures = false;
    }

    /// The rounds to ask for now, the time that they may take, and whether to measure the last.
    pub fn due_tick(&mut self) -> Option<(u64, f64, bool)> {
        if std::mem::take(&mut self.needs_measures) && !self.is_playing {
            return Some((0, 0.0, true));
        }
        let rounds = if self.is_playing { self.pace.take_due_rounds() } else { 0 };
        (rounds > 0).then(|| (rounds, self.tick_millis, self.pace.is_readable()))
    }

    pub fn open(&mut self, source: Source, start: Start) {
        let Start { scene, snapshot, notes, presets } = start;
        (self.preset, self.imported) = (None, Vec::new());
        files::show_summary(&notes, &source, &scene);
        let is_playing = match source {
            Source::Preset(name) => {
                self.preset = name.or(presets.first().map(|(name, _)| name.clone()));
                true
            }
            Source::Text(_) => false,
            Source::Files { files, .. } => {
                self.imported = if notes.is_empty() { Vec::new() } else { files };
                self.is_playing
            }
        };
        controls::list_presets(&presets, self.preset.is_none().then_some(&scene.title));
        self.pace = Pace::automatic(scene.settings.horizon);
        self.stage.look_at_whole();
        self.restart(scene, snapshot);
        self.set_playing(is_playing);
    }

    pub fn restart(&mut self, scene: Scene, snapshot: Snapshot) {
        notice::hide_error();
        self.run = Some(RunView::new(scene, snapshot));
        self.show_scene();
    }

    pub fn absorb(&mut self, snapshot: Snapshot) {
        let Some(run) = &mut self.run else { return };
        let is_new_round = snapshot.round != run.snapshot.round;
        run.absorb(snapshot);
        if !self.is_playing {
            run.show_last_round();
            self.stage.show_round(self.is_stepping && is_new_round);
            self.needs_printing = true;
            transport::sync(run, &self.pace);
        }
        self.charts.is_stale = true;
    }

    pub fn frame(&mut self, millis: f64) {
        let seconds = ((millis - self.last_frame) / 1000.0).clamp(0.0, LONGEST_FRAME);
        if self.is_stepping && seconds < STEP_FRAME {
            return;
        }
        (self.last_frame, self.tick_millis) = (millis, (800.0 * seconds).clamp(10.0, 60.0));
        let theme =
            if self.dark_setting.as_ref().is_some_and(|it| it.matches()) { &DARK } else { &LIGHT };
        if theme != self.theme {
            self.theme = theme;
            self.show_scene();
        }
        let Some(run) = &mut self.run else { return };
        // Sizes are read before any text changes, which would force a second layout.
        self.stage.fit(run, theme);
        self.charts.fit();

        if self.is_playing {
            self.pace.let_pass(seconds);
            self.needs_printing |= run.animate(seconds, self.pace.is_readable());
            self.stage.animate(run, seconds, self.pace.shows_cars());
            transport::sync(run, &self.pace);
        }
        let is_printing = std::mem::take(&mut self.needs_printing);
        self.stage.draw(run, !self.is_playing || self.pace.is_readable(), theme);
        self.charts.draw(run, is_printing, theme);
        if is_printing {
            dom::set_text("story", &story::sentence(run));
            aside::show_routes(run);
        }
    }

    /// Sets up all that stays the same throughout a run.
    fn show_scene(&mut self) {
        let Some(run) = &self.run else { return };
        aside::show_scene(&run.scene, self.theme);
        transport::sync(run, &self.pace);
        self.stage.forget_layout();
        self.charts.show_scene(&run.scene);
        self.needs_printing = true;
    }
}
