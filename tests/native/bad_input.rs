//! Each wrong scenario gets a message that names the field and the value.

use congestexp::import::SourceFile;
use congestexp::scenario::{Scenario, Setup};
use serde_json::{Value, json};

use crate::action_graphs::two_way_grid;
use crate::support::{assert_mentions, case_json, scenario_of};

fn refusal(text: &str) -> String {
    Scenario::from_json(text).and_then(Setup::new).expect_err(text).to_string()
}

/// Each row puts a value at a JSON pointer into the case, and lists what the refusal must mention.
#[track_caller]
fn assert_refusals(case: &str, rows: &[(&str, Value, &[&str])]) {
    for (pointer, value, parts) in rows {
        let mut game = case_json(case);
        let (parent, key) = pointer.rsplit_once('/').unwrap();
        match (game.pointer_mut(parent).unwrap(), key.parse::<usize>()) {
            (parent, Ok(index)) => parent[index] = value.clone(),
            (parent, Err(_)) => parent[key] = value.clone(),
        }
        assert_mentions(&refusal(&game.to_string()), parts);
    }
}

#[test]
fn wrong_names_and_types() {
    assert_refusals(
        "braess",
        &[
            ("/horizn", json!(5), &["\"horizn\"", "Did you mean \"horizon\""]),
            ("/version", json!(3), &["version", "newer release"]),
            ("/objective", json!(null), &["\"objective\" is missing"]),
            ("/objective", json!("costs"), &["objective", "Did you mean \"cost\""]),
            ("/noise", json!("bernoulli"), &["noise", "{\"kind\": \"bernoulli\"}"]),
            ("/noise", json!({"kind": "none", "width": 1}), &["noise", "\"width\""]),
            (
                "/learner/feedback",
                json!("partial"),
                &["learner.feedback", "semi-bandit, full, expected"],
            ),
            (
                "/facilities/1/payoff/slope",
                json!("0.5"),
                &["facilities[1].payoff.slope", "\"AT\"", "number"],
            ),
            ("/facilities/1/to", json!(null), &["facilities[1]", "\"to\" is missing"]),
            ("/seed", json!(null), &["seed", "not null"]),
            ("/players", json!({}), &["players", "list"]),
        ],
    );
}

#[test]
fn values_out_of_range() {
    let bpr = |capacity, power| json!({"kind": "bpr", "free_time": 1, "capacity": capacity, "b": 1, "power": power});
    assert_refusals(
        "braess",
        &[
            ("/players/0/count", json!(0), &["players[0].count", "not 0"]),
            ("/players/0/count", json!(2.5), &["players[0].count", "whole"]),
            ("/players/0/count", json!(5e9), &["players[0].count", "1,000,000"]),
            ("/players", json!([]), &["players", "at least one"]),
            ("/facilities", json!([]), &["facilities", "at least one"]),
            ("/seed", json!(4_294_967_296_u64), &["seed", "4,294,967,295"]),
            ("/horizon", json!(0), &["horizon", "not 0"]),
            ("/scale", json!(0), &["scale", "above 0"]),
            ("/vehicles_per_player", json!(-1), &["vehicles_per_player", "-1"]),
            ("/noise", json!({"kind": "uniform", "width": -1}), &["noise.width"]),
            (
                "/learner/rate",
                json!({"kind": "constant", "eta": -0.1}),
                &["learner.rate.eta", "-0.1"],
            ),
            (
                "/learner/rate",
                json!({"kind": "constant", "eta": 1e300}),
                &["learner.rate.eta", "at most"],
            ),
            ("/learner/delta", json!(1), &["learner.delta"]),
            ("/facilities/0/payoff", bpr(0, 4), &["facilities[0].payoff.capacity", "\"SA\""]),
            ("/facilities/0/payoff", bpr(1, 400), &["facilities[0].payoff", "smaller numbers"]),
            ("/facilities/0/payoff", json!({"kind": "table", "values": []}), &["payoff.values"]),
        ],
    );
}

#[test]
fn ids_and_actions_that_do_not_fit() {
    assert_refusals(
        "braess",
        &[
            ("/facilities/1/id", json!("SA"), &["facilities[1].id", "\"SA\"", "duplicate"]),
            ("/nodes/1/id", json!("S"), &["nodes[1].id", "duplicate"]),
            ("/facilities/1/to", json!("Z"), &["facilities[1].to", "\"Z\"", "nodes"]),
            ("/players/0/actions/to", json!("t"), &["players[0].actions.to", "Did you mean \"T\""]),
            ("/players/0/actions/to", json!("S"), &["starts and ends at \"S\""]),
            (
                "/players/0/actions",
                json!({"kind": "routes", "from": "T", "to": "S"}),
                &["no route from \"T\" to \"S\""],
            ),
            (
                "/players/0/actions",
                json!({"kind": "subsets", "k": 6}),
                &["actions.k", "5 open", "not 6"],
            ),
        ],
    );
    assert_refusals(
        "list-full",
        &[
            ("/players/0/actions/sets", json!([]), &["actions.sets", "at least one"]),
            ("/players/0/actions/sets/1", json!(["a", "x"]), &["sets[1]", "\"x\""]),
            ("/players/0/actions/sets/1", json!(["b", "b"]), &["sets[1]", "\"b\" appears twice"]),
            ("/players/0/actions/sets/3", json!(["c", "a"]), &["sets[3]", "duplicate of sets[2]"]),
        ],
    );
}

#[test]
fn starts_that_do_not_fit() {
    assert_refusals(
        "strict-nash",
        &[
            ("/learner/start/profile", json!([["A", "B"]]), &["start.profile", "3 players, not 1"]),
            ("/learner/start/profile/2", json!(["A"]), &["start.profile[2]", "not one of"]),
            ("/learner/start/margin", json!(-1), &["start.margin"]),
        ],
    );
    assert_refusals(
        "extreme-scores",
        &[
            ("/learner/start/values/1", json!([0, 0]), &["values[1]", "5 facilities, not 2"]),
            ("/learner/start/values/1/0", json!(1e308), &["values[1][0]", "1e308"]),
        ],
    );
}

#[test]
fn text_that_is_no_scenario() {
    assert_mentions(&refusal(" \n"), &["empty"]);
    assert_mentions(&refusal("[1]"), &["JSON object"]);
    assert_mentions(&refusal("{\n\"seed\": 1,\n}"), &["line 3", "trailing comma"]);
    assert_mentions(&refusal("{\"seed\": 1"), &["stops early"]);
    assert_mentions(&refusal("{\"seed\": 1, \"seed\": 2}"), &["seed", "twice"]);
    assert_mentions(&refusal(&"[".repeat(100_000)), &["nested too deeply"]);
    let binary = SourceFile::decode("map.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR").unwrap_err();
    assert_mentions(&binary.to_string(), &["map.png", "not a text file"]);
    let latin = SourceFile::decode("a.json", b"{\n\"title\": \"caf\xe9\"}")
        .unwrap()
        .scenario()
        .unwrap_err();
    assert_mentions(&latin.to_string(), &["a.json", "line 2", "UTF-8"]);
}

#[test]
fn runs_past_a_limit() {
    assert_mentions(&refusal(&two_way_grid(12).to_string()), &["too many loop-free routes"]);

    let mut game = case_json("two-way-expected");
    game["players"][0]["count"] = json!(999);
    assert_mentions(&refusal(&game.to_string()), &["\"expected\"", "1,000 players", "\"AB\""]);

    let facility = |id| json!({"id": id, "payoff": {"kind": "table", "values": [1]}});
    for (count, k) in [(1_000_000, 1), (1, 20_000)] {
        game = json!({
            "objective": "cost",
            "facilities": (0..40_000).map(facility).collect::<Value>(),
            "players": [{"count": count, "actions": {"kind": "subsets", "k": k}}],
        });
        assert_mentions(
            &Setup::new(scenario_of(&game)).unwrap_err().to_string(),
            &["memory", "2 GB"],
        );
    }
}

#[test]
fn a_million_players_with_affine_payoffs_may_have_expected_feedback() {
    let mut game = case_json("braess-expected");
    game["players"][0]["count"] = json!(1_000_000);
    let mut run = crate::support::run_of(&game);
    run.play(1);
    assert_eq!(run.report().loads[0] + run.report().loads[2], 1_000_000);
}

#[test]
fn an_error_gives_its_file_line_column_and_path_apart_from_its_text() {
    let error_in = |text: &str| {
        SourceFile::decode("line 9: a.json", text.as_bytes()).unwrap().scenario().unwrap_err()
    };
    let syntax = error_in("{\n\"seed\": 1,\n  }");
    assert_eq!(syntax.file(), Some("line 9: a.json"));
    assert_eq!((syntax.line(), syntax.column()), (Some(3), Some(3)));

    let mut game = case_json("braess");
    game["facilities"][1]["payoff"]["slope"] = json!("steep");
    let value = error_in(&game.to_string());
    assert_eq!((value.line(), value.path().steps.len()), (None, 4));
    assert_eq!(value.path().to_string(), "facilities[1].payoff.slope (id \"AT\")");
    assert!(value.without_location().to_string().starts_with("facilities[1].payoff.slope"));
}
