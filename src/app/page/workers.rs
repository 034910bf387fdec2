//! The workers that have been started, and the replies that have come from them.

use super::effect::{Effect, WorkerId};
use super::failure::{Failure, Outcome};
use crate::worker::AnyRequest;

/// A job's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::app) struct JobId(pub(super) u32);

/// The page's record of its workers.
#[derive(Default)]
pub struct Workers {
    started: u32,
    /// The worker that holds the open run.
    engine: Option<WorkerId>,
    /// The other workers, each with the job that it belongs to.
    others: Vec<(WorkerId, JobId)>,
    /// The workers that have a request and have not answered it.
    busy: Vec<WorkerId>,
    /// The replies that no job has taken yet, in the wire format.
    replies: Vec<(WorkerId, Outcome<Vec<u8>>)>,
    /// The worker that the progress bar is about, and the share of its work that is done.
    pub(super) opening: Option<(WorkerId, f64)>,
}

impl Workers {
    /// The share of the work that is done, while something is being opened.
    pub fn progress(&self) -> Option<f64> {
        self.opening.map(|(_, share)| share)
    }

    /// The open run's worker, if it can answer.
    pub(in crate::app) fn engine(&self) -> Option<WorkerId> {
        self.engine
    }

    pub(super) fn is_engine_busy(&self) -> bool {
        self.engine.is_some_and(|engine| self.busy.contains(&engine))
    }

    pub(super) fn add(&mut self, owner: JobId) -> WorkerId {
        self.started += 1;
        self.others.push((WorkerId(self.started), owner));
        WorkerId(self.started)
    }

    /// Makes this worker the one that holds the open run.
    pub(in crate::app) fn adopt(&mut self, worker: WorkerId, effects: &mut Vec<Effect>) {
        self.others.retain(|(other, _)| *other != worker);
        if let Some(old) = self.engine.replace(worker) {
            self.stop(old, effects);
        }
    }

    pub(super) fn send(
        &mut self,
        worker: WorkerId,
        request: AnyRequest,
        effects: &mut Vec<Effect>,
    ) {
        self.busy.push(worker);
        effects.push(Effect::Ask(worker, request));
    }

    /// Keeps a reply for the job that waits for it. A stopped worker's reply is dropped.
    pub(in crate::app) fn receive(
        &mut self,
        worker: WorkerId,
        reply: Outcome<Vec<u8>>,
        effects: &mut Vec<Effect>,
    ) {
        let was_asked = self.busy.contains(&worker);
        self.busy.retain(|other| *other != worker);
        if matches!(reply, Err(Failure::WorkerLost(_))) && self.engine == Some(worker) {
            self.engine = None;
            self.stop(worker, effects);
        }
        self.replies.extend(was_asked.then_some((worker, reply)));
    }

    pub(in crate::app) fn take_reply(&mut self, worker: WorkerId) -> Option<Outcome<Vec<u8>>> {
        let index = self.replies.iter().position(|(from, _)| *from == worker)?;
        Some(self.replies.remove(index).1)
    }

    pub(in crate::app) fn note_progress(&mut self, from: WorkerId, share: f64) {
        if let Some(opening) = self.opening.as_mut().filter(|(worker, _)| *worker == from) {
            opening.1 = share;
        }
    }

    pub(in crate::app) fn cancel_opening(&mut self, effects: &mut Vec<Effect>) {
        if let Some((worker, _)) = self.opening {
            self.stop(worker, effects);
            self.replies.push((worker, Err(Failure::Cancelled)));
        }
    }

    pub(super) fn stop(&mut self, worker: WorkerId, effects: &mut Vec<Effect>) {
        self.others.retain(|(other, _)| *other != worker);
        self.busy.retain(|other| *other != worker);
        self.replies.retain(|(from, _)| *from != worker);
        effects.push(Effect::StopWorker(worker));
    }

    pub(super) fn stop_those_of(&mut self, job: JobId, effects: &mut Vec<Effect>) {
        while let Some(&(worker, _)) = self.others.iter().find(|(_, owner)| *owner == job) {
            self.stop(worker, effects);
        }
    }
}
