//! What a user may choose about an import.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::scenario::RouteSet;

/// Whatever is left out is taken from the files, or chosen by the import, which then says so.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Options {
    /// The vehicles that one player stands for. The default gives at most 5,000 players, or 25,000 on
    /// forward or learned routes.
    pub vehicles_per_player: Option<f64>,
    /// The routes that drivers choose among. The default is all routes if they are few enough, and
    /// otherwise learned ones.
    pub routes: Option<RouteSet>,
    /// Time that one unit of a link's toll adds.
    pub toll_weight: Option<f64>,
    /// Time that one unit of a link's length adds.
    pub distance_weight: Option<f64>,

    pub length_unit: Option<LengthUnit>,
    pub speed_unit: Option<SpeedUnit>,
    pub capacity: Option<CapacityOf>,
    pub columns: Vec<ColumnMatch>,

    /// The number of trips to make up for a network that has none. `seed` places them.
    pub trips: Option<f64>,
    pub seed: Option<u32>,
    /// The two junctions between which all made-up trips go, in place of scattered trips.
    pub home_and_work: Option<[String; 2]>,
}

/// Says what a column with an unusual title holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ColumnMatch {
    pub title: String,
    /// A usual title, or [`ColumnMatch::IGNORE`].
    pub meaning: String,
}

impl ColumnMatch {
    pub const IGNORE: &str = "ignore";
}

impl FromStr for ColumnMatch {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (title, meaning) =
            text.rsplit_once('=').ok_or("write TITLE=MEANING, such as veh_h=capacity")?;
        Ok(Self { title: title.into(), meaning: meaning.trim().to_lowercase() })
    }
}

/// The unit of a table's lengths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
pub enum LengthUnit {
    M,
    Km,
    Ft,
    Mi,
}

/// The unit of a table's speeds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
pub enum SpeedUnit {
    Kmh,
    Mph,
    Mps,
}

/// What a table's capacities are for: one lane, or the whole link.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
pub enum CapacityOf {
    Lane,
    Link,
}

impl LengthUnit {
    pub(super) const ALL: [Self; 4] = [Self::M, Self::Km, Self::Ft, Self::Mi];

    /// The unit with this name, which is in lower case and has only letters.
    pub(super) fn named(name: &str) -> Option<Self> {
        match name.strip_suffix('s').unwrap_or(name) {
            "m" | "meter" | "metre" => Some(Self::M),
            "km" | "kilometer" | "kilometre" => Some(Self::Km),
            "ft" | "foot" | "feet" => Some(Self::Ft),
            "mi" | "mile" => Some(Self::Mi),
            _ => None,
        }
    }

    pub(super) fn symbol(self) -> &'static str {
        ["m", "km", "ft", "mi"][self as usize]
    }

    pub(super) fn metres(self) -> f64 {
        [1.0, 1000.0, 0.3048, 1609.344][self as usize]
    }

    /// The unit of speed that usually goes with it.
    pub(super) fn usual_speed(self) -> SpeedUnit {
        if matches!(self, Self::M | Self::Km) { SpeedUnit::Kmh } else { SpeedUnit::Mph }
    }
}

impl SpeedUnit {
    /// The unit with this name, which is in lower case and has only letters.
    pub(super) fn named(name: &str) -> Option<Self> {
        match name {
            "kmh" | "kph" | "kmph" | "kmhr" => Some(Self::Kmh),
            "mph" => Some(Self::Mph),
            "ms" | "mps" => Some(Self::Mps),
            _ => None,
        }
    }

    pub(super) fn symbol(self) -> &'static str {
        ["km/h", "mph", "m/s"][self as usize]
    }

    /// The size of the unit, in km/h.
    pub(super) fn kmh(self) -> f64 {
        [1.0, 1.609344, 3.6][self as usize]
    }
}
