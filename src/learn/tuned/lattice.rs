//! Draws any k of F. The lattice is regular, so its passes are running sums along rows.
//!
//! Pick number p, counted from 0, falls on facility p + i, where i never decreases from one pick to
//! the next. Row p holds, for each i, the weight of all ways to make picks p and later from there
//! on.

use super::ZEROS;
use crate::game::{BATCH_BLOCKS, Batch, LANES, LEAST_WEIGHT, LaneSet, Lanes, each_of_four, splat};

/// The value at which every sum starts, so that none is subnormal.
const FLOORS: Batch = [splat(LEAST_WEIGHT); BATCH_BLOCKS];

/// The local facility that each player took in one pick.
pub(super) type Pick = [[u32; LANES]; BATCH_BLOCKS];

/// The sums of a backward pass over any k of F, for one batch.
pub(super) struct Lattice<'a> {
    /// By local facility: e^score.
    weights: &'a [Batch],
    rows: &'a mut [Batch],
    /// The length of a row: F − k + 1.
    width: usize,
}

impl<'a> Lattice<'a> {
    /// The backward pass. `rows` has room for k rows.
    #[inline(always)]
    pub fn new(weights: &'a [Batch], k: usize, rows: &'a mut [Batch]) -> Self {
        let width = weights.len() - k + 1;
        for pick in (0..k).rev() {
            let (row, later) = rows[pick * width..].split_at_mut(width);
            sum_backwards(&weights[pick..], later, row);
        }
        Self { weights, rows, width }
    }

    /// The weight of all actions.
    #[inline(always)]
    pub fn total(&self) -> &Batch {
        &self.rows[0]
    }

    /// Draws each player's k picks. The sums in a row only fall, so a pick's offset i is the number
    /// of later cells that are above its threshold.
    #[inline(never)]
    pub fn draw(&self, uniforms: &[Batch], picks: &mut [Pick], played: &mut [LaneSet]) {
        let width = self.width;
        let locals = self.weights.len();
        let mut from_here = each_of_four!(b => self.total()[b]);
        for (number, (uniform, pick)) in uniforms.iter().zip(picks).enumerate() {
            let (row, later) = self.rows[number * width..].split_at(width);
            let thresholds = each_of_four!(b => uniform[b] * from_here[b]);
            let mut counts = each_of_four!(b => ZEROS[b].to_bits());
            for cell in &row[1..] {
                each_of_four!(b => counts[b] -= thresholds[b].simd_lt(cell[b]).to_bits());
            }
            let next = later.get(..width).unwrap_or(row);
            each_of_four!(b => {
                let played = &mut played[b * locals + number..][..width];
                from_here[b] = Lanes::from_array(each_of_four!(lane => {
                    let offset = counts[b].as_array()[lane] as usize;
                    assert!(offset < width);
                    played[offset].0 |= 1 << lane;
                    pick[b][lane] = (number + offset) as u32;
                    next[offset][b].as_array()[lane]
                }));
            });
        }
    }

    /// The forward pass: for each local facility, the weight of the actions that have it.
    #[inline(always)]
    pub fn weigh_facilities(self, sums: &mut [Batch]) {
        // Once a pick is done its row is not needed, and is reused for the weight of the picks up
        // to it.
        let mut earlier = &[][..];
        let mut rest = self.rows;
        let mut pick = 0;
        while let Some((row, later)) = rest.split_at_mut_checked(self.width) {
            sum_forwards(&self.weights[pick..], earlier, later, row, &mut sums[pick..]);
            earlier = row;
            rest = later;
            pick += 1;
        }
    }
}

/// Fills one pick's row from the next pick's. `later` is empty for the last pick.
#[inline(never)]
fn sum_backwards(weights: &[Batch], later: &[Batch], row: &mut [Batch]) {
    let mut sum = FLOORS;
    let mut keep = |cell: &mut Batch, term: Batch| {
        each_of_four!(b => {
            sum[b] += term[b];
            cell[b] = sum[b];
        })
    };
    let weights = &weights[..row.len()];
    let width = row.len();
    if let Some(later) = later.get(..width) {
        for offset in (0..width).rev() {
            keep(&mut row[offset], each_of_four!(b => weights[offset][b] * later[offset][b]));
        }
    } else {
        for offset in (0..width).rev() {
            keep(&mut row[offset], weights[offset]);
        }
    }
}

/// Adds one pick's part to each facility's `sums`. `earlier` is empty for the first pick, and
/// `later` for the last.
#[inline(never)]
fn sum_forwards(
    weights: &[Batch],
    earlier: &[Batch],
    later: &[Batch],
    row: &mut [Batch],
    sums: &mut [Batch],
) {
    let mut sum = FLOORS;
    let width = row.len();
    let weights = &weights[..width];
    let sums = &mut sums[..width];
    match (earlier.get(..width), later.get(..width)) {
        (None, later) => {
            for offset in 0..width {
                let later = later.map_or(&[Lanes::ONE; BATCH_BLOCKS], |row| &row[offset]);
                each_of_four!(b => {
                    sums[offset][b] = weights[offset][b] * later[b];
                    sum[b] += weights[offset][b];
                    row[offset][b] = sum[b];
                });
            }
        }
        (Some(earlier), later) => {
            // No earlier pick can have fallen on the last of these facilities.
            each_of_four!(b => sums[width - 1][b] = ZEROS[b]);
            if let Some(later) = later {
                for offset in 0..width {
                    each_of_four!(b => {
                        let taking = earlier[offset][b] * weights[offset][b];
                        sums[offset][b] += taking * later[offset][b];
                        sum[b] += taking;
                        row[offset][b] = sum[b];
                    });
                }
            } else {
                for offset in 0..width {
                    each_of_four!(b => sums[offset][b] += earlier[offset][b] * weights[offset][b]);
                }
            }
        }
    }
}
