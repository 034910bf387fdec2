//! The Compare panel: a race against rivals, many seeds, sweeps and rankings.

mod experiment;
mod race;
mod values;

use serde::{Deserialize, Serialize};

use self::experiment::Running;
pub(super) use self::experiment::{Experiment, discard_results, take_reply};
pub use self::race::RivalEdit;
use super::{Panel, State};
use crate::scenario::Over;
use crate::sim::{self, RankBy, Ranking, Sweep};
use crate::view::compare;
use crate::view::dynamics::Bifurcation;
use crate::view::history::Ensemble;
use crate::view::scene::Scene;

/// The panel's forms, and the results of its experiments.
pub struct Compare {
    pub tab: CompareTab,
    pub sweep_over: Over,
    /// The sweep's values as they were typed.
    pub sweep_values: String,
    /// The runs over many seeds: of the run's own learner, then of each rival.
    pub ensembles: Vec<Ensemble>,
    pub sweep: Option<Sweep>,
    pub ranking: Option<Ranking>,
    pub rank_by: RankBy,
    /// The Dynamics panel shows this one.
    pub bifurcation: Option<Bifurcation>,
    running: Option<Running>,
    /// Whether a trial has ended that is not shown yet.
    has_news: bool,
    seconds_since_shown: f64,
}

/// The panel's tabs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum CompareTab {
    Race,
    Seeds,
    Sweep,
    Ranking,
}

/// The panel's controls. `seeds` is the number as it was typed.
#[derive(Clone, Debug)]
pub enum CompareMessage {
    ShowTab(CompareTab),
    EditRivals(RivalEdit),
    SweepOver(Over),
    TypeSweepValues(String),
    RunSeeds {
        seeds: f64,
    },
    RunSweep {
        seeds: f64,
    },
    RunRanking {
        seeds: f64,
    },
    RankBy(RankBy),
    /// Ends the experiment. Its results so far stay.
    Cancel,
}

impl Default for Compare {
    fn default() -> Self {
        Self {
            tab: CompareTab::Race,
            sweep_over: Over::Horizon,
            sweep_values: String::new(),
            ensembles: Vec::new(),
            sweep: None,
            ranking: None,
            rank_by: RankBy::default(),
            bifurcation: None,
            running: None,
            has_news: false,
            seconds_since_shown: 0.0,
        }
    }
}

impl Compare {
    /// Fills in the sweep's form for a newly opened run.
    pub(super) fn suggest_sweep(&mut self, scene: &Scene) {
        self.sweep_over =
            if scene.subset_size.is_some() { Over::Facilities } else { Over::Horizon };
        self.suggest_values(scene);
    }

    fn suggest_values(&mut self, scene: &Scene) {
        self.set_sweep(self.sweep_over, &compare::usual_values(self.sweep_over, scene));
    }

    /// Fills in the sweep's form.
    pub(super) fn set_sweep(&mut self, over: Over, values: &[f64]) {
        (self.sweep_over, self.sweep_values) = (over, values::write(values));
    }

    /// An error is the sentence for the user.
    pub(super) fn typed_sweep(&self, seeds: f64) -> Result<Sweep, String> {
        let values = values::parse(&self.sweep_values)?;
        Sweep::new(self.sweep_over, values, seed_count(seeds)?).map_err(|error| error.to_string())
    }
}

impl State {
    /// Whether the Compare panel is open at this tab.
    pub fn shows_tab(&self, tab: CompareTab) -> bool {
        self.panel == Some(Panel::COMPARE) && self.compare.tab == tab
    }
}

pub(super) fn update(state: &mut State, message: CompareMessage) {
    match message {
        CompareMessage::ShowTab(tab) => state.compare.tab = tab,
        CompareMessage::EditRivals(edit) => state.submit(move |state| race::edit(state, edit)),
        CompareMessage::SweepOver(over) => {
            state.compare.sweep_over = over;
            if let Some(run) = &state.run {
                state.compare.suggest_values(&run.scene);
            }
        }
        CompareMessage::TypeSweepValues(text) => state.compare.sweep_values = text,
        CompareMessage::RunSeeds { seeds } => {
            submit(state, seed_count(seeds).map(Experiment::Seeds));
        }
        CompareMessage::RunSweep { seeds } => {
            submit(state, state.compare.typed_sweep(seeds).map(Experiment::Sweep));
        }
        CompareMessage::RunRanking { seeds } => {
            submit(state, seed_count(seeds).map(Experiment::Ranking));
        }
        CompareMessage::RankBy(by) => state.compare.rank_by = by,
        CompareMessage::Cancel => experiment::stop(state),
    }
}

pub(super) fn submit(state: &mut State, experiment: Result<Experiment, String>) {
    match experiment {
        Ok(experiment) => state.submit(move |state| experiment::start(state, experiment)),
        Err(sentence) => state.show_error(sentence),
    }
}

fn seed_count(typed: f64) -> Result<u32, String> {
    let seeds = if typed.fract() == 0.0 { typed as u32 } else { 0 };
    sim::check_seeds(seeds).map(|()| seeds).map_err(|error| error.to_string())
}
