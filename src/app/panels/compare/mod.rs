//! The Compare panel: a race against rivals, many seeds, sweeps and rankings.

mod experiment;
mod race;
mod values;

use serde::{Deserialize, Serialize};

pub use self::race::RivalEdit;
use crate::app::page::focus::Panel;
use crate::app::page::{Failure, Feature, Job, Outcome, Page, RunChange, Turn};
use crate::app::pool::{HasPool, Pool};
use crate::lesson::{Tool, USUAL_SEEDS};
use crate::scenario::Over;
use crate::sim::{self, RankBy, Ranking, Sweep};
use crate::view::compare;
use crate::view::history::Ensemble;
use crate::view::scene::Scene;
use crate::worker::wire;

/// The panel's forms, and its experiments.
#[derive(Serialize, Deserialize)]
pub struct Compare {
    pub tab: CompareTab,
    pub sweep_over: Over,
    /// The sweep's values as they were typed.
    pub sweep_values: String,
    pub rank_by: RankBy,
    #[serde(skip)]
    pub results: Results,
    #[serde(skip)]
    pub pool: Pool,
}

/// What the experiments have found so far.
#[derive(Default, Serialize, Deserialize)]
pub struct Results {
    /// The runs over many seeds: of the run's own learner, then of each rival.
    pub ensembles: Vec<Ensemble>,
    pub sweep: Option<Sweep>,
    pub ranking: Option<Ranking>,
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
            rank_by: RankBy::default(),
            results: Results::default(),
            pool: Pool::default(),
        }
    }
}

impl Compare {
    /// Whether the panel is open at this tab.
    pub fn shows(&self, tab: CompareTab, page: &Page) -> bool {
        page.panel == Some(Self::PANEL) && self.tab == tab
    }

    /// While their tab is open, the runs over many seeds take the live run's place on the charts.
    pub fn charted_ensembles(&self, page: &Page) -> &[Ensemble] {
        if self.shows(CompareTab::Seeds, page) { &self.results.ensembles } else { &[] }
    }

    pub(super) fn update(&mut self, message: CompareMessage, page: &mut Page) {
        match message {
            CompareMessage::ShowTab(tab) => self.tab = tab,
            CompareMessage::EditRivals(edit) => start(Ok(edit), race::edit, page),
            CompareMessage::SweepOver(over) => self.suggest_sweep(over, page),
            CompareMessage::TypeSweepValues(text) => self.sweep_values = text,
            CompareMessage::RunSeeds { seeds } => start(seed_count(seeds), experiment::seeds, page),
            CompareMessage::RunSweep { seeds } => {
                start(self.typed_sweep(seeds), experiment::sweep, page)
            }
            CompareMessage::RunRanking { seeds } => {
                start(seed_count(seeds), experiment::ranking, page)
            }
            CompareMessage::RankBy(by) => self.rank_by = by,
            CompareMessage::Cancel => self.pool.stop(page),
        }
    }

    /// Fills in the sweep's form with values that suit the open run.
    fn suggest_sweep(&mut self, over: Over, page: &Page) {
        let usual = page.scene().map(|scene| compare::usual_values(over, scene));
        (self.sweep_over, self.sweep_values) = (over, values::write(&usual.unwrap_or_default()));
    }

    /// The sweep that the form describes. An error is the sentence for the user.
    fn typed_sweep(&self, seeds: f64) -> Result<Sweep, String> {
        let values = values::parse(&self.sweep_values)?;
        Sweep::new(self.sweep_over, values, seed_count(seeds)?).map_err(|error| error.to_string())
    }
}

impl Feature for Compare {
    fn on_run_change(&mut self, change: RunChange, page: &mut Page) {
        match change {
            RunChange::Edited => {
                self.pool.stop(page);
                self.results = Results::default();
            }
            RunChange::Opened => {
                let has_subsets = page.scene().is_some_and(|scene| scene.subset_size.is_some());
                self.suggest_sweep(
                    if has_subsets { Over::Facilities } else { Over::Horizon },
                    page,
                );
            }
            RunChange::PresetChosen(hints) => {
                page.panel.take_if(|panel| *panel == Self::PANEL);
                if hints.rival.is_some() {
                    (self.tab, page.panel) = (CompareTab::Race, Some(Self::PANEL));
                }
            }
            RunChange::Restarted | RunChange::OtherGame | RunChange::IsPreset(_) => {}
        }
    }

    fn picture_over_map(&self, page: &Page) -> Option<&'static str> {
        let has_ranking = self.shows(CompareTab::Ranking, page) && self.results.ranking.is_some();
        has_ranking.then_some("ranking")
    }

    /// An experiment is taken as it was last run, or else with the usual number of seeds.
    fn tool_on_screen(&self, page: &Page, _: &Scene) -> Option<Result<Tool, String>> {
        let Results { ensembles, sweep, ranking } = &self.results;
        (page.panel == Some(Self::PANEL)).then(|| {
            Ok(match self.tab {
                CompareTab::Race => Tool::Race,
                CompareTab::Seeds => {
                    let runs = ensembles.first().map(|ensemble| ensemble.runs as u32);
                    Tool::Seeds { seeds: runs.filter(|&runs| runs > 0).unwrap_or(USUAL_SEEDS) }
                }
                CompareTab::Sweep => {
                    let sweep =
                        sweep.clone().map_or_else(|| self.typed_sweep(USUAL_SEEDS.into()), Ok)?;
                    Tool::Sweep { over: sweep.over, seeds: sweep.seeds(), values: sweep.values }
                }
                CompareTab::Ranking => {
                    Tool::Ranking { seeds: ranking.as_ref().map_or(USUAL_SEEDS, Ranking::seeds) }
                }
            })
        })
    }

    fn show_tool(&mut self, tool: Option<&Tool>) -> Option<Panel> {
        self.tab = match tool? {
            Tool::Race => CompareTab::Race,
            Tool::Seeds { .. } => CompareTab::Seeds,
            Tool::Sweep { over, values, .. } => {
                (self.sweep_over, self.sweep_values) = (*over, values::write(values));
                CompareTab::Sweep
            }
            Tool::Ranking { .. } => CompareTab::Ranking,
            _other_panels => return None,
        };
        Some(Self::PANEL)
    }

    fn run_tool(&mut self, tool: &Tool, page: &mut Page) {
        let message = match *tool {
            Tool::Seeds { seeds } => CompareMessage::RunSeeds { seeds: seeds.into() },
            Tool::Sweep { seeds, .. } => CompareMessage::RunSweep { seeds: seeds.into() },
            Tool::Ranking { seeds } => CompareMessage::RunRanking { seeds: seeds.into() },
            ref _no_experiment => return,
        };
        self.update(message, page);
    }

    fn results(&self) -> Vec<u8> {
        wire::encode(&self.results)
    }

    fn restore_results(&mut self, results: &[u8]) {
        self.results = wire::decode(results);
    }
}

impl HasPool for Compare {
    fn pool(&mut self) -> &mut Pool {
        &mut self.pool
    }
}

/// Starts a job with what a form holds, or shows what is wrong with that.
fn start<T: 'static>(
    typed: Result<T, String>,
    work: impl AsyncFnOnce(&mut Job, T) -> Outcome + 'static,
    page: &mut Page,
) {
    match typed {
        Ok(input) => page.start_job(Turn::AtOnce, async |job| work(job, input).await),
        Err(sentence) => page.report(&Failure::Other(sentence)),
    }
}

fn seed_count(typed: f64) -> Result<u32, String> {
    let seeds = if typed.fract() == 0.0 { typed as u32 } else { 0 };
    sim::check_seeds(seeds).map(|()| seeds).map_err(|error| error.to_string())
}
