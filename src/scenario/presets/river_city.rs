//! A generated city: a street grid inside a ring road, cut in two by a river with a few bridges.

use super::{node, town};
use crate::game::Payoff;
use crate::learn::{Rng, Stream};
use crate::scenario::{Ends, FacilitySpec, GroupSpec, NodeSpec, Position, RouteSet, Scenario};

const COLUMNS: i32 = 14;
const ROWS: i32 = 10;
/// The river runs between this column and the next.
const WEST_BANK: i32 = 6;
const BRIDGE_ROWS: [i32; 3] = [2, 5, 7];
const AVENUE_COLUMNS: [i32; 2] = [3, 10];
/// Each suburb's name, column, row and relative size.
const SUBURBS: [(&str, i32, i32, f64); 8] = [
    ("Ash", 0, 1, 1.0),
    ("Elm", 0, 5, 1.3),
    ("Fir", 2, 9, 1.0),
    ("Oak", 4, 0, 0.7),
    ("Yew", 5, 8, 0.8),
    ("Bay", 13, 1, 0.9),
    ("Glen", 13, 4, 1.0),
    ("Heath", 12, 9, 0.9),
];
/// Each workplace's name, column and row, and how many drivers it draws from a suburb of size 1.
const WORKPLACES: [(&str, i32, i32, f64); 4] =
    [("Centre", 8, 5, 60.0), ("Docks", 8, 9, 25.0), ("Campus", 4, 4, 30.0), ("Works", 10, 0, 40.0)];

/// A kind of road: its free-flow minutes for a block's length, and its capacity in cars.
type RoadClass = (f64, f64);
const STREET: RoadClass = (1.6, 450.0);
const AVENUE: RoadClass = (1.1, 900.0);
const RING: RoadClass = (0.55, 1500.0);
const BRIDGE: RoadClass = (1.1, 800.0);

pub(super) fn scenario() -> Scenario {
    let mut rng = Rng::new(3, Stream::Other);
    let mut nodes = Vec::<NodeSpec>::new();
    let grid_points = || (0..ROWS).flat_map(|row| (0..COLUMNS).map(move |column| (column, row)));
    for (column, row) in grid_points() {
        let wobble = if is_on_ring(column, row) { 0.0 } else { 0.3 };
        let [x, y] = shape(f64::from(column), f64::from(row))
            .map(|coordinate| coordinate + wobble * (rng.uniform() - 0.5));
        nodes.push(node(&name(column, row), rounded(x), rounded(y)));
    }
    let mut roads = Vec::new();
    for (column, row) in grid_points() {
        for (to_column, to_row) in [(column + 1, row), (column, row + 1)] {
            let class = match () {
                () if to_column == COLUMNS || to_row == ROWS => continue,
                () if [0, ROWS - 1].contains(&row) && to_row == row => RING,
                () if [0, COLUMNS - 1].contains(&column) && to_column == column => RING,
                () if (column, to_row) == (WEST_BANK, row) && BRIDGE_ROWS.contains(&row) => BRIDGE,
                () if (column, to_row) == (WEST_BANK, row) => continue,
                () if to_row == row && BRIDGE_ROWS.contains(&row) => AVENUE,
                () if to_column == column && AVENUE_COLUMNS.contains(&column) => AVENUE,
                () => STREET,
            };
            let [one, other] = [(column, row), (to_column, to_row)]
                .map(|(column, row)| &nodes[(row * COLUMNS + column) as usize]);
            roads.extend([road(one, other, class), road(other, one, class)]);
        }
    }
    let trips = SUBURBS.iter().flat_map(|&(home, .., size)| {
        WORKPLACES.map(|(work, .., pull)| {
            GroupSpec::drivers((size * pull) as usize, home, work).among(RouteSet::Forward)
        })
    });
    let bend = |step: i32| {
        let [x, y] = shape(f64::from(WEST_BANK) + 0.5, 0.5 * f64::from(step)).map(rounded);
        Position { x, y }
    };
    let river = (-4..=2 * ROWS + 2).map(bend).collect();
    Scenario {
        vehicles_per_player: 10.0,
        scale: Some(10.0),
        horizon: 500,
        river,
        ..town(nodes, roads, trips.collect(), 0.5)
    }
}

/// A grid point's position on the map. It rounds the grid's corners, parts it at the river, and lets
/// the river meander.
fn shape(column: f64, row: f64) -> [f64; 2] {
    let across = column / f64::from(COLUMNS - 1) * 2.0 - 1.0;
    let down = row / f64::from(ROWS - 1) * 2.0 - 1.0;
    let meander = 0.55
        * (1.0 - across * across)
        * down.clamp(-1.2, 1.2)
        * (1.0 - 2.2 * (down * down).min(1.0));
    let bank = 0.25 * (2.0 * (column - f64::from(WEST_BANK)) - 1.0).clamp(-1.0, 1.0);
    [
        7.4 * across * (1.0 - 0.16 * down * down) + bank + meander,
        -5.0 * down * (1.0 - 0.2 * across * across),
    ]
}

fn is_on_ring(column: i32, row: i32) -> bool {
    [0, COLUMNS - 1].contains(&column) || [0, ROWS - 1].contains(&row)
}

fn name(column: i32, row: i32) -> String {
    let named = SUBURBS
        .iter()
        .chain(&WORKPLACES)
        .find(|district| (district.1, district.2) == (column, row));
    named.map_or_else(
        || format!("{}{}", char::from(b'A' + column as u8), row + 1),
        |district| district.0.into(),
    )
}

fn road(from: &NodeSpec, to: &NodeSpec, (pace, capacity): RoadClass) -> FacilitySpec {
    let length = from
        .position
        .zip(to.position)
        .map_or(1.0, |(a, b)| ((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y)).sqrt());
    let payoff =
        Payoff::Bpr { free_time: rounded(pace * length), capacity, b: 0.6, power: 3.0, fixed: 0.0 };
    let ends = Ends { from: from.id.clone(), to: to.id.clone() };
    FacilitySpec::new(format!("{}-{}", from.id, to.id), Some(ends), payoff)
}

/// Rounds to two decimals, which keeps a link to the city short.
fn rounded(number: f64) -> f64 {
    (100.0 * number).round() / 100.0
}
