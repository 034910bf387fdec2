//! CSV as a spreadsheet saves it, with any usual delimiter. [`Table`] makes sense of the cells.

use super::{Format, Part, tntp};
use crate::import::table::{Heading, Row, Table};
use crate::import::{ColumnMatch, SourceFile};

pub(super) const FORMAT: Format = Format::text("CSV", recognise);

const DELIMITERS: [u8; 4] = *b",;\t|";
/// How far down the header is looked for. A title and some remarks may stand above it.
const MOST_TOP_ROWS: usize = 20;

fn recognise<'a>(file: &'a SourceFile, matches: &[ColumnMatch]) -> Vec<Part<'a>> {
    if !may_be_table(file) {
        return Vec::new();
    }
    let Some((delimiter, heading)) = find_heading(&file.text, matches) else { return Vec::new() };
    let role = heading.role;
    let all_rows = move || Ok(rows(file.strict_text()?, delimiter).collect());
    let table = Table::new(file, heading, delimiter, Box::new(all_rows));
    vec![Part { file, role, reader: Box::new(table) }]
}

/// TNTP's rows have tabs and a heading too, and would pass for a table.
fn may_be_table(file: &SourceFile) -> bool {
    !file.is_json() && !tntp::has_tntp_syntax(file)
}

/// The titles of a list. Where no header is known, they are the first of the widest rows of a text
/// whose rows are mostly that wide.
pub(in crate::import) fn titles_of(
    file: &SourceFile,
    matches: &[ColumnMatch],
) -> Option<Vec<String>> {
    if !may_be_table(file) {
        return None;
    }
    if let Some((_, heading)) = find_heading(&file.text, matches) {
        return heading.list_titles();
    }
    let widest = |delimiter| {
        let top: Vec<Row> = rows(&file.text, delimiter).take(MOST_TOP_ROWS).collect();
        let width = top.iter().map(|row| row.cells.len()).max().filter(|&width| width > 1)?;
        let wide: Vec<&Row> = top.iter().filter(|row| 2 * row.cells.len() > width.max(2)).collect();
        let has_numbers =
            wide.last()?.cells.iter().any(|cell| cell.replace(',', ".").parse::<f64>().is_ok());
        (wide.len() > 1 && has_numbers && 2 * wide.len() > top.len()).then(|| wide[0].cells.clone())
    };
    DELIMITERS.into_iter().filter_map(widest).max_by_key(Vec::len)
}

/// The first delimiter with which a header can be made out, and that header.
fn find_heading(text: &str, matches: &[ColumnMatch]) -> Option<(u8, Heading)> {
    let top_rows = |delimiter| rows(text, delimiter).take(MOST_TOP_ROWS).collect::<Vec<Row>>();
    let tops = DELIMITERS.map(|delimiter| (delimiter, top_rows(delimiter)));
    let first = |find: fn(&[Row], &[ColumnMatch]) -> Option<Heading>| {
        tops.iter().find_map(|(delimiter, rows)| Some((*delimiter, find(rows, matches)?)))
    };
    match (first(Heading::of_matrix), first(Heading::of_list)) {
        // Zones called A and B look like a list's columns, so on the same line the matrix wins.
        (Some(matrix), Some(list)) if list.1.line < matrix.1.line => Some(list),
        (matrix, list) => matrix.or(list),
    }
}

/// The rows that are neither blank nor a comment.
fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    // The reader places a row at the start of any blank lines before it.
    let line_at = |position: &csv::Position| {
        let rest = text.bytes().skip(position.byte() as usize);
        position.line() as usize + rest.take_while(|&byte| byte == b'\n').count()
    };
    reader.into_records().map_while(|record| record.ok()).filter_map(move |record| {
        let unquoted =
            |cell: &str| cell.trim().trim_matches('"').trim_start_matches('\'').trim().to_string();
        let mut cells: Vec<String> = record.iter().map(unquoted).collect();
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
        let line = record.position().map_or(0, line_at);
        (!cells[0].starts_with("# ")).then_some(Row { line, cells })
    })
}
