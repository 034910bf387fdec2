//! The policies themselves, in a game with so few actions that each one's chance can be drawn.

use serde::{Deserialize, Serialize};

use super::Simulation;
use crate::game::{FacilityId, Game, LANES, Lanes};

/// The most actions whose chances are drawn, since each needs a colour of its own.
pub const MOST_DRAWN_ACTIONS: usize = 6;

/// An action as a set of the game's first 64 facilities. It stays the same from phase to phase.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct ActionKey(u64);

/// The chances of the first player's actions in the coming round. Unused entries have `None`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Policies {
    pub actions: [Option<ActionChance>; MOST_DRAWN_ACTIONS],
    /// The second player's chance of its own first action, if there are just two players.
    pub second_player: Option<f64>,
}

/// ω(a) for one action.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ActionChance {
    pub action: ActionKey,
    /// The mean over all who have the same actions as the first player.
    pub everyone: f64,
    pub first_player: f64,
}

impl ActionKey {
    pub fn of(action: &[FacilityId]) -> Self {
        Self(action.iter().fold(0, |bits, facility| bits | 1 << facility.0))
    }

    pub fn facilities(self) -> Vec<FacilityId> {
        (0..u64::BITS).filter(|bit| self.0 >> bit & 1 == 1).map(FacilityId).collect()
    }
}

/// The first player's actions, unless they are too many to draw.
pub fn drawn_actions(game: &Game) -> Option<Vec<Vec<FacilityId>>> {
    let graph = &game.groups[0].graph;
    let fits = graph.action_count() <= MOST_DRAWN_ACTIONS as f64
        && game.facilities.len() <= u64::BITS as usize
        && !game.has_learned_routes();
    fits.then(|| graph.list_actions().iter().map(|action| graph.facilities_of(action)).collect())
}

impl Simulation {
    /// The chances in the coming round, or `None` unless the game has [`drawn_actions`].
    pub fn policies(&self) -> Option<Policies> {
        let actions = drawn_actions(&self.game)?;
        let mut sums = vec![0.0; actions.len()];
        let mut players = 0;
        for group in self.game.groups_like_first() {
            let count = self.game.groups[group].count;
            for block in 0..count.div_ceil(LANES) {
                for (sum, lanes) in sums.iter_mut().zip(self.action_chances(group, block)) {
                    *sum += lanes.as_array().iter().take(count - block * LANES).sum::<f64>();
                }
            }
            players += count;
        }
        let mut policies = Policies::default();
        let first_block = self.action_chances(0, 0);
        for (index, action) in actions.iter().enumerate() {
            policies.actions[index] = Some(ActionChance {
                action: ActionKey::of(action),
                everyone: sums[index] / players as f64,
                first_player: first_block[index].as_array()[0],
            });
        }
        if self.game.is_two_by_two() {
            let (group, member) = self.phase.locate(1);
            policies.second_player = Some(self.action_chances(group, 0)[0].as_array()[member]);
        }
        Some(policies)
    }

    fn action_chances(&self, group: usize, block: usize) -> [Lanes; MOST_DRAWN_ACTIONS] {
        let mut chances = [Lanes::ZERO; MOST_DRAWN_ACTIONS];
        let count = self.game.groups[group].graph.action_count() as usize;
        self.group_states[group].learner.action_chances(block, &mut chances[..count]);
        chances
    }
}
