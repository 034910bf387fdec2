//! The junctions that a network's links name, and the mistakes that show among them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Note;
use super::records::{Count, Link};
use crate::game::{Junction, Network};
use crate::solve::Demand;

/// The nodes' names in order, and the index of each name.
pub(super) struct Junctions {
    pub names: Vec<String>,
    pub indices: FxHashMap<String, Junction>,
    /// The junction for each name in lower case, or `None` if several junctions have that name.
    by_lower_case: FxHashMap<String, Option<Junction>>,
}

impl Junctions {
    /// Numbers come in rising order, and then any names in the order of their first use.
    pub fn of(links: &[Link]) -> Self {
        let mut seen = FxHashSet::default();
        let ends = links.iter().flat_map(|link| [&link.from, &link.to]);
        let mut names: Vec<String> = ends.filter(|&name| seen.insert(name)).cloned().collect();
        names.sort_by_cached_key(|name| name.parse().unwrap_or(u64::MAX));
        let mut by_lower_case = FxHashMap::default();
        for (junction, name) in names.iter().enumerate() {
            by_lower_case
                .entry(name.to_lowercase())
                .and_modify(|it| *it = None)
                .or_insert(Some(junction));
        }
        Self { indices: names.iter().cloned().zip(0..).collect(), names, by_lower_case }
    }

    /// The junction with this name, or else the only one that differs from it in letter case.
    pub fn find(&self, name: &str) -> Option<Junction> {
        self.indices.get(name).copied().or_else(|| *self.by_lower_case.get(&name.to_lowercase())?)
    }
}

/// Makes "Mill" and "mill" one junction, if either would otherwise be a dead end that no trip uses.
pub(super) fn join_spellings(links: &mut [Link], trips: &[Count], notes: &mut Vec<Note>) {
    let can_leave: FxHashSet<&str> =
        links.iter().map(|link| &*link.from).chain(trips.iter().map(|trip| &*trip.to)).collect();
    let can_enter: FxHashSet<&str> =
        links.iter().map(|link| &*link.to).chain(trips.iter().map(|trip| &*trip.from)).collect();
    let is_dead_end = |name: &str| !can_leave.contains(name) || !can_enter.contains(name);
    let mut first_spellings: FxHashMap<String, &str> = FxHashMap::default();
    let mut changes = FxHashMap::default();
    for name in links.iter().flat_map(|link| [&link.from, &link.to]) {
        let first = *first_spellings.entry(name.to_lowercase()).or_insert(name);
        if first != name
            && (is_dead_end(first) || is_dead_end(name))
            && changes.insert(name.clone(), first.to_string()).is_none()
        {
            notes.push(Note::SameJunction { kept: first.into(), other: name.clone() });
        }
    }
    for name in links.iter_mut().flat_map(|link| [&mut link.from, &mut link.to]) {
        if let Some(first) = changes.get(name) {
            name.clone_from(first);
        }
    }
}

/// Notes the junctions that can be entered but not left, or the reverse, unless trips end or start there.
pub(super) fn note_dead_ends(
    junctions: &Junctions,
    network: &Network,
    demands: &[Demand],
    notes: &mut Vec<Note>,
) {
    let trip_ends: FxHashSet<Junction> =
        demands.iter().flat_map(|it| [it.origin, it.destination]).collect();
    let is_dead_end = |&junction: &Junction| {
        network.leaving(junction).is_empty() != network.entering(junction).is_empty()
            && !trip_ends.contains(&junction)
    };
    let dead_ends: Vec<Junction> = (0..junctions.names.len()).filter(is_dead_end).collect();
    if let Some(&first) = dead_ends.first() {
        notes.push(Note::DeadEnds {
            junctions: dead_ends.len(),
            first: junctions.names[first].clone(),
        });
    }
}

/// Notes links that are just like an earlier one. They are kept, as parallel roads.
pub(super) fn note_repeats(links: &[Link], notes: &mut Vec<Note>) {
    let mut earlier: FxHashMap<_, Vec<&Link>> = FxHashMap::default();
    let mut repeats = Vec::new();
    for link in links {
        let parallel = earlier.entry((&link.from, &link.to)).or_default();
        if parallel
            .iter()
            .take(100)
            .any(|other| (&other.payoff, &other.name) == (&link.payoff, &link.name))
        {
            repeats.push(link);
        }
        parallel.push(link);
    }
    if let Some(Link { from, to, .. }) = repeats.first() {
        notes.push(Note::RepeatedLinks {
            roads: repeats.len(),
            from: from.clone(),
            to: to.clone(),
        });
    }
}
