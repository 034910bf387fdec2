//! Requests and replies as bytes, for crossing between the page and a worker.
//!
//! Each message is one array. Field by field, as JavaScript objects, a snapshot would take
//! thousands of calls out of wasm.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::refusal::Refusal;

/// What a worker sends: for each request any amount of progress, and then a reply or a refusal.
#[derive(Serialize, Deserialize)]
pub enum FromWorker {
    /// The share of the work that is done.
    Progress(f64),
    /// The reply, itself in the wire format.
    Reply(#[serde(with = "serde_bytes")] Vec<u8>),
    Refusal(Refusal),
}

pub fn encode(message: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(message).expect("messages are plain data")
}

/// Reads what [`encode`] wrote. Both ends are the same program, so a failure is a bug.
pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> T {
    postcard::from_bytes(bytes).expect("a message has the type that its reader expects")
}
