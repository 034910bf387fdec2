//! Solving the open run's games for their equilibria and optima, in a worker beside the run's own.

use super::page::notice::Notice;
use super::page::{Feature, Job, JobId, Outcome, Page, RunChange, Turn};
use crate::text::text;
use crate::worker::Document;
use crate::worker::run::{Solve, Write};

/// The solves of the open game. Each phase's game is known by its key.
#[derive(Default)]
pub struct Solver {
    /// The latest solve's job, and its game.
    latest: Option<(JobId, u64)>,
    /// The games whose solve has failed. They are not tried again.
    failed: Vec<u64>,
}

impl Solver {
    /// Whether the present phase will get no solution.
    pub fn has_failed(&self, page: &Page) -> bool {
        page.scene().is_some_and(|scene| self.failed.contains(&scene.phase().game_key))
    }

    /// Starts a job for the latest phase without a solution. Returns whether it did.
    pub(super) fn start_if_due(&mut self, page: &mut Page) -> bool {
        let Some((run, _)) = page.run.as_ref().zip(page.workers.engine()) else { return false };
        let Some(phase) = run.unsolved_phase() else { return false };
        let key = run.scene.phases[phase].game_key;
        if self.failed.contains(&key) || self.latest.is_some_and(|(_, latest)| latest == key) {
            return false;
        }
        self.stop(page);
        page.start_job(Turn::AfterSeek, async move |job| solve(job, phase, key).await);
        self.latest = Some((page.jobs.newest(), key));
        true
    }

    fn stop(&mut self, page: &mut Page) {
        if let Some((id, _)) = self.latest.take() {
            page.cancel_job(id);
        }
    }
}

impl Feature for Solver {
    fn on_run_change(&mut self, change: RunChange, page: &mut Page) {
        if change == RunChange::OtherGame {
            self.stop(page);
            self.failed.clear();
        }
    }
}

async fn solve(job: &mut Job, phase: usize, key: u64) -> Outcome {
    job.step_aside();
    let scenario = job.ask(Write(Document::Phase(phase))).await?;
    let worker = job.new_worker();
    match (job.ask_worker(worker, Solve(scenario)).await, &mut job.run) {
        (Ok(solution), Some(run)) => run.solved(key, solution),
        (Ok(_), None) => {}
        (Err(failure), _) => {
            job.get::<Solver>().failed.push(key);
            job.show(Notice::error(text!("page-solve-failed", cause = failure.sentence())));
        }
    }
    job.redraw();
    Ok(())
}
