//! Means over about the last tenth of a phase, in constant memory.

use std::collections::VecDeque;

/// A new stretch is this fraction of the run so far, so about a dozen cover the last tenth.
const STRETCHES_PER_RUN: u64 = 100;

/// Sums over some rounds in a row.
#[derive(Clone, Debug, Default)]
struct Stretch {
    rounds: u64,
    loads: Vec<u64>,
    social: f64,
    tolls: f64,
}

/// A sliding window over a phase. It drops its oldest rounds a whole [`Stretch`] at a time.
#[derive(Clone, Debug, Default)]
pub(super) struct Recent {
    stretches: VecDeque<Stretch>,
    /// The rounds in all stretches.
    rounds: u64,
    /// The rounds that the newest stretch will still take.
    room: u64,
}

impl Recent {
    /// Adds a round, which counts from 1 within the phase.
    pub fn add(&mut self, round: u64, loads: &[u32], social: f64, tolls: f64) {
        self.rounds += 1;
        let mut retired = None;
        while let Some(oldest) = self.stretches.front()
            && self.rounds - oldest.rounds >= round.div_ceil(10)
            && (self.stretches.len() > 1 || self.room == 0)
        {
            self.rounds -= oldest.rounds;
            retired = self.stretches.pop_front();
        }
        if self.room == 0 {
            let mut sums = retired.unwrap_or_default().loads;
            sums.clear();
            sums.resize(loads.len(), 0);
            self.stretches.push_back(Stretch { rounds: 0, loads: sums, social: 0.0, tolls: 0.0 });
            self.room = (round / STRETCHES_PER_RUN).max(1);
        }
        if let Some(newest) = self.stretches.back_mut() {
            newest.loads.iter_mut().zip(loads).for_each(|(sum, &load)| *sum += u64::from(load));
            newest.social += social;
            newest.tolls += tolls;
            newest.rounds += 1;
            self.room -= 1;
        }
    }

    pub fn mean_load(&self, facility: usize) -> f64 {
        self.mean(|stretch| stretch.loads[facility] as f64)
    }

    pub fn mean_social(&self) -> f64 {
        self.mean(|stretch| stretch.social)
    }

    pub fn mean_tolls(&self) -> f64 {
        self.mean(|stretch| stretch.tolls)
    }

    fn mean(&self, part: impl Fn(&Stretch) -> f64) -> f64 {
        self.stretches.iter().fold(0.0, |sum, stretch| sum + part(stretch))
            / self.rounds.max(1) as f64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_window_is_the_last_tenth_and_its_memory_is_bounded() {
        let mut recent = Recent::default();
        for round in 1..=200_000_u64 {
            recent.add(round, &[round as u32], round as f64, 0.0);
            // The mean of the last w whole numbers determines w.
            let window = 2.0 * (round as f64 - recent.mean_social()) + 1.0;
            let tenth = round.div_ceil(10) as f64;
            assert!((tenth..=1.1 * tenth).contains(&window), "{window} rounds at round {round}");
            assert_eq!(recent.mean_load(0), recent.mean_social());
            assert!(recent.stretches.len() <= 22);
        }
    }
}
