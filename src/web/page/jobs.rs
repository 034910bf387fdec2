//! Everything that needs the engine, done one job at a time in the order asked.
//! While no job waits, a playing run gets its ticks.

use std::collections::VecDeque;
use std::mem::discriminant;

use js_sys::{Function, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;

use super::engine::{CANCELLED, Engine, Program};
use super::lab::Experiment;
use super::{app, files, notice, theorems};
use crate::scenario::{Change, Rival};
use crate::solve::Theorem;
use crate::web::protocol::{Reply, Request, Source};

/// A long step can be stopped this often.
const STEP_MILLIS: f64 = 60.0;

pub enum Task {
    Open(Source),
    ReadFiles(Vec<File>),
    Change(Change),
    Meet(Theorem),
    Race(Vec<Rival>),
    Follow(Option<usize>),
    Solve,
    Experiment(Experiment),
    Restart,
    Step(u64),
    SetPlaying(bool),
    Ask(Request),
}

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
    program: Option<Program>,
    engine: Option<Engine>,
    /// The worker that is opening something. It takes over only if that succeeds.
    opener: Option<Engine>,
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
        if let (Some(Job { task: Task::Change(old), caller: None }), Task::Change(new)) =
            (self.waiting.back(), &job.task)
            && discriminant(old) == discriminant(new)
        {
            self.waiting.pop_back();
        }
        self.waiting.push_back(job);
    }
}

/// For a control, which stops a long step of the API's so that it is not kept waiting.
pub fn submit(task: Task) {
    app::with(|app| {
        app.is_stepping &= matches!(task, Task::Step(_));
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
        } else if let Some((rounds, millis, measure)) = app::with(app::App::due_tick) {
            if let Err(message) = advance(rounds, millis, measure).await {
                app::with(|app| app.halt());
                notice::show_error(&message);
            }
        } else {
            return app::with(|app| app.jobs.is_draining = false);
        }
    }
}

async fn finish(Job { task, caller }: Job) {
    app::with(|app| app.jobs.is_in_job = true);
    let outcome = perform(task).await;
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
        notice::show_error(message);
    }
    if let Some((resolve, reject)) = caller {
        match outcome {
            Ok(value) => resolve.call1(&JsValue::NULL, &value),
            Err(message) => reject.call1(&JsValue::NULL, &js_sys::Error::new(&message)),
        }
        .unwrap_throw();
    }
}

async fn perform(task: Task) -> Result<JsValue, String> {
    match task {
        Task::Open(source) => open(source).await?,
        Task::ReadFiles(files) => open(files::read(files).await?).await?,
        Task::Change(change) => restart(Request::Change(change)).await?,
        Task::Race(rivals) => restart(Request::Race(rivals)).await?,
        Task::Meet(theorem) => {
            if restart(Request::Meet(theorem)).await.is_err() {
                open(Source::Preset(Some(theorems::preset_for(theorem).into()))).await?;
                notice::show_note(
                    "That game cannot meet these assumptions, so here is one that does.",
                );
            }
            app::with(|app| app.set_playing(true));
        }
        Task::Follow(player) => absorb(&Request::Follow(player)).await?,
        Task::Solve => {
            let (program, scenario) = for_the_lab().await?;
            app::with(|app| app.lab.solve(&program, scenario))?;
        }
        Task::Experiment(experiment) => {
            let (program, scenario) = for_the_lab().await?;
            app::with(|app| app.begin_experiment(experiment, &program, &scenario))?;
        }
        Task::Restart => {
            restart(Request::Restart).await?;
            app::with(|app| app.pace.start_over());
        }
        Task::Step(rounds) => step(rounds).await?,
        Task::SetPlaying(is_playing) => app::with(|app| app.set_playing(is_playing)),
        Task::Ask(request) => {
            if let Reply::Value(value) = ask(&request).await? {
                return Ok(value);
            }
        }
    }
    Ok(JsValue::UNDEFINED)
}

/// Opens in a new worker, so that whatever goes wrong there, the open run stays as it was.
async fn open(source: Source) -> Result<(), String> {
    let program = match app::with(|app| app.jobs.program.clone()) {
        Some(program) => program,
        None => Program::fetch().await?,
    };
    let opener = Engine::start(&program)?;
    app::with(|app| (app.jobs.program, app.jobs.opener) = (Some(program), Some(opener.clone())));
    notice::show_progress(0.0);
    let reply = opener.ask(&Request::Open(source.clone()), notice::show_progress).await;
    notice::hide_progress();
    app::with(|app| {
        app.jobs.opener = None;
        let retired = match reply {
            Ok(Reply::Started(start)) => {
                app.open(source, *start);
                app.jobs.engine.replace(opener)
            }
            refusal => {
                opener.stop(CANCELLED);
                return refusal.map(drop);
            }
        };
        retired.iter().for_each(|engine| engine.stop(CANCELLED));
        Ok(())
    })
}

async fn restart(request: Request) -> Result<(), String> {
    if let Reply::Started(start) = ask(&request).await? {
        app::with(|app| {
            app.restart(start.scene, start.snapshot, matches!(request, Request::Restart))
        });
    }
    Ok(())
}

async fn step(rounds: u64) -> Result<(), String> {
    let first = app::with(|app| {
        app.set_playing(false);
        app.set_stepping(true);
        app.round()
    });
    let mut outcome = advance(rounds, STEP_MILLIS, true).await;
    while let (Ok(()), left @ 1..) = (&outcome, first + rounds - app::with(|app| app.round())) {
        outcome = match app::with(|app| app.is_stepping) {
            true => advance(left, STEP_MILLIS, true).await,
            false => Err(CANCELLED.into()),
        };
    }
    app::with(|app| app.set_stepping(false));
    outcome
}

async fn advance(rounds: u64, millis: f64, measure: bool) -> Result<(), String> {
    absorb(&Request::Advance { rounds, millis, measure }).await
}

async fn absorb(request: &Request) -> Result<(), String> {
    if let Reply::Advanced(snapshot) = ask(request).await? {
        app::with(|app| app.absorb(*snapshot));
    }
    Ok(())
}

/// What another worker needs to set up the open scenario.
async fn for_the_lab() -> Result<(Program, String), String> {
    let Reply::Value(text) = ask(&Request::Scenario).await? else { return Err(CANCELLED.into()) };
    app::with(|app| app.jobs.program.clone()).zip(text.as_string()).ok_or(CANCELLED.into())
}

async fn ask(request: &Request) -> Result<Reply, String> {
    let engine = app::with(|app| app.jobs.engine.clone());
    engine.ok_or("No scenario is open. Choose a preset or open a file.")?.ask(request, drop).await
}
