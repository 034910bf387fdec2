//! Copies of a run at evenly spaced rounds, so that any round is a short replay away.

use super::history::RecordedRun;
use crate::scenario::{Setup, limits};

/// The most checkpoints to keep: the first number, or up to the second while they all fit in
/// [`SMALL_BYTES`]. Taking fresh memory is slow.
const MOST_CHECKPOINTS: [f64; 2] = [64.0, 256.0];
const SMALL_BYTES: f64 = 16e6;
/// The closest spacing, and that in a game with so much work in a round that a replay would be
/// slow.
const CLOSEST: u64 = 256;
const CLOSEST_IF_SLOW: u64 = 32;
const SLOW_WORK: f64 = 5e5;

/// The saved copies of a run and of its rivals.
#[derive(Default)]
pub(super) struct Checkpoints {
    /// The checkpoints, in the order of their rounds. Each has the run and then its rivals.
    saved: Vec<Vec<RecordedRun>>,
    capacity: u64,
    closest: u64,
}

impl Checkpoints {
    /// Sets how many checkpoints there is room for, given the setups of the run and of its rivals.
    pub fn fit<'a>(&mut self, setups: impl Iterator<Item = &'a Setup> + Clone) {
        let work: f64 = setups.clone().map(|setup| setup.game().work()).sum();
        self.closest = if work > SLOW_WORK { CLOSEST_IF_SLOW } else { CLOSEST };
        let bytes: f64 = setups.map(bytes_of_copy).sum();
        let wanted = (SMALL_BYTES / bytes).clamp(MOST_CHECKPOINTS[0], MOST_CHECKPOINTS[1]);
        self.capacity = wanted.min(limits::CHECKPOINT_BYTES / bytes) as u64;
        self.thin(self.saved.last().map_or(0, |runs| round_of(runs)));
    }

    /// Saves a copy if one is due. Call it after every round.
    #[inline(always)]
    pub fn offer(&mut self, runs: &[RecordedRun]) {
        let round = round_of(runs);
        if round.is_multiple_of(CLOSEST_IF_SLOW)
            && self.saved.last().is_none_or(|last| round_of(last) < round)
            && round.is_multiple_of(self.spacing(round))
        {
            self.thin(round);
            self.saved.push(runs.to_vec());
        }
    }

    /// The latest checkpoint that is not past this round.
    pub fn before(&self, round: u64) -> Option<&[RecordedRun]> {
        self.saved.iter().rev().map(Vec::as_slice).find(|runs| round_of(runs) <= round)
    }

    pub fn forget_after(&mut self, round: u64) {
        self.saved.retain(|runs| round_of(runs) <= round);
    }

    pub fn count(&self) -> usize {
        self.saved.len()
    }

    /// The rounds between checkpoints. This doubles whenever the run outgrows the room, and every
    /// other checkpoint then goes.
    fn spacing(&self, round: u64) -> u64 {
        round
            .checked_div(self.capacity)
            .map_or(u64::MAX, |least| (least + 1).next_power_of_two().max(self.closest))
    }

    fn thin(&mut self, round: u64) {
        let spacing = self.spacing(round);
        self.saved.retain(|runs| round_of(runs).is_multiple_of(spacing));
    }
}

pub(super) fn round_of(runs: &[RecordedRun]) -> u64 {
    runs[0].simulation.round
}

/// The most memory that a copy of a run takes. Beside the players' tables, it has the last tenth's
/// loads and a link to each phase.
fn bytes_of_copy(setup: &Setup) -> f64 {
    const BYTES_PER_FACILITY: usize = 400;
    const BYTES_PER_GROUP: usize = 600;
    let game = setup.game();
    let phases = setup.phases();
    let rest = game.facilities.len() * BYTES_PER_FACILITY
        + game.groups.len() * BYTES_PER_GROUP
        + size_of_val(phases);
    phases.iter().map(|phase| phase.run_bytes).fold(0.0, f64::max) + rest as f64
}
