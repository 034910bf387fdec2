//! A list of tasks, which workers of their own take one by one. Compare and the Planner use all cores this way.

use super::{Effect, State, WorkerId};
use crate::scenario::limits;
use crate::worker::Request;

/// The tasks, and the workers that are doing them.
pub(super) struct WorkerPool<T> {
    tasks: Vec<T>,
    started: usize,
    ended: usize,
    /// Each with the index of its task, or `None` while it has none.
    workers: Vec<(WorkerId, Option<usize>)>,
}

impl<T> WorkerPool<T> {
    /// Starts as many workers as the cores and the memory allow, and sends each one `prepare()`.
    /// The run pauses, which leaves every core to them.
    pub fn start(state: &mut State, tasks: Vec<T>, prepare: &dyn Fn() -> Request) -> Self {
        state.notice = None;
        state.set_playing(false);
        let memory_each = state.scene().map_or(0.0, |scene| scene.memory_needed);
        let mut workers = Vec::new();
        for _ in 0..limits::runs_at_once(state.cores, memory_each).min(tasks.len()) {
            let worker = state.jobs.new_worker();
            state.emit(Effect::Ask(worker, prepare()));
            workers.push((worker, None));
        }
        Self { tasks, started: 0, ended: 0, workers }
    }

    /// The tasks that have ended, and the tasks in all.
    pub fn progress(&self) -> (usize, usize) {
        (self.ended, self.tasks.len())
    }

    pub fn is_done(&self) -> bool {
        self.ended == self.tasks.len()
    }

    pub fn uses(&self, worker: WorkerId) -> bool {
        self.workers.iter().any(|(own, _)| *own == worker)
    }

    /// For when a worker has replied. Returns the index of its task, or `None` if it was preparing.
    pub fn end_task(&mut self, worker: WorkerId) -> Option<usize> {
        let index = self.task_of(worker)?.take()?;
        self.ended += 1;
        Some(index)
    }

    /// Gives a worker the next task, if one is left. The caller sends it.
    pub fn next_task(&mut self, worker: WorkerId) -> Option<&T> {
        let index = Some(self.started).filter(|&index| index < self.tasks.len())?;
        *self.task_of(worker)? = Some(index);
        self.started += 1;
        self.tasks.get(index)
    }

    pub fn stop(self, state: &mut State) {
        for (worker, _) in self.workers {
            state.emit(Effect::StopWorker(worker));
        }
        state.redraw();
    }

    fn task_of(&mut self, worker: WorkerId) -> Option<&mut Option<usize>> {
        self.workers.iter_mut().find(|(own, _)| *own == worker).map(|(_, task)| task)
    }
}
