//! The numbers in a sheet's cells, with the decimal mark and the digit groups of any country.

use super::Row;
use crate::Result;
use crate::error::quoted;
use crate::import::SourceFile;
use crate::import::records::{amount, bounded};

/// Reads one file's numbers. Which mark is the decimal one is settled by the cells that can be read
/// in only one way.
pub(super) struct Numbers<'a> {
    file: &'a SourceFile,
    decimal_mark: Option<char>,
    delimiter: u8,
}

impl<'a> Numbers<'a> {
    /// `cells` are all that should hold numbers, each with its line.
    pub fn new<'c>(
        file: &'a SourceFile,
        delimiter: u8,
        cells: impl Iterator<Item = (usize, &'c str)>,
    ) -> Result<Self> {
        let mut first: Option<(char, usize, &str)> = None;
        let numbers = cells.flat_map(|(line, cell)| {
            let is_formula = cell.contains(['x', 'X']);
            cell.split(move |letter| is_formula && !is_in_number(letter))
                .map(move |number| (line, number))
        });
        for (line, cell) in numbers {
            match (certain_mark(cell), first) {
                (Some(mark), None) => first = Some((mark, line, cell)),
                (Some(mark), Some((other, other_line, other_cell))) if mark != other => {
                    let (cell, other) = (quoted(cell), quoted(other_cell));
                    let message = format!(
                        "{cell} and {other} on line {other_line} have different decimal marks. \
                         Use one throughout"
                    );
                    return Err(file.error_on(line, message));
                }
                _ => {}
            }
        }
        Ok(Self { file, decimal_mark: first.map(|(mark, ..)| mark), delimiter })
    }

    /// A formula with each of its numbers written with a decimal point and no digit groups.
    pub fn with_plain_numbers(&self, line: usize, formula: &str) -> Result<String> {
        let mut plain = String::new();
        for piece in formula.split_inclusive(|letter| !is_in_number(letter)) {
            let (number, rest) =
                piece.split_at(piece.find(|letter| !is_in_number(letter)).unwrap_or(piece.len()));
            match number.contains([',', '.']) {
                true => plain += &self.read(line, "number", number)?.to_string(),
                false => plain += number,
            }
            plain += rest;
        }
        Ok(plain)
    }

    /// [`Numbers::read`], which refuses a number that is too large.
    pub fn finite(&self, line: usize, what: &str, cell: &str) -> Result<f64> {
        bounded(self.file, line, what, self.read(line, what, cell)?)
    }

    /// A cell's number, which must be finite and at least 0. It is `None` without a column or a value.
    pub fn amount(&self, row: &Row, column: Option<usize>, what: &str) -> Result<Option<f64>> {
        let read = |cell| amount(self.file, row.line, what, self.read(row.line, what, cell)?);
        row.filled(column).map(read).transpose()
    }

    /// The number in a cell. `what` names it in an error.
    pub fn read(&self, line: usize, what: &str, cell: &str) -> Result<f64> {
        let digits: String = cell
            .chars()
            .filter(|letter| !is_spacer(*letter))
            .map(|letter| if letter == '−' { '-' } else { letter })
            .collect();
        let mark = match (self.decimal_mark, digits.chars().find(|letter| ".,".contains(*letter))) {
            (Some(mark), _) => mark,
            (None, None) => '.',
            (None, Some('.')) if self.delimiter != b';' => '.',
            (None, Some(',')) if self.delimiter == b';' => ',',
            (None, Some(_)) if !is_number_like(&digits) => '.',
            (None, Some(mark)) => {
                let (whole, fraction) = (digits.replace(mark, ""), digits.replace(mark, "."));
                let message = format!(
                    "the {what} {} could be {whole} or {fraction}. Save the file without thousands separators",
                    quoted(cell)
                );
                return Err(self.file.error_on(line, message));
            }
        };
        let plain = digits.replace(if mark == '.' { ',' } else { '.' }, "").replace(',', ".");
        let has_odd_spaces = cell.contains(is_spacer)
            && !cell.split(is_spacer).skip(1).all(|group| {
                group.split(['.', ',']).next().is_some_and(|digits| digits.len() == 3)
            });
        plain.parse().ok().filter(|number: &f64| !number.is_nan() && !has_odd_spaces).ok_or_else(
            || {
                let problem = if cell.is_empty() {
                    "is missing".into()
                } else {
                    format!("{} is not a number", quoted(cell))
                };
                self.file
                    .error_on(line, format!("the {what} {problem}. Write a plain number there"))
            },
        )
    }
}

/// Whether a cell is one of the ways in which tools write that there is no value.
pub(super) fn is_missing(cell: &str) -> bool {
    ["", "-", "–", "na", "n/a", "#n/a", "nan", "null", "none"]
        .iter()
        .any(|word| cell.eq_ignore_ascii_case(word))
}

/// OSMnx writes a list, such as `['2', '3']`, for a road that it has merged from several. This is its first item.
pub(super) fn first_item(cell: &str) -> &str {
    let Some(items) = cell.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) else {
        return cell;
    };
    items.split(", ").next().unwrap_or_default().trim_matches(['\'', '"'])
}

fn is_in_number(letter: char) -> bool {
    letter.is_ascii_digit() || letter == '.' || letter == ','
}

/// Whether a character is one of the spaces or apostrophes that can group digits.
fn is_spacer(letter: char) -> bool {
    matches!(letter, ' ' | '\u{a0}' | '\u{202f}' | '\u{2009}' | '\'' | '’')
}

fn is_number_like(cell: &str) -> bool {
    cell.contains(|letter: char| letter.is_ascii_digit())
        && cell.chars().all(|letter| {
            letter.is_ascii_digit() || "+-−.,eE".contains(letter) || is_spacer(letter)
        })
}

/// The decimal mark that a cell proves its file to use. `12` and `1,234` fit either, and prove none.
fn certain_mark(cell: &str) -> Option<char> {
    let index = cell.rfind(['.', ',']).filter(|_| is_number_like(cell))?;
    let (mark, other) = if &cell[index..=index] == "." { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = (cell[..index].trim_start_matches(['+', '-', '−']), &cell[index + 1..]);
    let is_group =
        |digits: &str| digits.len() == 3 && digits.bytes().all(|letter| letter.is_ascii_digit());
    match () {
        () if whole.contains(mark) => cell.split(mark).skip(1).all(is_group).then_some(other),
        () if is_group(fraction)
            && (1..=3).contains(&whole.len())
            && !whole.starts_with('0')
            && !whole.contains(other) =>
        {
            None
        }
        () => Some(mark),
    }
}
