//! The policies that are drawn, and the landscape that they move in, against brute force and theory.

use std::sync::Arc;

use congestexp::game::FacilityId;
use congestexp::learn::{Algorithm, Feedback};
use congestexp::scenario::{Over, Setup, presets};
use congestexp::sim::{Simulation, Trial};
use congestexp::solve::{Landscape, PolicyPoint, Shape};
use congestexp::view::dynamics::LandscapeLayout;
use congestexp::view::geometry::vec2;
use serde_json::json;

use crate::support::random_games::{ACTION_KINDS, ActionKind, Maker};
use crate::support::{assert_all_close, assert_close, run_of, scenario_of};

fn preset(name: &str) -> Setup {
    Setup::new(presets::find(name).unwrap()).unwrap()
}

fn started_at(setup: &Setup, place: PolicyPoint) -> Simulation {
    Simulation::new(Arc::new(setup.starting_at(place, 0).unwrap()))
}

fn place_of(run: &Simulation) -> PolicyPoint {
    let policies = run.policies().unwrap();
    let [first, second] = [0, 1].map(|action| policies.actions[action].unwrap());
    policies
        .second_player
        .map_or([first.everyone, second.everyone], |other| [first.first_player, other])
}

/// Seeded random games that have a landscape of this shape.
fn games_of(shape: Shape) -> Vec<Setup> {
    let mut maker = Maker::new(143);
    let games = ACTION_KINDS.into_iter().cycle().map(|kind| {
        let mut game = maker.game(kind, "expected");
        game["learner"]["start"] = json!({"kind": "uniform"});
        let count = if shape == Shape::Square { 2 } else { maker.whole(1, 5) };
        game["players"] = json!([{"count": count, "actions": game["players"][0]["actions"]}]);
        Setup::new(scenario_of(&game)).unwrap()
    });
    games.filter(|setup| Shape::of(setup.game()) == Some(shape)).take(15).collect()
}

#[test]
fn the_actions_chances_add_up_to_the_marginals_for_every_learner() {
    let mut maker = Maker::new(144);
    let mut checked = 0;
    for algorithm in Algorithm::all() {
        for (feedback, kind) in algorithm.feedbacks().iter().flat_map(|feedback| {
            [ActionKind::List; 3].into_iter().chain(ACTION_KINDS).map(move |kind| (feedback, kind))
        }) {
            let mut game = maker.game(kind, feedback.name());
            game["learner"]["algorithm"] = json!(algorithm);
            let mut run = run_of(&game);
            run.play(20);
            let Some(policies) = run.policies() else { continue };
            let mut marginals = vec![0.0; run.game().facilities.len()];
            for chance in policies.actions.into_iter().flatten() {
                chance
                    .action
                    .facilities()
                    .iter()
                    .for_each(|f| marginals[f.index()] += chance.first_player);
            }
            assert_all_close(&marginals, &run.marginals()[0], &game.to_string());
            assert_close(
                policies.actions.into_iter().flatten().map(|chance| chance.everyone).sum(),
                1.0,
                "everyone",
            );
            checked += 1;
        }
    }
    assert!(checked > 60, "{checked}");
}

/// The mean of Rosenthal's potential, over every way for the players to choose.
fn mean_potential(setup: &Setup, landscape: &Landscape, place: PolicyPoint) -> f64 {
    let game = setup.game();
    let mut outcomes: Vec<(f64, Vec<FacilityId>)> = vec![(1.0, Vec::new())];
    for player in 0..game.player_count() {
        let first = if landscape.shape == Shape::Square { 2 * player } else { 0 };
        let choices: Vec<_> = landscape
            .shape
            .policy(place, player)
            .into_iter()
            .zip(&landscape.actions[first..])
            .collect();
        let extended = outcomes.iter().flat_map(|(chance, used)| {
            choices.iter().map(move |(own, action)| (chance * own, [&used[..], action].concat()))
        });
        outcomes = extended.collect();
    }
    let potential = |used: &[FacilityId]| -> f64 {
        let cost = |(index, &f): (usize, &FacilityId)| {
            game.cost(f, used[..=index].iter().filter(|&&g| g == f).count())
        };
        used.iter().enumerate().map(cost).sum()
    };
    outcomes.iter().map(|(chance, used)| chance * potential(used)).sum()
}

#[test]
fn a_landscape_has_the_mean_potential_and_a_run_starts_where_it_is_told() {
    for setup in [Shape::Simplex, Shape::Square].into_iter().flat_map(games_of) {
        let landscape = Landscape::of(setup.game()).unwrap();
        for [i, j] in [[0, 0], [36, 0], [5, 31], [7, 11], [20, 3]] {
            let place = [i, j].map(|step| step as f64 / Landscape::STEPS as f64);
            assert_close(
                landscape.potentials[i][j],
                mean_potential(&setup, &landscape, place),
                "the potential",
            );
        }
        assert_all_close(&place_of(&started_at(&setup, [0.2, 0.7])), &[0.2, 0.7], "the start");
        // The potential is least at a pure equilibrium, so there is one.
        assert!(landscape.equilibria.iter().any(|equilibrium| equilibrium.is_pure));
        for mixed in landscape.equilibria.iter().filter(|equilibrium| !equilibrium.is_pure) {
            // A start keeps every chance at 0.1% or more.
            let gap = started_at(&setup, mixed.place).nash_gap().value;
            assert!(gap < 0.01 * setup.game().scale, "{gap} at {mixed:?}");
        }
    }
}

/// In `basins` a ride costs its base − 3·(1 + 2p), so those in use differ in p by a sixth of the
/// difference of their bases.
#[test]
fn the_presets_have_the_equilibria_that_arithmetic_gives() {
    let places = |name, is_pure| -> Vec<f64> {
        let equilibria = Landscape::of(preset(name).game()).unwrap().equilibria.into_iter();
        equilibria
            .filter(|found| found.is_pure == is_pure)
            .flat_map(|found| found.place)
            .map(|chance| (chance * 1e6).round())
            .collect()
    };
    let millionths =
        |values: &[f64]| -> Vec<f64> { values.iter().map(|value| (value * 1e6).round()).collect() };
    assert_eq!(places("basins", true), millionths(&[0.0, 0.0, 0.0, 1.0, 1.0, 0.0]));
    let mixed = [5.0 / 12.0, 7.0 / 12.0, 0.0, 11.0 / 24.0, 3.0 / 8.0, 0.0, 7.0 / 36.0, 13.0 / 36.0];
    assert_eq!(places("basins", false), millionths(&mixed));
    assert_eq!(places("two-drivers", true), millionths(&[1.0, 0.0, 0.0, 1.0]));
    assert_eq!(places("two-drivers", false), millionths(&[0.6, 0.6]));
}

#[test]
fn from_the_edge_of_a_theorem_region_a_run_comes_to_its_equilibrium() {
    for (name, regions) in [("basins", 3), ("two-drivers", 2)] {
        let setup = preset(name);
        let landscape = Landscape::of(setup.game()).unwrap();
        assert_eq!(landscape.theorem_regions.len(), regions, "{name}");
        for region in &landscape.theorem_regions {
            for &corner in &region[1..] {
                let mut run = started_at(&setup, corner);
                run.play(1000);
                assert_all_close(&place_of(&run), &region[0], name);
            }
        }
    }
}

#[test]
fn a_click_finds_the_place_that_was_drawn_there() {
    for shape in [Shape::Simplex, Shape::Square] {
        let layout = LandscapeLayout::new(shape, vec2(640.0, 300.0), 13.0);
        for place in [[0.0, 0.0], [0.3, 0.6], [1.0, 0.0]] {
            assert_all_close(
                &layout.place_at(layout.on_canvas(place)).unwrap(),
                &place,
                "the place",
            );
        }
        assert_eq!(layout.place_at(vec2(2.0, 2.0)), None);
    }
}

/// All 100 drivers of `chaos` have one chance x of the wide road, so the run is a map of one number.
#[test]
fn the_bifurcation_diagram_has_a_resting_point_then_a_cycle_then_chaos() {
    let setup = preset("chaos");
    assert_eq!(setup.plans()[0].feedback, Feedback::Expected);
    let orbit =
        |eta| Trial { value: Some((Over::Eta, eta)), ..Trial::default() }.orbit(&setup).unwrap();
    let distinct = |eta| {
        orbit(eta)
            .iter()
            .map(|x| (x * 1e3).round() as u32)
            .collect::<std::collections::BTreeSet<_>>()
            .len()
    };
    assert_eq!([5.0, 8.0, 10.0].map(distinct), [1, 2, 8]);
    assert!(distinct(30.0) > 8);
    let next = |x: f64| {
        let lead = 0.7 * (1.0 + 99.0 * (1.0 - x)) - 0.3 * (1.0 + 99.0 * x);
        x / (x + (1.0 - x) * libm::exp(-10.0 * lead / setup.game().scale))
    };
    for pair in orbit(10.0).windows(2) {
        assert_close(pair[1], next(pair[0]), "the next chance");
    }
}
