//! Work that needs a worker, done one job at a time in the order in which it was asked for.
//!
//! A job is a list of steps. A step is a function of the state, which may add further steps with
//! [`State::then`] and [`State::ask`]. Those run next, in their order, so a job reads from top to
//! bottom although the page never waits:
//!
//! ```text
//! state.submit(|state| {
//!     state.ask(Request::Undo, |state, update: Update| { … });
//!     state.then(|state| { … });
//! });
//! ```
//!
//! When a step fails, the rest of its job is dropped.

use std::collections::VecDeque;
use std::mem::Discriminant;

use super::{ApiAnswer, CallId, Effect, State, WorkerId};
use crate::scenario::SettingChange;
use crate::worker::{Refusal, Reply, Request, UserFile};

/// Why a job ended early.
#[derive(Clone, Debug, PartialEq)]
pub enum Failure {
    /// The user stopped it, which needs no notice.
    Cancelled,
    Refused(Refusal),
    /// A worker has crashed, or could not start. This holds the sentence for the user.
    WorkerLost(String),
    /// The page itself cannot go on with it. This holds the sentence for the user.
    Other(String),
}

/// The jobs that are running and waiting, and the workers that they use.
#[derive(Default)]
pub struct Jobs {
    /// How many of the user's jobs have ended. Controls show the run's settings again after each.
    pub finished: u32,
    current: Option<Job>,
    waiting: VecDeque<Job>,
    /// What the current job is waiting for.
    awaited: Option<Awaited>,
    /// The steps that the running step has added.
    added: Vec<Step>,
    /// The worker that holds the open run.
    engine: Option<WorkerId>,
    workers_started: u32,
}

/// A job that a later one of the same kind makes needless, as with a dragged slider.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Replaceable {
    Setting(Discriminant<SettingChange>),
    Seek,
}

#[derive(Default)]
struct Job {
    steps: VecDeque<Step>,
    replaceable: Option<Replaceable>,
    /// Whether the page started it by itself, as it does a playing run's ticks.
    is_background: bool,
    caller: Option<CallId>,
    answer: ApiAnswer,
    failure: Option<Failure>,
    on_failure: Option<fn(&mut State, &Failure)>,
}

type Step = Box<dyn FnOnce(&mut State)>;

/// A step that takes a result.
type Handler<T> = Box<dyn FnOnce(&mut State, Result<T, Failure>)>;

enum Awaited {
    Reply { worker: WorkerId, handler: Handler<Reply> },
    Files(Handler<Vec<UserFile>>),
}

impl Jobs {
    /// Whether nothing that the user asked for is still to be done.
    pub fn is_idle(&self) -> bool {
        self.waiting.is_empty() && self.current.as_ref().is_none_or(|job| job.is_background)
    }

    /// Whether a job of the user's has run its last step, and no other is waiting.
    pub(super) fn is_finishing_last_job(&self) -> bool {
        self.waiting.is_empty() && self.current.as_ref().is_some_and(|job| !job.is_background)
    }

    /// The open run's worker, if it can answer.
    pub(super) fn engine(&self) -> Option<WorkerId> {
        self.engine
    }

    pub(super) fn new_worker(&mut self) -> WorkerId {
        self.workers_started += 1;
        WorkerId(self.workers_started)
    }
}

impl Job {
    fn new(first_step: impl FnOnce(&mut State) + 'static) -> Self {
        Self { steps: VecDeque::from([Box::new(first_step) as Step]), ..Self::default() }
    }
}

/// Starting jobs.
impl State {
    /// Adds a job for a control. It stops any long step or seek, so that it is not kept waiting.
    pub(super) fn submit(&mut self, job: impl FnOnce(&mut Self) + 'static) {
        self.playback.is_seeking = false;
        self.submit_after_seek(job);
    }

    /// Adds a job that lets a long step or seek finish first.
    pub(super) fn submit_after_seek(&mut self, job: impl FnOnce(&mut Self) + 'static) {
        self.jobs.waiting.push_back(Job::new(job));
    }

    /// Adds a job that follows the current one, even if that fails, and comes before all others.
    pub(super) fn submit_next(&mut self, job: impl FnOnce(&mut Self) + 'static) {
        self.jobs.waiting.push_front(Job::new(job));
    }

    /// Like [`State::submit`], in place of the last waiting job if that is of the same kind.
    pub(super) fn submit_latest(
        &mut self,
        kind: Replaceable,
        job: impl FnOnce(&mut Self) + 'static,
    ) {
        self.playback.is_seeking = false;
        self.jobs.waiting.pop_back_if(|last| last.replaceable == Some(kind));
        self.jobs.waiting.push_back(Job { replaceable: Some(kind), ..Job::new(job) });
    }

    /// Adds a job for a call of the page API, which is answered when the job ends.
    pub(super) fn submit_call(&mut self, caller: CallId, job: impl FnOnce(&mut Self) + 'static) {
        self.jobs.waiting.push_back(Job { caller: Some(caller), ..Job::new(job) });
    }

    /// Starts a job of the page's own. No other may be running.
    pub(super) fn start_in_background(&mut self, job: impl FnOnce(&mut Self) + 'static) {
        self.jobs.current = Some(Job { is_background: true, ..Job::new(job) });
    }
}

/// What a step can do.
impl State {
    /// Adds a step to the current job, after any that this step has added already.
    pub(super) fn then(&mut self, step: impl FnOnce(&mut Self) + 'static) {
        self.jobs.added.push(Box::new(step));
    }

    /// Adds a step that asks the open run's worker, and hands on the reply.
    pub(super) fn ask<R: TryFrom<Reply, Error = Refusal>>(
        &mut self,
        request: Request,
        handle: impl FnOnce(&mut Self, R) + 'static,
    ) {
        self.try_ask(request, |state, reply| match reply {
            Ok(reply) => handle(state, reply),
            Err(failure) => state.fail(failure),
        });
    }

    /// Like [`State::ask`], for a job that deals with a failure itself.
    pub(super) fn try_ask<R: TryFrom<Reply, Error = Refusal>>(
        &mut self,
        request: Request,
        handle: impl FnOnce(&mut Self, Result<R, Failure>) + 'static,
    ) {
        let handler: Handler<Reply> = Box::new(|state, reply| handle(state, typed(reply)));
        self.then(|state| match state.jobs.engine {
            Some(worker) => state.send(worker, request, handler),
            None => handler(state, Err(Failure::Refused(Refusal::NoRun))),
        });
    }

    /// Adds a step that asks a new worker, with a progress bar whose Cancel ends it. Whatever goes
    /// wrong there, the open run stays as it was. `handle` must stop the worker or adopt it.
    pub(super) fn ask_new_worker<R: TryFrom<Reply, Error = Refusal>>(
        &mut self,
        request: Request,
        handle: impl FnOnce(&mut Self, WorkerId, Result<R, Failure>) + 'static,
    ) {
        let worker = self.jobs.new_worker();
        let handler: Handler<Reply> = Box::new(move |state, reply| {
            state.progress = None;
            handle(state, worker, typed(reply));
        });
        self.then(move |state| {
            state.progress = Some(0.0);
            state.send(worker, request, handler);
        });
    }

    /// Like [`State::ask_new_worker`], with a worker that is stopped once it has answered.
    pub(super) fn ask_once<R: TryFrom<Reply, Error = Refusal>>(
        &mut self,
        request: Request,
        handle: impl FnOnce(&mut Self, Result<R, Failure>) + 'static,
    ) {
        self.ask_new_worker(request, |state, worker, reply| {
            state.emit(Effect::StopWorker(worker));
            handle(state, reply);
        });
    }

    /// Makes this worker the one that holds the open run.
    pub(super) fn adopt_engine(&mut self, worker: WorkerId) {
        if let Some(old) = self.jobs.engine.replace(worker) {
            self.emit(Effect::StopWorker(old));
        }
    }

    /// Adds a step that has the browser read the files that were chosen under this number.
    pub(super) fn read_files(
        &mut self,
        choice: u32,
        handle: impl FnOnce(&mut Self, Vec<UserFile>) + 'static,
    ) {
        self.then(move |state| {
            state.emit(Effect::ReadFiles(choice));
            state.jobs.awaited = Some(Awaited::Files(Box::new(|state, files| match files {
                Ok(files) => handle(state, files),
                Err(failure) => state.fail(failure),
            })));
        });
    }

    /// Sets what the job's caller, if it is a call of the page API, will get.
    pub(super) fn answer(&mut self, answer: ApiAnswer) {
        if let Some(job) = &mut self.jobs.current {
            job.answer = answer;
        }
    }

    /// Takes the call that the current job is for, so that it can be answered later.
    pub(super) fn take_caller(&mut self) -> Option<CallId> {
        self.jobs.current.as_mut()?.caller.take()
    }

    /// Has this called if the current job fails. The usual notice shows too.
    pub(super) fn on_failure(&mut self, handle: fn(&mut Self, &Failure)) {
        if let Some(job) = &mut self.jobs.current {
            job.on_failure = Some(handle);
        }
    }

    /// Drops the rest of the current job.
    pub(super) fn fail(&mut self, failure: Failure) {
        self.jobs.added.clear();
        if let Some(job) = &mut self.jobs.current {
            job.steps.clear();
            job.failure.get_or_insert(failure);
        }
    }

    fn send(&mut self, worker: WorkerId, request: Request, handler: Handler<Reply>) {
        self.emit(Effect::Ask(worker, request));
        self.jobs.awaited = Some(Awaited::Reply { worker, handler });
    }
}

/// Running jobs.
impl State {
    /// Runs the current job's steps. Returns false if it has to wait.
    pub(super) fn run_steps(&mut self) -> bool {
        while self.jobs.awaited.is_none() {
            match self.jobs.current.as_mut().and_then(|job| job.steps.pop_front()) {
                Some(step) => self.run_step(step),
                None => return true,
            }
        }
        false
    }

    /// Gives the current job one more step, even if it has failed.
    pub(super) fn extend_job(&mut self, step: fn(&mut Self)) {
        self.run_step(step);
    }

    /// Ends the current job, if there is one, and answers its caller. Returns why it failed.
    pub(super) fn finish_job(&mut self) -> Option<Failure> {
        let job = self.jobs.current.take()?;
        if !job.is_background {
            self.jobs.finished += 1;
            self.redraw();
        }
        if let (Some(handle), Some(failure)) = (job.on_failure, &job.failure) {
            handle(self, failure);
        }
        if let Some(caller) = job.caller {
            let failure = job.failure.as_ref().map(Failure::sentence);
            self.emit(Effect::Answer(caller, failure.map_or(Ok(job.answer), Err)));
        }
        job.failure
    }

    /// Returns whether a job was waiting.
    pub(super) fn start_next_job(&mut self) -> bool {
        self.jobs.current = self.jobs.waiting.pop_front();
        self.jobs.current.is_some()
    }

    /// A reply that nobody waits for is from a worker that has been stopped, and is dropped.
    pub(super) fn take_reply(&mut self, from: WorkerId, reply: Result<Reply, Failure>) {
        if matches!(reply, Err(Failure::WorkerLost(_))) && self.jobs.engine == Some(from) {
            self.jobs.engine = None;
            self.emit(Effect::StopWorker(from));
        }
        let is_awaited = |awaited: &mut Awaited| matches!(awaited, Awaited::Reply { worker, .. } if *worker == from);
        if let Some(Awaited::Reply { handler, .. }) = self.jobs.awaited.take_if(is_awaited) {
            self.run_step(|state| handler(state, reply));
        }
    }

    pub(super) fn take_files(&mut self, files: Result<Vec<UserFile>, Failure>) {
        let is_awaited = |awaited: &mut Awaited| matches!(awaited, Awaited::Files(_));
        if let Some(Awaited::Files(handler)) = self.jobs.awaited.take_if(is_awaited) {
            self.run_step(|state| handler(state, files));
        }
    }

    pub(super) fn take_progress(&mut self, from: WorkerId, share: f64) {
        if self.opening_worker() == Some(from) {
            self.progress = Some(share);
        }
    }

    pub(super) fn cancel_opening(&mut self) {
        if let Some(worker) = self.opening_worker() {
            self.take_reply(worker, Err(Failure::Cancelled));
        }
    }

    /// The worker of [`State::ask_new_worker`], while it is at work.
    fn opening_worker(&self) -> Option<WorkerId> {
        match self.jobs.awaited {
            Some(Awaited::Reply { worker, .. }) if self.progress.is_some() => Some(worker),
            _ => None,
        }
    }

    fn run_step(&mut self, step: impl FnOnce(&mut Self)) {
        step(self);
        let Some(job) = &mut self.jobs.current else { return };
        for added in self.jobs.added.drain(..).rev() {
            job.steps.push_front(added);
        }
        if !job.is_background {
            self.redraw();
        }
    }
}

/// A reply as the type that its request should give.
pub(super) fn typed<R: TryFrom<Reply, Error = Refusal>>(
    reply: Result<Reply, Failure>,
) -> Result<R, Failure> {
    R::try_from(reply?).map_err(Failure::Refused)
}

impl From<crate::Error> for Failure {
    fn from(error: crate::Error) -> Self {
        Self::Refused(Refusal::Input(error))
    }
}
