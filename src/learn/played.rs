//! The actions of a batch of players in one round.

use crate::game::Slot;

/// Stored end to end, so that a round allocates nothing.
#[derive(Clone, Debug, Default)]
pub struct Played {
    slots: Vec<Slot>,
    /// Where each player's action ends in `slots`.
    ends: Vec<u32>,
}

impl Played {
    pub fn clear(&mut self) {
        self.slots.clear();
        self.ends.clear();
    }

    /// Adds the next player's action, which `append` writes.
    #[inline]
    pub fn push_with(&mut self, append: impl FnOnce(&mut Vec<Slot>)) {
        append(&mut self.slots);
        self.ends.push(self.slots.len() as u32);
    }

    /// How many players have an action: none before the first round.
    pub fn player_count(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn action(&self, player: usize) -> &[Slot] {
        let start = player.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.slots[start as usize..self.ends[player] as usize]
    }

    pub fn actions(&self) -> impl Iterator<Item = &[Slot]> {
        (0..self.player_count()).map(|player| self.action(player))
    }

    /// Every use of a facility by anyone.
    pub fn all_slots(&self) -> &[Slot] {
        &self.slots
    }
}
