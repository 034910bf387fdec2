//! JSON text, in and out.

use std::{fmt, io};

use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde::ser::Serialize;
use serde_json::error::Category;
use serde_json::ser::{CompactFormatter, Formatter, Serializer};

use crate::error::{Location, refuse};
use crate::{Error, Result};

/// A JSON value. Unlike `serde_json::Value`, it keeps the order of an object's keys, and keeps a
/// repeated key so that the repeat can be refused.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Json {
    Null,
    Flag(bool),
    Number(f64),
    Text(Box<str>),
    List(Box<[Json]>),
    Object(Box<[(String, Json)]>),
}

impl Json {
    pub fn of_text(text: &str) -> Self {
        Self::Text(text.into())
    }

    /// A value as serde writes it.
    pub fn of(value: &impl Serialize) -> Self {
        // By way of text, since `serde_json::to_value` would sort the keys.
        let tree = serde_json::to_string(value).and_then(|text| serde_json::from_str(&text));
        tree.expect("every key is text")
    }

    /// A list, or null for an empty one, so that [`Json::object`] leaves it out.
    pub fn unless_empty(items: impl Iterator<Item = Self>) -> Self {
        let items: Box<[Self]> = items.collect();
        if items.is_empty() { Self::Null } else { Self::List(items) }
    }

    /// An object with the given fields, except any that is null.
    pub fn object(fields: Vec<(&str, Self)>) -> Self {
        let given = fields.into_iter().filter(|(_, value)| *value != Self::Null);
        Self::Object(given.map(|(key, value)| (key.into(), value)).collect())
    }

    pub fn get_mut(&mut self, key: &str) -> Option<&mut Self> {
        let Self::Object(fields) = self else { return None };
        fields.iter_mut().find(|(name, _)| name == key).map(|(_, value)| value)
    }

    /// The items of the list under this key. There are none if it is left out, or is not a list.
    pub fn items_mut(&mut self, key: &str) -> &mut [Self] {
        if let Some(Self::List(items)) = self.get_mut(key) { items } else { &mut [] }
    }

    pub fn remove(&mut self, key: &str) {
        if let Self::Object(fields) = self {
            *fields = std::mem::take(fields).into_iter().filter(|(name, _)| name != key).collect();
        }
    }

    /// Adds a field at the end of an object.
    pub fn push(&mut self, key: &str, value: Self) {
        if let Self::Object(fields) = self {
            *fields = std::mem::take(fields).into_iter().chain([(key.into(), value)]).collect();
        }
    }

    pub fn parse(text: &str) -> Result<Self> {
        super::limits::check_file_size(text.len() as u64)?;
        let text = text.trim_start_matches('\u{feff}');
        if text.trim().is_empty() {
            refuse!("this is empty. It should hold a scenario in JSON");
        }
        serde_json::from_str(text).map_err(|error| {
            let (line, column) = (error.line(), error.column());
            // serde_json gives the cause only as text, and always with the position after it.
            let whole = error.to_string();
            let cause = whole.trim_end_matches(&format!(" at line {line} column {column}"));
            let message = match error.classify() {
                Category::Eof => "the JSON stops early. Close its brackets and quotes".into(),
                _ if cause.contains("recursion") => "the JSON is nested too deeply".into(),
                _ => format!("this is not valid JSON ({cause}). Correct it at that place"),
            };
            Error::new(message).at(Location::Line { line, column: Some(column) })
        })
    }
}

impl Serialize for Json {
    fn serialize<S: serde::Serializer>(&self, target: S) -> std::result::Result<S::Ok, S::Error> {
        match self {
            Self::Null => target.serialize_unit(),
            Self::Flag(flag) => target.serialize_bool(*flag),
            Self::Number(number) => target.serialize_f64(*number),
            Self::Text(text) => target.serialize_str(text),
            Self::List(items) => target.collect_seq(items),
            Self::Object(fields) => {
                target.collect_map(fields.iter().map(|(key, value)| (key, value)))
            }
        }
    }
}

impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(source: D) -> std::result::Result<Self, D::Error> {
        source.deserialize_any(JsonVisitor)
    }
}

struct JsonVisitor;
type Visited<E> = std::result::Result<Json, E>;

impl<'de> Visitor<'de> for JsonVisitor {
    type Value = Json;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("JSON")
    }

    fn visit_unit<E>(self) -> Visited<E> {
        Ok(Json::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Visited<E> {
        Ok(Json::Flag(value))
    }

    fn visit_i64<E>(self, value: i64) -> Visited<E> {
        Ok(Json::Number(value as f64))
    }

    fn visit_u64<E>(self, value: u64) -> Visited<E> {
        Ok(Json::Number(value as f64))
    }

    fn visit_f64<E>(self, value: f64) -> Visited<E> {
        Ok(Json::Number(value))
    }

    fn visit_str<E>(self, value: &str) -> Visited<E> {
        Ok(Json::Text(value.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Visited<A::Error> {
        let items = std::iter::from_fn(|| items.next_element().transpose());
        Ok(Json::List(items.collect::<std::result::Result<_, _>>()?))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Visited<A::Error> {
        let entries = std::iter::from_fn(|| entries.next_entry().transpose());
        Ok(Json::Object(entries.collect::<std::result::Result<_, _>>()?))
    }
}

/// JSON with a line for each item down to `levels` deep, and anything deeper on its parent's line.
/// With no levels it has no spaces either.
pub fn write_json(value: &impl Serialize, levels: usize) -> String {
    Outline { levels, depth: 0, shortens_whole_floats: false }.write(value)
}

/// Like [`write_json`], for a file that people edit or a link: a whole float is written without `.0`.
pub(crate) fn write_file(value: &impl Serialize, levels: usize) -> String {
    Outline { levels, depth: 0, shortens_whole_floats: true }.write(value)
}

/// The layout of [`write_json`] and [`write_file`].
struct Outline {
    levels: usize,
    depth: usize,
    shortens_whole_floats: bool,
}

impl Outline {
    fn write(self, value: &impl Serialize) -> String {
        let mut bytes = Vec::new();
        // Every key is text, and writing to memory cannot fail.
        value.serialize(&mut Serializer::with_formatter(&mut bytes, self)).ok();
        String::from_utf8(bytes).unwrap_or_default()
    }

    fn open(&mut self, out: &mut (impl io::Write + ?Sized), bracket: &str) -> io::Result<()> {
        self.depth += 1;
        out.write_all(bracket.as_bytes())
    }

    fn close(&mut self, out: &mut (impl io::Write + ?Sized), bracket: &str) -> io::Result<()> {
        self.depth -= 1;
        if self.depth < self.levels {
            write!(out, "\n{}", "  ".repeat(self.depth))?;
        }
        out.write_all(bracket.as_bytes())
    }

    fn item(&mut self, out: &mut (impl io::Write + ?Sized), first: bool) -> io::Result<()> {
        if self.depth <= self.levels {
            write!(out, "{}\n{}", if first { "" } else { "," }, "  ".repeat(self.depth))
        } else {
            out.write_all(if first {
                b""
            } else if self.levels == 0 {
                b","
            } else {
                b", "
            })
        }
    }
}

impl Formatter for Outline {
    fn write_f64<W: io::Write + ?Sized>(&mut self, out: &mut W, value: f64) -> io::Result<()> {
        // Comparing the bits keeps the sign of −0.
        let is_whole = value.abs() < 1e15 && (value as i64 as f64).to_bits() == value.to_bits();
        if is_whole && self.shortens_whole_floats {
            self.write_i64(out, value as i64)
        } else {
            CompactFormatter.write_f64(out, value)
        }
    }

    fn begin_array<W: io::Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, "[")
    }

    fn end_array<W: io::Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, "]")
    }

    fn begin_array_value<W: io::Write + ?Sized>(
        &mut self,
        out: &mut W,
        first: bool,
    ) -> io::Result<()> {
        self.item(out, first)
    }

    fn begin_object<W: io::Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, "{")
    }

    fn end_object<W: io::Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, "}")
    }

    fn begin_object_key<W: io::Write + ?Sized>(
        &mut self,
        out: &mut W,
        first: bool,
    ) -> io::Result<()> {
        self.item(out, first)
    }

    fn begin_object_value<W: io::Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(if self.levels == 0 { b":" } else { b": " })
    }
}
