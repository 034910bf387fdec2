//! The worker holds one run and answers the page's requests.

use std::sync::Arc;

use js_sys::{Date, Uint8Array};
use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::protocol::{Reply, Request, Source, Start, UserFile};
use crate::error::refuse;
use crate::scenario::{Scenario, Setup, SourceFile, import, presets};
use crate::sim::{Simulation, Watched};
use crate::view::scene::Scene;
use crate::{Error, Result};

struct Session {
    watched: Watched,
    /// The scenario before the controls changed it.
    opened: Scenario,
}

pub fn start() {
    super::log_panics();
    let mut session = None;
    let listener = Closure::<dyn FnMut(_)>::new(move |event: MessageEvent| {
        let request = serde_wasm_bindgen::from_value(event.data()).map_err(|_| {
            Error::new("the page and its engine are of different releases. Reload the page")
        });
        let reply = request.and_then(|request| answer(&mut session, request));
        send(&reply.unwrap_or_else(|error| Reply::Refused(error.to_string())));
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
}

fn answer(session: &mut Option<Session>, request: Request) -> Result<Reply> {
    if let Request::Open(source) = request {
        let (setup, notes) = open(source)?;
        let opened = setup.scenario().clone();
        return Ok(begin(session, Arc::new(setup), opened, notes));
    }
    let Some(Session { watched, opened }) = session else { refuse!("no scenario is open") };
    let simulation = watched.simulation();
    let setup = match request {
        Request::Change(change) => Arc::new(change.apply(simulation.setup(), opened)?),
        Request::Open(_) | Request::Restart => Arc::clone(simulation.setup()),
        Request::Advance { rounds, millis, measure } => {
            let is_done = advance(watched, rounds, millis);
            return Ok(Reply::Advanced(Box::new(watched.snapshot(measure && is_done))));
        }
        Request::Report { policies } => {
            let report =
                if policies { simulation.report_with_policies()? } else { simulation.report() };
            return Ok(Reply::Value(
                report.serialize(&Serializer::json_compatible()).unwrap_throw(),
            ));
        }
        Request::Scenario => {
            return Ok(Reply::Value(simulation.setup().scenario().to_json().into()));
        }
    };
    let opened = opened.clone();
    Ok(begin(session, setup, opened, Vec::new()))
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

fn begin(
    session: &mut Option<Session>,
    setup: Arc<Setup>,
    opened: Scenario,
    notes: Vec<String>,
) -> Reply {
    // The old run goes first: there may not be memory for two.
    *session = None;
    let scene = Scene::of(&setup, &opened);
    let mut watched = Watched::new(Simulation::new(setup), scene.sampling());
    let snapshot = watched.snapshot(false);
    *session = Some(Session { watched, opened });
    let presets = presets::titles().map(|(name, title)| (name.into(), title.into())).collect();
    Reply::Started(Box::new(Start { scene, snapshot, notes, presets }))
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
