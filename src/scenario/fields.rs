//! Typed reads from a JSON tree, with errors that give the path of the field.
//!
//! Serde's derived readers lose the path inside an object with a `kind`, which is where most
//! mistakes are made.

use super::json::Json;
use crate::Error;
use crate::error::{grouped, quoted};

/// A mistake, and the path to it from the value being read.
pub(crate) struct Fault {
    path: String,
    message: String,
}

pub(crate) type Read<T> = Result<T, Fault>;

impl Fault {
    pub fn new(message: impl Into<String>) -> Self {
        Self { path: String::new(), message: message.into() }
    }

    pub fn under(mut self, key: &str) -> Self {
        self.path = format!(".{key}{}", self.path);
        self
    }

    fn in_item(mut self, index: usize, item: &Json) -> Self {
        self.path = format!("[{index}]{}", self.path);
        if let Some(Json::Text(id)) = item.get("id") {
            self.path += &format!(" (id {})", quoted(id));
        }
        self
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        let error = Self::new(fault.message);
        match fault.path.trim_start_matches('.') {
            "" => error,
            path => error.at(path),
        }
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::new(error.to_string().trim_end_matches('.'))
    }
}

/// An object whose keys are all known, and none repeated.
pub(crate) struct Fields<'a>(&'a Json);

impl Fields<'_> {
    pub fn optional<T>(&self, key: &str, read: impl Fn(&Json) -> Read<T>) -> Read<Option<T>> {
        // Scripts write null for NaN, so where a number has a default, null must not mean it.
        const NULL_IS_WRONG: [&str; 6] =
            ["vehicles_per_player", "horizon", "seed", "toll", "fixed", "delta"];
        let value = if NULL_IS_WRONG.contains(&key) { self.0.entry(key) } else { self.0.get(key) };
        value.map(|value| read(value).map_err(|fault| fault.under(key))).transpose()
    }

    pub fn required<T>(&self, key: &str, read: impl Fn(&Json) -> Read<T>) -> Read<T> {
        self.optional(key, read)?.ok_or_else(|| missing(key))
    }

    /// Two fields that come together or not at all.
    pub fn pair<T>(&self, keys: [&str; 2], read: fn(&Json) -> Read<T>) -> Read<Option<(T, T)>> {
        if keys.iter().all(|key| self.0.get(key).is_none()) {
            return Ok(None);
        }
        Ok(Some((self.required(keys[0], read)?, self.required(keys[1], read)?)))
    }
}

impl Json {
    /// A null counts as left out.
    pub fn get(&self, key: &str) -> Option<&Self> {
        self.entry(key).filter(|value| !matches!(value, Self::Null))
    }

    fn entry(&self, key: &str) -> Option<&Self> {
        let Self::Object(entries) = self else { return None };
        entries.iter().find(|(name, _)| name == key).map(|(_, value)| value)
    }

    pub fn fields(&self, known: &[&str]) -> Read<Fields<'_>> {
        let Self::Object(entries) = self else { return Err(self.is_not("an object, in { }")) };
        for (index, (key, _)) in entries.iter().enumerate() {
            if !known.contains(&key.as_str()) {
                return Err(unknown("field", key, known));
            }
            if entries[..index].iter().any(|(earlier, _)| earlier == key) {
                return Err(Fault::new("this field appears twice. Keep one").under(key));
            }
        }
        Ok(Fields(self))
    }

    /// An object with a `kind`. Each kind comes with the other fields that it may have.
    pub fn kind(&self, kinds: &[(&'static str, &[&str])]) -> Read<(&'static str, Fields<'_>)> {
        self.kind_with(&[], kinds)
    }

    /// The same, where every kind may have the `common` fields too.
    pub fn kind_with(
        &self,
        common: &[&str],
        kinds: &[(&'static str, &[&str])],
    ) -> Read<(&'static str, Fields<'_>)> {
        let names: Vec<&str> = kinds.iter().map(|(name, _)| *name).collect();
        let Some(kind) = self.get("kind") else {
            let example = if let Self::Text(text) = self { text } else { names[0] };
            let example = if names.contains(&example) { example } else { names[0] };
            return Err(Fault::new(format!(
                "write an object with a \"kind\", such as {{\"kind\": \"{example}\"}}. \
                 The kinds are {}",
                names.join(", ")
            )));
        };
        let (name, keys) = kinds[kind.one_of(&names).map_err(|fault| fault.under("kind"))?];
        Ok((name, self.fields(&[&["kind"], keys, common].concat())?))
    }

    /// This comes before the other fields: a newer file's would otherwise be called mistakes.
    pub fn check_version(&self, key: &str, format: &str, newest: u32) -> Read<()> {
        match self.entry(key) {
            Some(&Self::Number(version)) if version > f64::from(newest) => Err(Fault::new(format!(
                "this is a version {} {format}, made by a newer release. This one reads version \
                 {newest}. Update CongestEXP to open it",
                shown(version)
            ))),
            version => version.map_or(Ok(()), |it| it.whole(1, newest.into()).map(drop)),
        }
        .map_err(|fault| fault.under(key))
    }

    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Read<T> {
        let names: Vec<&str> = choices.iter().map(|(name, _)| *name).collect();
        Ok(choices[self.one_of(&names)?].1)
    }

    fn one_of(&self, names: &[&str]) -> Read<usize> {
        let Self::Text(text) = self else {
            return Err(self.is_not(&format!("one of {}, in quotes", names.join(", "))));
        };
        names.iter().position(|name| *name == &**text).ok_or_else(|| unknown("value", text, names))
    }

    pub fn list<T>(&self, read: impl Fn(&Self) -> Read<T>) -> Read<Vec<T>> {
        let Self::List(items) = self else { return Err(self.is_not("a list, in [ ]")) };
        let read_item = |(index, item)| read(item).map_err(|fault| fault.in_item(index, item));
        items.iter().enumerate().map(read_item).collect()
    }

    pub fn number(&self) -> Read<f64> {
        if let Self::Number(number) = *self { Ok(number) } else { Err(self.is_not("a number")) }
    }

    pub fn whole(&self, least: u64, most: u64) -> Read<u64> {
        match *self {
            Self::Number(n) if n.fract() == 0.0 && (least as f64..=most as f64).contains(&n) => {
                Ok(n as u64)
            }
            _ => Err(self
                .is_not(&format!("a whole number from {least} to the limit of {}", grouped(most)))),
        }
    }

    pub fn flag(&self) -> Read<bool> {
        if let Self::Flag(flag) = *self { Ok(flag) } else { Err(self.is_not("true or false")) }
    }

    pub fn text(&self) -> Read<String> {
        match self {
            Self::Text(text) => Ok(text.to_string()),
            _ => Err(self.is_not("text, in quotes")),
        }
    }

    /// Text, or a whole number, since junctions are often numbered.
    pub fn id(&self) -> Read<String> {
        match self {
            Self::Number(_) => Ok(self.whole(0, 1 << 53)?.to_string()),
            _ => self.text(),
        }
    }

    fn is_not(&self, wanted: &str) -> Fault {
        let found = match self {
            Self::Null => "null".into(),
            Self::Flag(flag) => flag.to_string(),
            Self::Number(number) => shown(*number),
            Self::Text(text) => format!("the text {}", quoted(text)),
            Self::List(_) => "a list".into(),
            Self::Object(_) => "an object".into(),
        };
        Fault::new(format!("this must be {wanted}, not {found}"))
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

fn unknown(what: &str, name: &str, known: &[&str]) -> Fault {
    let hint = suggestion(name, known.iter().copied());
    Fault::new(format!("unknown {what} {}. {hint}Use one of: {}", quoted(name), known.join(", ")))
}

fn missing(key: &str) -> Fault {
    Fault::new(format!("the field \"{key}\" is missing. Add it"))
}
