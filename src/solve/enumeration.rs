//! Goes through every profile of a small game, counting those once that only swap equal players.

use super::assignment::Assignment;
use crate::game::{FacilityId, Game, LocalFacility};

const MOST_PROFILES: f64 = 2e6;
/// The most facilities to look at, over all profiles, if none could be dismissed early.
const MOST_WORK: f64 = 1e9;
const MOST_ACTIONS: f64 = 20_000.0;
/// The most classes of players, which bounds the depth of the recursion.
const MOST_CLASSES: usize = 64;

/// One action, by its local facilities and by their ids.
pub(super) struct Action {
    pub locals: Vec<LocalFacility>,
    pub facilities: Vec<FacilityId>,
}

/// Interchangeable players of one class.
#[derive(Clone, Copy, Debug)]
pub(super) struct Party {
    pub class: usize,
    pub count: usize,
}

/// `count` players of a party on one of their class's actions.
#[derive(Clone, Copy, Debug)]
pub(super) struct Allocation {
    pub party: usize,
    pub action: usize,
    pub count: usize,
}

/// A game with so few profiles that all can be visited.
pub(super) struct SmallGame {
    /// By class: its actions.
    pub actions: Vec<Vec<Action>>,
    /// One party for each class.
    pub parties: Vec<Party>,
    facilities: usize,
}

impl Action {
    /// A facility's load if a player of this action switches to one that has the facility.
    pub fn load_after_switch(&self, facility: FacilityId, loads: &[u32]) -> usize {
        loads[facility.index()] as usize + usize::from(!self.facilities.contains(&facility))
    }
}

impl SmallGame {
    /// The game with its actions listed, or `None` if it is too large.
    pub fn of(game: &Game) -> Option<Self> {
        let classes = Assignment::empty(game).classes;
        let mut profiles = 1.0;
        let mut listed = 0.0;
        let mut work_each = game.facilities.len() as f64;
        for class in &classes {
            let actions = class.graph.action_count();
            profiles *= multisets(actions, class.count);
            listed += actions;
            work_each +=
                actions.min(class.count as f64) * actions * class.graph.largest_action() as f64;
        }
        if classes.len() > MOST_CLASSES
            || listed > MOST_ACTIONS
            || profiles > MOST_PROFILES
            || profiles * work_each > MOST_WORK
        {
            return None;
        }
        let actions = classes.iter().map(|class| {
            let action = |locals: Vec<LocalFacility>| Action {
                facilities: class.graph.facilities_of(&locals),
                locals,
            };
            class.graph.list_actions().into_iter().map(action).collect()
        });
        Some(Self {
            actions: actions.collect(),
            parties: classes
                .iter()
                .enumerate()
                .map(|(index, class)| Party { class: index, count: class.count })
                .collect(),
            facilities: game.facilities.len(),
        })
    }

    /// How many profiles [`SmallGame::for_each_profile`] would visit.
    pub fn profile_count(&self, parties: &[Party]) -> f64 {
        parties
            .iter()
            .map(|party| multisets(self.actions[party.class].len() as f64, party.count))
            .product()
    }

    /// Calls `visit` with each profile's allocations and loads.
    pub fn for_each_profile(
        &self,
        parties: &[Party],
        visit: &mut dyn FnMut(&[Allocation], &[u32]),
    ) {
        let mut walk = Walk {
            game: self,
            parties,
            choices: Vec::new(),
            loads: vec![0; self.facilities],
            visit,
        };
        walk.spread(0, 0, parties[0].count);
    }
}

/// The state of the recursion over all profiles.
struct Walk<'a> {
    game: &'a SmallGame,
    parties: &'a [Party],
    choices: Vec<Allocation>,
    loads: Vec<u32>,
    visit: &'a mut dyn FnMut(&[Allocation], &[u32]),
}

impl Walk<'_> {
    /// Spreads a party's `left` remaining players over its actions from `first` on.
    fn spread(&mut self, party: usize, first: usize, left: usize) {
        if left == 0 {
            return match self.parties.get(party + 1) {
                Some(next) => self.spread(party + 1, 0, next.count),
                None => (self.visit)(&self.choices, &self.loads),
            };
        }
        let actions = &self.game.actions[self.parties[party].class];
        for (action, Action { facilities, .. }) in actions.iter().enumerate().skip(first) {
            let fewest = if action + 1 == actions.len() { left } else { 1 };
            for count in fewest..=left {
                facilities.iter().for_each(|facility| self.loads[facility.index()] += count as u32);
                self.choices.push(Allocation { party, action, count });
                self.spread(party, action + 1, left - count);
                self.choices.pop();
                facilities.iter().for_each(|facility| self.loads[facility.index()] -= count as u32);
            }
        }
    }
}

/// C(actions + players − 1, players), the ways to spread equal players over the actions.
fn multisets(actions: f64, players: usize) -> f64 {
    let steps = (players as f64).min(actions - 1.0);
    let base = (players as f64).max(actions - 1.0);
    // After 40 steps the count is far past every limit.
    (1..=steps.min(40.0) as u32)
        .map(f64::from)
        .fold(1.0, |count, step| count * (base + step) / step)
}
