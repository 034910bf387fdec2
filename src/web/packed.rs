//! Sends a value as one typed array. Field by field, as JavaScript objects, a snapshot would take
//! thousands of calls out of wasm, and the code to read it would add to the download.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, DeserializeOwned, Visitor};
use serde::{Deserializer, Serialize, Serializer, ser};

pub fn serialize<T: Serialize, S: Serializer>(value: &T, target: S) -> Result<S::Ok, S::Error> {
    target.serialize_bytes(&postcard::to_allocvec(value).map_err(ser::Error::custom)?)
}

pub fn deserialize<'de, T: DeserializeOwned, D: Deserializer<'de>>(
    source: D,
) -> Result<T, D::Error> {
    source.deserialize_byte_buf(Unpack(PhantomData))
}

struct Unpack<T>(PhantomData<T>);

impl<T: DeserializeOwned> Visitor<'_> for Unpack<T> {
    type Value = T;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("bytes")
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<T, E> {
        postcard::from_bytes(bytes).map_err(E::custom)
    }
}
