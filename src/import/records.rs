//! What a network's files hold, whatever their format.

use super::{LengthUnit, SpeedUnit};
use crate::Result;
use crate::error::Location;
use crate::game::Payoff;
use crate::import::SourceFile;
use crate::scenario::Position;

/// Which of a network's data a file, or a part of one, holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Links,
    Trips,
    Positions,
    /// Published equilibrium flows, to compare the learners' with.
    Flows,
    /// GMNS's `config.csv`.
    Units,
}

/// A one-way road as its file gives it. `from` and `to` are the names of nodes.
pub(super) struct Link {
    pub line: usize,
    pub name: Option<String>,
    pub from: String,
    pub to: String,
    /// The travel time. It may still be infinite, and a BPR curve's capacity may be 0.
    pub payoff: Payoff,
    /// The length in the file's own unit. `metres` has it in metres, if the unit is known.
    pub length: f64,
    pub metres: Option<f64>,
    pub toll: f64,
    /// The name of the street that the link is part of.
    pub street: Option<String>,
    /// The points of the link's line on the map, from end to end. There may be none.
    pub shape: Vec<Position>,
    pub guessed: Guessed,
}

/// What a link's file did not give, so that it is the usual value for that kind of road.
#[derive(Clone, Copy, Default)]
pub(super) struct Guessed {
    pub speed: bool,
    pub lanes: bool,
    pub capacity: bool,
}

impl Link {
    /// A link with only its ends and its travel time.
    pub fn new(line: usize, from: String, to: String, payoff: Payoff) -> Self {
        Self {
            line,
            name: None,
            from,
            to,
            payoff,
            length: 0.0,
            metres: None,
            toll: 0.0,
            street: None,
            shape: Vec::new(),
            guessed: Guessed::default(),
        }
    }

    /// The other direction of a two-way road.
    pub fn reversed(mut self) -> Self {
        self.shape.reverse();
        Self {
            name: self.name.map(|name| format!("{name} back")),
            from: self.to,
            to: self.from,
            ..self
        }
    }
}

/// Trips from an origin to a destination, or the flow along a link.
pub(super) struct Count {
    pub line: usize,
    pub from: String,
    pub to: String,
    pub vehicles: f64,
}

/// Where a file puts one node, and what it says about its zone.
pub(super) struct NodePosition {
    /// The line or the JSON value that this was read from.
    pub location: Location,
    pub node: String,
    pub position: Option<Position>,
    pub zone: Option<String>,
    /// Whether the node stands for a whole zone, so that routes may not pass through it.
    pub is_centroid: bool,
}

impl NodePosition {
    pub fn new(location: Location, node: String, position: Option<Position>) -> Self {
        Self { location, node, position, zone: None, is_centroid: false }
    }
}

/// The units that a file of settings gives for the links.
#[derive(Clone, Copy, Default)]
pub(super) struct StatedUnits {
    pub length: Option<LengthUnit>,
    pub speed: Option<SpeedUnit>,
}

/// Where a file puts all of its nodes.
#[derive(Default)]
pub(super) struct NodePositions {
    pub all: Vec<NodePosition>,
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

/// Refuses a negative number, but not an infinite one. `what` names it in the message.
pub(super) fn at_least_zero(
    file: &SourceFile,
    line: usize,
    what: &str,
    number: f64,
) -> Result<f64> {
    match number {
        ..0.0 => Err(file.error_on(line, format!("the {what} must be 0 or more, not {number}"))),
        // Turns −0 into 0.
        _ => Ok(number.abs()),
    }
}

/// Refuses a number so large that sums of such numbers could pass the scenario's limits.
pub(super) fn bounded(file: &SourceFile, line: usize, what: &str, number: f64) -> Result<f64> {
    const LARGEST: f64 = 1e30;
    if number.abs() > LARGEST {
        return Err(
            file.error_on(line, format!("the {what} is too large. Keep it under {LARGEST:e}"))
        );
    }
    Ok(number)
}

/// Refuses a number that is negative or too large.
pub(super) fn amount(file: &SourceFile, line: usize, what: &str, number: f64) -> Result<f64> {
    bounded(file, line, what, at_least_zero(file, line, what, number)?)
}
