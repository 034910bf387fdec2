//! Reads links, trips, positions and flows from a spreadsheet's rows, whatever file they came in.

mod columns;
mod curve;
mod heading;
mod links;
mod numbers;
mod units;

use std::cell::RefCell;

use rustc_hash::FxHashSet;

use self::columns::{Column, Dialect, Header, Way, letters};
pub use self::columns::{MEANINGS, is_meaning};
pub(super) use self::heading::Heading;
use self::heading::{Layout, is_total};
use self::numbers::{Numbers, is_missing};
use super::formats::{Context, Reader};
use super::records::{Count, Link, NodePosition, NodePositions, Role, StatedUnits, node_name};
use super::streets::OSM_CREDIT;
use super::{ColumnMatch, LengthUnit, Note, SpeedUnit};
use crate::error::{Location, quoted};
use crate::import::SourceFile;
use crate::scenario::Position;
use crate::{Error, Result};

/// A row of a spreadsheet that is not blank.
#[derive(Clone)]
pub(super) struct Row {
    /// The row's line in the file, counted from 1.
    pub line: usize,
    /// The row's cells, trimmed, and without the empty ones at the end.
    pub cells: Vec<String>,
}

impl Row {
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// The cell, if there is such a column and it has a value.
    fn filled(&self, column: Option<usize>) -> Option<&str> {
        Some(self.cell(column?)).filter(|cell| !is_missing(cell))
    }
}

/// Gives all of a sheet's rows. It is called only when the table is read.
type RowSource<'a> = Box<dyn Fn() -> Result<Vec<Row>> + 'a>;

/// A sheet whose header has been found.
pub(super) struct Table<'a> {
    file: &'a SourceFile,
    heading: Heading,
    /// What separated the cells, which hints at the decimal mark.
    delimiter: u8,
    all_rows: RowSource<'a>,
    /// The indices of the columns that have been looked up, so that the others can be noted.
    used_columns: RefCell<FxHashSet<usize>>,
}

impl Reader for Table<'_> {
    fn links(&self, context: &Context, notes: &mut Vec<Note>) -> Result<Vec<Link>> {
        self.read_links(context, notes)
    }

    fn trips(&self, notes: &mut Vec<Note>) -> Result<Vec<Count>> {
        match self.heading.layout {
            Layout::List => self.listed_counts(notes),
            Layout::Matrix | Layout::BareMatrix => self.matrix_counts(notes),
        }
    }

    fn flows(&self, notes: &mut Vec<Note>) -> Result<Vec<Count>> {
        self.listed_counts(notes)
    }

    fn positions(&self, notes: &mut Vec<Note>) -> Result<NodePositions> {
        let rows = self.rows(notes)?;
        let osm_id = self.header().titled("osmid");
        let node = self.column(&[Column::Node, Column::Id]).or(osm_id);
        let zone = node.and_then(|_| self.column(&[Column::Zone]));
        let node = node.map_or_else(
            || self.required(&[Column::Zone, Column::Name], "node's id", "node"),
            Ok,
        )?;
        let [x, y] = [[Column::X, Column::Longitude], [Column::Y, Column::Latitude]]
            .map(|wanted| self.column(&wanted));
        let [is_centroid, kind] =
            [Column::IsCentroid, Column::NodeType].map(|wanted| self.column(&[wanted]));
        let numbers = self.numbers(&rows, x.into_iter().chain(y))?;
        let node_position = |row: &Row| {
            let coordinate = |what, column| numbers.finite(row.line, what, row.cell(column));
            let [node] = self.nodes(row, [node])?;
            let position = x.zip(y).map(|(x, y)| -> Result<_> {
                Ok(Position { x: coordinate("x", x)?, y: coordinate("y", y)? })
            });
            Ok(NodePosition {
                zone: row.filled(zone).map(node_name),
                is_centroid: self.flag(row, is_centroid)? == Some(true)
                    || row.filled(kind).is_some_and(|kind| letters(kind) == "centroid"),
                ..NodePosition::new(Location::line(row.line), node, position.transpose()?)
            })
        };
        self.used_columns.borrow_mut().insert(node);
        self.note_unused_columns(notes);
        Ok(NodePositions {
            all: rows.iter().map(node_position).collect::<Result<_>>()?,
            are_degrees: self.header().find(&[Column::X]).is_none(),
        })
    }

    fn units(&self) -> Result<StatedUnits> {
        let rows = self.rows(&mut Vec::new())?;
        let name = |column| Some(letters(rows.first()?.filled(self.header().find(&[column]))?));
        Ok(StatedUnits {
            length: name(Column::LongLength).and_then(|name| LengthUnit::named(&name)),
            speed: name(Column::Speed).and_then(|name| SpeedUnit::named(&name)),
        })
    }

    /// "From, to, volume" may be trips. With a time beside it, it may be links.
    fn could_be(&self, role: Role) -> bool {
        let has = |wanted: &[Column]| self.header().find(wanted).is_some();
        if role == Role::Links { has(&[Column::Time]) } else { !has(&[Column::Cost, Column::Time]) }
    }

    /// A table of zones has positions too, and a tool's assigned routes look like trips.
    fn is_second_choice(&self, role: Role) -> bool {
        let header = self.header();
        role == Role::Positions
            && header.find(&[Column::Node, Column::Id]).is_none()
            && header.find(&[Column::Zone]).is_some()
            || header.titled("nodesequence").is_some()
    }

    fn names_zones(&self) -> bool {
        let column = self.header().find(&[Column::Origin, Column::Zone]);
        let title = column.map(|column| letters(&self.titles()[column])).unwrap_or_default();
        self.heading.layout != Layout::List || title.contains("zone") || title.contains("taz")
    }

    fn credit(&self) -> Option<&'static str> {
        let is_from_osm =
            self.header().dialect() == Dialect::Osmnx || self.header().titled("osmwayid").is_some();
        is_from_osm.then_some(OSM_CREDIT)
    }
}

/// Whether columns with these titles say where a link starts and ends.
pub(super) fn gives_ends(titles: &[String], matches: &[ColumnMatch]) -> bool {
    let header = Header::new(titles, matches);
    header.find(&[Column::From]).and(header.find(&[Column::To])).is_some()
}

/// Whether columns with these titles say more about a road's travel time than a map's tags do.
pub(super) fn gives_times(titles: &[String], matches: &[ColumnMatch]) -> bool {
    use Column::*;
    Header::new(titles, matches)
        .find(&[Cost, FreeTime, Time, Speed, Capacity, Coefficient(0)])
        .is_some()
}

impl<'a> Table<'a> {
    pub fn new(
        file: &'a SourceFile,
        heading: Heading,
        delimiter: u8,
        all_rows: RowSource<'a>,
    ) -> Self {
        Self { file, heading, delimiter, all_rows, used_columns: RefCell::default() }
    }

    /// Links that did not come as text. The last `added` columns are not the user's, so no note names them.
    pub fn of_links(
        file: &'a SourceFile,
        titles: &[String],
        added: usize,
        rows: Vec<Row>,
        matches: &[ColumnMatch],
    ) -> Self {
        let header = Header::new(titles, matches);
        let heading = Heading { line: 0, role: Role::Links, header, layout: Layout::List };
        let table = Self::new(file, heading, b',', Box::new(move || Ok(rows.clone())));
        table.used_columns.borrow_mut().extend(titles.len() - added..titles.len());
        table
    }

    /// Trips or flows with a row for each pair of nodes.
    fn listed_counts(&self, notes: &mut Vec<Note>) -> Result<Vec<Count>> {
        let rows = self.rows(notes)?;
        let ends = self.end_columns()?;
        let column = self.required(&[Column::Trips, Column::Volume], "number of trips", "trips")?;
        let numbers = self.numbers(&rows, [column])?;
        let count = |row: &Row| {
            let [from, to] = self.nodes(row, ends)?;
            let vehicles = numbers.amount(row, Some(column), "number of vehicles")?.unwrap_or(0.0);
            Ok(Count { line: row.line, from, to, vehicles })
        };
        if self.heading.role == Role::Flows {
            // Published flows come with their times. Those follow from the flows, and need no note.
            self.column(&[Column::Cost, Column::Time]);
        }
        self.note_unused_columns(notes);
        rows.iter().map(count).collect()
    }

    /// Trips with a row for each origin and a column for each destination.
    fn matrix_counts(&self, notes: &mut Vec<Note>) -> Result<Vec<Count>> {
        let rows = self.rows(notes)?;
        let titles = self.titles();
        let is_bare = self.heading.layout == Layout::BareMatrix;
        if is_bare && rows.len() != titles.len() {
            return Err(self.file.error(format!(
                "this matrix has {} rows and {} columns. Put the zones along its top and down its side",
                rows.len(),
                titles.len()
            )));
        }
        let columns: Vec<usize> = (usize::from(!is_bare)..titles.len())
            .filter(|&column| !is_total(&titles[column]))
            .collect();
        let numbers = self.numbers(&rows, columns.iter().copied())?;
        let mut counts = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            let [from] = if is_bare { [titles[index].clone()] } else { self.nodes(row, [0])? };
            for &column in columns.iter().filter(|&&column| row.cell(column) != "0") {
                if let Some(vehicles) = numbers.amount(row, Some(column), "number of trips")? {
                    let to = node_name(&titles[column]);
                    counts.push(Count { line: row.line, from: from.clone(), to, vehicles });
                }
            }
        }
        notes.push(Note::ReadAsMatrix { file: self.file.name.clone() });
        Ok(counts)
    }

    fn header(&self) -> &Header {
        &self.heading.header
    }

    fn titles(&self) -> &[String] {
        &self.heading.header.titles
    }

    /// The rows below the header, without any repeat of it or row of totals.
    fn rows(&self, notes: &mut Vec<Note>) -> Result<Vec<Row>> {
        let mut rows = Vec::new();
        for row in (self.all_rows)()? {
            if row.line <= self.heading.line
                || row.cells == self.titles() && self.heading.layout != Layout::BareMatrix
            {
                continue;
            }
            let (found, wanted) = (row.cells.len(), self.titles().len());
            if found > wanted {
                let advice = if self.delimiter == b',' {
                    "Put a number that has a comma in quotes, or use a point"
                } else {
                    "Give each column a name"
                };
                let message =
                    format!("this has {found} values, and the header has {wanted}. {advice}");
                return Err(self.file.error_on(row.line, message));
            }
            if row.cells.iter().find(|cell| !cell.is_empty()).is_some_and(|first| is_total(first)) {
                notes.push(Note::TotalsLeftOut { file: self.file.name.clone(), line: row.line });
            } else {
                rows.push(row);
            }
        }
        Ok(rows)
    }

    /// A reader for the numbers in these columns.
    fn numbers(
        &self,
        rows: &[Row],
        columns: impl IntoIterator<Item = usize>,
    ) -> Result<Numbers<'a>> {
        let columns = Vec::from_iter(columns);
        let cells =
            rows.iter().flat_map(|row| columns.iter().map(|&column| (row.line, row.cell(column))));
        Numbers::new(self.file, self.delimiter, cells)
    }

    /// The index of the first of these columns that the table has. That column then counts as used.
    fn column(&self, wanted: &[Column]) -> Option<usize> {
        self.column_for(Way::Forward, wanted)
    }

    fn column_for(&self, way: Way, wanted: &[Column]) -> Option<usize> {
        let index = self.header().find_for(way, wanted)?;
        self.used_columns.borrow_mut().insert(index);
        Some(index)
    }

    /// [`Table::column`], or an error that says `what` is missing and suggests a title for it.
    fn required(&self, wanted: &[Column], what: &str, title: &str) -> Result<usize> {
        self.column(wanted).ok_or_else(|| self.lacks(what, &quoted(title)))
    }

    /// The error for a missing column. It lists the columns that were found.
    fn lacks(&self, what: &str, wanted: &str) -> Error {
        let found: Vec<String> = self.titles().iter().take(20).map(|title| quoted(title)).collect();
        let message = format!(
            "no column gives the {what}. Its columns are {}. Still wanted is {wanted}. Add or rename \
             one, or match one to that meaning, with --column TITLE=MEANING",
            found.join(", ")
        );
        self.file.error_on(self.heading.line, message)
    }

    fn end_columns(&self) -> Result<[usize; 2]> {
        Ok([
            self.required(&[Column::From, Column::Origin], "start", "from")?,
            self.required(&[Column::To, Column::Destination], "end", "to")?,
        ])
    }

    /// The nodes that a row names in these columns.
    fn nodes<const N: usize>(&self, row: &Row, columns: [usize; N]) -> Result<[String; N]> {
        if let Some(&empty) = columns.iter().find(|&&column| row.cell(column).is_empty()) {
            let title = quoted(&self.titles()[empty]);
            let message =
                format!("the node under {title} is missing. Fill it in, or remove the row");
            return Err(self.file.error_on(row.line, message));
        }
        Ok(columns.map(|column| node_name(row.cell(column))))
    }

    /// A cell's yes or no, or `None` if it is empty or there is no such column.
    fn flag(&self, row: &Row, column: Option<usize>) -> Result<Option<bool>> {
        match &*node_name(row.filled(column).unwrap_or_default()).to_ascii_lowercase() {
            "" => Ok(None),
            "1" | "yes" | "y" | "true" | "x" => Ok(Some(true)),
            "0" | "no" | "n" | "false" => Ok(Some(false)),
            other => {
                let message =
                    format!("{} is neither yes nor no. Write one of those", quoted(other));
                Err(self.file.error_on(row.line, message))
            }
        }
    }

    fn note_unused_columns(&self, notes: &mut Vec<Note>) {
        let used = self.used_columns.borrow();
        let titles: Vec<String> = (self.titles().iter().enumerate())
            .filter(|(index, title)| !title.is_empty() && !used.contains(index))
            .map(|(_, title)| title.clone())
            .collect();
        if !titles.is_empty() {
            notes.push(Note::UnusedColumns { file: self.file.name.clone(), titles });
        }
    }
}
