//! Dijkstra's shortest paths from one junction.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::game::{Junction, Network, Road};

pub struct ShortestPaths {
    times: Vec<f64>,
    arrives_by: Vec<Option<Road>>,
}

impl ShortestPaths {
    /// `times` has each facility's travel time, none negative.
    pub fn from(origin: Junction, network: &Network, times: &[f64]) -> Self {
        let junctions = network.junction_count();
        let mut paths =
            Self { times: vec![f64::INFINITY; junctions], arrives_by: vec![None; junctions] };
        paths.times[origin] = 0.0;
        // The bits of non-negative floats sort as the floats do.
        let mut queue = BinaryHeap::from([Reverse((0, origin))]);
        while let Some(Reverse((bits, junction))) = queue.pop() {
            let time = f64::from_bits(bits);
            if time > paths.times[junction] || (junction != origin && !network.may_pass(junction)) {
                continue;
            }
            for &road in network.leaving(junction) {
                let arrival = time + times[road.facility.index()];
                if arrival < paths.times[road.to] {
                    paths.times[road.to] = arrival;
                    paths.arrives_by[road.to] = Some(road);
                    queue.push(Reverse((arrival.to_bits(), road.to)));
                }
            }
        }
        paths
    }

    pub fn reaches(&self, destination: Junction) -> bool {
        self.times[destination].is_finite()
    }

    /// The roads to a destination, last first.
    pub fn roads_to(&self, destination: Junction) -> impl Iterator<Item = Road> {
        std::iter::successors(self.arrives_by[destination], |road| self.arrives_by[road.from])
    }
}
