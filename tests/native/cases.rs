//! The cases in `tests/cases`, whose expected values come from a separate brute-force program.

use congestexp::sim::Simulation;
use serde_json::{Value, from_value};

use crate::support::{assert_all_close, assert_close, case_json, facility_ids, run_of};

fn assert_state(run: &Simulation, expected: &Value, name: &str) {
    let report = run.report_with_policies().unwrap();
    let what = |key| format!("{name}, round {}, {key}", report.round);
    assert_eq!(report.round, expected["round"]);
    let marginals: Vec<Vec<f64>> = from_value(expected["marginals"].clone()).unwrap();
    assert_all_close(&report.marginals.as_ref().unwrap().concat(), &marginals.concat(), &what("q"));
    let regret: Vec<f64> = from_value(expected["regret"].clone()).unwrap();
    assert_all_close(&report.regret, &regret, &what("regret"));
    assert_close(report.nash_gap, expected["nash_gap"].as_f64().unwrap(), &what("gap"));
    assert!(report.nash_gap_exact);
    match expected["ln_nash_distance"].as_f64() {
        Some(distance) => {
            assert_close(report.ln_nash_distance.unwrap(), distance, &what("distance"))
        }
        None => assert_eq!(report.ln_nash_distance, None),
    }
}

fn states(name: &str, key: &str) -> Vec<Value> {
    let states: Vec<Value> =
        from_value(case_json(&format!("{name}.expected"))[key].take()).unwrap();
    assert!(!states.is_empty());
    states
}

#[test]
fn expected_feedback_reaches_the_listed_states() {
    for name in
        ["braess-expected", "extreme-scores", "small-margin", "strict-nash", "two-way-expected"]
    {
        let mut run = run_of(&case_json(name));
        for state in states(name, "after") {
            run.play(state["round"].as_u64().unwrap() - run.round());
            assert_state(&run, &state, name);
        }
    }
}

#[test]
fn replayed_actions_reach_the_listed_states() {
    for name in ["list-full", "subsets-semi-bandit", "two-way-semi-bandit"] {
        let mut run = run_of(&case_json(name));
        for state in states(name, "replay") {
            let played: Vec<Vec<String>> = from_value(state["played"].clone()).unwrap();
            let profile: Vec<_> =
                played.iter().map(|ids| facility_ids(run.setup().scenario(), ids)).collect();
            run.replay_round(&profile).unwrap();
            assert_state(&run, &state, name);
        }
    }
}

#[test]
fn a_replay_of_something_that_is_no_action_is_refused_and_changes_nothing() {
    let mut run = run_of(&case_json("list-full"));
    let scenario = run.setup().scenario().clone();
    for wrong in [&["b"][..], &["a", "b"], &["a", "c", "d"], &[]] {
        let profile = [&["a"][..], &["d"], wrong].map(|ids| facility_ids(&scenario, ids));
        assert!(run.replay_round(&profile).unwrap_err().to_string().contains("player 2"));
    }
    let mut untouched = run_of(&case_json("list-full"));
    run.play(5);
    untouched.play(5);
    assert_eq!(run.report(), untouched.report());
}
