//! The worker holds one run, or does one experiment's trials, and answers the page's requests.

use std::sync::Arc;

use js_sys::{Date, Uint8Array};
use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::protocol::{MISMATCH, Reply, Request, Source, Start, UserFile};
use crate::Result;
use crate::error::refuse;
use crate::scenario::{Rival, Scenario, Setup, SourceFile, import, limits, presets};
use crate::sim::{Simulation, Trial, Watched};
use crate::view::scene::Scene;

/// An open run.
struct Session {
    watched: Watched,
    /// The scenario before the controls changed it.
    opened: Scenario,
    rivals: Vec<Rival>,
}

#[derive(Default)]
struct Worker {
    session: Option<Session>,
    /// What trials vary, in a worker that runs those.
    base: Option<Setup>,
}

pub fn start() {
    super::log_panics();
    let mut worker = Worker::default();
    let listener = Closure::<dyn FnMut(_)>::new(move |event: MessageEvent| {
        let reply = match serde_wasm_bindgen::from_value(event.data()) {
            Ok(request) => worker.answer(request).map_err(|error| error.to_string()),
            Err(_) => Err(MISMATCH.into()),
        };
        send(&reply.unwrap_or_else(Reply::Refused));
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
}

impl Worker {
    fn answer(&mut self, request: Request) -> Result<Reply> {
        Ok(match (request, &mut self.session, &self.base) {
            (Request::Open(source), ..) => {
                let (setup, notes) = open(source)?;
                let opened = setup.scenario().clone();
                self.begin(Arc::new(setup), opened, Vec::new(), notes)?
            }
            (Request::Solve(text), ..) => {
                Reply::Solved(Box::new(Scenario::from_json(&text)?.solution()?))
            }
            (Request::Prepare(text), ..) => {
                self.base = Some(Setup::new(Scenario::from_json(&text)?)?);
                Reply::Value(JsValue::UNDEFINED)
            }
            (Request::Outcome(trial), _, Some(base)) => Reply::Outcome(trial.outcome(base)?),
            (Request::Course(trial), _, Some(base)) => Reply::Course(trial.course(base)?),
            (Request::Advance { rounds, millis, measure }, Some(Session { watched, .. }), _) => {
                let is_done = advance(watched, rounds, millis);
                Reply::Advanced(Box::new(watched.snapshot(measure && is_done)))
            }
            (Request::Follow(player), Some(Session { watched, .. }), _) => {
                watched.followed = player;
                Reply::Advanced(Box::new(watched.snapshot(false)))
            }
            (Request::Report { policies }, Some(session), _) => {
                let run = session.watched.simulation();
                let report = if policies { run.report_with_policies()? } else { run.report() };
                Reply::Value(report.serialize(&Serializer::json_compatible()).unwrap_throw())
            }
            (Request::Scenario, Some(session), _) => {
                Reply::Value(session.watched.simulation().setup().scenario().to_json().into())
            }
            (request, Some(Session { watched, opened, rivals }), _) => {
                let (setup, opened, rivals) =
                    (Arc::clone(watched.simulation().setup()), opened.clone(), rivals.clone());
                let (setup, rivals) = match request {
                    Request::Change(change) => (Arc::new(change.apply(&setup, &opened)?), rivals),
                    Request::Meet(theorem) => (Arc::new(setup.meeting(theorem)?), Vec::new()),
                    Request::Race(rivals) => (setup, rivals),
                    _ => (setup, rivals),
                };
                self.begin(setup, opened, rivals, Vec::new())?
            }
            _ => refuse!("no scenario is open"),
        })
    }

    fn begin(
        &mut self,
        setup: Arc<Setup>,
        opened: Scenario,
        rivals: Vec<Rival>,
        notes: Vec<String>,
    ) -> Result<Reply> {
        let racing = |&rival| {
            Trial { rival: Some(rival), ..Trial::default() }
                .setup(&setup)
                .map_err(|error| error.at("rival"))
        };
        let racers: Vec<Setup> = rivals.iter().map(racing).collect::<Result<_>>()?;
        limits::check_memory(racers.iter().chain([&*setup]).map(Setup::memory_needed).sum())?;

        // Nothing can be refused now. The old run goes first: there may not be memory for two.
        let followed = self.session.take().and_then(|session| session.watched.followed);
        let scene = Scene::of(&setup, &opened, &rivals);
        let racers = racers.into_iter().map(|setup| Simulation::new(Arc::new(setup))).collect();
        let mut watched = Watched::new(Simulation::new(setup), racers, scene.sampling());
        watched.followed = followed;
        let snapshot = watched.snapshot(false);
        self.session = Some(Session { watched, opened, rivals });
        let presets = presets::titles().map(|(name, title)| (name.into(), title.into())).collect();
        Ok(Reply::Started(Box::new(Start { scene, snapshot, notes, presets })))
    }
}

fn open(source: Source) -> Result<(Setup, Vec<String>)> {
    let (scenario, name, notes) = match source {
        Source::Preset(name) => {
            let name = name.as_deref().or(presets::names().next()).unwrap_or_default();
            (presets::find(name)?, None, Vec::new())
        }
        Source::Text(text) => (Scenario::from_json(&text)?, None, Vec::new()),
        Source::Files { files, options } => {
            let decode = |UserFile { name, bytes }| {
                SourceFile::decode(&name, &Uint8Array::new(&bytes).to_vec())
            };
            let files = files.into_iter().map(decode).collect::<Result<Vec<_>>>()?;
            match &files[..] {
                [file] if file.is_json() => (file.scenario()?, Some(file.name.clone()), Vec::new()),
                _ => import::import(&files, &options)
                    .map(|it| (it.scenario, Some(it.name), it.notes))?,
            }
        }
    };
    let (groups, mut last_sent) = (scenario.players.len() as f64, Date::now());
    let setup = Setup::with_progress(scenario, &mut |done| {
        if Date::now() - last_sent > 50.0 {
            last_sent = Date::now();
            send(&Reply::Progress(done as f64 / groups));
        }
    });
    match (setup, name) {
        (Err(error), Some(name)) => Err(error.at(name)),
        (setup, _) => Ok((setup?, notes)),
    }
}

/// Returns whether all the rounds were played.
fn advance(watched: &mut Watched, rounds: u64, millis: f64) -> bool {
    let (deadline, mut played) = (Date::now() + millis, 0);
    while played < rounds {
        // The clock costs more than a small round, so it is read after ever longer batches.
        let batch = (played / 8).clamp(1, rounds - played);
        (0..batch).for_each(|_| watched.play_round());
        played += batch;
        if Date::now() >= deadline {
            break;
        }
    }
    played == rounds
}

fn send(reply: &Reply) {
    scope().post_message(&serde_wasm_bindgen::to_value(reply).unwrap_throw()).unwrap_throw();
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}
