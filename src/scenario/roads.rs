//! A scenario as roads and trips alone, which is all that the Wardrop equilibrium needs.

use itertools::Itertools;

use super::validate::Ids;
use super::{Actions, FacilitySpec, RouteSet, Scenario};
use crate::error::{path, quoted, refuse};
use crate::game::{Facility, FacilityId, Game, Network, Objective, Road, ShortestPaths};
use crate::solve::{Demand, Wardrop};
use crate::{Error, Result};

/// A scenario's road network and the trips on it, without action graphs.
pub(crate) struct Roads {
    /// The game, with no groups.
    pub game: Game,
    /// Each group's trip, or `None` if its actions are not routes.
    pub trips: Vec<Option<Demand>>,
}

impl Roads {
    pub fn of(scenario: &Scenario) -> Result<Self> {
        let junctions = scenario.junctions();
        let ids = Ids::new("nodes", junctions.iter().map(|node| node.id.as_str()))?;
        let mut roads = Vec::new();
        for (index, spec) in scenario.facilities.iter().enumerate() {
            let Some(ends) = &spec.ends else { continue };
            let find = |field: &str, id| {
                ids.find(id)
                    .map_err(|error| error.at(path!["facilities", index, field].with_id(&spec.id)))
            };
            let (from, to) = (find("from", &ends.from)?, find("to", &ends.to)?);
            if !spec.closed {
                roads.push(Road { facility: FacilityId(index as u32), from, to });
            }
        }
        let mut trips = Vec::new();
        for (index, group) in scenario.players.iter().enumerate() {
            let Actions::Routes { from, to, .. } = &group.actions else {
                trips.push(None);
                continue;
            };
            let find = |field: &str, id| {
                ids.find(id).map_err(|error| error.at(path!["players", index, "actions", field]))
            };
            let origin = find("from", from)?;
            let destination = find("to", to)?;
            if origin == destination {
                let message = format!(
                    "the trip starts and ends at {}. Change \"from\" or \"to\"",
                    quoted(from)
                );
                return Err(Error::new(message).at(path!["players", index, "actions"]));
            }
            trips.push(Some(Demand {
                origin,
                destination,
                vehicles: group.count as f64 * scenario.vehicles_per_player,
            }));
        }
        let facility =
            |spec: &FacilitySpec| Facility { payoff: spec.payoff.clone(), toll: spec.toll };
        let network = Network::new(junctions.iter().map(|node| node.through).collect(), roads);
        let game = Game {
            objective: scenario.objective,
            vehicles_per_player: scenario.vehicles_per_player,
            scale: scenario.scale.unwrap_or(1.0),
            idle_loss: scenario.objective.idle_loss(),
            ..Game::of_roads(scenario.facilities.iter().map(facility).collect(), network)
        };
        Ok(Self { game, trips })
    }

    /// The first group whose trip has no route.
    pub fn stranded(&self) -> Option<usize> {
        let trips = self.trips.iter().enumerate().filter_map(|(group, &trip)| Some((group, trip?)));
        let by_origin = trips.into_group_map_by(|(_, trip)| trip.origin);
        let stranded = by_origin.into_iter().flat_map(|(origin, trips)| {
            let paths = ShortestPaths::by_road_count(origin, &self.game.network);
            trips.into_iter().filter(move |(_, trip)| !paths.reaches(trip.destination))
        });
        stranded.map(|(group, _)| group).min()
    }

    /// The Wardrop equilibrium of the groups that drive, or `None` if the costs do not allow one.
    pub fn wardrop(
        &self,
        scenario: &Scenario,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Option<Wardrop>> {
        match self.stranded() {
            Some(group) => Err(no_route(scenario, group)),
            None => Ok(Wardrop::solve(
                &self.game,
                self.trips.iter().flatten().copied().collect(),
                progress,
            )),
        }
    }
}

/// The error for a group whose trip has no route.
pub(crate) fn no_route(scenario: &Scenario, group: usize) -> Error {
    let ends = match &scenario.players[group].actions {
        Actions::Routes { from, to, .. } => format!("from {} to {}", quoted(from), quoted(to)),
        Actions::Subsets { .. } | Actions::List { .. } => String::new(),
    };
    let message = format!("there is no route {ends}. Add or open a road between them");
    Error::about(path!["players", group, "actions"], message)
}

/// Each facility's time for finding `forward` routes: its `guide_time`, or else its time at the
/// Wardrop equilibrium. The list is empty if no group has such routes.
pub(crate) fn guide_times(scenario: &Scenario, progress: &mut dyn FnMut(f64)) -> Result<Vec<f64>> {
    if !scenario.has_routes(RouteSet::Forward) {
        return Ok(Vec::new());
    }
    let given_time = |spec: &FacilitySpec| spec.guide_time.or(spec.ends.is_none().then_some(0.0));
    let given = || scenario.facilities.iter().map(given_time);
    if let Some(times) = given().collect() {
        return Ok(times);
    }
    let roads = Roads::of(scenario)?;
    let Some(Wardrop { flows, .. }) = roads.wardrop(scenario, progress)? else {
        refuse!(
            "players" =>
            "\"forward\" routes need travel times that are at least 0 and rise with the \
             traffic. Give every road a guide_time, or use \"all\" routes"
        );
    };
    let solved = roads
        .game
        .facility_ids()
        .zip(flows)
        .map(|(road, flow)| roads.game.cost_at_flow(road, flow));
    Ok(given().zip(solved).map(|(given, solved)| given.unwrap_or(solved)).collect())
}

/// Refuses learned routes where a road's cost can be negative. They are found by shortest paths over
/// the learned costs, and those must be at least 0.
pub(super) fn check_learned_routes(scenario: &Scenario, game: &Game) -> Result<()> {
    if !scenario.has_routes(RouteSet::Learned) {
        return Ok(());
    }
    let players = scenario.player_count();
    if scenario.objective == Objective::Reward {
        refuse!(
            "players" =>
            "\"learned\" routes need costs, and this game has rewards. Use \"all\" routes"
        );
    }
    match game.network.roads().find(|road| game.cost_range(road.facility, players).0 < 0.0) {
        Some(road) => refuse!(
            "players" =>
            "\"learned\" routes need costs that are at least 0 with their tolls, and that of \
             {} can be less. Use \"all\" routes",
            quoted(&scenario.facilities[road.facility.index()].id)
        ),
        None => Ok(()),
    }
}

impl Scenario {
    /// Whether some group chooses among this set of routes.
    pub fn has_routes(&self, wanted: RouteSet) -> bool {
        self.players.iter().any(|group| group.route_set() == Some(wanted))
    }

    /// Each facility's cost with nobody on it. Learned routes go by these until something is learned.
    pub fn empty_times(&self) -> Vec<f64> {
        self.facilities.iter().map(|road| (road.payoff.at_flow(0.0) + road.toll).max(0.0)).collect()
    }
}
