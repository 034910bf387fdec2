//! Seeded randomness that is the same on every platform.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

/// What a stream of numbers is for. With one for each purpose and player, no draw depends on the
/// order in which others are made.
#[derive(Clone, Copy, Debug)]
pub enum Stream {
    Weather,
    /// A player's choices of action.
    Actions(usize),
    /// A player's starting scores.
    Start(usize),
    /// Anything outside a run: a map's layout and scenery, or a solver's first guess.
    Other,
}

#[derive(Clone, Debug)]
pub struct Dice(Xoshiro256PlusPlus);

impl Dice {
    pub fn new(seed: u32, stream: Stream) -> Self {
        let (purpose, player) = match stream {
            Stream::Weather => (0, 0),
            Stream::Actions(player) => (1, player),
            Stream::Start(player) => (2, player),
            Stream::Other => (3, 0),
        };
        let key = u64::from(seed) << 32 | purpose << 28 | player as u64;
        Self(Xoshiro256PlusPlus::seed_from_u64(key))
    }

    /// Uniform on [0, 1).
    #[inline]
    pub fn uniform(&mut self) -> f64 {
        const STEP: f64 = 1.0 / (1u64 << 53) as f64;
        // Signed, because that conversion is one instruction everywhere.
        (self.0.next_u64() >> 11) as i64 as f64 * STEP
    }

    /// Uniform on 0, 1, …, `count` − 1.
    pub fn below(&mut self, count: usize) -> usize {
        (self.uniform() * count as f64) as usize
    }
}
