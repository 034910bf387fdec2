//! The one error type: input that a person has to change.
//!
//! An error is a message and the locations that it is about, which print in front of it:
//!
//! ```text
//! town.json: events[2]: players[0].actions: there is no route from "S" to "T".
//! └──── locations ───┘  └───── path ─────┘  └──────────── message ───────────┘
//! ```

use std::fmt;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// Bad input. The error's text names the cause and says what to change.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error(transparent)]
pub struct Error(Box<Details>);

/// What an [`Error`] holds. It is boxed so that a `Result` stays small.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{}{message}.", self.prefix())]
struct Details {
    /// What the reader was working on when it met the error, the outermost first.
    locations: Vec<Location>,
    /// The value that the message calls "this". It has no steps if the message needs no subject.
    path: FieldPath,
    message: String,
}

/// A value, or the reason why the input was refused.
pub type Result<T> = std::result::Result<T, Error>;

/// A part of the input in which an error was met.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Location {
    /// A file, by the name that the user gave.
    File(String),
    /// A line of a text, and perhaps a column in it. Both count from 1.
    Line { line: usize, column: Option<usize> },
    /// A value in a JSON document.
    Field(FieldPath),
    /// Anything else, in words, such as "rival". It is only ever printed.
    Label(String),
}

/// The way from the top of a JSON document to one of its values: `facilities[2].payoff`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct FieldPath {
    pub steps: Vec<PathStep>,
    /// The ids of the list items on the way, the innermost first. People find these more easily
    /// than indices.
    pub ids: Vec<String>,
    /// A key that the object at the end must not have. The message names it, so the path does not.
    pub unknown_key: Option<String>,
}

/// One step of a [`FieldPath`], into an object or into a list.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum PathStep {
    Key(String),
    Index(usize),
}

#[doc(hidden)]
impl Error {
    /// An error with no location. The message has no last full stop, because printing adds it.
    pub fn new(message: impl Into<String>) -> Self {
        let message = message.into();
        Self(Box::new(Details { locations: Vec::new(), path: FieldPath::default(), message }))
    }

    /// An error about the value at this path, which the message may call "this".
    pub fn about(path: impl Into<FieldPath>, message: impl Into<String>) -> Self {
        let mut error = Self::new(message);
        error.0.path = path.into();
        error
    }

    /// Lengthens the error's path at the front, as a reader returns from a value to its parent.
    pub fn under(mut self, parent: impl Into<FieldPath>) -> Self {
        let parent = parent.into();
        self.0.path.steps.splice(..0, parent.steps);
        self.0.path.ids.extend(parent.ids);
        self
    }

    /// Adds a location around those that the error has: a `path![…]`, or words.
    pub fn at(mut self, location: impl Into<Location>) -> Self {
        self.0.locations.insert(0, location.into());
        self
    }

    /// Adds the line on which the error was met.
    pub fn on_line(self, line: usize) -> Self {
        self.at(Location::line(line))
    }

    /// Adds the file in which the error was met.
    pub fn in_file(self, name: &str) -> Self {
        self.at(Location::File(name.into()))
    }

    /// The error's message, without the locations and the path before it.
    pub(crate) fn reason(&self) -> String {
        format!("{}.", self.0.message)
    }

    /// Drops the outermost location, for a user who has never seen the file. The path stays, since the
    /// message makes no sense without it.
    pub fn without_location(mut self) -> Self {
        if !self.0.locations.is_empty() {
            self.0.locations.remove(0);
        }
        self
    }

    /// Drops the end of a message that names an option of the command line, for the page, which has
    /// menus instead. Such an end starts with ", with --" or ". With --".
    pub fn without_options(mut self) -> Self {
        let message = &mut self.0.message;
        if let Some(end) = message.find(", with --").or_else(|| message.find(". With --")) {
            message.truncate(end);
        }
        self
    }

    /// The name of the file that the error is in.
    pub fn file(&self) -> Option<&str> {
        self.0.locations.iter().find_map(|location| match location {
            Location::File(name) => Some(name.as_str()),
            _ => None,
        })
    }

    /// The line that the error is on, if its reader went by lines. See also `edit::line_of`.
    pub fn line(&self) -> Option<usize> {
        self.0.locations.iter().find_map(|location| match *location {
            Location::Line { line, .. } => Some(line),
            _ => None,
        })
    }

    /// The column of a mistake in the syntax of JSON.
    pub fn column(&self) -> Option<usize> {
        self.0.locations.iter().find_map(|location| match *location {
            Location::Line { column, .. } => column,
            _ => None,
        })
    }

    /// The outermost path, which starts at the top of the document. It may have no steps.
    pub fn path(&self) -> &FieldPath {
        let outermost = self.0.locations.iter().find_map(|location| match location {
            Location::Field(path) => Some(path),
            _ => None,
        });
        outermost.unwrap_or(&self.0.path)
    }
}

impl Details {
    /// The locations and the path, each followed by a colon.
    fn prefix(&self) -> String {
        let mut prefix: String =
            self.locations.iter().map(|location| format!("{location}: ")).collect();
        if !self.path.steps.is_empty() {
            prefix += &format!("{}: ", self.path);
        }
        prefix
    }
}

impl Location {
    pub(crate) fn line(line: usize) -> Self {
        Self::Line { line, column: None }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(text) | Self::Label(text) => formatter.write_str(text),
            Self::Line { line, column: None } => write!(formatter, "line {line}"),
            Self::Line { line, column: Some(column) } => {
                write!(formatter, "line {line}, column {column}")
            }
            Self::Field(path) => path.fmt(formatter),
        }
    }
}

impl From<FieldPath> for Location {
    fn from(path: FieldPath) -> Self {
        Self::Field(path)
    }
}

impl<Words: AsRef<str>> From<Words> for Location {
    fn from(words: Words) -> Self {
        Self::Label(words.as_ref().into())
    }
}

impl FieldPath {
    /// This path with one more step: a key or an index.
    pub fn join(&self, step: impl Into<PathStep>) -> Self {
        let mut path = self.clone();
        path.steps.push(step.into());
        path
    }

    /// Notes the id of the list item that the path leads into.
    pub fn with_id(mut self, id: &str) -> Self {
        self.ids.push(id.into());
        self
    }
}

impl fmt::Display for FieldPath {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (depth, step) in self.steps.iter().enumerate() {
            match step {
                PathStep::Key(key) if depth == 0 => formatter.write_str(key)?,
                PathStep::Key(key) => write!(formatter, ".{key}")?,
                PathStep::Index(index) => write!(formatter, "[{index}]")?,
            }
        }
        self.ids.iter().try_for_each(|id| write!(formatter, " (id {})", quoted(id)))
    }
}

/// A path of one key. An option or a control has its name as the key.
impl From<&str> for FieldPath {
    fn from(key: &str) -> Self {
        path![key]
    }
}

impl From<&FieldPath> for FieldPath {
    fn from(path: &Self) -> Self {
        path.clone()
    }
}

impl From<&str> for PathStep {
    fn from(key: &str) -> Self {
        Self::Key(key.into())
    }
}

impl From<usize> for PathStep {
    fn from(index: usize) -> Self {
        Self::Index(index)
    }
}

/// A [`FieldPath`] of these keys and indices: `path!["players", index, "actions"]`.
macro_rules! field_path {
    ($($step:expr),* $(,)?) => {
        $crate::error::FieldPath {
            steps: vec![$($crate::error::PathStep::from($step)),*],
            ..Default::default()
        }
    };
}
pub(crate) use field_path as path;

/// Returns an [`Error`] made from a format string. `refuse!(path => "…")` says which value it is about.
macro_rules! refuse {
    ($path:expr => $($message:tt)*) => {
        return Err($crate::Error::about($path, format!($($message)*)))
    };
    ($($message:tt)*) => { return Err($crate::Error::new(format!($($message)*))) };
}
pub(crate) use refuse;

/// A user's text as it appears in a message: in quotes, escaped, and cut short if it is long.
pub(crate) fn quoted(text: &str) -> String {
    const MOST_CHARACTERS: usize = 60;
    let visible = |character: char| if character.is_control() { '\u{fffd}' } else { character };
    let head: String = text.chars().take(MOST_CHARACTERS).map(visible).collect();
    let ellipsis = if text.chars().count() > MOST_CHARACTERS { "…" } else { "" };
    format!("\"{head}{ellipsis}\"")
}

/// `1234567` as `1,234,567`.
pub(crate) fn grouped(number: u64) -> String {
    in_threes(&number.to_string(), ",")
}

/// Digits, with this mark between each three from the right.
pub(crate) fn in_threes(digits: &str, mark: &str) -> String {
    digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).join(mark)
}
