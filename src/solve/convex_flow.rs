//! The optimum for drivers with one origin and destination, as a min-cost flow.
//!
//! Drivers are added one at a time along the cheapest path, which may run backwards over a road to
//! reroute an earlier driver. With convex totals, the flow is optimal after every step.

use super::optimum::added_cost;
use crate::game::{FacilityId, Game, Junction, Road};

const MOST_WORK: f64 = 1e9;

/// The loads with the least total cost. `None` if finding them would take too long, or if a
/// negative cost could make a loop pay.
pub(super) fn cheapest_loads(
    game: &Game,
    usable: &[FacilityId],
    origin: Junction,
    destination: Junction,
) -> Option<Vec<u32>> {
    let junctions = game.network.junction_count();
    let all_roads = game.network.roads();
    let roads: Vec<Road> =
        all_roads.copied().filter(|road| usable.binary_search(&road.facility).is_ok()).collect();
    if usable.iter().any(|&facility| added_cost(game, facility, 1) < 0.0) {
        return None;
    }

    let mut loads = vec![0_u32; game.facilities.len()];
    let mut work = 0.0;
    let mut steps: Vec<[(Junction, Junction, f64); 2]> =
        roads.iter().map(|road| both_ways(game, road, 0)).collect();
    let mut best = vec![(f64::INFINITY, 0); junctions];
    for _ in 0..game.player_count() {
        best.fill((f64::INFINITY, 0));
        best[origin].0 = 0.0;
        // Bellman-Ford, because backward steps have negative costs.
        let mut has_improved = true;
        while std::mem::take(&mut has_improved) {
            work += (2 * roads.len() + junctions) as f64;
            if work > MOST_WORK {
                return None;
            }
            for (index, &(from, to, cost)) in steps.as_flattened().iter().enumerate() {
                let arrival = best[from].0 + cost;
                if to != origin && arrival + 1e-12 * (best[from].0.abs() + cost.abs()) < best[to].0
                {
                    best[to] = (arrival, index);
                    has_improved = true;
                }
            }
        }
        let mut junction = destination;
        for _ in 0..junctions {
            if junction != origin {
                let road = best[junction].1 / 2;
                let is_backward = best[junction].1 % 2 == 1;
                let load = &mut loads[roads[road].facility.index()];
                *load = if is_backward { load.checked_sub(1)? } else { *load + 1 };
                junction = steps[road][usize::from(is_backward)].0;
                steps[road] = both_ways(game, &roads[road], *load as usize);
            }
        }
        if junction != origin {
            return None;
        }
    }
    Some(loads)
}

/// The two steps along a road in the residual network: putting one more driver on it, and taking
/// one off.
fn both_ways(game: &Game, road: &Road, load: usize) -> [(Junction, Junction, f64); 2] {
    let refund = if load == 0 { f64::INFINITY } else { -added_cost(game, road.facility, load) };
    [(road.from, road.to, added_cost(game, road.facility, load + 1)), (road.to, road.from, refund)]
}
