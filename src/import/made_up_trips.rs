//! Plausible trips for a network that comes without any.

use super::city::City;
use super::{Note, Options};
use crate::Result;
use crate::error::{quoted, refuse};
use crate::game::{Facility, FacilityId, Game, Junction, Payoff, ShortestPaths};
use crate::learn::{Rng, Stream};
use crate::scenario::limits::LARGEST_NUMBER;
use crate::scenario::validate::positive;
use crate::solve::Demand;

/// Trips run between this many junctions, with so many destinations for each.
const PLACES: usize = 60;
const DESTINATIONS: usize = 5;
/// The share by which trips should take longer in equilibrium than on empty roads. This sets the number of trips.
const WANTED_DELAY: f64 = 0.25;
/// The number of trips for a network in which no number gives [`WANTED_DELAY`].
const USUAL_TRIPS: f64 = 1000.0;

/// Makes up trips for a network that has none, sorted by origin and then by destination.
pub(super) fn demands(
    city: &City,
    options: &Options,
    notes: &mut Vec<Note>,
) -> Result<Vec<Demand>> {
    let facility =
        |road: &crate::scenario::FacilitySpec| Facility { payoff: road.payoff.clone(), toll: 0.0 };
    let game = Game::of_roads(city.roads.iter().map(facility).collect(), city.network.clone());
    let empty_times: Vec<f64> =
        game.facility_ids().map(|road| game.cost_at_flow(road, 0.0).max(0.0)).collect();
    let seed = options.seed.unwrap_or(1);
    let mut shares = match &options.home_and_work {
        Some(ends) => vec![commute(city, ends)?],
        None => scattered(city, &empty_times, seed),
    };
    if shares.is_empty() {
        refuse!("no trips can be made up, since the roads lead nowhere. Give a file of trips");
    }
    let sum: f64 = shares.iter().map(|share| share.vehicles).sum();
    shares.iter_mut().for_each(|share| share.vehicles /= sum);
    let trips = options.trips.unwrap_or_else(|| congesting_total(&game, &shares, &empty_times));
    positive("trips", trips, LARGEST_NUMBER)?;
    let name = |junction: Junction| {
        let street = city
            .network
            .leaving(junction)
            .iter()
            .find_map(|road| city.roads[road.facility.index()].name.clone());
        street.unwrap_or_else(|| city.nodes[junction].id.clone())
    };
    notes.push(match options.home_and_work {
        Some(_) => {
            Note::HomeToWork { from: name(shares[0].origin), to: name(shares[0].destination) }
        }
        None => Note::TripsMadeUp { seed },
    });
    Ok(shares
        .into_iter()
        .map(|share| Demand { vehicles: share.vehicles * trips, ..share })
        .collect())
}

/// The trip from home to work. Each end is given as a junction's id or a street's name.
fn commute(city: &City, ends: &[String; 2]) -> Result<Demand> {
    let find = |name: &String| {
        let is_street = |street: &String| street.to_lowercase() == name.to_lowercase();
        let road = city
            .network
            .roads()
            .find(|road| city.roads[road.facility.index()].name.as_ref().is_some_and(is_street));
        match city.nodes.iter().position(|node| node.id == *name).or(road.map(|road| road.from)) {
            Some(junction) => Ok(junction),
            None => refuse!("no junction or street is called {}. Check the name", quoted(name)),
        }
    };
    let (origin, destination) = (find(&ends[0])?, find(&ends[1])?);
    if origin == destination
        || !ShortestPaths::by_road_count(origin, &city.network).reaches(destination)
    {
        refuse!(
            "there is no route from {} to {}. Choose other ends",
            quoted(&ends[0]),
            quoted(&ends[1])
        );
    }
    Ok(Demand { origin, destination, vehicles: 1.0 })
}

/// A gravity model. Junctions are drawn as places by the capacity of their roads, so a town's centre
/// gets most. A destination is the likelier the nearer it is.
fn scattered(city: &City, empty_times: &[f64], seed: u32) -> Vec<Demand> {
    let mut rng = Rng::new(seed, Stream::Other);
    let network = &city.network;
    let has_zones = city.nodes.iter().any(|node| !node.through);
    let size = |junction: Junction| {
        let capacities = network.leaving(junction).iter().map(|road| {
            match city.roads[road.facility.index()].payoff {
                // Nobody lives on a motorway.
                Payoff::Bpr { capacity, .. } => capacity.min(1500.0),
                Payoff::Affine { .. } | Payoff::Polynomial { .. } | Payoff::Table { .. } => 1.0,
            }
        });
        if has_zones && network.may_pass(junction) { 0.0 } else { capacities.sum() }
    };
    let sizes: Vec<f64> = (0..city.nodes.len()).map(size).collect();
    let places = draw(sizes.clone(), PLACES, &mut rng);
    let mut demands = Vec::new();
    for &origin in &places {
        let paths = ShortestPaths::from(origin, network, empty_times);
        let is_other = |&junction: &Junction| junction != origin && paths.reaches(junction);
        let mut others: Vec<Junction> = places.iter().copied().filter(is_other).collect();
        if others.is_empty() {
            others = (0..city.nodes.len()).filter(is_other).collect();
        }
        let mean =
            others.iter().map(|&other| paths.times[other]).sum::<f64>() / others.len() as f64;
        let pulls = others.iter().map(|&other| libm::exp(-paths.times[other] / mean.max(1e-9)));
        for index in draw(pulls.collect(), DESTINATIONS, &mut rng) {
            let vehicles = sizes[origin] * (0.5 + rng.uniform());
            demands.push(Demand { origin, destination: others[index], vehicles });
        }
    }
    demands.sort_by_key(|demand| (demand.origin, demand.destination));
    demands
}

/// Up to `count` different indices, each drawn in proportion to its weight.
fn draw(mut weights: Vec<f64>, count: usize, rng: &mut Rng) -> Vec<usize> {
    let mut next = || {
        let mut rest = rng.uniform() * weights.iter().sum::<f64>();
        let index = weights.iter().position(|weight| {
            rest -= weight;
            rest < 0.0
        })?;
        weights[index] = 0.0;
        Some(index)
    };
    std::iter::from_fn(&mut next).take(count).collect()
}

/// The total, to two digits, that gives about [`WANTED_DELAY`].
///
/// A true equilibrium would take far longer on a large map. So the flows of one trip in all are successive
/// averages of the quickest routes, and the total is fitted to them after each sweep over the origins.
/// Each origin sees the times that the one before has left, which needs few sweeps.
fn congesting_total(game: &Game, shares: &[Demand], empty_times: &[f64]) -> f64 {
    const SWEEPS: u32 = 8;
    let time = |road: usize, flow: f64| game.cost_at_flow(FacilityId(road as u32), flow.max(0.0));
    let total_time = |flows: &[f64], trips: f64| -> f64 {
        flows.iter().enumerate().map(|(road, flow)| flow * time(road, trips * flow)).sum()
    };
    // For each origin: its demands, and the parts of their flows as a road and an amount.
    let mut origins: Vec<_> = shares
        .chunk_by(|a, b| a.origin == b.origin)
        .map(|same| (same, Vec::<(usize, f64)>::new()))
        .collect();
    let mut flows = vec![0.0; empty_times.len()];
    let mut times = empty_times.to_vec();
    let mut paths = ShortestPaths::default();
    let mut empty_total = None;
    let mut trips = 0.0;
    for sweep in 0..SWEEPS {
        let weight = 2.0 / f64::from(sweep + 2);
        for (demands, parts) in &mut origins {
            for (road, part) in parts.iter_mut() {
                flows[*road] -= weight * *part;
                *part *= 1.0 - weight;
            }
            paths.start_from(demands[0].origin, &game.network);
            for &Demand { destination, vehicles, .. } in *demands {
                paths.settle(destination, &game.network, |road| times[road.facility.index()]);
                for road in paths.roads_to(destination).map(|road| road.facility.index()) {
                    flows[road] += weight * vehicles;
                    parts.push((road, weight * vehicles));
                }
            }
            parts.iter().for_each(|&(road, _)| times[road] = time(road, trips * flows[road]));
        }
        let empty_total = *empty_total.get_or_insert_with(|| total_time(&flows, 0.0));
        trips = if sweep == 0 { USUAL_TRIPS } else { trips };
        let delay = total_time(&flows, trips) / empty_total - 1.0;
        if !(delay > 1e-12 && delay.is_finite()) {
            return USUAL_TRIPS;
        }
        // A BPR curve's delay grows with the fourth power of the flow.
        trips *= libm::pow(WANTED_DELAY / delay, 0.25);
        times = flows.iter().enumerate().map(|(road, flow)| time(road, trips * flow)).collect();
    }
    let step = libm::exp10(libm::log10(trips).floor() - 1.0).max(1.0);
    (step * (trips / step).round()).max(10.0)
}
