//! Sends a list of numbers as one block of bytes, which crosses to the page as one typed array.

use std::fmt;
use std::marker::PhantomData;

use bytemuck::Pod;
use serde::de::Visitor;
use serde::{Deserializer, Serializer};

pub fn serialize<T: Pod, S: Serializer>(numbers: &[T], target: S) -> Result<S::Ok, S::Error> {
    target.serialize_bytes(bytemuck::cast_slice(numbers))
}

pub fn deserialize<'de, T: Pod, D: Deserializer<'de>>(source: D) -> Result<Vec<T>, D::Error> {
    source.deserialize_byte_buf(Unpack(PhantomData))
}

struct Unpack<T>(PhantomData<T>);

impl<T: Pod> Visitor<'_> for Unpack<T> {
    type Value = Vec<T>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("bytes")
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Vec<T>, E> {
        Ok(bytemuck::pod_collect_to_vec(bytes))
    }
}
