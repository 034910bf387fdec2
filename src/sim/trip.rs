//! The routes that the drivers of one origin and destination favour.

use itertools::Itertools;

use super::Simulation;
use super::tables::{numbers, text_cell, with_byte_order_mark};
use crate::game::{FacilityId, GraphScratch, Junction, LANES, total_over};

const MOST_ROUTES: usize = 4;
/// The candidate routes are the likeliest ones of this many drivers. Their shares are means over
/// more drivers.
const ASKED_DRIVERS: usize = 8;
const MOST_DRIVERS: usize = 256;

impl Simulation {
    /// The likeliest routes of a trip, each with the share of the trip's drivers that can be
    /// expected on it next round.
    pub fn favourite_routes(&self, trip: (Junction, Junction)) -> Vec<(f64, Vec<FacilityId>)> {
        let mut routes = self.likely_routes(trip);
        routes.truncate(MOST_ROUTES);
        routes
    }

    /// A row for each likely route of each trip, with its share, and its time and toll in the last round.
    pub fn routes_csv(&self) -> String {
        let scenario = self.setup.scenario();
        let nodes = scenario.junctions();
        let mut text = format!("origin,destination,route,share,{},toll\n", self.payoff_name());
        let trips = self.game().groups.iter().filter_map(|group| group.trip());
        for trip in trips.unique() {
            for (share, roads) in self.likely_routes(trip) {
                let ids =
                    roads.iter().map(|road| &scenario.facilities[road.index()].id).join(" > ");
                let names =
                    [&nodes[trip.0].id, &nodes[trip.1].id, &ids].map(|name| text_cell(name));
                let [payoff, toll] = self.payoff_and_toll(&roads);
                text +=
                    &format!("{},{}\n", names.join(","), numbers(&[share, payoff, toll].map(Some)));
            }
        }
        with_byte_order_mark(text)
    }

    /// The sums over a route's roads, in the last round.
    pub(super) fn payoff_and_toll(&self, route: &[FacilityId]) -> [f64; 2] {
        let payoff = |road: &FacilityId| self.traffic.payoffs[road.index()];
        let toll = |road: &FacilityId| {
            self.game().toll(*road, self.traffic.loads[road.index()] as usize, payoff(road))
        };
        [route.iter().map(payoff).sum(), route.iter().map(toll).sum()]
    }

    fn likely_routes(&self, trip: (Junction, Junction)) -> Vec<(f64, Vec<FacilityId>)> {
        let groups = self.game().groups.iter().zip(&self.group_states);
        let groups = || groups.clone().filter(|(group, _)| group.trip() == Some(trip));
        let mut scratch = GraphScratch::default();
        let mut routes = Vec::<(f64, Vec<FacilityId>)>::new();
        for (group, group_state) in groups() {
            for member in 0..group.count.min(ASKED_DRIVERS) {
                for (_, action) in group_state.learner.likeliest(member, &mut scratch) {
                    let roads = group.graph.facilities_of(&action);
                    if routes.iter().all(|(_, known)| *known != roads) {
                        routes.push((0.0, roads));
                    }
                }
            }
        }
        let drivers: usize = groups().map(|(group, _)| group.count).sum();
        for (group, group_state) in groups() {
            let actions: Vec<_> =
                routes.iter().map(|(_, roads)| group.graph.action_of(roads)).collect();
            let sampled = group.count.min(MOST_DRIVERS);
            for member in 0..sampled {
                let chance: Box<dyn Fn(&[_]) -> f64> = match group_state.learner.scores() {
                    Some(scores) => {
                        let ln_total = scratch
                            .weigh(&group.graph, scores.block(member / LANES))
                            .ln_total_weight(member % LANES);
                        let row: Vec<f64> = scores.row(member).collect();
                        Box::new(move |action| libm::exp(total_over(action, &row) - ln_total))
                    }
                    None => {
                        let drawn = group_state.action(&group.graph, member);
                        Box::new(move |action| f64::from(drawn == action))
                    }
                };
                for ((share, _), action) in routes.iter_mut().zip(&actions) {
                    *share += action.as_deref().map_or(0.0, &chance) * group.count as f64
                        / (sampled * drivers) as f64;
                }
            }
        }
        routes.sort_by(|(one, _), (other, _)| other.total_cmp(one));
        routes
    }
}
