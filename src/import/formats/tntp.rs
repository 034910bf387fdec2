//! The TNTP text files of Transportation Networks for Research.

use super::{Context, Format, Part, Reader, Stated};
use crate::Result;
use crate::error::{Location, quoted};
use crate::game::Payoff;
use crate::import::records::{
    self, Count, Link, NodePosition, NodePositions, Role, at_least_zero, bounded,
};
use crate::import::{ColumnMatch, Note, SourceFile};
use crate::scenario::Position;

pub(super) const FORMAT: Format = Format::text("TNTP", recognise);

const LINK_COLUMNS: [&str; 7] =
    ["from node", "to node", "capacity", "length", "free-flow time", "b", "power"];
const TOLL_COLUMN: usize = 8;

fn recognise<'a>(file: &'a SourceFile, _: &[ColumnMatch]) -> Vec<Part<'a>> {
    let is_other_table = !has_tntp_syntax(file)
        && rows(file).any(|(_, text)| is_data(text) && text.matches(',').count() >= 2);
    let role = if file.is_json() || is_other_table { None } else { role_of(file) };
    Vec::from_iter(role.map(|role| Part { file, role, reader: Box::new(Tntp(file)) }))
}

struct Tntp<'a>(&'a SourceFile);

impl Reader for Tntp<'_> {
    fn links(&self, _: &Context, _: &mut Vec<Note>) -> Result<Vec<Link>> {
        let file = self.0;
        let has_tolls = ninth_column_is_toll(file);
        let mut links = Vec::new();
        for (line, row) in table(file) {
            if row.len() < LINK_COLUMNS.len() {
                let columns = LINK_COLUMNS.join(", ");
                let message =
                    format!("a link needs 7 values ({columns}), and this has {}", row.len());
                return Err(file.error_on(line, message));
            }
            let value = |column: usize| {
                let what = LINK_COLUMNS[column];
                at_least_zero(file, line, what, number(file, line, what, row[column])?)
            };
            let finite = |column: usize| bounded(file, line, LINK_COLUMNS[column], value(column)?);
            let toll = row.get(TOLL_COLUMN).filter(|_| has_tolls);
            let toll = toll.map_or(Ok(0.0), |word| finite_number(file, line, "toll", word))?;
            let (from, to) = (node_number(file, line, row[0])?, node_number(file, line, row[1])?);
            let payoff = Payoff::Bpr {
                capacity: value(2)?,
                free_time: value(4)?,
                b: finite(5)?,
                power: finite(6)?,
                fixed: 0.0,
            };
            links.push(Link { length: finite(3)?, toll, ..Link::new(line, from, to, payoff) });
        }
        Ok(links)
    }

    fn trips(&self, _: &mut Vec<Note>) -> Result<Vec<Count>> {
        let file = self.0;
        let mut trips = Vec::new();
        let mut from = None;
        for (line, mut text) in rows(file) {
            if let Some(rest) = origin(text) {
                let (number, entries) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
                from = Some(node_number(file, line, number)?);
                text = entries;
            }
            let spaced = text.replace(':', " : ");
            let parts: Vec<&str> = words(&spaced).collect();
            let Some(from) = &from else {
                if is_data(text) {
                    return Err(file
                        .error_on(line, "trips come before any origin. Add an \"Origin n\" line"));
                }
                continue;
            };
            for entry in parts.chunks(3) {
                let &[to, ":", vehicles] = entry else {
                    let found = quoted(&entry.join(" "));
                    return Err(
                        file.error_on(line, format!("write \"destination : trips;\", not {found}"))
                    );
                };
                let vehicles = amount(file, line, "number of trips", vehicles)?;
                let to = node_number(file, line, to)?;
                trips.push(Count { line, from: from.clone(), to, vehicles });
            }
        }
        Ok(trips)
    }

    fn positions(&self, _: &mut Vec<Note>) -> Result<NodePositions> {
        let file = self.0;
        let may_have_more = has_node_heading(file);
        let read = |(line, row): (usize, Vec<&str>)| {
            let &[node, x, y] = &row[..if may_have_more { row.len().min(3) } else { row.len() }]
            else {
                let message =
                    format!("a node needs 3 values (id, x, y), and this has {}", row.len());
                return Err(file.error_on(line, message));
            };
            let coordinate = |name, word| finite_number(file, line, name, word);
            let position = Position { x: coordinate("x", x)?, y: coordinate("y", y)? };
            Ok(NodePosition::new(
                Location::line(line),
                node_number(file, line, node)?,
                Some(position),
            ))
        };
        Ok(NodePositions { all: table(file).map(read).collect::<Result<_>>()?, are_degrees: false })
    }

    fn flows(&self, _: &mut Vec<Note>) -> Result<Vec<Count>> {
        let file = self.0;
        let read = |(line, mut row): (usize, Vec<&str>)| {
            row.retain(|&word| word != ":");
            let &[from, to, volume, ..] = &row[..] else {
                return Err(file.error_on(
                    line,
                    format!("a flow needs 3 values (from, to, volume), and this has {}", row.len()),
                ));
            };
            let (from, to) = (node_number(file, line, from)?, node_number(file, line, to)?);
            Ok(Count { line, from, to, vehicles: amount(file, line, "volume", volume)? })
        };
        table(file).map(read).collect()
    }

    fn stated(&self, what: Stated) -> Result<Option<f64>> {
        let read = |(line, word)| number(self.0, line, &format!("<{}>", key_of(what)), word);
        metadata(self.0, what).map(read).transpose()
    }
}

/// Whether a file has something that TNTP has and no spreadsheet writes: a `~` comment, metadata, an
/// "Origin" line, or a row that ends in its only semicolon.
pub(super) fn has_tntp_syntax(file: &SourceFile) -> bool {
    file.text.lines().map(str::trim).take(200).any(|text| {
        let has_closing_mark = text
            .strip_suffix(';')
            .is_some_and(|row| !row.contains(';') && words(row).count() >= 3 && is_data(row));
        text.starts_with('~')
            || text.starts_with('<') && text.contains('>')
            // A matrix's header may begin with "Origin" too, and has several zones after that.
            || origin(text).is_some_and(|rest| rest.contains(':') || words(rest).count() == 1)
            || has_closing_mark
    })
}

/// Tells what a file holds by its content, whatever it is called.
fn role_of(file: &SourceFile) -> Option<Role> {
    let first =
        rows(file).map(|(_, text)| text).find(|&text| origin(text).is_some() || is_data(text));
    match first {
        Some(text) if origin(text).is_some() => Some(Role::Trips),
        _ if has_flow_heading(file) => Some(Role::Flows),
        _ if metadata(file, Stated::LinkCount).is_some() => Some(Role::Links),
        _ if metadata(file, Stated::TotalTrips).is_some() => Some(Role::Trips),
        Some(text) => match words(text).count() {
            3 => Some(Role::Positions),
            4.. if has_node_heading(file) => Some(Role::Positions),
            7.. => Some(Role::Links),
            _ => None,
        },
        None => None,
    }
}

fn key_of(what: Stated) -> &'static str {
    match what {
        Stated::LinkCount => "NUMBER OF LINKS",
        Stated::TotalTrips => "TOTAL OD FLOW",
        Stated::FirstThroughNode => "FIRST THRU NODE",
        Stated::ZoneCount => "NUMBER OF ZONES",
        Stated::TollWeight => "TOLL FACTOR",
        Stated::DistanceWeight => "DISTANCE FACTOR",
    }
}

/// The line and the value of a `<KEY> value` entry.
fn metadata(file: &SourceFile, what: Stated) -> Option<(usize, &str)> {
    let key = key_of(what);
    (1..).zip(file.text.lines()).find_map(|(line, text)| {
        let (name, value) = text.trim().strip_prefix('<')?.split_once('>')?;
        name.trim().eq_ignore_ascii_case(key).then(|| (line, words(value).next().unwrap_or("")))
    })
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

/// Commas separate values only where nothing else does, since one may be a mistaken decimal mark.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_one_value = |part: &str| !part.trim_matches([' ', '\t', ';']).contains([' ', '\t', ';']);
    let has_commas = text.matches(',').count() >= 2 && text.split(',').all(is_one_value);
    text.split(move |letter: char| {
        letter.is_whitespace() || letter == ';' || has_commas && letter == ','
    })
    .filter(|word| !word.is_empty())
}

/// Whether a line is a row of data. Only half of its words need be numbers, so that a first row with
/// a typo is refused, and not skipped as a heading.
fn is_data(text: &str) -> bool {
    let is_numeric = |word: &&str| {
        word.starts_with(|letter: char| letter.is_ascii_digit() || "-+.".contains(letter))
    };
    let numeric = words(text).filter(is_numeric).count();
    numeric >= 2 && 2 * numeric >= words(text).count()
}

/// What follows the word "Origin", if that is a number.
fn origin(text: &str) -> Option<&str> {
    let (word, rest) = text.split_at_checked("origin".len())?;
    let rest = rest.trim_start();
    let is_origin = word.eq_ignore_ascii_case("origin");
    (is_origin && rest.starts_with(|letter: char| letter.is_ascii_digit())).then_some(rest)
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

/// Whether the ninth column holds tolls. Some networks keep something else there, and say so in their heading.
fn ninth_column_is_toll(file: &SourceFile) -> bool {
    let heading = headings(file).filter(|text| text.contains("capacity")).last();
    heading.is_none_or(|text| text.contains("toll"))
}

fn node_number(file: &SourceFile, line: usize, word: &str) -> Result<String> {
    let digits = word.strip_suffix(".0").unwrap_or(word);
    let message = || format!("{} is not a node. Nodes are whole numbers", quoted(word));
    digits.parse().map(|number: u64| number.to_string()).map_err(|_| file.error_on(line, message()))
}

fn number(file: &SourceFile, line: usize, what: &str, word: &str) -> Result<f64> {
    word.parse().ok().filter(|number: &f64| !number.is_nan()).ok_or_else(|| {
        let advice = "Write it with a decimal point and no separators";
        file.error_on(line, format!("the {what} {} is not a number. {advice}", quoted(word)))
    })
}

fn finite_number(file: &SourceFile, line: usize, what: &str, word: &str) -> Result<f64> {
    bounded(file, line, what, number(file, line, what, word)?)
}

fn amount(file: &SourceFile, line: usize, what: &str, word: &str) -> Result<f64> {
    records::amount(file, line, what, number(file, line, what, word)?)
}
