//! Cuts a trip's network at the junctions that every route must pass.
//!
//! A loop-free route passes them in one order and never turns back through one. So it is any route
//! through the first section, then any through the second, and so on.

use super::{Junction, Network, Road, ShortestPaths};

/// The roads between two such junctions, as a network with its own numbers for the junctions.
pub(super) struct Section {
    pub network: Network,
    pub entry: Junction,
    pub exit: Junction,
}

/// The sections in driving order. `None` if there is no route.
pub(super) fn between(
    network: &Network,
    origin: Junction,
    destination: Junction,
) -> Option<Vec<Section>> {
    let paths = ShortestPaths::by_road_count(origin, network);
    let mut route: Vec<Junction> = paths.roads_to(destination).map(|road| road.to).collect();
    route.first()?;
    route.push(origin);
    route.reverse();
    let mut index_on_route = vec![None; network.junction_count()];
    for (index, &junction) in route.iter().enumerate() {
        index_on_route[junction] = Some(index);
    }

    // Going along one route, follow every side road to where it joins the route again. A junction
    // that no side road has got past is on every route.
    let mut is_seen = vec![false; network.junction_count()];
    let mut sections = Vec::new();
    let mut members = Vec::new();
    let mut furthest = 0;
    for (index, pair) in route.windows(2).enumerate() {
        let mut unexplored = vec![pair[0]];
        while let Some(junction) = unexplored.pop() {
            members.push(junction);
            for next in network.leaving(junction).iter().map(|road| road.to) {
                if let Some(joined) = index_on_route[next] {
                    furthest = joined.max(furthest);
                } else if network.may_pass(next) && !std::mem::replace(&mut is_seen[next], true) {
                    unexplored.push(next);
                }
            }
        }
        if furthest == index + 1 {
            members.push(pair[1]);
            sections.push(Section::of(network, &std::mem::take(&mut members)));
        }
    }
    Some(sections)
}

impl Section {
    /// The section with these junctions. `members` begins with the entry and ends with the exit.
    fn of(network: &Network, members: &[Junction]) -> Self {
        let numbers: rustc_hash::FxHashMap<_, _> = members.iter().copied().zip(0..).collect();
        let exit = members.len() - 1;
        let roads = members[..exit].iter().flat_map(|&junction| network.leaving(junction));
        let inside = roads.filter_map(|road| {
            Some(Road { from: numbers[&road.from], to: *numbers.get(&road.to)?, ..*road })
        });
        Self { network: Network::new(vec![true; members.len()], inside), entry: 0, exit }
    }
}
