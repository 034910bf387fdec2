//! Typed reads from a JSON tree, with errors that give the path of the field.
//!
//! Serde's derived readers lose the path inside an object with a `kind`, which is where most
//! mistakes are made.

use super::json::Json;
use crate::error::{FieldPath, grouped, path, quoted, refuse};
use crate::{Error, Result};

/// An object whose keys are all known, and none repeated.
pub(crate) struct Fields<'a>(&'a Json);

impl Fields<'_> {
    /// Reads a field, or gives `None` if it is left out.
    pub fn optional<T>(&self, key: &str, read: impl Fn(&Json) -> Result<T>) -> Result<Option<T>> {
        // Scripts write null for NaN, so where a number has a default, null must not mean it.
        const NULL_IS_WRONG: [&str; 7] =
            ["vehicles_per_player", "horizon", "seed", "toll", "fixed", "delta", "exploration"];
        let value = if NULL_IS_WRONG.contains(&key) { self.0.entry(key) } else { self.0.get(key) };
        value.map(|value| read(value).map_err(|error| error.under(key))).transpose()
    }

    pub fn required<T>(&self, key: &str, read: impl Fn(&Json) -> Result<T>) -> Result<T> {
        self.optional(key, read)?.ok_or_else(|| missing(key))
    }

    /// Two fields that come together or not at all.
    pub fn pair<T>(&self, keys: [&str; 2], read: fn(&Json) -> Result<T>) -> Result<Option<(T, T)>> {
        if keys.iter().all(|key| self.0.get(key).is_none()) {
            return Ok(None);
        }
        Ok(Some((self.required(keys[0], read)?, self.required(keys[1], read)?)))
    }
}

impl Json {
    /// The value of an object's field. A null counts as left out.
    pub fn get(&self, key: &str) -> Option<&Self> {
        self.entry(key).filter(|value| !matches!(value, Self::Null))
    }

    fn entry(&self, key: &str) -> Option<&Self> {
        let Self::Object(entries) = self else { return None };
        entries.iter().find(|(name, _)| name == key).map(|(_, value)| value)
    }

    /// Checks that this is an object with only these keys.
    pub fn fields(&self, known: &[&str]) -> Result<Fields<'_>> {
        let Self::Object(entries) = self else { return Err(self.is_not("an object, in { }")) };
        for (index, (key, _)) in entries.iter().enumerate() {
            if !known.contains(&key.as_str()) {
                let path = FieldPath { unknown_key: Some(key.clone()), ..FieldPath::default() };
                return Err(Error::about(path, unknown("field", key, known)));
            }
            if entries[..index].iter().any(|(earlier, _)| earlier == key) {
                refuse!(key.as_str() => "this field appears twice. Keep one");
            }
        }
        Ok(Fields(self))
    }

    /// An object with a `kind`. Each kind comes with the other fields that it may have.
    pub fn kind(&self, kinds: &[(&'static str, &[&str])]) -> Result<(&'static str, Fields<'_>)> {
        self.kind_with(&[], kinds)
    }

    /// [`Json::kind`], where every kind may have the `common` fields too.
    pub fn kind_with(
        &self,
        common: &[&str],
        kinds: &[(&'static str, &[&str])],
    ) -> Result<(&'static str, Fields<'_>)> {
        let names: Vec<&str> = kinds.iter().map(|(name, _)| *name).collect();
        let Some(kind) = self.get("kind") else {
            let example = if let Self::Text(text) = self { text } else { names[0] };
            let example = if names.contains(&example) { example } else { names[0] };
            refuse!(
                "write an object with a \"kind\", such as {{\"kind\": \"{example}\"}}. \
                 The kinds are {}",
                names.join(", ")
            );
        };
        let (name, keys) = kinds[kind.one_of(&names).map_err(|error| error.under("kind"))?];
        Ok((name, self.fields(&[&["kind"], keys, common].concat())?))
    }

    /// Refuses a file from a newer release. Call it before [`Json::fields`], which would report the
    /// newer format's fields as mistakes.
    pub fn check_version(&self, key: &str, format: &str, newest: u32) -> Result<()> {
        match self.entry(key) {
            Some(&Self::Number(version)) if version > f64::from(newest) => Err(Error::new(format!(
                "this is a version {} {format}, made by a newer release. This one reads version \
                 {newest}. Update CongestEXP to open it",
                shown(version)
            ))),
            version => version.map_or(Ok(()), |json| json.whole(1, newest.into()).map(drop)),
        }
        .map_err(|error| error.under(key))
    }

    /// The value that goes with this name.
    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        let names: Vec<&str> = choices.iter().map(|(name, _)| *name).collect();
        Ok(choices[self.one_of(&names)?].1)
    }

    fn one_of(&self, names: &[&str]) -> Result<usize> {
        let Self::Text(text) = self else {
            return Err(self.is_not(&format!("one of {}, in quotes", names.join(", "))));
        };
        let index = names.iter().position(|name| *name == &**text);
        index.ok_or_else(|| Error::new(unknown("value", text, names)))
    }

    pub fn list<T>(&self, read: impl Fn(&Self) -> Result<T>) -> Result<Vec<T>> {
        let Self::List(items) = self else { return Err(self.is_not("a list, in [ ]")) };
        let read_item =
            |(index, item)| read(item).map_err(|error| error.under(item_path(index, item)));
        items.iter().enumerate().map(read_item).collect()
    }

    pub fn number(&self) -> Result<f64> {
        if let Self::Number(number) = *self { Ok(number) } else { Err(self.is_not("a number")) }
    }

    pub fn whole(&self, least: u64, most: u64) -> Result<u64> {
        match *self {
            Self::Number(n) if n.fract() == 0.0 && (least as f64..=most as f64).contains(&n) => {
                Ok(n as u64)
            }
            _ => Err(self
                .is_not(&format!("a whole number from {least} to the limit of {}", grouped(most)))),
        }
    }

    pub fn flag(&self) -> Result<bool> {
        if let Self::Flag(flag) = *self { Ok(flag) } else { Err(self.is_not("true or false")) }
    }

    pub fn text(&self) -> Result<String> {
        match self {
            Self::Text(text) => Ok(text.to_string()),
            _ => Err(self.is_not("text, in quotes")),
        }
    }

    /// Text, or a whole number, since junctions are often numbered.
    pub fn id(&self) -> Result<String> {
        match self {
            Self::Number(_) => Ok(self.whole(0, 1 << 53)?.to_string()),
            _ => self.text(),
        }
    }

    /// The error for a value of the wrong type.
    fn is_not(&self, wanted: &str) -> Error {
        let found = match self {
            Self::Null => "null".into(),
            Self::Flag(flag) => flag.to_string(),
            Self::Number(number) => shown(*number),
            Self::Text(text) => format!("the text {}", quoted(text)),
            Self::List(_) => "a list".into(),
            Self::Object(_) => "an object".into(),
        };
        Error::new(format!("this must be {wanted}, not {found}"))
    }
}

/// A number for a message, without hundreds of zeros.
pub(crate) fn shown(number: f64) -> String {
    let is_plain = number == 0.0 || (1e-6..1e15).contains(&number.abs());
    if is_plain { number.to_string() } else { format!("{number:e}") }
}

/// "Did you mean …? " if one of the known names is close, and otherwise nothing.
pub(crate) fn suggestion<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let name: String = name.to_ascii_lowercase().chars().take(64).collect();
    let likeness = |other: &str| strsim::jaro_winkler(&name, &other.to_ascii_lowercase());
    let scored = known.into_iter().map(|other| (likeness(other), other));
    match scored.max_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((score, nearest)) if score > 0.75 => format!("Did you mean {}? ", quoted(nearest)),
        _ => String::new(),
    }
}

/// The message for a field or a value that is not among the known ones.
fn unknown(what: &str, name: &str, known: &[&str]) -> String {
    let hint = suggestion(name, known.iter().copied());
    format!("unknown {what} {}. {hint}Use one of: {}", quoted(name), known.join(", "))
}

fn missing(key: &str) -> Error {
    Error::new(format!("the field \"{key}\" is missing. Add it"))
}

/// The path from a list to one of its items, with the item's id if it has one.
fn item_path(index: usize, item: &Json) -> FieldPath {
    match item.get("id") {
        Some(Json::Text(id)) => path![index].with_id(id),
        _ => path![index],
    }
}
