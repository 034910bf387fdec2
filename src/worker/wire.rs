//! Requests and replies as bytes, for crossing between the page and a worker.
//!
//! Each message is one array. Field by field, as JavaScript objects, a snapshot would take
//! thousands of calls out of wasm.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::refusal::Refusal;

/// A hash of the sources. Every message begins with it, since a tab that has been open through an
/// update of the site can fetch a newer worker, which would misread its messages.
const BUILD_ID: &str = env!("CONGESTEXP_BUILD_ID");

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
    postcard::to_extend(message, BUILD_ID.as_bytes().to_vec()).expect("messages are plain data")
}

/// Reads a message, and refuses one of another build.
pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, Refusal> {
    let message = bytes.strip_prefix(BUILD_ID.as_bytes()).ok_or(Refusal::OtherBuild)?;
    postcard::from_bytes(message).map_err(|_| Refusal::OtherBuild)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_message_of_another_build_is_refused() {
        let mut bytes = encode(&7_u32);
        assert_eq!(decode(&bytes), Ok(7_u32));
        bytes[0] ^= 1;
        assert_eq!(decode::<u32>(&bytes), Err(Refusal::OtherBuild));
    }
}
