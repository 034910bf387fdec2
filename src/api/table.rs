//! Numbers in named columns.

/// A table that the command line would write as CSV, with the same columns and the same numbers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table {
    /// Each column's name and its numbers. A cell that the CSV leaves empty is NaN.
    pub columns: Vec<(String, Vec<f64>)>,
}

impl Table {
    /// The numbers in the column with this name.
    pub fn column(&self, name: &str) -> Option<&[f64]> {
        self.columns.iter().find(|(known, _)| known == name).map(|(_, numbers)| &numbers[..])
    }

    /// Reads the engine's own CSV, whose numbers have all their digits. So the two cannot come to differ.
    pub(super) fn from_csv(text: &str) -> Self {
        let mut reader = csv::Reader::from_reader(text.as_bytes());
        let names = reader.headers().expect("the engine writes valid CSV");
        let mut columns: Vec<_> = names.iter().map(|name| (name.to_string(), Vec::new())).collect();
        for row in reader.records().flatten() {
            for ((_, numbers), cell) in columns.iter_mut().zip(&row) {
                numbers.push(cell.parse().unwrap_or(f64::NAN));
            }
        }
        Self { columns }
    }
}
