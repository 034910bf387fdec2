//! Finds a sheet's header among its top rows, and tells a list from a matrix of trips.

use super::Row;
use super::columns::{Column, Header};
use super::numbers::is_missing;
use crate::import::ColumnMatch;
use crate::import::records::{Role, node_name};

/// Where a sheet's header is, and what it says that the sheet holds.
pub struct Heading {
    pub line: usize,
    pub role: Role,
    pub(super) header: Header,
    pub(super) layout: Layout,
}

/// How a sheet's cells are arranged.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    /// A row for each record.
    List,
    /// The titles are destinations, with an origin in each row.
    Matrix,
    /// A matrix of numbers alone. Its zones are numbered from 1.
    BareMatrix,
}

impl Heading {
    /// The first row whose titles name the columns of links, trips, positions or flows.
    pub fn of_list(rows: &[Row], matches: &[ColumnMatch]) -> Option<Self> {
        rows.iter().find_map(|row| {
            let header = Header::new(&row.cells, matches);
            Some(Self { line: row.line, role: header.role()?, header, layout: Layout::List })
        })
    }

    /// The columns' titles, or `None` if the sheet is a matrix.
    pub fn list_titles(self) -> Option<Vec<String>> {
        (self.layout == Layout::List).then_some(self.header.titles)
    }

    /// The first row that is the top of a matrix of trips.
    pub fn of_matrix(rows: &[Row], matches: &[ColumnMatch]) -> Option<Self> {
        let matrix = |line, titles: &[String], layout| Self {
            line,
            role: Role::Trips,
            header: Header::new(titles, &[]),
            layout,
        };
        // A row of numbers is no title, so a header cannot come after one.
        let has_numbers = |row: &Row| row.cells.len() > 2 && are_numbers(&row.cells);
        let last = rows.iter().position(has_numbers).map_or(rows.len(), |first| first + 1);
        let labelled = (0..last).find(|&top| is_matrix(&rows[top], &rows[top + 1..], matches));
        if let Some(top) = labelled {
            return Some(matrix(rows[top].line, &rows[top].cells, Layout::Matrix));
        }
        let rows = &rows[rows.iter().position(|row| row.cells.len() > 1)?..];
        let zones = (1..=rows[0].cells.len()).map(|zone| zone.to_string());
        is_bare_matrix(rows)
            .then(|| matrix(rows[0].line - 1, &Vec::from_iter(zones), Layout::BareMatrix))
    }
}

/// Whether a row is the top of a matrix. A matrix has the same zones along its top as down its side, or
/// else a corner that is empty, or like "origin" or "from/to". `below` need not be all of its rows.
fn is_matrix(top: &Row, below: &[Row], matches: &[ColumnMatch]) -> bool {
    let zones: Vec<String> = top.cells.iter().skip(1).map(|cell| node_name(cell)).collect();
    let corner = top.cell(0);
    let origins = || below.iter().filter(|row| !is_total(row.cell(0)));
    if corner.parse::<f64>().is_ok() || is_missing(corner) && !corner.is_empty() {
        // Numbers alone have a heading only if it counts the zones along the top and down the side.
        let counts = |(zone, name): (usize, String)| name == zone.to_string();
        return zones.len() >= 2
            && origins().count() >= 2
            && (1..).zip(zones).all(counts)
            && (1..).zip(origins().map(|row| node_name(row.cell(0)))).all(counts);
    }
    let is_square = origins().all(|row| zones.contains(&node_name(row.cell(0))));
    let header = Header::new(&top.cells, matches);
    let has_only_origins =
        matches!(header.columns[0], Some(Column::Origin | Column::From | Column::Zone))
            && zones.iter().all(|zone| zone.parse::<u64>().is_ok() || is_total(zone));
    let is_unnamed = header.role().is_none()
        && (corner.is_empty() || corner.contains(['/', '\\']) || has_only_origins);
    !zones.contains(&String::new())
        && zones.len() >= 2
        && zones.windows(2).all(|pair| pair[0] != pair[1])
        && origins().any(|row| row.cells.len() > 1)
        && below.first().is_none_or(|row| are_numbers(&row.cells[1..]))
        && (is_square || is_unnamed)
}

/// A square of numbers with nothing on its diagonal. That tells it from a list with no header.
fn is_bare_matrix(rows: &[Row]) -> bool {
    let is_nothing = |cell: &str| is_missing(cell) || node_name(cell) == "0";
    let fits = |(index, row): (usize, &Row)| are_numbers(&row.cells) && is_nothing(row.cell(index));
    (2..=rows[0].cells.len()).contains(&rows.len()) && rows.iter().enumerate().all(fits)
}

fn are_numbers(cells: &[String]) -> bool {
    let is_number = |cell: &String| {
        let has_only_digits =
            cell.chars().all(|it| it.is_ascii_digit() || ".,-−' \u{a0}\u{202f}’".contains(it));
        has_only_digits || cell.parse::<f64>().is_ok() || is_missing(cell)
    };
    cells.iter().all(is_number)
}

/// Whether a cell labels a row or a column of totals.
pub(super) fn is_total(cell: &str) -> bool {
    ["total", "totals", "sum", "grand total"]
        .iter()
        .any(|word| cell.trim_end_matches(':').eq_ignore_ascii_case(word))
}
