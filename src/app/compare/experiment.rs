//! Many seeds, sweeps, rankings and bifurcation diagrams. Each is a list of trials, which workers of its own take one by one.

use super::Compare;
use crate::app::jobs::typed;
use crate::app::pool::WorkerPool;
use crate::app::{Effect, Failure, State, WorkerId};
use crate::sim::{Ranking, Sweep, Trial};
use crate::view::dynamics::Bifurcation;
use crate::view::history::Ensemble;
use crate::worker::{Document, Refusal, Reply, Request};

/// In seconds. Drawing each result as it came would crowd out the page's frames.
const SHOW_INTERVAL: f64 = 0.3;

/// What to run.
pub(in crate::app) enum Experiment {
    /// The run and each rival, with so many seeds.
    Seeds(u32),
    Sweep(Sweep),
    /// Every algorithm, with so many seeds.
    Ranking(u32),
    Bifurcation(Bifurcation),
}

/// Which [`Experiment`] is going on.
#[derive(Clone, Copy)]
enum Kind {
    Seeds,
    Sweep,
    Ranking,
    Bifurcation,
}

/// An experiment that is going on.
pub(super) struct Running {
    kind: Kind,
    pool: WorkerPool<Trial>,
}

impl Compare {
    /// While an experiment is going on: the trials that have ended, and the trials in all.
    pub fn progress(&self) -> Option<(usize, usize)> {
        self.running.as_ref().map(|running| running.pool.progress())
    }

    pub(in crate::app) fn uses(&self, worker: WorkerId) -> bool {
        self.running.as_ref().is_some_and(|running| running.pool.uses(worker))
    }

    /// Lets so many seconds pass, and returns whether it is time to show the latest results.
    pub(in crate::app) fn has_results_to_show(&mut self, seconds: f64) -> bool {
        self.seconds_since_shown += seconds;
        let is_due = self.has_news && self.seconds_since_shown >= SHOW_INTERVAL;
        if is_due {
            self.has_news = false;
            self.seconds_since_shown = 0.0;
        }
        is_due
    }
}

/// Steps of a job.
pub(in crate::app) fn start(state: &mut State, experiment: Experiment) {
    state.ask(Request::Write(Document::Scenario), move |state, scenario: String| {
        stop(state);
        let Some(run) = &state.run else { return };
        let (kind, trials) = match experiment {
            Experiment::Sweep(sweep) => (Kind::Sweep, state.compare.sweep.insert(sweep).trials()),
            Experiment::Ranking(seeds) => {
                let ranking = Ranking::new(run.scene.settings.feedback, seeds);
                (Kind::Ranking, state.compare.ranking.insert(ranking).trials())
            }
            Experiment::Bifurcation(diagram) => {
                (Kind::Bifurcation, state.compare.bifurcation.insert(diagram).trials())
            }
            Experiment::Seeds(seeds) => {
                let learners =
                    || [None].into_iter().chain(run.scene.rivals.iter().copied().map(Some));
                state.compare.ensembles = learners().map(|_| Ensemble::default()).collect();
                let of_seed =
                    |repeat| learners().map(move |rival| Trial { value: None, rival, repeat });
                (Kind::Seeds, (0..seeds).flat_map(of_seed).collect())
            }
        };
        let pool = WorkerPool::start(state, trials, &|| Request::PrepareTrials(scenario.clone()));
        state.compare.running = Some(Running { kind, pool });
    });
}

/// Records a worker's result, and gives it the next trial.
pub(in crate::app) fn take_reply(
    state: &mut State,
    worker: WorkerId,
    reply: Result<Reply, Failure>,
) {
    if let Err(failure) = record(state, worker, reply) {
        stop(state);
        return state.show_error(failure.sentence());
    }
    let Some(running) = &mut state.compare.running else { return };
    if running.pool.is_done() {
        return stop(state);
    }
    let Some(&trial) = running.pool.next_task(worker) else { return };
    let request = match running.kind {
        Kind::Seeds => Request::TrialCurves(trial),
        Kind::Sweep => Request::TrialResult(trial),
        Kind::Ranking => Request::TrialStanding(trial),
        Kind::Bifurcation => Request::TrialOrbit(trial),
    };
    state.emit(Effect::Ask(worker, request));
}

pub(in crate::app) fn stop(state: &mut State) {
    if let Some(running) = state.compare.running.take() {
        running.pool.stop(state);
    }
}

/// For when the results no longer belong to the open scenario.
pub(in crate::app) fn discard_results(state: &mut State) {
    stop(state);
    state.compare.ensembles.clear();
    state.compare.sweep = None;
    state.compare.ranking = None;
    state.compare.bifurcation = None;
}

fn record(
    state: &mut State,
    worker: WorkerId,
    reply: Result<Reply, Failure>,
) -> Result<(), Failure> {
    let Compare {
        running: Some(running), sweep, ensembles, ranking, bifurcation, has_news, ..
    } = &mut state.compare
    else {
        return Ok(());
    };
    let trial = running.pool.end_task(worker);
    let (Some(trial), Some(run)) = (trial, &state.run) else { return typed::<()>(reply) };
    match (running.kind, sweep, ranking, bifurcation) {
        (Kind::Sweep, Some(sweep), ..) => sweep.record(trial, unless_declined(reply)?)?,
        (Kind::Ranking, _, Some(ranking), _) => ranking.record(trial, unless_declined(reply)?),
        (Kind::Bifurcation, .., Some(diagram)) => diagram.record(trial, typed(reply)?),
        _ => {
            let learner = trial % ensembles.len();
            ensembles[learner].add(&typed(reply)?, &run.scene);
        }
    }
    *has_news = true;
    Ok(())
}

/// A sweep or a ranking can go on without a learner that declines the game. That is the inner error.
fn unless_declined<T: TryFrom<Reply, Error = Refusal>>(
    reply: Result<Reply, Failure>,
) -> Result<crate::Result<T>, Failure> {
    match typed(reply) {
        Err(Failure::Refused(Refusal::Input(error))) => Ok(Err(error)),
        other => other.map(Ok),
    }
}
