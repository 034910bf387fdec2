//! Importing a network, as the command line does.

use serde::de::DeserializeOwned;

use super::Scenario;
use crate::error::{quoted, refuse};
use crate::import::{self, ColumnMatch, Note, Options, SourceFile};
use crate::scenario::json::Json;
use crate::scenario::limits;
use crate::{Error, Result};

const OPTIONS: [&str; 12] = [
    "vehicles-per-player",
    "routes",
    "toll-weight",
    "distance-weight",
    "length-unit",
    "speed-unit",
    "capacity",
    "column",
    "trips",
    "seed",
    "home",
    "work",
];

/// What an import has made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    pub scenario: Scenario,
    /// Sentences on what the import read, left out and guessed.
    pub notes: Vec<String>,
}

impl Scenario {
    /// What `congestexp import` makes of these files, each given as its name and its bytes.
    ///
    /// `options` are that command's, each as its name without the leading dashes and its value, such as
    /// `("length-unit", "km")`.
    pub fn import(files: &[(&str, &[u8])], options: &[(&str, &str)]) -> Result<Imported> {
        let options = read_options(options)?;
        limits::check_file_count(files.len())?;
        let files = SourceFile::decode_all(files)?;
        let import::Imported { scenario, notes, .. } = import::import(&files, &options)?;
        Ok(Imported { scenario: Self(scenario), notes: notes.iter().map(Note::text).collect() })
    }
}

fn read_options(given: &[(&str, &str)]) -> Result<Options> {
    let mut options = Options::default();
    let mut ends = [None, None];
    for &(name, value) in given {
        match Json::of_text(name).choice(&OPTIONS.map(|known| (known, known)))? {
            "vehicles-per-player" => options.vehicles_per_player = read(name, value)?,
            "routes" => options.routes = read(name, value)?,
            "toll-weight" => options.toll_weight = read(name, value)?,
            "distance-weight" => options.distance_weight = read(name, value)?,
            "length-unit" => options.length_unit = read(name, value)?,
            "speed-unit" => options.speed_unit = read(name, value)?,
            "capacity" => options.capacity = read(name, value)?,
            "column" => options.columns.push(value.parse::<ColumnMatch>().map_err(Error::new)?),
            "trips" => options.trips = read(name, value)?,
            "seed" => options.seed = read(name, value)?,
            "home" => ends[0] = Some(value.into()),
            _ => ends[1] = Some(value.into()),
        }
    }
    options.home_and_work = match ends {
        [Some(home), Some(work)] => Some([home, work]),
        [None, None] => None,
        _ => refuse!("give \"home\" and \"work\" together"),
    };
    Ok(options)
}

/// A number, or one of an option's words in any letter case.
fn read<T: DeserializeOwned>(name: &str, value: &str) -> Result<Option<T>> {
    let number = value.parse().map(serde_json::Value::Number);
    serde_json::from_value(number.unwrap_or_else(|_| value.to_lowercase().into()))
        .map(Some)
        .map_err(|cause| Error::new(format!("{name} cannot be {}: {cause}", quoted(value))))
}
