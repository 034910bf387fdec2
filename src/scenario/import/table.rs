//! Reads links, trips, positions and flows from a spreadsheet's CSV.

use std::cell::RefCell;

use super::columns::{Column, Header};
use super::records::{Count, Kind, Link, Place, Places, amount, at_least_zero, bounded, node_name};
use super::sheet::{self, DELIMITERS, Numbers, Row};
use crate::Result;
use crate::error::quoted;
use crate::game::Payoff;
use crate::scenario::limits::DEGREE;
use crate::scenario::{Position, SourceFile, formula};

/// A title and some remarks may stand above the header.
const MOST_ROWS_ABOVE: usize = 20;
/// The Bureau of Public Roads' own values.
const USUAL_B: f64 = 0.15;
const USUAL_POWER: f64 = 4.0;

pub(super) struct Table<'a> {
    pub kind: Kind,
    file: &'a SourceFile,
    delimiter: u8,
    header: Header,
    header_line: usize,
    is_matrix: bool,
    /// The places of the columns that were read.
    used: RefCell<Vec<usize>>,
}

impl<'a> Table<'a> {
    /// `None` if no header can be made out.
    pub fn of(file: &'a SourceFile) -> Option<Self> {
        let tops = DELIMITERS.map(|it| {
            (it, sheet::rows(&file.text, it).take(MOST_ROWS_ABOVE).collect::<Vec<Row>>())
        });
        let table = |delimiter, row: &Row, kind, is_matrix| {
            let header = Header::new(&row.cells);
            Self {
                kind,
                file,
                delimiter,
                header,
                header_line: row.line,
                is_matrix,
                used: RefCell::default(),
            }
        };
        let matrix = tops.iter().find_map(|(delimiter, rows)| {
            let header =
                (0..rows.len()).find(|&index| is_matrix(&rows[index], &rows[index + 1..]))?;
            Some(table(*delimiter, &rows[header], Kind::Trips, true))
        });
        let list = tops.iter().find_map(|(delimiter, rows)| {
            rows.iter().find_map(|row| {
                Some(table(*delimiter, row, Header::new(&row.cells).kind()?, false))
            })
        });
        // Zones called A and B look like a list's columns.
        match (matrix, list) {
            (Some(matrix), Some(list)) if list.header_line < matrix.header_line => Some(list),
            (matrix, list) => matrix.or(list),
        }
    }

    /// "From, to, volume" may be either. With a cost beside it, it is flows.
    pub fn may_be_trips(&self) -> bool {
        self.header.find(&[Column::Cost]).is_none()
    }

    pub fn links(&self, notes: &mut Vec<String>) -> Result<Vec<Link>> {
        let (rows, ends) = (self.rows(notes)?, self.ends()?);
        let [name, length, toll, two_way, one_way] =
            [Column::Name, Column::Length, Column::Toll, Column::TwoWay, Column::OneWay]
                .map(|it| self.column(&[it]));
        let curve = Curve::of(self, notes)?;
        let numbers = self.numbers(&rows, &[&curve.columns()[..], &[length, toll]].concat())?;
        let mut links = Vec::new();
        for row in &rows {
            let extra = |what, column: Option<usize>| match column.map(|it| row.cell(it)) {
                None | Some("") => Ok(0.0),
                Some(cell) => {
                    amount(self.file, row.line, what, numbers.read(row.line, what, cell)?)
                }
            };
            let [from, to] = self.nodes(row, ends)?;
            // A running number says less than a road's two ends do.
            let name = name
                .map(|it| row.cell(it))
                .filter(|it| !it.is_empty() && it.parse::<f64>().is_err());
            let (payoff, length, toll) =
                (curve.read(self, row, &numbers)?, extra("length", length)?, extra("toll", toll)?);
            let link = |from: &String, to: &String, name| Link {
                line: row.line,
                name,
                from: from.clone(),
                to: to.clone(),
                payoff: payoff.clone(),
                length,
                toll,
            };
            links.push(link(&from, &to, name.map(String::from)));
            if self.flag(row, two_way)? == Some(true) || self.flag(row, one_way)? == Some(false) {
                links.push(link(&to, &from, name.map(|name| format!("{name} back"))));
            }
        }
        self.note_unused(notes);
        Ok(links)
    }

    /// Trips, or flows.
    pub fn counts(&self, notes: &mut Vec<String>) -> Result<Vec<Count>> {
        if self.is_matrix {
            return self.matrix(notes);
        }
        let (rows, ends) = (self.rows(notes)?, self.ends()?);
        let column = self.required(&[Column::Trips, Column::Volume], "number of trips", "trips")?;
        let numbers = self.numbers(&rows, &[Some(column)])?;
        let count = |row: &Row| {
            let ([from, to], what) = (self.nodes(row, ends)?, "number of vehicles");
            let vehicles =
                amount(self.file, row.line, what, numbers.read(row.line, what, row.cell(column))?)?;
            Ok(Count { line: row.line, from, to, vehicles })
        };
        // Published flows come with their times, which follow from them.
        self.column(&[Column::Cost][..usize::from(self.kind == Kind::Flow)]);
        self.note_unused(notes);
        rows.iter().map(count).collect()
    }

    pub fn places(&self, notes: &mut Vec<String>) -> Result<Places> {
        let (rows, node) =
            (self.rows(notes)?, self.required(&[Column::Node, Column::Name], "node's id", "node")?);
        let [x, y] = [[Column::X, Column::Longitude], [Column::Y, Column::Latitude]]
            .map(|it| self.column(&it));
        let numbers = self.numbers(&rows, &[x, y])?;
        let place = |row: &Row| {
            let read = |what, column: Option<usize>| {
                bounded(
                    self.file,
                    row.line,
                    what,
                    numbers.read(row.line, what, row.cell(column.unwrap_or(0)))?,
                )
            };
            let [node] = self.nodes(row, [node])?;
            Ok(Place {
                line: row.line,
                node,
                position: Position { x: read("x", x)?, y: read("y", y)? },
            })
        };
        self.note_unused(notes);
        Ok(Places {
            all: rows.iter().map(place).collect::<Result<_>>()?,
            are_degrees: self.header.find(&[Column::X]).is_none(),
        })
    }

    fn matrix(&self, notes: &mut Vec<String>) -> Result<Vec<Count>> {
        let (rows, titles) = (self.rows(notes)?, &self.header.titles);
        let columns: Vec<Option<usize>> =
            (1..titles.len()).filter(|&it| !is_total(&titles[it])).map(Some).collect();
        let (numbers, mut counts) = (self.numbers(&rows, &columns)?, Vec::new());
        for row in &rows {
            let [from] = self.nodes(row, [0])?;
            for column in columns
                .iter()
                .flatten()
                .copied()
                .filter(|&it| !["", "-", "–", "0"].contains(&row.cell(it)))
            {
                let vehicles = numbers.read(row.line, "number of trips", row.cell(column))?;
                let vehicles = amount(self.file, row.line, "number of trips", vehicles)?;
                counts.push(Count {
                    line: row.line,
                    from: from.clone(),
                    to: node_name(&titles[column]),
                    vehicles,
                });
            }
        }
        notes.push(format!("Read {} as a matrix, with an origin in each row.", self.file.name));
        Ok(counts)
    }

    /// Those below the header, without a repeat of it or a row of totals.
    fn rows(&self, notes: &mut Vec<String>) -> Result<Vec<Row>> {
        self.file.json()?;
        let (mut rows, titles) = (Vec::new(), &self.header.titles);
        for row in sheet::rows(&self.file.text, self.delimiter)
            .filter(|row| row.line > self.header_line && row.cells != *titles)
        {
            if row.cells.len() > titles.len() {
                let (found, wanted) = (row.cells.len(), titles.len());
                let advice = if self.delimiter == b',' {
                    "Put a number that has a comma in quotes, or use a point"
                } else {
                    "Give each column a name"
                };
                return Err(self.file.fault(
                    row.line,
                    format!("this has {found} values, and the header has {wanted}. {advice}"),
                ));
            }
            match row.cells.iter().find(|cell| !cell.is_empty()) {
                Some(first) if is_total(first) => notes.push(format!(
                    "Left out the totals on line {} of {}.",
                    row.line, self.file.name
                )),
                _ => rows.push(row),
            }
        }
        Ok(rows)
    }

    fn numbers(&self, rows: &[Row], columns: &[Option<usize>]) -> Result<Numbers<'a>> {
        let cells = rows
            .iter()
            .flat_map(|row| columns.iter().flatten().map(|&it| (row.line, row.cell(it))));
        Numbers::new(self.file, self.delimiter, cells)
    }

    fn column(&self, wanted: &[Column]) -> Option<usize> {
        self.header.find(wanted).inspect(|&place| self.used.borrow_mut().push(place))
    }

    fn required(&self, wanted: &[Column], what: &str, example: &str) -> Result<usize> {
        let message = || format!("no column gives the {what}. Add one, or rename it \"{example}\"");
        self.column(wanted).ok_or_else(|| self.file.fault(self.header_line, message()))
    }

    fn ends(&self) -> Result<[usize; 2]> {
        Ok([
            self.required(&[Column::From, Column::Origin], "start", "from")?,
            self.required(&[Column::To, Column::Destination], "end", "to")?,
        ])
    }

    fn nodes<const N: usize>(&self, row: &Row, columns: [usize; N]) -> Result<[String; N]> {
        match columns.iter().find(|&&it| row.cell(it).is_empty()) {
            Some(&it) => Err(self.file.fault(
                row.line,
                format!(
                    "the node under {} is missing. Fill it in, or remove the row",
                    quoted(&self.header.titles[it])
                ),
            )),
            None => Ok(columns.map(|it| node_name(row.cell(it)))),
        }
    }

    fn flag(&self, row: &Row, column: Option<usize>) -> Result<Option<bool>> {
        Ok(match &*column.map_or("", |it| row.cell(it)).to_ascii_lowercase() {
            "" => None,
            "1" | "yes" | "y" | "true" | "x" => Some(true),
            "0" | "no" | "n" | "false" => Some(false),
            other => {
                return Err(self.file.fault(
                    row.line,
                    format!("{} is neither yes nor no. Write one of those", quoted(other)),
                ));
            }
        })
    }

    fn note_unused(&self, notes: &mut Vec<String>) {
        let titles = self.header.titles.iter().enumerate();
        let unused: Vec<String> = titles
            .filter(|(place, it)| !it.is_empty() && !self.used.borrow().contains(place))
            .map(|(_, it)| quoted(it))
            .collect();
        if !unused.is_empty() {
            notes.push(format!(
                "Did not use these columns of {}: {}.",
                self.file.name,
                unused.join(", ")
            ));
        }
    }
}

/// The columns that give a link's travel time.
enum Curve {
    Polynomial(Vec<Option<usize>>),
    Bpr { time: usize, capacity: usize, b: Option<usize>, power: Option<usize> },
    Formula(usize),
}

impl Curve {
    fn of(table: &Table, notes: &mut Vec<String>) -> Result<Self> {
        let mut powers: Vec<_> =
            (0..=DEGREE).map(|power| table.column(&[Column::Coefficient(power)])).collect();
        if let Some(degree) = powers.iter().rposition(Option::is_some) {
            powers.truncate(degree + 1);
            return Ok(Self::Polynomial(powers));
        }
        let Some(capacity) = table.column(&[Column::Capacity]) else {
            return Ok(Self::Formula(table.required(
                &[Column::Cost, Column::Time],
                "travel time",
                "cost",
            )?));
        };
        let time =
            table.required(&[Column::Time, Column::Cost], "free-flow time", "free_flow_time")?;
        let [b, power] = [(Column::B, "b", USUAL_B), (Column::Power, "power", USUAL_POWER)].map(
            |(column, name, usual)| {
                let place = table.column(&[column]);
                notes.extend(place.is_none().then(|| {
                    format!(
                        "{} has no column for {name}, so it is the usual {usual}.",
                        table.file.name
                    )
                }));
                place
            },
        );
        Ok(Self::Bpr { time, capacity, b, power })
    }

    fn columns(&self) -> Vec<Option<usize>> {
        match *self {
            Self::Polynomial(ref powers) => powers.clone(),
            Self::Bpr { time, capacity, b, power } => vec![Some(time), Some(capacity), b, power],
            Self::Formula(column) => vec![Some(column)],
        }
    }

    fn read(&self, table: &Table, row: &Row, numbers: &Numbers) -> Result<Payoff> {
        let (file, line) = (table.file, row.line);
        let open_ended = |what, column| {
            at_least_zero(file, line, what, numbers.read(line, what, row.cell(column))?)
        };
        let finite = |what, column: Option<usize>, usual| {
            column.map_or(Ok(usual), |it| bounded(file, line, what, open_ended(what, it)?))
        };
        Ok(match *self {
            Self::Polynomial(ref powers) => {
                let coefficients = powers.iter().map(|&it| {
                    finite("coefficient", it.filter(|&it| !row.cell(it).is_empty()), 0.0)
                });
                Payoff::Polynomial { coefficients: coefficients.collect::<Result<_>>()? }
            }
            Self::Bpr { time, capacity, b, power } => Payoff::Bpr {
                free_time: open_ended("free-flow time", time)?,
                capacity: open_ended("capacity", capacity)?,
                b: finite("b", b, USUAL_B)?,
                power: finite("power", power, USUAL_POWER)?,
                fixed: 0.0,
            },
            Self::Formula(column) if row.cell(column).contains(['x', 'X']) => {
                let text = if table.delimiter == b',' {
                    row.cell(column).into()
                } else {
                    row.cell(column).replace(',', ".")
                };
                let payoff = formula::parse(&text)
                    .map_err(|error| error.at(format!("{}: line {line}", file.name)))?;
                if !payoff.never_falls() || payoff.at_flow(0.0) < 0.0 {
                    return Err(file.fault(
                        line,
                        "a travel time must be 0 or more, and not fall as traffic grows",
                    ));
                }
                payoff
            }
            Self::Formula(column) => {
                Payoff::Affine { base: open_ended("travel time", column)?, slope: 0.0 }
            }
        })
    }
}

/// A matrix has the same zones along its top as down its side. Not all need to be in sight.
fn is_matrix(header: &Row, below: &[Row]) -> bool {
    let zones: Vec<String> = header.cells.iter().skip(1).map(|it| node_name(it)).collect();
    let has_corner = header.cell(0).parse::<f64>().is_err() && !zones.contains(&String::new());
    let is_numeric = |row: &Row| {
        row.cells
            .iter()
            .skip(1)
            .all(|cell| !cell.contains(char::is_alphabetic) || cell.parse::<f64>().is_ok())
    };
    let sides = || below.iter().filter(|row| !is_total(row.cell(0)));
    let is_square = sides().all(|row| zones.contains(&node_name(row.cell(0))));
    let is_unnamed = Header::new(&header.cells).kind().is_none()
        && (header.cell(0).is_empty() || header.cell(0).contains(['/', '\\']));
    has_corner
        && zones.len() >= 2
        && sides().any(|row| row.cells.len() > 1)
        && below.iter().take(1).all(is_numeric)
        && (is_square || is_unnamed)
}

fn is_total(cell: &str) -> bool {
    ["total", "totals", "sum", "grand total"]
        .iter()
        .any(|word| cell.trim_end_matches(':').eq_ignore_ascii_case(word))
}
