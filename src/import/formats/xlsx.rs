//! An Excel workbook. Each of its sheets is read as a CSV file would be.

use std::io::{self, Cursor, Read};

use calamine::{Data, Reader, Xlsx};
use zip::ZipArchive;

use super::Format;
use crate::error::refuse;
use crate::import::SourceFile;
use crate::{Error, Result};

pub(super) const FORMAT: Format = Format {
    claims_bytes: Some(is_workbook),
    unpack: Some(sheets),
    ..Format::text("XLSX", |_, _| Vec::new())
};

/// The limit on a workbook's cells, counting the empty ones before each row's last. A small file can unpack
/// to far more.
const MOST_CELLS: usize = 10_000_000;
/// The texts that cells share are unpacked all at once, before any cell is counted.
const MOST_SHARED_TEXT_BYTES: u64 = 64 << 20;

/// A workbook is a ZIP archive with a folder `xl`.
fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") && bytes.windows(11).any(|name| name == b"xl/workbook")
}

fn sheets(file: &SourceFile) -> Result<Vec<SourceFile>> {
    let damaged = |cause| {
        Error::new(format!("this workbook cannot be read ({cause}). Save it again, as XLSX or CSV"))
    };
    if shared_text_bytes(&file.binary) > MOST_SHARED_TEXT_BYTES {
        refuse!(
            "the limit for a workbook's text is {} MB. Remove the sheets that are not needed",
            MOST_SHARED_TEXT_BYTES >> 20
        );
    }
    let mut workbook = Xlsx::new(Cursor::new(&file.binary[..])).map_err(damaged)?;
    let mut cells_left = MOST_CELLS;
    let mut sheets = Vec::new();
    for name in workbook.sheet_names() {
        // A sheet that is only a chart has no cells.
        let Ok(mut cells) = workbook.worksheet_cells_reader(&name) else { continue };
        let mut text = String::new();
        let (mut row, mut column) = (0, 0);
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            let value = Data::from(cell.get_value().clone()).to_string().replace(['\r', '\n'], " ");
            let (next_row, next_column) = cell.get_position();
            let lines = next_row.saturating_sub(row) as usize;
            let commas = next_column.saturating_sub(if lines > 0 { 0 } else { column }) as usize;
            let Some(left) =
                cells_left.checked_sub(1 + lines.saturating_add(commas) + value.len() / 16)
            else {
                refuse!(
                    "the limit for a workbook is 10,000,000 cells. Remove the sheets that are not needed"
                );
            };
            if !value.is_empty() {
                text += &format!(
                    "{}{}\"{}\"",
                    "\n".repeat(lines),
                    ",".repeat(commas),
                    value.replace('"', "\"\"")
                );
                (row, column, cells_left) = (next_row, next_column, left);
            }
        }
        if !text.is_empty() {
            sheets.push(SourceFile::decode(
                &format!("{}, sheet {name}", file.name),
                text.as_bytes(),
            )?);
        }
    }
    Ok(sheets)
}

/// Counted by unpacking, and only to just past the limit, since the stated size may be wrong.
fn shared_text_bytes(workbook: &[u8]) -> u64 {
    let Ok(mut archive) = ZipArchive::new(Cursor::new(workbook)) else { return 0 };
    let count = archive.len();
    let size = |index| {
        let part = archive.by_index(index).ok()?;
        part.name_raw().to_ascii_lowercase().ends_with(b"sharedstrings.xml").then_some(())?;
        io::copy(&mut part.take(MOST_SHARED_TEXT_BYTES + 1), &mut io::sink()).ok()
    };
    (0..count).find_map(size).unwrap_or(0)
}
