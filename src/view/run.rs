//! What the page knows of the open run, with its loads eased so that nothing strobes at speed.

use super::history::History;
use super::scene::Scene;
use crate::sim::{Inspection, Snapshot};
use crate::solve::Solution;

/// Seconds in which a level covers about two thirds of the way to its new value.
const EASING: f64 = 0.22;
/// At speed, printed numbers stay this many seconds, so that they can be read.
const PRINT_INTERVAL: f64 = 0.35;

pub struct RunView {
    pub scene: Scene,
    pub snapshot: Snapshot,
    pub history: History,
    pub rival_histories: Vec<History>,
    /// `None` while it is being worked out.
    pub solution: Option<Solution>,
    /// The followed player, as of the last printing.
    pub inspection: Option<Inspection>,
    /// What widths and colours show.
    pub levels: Levels,
    /// What labels and tables say. Paused or slow, it is exactly the last round.
    pub printed: Levels,
    since_print: f64,
}

impl RunView {
    pub fn new(scene: Scene, snapshot: Snapshot) -> Self {
        let (levels, rival_histories) =
            (Levels::default(), vec![History::default(); scene.rivals.len()]);
        let mut run = Self {
            scene,
            snapshot: Snapshot::default(),
            history: History::default(),
            rival_histories,
            solution: None,
            inspection: None,
            printed: levels.clone(),
            levels,
            since_print: 0.0,
        };
        run.absorb(snapshot);
        run
    }

    /// The run's own, then each rival's.
    pub fn histories(&self) -> impl Iterator<Item = &History> {
        [&self.history].into_iter().chain(&self.rival_histories)
    }

    pub fn solved(&mut self, solution: Solution) {
        self.scene.guarantees.add_solution(self.scene.objective, &solution);
        self.solution = Some(solution);
    }

    pub fn absorb(&mut self, snapshot: Snapshot) {
        let was_empty = self.snapshot.round == 0;
        let histories = [&mut self.history].into_iter().chain(&mut self.rival_histories);
        histories.zip(&snapshot.curves).for_each(|(history, new)| history.absorb(new));
        self.snapshot = snapshot;
        if was_empty {
            self.show_last_round();
        }
    }

    pub fn show_last_round(&mut self) {
        self.levels = Levels::of_last_round(&self.snapshot);
        self.printed = self.levels.clone();
        self.inspection.clone_from(&self.snapshot.inspection);
    }

    /// Returns whether it is time to print the numbers again.
    pub fn animate(&mut self, seconds: f64, is_readable: bool) -> bool {
        self.levels.ease_towards(&self.snapshot, seconds);
        self.since_print += seconds;
        let is_due = is_readable || self.since_print >= PRINT_INTERVAL;
        if is_due {
            self.printed = if is_readable {
                Levels::of_last_round(&self.snapshot)
            } else {
                self.levels.clone()
            };
            self.inspection.clone_from(&self.snapshot.inspection);
            self.since_print = 0.0;
        }
        is_due
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Levels {
    /// Players on each facility.
    pub loads: Vec<f64>,
    pub payoffs: Vec<f64>,
    /// Players on each listed route.
    pub route_loads: Vec<f64>,
}

impl Levels {
    fn of_last_round(snapshot: &Snapshot) -> Self {
        Self {
            loads: snapshot.loads.clone(),
            payoffs: snapshot.payoffs.clone(),
            route_loads: snapshot.route_loads.clone(),
        }
    }

    /// Moves towards the means of the rounds in the snapshot.
    fn ease_towards(&mut self, snapshot: &Snapshot, seconds: f64) {
        let share = 1.0 - libm::exp(-seconds / EASING);
        let ease = |levels: &mut [f64], targets: &[f64]| {
            levels.iter_mut().zip(targets).for_each(|(level, to)| *level += share * (to - *level));
        };
        ease(&mut self.loads, &snapshot.mean_loads);
        ease(&mut self.payoffs, &snapshot.mean_payoffs);
        ease(&mut self.route_loads, &snapshot.route_loads);
    }
}
