//! Where a network's junctions lie on the map.

use super::city::Junctions;
use super::counted;
use super::files::Part;
use super::records::Place;
use crate::Result;
use crate::error::refuse;
use crate::scenario::Position;

pub(super) fn read(
    part: Option<&Part>,
    junctions: &Junctions,
    notes: &mut Vec<String>,
) -> Result<Vec<Option<Position>>> {
    let mut positions = vec![None; junctions.names.len()];
    let Some(part) = part else {
        notes.push("With no file of nodes, the map is laid out automatically.".into());
        return Ok(positions);
    };
    let (name, places, mut spare) = (&part.file.name, part.places(notes)?, 0.0);
    for Place { line, node, position } in places.all {
        match junctions.places.get(&node).map(|&junction| positions[junction].replace(position)) {
            None => spare += 1.0,
            Some(Some(earlier)) if earlier != position && part.file.is_json() => {
                refuse!("{name}: features[{line}]: node {node} has a second position. Keep one")
            }
            Some(Some(earlier)) if earlier != position => {
                return Err(part
                    .file
                    .fault(line, format!("node {node} has a second position. Keep one")));
            }
            Some(_) => {}
        }
    }
    notes.extend(
        (spare > 0.0).then(|| {
            format!("Left out {} of {name} that no road touches.", counted(spare, "node"))
        }),
    );
    let mut unplaced =
        junctions.names.iter().zip(&positions).filter(|(_, position)| position.is_none());
    if let Some((node, _)) = unplaced.next() {
        let nodes = counted(1.0 + unplaced.count() as f64, "node");
        notes.push(format!("{name} has no position for {nodes}, the first being {node}."));
    }
    if project_degrees(&mut positions, places.are_degrees) {
        notes.push("Positions were read as longitude and latitude.".into());
    }
    Ok(positions)
}

/// Narrows longitudes by the cosine of the latitude, if the positions are said to be degrees or look
/// like those of a city on Earth.
fn project_degrees(positions: &mut [Option<Position>], is_said: bool) -> bool {
    const WIDEST_CITY: f64 = 3.0;
    let Some(&first) = positions.iter().flatten().next() else { return false };
    let is_near = |p: &Position| (p.x - first.x).abs().max((p.y - first.y).abs()) < WIDEST_CITY;
    let is_city = first.y.abs() >= 2.0 * WIDEST_CITY && positions.iter().flatten().all(is_near);
    let is_degrees = (is_said || is_city)
        && positions.iter().flatten().all(|it| it.x.abs() <= 180.0 && it.y.abs() < 85.0);
    if is_degrees {
        let narrowing = libm::cos(first.y.to_radians());
        positions.iter_mut().flatten().for_each(|position| position.x *= narrowing);
    }
    is_degrees
}
