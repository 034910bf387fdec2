//! Where a network's junctions and roads lie on the map.

use super::Note;
use super::formats::Part;
use super::junctions::Junctions;
use super::records::{Link, NodePosition, NodePositions};
use crate::scenario::Position;
use crate::{Error, Result};

const EARTH_RADIUS_METRES: f64 = 6_371_009.0;

/// Each junction's position, if its file or the shape of one of its roads gives one. Each link's shape
/// is cut down to the points between its ends.
pub(super) fn place(
    given: Option<(&Part, &NodePositions)>,
    links_part: &Part,
    links: &mut [Link],
    junctions: &Junctions,
    notes: &mut Vec<Note>,
) -> Result<Vec<Option<Position>>> {
    let mut positions = vec![None; junctions.names.len()];
    if let Some((part, given)) = given {
        take_given(&part.file.name, given, junctions, &mut positions, notes)?;
    }
    let has_own = positions.iter().any(Option::is_some);
    for link in links.iter().filter(|_| !has_own) {
        for (node, point) in [(&link.from, link.shape.first()), (&link.to, link.shape.last())] {
            let position = &mut positions[junctions.indices[node]];
            *position = position.or(point.copied());
        }
    }
    for link in links.iter_mut() {
        let ends = [&link.from, &link.to].map(|node| positions[junctions.indices[node]]);
        link.shape = inner_points(std::mem::take(&mut link.shape), ends);
    }

    let Some(&first) = positions.iter().flatten().next() else {
        notes.push(Note::NoPositions);
        return Ok(positions);
    };
    let is_said =
        given.filter(|_| has_own).map_or(links_part.reader.has_degrees(), |(_, it)| it.are_degrees);
    if are_degrees(positions.iter().flatten().copied(), is_said) {
        // A degree of longitude is shorter than one of latitude, by the cosine of the latitude.
        let narrowing = libm::cos(first.y.to_radians());
        positions.iter_mut().flatten().for_each(|position| position.x *= narrowing);
        // A millionth of a degree is a tenth of a metre. Rounding to that keeps the scenario's file short.
        let rounded = |degrees: f64| (1e6 * degrees).round() / 1e6;
        for point in links.iter_mut().flat_map(|link| &mut link.shape) {
            *point = Position { x: rounded(point.x * narrowing), y: rounded(point.y) };
        }
        notes.extend(has_own.then_some(Note::PositionsInDegrees));
    }
    Ok(positions)
}

fn take_given(
    file: &str,
    given: &NodePositions,
    junctions: &Junctions,
    positions: &mut [Option<Position>],
    notes: &mut Vec<Note>,
) -> Result<()> {
    let mut without_road = 0;
    for NodePosition { location, node, position, .. } in &given.all {
        let Some(junction) = junctions.find(node) else {
            without_road += 1;
            continue;
        };
        let Some(position) = *position else { continue };
        if positions[junction].replace(position).is_some_and(|earlier| earlier != position) {
            let message = format!("node {node} has a second position. Keep one");
            return Err(Error::new(message).at(location.clone()).in_file(file));
        }
    }
    if without_road > 0 {
        notes.push(Note::NodesWithoutRoad { file: file.into(), nodes: without_road });
    }
    if let Some(first) = positions.iter().position(Option::is_none) {
        notes.push(Note::NodesWithoutPosition {
            file: file.into(),
            nodes: positions.iter().filter(|position| position.is_none()).count(),
            first: junctions.names[first].clone(),
        });
    }
    Ok(())
}

/// A shape's points in driving order, without its two ends. There are none if it lies somewhere else
/// than its junctions, as it does in other coordinates.
fn inner_points(mut shape: Vec<Position>, ends: [Option<Position>; 2]) -> Vec<Position> {
    let ([Some(from), Some(to)], &[first, _, .., last]) = (ends, &shape[..]) else {
        return Vec::new();
    };
    let apart = |a: Position, b: Position| libm::hypot(a.x - b.x, a.y - b.y);
    let [forward, back] =
        [apart(from, first) + apart(to, last), apart(from, last) + apart(to, first)];
    let length: f64 = shape.windows(2).map(|pair| apart(pair[0], pair[1])).sum();
    if forward.min(back) > length + apart(from, to) {
        return Vec::new();
    }
    if back < forward {
        shape.reverse();
    }
    shape[1..shape.len() - 1].into()
}

/// Whether positions are longitudes and latitudes: they are said to be, or look like those of a city on Earth.
pub(super) fn are_degrees(
    mut positions: impl Iterator<Item = Position> + Clone,
    is_said: bool,
) -> bool {
    const WIDEST_CITY: f64 = 3.0;
    let Some(first) = positions.clone().next() else { return false };
    let is_near =
        |point: Position| (point.x - first.x).abs().max((point.y - first.y).abs()) < WIDEST_CITY;
    // A small drawing near the origin is no city.
    let is_city =
        first.x.abs().max(first.y.abs()) >= 2.0 * WIDEST_CITY && positions.clone().all(is_near);
    (is_said || is_city) && positions.all(|point| point.x.abs() <= 180.0 && point.y.abs() < 85.0)
}

/// The great-circle distance between two longitudes and latitudes.
pub(super) fn metres_between(a: Position, b: Position) -> f64 {
    let half_sine = |degrees: f64| libm::sin(0.5 * degrees.to_radians());
    let (north, east) = (half_sine(b.y - a.y), half_sine(b.x - a.x));
    let narrowing = libm::cos(a.y.to_radians()) * libm::cos(b.y.to_radians());
    2.0 * EARTH_RADIUS_METRES
        * libm::asin((north * north + narrowing * east * east).clamp(0.0, 1.0).sqrt())
}
