//! Cars that drive the routes which their drivers drew.
//!
//! A trip lasts many rounds, so a car cannot keep up with every draw. It takes up its driver's
//! latest route whenever it is at a junction on that route, and so never jumps.

use super::layout::MapLayout;
use super::roads::{RoadState, RoadStyles};
use crate::view::color::Theme;
use crate::view::geometry::vec2;
use crate::view::mark::{Mark, Pen};
use crate::view::run::RunView;

const MOST_LANES: usize = 3;
/// The length in pixels below which cars could not be seen, so flows are drawn instead.
const SHORTEST_CAR: f64 = 4.0;

/// The car of one sampled player.
#[derive(Clone, Debug, Default)]
struct Car {
    /// The facilities of the car's route, in driving order.
    route: Vec<u32>,
    /// The index in `route` of the road that the car is on.
    leg: usize,
    /// The car's position on that road, from 0 to 1. `None` while it waits in the junction for a
    /// gap.
    along: Option<f64>,
    lane: usize,
    /// The seconds until the car first sets off.
    delay: f64,
}

/// All the cars on the map.
#[derive(Clone, Debug, Default)]
pub struct Cars {
    cars: Vec<Car>,
    /// By facility and lane: how far along the last car to enter has come.
    rears: Vec<[f64; MOST_LANES]>,
}

impl Cars {
    /// Cars spread along the routes of the snapshot's round.
    pub fn on_the_road(roads: &RoadStyles) -> Self {
        const STEPS: u32 = 240;
        // Multiples of this spread evenly between 0 and 1.
        const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;
        let RunView { scene, snapshot, .. } = roads.run;
        let seconds_for = |route: &Vec<u32>| -> f64 {
            let legs = route.iter().filter_map(|&facility| roads.get(facility as usize));
            legs.map(|road| road.curve.length() / roads.speed(road)).sum()
        };
        let car = |(index, route): (usize, &Vec<u32>)| {
            let delay = (index as f64 * GOLDEN_RATIO).fract() * seconds_for(route);
            Car { route: route.clone(), delay, ..Car::default() }
        };
        let mut cars = Self {
            cars: snapshot.sampled_actions.iter().enumerate().map(car).collect(),
            rears: vec![[f64::INFINITY; MOST_LANES]; scene.facilities.len()],
        };
        let longest = snapshot.sampled_actions.iter().map(seconds_for).fold(0.0, f64::max);
        for _ in 0..STEPS {
            cars.drive(roads, 1.05 * longest / f64::from(STEPS));
        }
        cars
    }

    pub fn is_empty(&self) -> bool {
        self.cars.is_empty()
    }

    /// Whether a car is on a road whose load is 0.
    pub fn has_car_on_empty_road(&self, loads: &[f64]) -> bool {
        let driving = self.cars.iter().filter(|car| car.along.is_some());
        driving.map(|car| car.route[car.leg]).any(|road| loads[road as usize] == 0.0)
    }

    /// Whether the roads are wide enough for cars.
    pub fn fits(layout: &MapLayout) -> bool {
        car_length(layout) >= SHORTEST_CAR
    }

    /// Moves every car on by this many seconds.
    pub fn drive(&mut self, roads: &RoadStyles, seconds: f64) {
        let RoadStyles { run: RunView { scene, snapshot, .. }, layout, .. } = roads;
        let progress =
            |road: &RoadState| roads.speed(road) * seconds / road.curve.length().max(1.0);
        for (facility, rears) in self.rears.iter_mut().enumerate() {
            let step = roads.get(facility).map_or(0.0, progress);
            for rear in rears {
                *rear += step;
            }
        }
        let start_of =
            |facility: u32| scene.facilities[facility as usize].ends.map(|(from, _)| from);
        for (car, latest) in self.cars.iter_mut().zip(snapshot.sampled_actions.iter()) {
            car.delay -= seconds;
            if car.road(roads).is_none() {
                *car = Car { route: latest.clone(), delay: car.delay, ..Car::default() };
            }
            if let (Some(along), Some(road)) = (car.along, car.road(roads)) {
                car.along = Some(along + progress(road)).filter(|&along| along < 1.0);
                if car.along.is_none() {
                    car.leg = (car.leg + 1) % car.route.len();
                    let here = start_of(car.route[car.leg]);
                    if let Some(leg) =
                        latest.iter().position(|&facility| start_of(facility) == here)
                    {
                        car.route = latest.clone();
                        car.leg = leg;
                    }
                }
            }
            if let (None, Some(road), true) = (car.along, car.road(roads), car.delay <= 0.0) {
                let rears = &mut self.rears[car.route[car.leg] as usize];
                let lanes = 0..lane_count(layout, road);
                let lane = lanes.max_by(|&a, &b| rears[a].total_cmp(&rears[b])).unwrap_or(0);
                if rears[lane] * road.curve.length().max(1.0) >= 1.3 * car_length(layout) {
                    car.along = Some(0.0);
                    car.lane = lane;
                    rears[lane] = 0.0;
                }
            }
        }
    }

    /// Draws the cars. Each has the colour of its route in the table, if that is listed.
    pub fn draw(&self, roads: &RoadStyles, opacity: f64, theme: &Theme, marks: &mut Vec<Mark>) {
        let RoadStyles { map, layout, .. } = roads;
        let length = car_length(layout);
        for car in self.cars.iter().filter(|_| opacity > 0.0) {
            let (Some(along), Some(road)) = (car.along, car.road(roads)) else { continue };
            let listed = map
                .routes
                .iter()
                .position(|route| route.roads.iter().map(|road| &road.0).eq(&car.route));
            let color = listed.map_or(theme.accent, |index| theme.series[index]);
            let furthest = (0.5 * road.width - 0.42 * length).clamp(0.0, 0.72 * length);
            let across = match (lane_count(layout, road), car.lane) {
                (1, _) | (_, 2) => 0.0,
                (_, lane) => furthest * (1.0 - 2.0 * lane as f64),
            };
            let center = road.curve.beside(along, road.offset + across);
            let heading = road.curve.heading(along);
            let part = |shift: f64, size, radius: f64, fill, outline| Mark::Box {
                center: center + heading * (shift * length),
                size: size * length,
                heading,
                radius: radius * length,
                fill,
                outline,
            };
            let rim = Pen::solid(theme.paper.faded(opacity), (0.09 * length).max(0.7));
            marks.push(part(0.0, vec2(1.0, 0.56), 0.2, color.faded(opacity), Some(rim)));
            if length > 9.0 {
                marks.push(part(
                    0.17,
                    vec2(0.15, 0.34),
                    0.04,
                    theme.paper.faded(0.85 * opacity),
                    None,
                ));
            }
        }
    }
}

impl Car {
    /// The road that the car is on or waits for, unless that is closed.
    fn road<'a>(&self, roads: &'a RoadStyles) -> Option<&'a RoadState> {
        roads.get(*self.route.get(self.leg)? as usize).filter(|road| !road.is_closed)
    }
}

fn car_length(layout: &MapLayout) -> f64 {
    (0.2 * layout.widest_road + 7.0 * layout.viewport.zoom).min(0.55 * layout.widest_road)
}

fn lane_count(layout: &MapLayout, road: &RoadState) -> usize {
    ((road.width / (0.74 * car_length(layout))) as usize).clamp(1, MOST_LANES)
}
