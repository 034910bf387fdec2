//! CongestEXP tuned for a tile of players, in the two kinds of action set that need no graph.

mod lattice;
mod listed;
mod subsets;

use std::sync::Arc;

use self::listed::Listing;
use self::subsets::Subsets;
use super::BlockDice;
use crate::game::{
    ActionGraph, LANES, LaneSet, Lanes, TILE_BLOCKS, Tile, each_of_four, exp_of_negative,
};

pub(super) const TILE_PLAYERS: usize = TILE_BLOCKS * LANES;
const ZEROS: Tile = [Lanes::ZERO; TILE_BLOCKS];

#[derive(Clone)]
pub(super) enum Tiled {
    Listed(Arc<Listing>),
    Subsets(Box<Subsets>),
}

/// One tile's parts of a group's tables.
pub(super) struct TileRows<'a> {
    pub scores: &'a [Lanes],
    pub played: &'a mut [LaneSet],
    /// 1/q(f), under semi-bandit feedback.
    pub importances: Option<&'a mut [Lanes]>,
}

impl Tiled {
    pub fn of(graph: &ActionGraph, players: usize, is_semi_bandit: bool) -> Option<Self> {
        let tiles = Some(players / TILE_PLAYERS).filter(|&tiles| tiles > 0)?;
        let subsets = || Some(Self::Subsets(Box::new(Subsets::of(graph, tiles, is_semi_bandit)?)));
        Listing::of(graph).map(|it| Self::Listed(Arc::new(it))).or_else(subsets)
    }

    /// Adds each player's action to `played`, unless the scores are too far apart for plain numbers.
    #[inline(always)]
    pub fn draw(
        &mut self,
        tile: usize,
        rows: TileRows,
        dice: &mut [BlockDice; TILE_BLOCKS],
        scratch: &mut Vec<Tile>,
    ) -> bool {
        match self {
            Self::Listed(listing) => {
                listing.draw(rows, dice, scratch);
                true
            }
            Self::Subsets(subsets) => subsets.draw(tile, rows, dice, scratch),
        }
    }
}

/// Replaces each score by e^(score − top), where `top` is each player's highest.
#[inline(never)]
fn weigh(scores: &mut [Tile], top: &Tile) {
    for tile in scores {
        each_of_four!(b => tile[b] = exp_of_negative(tile[b] - top[b]));
    }
}
