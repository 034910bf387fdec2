//! The page sends one request at a time, and the worker ends each with one reply.

use js_sys::ArrayBuffer;
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::preserve;
use wasm_bindgen::JsValue;

use super::packed;
use crate::scenario::{Change, Rival, import};
use crate::sim::{Course, Outcome, Snapshot, Trial};
use crate::solve::{Solution, Theorem};
use crate::view::scene::Scene;

pub const MOST_RIVALS: usize = 3;
/// For a message that the other side cannot read, as after an update with a stale cache.
pub const MISMATCH: &str = "The page and its engine are of different releases. Reload the page.";

#[derive(Serialize, Deserialize)]
pub enum Request {
    Open(Source),
    Change(#[serde(with = "packed")] Change),
    Meet(#[serde(with = "packed")] Theorem),
    Race(#[serde(with = "packed")] Vec<Rival>),
    Restart,
    Follow(Option<usize>),
    /// Plays up to `rounds`, stopping once `millis` have passed. `measure` asks for the measures
    /// of the last round, if all were played.
    Advance {
        rounds: u64,
        millis: f64,
        measure: bool,
    },
    Report {
        policies: bool,
    },
    Scenario,
    /// For a worker with no run: solves a scenario's text.
    Solve(String),
    /// For a worker with no run: the scenario that its trials will vary.
    Prepare(String),
    Outcome(#[serde(with = "packed")] Trial),
    Course(#[serde(with = "packed")] Trial),
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Source {
    /// With no name, the first.
    Preset(Option<String>),
    Text(String),
    Files {
        files: Vec<UserFile>,
        #[serde(with = "packed")]
        options: import::Options,
    },
}

#[derive(Clone, Serialize, Deserialize)]
pub struct UserFile {
    pub name: String,
    #[serde(with = "preserve")]
    pub bytes: ArrayBuffer,
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// The share of the work done. The request's real reply is still to come.
    Progress(f64),
    /// A run at round 0.
    Started(#[serde(with = "packed")] Box<Start>),
    Advanced(#[serde(with = "packed")] Box<Snapshot>),
    Value(#[serde(with = "preserve")] JsValue),
    Solved(#[serde(with = "packed")] Box<Solution>),
    Outcome(#[serde(with = "packed")] Outcome),
    Course(#[serde(with = "packed")] Course),
    /// Bad input. The run is as it was.
    Refused(String),
}

#[derive(Serialize, Deserialize)]
pub struct Start {
    pub scene: Scene,
    pub snapshot: Snapshot,
    /// What an import read, left out and chose.
    pub notes: Vec<String>,
    /// Each preset's name and title.
    pub presets: Vec<(String, String)>,
}
