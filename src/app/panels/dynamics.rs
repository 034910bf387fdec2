//! The Dynamics panel: the policies over time, the landscape of all policies, and the bifurcation
//! diagram.

use serde::{Deserialize, Serialize};

use crate::app::page::focus::Panel;
use crate::app::page::notice::Notice;
use crate::app::page::{Feature, Job, Outcome, Page, RunChange, Turn};
use crate::app::pool::{self, HasPool, Pool};
use crate::app::run;
use crate::lesson::Tool;
use crate::solve::{Landscape, PolicyPoint};
use crate::view::dynamics::{self, Bifurcation};
use crate::view::scene::Scene;
use crate::worker::open::StartAt;
use crate::worker::run::Write;
use crate::worker::trials::{GetOrbit, PrepareTrials};
use crate::worker::{Document, wire};

const MOST_EARLIER_PATHS: usize = 30;
/// The learning rates of a bifurcation diagram that has not been drawn yet, as in its form.
const USUAL_ETAS: [f64; 2] = [0.0, 40.0];

/// The panel's choices and results.
#[derive(Default, Serialize, Deserialize)]
pub struct Dynamics {
    pub tab: DynamicsTab,
    /// Whether the chances over time are the first player's, and not everyone's.
    pub shows_one_player: bool,
    #[serde(skip)]
    pub bifurcation: Option<Bifurcation>,
    #[serde(skip)]
    pub pool: Pool,
    /// The paths of the runs that earlier clicks started, with the landscape that they lie on.
    #[serde(skip)]
    earlier: (Vec<Vec<PolicyPoint>>, Option<Landscape>),
}

/// The panel's three pictures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum DynamicsTab {
    #[default]
    Shares,
    Landscape,
    Bifurcation,
}

/// The panel's controls.
#[derive(Clone, Copy, Debug)]
pub enum DynamicsMessage {
    ShowTab(DynamicsTab),
    ShowOnePlayer(bool),
    /// Plays the game again, from this point of the landscape.
    StartAt(PolicyPoint),
    /// Draws the diagram between the least and the greatest η, as they were typed.
    RunBifurcation {
        etas: [f64; 2],
    },
    /// Ends the work on the diagram. Its points so far stay.
    Cancel,
}

impl Dynamics {
    /// The tab on show, while the panel is open.
    pub fn shown_tab(&self, page: &Page) -> Option<DynamicsTab> {
        (page.panel == Some(Self::PANEL)).then_some(self.tab)
    }

    /// The paths of earlier starts in the present game.
    pub fn earlier_paths(&self, page: &Page) -> &[Vec<PolicyPoint>] {
        let (paths, landscape) = &self.earlier;
        if page.scene().is_some_and(|scene| scene.landscape == *landscape) { paths } else { &[] }
    }

    pub(super) fn update(&mut self, message: DynamicsMessage, page: &mut Page) {
        match message {
            DynamicsMessage::ShowTab(tab) => self.tab = tab,
            DynamicsMessage::ShowOnePlayer(is_one) => self.shows_one_player = is_one,
            DynamicsMessage::StartAt(place) => {
                page.start_job(Turn::AtOnce, async move |job| start_at(job, place).await)
            }
            DynamicsMessage::RunBifurcation { etas } => match Bifurcation::new(etas) {
                Ok(diagram) => {
                    page.start_job(Turn::AtOnce, async |job| fill_in(job, diagram).await)
                }
                Err(sentence) => page.show(Notice::error(sentence)),
            },
            DynamicsMessage::Cancel => self.pool.stop(page),
        }
    }

    /// Adds the open run's path to the earlier ones.
    fn keep_path(&mut self, page: &Page) {
        let Some(run) = &page.run else { return };
        let mut paths = self.earlier_paths(page).to_vec();
        paths.push(dynamics::path(run));
        paths.drain(..paths.len().saturating_sub(MOST_EARLIER_PATHS));
        self.earlier = (paths, run.scene.landscape.clone());
    }
}

impl Feature for Dynamics {
    fn on_run_change(&mut self, change: RunChange, page: &mut Page) {
        if change == RunChange::Edited {
            self.pool.stop(page);
            self.bifurcation = None;
        } else if matches!(change, RunChange::PresetChosen(hints) if hints.shows_landscape) {
            (self.tab, page.panel) = (DynamicsTab::Landscape, Some(Self::PANEL));
        }
    }

    fn picture_over_map(&self, page: &Page) -> Option<&'static str> {
        let run = page.run.as_ref()?;
        let has_picture = match self.shown_tab(page)? {
            DynamicsTab::Shares => run.history.points().last()?.policies.is_some(),
            DynamicsTab::Landscape => run.scene.landscape.is_some(),
            DynamicsTab::Bifurcation => self.bifurcation.is_some(),
        };
        has_picture.then_some("dynamics")
    }

    fn tool_on_screen(&self, page: &Page, _: &Scene) -> Option<Result<Tool, String>> {
        let etas = self.bifurcation.as_ref().map_or(USUAL_ETAS, |diagram| diagram.etas);
        Some(Ok(match self.shown_tab(page)? {
            DynamicsTab::Shares => Tool::Shares,
            DynamicsTab::Landscape => Tool::Landscape,
            DynamicsTab::Bifurcation => Tool::Bifurcation { etas },
        }))
    }

    fn show_tool(&mut self, tool: Option<&Tool>) -> Option<Panel> {
        self.tab = match tool? {
            Tool::Shares => DynamicsTab::Shares,
            Tool::Landscape => DynamicsTab::Landscape,
            Tool::Bifurcation { .. } => DynamicsTab::Bifurcation,
            _other_panels => return None,
        };
        Some(Self::PANEL)
    }

    fn run_tool(&mut self, tool: &Tool, page: &mut Page) {
        if let Tool::Bifurcation { etas } = *tool {
            self.update(DynamicsMessage::RunBifurcation { etas }, page);
        }
    }

    fn results(&self) -> Vec<u8> {
        wire::encode(&self.bifurcation)
    }

    fn restore_results(&mut self, results: &[u8]) {
        self.bifurcation = wire::decode(results);
    }
}

impl HasPool for Dynamics {
    fn pool(&mut self) -> &mut Pool {
        &mut self.pool
    }
}

async fn start_at(job: &mut Job, place: PolicyPoint) -> Outcome {
    run::leave_drive(job).await?;
    let update = job.ask(StartAt(place)).await?;
    let (dynamics, page) = job.split::<Dynamics>();
    dynamics.keep_path(page);
    run::begin_same_game(job, update);
    job.set_playing(true);
    Ok(())
}

async fn fill_in(job: &mut Job, diagram: Bifurcation) -> Outcome {
    let prepare = PrepareTrials(job.ask(Write(Document::Scenario)).await?);
    let trials = job.get::<Dynamics>().bifurcation.insert(diagram).trials();
    pool::run(
        job,
        prepare,
        trials.into_iter().map(GetOrbit),
        |own: &mut Dynamics, _, trial, orbit| {
            if let Some(diagram) = &mut own.bifurcation {
                diagram.record(trial, orbit?);
            }
            Ok(())
        },
    )
    .await
}
