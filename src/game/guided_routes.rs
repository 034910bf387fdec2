//! One group's learned routes: those on which every road leads closer to the destination, by the
//! group's own guide, and those that it is using.
//!
//! "Closer" alone is not enough. Where the guide's times from two neighbouring junctions are nearly
//! equal, the road between them would leave the set and come back again and again, with all its
//! drivers. So a junction counts as further away than any that a road in use leads to from it.

use super::action_graph::{ActionGraph, Branch, GraphBuilder, SINK};
use super::{Junction, Network, Road, ShortestPaths};

/// Finds a group's learned routes. It holds only working memory, and serves any number of groups in
/// turn.
#[derive(Clone, Default)]
pub struct GuidedRoutes {
    paths: ShortestPaths,
    /// By junction: its distance from the destination, where roads in use raise that above its
    /// travel time.
    raised: Vec<f64>,
    visits: Vec<VisitStatus>,
    /// The roads of the routes found last. Each junction's are together, after those that they lead
    /// to.
    roads: Vec<Road>,
}

/// How far the depth-first search has got with a junction.
#[derive(Clone, Copy, PartialEq)]
enum VisitStatus {
    Unseen,
    /// The search is still following the roads out of this junction, so a road to it would close a
    /// cycle.
    Open,
    DeadEnd,
    LeadsOn,
}

/// A trip, with the travel times by which its group judges whether a road leads closer.
pub struct Guide<'a> {
    pub network: &'a Network,
    pub origin: Junction,
    pub destination: Junction,
    /// By facility: its travel time, which is never negative.
    pub times: &'a [f64],
}

impl GuidedRoutes {
    /// Prepares for [`GuidedRoutes::find`]. Call it whenever the destination or the times change.
    pub fn aim_at(&mut self, destination: Junction, network: &Network) {
        self.paths.start_to(destination, network);
    }

    /// Finds the routes to the destination aimed at, and returns whether there are any.
    pub fn find(&mut self, guide: &Guide, is_in_use: impl Fn(&Road) -> bool) -> bool {
        if !self.paths.settle(guide.origin, guide.network, |road| guide.time_of(road)) {
            return false;
        }
        self.search(guide, |_, road| is_in_use(road));
        self.raised.clear();
        self.raised.resize(guide.network.junction_count(), 0.0);
        for road in &self.roads {
            let beyond = self.distance(road.to).next_up();
            self.raised[road.from] = self.raised[road.from].max(beyond);
        }
        // A road that takes no time never leads closer, yet the equilibrium may need it.
        self.search(guide, |routes, road| {
            routes.distance(road.to) < routes.distance(road.from) || guide.time_of(road) == 0.0
        });
        true
    }

    /// Whether the routes found last are those of this graph, which has the same ends.
    pub fn are_those_of(&self, graph: &ActionGraph) -> bool {
        self.roads.len() == graph.facility_count()
            && self.roads.iter().all(|road| graph.local_of(road.facility).is_some())
    }

    /// The graph of the routes found last.
    pub fn graph(&self) -> ActionGraph {
        let mut builder = GraphBuilder::new();
        let mut nodes = vec![SINK; self.visits.len()];
        let mut branches = Vec::<Branch>::new();
        for leaving in self.roads.chunk_by(|one, next| one.from == next.from) {
            branches.clear();
            branches.extend(leaving.iter().map(|road| (Some(road.facility), nodes[road.to])));
            nodes[leaving[0].from] = builder.add_node(&branches);
        }
        builder.finish()
    }

    fn distance(&self, junction: Junction) -> f64 {
        self.paths.times[junction].max(self.raised[junction])
    }

    /// Collects the routes made of wanted roads and of each junction's quickest one. A road that
    /// would close a cycle is left out. The quickest go first, so the quickest route never loses
    /// one.
    fn search(&mut self, guide: &Guide, is_wanted: impl Fn(&Self, &Road) -> bool) {
        let Guide { network, origin, destination, .. } = *guide;
        self.roads.clear();
        self.visits.clear();
        self.visits.resize(network.junction_count(), VisitStatus::Unseen);
        self.visits[destination] = VisitStatus::LeadsOn;

        // Each open junction, with how many roads it has tried and where its kept ones begin.
        let mut open = vec![(origin, 0, 0)];
        let mut kept = Vec::<Road>::new();
        while let Some((junction, tried, first_kept)) = open.pop() {
            self.visits[junction] = VisitStatus::Open;
            let Some(road) = self.quickest_first(junction, network).nth(tried) else {
                let leads_on = kept.len() > first_kept;
                self.visits[junction] =
                    if leads_on { VisitStatus::LeadsOn } else { VisitStatus::DeadEnd };
                self.roads.extend(kept.drain(first_kept..));
                continue;
            };
            let is_taken = (road.to == destination || network.may_pass(road.to))
                && (tried == 0 || is_wanted(self, &road))
                && self.paths.settle(road.to, network, |road| guide.time_of(road));
            if is_taken && self.visits[road.to] == VisitStatus::Unseen {
                open.extend([(junction, tried, first_kept), (road.to, 0, kept.len())]);
                continue;
            }
            if is_taken && self.visits[road.to] == VisitStatus::LeadsOn {
                kept.push(road);
            }
            open.push((junction, tried + 1, first_kept));
        }
    }

    fn quickest_first(&self, junction: Junction, network: &Network) -> impl Iterator<Item = Road> {
        let quickest = self.paths.first_road(junction);
        let is_other =
            move |road: &Road| quickest.is_none_or(|first| first.facility != road.facility);
        quickest.into_iter().chain(network.leaving(junction).iter().copied().filter(is_other))
    }
}

impl Guide<'_> {
    fn time_of(&self, road: &Road) -> f64 {
        self.times[road.facility.index()]
    }
}
