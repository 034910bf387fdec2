//! EXP3, fictitious play and best response, against their rules written out plainly.

use congestexp::scenario::{Scenario, Setup};
use congestexp::sim::Simulation;
use serde_json::{Value, json};

use crate::support::random_games::{ACTION_KINDS, Maker};
use crate::support::reference::{Action, Reference, action_named, over};
use crate::support::{assert_all_close, assert_mentions, case_json, mean, run_of, scenario_of};

fn random_games(seed: u32, learner: Value) -> impl Iterator<Item = Value> {
    let mut maker = Maker::new(seed);
    ACTION_KINDS.into_iter().cycle().take(90).map(move |kind| {
        let mut game = maker.game(kind, "full");
        game["learner"] = learner.clone();
        game
    })
}

/// Plays a round, and returns each player's action and its losses less b, with 0 where unseen.
fn play(run: &mut Simulation) -> Vec<(Action, Vec<f64>)> {
    run.play_round();
    let line = run.trace_line();
    let bonus = run.game().objective.idle_loss();
    let losses = |row: &Vec<Option<f64>>| {
        row.iter().map(|loss| loss.map_or(0.0, |loss| loss - bonus)).collect()
    };
    line.played
        .iter()
        .map(|ids| action_named(run.setup().scenario(), ids))
        .zip(line.observed.iter().map(losses))
        .collect()
}

fn held_actions(run: &Simulation) -> Vec<Action> {
    let marginals = run.marginals();
    assert!(marginals.concat().iter().all(|&chance| chance == 0.0 || chance == 1.0));
    marginals.iter().map(|row| (0..row.len()).filter(|&f| row[f] == 1.0).collect()).collect()
}

#[test]
fn exp3_lowers_the_played_actions_score_by_its_weighted_loss() {
    for game in random_games(30, json!({"algorithm": "exp3", "rate": {"kind": "tuned"}})) {
        let mut run = run_of(&game);
        let Reference { players, scenario, .. } = Reference::new(run.setup().scenario());
        let mut weights: Vec<Vec<f64>> =
            players.iter().map(|player| vec![1.0; player.actions.len()]).collect();
        for _ in 0..12 {
            let mut marginals = Vec::new();
            for (((played, losses), player), weights) in
                play(&mut run).into_iter().zip(&players).zip(&mut weights)
            {
                let count = player.actions.len() as f64;
                let k = player.actions.iter().map(Vec::len).max().unwrap() as f64;
                let eta = (2.0 * libm::log(count) / (count * scenario.horizon as f64)).sqrt();
                let index = player.actions.iter().position(|action| *action == played).unwrap();
                let loss = over(&played, &losses) + k * scenario.objective.idle_loss();
                weights[index] *=
                    libm::exp(-eta * loss / (k * weights[index] / weights.iter().sum::<f64>()));
                let with = |f| {
                    player
                        .actions
                        .iter()
                        .zip(&*weights)
                        .filter(|(action, _)| action.contains(&f))
                        .map(|(_, w)| w)
                        .sum::<f64>()
                };
                marginals.extend((0..losses.len()).map(|f| with(f) / weights.iter().sum::<f64>()));
            }
            assert_all_close(&run.marginals().concat(), &marginals, &game.to_string());
        }
    }
}

#[test]
fn exp3_has_its_known_regret_on_three_of_ten() {
    let mut game = case_json("three-of-ten");
    game["learner"] = json!({"algorithm": "exp3", "rate": {"kind": "tuned"}});
    let regret = mean((1..=10).map(|seed| {
        let mut run = Simulation::of(Scenario { seed, ..scenario_of(&game) }).unwrap();
        run.play(10_000);
        mean(run.regrets())
    }));
    println!("EXP3's mean regret {regret}");
    assert!((regret - 4575.0).abs() < 100.0, "{regret}");
}

/// By its losses alone, the single facility (0.4) would beat the pair (0.4 + 0.5), which pays more.
#[test]
fn exp3_prefers_the_larger_reward_when_actions_differ_in_size() {
    let facility = |id, reward| json!({"id": id, "payoff": {"kind": "table", "values": [reward]}});
    let mut run = run_of(&json!({
        "objective": "reward", "facilities": [facility("a", 0.6), facility("b", 0.5)], "learner": {"algorithm": "exp3"},
        "players": [{"count": 1, "actions": {"kind": "list", "sets": [["a"], ["a", "b"]]}}],
    }));
    run.play(2000);
    assert!(run.marginals()[0][1] > 0.95);
}

#[test]
fn exp3_stays_finite_at_any_rate() {
    for game in
        random_games(31, json!({"algorithm": "exp3", "rate": {"kind": "constant", "eta": 1e6}}))
            .take(12)
    {
        let mut run = run_of(&game);
        run.play(500);
        assert!(run.marginals().concat().iter().all(|chance| (0.0..=1.0).contains(chance)));
    }
}

#[test]
fn exp3_declines_other_feedback_and_too_many_actions() {
    let mut game = case_json("list-full");
    game["learner"]["algorithm"] = json!("exp3");
    assert_mentions(
        &Setup::new(scenario_of(&game)).unwrap_err().to_string(),
        &["learner.feedback", "semi-bandit"],
    );
    let facility = |id| json!({"id": id, "payoff": {"kind": "table", "values": [1]}});
    game = json!({
        "objective": "reward", "facilities": (0..60).map(facility).collect::<Value>(), "learner": {"algorithm": "exp3"},
        "players": [{"count": 3, "actions": {"kind": "subsets", "k": 20}}],
    });
    assert_mentions(
        &Setup::new(scenario_of(&game)).unwrap_err().to_string(),
        &["100,000", "4.19e15", "PB of memory"],
    );
}

#[test]
fn fictitious_play_and_best_response_switch_only_to_a_better_best_action() {
    for algorithm in ["fictitious-play", "best-response"] {
        let mut switches = 0;
        for game in random_games(32, json!({"algorithm": algorithm})) {
            let mut run = run_of(&game);
            let players = Reference::new(run.setup().scenario()).players;
            let mut remembered = vec![vec![0.0; run.game().facilities.len()]; players.len()];
            for round in 1..=20 {
                let held = held_actions(&run);
                let seen = play(&mut run);
                for (i, ((played, losses), next)) in
                    seen.into_iter().zip(held_actions(&run)).enumerate()
                {
                    assert_eq!(played, held[i]);
                    let kept = f64::from(algorithm == "fictitious-play");
                    remembered[i]
                        .iter_mut()
                        .zip(losses)
                        .for_each(|(sum, loss)| *sum = kept * *sum + loss);
                    let least = players[i]
                        .actions
                        .iter()
                        .map(|action| over(action, &remembered[i]))
                        .fold(f64::MAX, f64::min);
                    let is_best = |action| over(action, &remembered[i]) < least + 1e-9;
                    let is_in_turn = algorithm == "fictitious-play" || round % players.len() == i;
                    switches += usize::from(next != played);
                    assert!(
                        if is_in_turn && !is_best(&played) {
                            is_best(&next)
                        } else {
                            next == played
                        },
                        "{game}"
                    );
                }
            }
        }
        assert!(switches > 300, "{algorithm}: {switches}");
    }
}

#[test]
fn responders_start_uniformly_and_best_response_ends_at_an_equilibrium() {
    let mut game = case_json("braess");
    game["learner"] = json!({"algorithm": "best-response"});
    game["players"][0]["count"] = json!(9000);
    let shortcut = mean(run_of(&game).marginals().iter().map(|row| row[4]));
    assert!((shortcut - 1.0 / 3.0).abs() < 0.02);

    for mut game in random_games(33, json!({"algorithm": "best-response"})) {
        game["noise"] = json!(null);
        game["scale"] = json!(1000);
        game["objective"] = json!("cost");
        game["facilities"]
            .as_array_mut()
            .unwrap()
            .iter_mut()
            .for_each(|facility| facility["toll"] = json!(5));
        let mut run = run_of(&game);
        run.play(300);
        assert!(run.nash_gap().value < 1e-8, "{game}");
    }
}

#[test]
fn groups_may_use_different_learners_under_the_same_noise() {
    let mut game = case_json("three-of-ten");
    let group = |algorithm| json!({"count": 2, "actions": {"kind": "subsets", "k": 3}, "learner": {"algorithm": algorithm}});
    game["players"] = json!(["congestexp", "exp3", "fictitious-play", "best-response"].map(group));
    let mut run = run_of(&game);
    run.play(3000);
    let seen: Vec<usize> =
        run.trace_line().observed.iter().map(|row| row.iter().flatten().count()).collect();
    assert_eq!(seen, [3, 3, 3, 3, 10, 10, 10, 10]);
    assert!(run.regrets()[4] < run.regrets()[0] && run.regrets()[0] < run.regrets()[2]);

    // With losses that ignore the load, two runs can differ only if their noise does.
    game["facilities"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .for_each(|facility| facility["payoff"]["slope"] = json!(0));
    let seen_losses = |game: &Value| {
        let mut run = run_of(game);
        (0..50).map(|_| play(&mut run).pop().unwrap().1).collect::<Vec<_>>()
    };
    let mixed = seen_losses(&game);
    game["players"] = json!([group("fictitious-play")]);
    assert_eq!(seen_losses(&game), mixed);
}
