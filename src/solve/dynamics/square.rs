//! The landscape of two players with two actions each.

use super::{Equilibrium, Landscape, PolicyPoint, Shape, needed_odds, potentials, tolerance};
use crate::game::{FacilityId, Game};

pub(super) fn landscape(game: &Game) -> Landscape {
    let graphs: Vec<_> = game.graph_of_each_player().collect();
    let listed = [0, 1].map(|player| graphs[player].list_actions());
    let action = |player: usize, index: usize| graphs[player].facilities_of(&listed[player][index]);
    // The potential at each corner, by the first player's action and then the second's.
    let corners =
        [0, 1].map(|one| [0, 1].map(|other| potential(game, &action(0, one), &action(1, other))));
    let between = |[of_first, of_second]: [f64; 2], chance: f64| {
        chance * of_first + (1.0 - chance) * of_second
    };
    let mean = |[x, y]: PolicyPoint| between(corners.map(|row| between(row, y)), x);

    let mut equilibria = Vec::new();
    let mut theorem_regions = Vec::new();
    // A player's switch changes its cost by just as much as it changes the potential.
    for (one, other) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        if corners[one][other]
            > corners[1 - one][other].min(corners[one][1 - other]) + tolerance(game)
        {
            continue;
        }
        let place @ [x, y] = [one, other].map(|index| 1.0 - index as f64);
        equilibria.push(Equilibrium { place, is_pure: true });
        if let Some(odds) = needed_odds(game, &[&listed[0][one], &listed[1][other]]) {
            let [inner_x, inner_y] = place.map(|end| (end - 1.0 / (1.0 + odds)).abs());
            theorem_regions.push(vec![place, [inner_x, y], [inner_x, inner_y], [x, inner_y]]);
        }
    }
    // Each player's chance there leaves the other indifferent.
    let [[both_first, only_one], [only_other, neither]] = corners;
    let twist = both_first - only_one - only_other + neither;
    let place = [(neither - only_other) / twist, (neither - only_one) / twist];
    if twist.abs() > tolerance(game)
        && place.iter().all(|chance| (1e-9..1.0 - 1e-9).contains(chance))
    {
        equilibria.push(Equilibrium { place, is_pure: false });
    }
    Landscape {
        shape: Shape::Square,
        actions: vec![action(0, 0), action(0, 1), action(1, 0), action(1, 1)],
        potentials: potentials(Shape::Square, &mean),
        equilibria,
        theorem_regions,
    }
}

/// What the first player pays alone, plus what the second pays on joining it.
fn potential(game: &Game, one: &[FacilityId], other: &[FacilityId]) -> f64 {
    let alone = one.iter().map(|&facility| game.cost(facility, 1));
    alone
        .chain(
            other
                .iter()
                .map(|facility| game.cost(*facility, 1 + usize::from(one.contains(facility)))),
        )
        .sum()
}
