//! Seeded randomness that is the same on every platform.

use std::array::from_fn;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng as _, SeedableRng};
use wide::u64x4;

use crate::game::{LANES, Lanes};

/// What a stream of numbers is for. With one for each purpose and player, no draw depends on the
/// order in which others are made.
#[derive(Clone, Copy, Debug)]
pub enum Stream {
    /// The noise on the losses, which all players share.
    Noise,
    /// A player's choices of action.
    Actions(usize),
    /// A player's starting scores.
    Start(usize),
    /// Anything outside a run: a map's layout and scenery, or a solver's first guess.
    Other,
}

/// One seeded stream of random numbers.
#[derive(Clone, Debug)]
pub struct Rng(Xoshiro256PlusPlus);

impl Rng {
    pub fn new(seed: u32, stream: Stream) -> Self {
        let (purpose, player) = match stream {
            Stream::Noise => (0, 0),
            Stream::Actions(player) => (1, player),
            Stream::Start(player) => (2, player),
            Stream::Other => (3, 0),
        };
        let key = u64::from(seed) << 32 | purpose << 28 | player as u64;
        Self(Xoshiro256PlusPlus::seed_from_u64(key))
    }

    /// Uniform on [0, 1).
    pub fn uniform(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Uniform on 0, 1, …, `count` − 1.
    pub fn below(&mut self, count: usize) -> usize {
        (self.uniform() * count as f64) as usize
    }
}

/// The generators of a block of players: each one's own xoshiro256++ stream, side by side in lanes.
#[derive(Clone, Debug)]
pub struct BlockRng([u64x4; 4]);

impl BlockRng {
    /// The generators of `first_player` and the next three, numbered over the whole game.
    pub fn new(seed: u32, first_player: usize) -> Self {
        let mut players: [Rng; LANES] =
            from_fn(|lane| Rng::new(seed, Stream::Actions(first_player + lane)));
        Self(from_fn(|_| u64x4::from_array(players.each_mut().map(|rng| rng.0.next_u64()))))
    }

    /// One player's generator alone. Using it leaves the other lanes as they are.
    #[inline(always)]
    pub fn of_lane(&mut self, lane: usize) -> PlayerRng<'_> {
        PlayerRng { block: self, lane }
    }

    /// Overwrites each of these with [`BlockRng::uniform`].
    #[inline(always)]
    pub fn fill<'a>(&mut self, uniforms: impl Iterator<Item = &'a mut Lanes>) {
        // A copy can stay in the processor's registers.
        let mut rng = self.clone();
        for lanes in uniforms {
            *lanes = rng.uniform();
        }
        *self = rng;
    }

    /// Uniform on [0, 1) in each lane.
    #[inline(always)]
    pub fn uniform(&mut self) -> Lanes {
        let [a, b, c, d] = &mut self.0;
        let rotated = |bits: u64x4, by: u32| bits << by | bits >> (64 - by);
        let bits = rotated(*a + *d, 23) + *a;
        let carried = *b << 17_u32;
        *c ^= *a;
        *d ^= *b;
        *b ^= *c;
        *a ^= *d;
        *c ^= carried;
        *d = rotated(*d, 45);
        Lanes::from_bits(bits >> 12_u32 | Lanes::ONE.to_bits()) - Lanes::ONE
    }
}

/// One player's generator: a lane of a [`BlockRng`].
pub struct PlayerRng<'a> {
    block: &'a mut BlockRng,
    lane: usize,
}

impl PlayerRng<'_> {
    /// Uniform on [0, 1).
    #[inline(always)]
    pub fn uniform(&mut self) -> f64 {
        let words: &mut [[u64; LANES]; 4] = bytemuck::cast_mut(&mut self.block.0);
        let [a, b, c, d] = words;
        let lane = self.lane;
        let bits = a[lane].wrapping_add(d[lane]).rotate_left(23).wrapping_add(a[lane]);
        let carried = b[lane] << 17;
        c[lane] ^= a[lane];
        d[lane] ^= b[lane];
        b[lane] ^= c[lane];
        a[lane] ^= d[lane];
        c[lane] ^= carried;
        d[lane] = d[lane].rotate_left(45);
        f64::from_bits(bits >> 12 | 1.0_f64.to_bits()) - 1.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lane_alone_gives_the_numbers_that_it_does_in_its_block() {
        let mut together = BlockRng::new(5, 0);
        let mut apart = together.clone();
        for _ in 0..100 {
            assert_eq!(
                from_fn(|lane| apart.of_lane(lane).uniform()),
                together.uniform().to_array()
            );
        }
    }

    #[test]
    fn each_lane_is_the_library_generator() {
        let mut block = BlockRng::new(5, 0);
        let state = block.0.map(|word| word.to_array()[2].to_le_bytes());
        let mut library = Xoshiro256PlusPlus::from_seed(state.as_flattened().try_into().unwrap());
        for _ in 0..1000 {
            let expected = (library.next_u64() >> 12) as f64 / (1u64 << 52) as f64;
            assert_eq!(block.uniform().to_array()[2], expected);
        }
    }
}
