//! Builds each group's action graph from its description.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::memory::{self, BYTES_PER_FORK};
use super::roads::{Roads, no_route};
use super::validate::Ids;
use super::{Actions, GroupSpec, RouteSet, Scenario, limits};
use crate::error::{FieldPath, path, quoted, refuse};
use crate::game::{
    ActionGraph, ActionKind, FacilityId, ForwardRoads, Group, Guide, GuidedRoutes, RouteFailure,
    RouteSearch,
};
use crate::solve::Demand;
use crate::{Error, Result};

/// Why the graphs could not be built. Callers word or handle the first two in their own ways.
pub(super) enum Failure {
    /// Closed facilities, or missing roads, leave this group with nothing to choose.
    NoAction(usize, Error),
    /// The game is valid, but has more routes than the limit allows.
    TooLarge(Error),
    Other(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Other(error)
    }
}

impl From<Failure> for Error {
    fn from(
        (Failure::NoAction(_, error) | Failure::TooLarge(error) | Failure::Other(error)): Failure,
    ) -> Self {
        error
    }
}

/// An action set's graph, or the reason why it has no action.
type Built = Result<Result<ActionGraph>>;

/// The travel times by which routes lead closer, each by facility.
pub(super) struct Guides<'a> {
    pub forward: &'a [f64],
    /// The times that give a phase's first set of learned routes.
    pub learned: &'a [f64],
}

/// The game's groups. Those with the same action set share one graph. `progress` is called with the
/// share that is done. With `is_known_to_fit`, no limit applies.
pub(super) fn build(
    scenario: &Scenario,
    roads: &Roads,
    guides: &Guides,
    is_known_to_fit: bool,
    progress: &mut dyn FnMut(f64),
) -> std::result::Result<Vec<Group>, Failure> {
    memory::check_subset_graphs(scenario)?;
    let ids = Ids::of_facilities(scenario)?;
    let network = &*roads.game.network;
    let mut search = if is_known_to_fit {
        RouteSearch::known_to_fit(network)
    } else {
        RouteSearch::new(network)
    };
    let mut forward = None::<ForwardRoads>;
    let mut learned = GuidedRoutes::default();
    let mut learned_destination = None;
    // Trips to one destination come together, since they share their forward roads.
    let mut order = vec![Vec::new(); network.junction_count() + 1];
    let is_guided =
        scenario.has_routes(RouteSet::Forward) || scenario.has_routes(RouteSet::Learned);
    for (index, trip) in roads.trips.iter().enumerate() {
        order[trip.filter(|_| is_guided).map_or(0, |trip| trip.destination + 1)].push(index);
    }

    let (mut built, mut forks) = (FxHashMap::<&Actions, Arc<ActionGraph>>::default(), 0.0);
    for (done, index) in order.concat().into_iter().enumerate() {
        progress(done as f64 / scenario.players.len() as f64);
        let actions = &scenario.players[index].actions;
        let path = path!["players", index, "actions"];
        let stranded = || no_route(scenario, index);
        let graph = match (actions, roads.trips[index]) {
            _ if built.contains_key(actions) => continue,
            (Actions::Subsets { k }, _) => subsets(scenario, *k, &path)?,
            (Actions::List { sets }, _) => list(scenario, &ids, sets, &path)?,
            (_, None) => Err(stranded()),
            (Actions::Routes { set: RouteSet::Forward, .. }, Some(trip)) => {
                forward.take_if(|roads| roads.destination != trip.destination);
                let roads = forward.get_or_insert_with(|| {
                    ForwardRoads::new(network, guides.forward, trip.destination)
                });
                roads.graph_from(trip.origin).ok_or_else(stranded)
            }
            (Actions::Routes { set: RouteSet::Learned, .. }, Some(trip)) => {
                if learned_destination.replace(trip.destination) != Some(trip.destination) {
                    learned.aim_at(trip.destination, network);
                }
                let Demand { origin, destination, .. } = trip;
                let guide = Guide { network, origin, destination, times: guides.learned };
                learned.find(&guide, |_| false).then(|| learned.graph()).ok_or_else(stranded)
            }
            (Actions::Routes { from, to, .. }, Some(trip)) => {
                match search.all_routes(trip.origin, trip.destination) {
                    Err(RouteFailure::TooMany) => {
                        return Err(Failure::TooLarge(too_many_routes(from, to).at(path)));
                    }
                    found => found.map_err(|_| stranded()),
                }
            }
        };
        let graph = graph.map_err(|error| Failure::NoAction(index, error))?;
        forks += graph.fork_count() as f64;
        match roads.trips[index] {
            _ if is_known_to_fit => {}
            // The players' scores would take several times what the graphs do.
            Some(_) => {
                limits::check_memory(4.0 * forks * BYTES_PER_FORK).map_err(Failure::TooLarge)?
            }
            None => limits::check_memory(forks * BYTES_PER_FORK)?,
        }
        built.insert(actions, Arc::new(graph));
    }
    let group = |(spec, trip): (&GroupSpec, &Option<Demand>)| {
        let kind = match (trip, &spec.actions) {
            (Some(trip), &Actions::Routes { set, .. }) => {
                ActionKind::Routes { origin: trip.origin, destination: trip.destination, set }
            }
            (_, Actions::Subsets { .. }) => ActionKind::Subsets,
            _ => ActionKind::List,
        };
        Group { count: spec.count, kind, graph: Arc::clone(&built[&spec.actions]) }
    };
    Ok(scenario.players.iter().zip(&roads.trips).map(group).collect())
}

pub(crate) fn too_many_routes(from: &str, to: &str) -> Error {
    Error::new(format!(
        "this network has too many loop-free routes to work through (the limit was reached from {} \
         to {}). Use \"learned\" or \"forward\" routes, which always lead closer to the destination",
        quoted(from),
        quoted(to)
    ))
}

fn subsets(scenario: &Scenario, k: usize, path: &FieldPath) -> Built {
    let specs = (0..).map(FacilityId).zip(&scenario.facilities);
    let open: Vec<FacilityId> = specs.filter(|(_, spec)| !spec.closed).map(|(id, _)| id).collect();
    if !(1..=open.len()).contains(&k) {
        let reason = format!("this must be from 1 to the {} open facilities, not {k}", open.len());
        return Ok(Err(Error::about(path.join("k"), reason)));
    }
    Ok(Ok(ActionGraph::subsets(&open, k)))
}

fn list(scenario: &Scenario, ids: &Ids, sets: &[Vec<String>], path: &FieldPath) -> Built {
    if sets.is_empty() {
        refuse!(path.join("sets") => "there are none. List at least one action");
    }
    let mut first_seen = FxHashMap::default();
    let mut open_sets = Vec::new();
    for (index, set) in sets.iter().enumerate() {
        let action = ids.action(set).map_err(|error| error.at(path.join("sets").join(index)))?;
        if let Some(first) = first_seen.insert(action.clone(), index) {
            refuse!(path.join("sets").join(index) => "this is a duplicate of sets[{first}]. Remove one");
        }
        if action.iter().all(|facility| !scenario.facilities[facility.index()].closed) {
            open_sets.push(action);
        }
    }
    if open_sets.is_empty() {
        return Ok(Err(Error::about(
            path.join("sets"),
            "every action has a closed facility. Open one",
        )));
    }
    Ok(Ok(ActionGraph::list(&open_sets)))
}
