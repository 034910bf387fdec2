//! A user's file, as text.

use super::{Scenario, limits};
use crate::error::{quoted, refuse};
use crate::{Error, Result};

#[derive(Clone, Debug)]
pub struct SourceFile {
    pub name: String,
    pub text: String,
    /// The first line that was not UTF-8. It does no harm in a comment, but would garble a title.
    garbled_line: Option<usize>,
}

impl SourceFile {
    /// Reads UTF-8 and UTF-16, with or without a byte-order mark, and any line ending.
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self> {
        limits::check_file_size(bytes.len() as u64).map_err(|error| error.at(name))?;
        let utf16 = |unit: fn([u8; 2]) -> u16| {
            let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
            (String::from_utf16_lossy(&units), None)
        };
        let (text, garbled_line) = match bytes {
            [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, 0, ..] => utf16(u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, 1..=255, 0, 1..=255, ..] => utf16(u16::from_be_bytes),
            _ => {
                let valid = std::str::from_utf8(bytes).err().map(|error| error.valid_up_to());
                let line = valid.map(|valid| bytes[..valid].split(|&byte| byte == b'\n').count());
                (String::from_utf8_lossy(bytes).into_owned(), line)
            }
        };
        // Old DOS editors end a file with Ctrl-Z.
        let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
        if text.contains('\0') {
            refuse!(
                "{name}: this is not a text file. Use a scenario in JSON, or TNTP files. Save a spreadsheet as CSV"
            );
        }
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        Ok(Self { name: name.into(), text, garbled_line })
    }

    /// Whether the file means to be a scenario, right or wrong.
    pub fn is_json(&self) -> bool {
        self.text.trim_start().starts_with(['{', '['])
            || self.name.to_lowercase().ends_with(".json")
    }

    pub fn scenario(&self) -> Result<Scenario> {
        if super::import::is_part(self) {
            refuse!(
                "{}: this is a network's TNTP, CSV or GeoJSON file, not a scenario. Import it with the network's other files",
                self.name
            );
        }
        Scenario::from_json(self.json()?).map_err(|error| error.at(&self.name))
    }

    /// The text, if none of it is garbled.
    pub fn json(&self) -> Result<&str> {
        match self.garbled_line {
            Some(line) => Err(self.fault(line, "this is not UTF-8 text. Save the file as UTF-8")),
            None => Ok(&self.text),
        }
    }

    pub(super) fn fault(&self, line: usize, message: impl Into<String>) -> Error {
        Error::new(message).at(format!("{}: line {line}", self.name))
    }

    /// A number in a file, or a fault that says which one is wrong.
    pub(super) fn number(&self, line: usize, what: &str, word: &str) -> Result<f64> {
        word.parse().ok().filter(|number: &f64| !number.is_nan()).ok_or_else(|| {
            let advice = "Write it with a decimal point and no separators";
            self.fault(line, format!("the {what} {} is not a number. {advice}", quoted(word)))
        })
    }
}
