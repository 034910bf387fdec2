//! Sorts the files that a user gives into a network's links, trips, positions and flows.

use serde::{Deserialize, Serialize};

use super::formats::{self, Part};
use super::records::Role;
use super::{Note, Options};
use crate::error::{quoted, refuse};
use crate::import::SourceFile;
use crate::{Error, Result};

/// The parts of one network, by their roles.
pub(super) struct NetworkParts<'a> {
    pub links: Part<'a>,
    pub trips: Option<Part<'a>>,
    pub positions: Option<Part<'a>>,
    pub flows: Option<Part<'a>>,
    pub units: Option<Part<'a>>,
    /// The files that no format recognises.
    unknown: Vec<&'a SourceFile>,
}

/// A table's titles, for a user to match with their meanings.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    pub file: String,
    pub titles: Vec<String>,
}

impl<'a> NetworkParts<'a> {
    /// Refuses a role that is filled twice, and missing links. Files that are not needed get a note.
    pub fn sort(files: &'a [SourceFile], options: &Options, notes: &mut Vec<Note>) -> Result<Self> {
        let mut parts = Vec::new();
        let mut unknown = Vec::new();
        for file in files {
            let found = formats::parts_of(file, &options.columns);
            unknown.extend(found.is_empty().then_some(file));
            parts.extend(found);
        }
        let mut skipped: Vec<&SourceFile> = unknown.clone();
        let mut take = |role| take_part(&mut parts, role, &mut skipped, notes);
        let (mut links, mut trips, mut flows) =
            (take(Role::Links)?, take(Role::Trips)?, take(Role::Flows)?);
        let (positions, units) = (take(Role::Positions)?, take(Role::Units)?);
        if links.is_none() {
            links = flows.take_if(|part| part.reader.could_be(Role::Links));
        }
        if trips.is_none()
            && let Some(part) = flows.take_if(|part| part.reader.could_be(Role::Trips))
        {
            notes.push(Note::FlowsAsTrips { file: part.file.name.clone() });
            trips = Some(part);
        }
        let Some(links) = links else {
            return Err(missing(Role::Links, files, &unknown));
        };
        let is_used =
            |file: &SourceFile| positions.iter().any(|part| std::ptr::eq(part.file, file));
        skipped.retain(|file| !is_used(file));
        if !skipped.is_empty() {
            notes.push(Note::Skipped {
                files: skipped.iter().map(|file| file.name.clone()).collect(),
            });
        }
        Ok(Self { links, trips, positions, flows, units, unknown })
    }

    /// Refuses a network with no trips, unless trips may be made up. A table that was not understood may
    /// hold the trips, so then they are made up only if the user asks.
    pub fn check_trips_may_be_made_up(
        &self,
        files: &[SourceFile],
        has_real_roads: bool,
        options: &Options,
    ) -> Result<()> {
        let is_asked_for =
            options.trips.is_some() || options.seed.is_some() || options.home_and_work.is_some();
        let is_doubtful = self.unknown.iter().any(|file| may_be_needed(file));
        if is_asked_for || has_real_roads && !is_doubtful {
            return Ok(());
        }
        Err(missing(Role::Trips, files, &self.unknown))
    }
}

/// The one part with this role. Those that give way to it are skipped.
fn take_part<'a>(
    parts: &mut Vec<Part<'a>>,
    role: Role,
    skipped: &mut Vec<&'a SourceFile>,
    notes: &mut Vec<Note>,
) -> Result<Option<Part<'a>>> {
    let mut found: Vec<Part> = parts.extract_if(.., |part| part.role == role).collect();
    if found.iter().any(|part| !part.reader.is_second_choice(role)) {
        skipped.extend(
            found.extract_if(.., |part| part.reader.is_second_choice(role)).map(|part| part.file),
        );
    }
    let mut found = found.into_iter();
    let Some(first) = found.next() else { return Ok(None) };
    for other in found {
        let [used, unused] = [&first, &other].map(|part| part.file.name.clone());
        let contents = match role {
            // Many networks come with their positions in two formats.
            Role::Positions => {
                notes.push(Note::SecondPositions { used, unused });
                continue;
            }
            Role::Links => "links",
            Role::Trips => "trips",
            Role::Flows => "flows",
            Role::Units => "units",
        };
        refuse!("{used} and {unused} both hold {contents}. Choose one of each kind");
    }
    Ok(Some(first))
}

/// Whether a file is a table, and not one of those that GMNS has beside a network's own.
fn may_be_needed(file: &SourceFile) -> bool {
    const OTHER_TABLES: [&str; 13] = [
        "curb", "geometry", "lane", "link_tod", "location", "movement", "poi", "segment",
        "settings", "signal", "time_set", "use_", "zone",
    ];
    let name = file.name.rsplit(['/', '\\']).next().unwrap_or_default().to_lowercase();
    formats::titles_of(file, &[]).is_some()
        && !OTHER_TABLES.iter().any(|other| name.starts_with(other))
}

/// The error for missing links or trips. It is about the file that may have been meant as those.
fn missing(role: Role, files: &[SourceFile], unknown: &[&SourceFile]) -> Error {
    let (ending, contents, wanted) = match role {
        Role::Links => (
            "_net",
            "the roads",
            "\"from\", \"to\" and \"cost\", or a BPR curve's \"free_flow_time\" and \"capacity\"",
        ),
        Role::Trips | Role::Positions | Role::Flows | Role::Units => {
            ("_trips", "who travels where", "\"origin\", \"destination\" and \"trips\"")
        }
    };
    let table = unknown.iter().find(|file| may_be_needed(file));
    if let Some((file, titles)) =
        table.and_then(|file| Some((file, formats::titles_of(file, &[])?)))
    {
        let titles: Vec<String> = titles.iter().take(20).map(|title| quoted(title)).collect();
        return file.error(format!(
            "no file holds {contents}, and this one needs a header that is known. Its columns are {}. \
             Still wanted are {wanted}. Rename them, or match each to its meaning, with --column TITLE=MEANING",
            titles.join(", ")
        ));
    }
    if let Some(file) =
        unknown.first().filter(|_| files.len() <= 4 && (unknown.len() == 1 || role == Role::Links))
    {
        return unrecognised(file);
    }
    let names: Vec<&str> = files.iter().map(|file| file.name.as_str()).collect();
    let or_else = if role == Role::Trips { ". With --trips N, some are made up" } else { "" };
    let message = format!(
        "the {ending} file, which holds {contents}, is missing. Give the network's links and \
         trips together, with its nodes if it has them{or_else}"
    );
    Error::new(message).at(names.join(", "))
}

fn unrecognised(file: &SourceFile) -> Error {
    if !file.binary.is_empty() {
        file.not_text()
    } else if file.text.trim().is_empty() {
        file.error("this is empty. Choose another file")
    } else if file.is_json() {
        file.error(
            "this is JSON, but not GeoJSON. Open a scenario on its own, and a network as its \
             links, trips and nodes",
        )
    } else {
        file.error(format!(
            "this is neither a scenario in JSON nor a network's {} file. A CSV file needs a \
             header, such as \"from,to,cost\", \"origin,destination,trips\" or \"node,x,y\"",
            formats::names()
        ))
    }
}

/// The tables among these files whose columns a user might want to match.
pub fn sheets(files: &[SourceFile], options: &Options) -> Vec<Sheet> {
    let Ok(files) = formats::unpacked(files) else { return Vec::new() };
    let sheet = |file: &SourceFile| {
        Some(Sheet { file: file.name.clone(), titles: formats::titles_of(file, &options.columns)? })
    };
    files.iter().filter_map(sheet).collect()
}
