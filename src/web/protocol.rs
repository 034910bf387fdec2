//! The page sends one request at a time, and the worker ends each with one reply.

use js_sys::ArrayBuffer;
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::preserve;
use wasm_bindgen::JsValue;

use crate::scenario::{Change, import};
use crate::sim::Snapshot;
use crate::view::scene::Scene;

#[derive(Serialize, Deserialize)]
pub enum Request {
    Open(Source),
    Change(Change),
    Restart,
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
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Source {
    /// With no name, the first.
    Preset(Option<String>),
    Text(String),
    Files {
        files: Vec<UserFile>,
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
    Started(Box<Start>),
    Advanced(Box<Snapshot>),
    Value(#[serde(with = "preserve")] JsValue),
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
