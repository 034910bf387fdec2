//! What one run may ask for. Each limit is checked before the memory is taken.

use crate::Result;
use crate::error::{grouped, refuse};
use crate::game::Payoff;
use crate::learn::Rate;

pub const FILE_BYTES: u64 = 64 << 20;
/// The files of one import.
pub const FILES: usize = 40;
/// The length of a link. Mail and chat programs tend to cut a longer one.
pub const LINK_LETTERS: usize = 32_000;
pub const FACILITIES: usize = 50_000;
pub const NODES: usize = 2 * FACILITIES;
pub const PLAYERS: usize = 1_000_000;
/// The highest power in a polynomial payoff.
pub const DEGREE: usize = Payoff::HIGHEST_DEGREE;
pub const EVENTS: usize = 10_000;
/// The length of the name of a scenario's unit, which follows each number on the map.
pub const UNIT_LETTERS: usize = 20;
/// The phones in one class.
pub const SEATS: usize = 2_000;
/// The days of one class's run.
pub const CLASS_DAYS: u64 = 1_000;
pub const RIVALS: usize = 3;
/// Different names of groups. Each has a curve, as each learner in a race does.
pub const GROUP_NAMES: usize = 1 + RIVALS;
pub const MEMORY_BYTES: f64 = 2e9;
/// The memory for the copies of a run that rewinding starts from.
pub const CHECKPOINT_BYTES: f64 = 256e6;
pub const ROUNDS: u64 = 1_000_000_000_000;
/// Players under `expected` feedback, unless every loss is affine. The work grows with their square.
pub const EXPECTED_FEEDBACK_PLAYERS: usize = 1_000;
/// Actions in one action set, for an algorithm such as EXP3 that has to list them.
pub const EXP3_ACTIONS: u64 = 100_000;
/// Players times facilities, in a report with policies or in a line of a trace.
pub const PRINTED_CELLS: u64 = 30_000_000;

// The limits below keep every sum finite for all the rounds that a run may play.
pub const LARGEST_RATE: f64 = Rate::LARGEST;
/// The least share of draws that explore. With less, the estimates under bandit feedback would lose most of
/// their digits.
pub const LEAST_EXPLORATION: f64 = 1e-6;
pub const LARGEST_SCORE: f64 = 1e12;
pub const LARGEST_NUMBER: f64 = 1e100;
pub const SMALLEST_DIVISOR: f64 = 1e-100;

pub fn check_file_size(bytes: u64) -> Result<()> {
    if bytes > FILE_BYTES {
        refuse!(
            "this is {} MB, and the limit for a file is {} MB. Use a smaller one",
            grouped(bytes.div_ceil(1 << 20)),
            FILE_BYTES >> 20
        );
    }
    Ok(())
}

/// Refuses an import of no files, or of too many, since all are in memory at once.
pub fn check_file_count(count: usize) -> Result<()> {
    match count {
        0 => refuse!("there are no files in that folder. Choose another"),
        1..=FILES => Ok(()),
        _ => {
            refuse!("that is {count} files, and the limit is {FILES}. Choose those of one network")
        }
    }
}

pub fn check_memory(bytes: f64) -> Result<()> {
    if bytes > MEMORY_BYTES {
        refuse!(
            "this run needs at least {} of memory, and the limit is {} GB. Use fewer players \
             (each can stand for more vehicles), fewer facilities or smaller actions",
            in_bytes(bytes),
            MEMORY_BYTES / 1e9
        );
    }
    Ok(())
}

/// Whether a number for each player and facility is few enough to print.
pub fn check_player_table(players: usize, facilities: usize) -> Result<()> {
    let cells = players as u64 * facilities as u64;
    if cells > PRINTED_CELLS {
        refuse!(
            "policies and traces hold a number for each player and facility. That is {} here, and \
             the limit is {}. Leave them out, or use fewer players",
            grouped(cells),
            grouped(PRINTED_CELLS)
        );
    }
    Ok(())
}

/// A size for a message, rounded up: `1.2 GB`.
pub(super) fn in_bytes(bytes: f64) -> String {
    let units = [(1e15, "PB"), (1e12, "TB"), (1e9, "GB")];
    let (size, unit) = units.into_iter().find(|(size, _)| bytes >= *size).unwrap_or((1e6, "MB"));
    match (10.0 * bytes / size).ceil() / 10.0 {
        few @ ..1000.0 => format!("{few} {unit}"),
        many => format!("{} {unit}", vast(many)),
    }
}

/// A count of any size for a message: `4,060`, or `4.19e15`.
pub(crate) fn vast(count: f64) -> String {
    match count {
        ..1e15 => grouped(count as u64),
        f64::INFINITY => "over 1e308".into(),
        _ => format!("{count:.2e}"),
    }
}

/// How many runs of this size to play side by side: one on each core, if they fit in the limit.
pub fn runs_at_once(cores: usize, bytes_each: f64) -> usize {
    cores.min((MEMORY_BYTES / bytes_each) as usize).max(1)
}
