//! Places junctions that the scenario gives no position.

use std::collections::VecDeque;

use super::geometry::{Rect, Vec2, unit, vec2};
use crate::learn::{Rng, Stream};
use crate::scenario::Position;

/// Distances are kept to this many far-apart junctions. In a small network that is all of them.
const MOST_LANDMARKS: usize = 40;
const ITERATIONS: u32 = 60;

/// Each junction's position in the unit square, with y down. If no positions are given, the layout
/// is turned so that `trip` runs from left to right.
pub(crate) fn positions(
    given: &[Option<Position>],
    roads: &[(usize, usize)],
    trip: (usize, usize),
) -> Vec<Vec2> {
    let mut neighbours = vec![Vec::new(); given.len()];
    for &(from, to) in roads {
        neighbours[from].push(to);
        neighbours[to].push(from);
    }
    let given: Vec<Option<Vec2>> =
        given.iter().map(|position| position.map(|Position { x, y }| vec2(x, -y))).collect();
    let known = Rect::enclosing(given.iter().flatten().copied());
    let points = if known.size().length() > 0.0 {
        among_the_placed(&given, &neighbours, known)
    } else {
        let free = by_stress(&neighbours, roads, trip.0);
        let east = unit(free[trip.1] - free[trip.0]);
        free.iter().map(|point| vec2(point.dot(east), point.dot(east.turn_90()))).collect()
    };
    let bounds = Rect::enclosing(points.iter().copied());
    let side = bounds.size().x.max(bounds.size().y).max(1e-300);
    points.into_iter().map(|point| (point - bounds.min) * (1.0 / side)).collect()
}

/// Puts each junction that has no position near the middle of its neighbours.
fn among_the_placed(given: &[Option<Vec2>], neighbours: &[Vec<usize>], known: Rect) -> Vec<Vec2> {
    let mut rng = Rng::new(0, Stream::Other);
    let reach = 0.3 * known.size().length() / (given.len() as f64).sqrt();
    let nudges: Vec<Vec2> = given.iter().map(|_| random_direction(&mut rng) * reach).collect();
    let mut points: Vec<Vec2> = given.iter().map(|point| point.unwrap_or(known.center())).collect();
    for _ in 0..ITERATIONS {
        for junction in (0..given.len()).filter(|&junction| given[junction].is_none()) {
            let around = &neighbours[junction];
            let sum = around.iter().fold(Vec2::default(), |sum, &other| sum + points[other]);
            let middle =
                if around.is_empty() { known.center() } else { sum * (1.0 / around.len() as f64) };
            points[junction] = middle + nudges[junction];
        }
    }
    points
}

/// Stress layout: moves pairs of junctions, in ever smaller steps, until the distance between two
/// junctions is about the number of roads between them.
fn by_stress(neighbours: &[Vec<usize>], roads: &[(usize, usize)], first: usize) -> Vec<Vec2> {
    let mut rng = Rng::new(0, Stream::Other);
    let landmarks = landmarks(neighbours, first);
    let hops_from =
        |landmark: usize, junction: usize| landmarks[landmark % landmarks.len()].1[junction];
    let first_guess = |junction| {
        let across = |a, b| 0.5 * (hops_from(a, junction) - hops_from(b, junction));
        vec2(across(0, 1), across(2, 3)) + random_direction(&mut rng) * 0.3
    };
    let mut points: Vec<Vec2> = (0..neighbours.len()).map(first_guess).collect();
    let is_small = landmarks.len() == neighbours.len();
    let mut step_size = 4.0;
    for _ in 0..ITERATIONS {
        for (landmark, hops) in &landmarks {
            for (junction, &apart) in hops.iter().enumerate().filter(|(_, apart)| **apart > 0.0) {
                let pull = 0.5 * (step_size / (apart * apart)).min(1.0);
                let shift = correction(points[junction], points[*landmark], apart) * pull;
                points[junction] += shift;
                // A landmark of a large network stays put, since all the others would pull at it.
                if is_small {
                    points[*landmark] -= shift;
                }
            }
        }
        for &(from, to) in roads.iter().filter(|(from, to)| from != to && !is_small) {
            let shift = correction(points[from], points[to], 1.0) * (0.5 * step_size.min(1.0));
            points[from] += shift;
            points[to] -= shift;
        }
        step_size *= 0.91;
    }
    points
}

/// What would move `point` to the wanted distance from `other`.
fn correction(point: Vec2, other: Vec2, wanted: f64) -> Vec2 {
    unit(point - other) * (wanted - (point - other).length())
}

/// Far-apart junctions, each with the number of roads from it to every junction.
fn landmarks(neighbours: &[Vec<usize>], first: usize) -> Vec<(usize, Vec<f64>)> {
    let mut to_nearest = vec![f64::INFINITY; neighbours.len()];
    let mut landmarks = Vec::new();
    let mut next = first;
    for _ in 0..neighbours.len().min(MOST_LANDMARKS) {
        let hops = hops(neighbours, next);
        for (nearest, &hops) in to_nearest.iter_mut().zip(&hops) {
            *nearest = nearest.min(hops);
        }
        landmarks.push((next, hops));
        next = (0..neighbours.len())
            .max_by(|&a, &b| to_nearest[a].total_cmp(&to_nearest[b]))
            .unwrap_or(0);
    }
    landmarks
}

/// The number of roads from `start` to each junction. One that cannot be reached counts as one road
/// further than the furthest that can.
fn hops(neighbours: &[Vec<usize>], start: usize) -> Vec<f64> {
    let mut hops = vec![None; neighbours.len()];
    let mut queue = VecDeque::from([(start, 0.0)]);
    let mut furthest = 0.0;
    while let Some((junction, count)) = queue.pop_front() {
        if hops[junction].is_none() {
            hops[junction] = Some(count);
            furthest = count;
            queue.extend(neighbours[junction].iter().map(|&next| (next, count + 1.0)));
        }
    }
    hops.into_iter().map(|count| count.unwrap_or(furthest + 1.0)).collect()
}

fn random_direction(rng: &mut Rng) -> Vec2 {
    unit(vec2(rng.uniform() - 0.5, rng.uniform() - 0.5))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_grid_without_positions_comes_out_as_a_grid() {
        for side in [3, 12] {
            let east = (0..side * side).filter(|j| j % side + 1 < side).map(|j| (j, j + 1));
            let roads: Vec<_> = east.chain((0..side * (side - 1)).map(|j| (j, j + side))).collect();
            let last = side * side - 1;
            let points = positions(&vec![None; side * side], &roads, (0, last));
            let apart = |a: usize, b: usize| (points[a] - points[b]).length();
            let longest = roads.iter().map(|&(a, b)| apart(a, b)).fold(0.0, f64::max);
            let closest =
                (0..=last).flat_map(|a| (0..a).map(move |b| (a, b))).map(|(a, b)| apart(a, b));
            assert!(closest.fold(1.0, f64::min) > 0.4 * longest, "side {side}");
            assert!(points[0].x < 0.01 && points[last].x > 0.95);
        }
    }
}
