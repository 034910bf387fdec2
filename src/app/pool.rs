//! Sharing a list of tasks among the cores. Compare, Dynamics and the Planner work this way.

use super::page::effect::WorkerId;
use super::page::{Feature, Job, JobId, Outcome, Page};
use crate::scenario::limits;
use crate::worker::{Request, wire};

/// The least seconds between two showings of new results. Showing each as it came would crowd out
/// the page's frames.
const SHOW_INTERVAL: f64 = 0.3;

/// A feature's work on all cores, while it is going on.
#[derive(Default)]
pub struct Pool(Option<Work>);

struct Work {
    job: JobId,
    ended: usize,
    all: usize,
}

/// A feature that has a [`Pool`].
pub(super) trait HasPool: Feature {
    fn pool(&mut self) -> &mut Pool;
}

impl Pool {
    /// While work is going on: the tasks that have ended, and the tasks in all.
    pub fn progress(&self) -> Option<(usize, usize)> {
        self.0.as_ref().map(|work| (work.ended, work.all))
    }

    /// Ends the work. Its results so far stay.
    pub(super) fn stop(&mut self, page: &mut Page) {
        if let Some(work) = self.0.take() {
            page.cancel_job(work.job);
            page.redraw();
        }
    }
}

/// Has as many workers as the cores and the memory allow take `prepare`, and then the tasks one by
/// one. `record` gets each task's index and reply. The run pauses, which leaves every core free.
pub(super) async fn run<F: HasPool, R: Request>(
    job: &mut Job,
    prepare: impl Request<Reply = ()> + Clone,
    tasks: impl ExactSizeIterator<Item = R>,
    record: impl FnMut(&mut F, &Page, usize, Outcome<R::Reply>) -> Outcome,
) -> Outcome {
    let work = Work { job: job.id, ended: 0, all: tasks.len() };
    let (feature, page) = job.split::<F>();
    feature.pool().stop(page);
    feature.pool().0 = Some(work);
    page.notice = None;
    page.set_playing(false);
    job.step_aside();
    let outcome = share_out(job, prepare, tasks, record).await;
    let (feature, page) = job.split::<F>();
    feature.pool().stop(page);
    outcome
}

async fn share_out<F: HasPool, R: Request>(
    job: &mut Job,
    prepare: impl Request<Reply = ()> + Clone,
    tasks: impl ExactSizeIterator<Item = R>,
    mut record: impl FnMut(&mut F, &Page, usize, Outcome<R::Reply>) -> Outcome,
) -> Outcome {
    let memory_each = job.scene().map_or(0.0, |scene| scene.memory_needed);
    // Each worker with the index of its task, or `None` while it prepares.
    let mut busy: Vec<(WorkerId, Option<usize>)> = Vec::new();
    for _ in 0..limits::runs_at_once(job.browser.cores, memory_each).min(tasks.len()) {
        let worker = job.new_worker();
        job.send(worker, prepare.clone());
        busy.push((worker, None));
    }
    let mut tasks = tasks.enumerate();
    let (mut shown_at, mut has_news) = (job.browser.seconds, false);
    while busy.iter().any(|(_, task)| task.is_some()) || tasks.len() > 0 {
        let next_reply = job.until(|job| {
            if has_news && job.browser.seconds - shown_at >= SHOW_INTERVAL {
                (shown_at, has_news) = (job.browser.seconds, false);
                job.redraw();
            }
            (0..busy.len()).find_map(|index| Some((index, job.workers.take_reply(busy[index].0)?)))
        });
        let (index, reply) = next_reply.await;
        let (worker, task) = busy.swap_remove(index);
        if let Some(task) = task {
            let (feature, page) = job.split::<F>();
            record(feature, page, task, reply.map(|bytes| wire::decode(&bytes)))?;
            feature.pool().0.iter_mut().for_each(|work| work.ended += 1);
            has_news = true;
        } else {
            reply?;
        }
        if let Some((task, request)) = tasks.next() {
            job.send(worker, request);
            busy.push((worker, Some(task)));
        }
    }
    Ok(())
}
