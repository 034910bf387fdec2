//! Everything that needs a worker, done one job at a time in the order asked.
//! While no job waits, a playing run gets its ticks.

use std::collections::VecDeque;
use std::mem::{discriminant, take};

use js_sys::{Function, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;

use super::engine::{CANCELLED, Engine};
use super::tasks::{self, Task};
use super::{app, draft, notice};

struct Job {
    task: Task,
    /// The resolve and reject functions of an API call.
    caller: Option<(Function, Function)>,
}

#[derive(Default)]
pub struct Jobs {
    waiting: VecDeque<Job>,
    is_draining: bool,
    is_in_job: bool,
    pub engine: Option<Engine>,
    /// The worker that is reading or opening something. An engine takes over only if it succeeds.
    pub opener: Option<Engine>,
}

impl Jobs {
    pub fn is_idle(&self) -> bool {
        !self.is_in_job && self.waiting.is_empty()
    }

    pub fn cancel_opening(&self) {
        self.opener.iter().for_each(|opener| opener.stop(CANCELLED));
    }

    /// For what a job has to follow up with, before anything else is done.
    pub fn do_next(&mut self, task: Task) {
        self.waiting.push_front(Job { task, caller: None });
    }

    fn push(&mut self, job: Job) {
        // A dragged slider sends many values, and only the last one matters.
        let is_outdated = match (self.waiting.back(), &job) {
            (Some(Job { task: old, caller: None }), Job { task: new, caller: None }) => {
                match (old, new) {
                    (Task::Change(old), Task::Change(new)) => {
                        discriminant(old) == discriminant(new)
                    }
                    _ => matches!((old, new), (Task::Seek(_), Task::Seek(_))),
                }
            }
            _ => false,
        };
        if is_outdated {
            self.waiting.pop_back();
        }
        self.waiting.push_back(job);
    }
}

/// For a control, which stops a long step or seek so that it is not kept waiting.
pub fn submit(task: Task) {
    app::with(|app| {
        app.is_stepping &=
            matches!(task, Task::Step(_) | Task::Lesson(_) | Task::Share | Task::Save(_));
        app.jobs.push(Job { task, caller: None });
    });
    wake();
}

pub fn promise(task: Task) -> Promise {
    let mut caller = None;
    let promise = Promise::new(&mut |resolve, reject| caller = Some((resolve, reject)));
    app::with(|app| app.jobs.push(Job { task, caller }));
    wake();
    promise
}

pub fn wake() {
    if !app::with(|app| std::mem::replace(&mut app.jobs.is_draining, true)) {
        spawn_local(drain());
    }
}

async fn drain() {
    loop {
        if let Some(job) = app::with(|app| app.jobs.waiting.pop_front()) {
            finish(job).await;
        } else if app::with(|app| take(&mut app.needs_solving)) {
            // Without a solution the charts only lack their levels.
            tasks::solve().await.ok();
        } else if let Some(tick) = app::with(app::App::due_tick) {
            if let Err(message) = tasks::update(tick).await {
                app::with(|app| app.halt());
                report(&message);
            }
        } else {
            return app::with(|app| app.jobs.is_draining = false);
        }
    }
}

fn report(failure: &str) {
    notice::show_error(failure);
    if app::with(|app| app.jobs.engine.as_ref().is_none_or(|it| it.check_alive().is_err())) {
        notice::offer_restart();
    }
}

async fn finish(Job { task, caller }: Job) {
    app::with(|app| app.jobs.is_in_job = true);
    let outcome = tasks::perform(task).await;
    if app::with(|app| app.jobs.waiting.is_empty() && take(&mut app.needs_saving)) {
        draft::save().await;
    }
    app::with(|app| {
        app.jobs.is_in_job = false;
        // After a refusal this puts the controls back. It waits for a drag to catch up.
        if app.jobs.is_idle() {
            app.sync_controls();
        }
    });
    if let Err(message) = &outcome
        && message != CANCELLED
    {
        report(message);
    }
    if let Some((resolve, reject)) = caller {
        match outcome {
            Ok(value) => resolve.call1(&JsValue::NULL, &value),
            Err(message) => reject.call1(&JsValue::NULL, &js_sys::Error::new(&message)),
        }
        .unwrap_throw();
    }
}
