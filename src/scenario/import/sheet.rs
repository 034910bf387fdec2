//! A spreadsheet's CSV as rows of cells, with numbers written the way of any country.

use crate::Result;
use crate::error::quoted;
use crate::scenario::SourceFile;

pub(super) const DELIMITERS: [u8; 4] = *b",;\t|";

pub(super) struct Row {
    pub line: usize,
    /// Trimmed, and without the empty ones at the end.
    pub cells: Vec<String>,
}

/// The rows that are neither blank nor a comment.
pub(super) fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    // The reader's own line is that of the blank lines before a row.
    let blank_lines_at =
        |byte: u64| text.bytes().skip(byte as usize).take_while(|&it| it == b'\n').count();
    reader.into_records().map_while(|record| record.ok()).filter_map(move |record| {
        let unquoted =
            |cell: &str| cell.trim().trim_matches('"').trim_start_matches('\'').trim().to_string();
        let mut cells: Vec<String> = record.iter().map(unquoted).collect();
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
        let line = record.position().map_or(0, |it| it.line() as usize + blank_lines_at(it.byte()));
        (!cells[0].starts_with("# ")).then_some(Row { line, cells })
    })
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }
}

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
        for (line, cell) in cells {
            match (certain_mark(cell), first) {
                (Some(mark), None) => first = Some((mark, line, cell)),
                (Some(mark), Some((other, other_line, other_cell))) if mark != other => {
                    let (cell, other) = (quoted(cell), quoted(other_cell));
                    return Err(file.fault(line, format!("{cell} and {other} on line {other_line} have different decimal marks. Use one throughout")));
                }
                _ => {}
            }
        }
        Ok(Self { file, decimal_mark: first.map(|(mark, ..)| mark), delimiter })
    }

    pub fn read(&self, line: usize, what: &str, cell: &str) -> Result<f64> {
        let digits: String = cell
            .chars()
            .filter(|it| !is_spacer(*it))
            .map(|it| if it == '−' { '-' } else { it })
            .collect();
        let mark = match (self.decimal_mark, digits.chars().find(|it| ".,".contains(*it))) {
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
                return Err(self.file.fault(line, message));
            }
        };
        let plain = digits.replace(if mark == '.' { ',' } else { '.' }, "").replace(',', ".");
        let has_odd_spaces = cell.contains(is_spacer)
            && !cell
                .split(is_spacer)
                .skip(1)
                .all(|group| group.split(['.', ',']).next().is_some_and(|it| it.len() == 3));
        plain.parse().ok().filter(|it: &f64| !it.is_nan() && !has_odd_spaces).ok_or_else(|| {
            let problem = if cell.is_empty() {
                "is missing".into()
            } else {
                format!("{} is not a number", quoted(cell))
            };
            self.file.fault(line, format!("the {what} {problem}. Write a plain number there"))
        })
    }
}

fn is_spacer(letter: char) -> bool {
    matches!(letter, ' ' | '\u{a0}' | '\u{202f}' | '\u{2009}' | '\'' | '’')
}

fn is_number_like(cell: &str) -> bool {
    cell.contains(|it: char| it.is_ascii_digit())
        && cell.chars().all(|it| it.is_ascii_digit() || "+-−.,eE".contains(it) || is_spacer(it))
}

/// `None` for `12` and for `1,234`, which fit either mark.
fn certain_mark(cell: &str) -> Option<char> {
    let place = cell.rfind(['.', ',']).filter(|_| is_number_like(cell))?;
    let (mark, other) = if &cell[place..=place] == "." { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = (cell[..place].trim_start_matches(['+', '-', '−']), &cell[place + 1..]);
    let is_group = |digits: &str| digits.len() == 3 && digits.bytes().all(|it| it.is_ascii_digit());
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
