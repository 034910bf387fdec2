//! Dijkstra's shortest paths from one junction, or to one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{FacilityId, Junction, Network, Road};

/// A search for shortest paths, which may stop early and go on later. Restarting it reuses its
/// memory.
#[derive(Clone, Default)]
pub struct ShortestPaths {
    /// By junction: the least time found so far. It is final once the junction is settled.
    pub times: Vec<f64>,
    /// The road on which the search came to each junction.
    found_by: Vec<Option<Road>>,
    is_settled: Vec<bool>,
    /// The junctions that have a time, starting with the search's own.
    reached: Vec<Junction>,
    /// The junctions still to settle, each with the bits of its time, which sort as non-negative
    /// floats do.
    queue: BinaryHeap<Reverse<(u64, Junction)>>,
    is_backward: bool,
}

impl ShortestPaths {
    /// The paths from an origin to every junction. `times` has each facility's travel time, none
    /// negative.
    pub fn from(origin: Junction, network: &Network, times: &[f64]) -> Self {
        let mut paths = Self::default();
        paths.start_from(origin, network);
        paths.finished(network, |road| times[road.facility.index()])
    }

    /// The paths from every junction to a destination.
    pub fn to(destination: Junction, network: &Network, times: &[f64]) -> Self {
        let mut paths = Self::default();
        paths.start_to(destination, network);
        paths.finished(network, |road| times[road.facility.index()])
    }

    /// The paths from an origin that have the fewest roads.
    pub fn by_road_count(origin: Junction, network: &Network) -> Self {
        let mut paths = Self::default();
        paths.start_from(origin, network);
        paths.finished(network, |_| 1.0)
    }

    pub fn start_from(&mut self, origin: Junction, network: &Network) {
        self.restart(origin, network, false);
    }

    pub fn start_to(&mut self, destination: Junction, network: &Network) {
        self.restart(destination, network, true);
    }

    /// Goes on until this junction is settled, and returns whether it can be reached.
    /// A road with an infinite time is never taken.
    pub fn settle(
        &mut self,
        junction: Junction,
        network: &Network,
        time_of: impl Fn(&Road) -> f64,
    ) -> bool {
        self.settle_within(f64::INFINITY, junction, network, time_of)
    }

    /// [`ShortestPaths::settle`], leaving out every path that takes `limit` or longer.
    pub fn settle_within(
        &mut self,
        limit: f64,
        junction: Junction,
        network: &Network,
        time_of: impl Fn(&Road) -> f64,
    ) -> bool {
        while !self.is_settled[junction] && !self.queue.is_empty() {
            self.settle_next(limit, network, &time_of);
        }
        self.is_settled[junction]
    }

    pub fn reaches(&self, junction: Junction) -> bool {
        self.times[junction].is_finite()
    }

    /// How many junctions the search has come to, which measures its work.
    pub fn reached_count(&self) -> usize {
        self.reached.len()
    }

    /// After a search from an origin: the roads to a destination, last first.
    pub fn roads_to(&self, destination: Junction) -> impl Iterator<Item = Road> {
        std::iter::successors(self.found_by[destination], |road| self.found_by[road.from])
    }

    /// [`ShortestPaths::roads_to`] in driving order.
    pub fn route_to(&self, destination: Junction) -> Vec<FacilityId> {
        let mut route: Vec<_> = self.roads_to(destination).map(|road| road.facility).collect();
        route.reverse();
        route
    }

    /// After a search to a destination: the first road of the shortest route from a junction.
    pub fn first_road(&self, junction: Junction) -> Option<Road> {
        self.found_by[junction]
    }

    fn restart(&mut self, start: Junction, network: &Network, is_backward: bool) {
        for junction in self.reached.drain(..) {
            self.times[junction] = f64::INFINITY;
            self.found_by[junction] = None;
            self.is_settled[junction] = false;
        }
        self.times.resize(network.junction_count(), f64::INFINITY);
        self.found_by.resize(network.junction_count(), None);
        self.is_settled.resize(network.junction_count(), false);
        self.times[start] = 0.0;
        self.reached.push(start);
        self.queue.clear();
        self.queue.push(Reverse((0, start)));
        self.is_backward = is_backward;
    }

    fn finished(mut self, network: &Network, time_of: impl Fn(&Road) -> f64) -> Self {
        while !self.queue.is_empty() {
            self.settle_next(f64::INFINITY, network, &time_of);
        }
        self
    }

    fn settle_next(&mut self, limit: f64, network: &Network, time_of: impl Fn(&Road) -> f64) {
        let Some(Reverse((_, junction))) = self.queue.pop() else { return };
        let was_settled = std::mem::replace(&mut self.is_settled[junction], true);
        if was_settled || (junction != self.reached[0] && !network.may_pass(junction)) {
            return;
        }
        let roads =
            if self.is_backward { network.entering(junction) } else { network.leaving(junction) };
        for road in roads {
            let next = if self.is_backward { road.from } else { road.to };
            let arrival = self.times[junction] + time_of(road);
            if arrival < self.times[next] && arrival < limit {
                if self.times[next] == f64::INFINITY {
                    self.reached.push(next);
                }
                self.times[next] = arrival;
                self.found_by[next] = Some(*road);
                self.queue.push(Reverse((arrival.to_bits(), next)));
            }
        }
    }
}
