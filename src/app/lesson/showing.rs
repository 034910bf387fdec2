//! Between the page's own choices of panel and charts, and what a step [`Show`]s.

use crate::app::compare::{self, CompareMessage, CompareTab};
use crate::app::dynamics::{self, DynamicsMessage, DynamicsTab};
use crate::app::follow::Follow;
use crate::app::planner::{self, PlannerMessage, PlannerTab};
use crate::app::presenter::Part;
use crate::app::{Panel, State, charts};
use crate::lesson::{Show, Tool, USUAL_SEEDS};
use crate::view::charts::{ChartSlot, Measure};

/// For a bifurcation diagram that has not been drawn yet. Its form starts with the same.
const USUAL_ETAS: [f64; 2] = [0.0, 40.0];

/// What is on screen. An error is the sentence for the user.
pub(in crate::app) fn on_screen(state: &State) -> Result<Show, String> {
    let Some(scene) = state.scene() else { return Ok(Show::default()) };
    let enlarged = state.presenter.and_then(|presenter| presenter.enlarged);
    let is_shown = |slot: &ChartSlot| enlarged.is_none_or(|part| part == Part::Chart(*slot));
    let slots = ChartSlot::ALL.into_iter().filter(is_shown);
    Ok(Show {
        charts: slots.map(|slot| state.charts.shown(slot, scene)).collect(),
        tool: tool_on_screen(state)?.filter(|_| enlarged.is_none()),
        is_text_only: false,
        shows_whole_run: state.charts.shows_whole_run,
        colours_by_difference: state.charts.colours_by_difference,
    })
}

/// Makes the page's choices those of a step.
pub(super) fn apply(state: &mut State, show: &Show) {
    state.follow = Follow::default();
    state.panel = show.tool.as_ref().map(|tool| choose_tab(state, tool));
    for &chart in [Measure::REGRET, Measure::SOCIAL].iter().chain(&show.charts) {
        state.charts.choose(chart);
    }
    state.charts.shows_whole_run = show.shows_whole_run;
    charts::colour_by_difference(state, show.colours_by_difference);
    if let Some(presenter) = &mut state.presenter {
        presenter.enlarged = None;
    }
}

/// Starts the work that fills a tool, if it has any.
pub(super) fn run_experiment(state: &mut State, tool: &Tool) {
    match *tool {
        Tool::Seeds { seeds } => {
            compare::update(state, CompareMessage::RunSeeds { seeds: seeds.into() });
        }
        Tool::Sweep { seeds, .. } => {
            compare::update(state, CompareMessage::RunSweep { seeds: seeds.into() });
        }
        Tool::Ranking { seeds } => {
            compare::update(state, CompareMessage::RunRanking { seeds: seeds.into() });
        }
        Tool::Bifurcation { etas } => {
            dynamics::update(state, DynamicsMessage::RunBifurcation { etas });
        }
        Tool::Demand { ref road } => {
            let mut facilities = state.scene().into_iter().flat_map(|scene| &scene.facilities);
            let road = facilities.position(|facility| Some(&facility.id) == road.as_ref());
            planner::update(state, PlannerMessage::ChooseRoad(road));
            planner::update(state, PlannerMessage::Run);
        }
        Tool::Closures | Tool::Optimum => planner::update(state, PlannerMessage::Run),
        Tool::Follow { .. }
        | Tool::Theorem(_)
        | Tool::Race
        | Tool::Shares
        | Tool::Landscape
        | Tool::Puzzle => {}
    }
}

/// Returns the tool's panel.
fn choose_tab(state: &mut State, tool: &Tool) -> Panel {
    let compare = |state: &mut State, tab| {
        state.compare.tab = tab;
        Panel::COMPARE
    };
    let dynamics = |state: &mut State, tab| {
        state.dynamics.tab = tab;
        Panel::DYNAMICS
    };
    let planner = |state: &mut State, tab| {
        state.planner.tab = tab;
        Panel::PLANNER
    };
    match tool {
        Tool::Follow { player } => {
            state.follow.typed_player = player.to_string();
            Panel::FOLLOW
        }
        Tool::Theorem(theorem) => {
            state.theorems.selected = *theorem;
            Panel::THEOREMS
        }
        Tool::Race => compare(state, CompareTab::Race),
        Tool::Seeds { .. } => compare(state, CompareTab::Seeds),
        Tool::Sweep { over, values, .. } => {
            state.compare.set_sweep(*over, values);
            compare(state, CompareTab::Sweep)
        }
        Tool::Ranking { .. } => compare(state, CompareTab::Ranking),
        Tool::Shares => dynamics(state, DynamicsTab::Shares),
        Tool::Landscape => dynamics(state, DynamicsTab::Landscape),
        Tool::Bifurcation { .. } => dynamics(state, DynamicsTab::Bifurcation),
        Tool::Closures => planner(state, PlannerTab::Closures),
        Tool::Demand { .. } => planner(state, PlannerTab::Demand),
        Tool::Optimum => planner(state, PlannerTab::Optimum),
        Tool::Puzzle => planner(state, PlannerTab::Puzzle),
    }
}

/// An experiment is taken as it was last run, or else with the usual number of seeds.
fn tool_on_screen(state: &State) -> Result<Option<Tool>, String> {
    let (Some(panel), Some(scene)) = (state.panel, state.scene()) else { return Ok(None) };
    let compare = &state.compare;
    Ok(Some(match panel {
        Panel::FOLLOW => Tool::Follow {
            player: state.follow.player().min(scene.settings.players - 1) as u32 + 1,
        },
        Panel::THEOREMS => Tool::Theorem(state.theorems.selected),
        Panel::COMPARE => match compare.tab {
            CompareTab::Race => Tool::Race,
            CompareTab::Seeds => {
                let runs = compare.ensembles.first().map(|ensemble| ensemble.runs as u32);
                Tool::Seeds { seeds: runs.filter(|&runs| runs > 0).unwrap_or(USUAL_SEEDS) }
            }
            CompareTab::Sweep => {
                let typed = || compare.typed_sweep(USUAL_SEEDS.into());
                let sweep = compare.sweep.clone().map_or_else(typed, Ok)?;
                Tool::Sweep { over: sweep.over, seeds: sweep.seeds(), values: sweep.values }
            }
            CompareTab::Ranking => Tool::Ranking {
                seeds: compare.ranking.as_ref().map_or(USUAL_SEEDS, |it| it.seeds()),
            },
        },
        Panel::DYNAMICS => match state.dynamics.tab {
            DynamicsTab::Shares => Tool::Shares,
            DynamicsTab::Landscape => Tool::Landscape,
            DynamicsTab::Bifurcation => Tool::Bifurcation {
                etas: compare.bifurcation.as_ref().map_or(USUAL_ETAS, |it| it.etas),
            },
        },
        Panel::PLANNER => match state.planner.tab {
            PlannerTab::Closures => Tool::Closures,
            PlannerTab::Demand => Tool::Demand {
                road: state.planner.road.map(|road| scene.facilities[road].id.clone()),
            },
            PlannerTab::Optimum => Tool::Optimum,
            PlannerTab::Puzzle => Tool::Puzzle,
        },
        _ => return Ok(None),
    }))
}
