//! Numbers for several players at once.
//!
//! Players who share an action graph go through it side by side, one in each lane of a vector.
//! Only exactly rounded operations are used on lanes, so the vector unit never changes a result.

use super::{ActionGraph, FacilityId, LaneSet, LocalFacility};

/// The players in a block.
pub const LANES: usize = 4;
/// One number for each player of a block.
pub type Lanes = wide::f64x4;

/// A vector with this number in every lane. In the wasm build, which is optimised for size,
/// `Lanes::splat` would be a loop through memory.
#[inline(always)]
pub const fn splat(value: f64) -> Lanes {
    Lanes::from_array([value, value, value, value])
}

/// One number for each player of a group and each local facility of its graph.
///
/// It is stored in blocks of [`LANES`] players, each laid out by local facility. The last block's
/// spare lanes belong to nobody.
#[derive(Clone, Debug, Default)]
pub struct PlayerTable {
    players: usize,
    locals: usize,
    cells: Vec<Lanes>,
}

impl PlayerTable {
    pub fn zeros(players: usize, locals: usize) -> Self {
        Self { players, locals, cells: vec![Lanes::ZERO; players.div_ceil(LANES) * locals] }
    }

    /// A table over a graph's facilities. `column` is asked once for each facility, and gives each
    /// player's number.
    pub fn from_fn<Column: Fn(usize) -> f64>(
        players: usize,
        graph: &ActionGraph,
        column: impl Fn(FacilityId) -> Column,
    ) -> Self {
        let mut table = Self::zeros(players, graph.facility_count());
        for local in graph.locals() {
            let number_of = column(graph.facility(local));
            (0..players).for_each(|player| table.set(player, local, number_of(player)));
        }
        table
    }

    /// The memory that a table of this size takes.
    pub fn bytes(players: usize, locals: usize) -> f64 {
        players.div_ceil(LANES) as f64 * locals as f64 * size_of::<Lanes>() as f64
    }

    pub fn players(&self) -> usize {
        self.players
    }

    #[inline(always)]
    pub fn locals(&self) -> usize {
        self.locals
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
        &self.cells[block * self.locals..][..self.locals]
    }

    #[inline(always)]
    pub fn block_mut(&mut self, block: usize) -> &mut [Lanes] {
        &mut self.cells[block * self.locals..][..self.locals]
    }

    pub fn cells(&self) -> &[Lanes] {
        &self.cells
    }

    /// `length` cells, from a block's first on.
    #[inline(always)]
    pub fn cells_from(&mut self, block: usize, length: usize) -> &mut [Lanes] {
        &mut self.cells[block * self.locals..][..length]
    }

    #[inline(always)]
    pub fn get(&self, player: usize, local: LocalFacility) -> f64 {
        self.cells[player / LANES * self.locals + local.index()].as_array()[player % LANES]
    }

    /// [`PlayerTable::get`], with 0 for a player beyond the last.
    pub fn get_or_zero(&self, player: usize, local: LocalFacility) -> f64 {
        if player < self.players { self.get(player, local) } else { 0.0 }
    }

    #[inline(always)]
    pub fn set(&mut self, player: usize, local: LocalFacility, value: f64) {
        self.cells[player / LANES * self.locals + local.index()].as_mut_array()[player % LANES] =
            value;
    }

    /// Copies a player into the spare lanes, so that they hold nothing more extreme than the rest.
    #[inline(always)]
    pub fn fill_spare_lanes(&mut self) {
        if !self.players.is_multiple_of(LANES) {
            let is_player = LaneSet::first(self.players % LANES).mask();
            for cell in self.block_mut(self.players / LANES) {
                *cell = is_player.select(*cell, splat(cell.as_array()[0]));
            }
        }
    }

    /// The sum of `term` over the players' numbers for one facility.
    #[inline(always)]
    pub fn sum_over_players(&self, local: LocalFacility, term: impl Fn(Lanes) -> Lanes) -> f64 {
        let whole_blocks = self.players / LANES;
        let mut sums = Lanes::ZERO;
        for block in 0..whole_blocks {
            sums += term(self.cells[block * self.locals + local.index()]);
        }
        let rest = self.cells.get(whole_blocks * self.locals + local.index());
        let rest = rest.map_or(Lanes::ZERO, |&cell| term(cell));
        sums.as_array().iter().chain(&rest.as_array()[..self.players % LANES]).sum()
    }

    /// One player's numbers, by local facility.
    pub fn row(&self, player: usize) -> impl Iterator<Item = f64> + Clone {
        self.block(player / LANES).iter().map(move |cell| cell.as_array()[player % LANES])
    }
}

/// The first `length` items of a buffer, which grows if it is too short and never shrinks.
#[inline(always)]
pub fn at_least<T: Clone>(buffer: &mut Vec<T>, length: usize, filler: T) -> &mut [T] {
    if buffer.len() < length {
        buffer.resize(length, filler);
    }
    &mut buffer[..length]
}
