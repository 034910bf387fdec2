//! Reads the TNTP text files of Transportation Networks for Research.

use super::records::{self, Count, Kind, Link, Place, Places, at_least_zero, bounded};
use crate::Result;
use crate::error::quoted;
use crate::game::Payoff;
use crate::scenario::{Position, SourceFile};

const LINK_COLUMNS: [&str; 7] =
    ["from node", "to node", "capacity", "length", "free-flow time", "b", "power"];
const TOLL_COLUMN: usize = 8;

/// Whether it has something that no spreadsheet writes.
pub(super) fn has_its_marks(file: &SourceFile) -> bool {
    file.text.lines().map(str::trim).take(200).any(|text| {
        let has_closing_mark = text
            .strip_suffix(';')
            .is_some_and(|row| !row.contains(';') && words(row).count() >= 3 && is_data(row));
        text.starts_with('~')
            || text.starts_with('<') && text.contains('>')
            || origin(text).is_some()
            || has_closing_mark
    })
}

/// Tells a file's kind by its content, whatever it is called.
pub(super) fn kind_of(file: &SourceFile) -> Option<Kind> {
    let first =
        rows(file).map(|(_, text)| text).find(|&text| origin(text).is_some() || is_data(text));
    match first {
        Some(text) if origin(text).is_some() => Some(Kind::Trips),
        _ if has_flow_heading(file) => Some(Kind::Flow),
        _ if stated(file, "NUMBER OF LINKS").is_some() => Some(Kind::Net),
        _ if stated(file, "TOTAL OD FLOW").is_some() => Some(Kind::Trips),
        Some(text) => match words(text).count() {
            3 => Some(Kind::Node),
            4.. if has_node_heading(file) => Some(Kind::Node),
            7.. => Some(Kind::Net),
            _ => None,
        },
        None => None,
    }
}

/// The line and the text of a `<KEY> value` entry.
fn stated<'a>(file: &'a SourceFile, key: &str) -> Option<(usize, &'a str)> {
    (1..).zip(file.text.lines()).find_map(|(line, text)| {
        let (name, value) = text.trim().strip_prefix('<')?.split_once('>')?;
        name.trim().eq_ignore_ascii_case(key).then(|| (line, words(value).next().unwrap_or("")))
    })
}

pub(super) fn stated_number(file: &SourceFile, key: &str) -> Result<Option<f64>> {
    let number = |(line, word)| file.number(line, &format!("<{key}>"), word);
    stated(file, key).map(number).transpose()
}

pub(super) fn links(file: &SourceFile) -> Result<Vec<Link>> {
    let has_tolls = ninth_column_is_toll(file);
    let mut links = Vec::new();
    for (line, row) in table(file) {
        if row.len() < LINK_COLUMNS.len() {
            let columns = LINK_COLUMNS.join(", ");
            let message = format!("a link needs 7 values ({columns}), and this has {}", row.len());
            return Err(file.fault(line, message));
        }
        let value = |column: usize| {
            at_least_zero(
                file,
                line,
                LINK_COLUMNS[column],
                file.number(line, LINK_COLUMNS[column], row[column])?,
            )
        };
        let finite = |column: usize| bounded(file, line, LINK_COLUMNS[column], value(column)?);
        let toll = row.get(TOLL_COLUMN).filter(|_| has_tolls);
        let toll = toll.map_or(Ok(0.0), |word| amount(file, line, "toll", word))?;
        let (from, to) = (node_number(file, line, row[0])?, node_number(file, line, row[1])?);
        let payoff = Payoff::Bpr {
            capacity: value(2)?,
            free_time: value(4)?,
            b: finite(5)?,
            power: finite(6)?,
            fixed: 0.0,
        };
        links.push(Link { line, name: None, from, to, payoff, length: finite(3)?, toll });
    }
    Ok(links)
}

pub(super) fn trips(file: &SourceFile) -> Result<Vec<Count>> {
    let (mut trips, mut from) = (Vec::new(), None);
    for (line, mut text) in rows(file) {
        if let Some(rest) = origin(text) {
            let (number, entries) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
            (from, text) = (Some(node_number(file, line, number)?), entries);
        }
        let spaced = text.replace(':', " : ");
        let parts: Vec<&str> = words(&spaced).collect();
        let Some(from) = &from else {
            if is_data(text) {
                return Err(
                    file.fault(line, "trips come before any origin. Add an \"Origin n\" line")
                );
            }
            continue;
        };
        for entry in parts.chunks(3) {
            let &[to, ":", vehicles] = entry else {
                let found = quoted(&entry.join(" "));
                return Err(
                    file.fault(line, format!("write \"destination : trips;\", not {found}"))
                );
            };
            let vehicles = amount(file, line, "number of trips", vehicles)?;
            trips.push(Count {
                line,
                from: from.clone(),
                to: node_number(file, line, to)?,
                vehicles,
            });
        }
    }
    Ok(trips)
}

pub(super) fn places(file: &SourceFile) -> Result<Places> {
    let may_have_more = has_node_heading(file);
    let read = |(line, row): (usize, Vec<&str>)| {
        let &[node, x, y] = &row[..if may_have_more { row.len().min(3) } else { row.len() }] else {
            let message = format!("a node needs 3 values (id, x, y), and this has {}", row.len());
            return Err(file.fault(line, message));
        };
        let coordinate = |name, word| bounded(file, line, name, file.number(line, name, word)?);
        let position = Position { x: coordinate("x", x)?, y: coordinate("y", y)? };
        Ok(Place { line, node: node_number(file, line, node)?, position })
    };
    Ok(Places { all: table(file).map(read).collect::<Result<_>>()?, are_degrees: false })
}

pub(super) fn flows(file: &SourceFile) -> Result<Vec<Count>> {
    let read = |(line, mut row): (usize, Vec<&str>)| {
        row.retain(|&word| word != ":");
        let &[from, to, volume, ..] = &row[..] else {
            return Err(file.fault(
                line,
                format!("a flow needs 3 values (from, to, volume), and this has {}", row.len()),
            ));
        };
        Ok(Count {
            line,
            from: node_number(file, line, from)?,
            to: node_number(file, line, to)?,
            vehicles: amount(file, line, "volume", volume)?,
        })
    };
    table(file).map(read).collect()
}

/// The numbered lines that are neither blank, metadata nor comment.
fn rows(file: &SourceFile) -> impl Iterator<Item = (usize, &str)> {
    let lines = (1..).zip(file.text.lines());
    let lines = lines.map(|(line, text)| (line, text.split('~').next().unwrap_or("").trim()));
    lines.filter(|(_, text)| words(text).next().is_some() && !text.starts_with('<'))
}

/// The rows below any title or heading, split into values.
fn table(file: &SourceFile) -> impl Iterator<Item = (usize, Vec<&str>)> {
    let data = rows(file).skip_while(|(_, text)| !is_data(text));
    data.map(|(line, text)| (line, words(text).collect()))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || c == ';').filter(|word| !word.is_empty())
}

/// Half numbers or more, so that a first row with a typo is refused and not taken for a heading.
fn is_data(text: &str) -> bool {
    let is_numeric =
        |word: &&str| word.starts_with(|c: char| c.is_ascii_digit() || "-+.".contains(c));
    let numeric = words(text).filter(is_numeric).count();
    numeric >= 2 && 2 * numeric >= words(text).count()
}

/// What follows the word "Origin", if that is a number.
fn origin(text: &str) -> Option<&str> {
    let (word, rest) = text.split_at_checked("origin".len())?;
    let rest = rest.trim_start();
    let is_origin = word.eq_ignore_ascii_case("origin");
    (is_origin && rest.starts_with(|c: char| c.is_ascii_digit())).then_some(rest)
}

/// The lines above the first row of data, in lower case.
fn headings(file: &SourceFile) -> impl Iterator<Item = String> {
    let first_row = table(file).next().map_or(0, |(line, _)| line - 1);
    let lines = file.text.lines().take(first_row);
    lines.filter(|text| !text.trim_start().starts_with('<')).map(str::to_lowercase)
}

fn has_flow_heading(file: &SourceFile) -> bool {
    let is_short = table(file).next().is_some_and(|(_, row)| row.len() < LINK_COLUMNS.len());
    is_short && headings(file).any(|text| text.contains("volume"))
}

fn has_node_heading(file: &SourceFile) -> bool {
    headings(file).any(|text| words(text.trim_start_matches('~')).skip(1).take(2).eq(["x", "y"]))
}

/// Some networks keep something else where the toll belongs, and say so in their heading.
fn ninth_column_is_toll(file: &SourceFile) -> bool {
    let heading = headings(file).filter(|text| text.contains("capacity")).last();
    heading.is_none_or(|text| text.contains("toll"))
}

fn node_number(file: &SourceFile, line: usize, word: &str) -> Result<String> {
    let digits = word.strip_suffix(".0").unwrap_or(word);
    let message = || format!("{} is not a node. Nodes are whole numbers", quoted(word));
    digits.parse().map(|number: u64| number.to_string()).map_err(|_| file.fault(line, message()))
}

fn amount(file: &SourceFile, line: usize, what: &str, word: &str) -> Result<f64> {
    records::amount(file, line, what, file.number(line, what, word)?)
}
