//! The routes of a map that has few enough of them to list, and their names.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::{FacilityView, JunctionView, Scene};
use crate::game::{ActionGraph, FacilityId, Game};
use crate::scenario::Setup;
use crate::text::text;
use crate::view::words::list;

/// The most routes to list: one for each colour.
const MOST_LISTED_ROUTES: usize = 6;
/// The most letters in a route's name that fit in the routes' table.
const LONGEST_NAME: usize = 12;

/// A route in the table beside the map.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RouteView {
    pub roads: Vec<FacilityId>,
    naming: Naming,
}

/// How a map's routes are named.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Naming {
    /// `S→A→T`
    Junctions,
    /// `via A, B`, where all routes have the same two ends and the full names are long.
    InnerJunctions,
    /// `SA, AT`, where parallel roads give two routes the same junctions.
    Roads,
}

impl RouteView {
    /// The route's name in the page's language.
    pub fn name(&self, scene: &Scene) -> String {
        let junctions = scene.map.as_ref().map_or(&[][..], |map| &map.junctions);
        let passed = junctions_along(&self.roads, &scene.facilities, junctions);
        match (self.naming, &passed[..]) {
            (Naming::Roads, _) => {
                list(self.roads.iter().map(|road| &scene.facilities[road.index()].id))
            }
            (Naming::InnerJunctions, [_, inner @ .., _]) => {
                text!("run-route-via", places = list(inner.iter().copied()))
            }
            (Naming::Junctions | Naming::InnerJunctions, _) => passed.join("→"),
        }
    }

    /// The route's name after the word "go", where a road's name cannot stand alone: `via Bridge`.
    pub(crate) fn name_as_direction(&self, scene: &Scene) -> String {
        match self.naming {
            Naming::Roads => text!("run-route-via", places = self.name(scene)),
            Naming::Junctions | Naming::InnerJunctions => self.name(scene),
        }
    }

    /// The routes of `game`, which is one phase of `setup`, or none if there are many. The routes
    /// of earlier phases stay in the list as long as there is room, and so keep their colours.
    pub(super) fn all(
        setup: &Setup,
        game: &Game,
        facilities: &[FacilityView],
        junctions: &[JunctionView],
    ) -> Vec<Self> {
        let present = routes_if_few(game);
        let games = setup.phases().iter().map(|phase| &**phase.game());
        let earlier = games.take_while(|other| !std::ptr::eq(*other, game));
        let mut all = earlier.flat_map(routes_if_few).chain(present.clone()).unique().collect_vec();
        if all.len() > MOST_LISTED_ROUTES || present.is_empty() {
            all = present;
        }

        let passed: Vec<Vec<&str>> =
            all.iter().map(|roads| junctions_along(roads, facilities, junctions)).collect();
        let is_ambiguous = !passed.iter().all_unique();
        let has_long_name = (all.iter().zip(&passed))
            .any(|(roads, ids)| ids.concat().len() + 2 * roads.len() > LONGEST_NAME);
        let can_drop_ends =
            game.distinct_graphs().len() == 1 && all.iter().all(|roads| roads.len() > 1);
        let naming = if is_ambiguous {
            Naming::Roads
        } else if has_long_name && can_drop_ends {
            Naming::InnerJunctions
        } else {
            Naming::Junctions
        };
        all.into_iter().map(|roads| Self { roads, naming }).collect()
    }
}

/// Every route of a game, or none if there are more than can be listed.
fn routes_if_few(game: &Game) -> Vec<Vec<FacilityId>> {
    // Learned routes can become any of the network's.
    let whole = game.has_learned_routes().then(|| game.with_all_routes());
    let Some(game) = whole.as_ref().map_or(Some(game), Option::as_ref) else {
        return Vec::new();
    };
    let graphs = game.distinct_graphs();
    if graphs.iter().map(|graph| graph.action_count()).sum::<f64>() > MOST_LISTED_ROUTES as f64 {
        return Vec::new();
    }
    let routes_of = |graph: &&ActionGraph| -> Vec<_> {
        // With the fewest roads first, closing a shortcut leaves the other routes' colours alone.
        let mut actions = graph.list_actions();
        actions.sort_by_key(|action| action.len());
        actions.iter().map(|action| graph.facilities_of(action)).collect()
    };
    graphs.iter().flat_map(routes_of).collect()
}

/// The ids of the junctions on a route, from its origin to its destination.
fn junctions_along<'a>(
    roads: &[FacilityId],
    facilities: &[FacilityView],
    junctions: &'a [JunctionView],
) -> Vec<&'a str> {
    let mut ends = roads.iter().filter_map(|road| facilities[road.index()].ends).peekable();
    let origin = ends.peek().map(|&(from, _)| from);
    let passed = origin.into_iter().chain(ends.map(|(_, to)| to));
    passed.map(|junction| &*junctions[junction].id).collect()
}
