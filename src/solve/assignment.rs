//! A pure profile, as the number of players on each action, and better-response moves within it.

use std::iter::repeat_n;

use rustc_hash::FxHashMap;

use crate::game::{ActionGraph, BestActions, FacilityId, Game, LocalFacility, total_over};
use crate::learn::Rng;

/// A gain below this share of an action's cost is rounding.
pub(super) const ROUNDING: f64 = 1e-11;

/// What the `load`th user of a facility is charged.
pub(super) type Charge = fn(&Game, FacilityId, usize) -> f64;

/// The players who share an action set, whichever groups they are in.
#[derive(Clone)]
pub(super) struct PlayerClass<'a> {
    pub graph: &'a ActionGraph,
    pub count: usize,
    /// Each action in use, and by how many.
    pub uses: Vec<(Vec<LocalFacility>, usize)>,
}

/// A pure profile. Players with the same action set are interchangeable, so it only counts them.
#[derive(Clone)]
pub(super) struct Assignment<'a> {
    game: &'a Game,
    pub classes: Vec<PlayerClass<'a>>,
    class_of_group: Vec<usize>,
    pub loads: Vec<u32>,
    best: BestActions,
}

/// The number of forks that a search may still look at.
pub(super) struct Budget(pub f64);

impl Budget {
    /// Spends the work of one player's best response, and of finding that among the actions in use.
    /// `None` once the budget has run out.
    fn spend_on(&mut self, PlayerClass { graph, uses, .. }: &PlayerClass) -> Option<()> {
        const OVERHEAD: usize = 40;
        self.0 -= (graph.fork_count() + 3 * graph.facility_count() + uses.len() + OVERHEAD) as f64;
        (self.0 >= 0.0).then_some(())
    }
}

impl<'a> Assignment<'a> {
    /// A profile in which nobody has an action yet.
    pub fn empty(game: &'a Game) -> Self {
        let mut classes = Vec::<PlayerClass>::new();
        let mut known = FxHashMap::default();
        let class_of_group = (game.groups.iter())
            .map(|group| {
                let class =
                    *known.entry(std::ptr::from_ref(&*group.graph)).or_insert(classes.len());
                if class == classes.len() {
                    classes.push(PlayerClass { graph: &group.graph, count: 0, uses: Vec::new() });
                }
                classes[class].count += group.count;
                class
            })
            .collect();
        Self {
            game,
            classes,
            class_of_group,
            loads: vec![0; game.facilities.len()],
            best: BestActions::default(),
        }
    }

    /// The assignment in which each player takes its action in `profile`, over its own graph's
    /// facilities.
    pub fn of<'p>(game: &'a Game, profile: impl Iterator<Item = &'p Vec<LocalFacility>>) -> Self {
        let mut assignment = Self::empty(game);
        for (class, action) in assignment.class_of_each_player().into_iter().zip(profile) {
            assignment.add(class, action, 1);
        }
        assignment
    }

    /// A first profile: players arrive one by one, and each takes its cheapest action or, given
    /// `rng`, a random one.
    pub fn filled(
        game: &'a Game,
        charge: Charge,
        mut rng: Option<&mut Rng>,
        budget: &mut Budget,
    ) -> Option<Self> {
        let mut assignment = Self::empty(game);
        for class in assignment.class_of_each_player() {
            let graph = assignment.classes[class].graph;
            budget.spend_on(&assignment.classes[class])?;
            let costs = match &mut rng {
                Some(rng) => graph.locals().map(|_| rng.uniform() - 0.5).collect(),
                None => assignment.costs_for(class, &[], charge),
            };
            let (_, action) = assignment.best.cheapest(graph, &costs);
            assignment.add(class, &action, 1);
        }
        Some(assignment)
    }

    /// A quick stand-in for [`Assignment::filled`] in a large game: the players of each class
    /// arrive in this many parts, and each part takes one cheapest action.
    pub fn filled_in_parts(game: &'a Game, parts: usize) -> Self {
        let mut assignment = Self::empty(game);
        for part in 0..parts as u64 {
            for class in 0..assignment.classes.len() {
                let PlayerClass { graph, count, .. } = assignment.classes[class];
                let arrived = |part: u64| (count as u64 * part).div_ceil(parts as u64) as usize;
                let players = arrived(part + 1) - arrived(part);
                if players > 0 {
                    let costs = assignment.costs_for(class, &[], Game::cost);
                    let (_, action) = assignment.best.cheapest(graph, &costs);
                    assignment.add(class, &action, players);
                }
            }
        }
        assignment
    }

    pub fn add(&mut self, class: usize, action: &[LocalFacility], players: usize) {
        let PlayerClass { graph, uses, .. } = &mut self.classes[class];
        action
            .iter()
            .for_each(|&local| self.loads[graph.facility(local).index()] += players as u32);
        match uses.iter_mut().find(|(used, _)| used == action) {
            Some((_, count)) => *count += players,
            None => uses.push((action.to_vec(), players)),
        }
    }

    /// Moves one player at a time to a cheaper action, until none can. A potential falls with each
    /// move, so that ends. `None` if the budget ends first.
    pub fn settle(&mut self, charge: Charge, budget: &mut Budget) -> Option<()> {
        loop {
            let mut has_moved = false;
            for class in 0..self.classes.len() {
                for index in 0..self.classes[class].uses.len() {
                    while self.classes[class].uses[index].1 > 0 {
                        budget.spend_on(&self.classes[class])?;
                        if !self.move_one(class, index, charge) {
                            break;
                        }
                        has_moved = true;
                    }
                }
                self.classes[class].uses.retain(|(_, count)| *count > 0);
            }
            if !has_moved {
                return Some(());
            }
        }
    }

    /// Moves one player from the class's action at `index` to a cheaper one, and returns whether
    /// there was one.
    fn move_one(&mut self, class: usize, index: usize, charge: Charge) -> bool {
        let graph = self.classes[class].graph;
        let action = &self.classes[class].uses[index].0;
        let costs = self.costs_for(class, action, charge);
        let present = total_over(action, &costs);
        let (least, best) = self.best.cheapest(graph, &costs);
        if present - least <= ROUNDING * magnitude(action, &costs).max(magnitude(&best, &costs)) {
            return false;
        }
        action.iter().for_each(|&local| self.loads[graph.facility(local).index()] -= 1);
        self.classes[class].uses[index].1 -= 1;
        self.add(class, &best, 1);
        true
    }

    /// The least that any player loses by switching: negative if one gains, 0 in a tie, and
    /// infinite if nobody has a second action.
    pub fn gap(&mut self) -> f64 {
        let mut gap = f64::INFINITY;
        for (class, PlayerClass { graph, uses, .. }) in self.classes.iter().enumerate() {
            for (action, _) in uses.iter().filter(|(_, count)| *count > 0) {
                let costs = self.costs_for(class, action, Game::cost);
                if let Some(other) = self.best.cheapest_other(graph, &costs, action) {
                    let loss = other - total_over(action, &costs);
                    let is_tie =
                        loss.abs() <= 10.0 * ROUNDING * magnitude(action, &costs).max(other.abs());
                    gap = gap.min(if is_tie { 0.0 } else { loss });
                }
            }
        }
        gap
    }

    /// Each player's facilities, in their path's order.
    pub fn profile(&self) -> Vec<Vec<FacilityId>> {
        let waiting = self.classes.iter().map(|PlayerClass { graph, uses, .. }| {
            uses.iter().flat_map(|(action, count)| repeat_n(graph.facilities_of(action), *count))
        });
        let mut waiting: Vec<_> = waiting.collect();
        self.class_of_each_player().into_iter().filter_map(|class| waiting[class].next()).collect()
    }

    /// By local facility: what a player who is now on `action` would be charged.
    fn costs_for(&self, class: usize, action: &[LocalFacility], charge: Charge) -> Vec<f64> {
        let graph = self.classes[class].graph;
        let at = |facility: FacilityId, more| {
            charge(self.game, facility, self.loads[facility.index()] as usize + more)
        };
        let mut costs: Vec<f64> =
            graph.facilities().iter().map(|&facility| at(facility, 1)).collect();
        action.iter().for_each(|&local| costs[local.index()] = at(graph.facility(local), 0));
        costs
    }

    fn class_of_each_player(&self) -> Vec<usize> {
        let groups = self.game.groups.iter().zip(&self.class_of_group);
        groups.flat_map(|(group, &class)| repeat_n(class, group.count)).collect()
    }
}

/// Σ |cost| over an action, against which rounding is judged.
fn magnitude(action: &[LocalFacility], costs: &[f64]) -> f64 {
    action.iter().map(|local| costs[local.index()].abs()).sum()
}
