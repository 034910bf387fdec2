//! The page's state, and the frame that draws it.

use std::cell::RefCell;

use super::charts::Charts;
use super::engine::Program;
use super::jobs::{Jobs, Task};
use super::lab::{Experiment, Lab};
use super::panel::{self, Section};
use super::stage::Stage;
use super::{aside, compare, controls, dom, files, follow, notice, race, theorems, transport};
use crate::sim::Snapshot;
use crate::view::color::{DARK, LIGHT, Theme};
use crate::view::curves::Exhibit;
use crate::view::pace::Pace;
use crate::view::run::RunView;
use crate::view::scene::Scene;
use crate::view::showcase::Showcase;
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
    pub lab: Lab,
    pub pace: Pace,
    pub stage: Stage,
    pub charts: Charts,
    pub is_stepping: bool,
    is_playing: bool,
    /// A paused run shows the measures of its very round.
    needs_measures: bool,
    needs_printing: bool,
    needs_refreshing: bool,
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
            lab: Lab::default(),
            pace: Pace::automatic(1),
            stage: Stage::new(),
            charts: Charts::new(),
            is_stepping: false,
            is_playing: false,
            needs_measures: false,
            needs_printing: false,
            needs_refreshing: false,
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
        compare::suggest_sweep(&scene);
        self.present(self.preset.as_deref().map(Showcase::of), scene.settings.horizon);
        self.stage.look_at_whole();
        self.run = None;
        self.restart(scene, snapshot, false);
        self.set_playing(is_playing);
    }

    /// A preset opens the section that it is about, and closes any other but Follow.
    fn present(&mut self, preset: Option<Showcase>, horizon: u64) {
        let showcase = preset.unwrap_or_default();
        self.pace = if showcase.stays_slow { Pace::slow() } else { Pace::automatic(horizon) };
        dom::set_text("hint", showcase.hint);
        dom::set_checked("papers", showcase.shows_papers);
        if let Some(theorem) = showcase.theorem {
            theorems::select(theorem);
            panel::show(Some(Section::Theorems));
        } else if let Some(rival) = showcase.rival {
            dom::set_checked("tab-race", true);
            panel::show(Some(Section::Compare));
            self.jobs.do_next(Task::Race(vec![rival]));
        } else if let Some(player) = follow::player() {
            self.jobs.do_next(Task::Follow(Some(player)));
        } else if preset.is_some() {
            panel::show(None);
        }
    }

    pub fn restart(&mut self, scene: Scene, snapshot: Snapshot, is_same_scenario: bool) {
        notice::hide_error();
        if !is_same_scenario {
            self.lab.discard_results();
        }
        // Most settings change how the players learn, and not the game's solution.
        let is_same_game = |old: &RunView| {
            old.scene.settings.players == scene.settings.players
                && old.scene.facilities == scene.facilities
        };
        let old = self.run.take().filter(is_same_game);
        if old.is_none() {
            self.lab.cancel_solving();
            self.jobs.do_next(Task::Solve);
        }
        let run = self.run.insert(RunView::new(scene, snapshot));
        old.and_then(|old| old.solution).into_iter().for_each(|solution| run.solved(solution));
        self.show_scene();
    }

    /// The run pauses, which leaves every core to the experiment.
    pub fn begin_experiment(
        &mut self,
        experiment: Experiment,
        program: &Program,
        scenario: &str,
    ) -> Result<(), String> {
        notice::hide_error();
        self.set_playing(false);
        self.refresh();
        self.run
            .as_ref()
            .map_or(Ok(()), |run| self.lab.begin(experiment, &run.scene, program, scenario))
    }

    pub fn sync_controls(&self) {
        if let Some(run) = &self.run {
            controls::sync(&run.scene, self.preset.as_deref());
            race::show_scene(&run.scene, self.theme);
        }
    }

    /// Something other than a new round has changed what the panel and the charts show.
    pub fn refresh(&mut self) {
        self.needs_refreshing = true;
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
        match self.lab.is_due(seconds) {
            true if self.lab.is_sweeping => {
                compare::show_results(&self.lab, &run.scene, theme);
                self.charts.is_sweep_stale = true;
            }
            is_due => self.needs_refreshing |= is_due,
        }
        if std::mem::take(&mut self.needs_refreshing) {
            theorems::show_scene(run);
            compare::show_results(&self.lab, &run.scene, theme);
            self.charts.show_scene(run, compare::ensembles_in_view(&self.lab));
            self.needs_printing = true;
        }
        // Sizes are read before the text of each frame changes, which would force a second layout.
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
        let exhibit = Exhibit {
            run,
            ensembles: compare::ensembles_in_view(&self.lab),
            theorem_in_view: theorems::in_view(),
            shows_papers: theorems::shows_papers(),
        };
        self.charts.draw(exhibit, self.lab.sweep.as_ref(), is_printing, theme);
        if is_printing {
            let seeds =
                exhibit.ensembles.first().map(|it| story::seeds_sentence(&run.scene, it.runs));
            dom::set_text("story", &seeds.unwrap_or_else(|| story::sentence(run)));
            aside::show_routes(run);
            theorems::print(run);
            follow::print(run);
        }
    }

    /// Sets up all that stays the same throughout a run.
    fn show_scene(&mut self) {
        let Some(run) = &self.run else { return };
        aside::show_scene(&run.scene, self.theme);
        transport::sync(run, &self.pace);
        self.stage.forget_layout();
        follow::show_scene(&run.scene);
        race::show_scene(&run.scene, self.theme);
        self.refresh();
    }
}
