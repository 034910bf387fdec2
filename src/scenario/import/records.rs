//! What a network's files hold, whatever their format.

use crate::Result;
use crate::game::Payoff;
use crate::scenario::{Position, SourceFile};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Net,
    Trips,
    Node,
    Flow,
}

pub(super) struct Link {
    pub line: usize,
    pub name: Option<String>,
    pub from: String,
    pub to: String,
    /// A BPR curve's capacity may be 0, and its time infinite.
    pub payoff: Payoff,
    pub length: f64,
    pub toll: f64,
}

/// Trips from an origin to a destination, or the flow along a link.
pub(super) struct Count {
    pub line: usize,
    pub from: String,
    pub to: String,
    pub vehicles: f64,
}

pub(super) struct Place {
    pub line: usize,
    pub node: String,
    pub position: Position,
}

#[derive(Default)]
pub(super) struct Places {
    pub all: Vec<Place>,
    /// Whether the file says that x and y are longitude and latitude.
    pub are_degrees: bool,
}

/// A whole number names the same node however it is written: `7`, `07` or `7.0`.
pub(super) fn node_name(word: &str) -> String {
    let digits = word
        .split_once(['.', ','])
        .filter(|(_, rest)| ["0", "00"].contains(rest))
        .map_or(word, |(whole, _)| whole);
    digits.parse::<u64>().map_or_else(|_| word.into(), |number| number.to_string())
}

/// It may be infinite.
pub(super) fn at_least_zero(
    file: &SourceFile,
    line: usize,
    what: &str,
    number: f64,
) -> Result<f64> {
    match number {
        ..0.0 => Err(file.fault(line, format!("the {what} must be 0 or more, not {number}"))),
        // Turns −0 into 0.
        _ => Ok(number.abs()),
    }
}

pub(super) fn bounded(file: &SourceFile, line: usize, what: &str, number: f64) -> Result<f64> {
    const LARGEST: f64 = 1e30;
    if number.abs() > LARGEST {
        return Err(file.fault(line, format!("the {what} is too large. Keep it under {LARGEST:e}")));
    }
    Ok(number)
}

/// Finite, and 0 or more.
pub(super) fn amount(file: &SourceFile, line: usize, what: &str, number: f64) -> Result<f64> {
    bounded(file, line, what, at_least_zero(file, line, what, number)?)
}
