//! Contour lines of a landscape's potential, by marching triangles.

use itertools::iproduct;

use crate::solve::{Landscape, PolicyPoint};

/// The number of contour lines. The bands between them have equal areas. At equal steps of the
/// potential, steep costs would draw all lines into one corner and leave none near the equilibrium.
const LEVELS: usize = 14;

/// Each line's short pieces, with its rank from 0 at the least potential to 1 at the greatest.
pub(super) fn contours(landscape: &Landscape) -> Vec<(f64, [PolicyPoint; 2])> {
    let grid = &landscape.potentials;
    let mut values = grid.concat();
    values.sort_by(f64::total_cmp);
    // A level lies just above a value of the grid, so that rounding among equal values draws nothing.
    let level = |index: usize| {
        let value = values[(3 * index + 1) * values.len() / (3 * LEVELS)];
        value + 1e-9 * value.abs().max(1e-6)
    };
    let levels: Vec<f64> = (0..LEVELS).map(level).collect();
    let corner = |i: usize, j: usize| {
        Some(([i, j].map(|step| step as f64 / Landscape::STEPS as f64), *grid.get(i)?.get(j)?))
    };
    let mut pieces = Vec::new();
    for (i, j) in iproduct!(0..Landscape::STEPS, 0..Landscape::STEPS) {
        for apex in [corner(i, j), corner(i + 1, j + 1)] {
            if let (Some(apex), Some(one), Some(other)) = (apex, corner(i + 1, j), corner(i, j + 1))
            {
                add_pieces([apex, one, other], &levels, &mut pieces);
            }
        }
    }
    pieces
}

/// Adds a piece of contour for each level that passes through a triangle, between the two sides
/// that it crosses.
fn add_pieces(
    triangle: [(PolicyPoint, f64); 3],
    levels: &[f64],
    pieces: &mut Vec<(f64, [PolicyPoint; 2])>,
) {
    for (index, &level) in levels.iter().enumerate() {
        let mut crossings = (0..3).filter_map(|side| {
            let ((from, low), (to, high)) = (triangle[side], triangle[(side + 1) % 3]);
            let share = (level - low) / (high - low);
            ((low < level) != (high < level))
                .then(|| [0, 1].map(|part| from[part] + share * (to[part] - from[part])))
        });
        if let (Some(from), Some(to)) = (crossings.next(), crossings.next()) {
            pieces.push((index as f64 / LEVELS as f64, [from, to]));
        }
    }
}
