//! Numbers for several players at once.
//!
//! Players who share an action graph go through it side by side, one in each lane of a vector.
//! Only exactly rounded operations are used on lanes, so the vector unit never changes a result.

use super::Slot;

pub const LANES: usize = 4;
pub type Lanes = wide::f64x4;

/// The same number in every lane. Built for size, `Lanes::splat` is a loop through memory.
#[inline(always)]
pub const fn splat(value: f64) -> Lanes {
    Lanes::from_array([value, value, value, value])
}

/// One number for each player of a group and each slot of its graph.
///
/// It is stored in blocks of [`LANES`] players, each laid out by slot. The last block's spare
/// lanes belong to nobody.
#[derive(Clone, Debug, Default)]
pub struct PlayerTable {
    players: usize,
    slots: usize,
    cells: Vec<Lanes>,
}

impl PlayerTable {
    pub fn zeros(players: usize, slots: usize) -> Self {
        let mut table = Self::default();
        table.reshape(players, slots);
        table
    }

    pub fn bytes(players: usize, slots: usize) -> f64 {
        players.div_ceil(LANES) as f64 * slots as f64 * size_of::<Lanes>() as f64
    }

    /// For a table that is about to be overwritten. It keeps its memory, and whatever was in it.
    pub fn reshape(&mut self, players: usize, slots: usize) {
        (self.players, self.slots) = (players, slots);
        if self.cells.len() < self.block_count() * slots {
            self.cells.resize(self.block_count() * slots, Lanes::ZERO);
        }
    }

    pub fn clear(&mut self) {
        bytemuck::fill_zeroes(&mut self.cells);
    }

    pub fn players(&self) -> usize {
        self.players
    }

    pub fn block_count(&self) -> usize {
        self.players.div_ceil(LANES)
    }

    /// The players in a block, in lane order.
    #[inline(always)]
    pub fn players_in(&self, block: usize) -> std::ops::Range<usize> {
        block * LANES..self.players.min((block + 1) * LANES)
    }

    #[inline(always)]
    pub fn block(&self, block: usize) -> &[Lanes] {
        &self.cells[block * self.slots..][..self.slots]
    }

    #[inline(always)]
    pub fn block_mut(&mut self, block: usize) -> &mut [Lanes] {
        &mut self.cells[block * self.slots..][..self.slots]
    }

    pub fn cells(&self) -> &[Lanes] {
        &self.cells[..self.block_count() * self.slots]
    }

    pub fn cells_mut(&mut self) -> &mut [Lanes] {
        let used = self.block_count() * self.slots;
        &mut self.cells[..used]
    }

    #[inline(always)]
    pub fn get(&self, player: usize, slot: Slot) -> f64 {
        self.cells[player / LANES * self.slots + slot.index()].as_array()[player % LANES]
    }

    #[inline(always)]
    pub fn set(&mut self, player: usize, slot: Slot, value: f64) {
        self.cells[player / LANES * self.slots + slot.index()].as_mut_array()[player % LANES] =
            value;
    }

    /// The sum of `term` over the players' numbers in one slot.
    #[inline(always)]
    pub fn sum_over_players(&self, slot: Slot, term: impl Fn(Lanes) -> Lanes) -> f64 {
        let (whole_blocks, mut sums) = (self.players / LANES, Lanes::ZERO);
        for block in 0..whole_blocks {
            sums += term(self.cells[block * self.slots + slot.index()]);
        }
        let rest = self.cells.get(whole_blocks * self.slots + slot.index());
        let rest = rest.map_or(Lanes::ZERO, |&cell| term(cell));
        sums.as_array().iter().chain(&rest.as_array()[..self.players % LANES]).sum()
    }

    /// One player's numbers, by slot.
    pub fn row(&self, player: usize) -> impl Iterator<Item = f64> {
        self.block(player / LANES).iter().map(move |cell| cell.as_array()[player % LANES])
    }
}
