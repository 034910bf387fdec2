//! A table's rows as links: their ends, their directions and their shapes.

use rustc_hash::FxHashSet;

use super::columns::{Column, Dialect, Way, letters};
use super::curve::{Cells, Curve};
use super::numbers::first_item;
use super::units::Units;
use super::{Row, Table};
use crate::Result;
use crate::error::quoted;
use crate::import::Note;
use crate::import::formats::Context;
use crate::import::records::Link;
use crate::scenario::Position;

/// The words by which GMNS's `allowed_uses` lets cars in.
const USES_BY_CAR: [&str; 7] = ["all", "auto", "car", "sov", "motor", "vehicle", "a"];

impl Table<'_> {
    pub(super) fn read_links(&self, context: &Context, notes: &mut Vec<Note>) -> Result<Vec<Link>> {
        self.refuse_doubtful_columns()?;
        let rows = self.rows_for_cars(notes)?;
        let ends = self.end_columns()?;
        let [length, toll, shape] =
            [Column::Length, Column::Toll, Column::Shape].map(|column| self.column(&[column]));
        let forward = Curve::of(self, Way::Forward, &rows, context.options, notes)?;
        // A table may have columns for one way alone, and then those are for both.
        let back = Curve::of(self, Way::Back, &rows, context.options, &mut Vec::new());
        let back = back.as_ref().unwrap_or(&forward);
        let columns = [forward.columns(), back.columns()].concat();
        let numbers = self.numbers(&rows, columns.into_iter().chain(length).chain(toll))?;
        let units = Units::of(self, &rows, &numbers, &forward, context, notes)?;
        let ways = self.ways(&rows, notes)?;
        let (id, street) = self.name_columns();

        let mut links = Vec::new();
        for (row, ways) in rows.iter().zip(ways) {
            let [from, to] = self.nodes(row, ends)?;
            let length = numbers.amount(row, length, "length")?;
            let text = |column: Option<usize>| {
                Some(first_item(row.cell(column?))).filter(|text| !text.is_empty())
            };
            let mut shape = text(shape).and_then(line_string).unwrap_or_default();
            if self.sign(row, Column::DirFlag)? == Some(-1) {
                shape.reverse();
            }
            for &way in ways {
                let curve = if way == Way::Forward { &forward } else { back };
                let (payoff, guessed) =
                    curve.read(&Cells { table: self, row, numbers: &numbers }, &units, length)?;
                let link = Link {
                    // A running number says less than a road's two ends do, so it is not used as a name.
                    name: text(id).filter(|id| !is_numbers(id)).map(String::from),
                    street: text(street).map(String::from),
                    length: length.unwrap_or(0.0),
                    metres: units.metres(length),
                    // A toll may be negative, since it counts only if it is given a weight.
                    toll: row
                        .filled(toll)
                        .map_or(Ok(0.0), |cell| numbers.finite(row.line, "toll", cell))?,
                    shape: shape.clone(),
                    guessed,
                    ..Link::new(row.line, from.clone(), to.clone(), payoff)
                };
                links.push(if way == Way::Forward { link } else { link.reversed() });
            }
        }
        self.note_unused_columns(notes);
        Ok(links)
    }

    /// The columns of a link's own name, and of its street's, which many links may share.
    fn name_columns(&self) -> (Option<usize>, Option<usize>) {
        match self.header().dialect() {
            Dialect::Plain => {
                let both = [Column::Id, Column::Name].map(|column| self.header().find(&[column]));
                let first = both.into_iter().flatten().min();
                (self.column(&Vec::from_iter(first.and_then(|it| self.header().columns[it]))), None)
            }
            Dialect::Gmns | Dialect::AequilibraE | Dialect::Osmnx => {
                (self.column(&[Column::Id]), self.column(&[Column::Name]))
            }
        }
    }

    /// Refuses a title that is not known, but suggests something that the table otherwise lacks.
    fn refuse_doubtful_columns(&self) -> Result<()> {
        use Column::*;
        let header = self.header();
        let doubts: [(&[&str], &[Column], &str); 3] = [
            (
                &["capacit", "cap"],
                &[Capacity, LaneCapacity, LinkCapacity, Coefficient(1)],
                "capacity",
            ),
            (&["oneway"], &[OneWay, TwoWay, Direction], "one_way"),
            (&["twoway", "bidirect"], &[OneWay, TwoWay, Direction], "two_way"),
        ];
        let unknown = header.titles.iter().zip(&header.columns).filter(|(_, it)| it.is_none());
        for (title, _) in unknown {
            let name = letters(title);
            for (hints, known, meaning) in doubts {
                let suggests = |hint: &&str| {
                    name.starts_with(hint)
                        || name.ends_with(hint)
                        || hint.len() > 3 && name.contains(hint)
                };
                if hints.iter().any(suggests) && header.find(known).is_none() {
                    let message = format!(
                        "the column {} could change the answer, and its title is not known. Say what \
                         it holds, with --column {} or --column {}",
                        quoted(title),
                        quoted(&format!("{title}={meaning}")),
                        quoted(&format!("{title}=ignore")),
                    );
                    return Err(self.file.error_on(self.heading.line, message));
                }
            }
        }
        Ok(())
    }

    /// The rows, without those of footpaths and the like.
    fn rows_for_cars(&self, notes: &mut Vec<Note>) -> Result<Vec<Row>> {
        let mut rows = self.rows(notes)?;
        let all = rows.len();
        if let Some(column) = self.column(&[Column::Uses]) {
            // AequilibraE's export to GMNS keeps its letters: car, transit, walk and bicycle.
            let is_car = |word: &str| {
                USES_BY_CAR.contains(&&*letters(word))
                    || word.contains('c') && word.chars().all(|letter| "ctwb".contains(letter))
            };
            rows.retain(|row| {
                row.cell(column).is_empty()
                    || row.cell(column).split([',', ';', '|', '_', ' ']).any(is_car)
            });
        }
        if self.header().dialect() == Dialect::AequilibraE
            && let Some(column) = self.column(&[Column::Modes])
        {
            rows.retain(|row| row.cell(column).is_empty() || row.cell(column).contains(['c', 'C']));
        }
        if rows.is_empty() && all > 0 {
            return Err(self.file.error(
                "no link is open to cars, by its allowed uses or modes. Write \"auto\" there, or have that column ignored, with --column TITLE=ignore",
            ));
        }
        if rows.len() < all {
            notes.push(Note::NotForCars { roads: all - rows.len() });
        }
        Ok(rows)
    }

    /// The ways in which each row can be driven.
    fn ways(&self, rows: &[Row], notes: &mut Vec<Note>) -> Result<Vec<&'static [Way]>> {
        const BOTH: &[Way] = &[Way::Forward, Way::Back];
        let [two_way, one_way] = [Column::TwoWay, Column::OneWay].map(|it| self.column(&[it]));
        let has_shapes =
            self.header().find(&[Column::Shape]).or(self.header().titled("geometryid"));
        let of_row = |row: &Row| {
            let is_two_way = self.flag(row, two_way)?.or(self.flag(row, one_way)?.map(|it| !it));
            // In GMNS, −1 is only the order of a shape's points. Without shapes it can only be a direction.
            let flag =
                self.sign(row, Column::DirFlag)?.filter(|&flag| flag != -1 || has_shapes.is_none());
            let sign = self.sign(row, Column::Direction)?.or(flag.filter(|_| is_two_way.is_none()));
            Ok(match (is_two_way, sign) {
                (Some(true), _) | (None, Some(0)) => BOTH,
                (_, Some(-1)) => &BOTH[1..],
                _ => &BOTH[..1],
            })
        };
        let mut ways = rows.iter().map(of_row).collect::<Result<Vec<_>>>()?;

        // OSMnx, and AequilibraE's export to GMNS, mark a road as two-way and have a row for its way back as well.
        let ends = self.end_columns()?;
        let two_way_rows = rows.iter().zip(&ways).filter(|(_, ways)| **ways == BOTH);
        let listed = two_way_rows.map(|(row, _)| self.nodes(row, ends));
        let listed: FxHashSet<[String; 2]> = listed.collect::<Result<_>>()?;
        let all: FxHashSet<_> =
            rows.iter().map(|row| self.nodes(row, ends)).collect::<Result<_>>()?;
        let has_way_back = |[from, to]: &[String; 2]| all.contains(&[to.clone(), from.clone()]);
        if listed.len() > 1 && listed.iter().all(has_way_back) {
            ways.iter_mut().filter(|ways| **ways == BOTH).for_each(|ways| *ways = &BOTH[..1]);
            notes.push(Note::BothWaysListed { file: self.file.name.clone() });
        }
        Ok(ways)
    }

    /// A cell's 1, 0 or −1. A column of other things, such as "north", is left unused.
    fn sign(&self, row: &Row, column: Column) -> Result<Option<i8>> {
        let Some(index) = self.header().find(&[column]) else { return Ok(None) };
        let cell = row.cell(index);
        let sign = match cell.replace('−', "-").parse::<f64>() {
            Ok(number) if [-1.0, 0.0, 1.0].contains(&number) => number as i8,
            Ok(number) if !number.is_nan() => {
                let message = format!(
                    "the direction {} is not known. Write 1 for this way, -1 for the other way, or 0 for both",
                    quoted(cell)
                );
                return Err(self.file.error_on(row.line, message));
            }
            _ if letters(cell) == "both" => 0,
            _ => return Ok(None),
        };
        self.column(&[column]);
        Ok(Some(sign))
    }
}

fn is_numbers(text: &str) -> bool {
    text.split(' ').all(|word| word.parse::<f64>().is_ok())
}

/// The points of `LINESTRING (x y, x y, …)`. A shape is only drawn, so anything else is left out.
fn line_string(text: &str) -> Option<Vec<Position>> {
    let (kind, points) = text.split_once('(')?;
    let point = |text: &str| {
        let mut numbers = text.trim_matches(['(', ')', ' ']).split_whitespace();
        let mut next = || numbers.next()?.parse().ok().filter(|number: &f64| number.abs() < 1e30);
        Some(Position { x: next()?, y: next()? })
    };
    letters(kind).contains("linestring").then(|| points.split(',').map(point).collect())?
}
