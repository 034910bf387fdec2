//! The Planner panel: which road to close, the price of anarchy over demand, the optimum's flows, and a puzzle.

use super::jobs::typed;
use super::pool::WorkerPool;
use super::{Effect, Failure, Panel, State, WorkerId, events, open, playback};
use crate::game::FacilityId;
use crate::scenario::LiveEvent;
use crate::solve::{Closure, DemandPoint};
use crate::view::planner::PlanOverlay;
use crate::view::scene::Scene;
use crate::worker::{Document, OptimumFlows, PlanResult, PlanTask, Reply, Request, Source};

/// The best closures that are listed, and marked on the map.
pub const MOST_LISTED: usize = 5;
pub const PUZZLE_TRIES: usize = 3;
/// The closures are shared out in so many tasks. Each solves the open network again.
const MOST_PARTS: usize = 24;
/// The factors on the trips are the multiples of a tenth, up to 3.
const DEMAND_STEPS: u32 = 30;

/// A phase is played for at least so many rounds, or to the horizon, before a road is closed in it.
const SETTLING_ROUNDS: u64 = 1500;

/// The panel's choices and results.
#[derive(Default)]
pub struct Planner {
    pub tab: PlannerTab,
    pub closures: Option<Found<ClosureRanking>>,
    /// The road whose closure is tried at each level of demand.
    pub road: Option<usize>,
    pub curve: Option<Found<Vec<DemandPoint>>>,
    pub optimum: Option<Found<OptimumFlows>>,
    pub puzzle: Option<Puzzle>,
    running: Option<Running>,
    /// The run's [`Revisions::game`](super::Revisions::game) that all this is about.
    game: u32,
}

/// The panel's tabs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PlannerTab {
    #[default]
    Closures,
    Demand,
    Optimum,
    Puzzle,
}

/// A result, with the game that it is about. An event makes another game.
pub struct Found<T> {
    pub game_key: u64,
    pub vehicles: f64,
    pub result: T,
}

/// The closures that have been tried, best first.
#[derive(Default)]
pub struct ClosureRanking {
    /// The total time with every road open.
    pub total_cost: f64,
    pub closures: Vec<Closure>,
    pub is_whole: bool,
}

/// A town with one road that it would be better without.
pub struct Puzzle {
    /// By road.
    pub closures: Vec<Closure>,
    pub guesses: Vec<usize>,
}

/// Work that is going on, with the game that it is about.
struct Running {
    game_key: u64,
    vehicles: f64,
    pool: WorkerPool<PlanTask>,
}

/// The panel's controls.
#[derive(Clone, Copy, Debug)]
pub enum PlannerMessage {
    ShowTab(PlannerTab),
    /// Starts the work of the tab on show.
    Run,
    Cancel,
    /// Closes a road for the learners.
    Close(usize),
    ChooseRoad(Option<usize>),
    /// With its seed.
    NewPuzzle(u32),
}

impl Planner {
    /// While work is going on: the share that is done.
    pub fn progress(&self) -> Option<f64> {
        let (ended, all) = self.running.as_ref()?.pool.progress();
        Some(ended as f64 / all as f64)
    }

    pub(super) fn uses(&self, worker: WorkerId) -> bool {
        self.running.as_ref().is_some_and(|running| running.pool.uses(worker))
    }
}

impl ClosureRanking {
    /// The best few of those that help.
    pub fn best(&self) -> impl Iterator<Item = &Closure> {
        self.closures.iter().take_while(|closure| closure.helps()).take(MOST_LISTED)
    }
}

impl Puzzle {
    pub fn answer(&self) -> usize {
        self.closures.iter().position(Closure::helps).unwrap_or(0)
    }

    pub fn is_solved(&self) -> bool {
        self.guesses.contains(&self.answer())
    }

    pub fn is_over(&self) -> bool {
        self.is_solved() || self.guesses.len() >= PUZZLE_TRIES
    }
}

impl State {
    /// The tab on show, while the Planner panel is open.
    pub fn planner_tab(&self) -> Option<PlannerTab> {
        (self.panel == Some(Panel::PLANNER)).then_some(self.planner.tab)
    }

    /// Whether a result is about the roads as they now are.
    pub fn is_current<T>(&self, found: &Found<T>) -> bool {
        self.scene().is_some_and(|scene| scene.phase().game_key == found.game_key)
    }

    /// Whether a click on a road is a guess in the puzzle.
    pub fn is_guessing(&self) -> bool {
        self.planner_tab() == Some(PlannerTab::Puzzle)
            && self.planner.puzzle.as_ref().is_some_and(|it| !it.is_over())
    }
}

pub(super) fn update(state: &mut State, message: PlannerMessage) {
    match message {
        PlannerMessage::ShowTab(tab) => state.planner.tab = tab,
        PlannerMessage::Run => state.submit(start),
        PlannerMessage::Cancel => stop(state),
        PlannerMessage::Close(road) => close(state, road),
        PlannerMessage::ChooseRoad(road) => {
            stop(state);
            (state.planner.road, state.planner.curve) = (road, None);
        }
        PlannerMessage::NewPuzzle(seed) => state.submit(move |state| open_puzzle(state, seed)),
    }
}

/// A right guess closes the road, and so does the last wrong one, so that the learners show the answer.
pub(super) fn guess(state: &mut State, road: usize) {
    let Some(puzzle) = state.planner.puzzle.as_mut().filter(|it| !it.guesses.contains(&road))
    else {
        return;
    };
    puzzle.guesses.push(road);
    if let Some(answer) = puzzle.is_over().then(|| puzzle.answer()) {
        close(state, answer);
    }
}

/// Drops what is about another run, and has the map show what the tab is about.
pub(super) fn keep_up(state: &mut State) {
    if state.planner.game != state.revisions.game {
        stop(state);
        state.planner =
            Planner { tab: state.planner.tab, game: state.revisions.game, ..Planner::default() };
    }
    let planner = &state.planner;
    let overlay = match (state.planner_tab(), &planner.closures, &planner.optimum) {
        (Some(PlannerTab::Closures), Some(found), _) if state.is_current(found) => {
            PlanOverlay::Ranked(
                found.result.best().map(|closure| closure.facility.index()).collect(),
            )
        }
        (Some(PlannerTab::Optimum), _, Some(found)) if state.is_current(found) => {
            PlanOverlay::Optimum(found.result.differences.clone())
        }
        _ => PlanOverlay::None,
    };
    if let Some(run) = state.run.as_mut().filter(|run| run.plan != overlay) {
        run.plan = overlay;
        state.redraw();
    }
}

/// Records a worker's result, and gives it the next task.
pub(super) fn take_reply(state: &mut State, worker: WorkerId, reply: Result<Reply, Failure>) {
    let result = match typed(reply) {
        Ok(result) => result,
        Err(failure) => {
            stop(state);
            return state.show_error(failure.sentence());
        }
    };
    let Planner { running: Some(running), closures, curve, optimum, road, .. } = &mut state.planner
    else {
        return;
    };
    running.pool.end_task(worker);
    let has_curve = curve.is_some();
    let is_last = running.pool.is_done();
    match (result, closures, curve) {
        (PlanResult::Closures(total_cost, tried), Some(Found { result: ranking, .. }), _) => {
            ranking.closures.extend(tried);
            ranking.closures.sort_by(Closure::order);
            (ranking.total_cost, ranking.is_whole) = (total_cost, is_last);
            if is_last && !has_curve {
                *road = ranking.best().next().map(|best| best.facility.index()).or(*road);
            }
        }
        (PlanResult::Demand(point), _, Some(Found { result: points, .. })) => {
            points.push(point);
            points.sort_by(|a, b| a.demand.total_cmp(&b.demand));
        }
        (PlanResult::Optimum(flows), ..) => *optimum = Some(running.found(flows)),
        _ => {}
    }
    match running.pool.next_task(worker).cloned() {
        Some(task) => state.emit(Effect::Ask(worker, Request::Plan(task))),
        None if is_last => stop(state),
        None => {}
    }
    state.redraw();
}

impl Running {
    fn found<T>(&self, result: T) -> Found<T> {
        Found { game_key: self.game_key, vehicles: self.vehicles, result }
    }
}

/// Steps of a job.
fn start(state: &mut State) {
    let Some(scene) = state.scene() else { return };
    let (tab, road) = (state.planner.tab, state.planner.road.map(|road| FacilityId(road as u32)));
    let parts = scene.facilities.len().div_ceil(20).min(MOST_PARTS);
    let demand = |step| PlanTask::Demand { demand: f64::from(step) / 10.0, road };
    let tasks: Vec<PlanTask> = match tab {
        PlannerTab::Closures => (0..parts).map(|part| PlanTask::Closures { part, parts }).collect(),
        PlannerTab::Demand => (1..=DEMAND_STEPS).map(demand).collect(),
        PlannerTab::Optimum | PlannerTab::Puzzle => vec![PlanTask::Optimum],
    };
    let game_key = scene.phase().game_key;
    let vehicles = scene.settings.players as f64 * scene.vehicles_per_player;
    state.ask(Request::Write(Document::Phase(scene.phase)), move |state, scenario: String| {
        stop(state);
        let prepare = || Request::Plan(PlanTask::Prepare(scenario.clone()));
        let running =
            Running { game_key, vehicles, pool: WorkerPool::start(state, tasks, &prepare) };
        match tab {
            PlannerTab::Closures => {
                state.planner.closures = Some(running.found(ClosureRanking::default()))
            }
            PlannerTab::Demand => state.planner.curve = Some(running.found(Vec::new())),
            PlannerTab::Optimum | PlannerTab::Puzzle => {}
        }
        state.planner.running = Some(running);
    });
}

/// The results so far stay.
fn stop(state: &mut State) {
    if let Some(running) = state.planner.running.take() {
        running.pool.stop(state);
    }
}

/// The learners' verdict needs a settled run from before the closure to compare with.
fn close(state: &mut State, road: usize) {
    let is_open = |scene: &&Scene| scene.facilities.get(road).is_some_and(|road| !road.is_closed);
    let Some(scene) = state.scene().filter(is_open).filter(|_| state.allows_events()) else {
        return;
    };
    let settled = scene.phase().start + scene.settings.horizon.min(SETTLING_ROUNDS);
    if state.round() < settled {
        state.submit(move |state| playback::seek(state, settled));
    }
    state.submit_after_seek(move |state| {
        events::add(state, LiveEvent::Toggle(FacilityId(road as u32)));
        state.then(|state| state.set_playing(true));
    });
}

/// Steps of a job.
fn open_puzzle(state: &mut State, seed: u32) {
    state.ask_once(Request::Plan(PlanTask::Puzzle(seed)), |state, result| match result {
        Ok(PlanResult::Puzzle(text, closures)) => {
            open::run(state, Source::Scenario { text, origin: None });
            state.then(|state| {
                keep_up(state);
                state.planner.puzzle = Some(Puzzle { closures, guesses: Vec::new() });
                state.set_playing(true);
            });
        }
        Ok(_) => {}
        Err(failure) => state.fail(failure),
    });
}
