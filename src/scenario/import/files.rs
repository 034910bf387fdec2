//! Tells a network's files apart by their content, and reads each in its own format.

use super::records::{Count, Kind, Link, Places};
use super::table::Table;
use super::{geojson, tntp};
use crate::Result;
use crate::error::refuse;
use crate::scenario::SourceFile;

pub(super) struct Part<'a> {
    pub file: &'a SourceFile,
    kind: Kind,
    format: Format<'a>,
}

enum Format<'a> {
    Tntp,
    Csv(Table<'a>),
    GeoJson,
}

pub(super) struct Files<'a> {
    pub net: Part<'a>,
    pub trips: Part<'a>,
    pub node: Option<Part<'a>>,
    pub flow: Option<Part<'a>>,
}

impl<'a> Part<'a> {
    pub fn of(file: &'a SourceFile) -> Option<Self> {
        let (kind, format) = match () {
            () if geojson::is_geojson(file) => (Kind::Node, Format::GeoJson),
            () if file.is_json() => return None,
            () => match (!tntp::has_its_marks(file)).then(|| Table::of(file)).flatten() {
                Some(table) => (table.kind, Format::Csv(table)),
                None => (tntp::kind_of(file)?, Format::Tntp),
            },
        };
        Some(Self { file, kind, format })
    }

    pub fn links(&self, notes: &mut Vec<String>) -> Result<Vec<Link>> {
        if let Format::Csv(table) = &self.format {
            table.links(notes)
        } else {
            tntp::links(self.file)
        }
    }

    pub fn counts(&self, notes: &mut Vec<String>) -> Result<Vec<Count>> {
        match (&self.format, self.kind) {
            (Format::Csv(table), _) => table.counts(notes),
            (_, Kind::Flow) => tntp::flows(self.file),
            _ => tntp::trips(self.file),
        }
    }

    pub fn places(&self, notes: &mut Vec<String>) -> Result<Places> {
        match &self.format {
            Format::Csv(table) => table.places(notes),
            Format::GeoJson => geojson::places(self.file, notes),
            Format::Tntp => tntp::places(self.file),
        }
    }

    /// A number in a TNTP file's header.
    pub fn stated(&self, key: &str) -> Result<Option<f64>> {
        if let Format::Tntp = self.format { tntp::stated_number(self.file, key) } else { Ok(None) }
    }
}

impl<'a> Files<'a> {
    pub fn sort(files: &'a [SourceFile], notes: &mut Vec<String>) -> Result<Self> {
        let mut parts: [Option<Part>; 4] = Default::default();
        for file in files {
            let name = &file.name;
            let part = match Part::of(file) {
                Some(part) => part,
                None if file.text.trim().is_empty() => {
                    refuse!("{name}: this is empty. Choose another file")
                }
                None if file.is_json() => refuse!(
                    "{name}: this is JSON, but not GeoJSON. Open a scenario on its own, and a network as its links, trips and nodes"
                ),
                None => refuse!(
                    "{name}: this is neither a scenario in JSON nor a network's TNTP, CSV or GeoJSON file. A CSV \
                     file needs a header, such as \"from,to,cost\", \"origin,destination,trips\" or \"node,x,y\""
                ),
            };
            let kind = part.kind as usize;
            match &parts[kind] {
                // Many networks come with their positions in two formats.
                Some(first) if part.kind == Kind::Node => notes.push(format!(
                    "Took the positions from {}, and not from {name}.",
                    first.file.name
                )),
                Some(first) => refuse!(
                    "{} and {name} both hold {}. Choose one of each kind",
                    first.file.name,
                    ["links", "trips", "", "flows"][kind]
                ),
                None => parts[kind] = Some(part),
            }
        }
        let [net, mut trips, node, mut flow] = parts;
        if trips.is_none() {
            trips =
                flow.take_if(|it| matches!(&it.format, Format::Csv(table) if table.may_be_trips()));
            notes.extend(
                trips.iter().map(|it| {
                    format!("With no other file of trips, read {} as trips.", it.file.name)
                }),
            );
        }
        let (missing, holds) = match (net, trips) {
            (Some(net), Some(trips)) => return Ok(Self { net, trips, node, flow }),
            (Some(_), None) => ("_trips", "who travels where"),
            (None, _) => ("_net", "the roads"),
        };
        let names: Vec<&str> = files.iter().map(|file| file.name.as_str()).collect();
        refuse!(
            "{}: the {missing} file, which holds {holds}, is missing. Give the network's links and trips \
             together, as TNTP or CSV, with its nodes if it has them",
            names.join(", ")
        )
    }
}
