//! How messages cross between the page and a worker.
//!
//! A request or an answer is one typed array. Field by field, as JavaScript objects, a snapshot
//! would take thousands of calls out of wasm, and the code to read it would add to the download.

use std::fmt;

use serde::de::{self, DeserializeOwned, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_wasm_bindgen::preserve;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::{Error, Result};

/// A worker ends each request with one of these, after any number of `Progress`.
#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// The share of the work done.
    Progress(f64),
    Packed(Packed),
    /// For the page API or for a file, so it need not enter the page's own memory.
    Value(#[serde(with = "preserve")] JsValue),
    /// Bad input. The run is as it was.
    Refused(String),
}

/// A value as bytes. The page can pass one on without the code to read it.
#[derive(Clone, Default)]
pub struct Packed(pub Vec<u8>);

impl Packed {
    pub fn of(value: &impl Serialize) -> Self {
        Self(postcard::to_allocvec(value).unwrap_or_default())
    }

    pub fn unpack<T: DeserializeOwned>(&self) -> Result<T> {
        postcard::from_bytes(&self.0).map_err(|_| mismatch())
    }
}

impl Reply {
    pub fn of(value: &impl Serialize) -> Self {
        Self::Packed(Packed::of(value))
    }

    pub fn send(&self) {
        scope().post_message(&serde_wasm_bindgen::to_value(self).unwrap_throw()).unwrap_throw();
    }
}

/// For a message that the other side cannot read, as after an update with a stale cache.
pub fn mismatch() -> Error {
    Error::new("The page and its engine are of different releases. Reload the page")
}

/// Makes this worker answer each request.
pub fn serve<R: DeserializeOwned>(mut answer: impl FnMut(R) -> Result<Reply> + 'static) {
    super::log_panics();
    let listener = Closure::<dyn FnMut(_)>::new(move |event: MessageEvent| {
        let request = Packed(js_sys::Uint8Array::new(&event.data()).to_vec()).unpack();
        request
            .and_then(&mut answer)
            .unwrap_or_else(|error| Reply::Refused(error.to_string()))
            .send();
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

impl Serialize for Packed {
    fn serialize<S: Serializer>(&self, target: S) -> std::result::Result<S::Ok, S::Error> {
        target.serialize_bytes(&self.0)
    }
}

impl<'de> Deserialize<'de> for Packed {
    fn deserialize<D: Deserializer<'de>>(source: D) -> std::result::Result<Self, D::Error> {
        source.deserialize_byte_buf(Self::default())
    }
}

impl Visitor<'_> for Packed {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("bytes")
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> std::result::Result<Self, E> {
        Ok(Self(bytes.to_vec()))
    }
}
