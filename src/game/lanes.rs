//! Numbers for several players at once.
//!
//! Players who share an action graph go through it side by side, one in each lane of a vector.
//! Only exactly rounded operations are used on lanes, so the vector unit never changes a result.

use super::Slot;

pub const LANES: usize = 4;
pub type Lanes = wide::f64x4;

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
        table.reset(players, slots);
        table
    }

    pub fn bytes(players: usize, slots: usize) -> f64 {
        players.div_ceil(LANES) as f64 * slots as f64 * size_of::<Lanes>() as f64
    }

    /// Turns this into a table of zeros, keeping its memory.
    pub fn reset(&mut self, players: usize, slots: usize) {
        (self.players, self.slots) = (players, slots);
        self.cells.clear();
        self.cells.resize(players.div_ceil(LANES) * slots, Lanes::ZERO);
    }

    pub fn players(&self) -> usize {
        self.players
    }

    pub fn block_count(&self) -> usize {
        self.players.div_ceil(LANES)
    }

    /// The players in a block, in lane order.
    pub fn players_in(&self, block: usize) -> std::ops::Range<usize> {
        block * LANES..self.players.min((block + 1) * LANES)
    }

    pub fn block(&self, block: usize) -> &[Lanes] {
        &self.cells[block * self.slots..][..self.slots]
    }

    pub fn block_mut(&mut self, block: usize) -> &mut [Lanes] {
        &mut self.cells[block * self.slots..][..self.slots]
    }

    pub fn cells(&self) -> &[Lanes] {
        &self.cells
    }

    pub fn cells_mut(&mut self) -> &mut [Lanes] {
        &mut self.cells
    }

    pub fn get(&self, player: usize, slot: Slot) -> f64 {
        self.cells[player / LANES * self.slots + slot.index()].as_array()[player % LANES]
    }

    pub fn set(&mut self, player: usize, slot: Slot, value: f64) {
        self.cells[player / LANES * self.slots + slot.index()].as_mut_array()[player % LANES] =
            value;
    }

    /// One player's numbers, by slot.
    pub fn row(&self, player: usize) -> impl Iterator<Item = f64> {
        self.block(player / LANES).iter().map(move |cell| cell.as_array()[player % LANES])
    }
}
