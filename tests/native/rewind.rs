//! Seeking, acting in the past, and undoing.

use std::sync::Arc;

use congestexp::game::FacilityId;
use congestexp::scenario::{Act, Memory, Rival, Scenario, Setup, presets};
use congestexp::sim::{Commute, Entrants, Point, Simulation, Steer, Timeline};
use congestexp::view::history::History;
use serde_json::json;

use crate::support::random_games::{ACTION_KINDS, FEEDBACKS, Maker};
use crate::support::{assert_close, assert_mentions, case_json, scenario_of};

fn timeline_of(scenario: Scenario, rivals: &[Rival]) -> Timeline {
    Timeline::new(Entrants::new(Arc::new(Setup::new(scenario).unwrap()), rivals.to_vec()).unwrap())
}

/// Brings what a page would have of each curve up to date.
fn look(timeline: &mut Timeline, histories: &mut [History]) -> Vec<Vec<Point>> {
    let snapshot = timeline.watched.snapshot(true);
    histories.iter_mut().zip(&snapshot.curves).for_each(|(it, new)| it.absorb(new, snapshot.round));
    histories.iter().map(|history| history.points().to_vec()).collect()
}

#[test]
fn any_acts_seeks_and_undos_leave_a_run_that_its_saved_scenario_reproduces() {
    let mut maker = Maker::new(11);
    for index in 0..54 {
        let mut game = maker.game(ACTION_KINDS[index % 3], FEEDBACKS[index / 3 % 3]);
        game["learner"]["algorithm"] =
            json!(["congestexp", "fictitious-play", "best-response"][index / 9 % 3]);
        let rivals = &[Rival::EXP3][..index % 2];
        let (mut timeline, mut histories) =
            (timeline_of(scenario_of(&game), rivals), vec![History::default(); 1 + rivals.len()]);
        for _ in 0..25 {
            let facility = FacilityId(maker.whole(0, 2) as u32);
            let acts = [
                Act::Toggle(facility),
                Act::Accident(facility, 0.3),
                Act::ToggleTolls,
                Act::Players(maker.whole(2, 9) as f64),
                Act::Eta(0.2),
            ];
            match maker.whole(0, 9) {
                choice @ 0..5 => drop(timeline.act(
                    acts[choice],
                    [Memory::Fade, Memory::Keep, Memory::Reset][maker.whole(0, 2)],
                )),
                5 => timeline.undo().into_iter().for_each(|round| timeline.seek(round)),
                _ => timeline.seek(maker.whole(0, 400) as u64),
            }
            let mut direct = timeline_of(
                Scenario::from_json(&timeline.setup().scenario().to_json()).unwrap(),
                rivals,
            );
            (0..timeline.round()).for_each(|_| direct.play_round());
            let reports =
                [&timeline, &direct].map(|it| it.watched.simulation().report_with_policies());
            assert_eq!(reports[0], reports[1], "{game}");
            assert_eq!(
                look(&mut timeline, &mut histories),
                look(&mut direct, &mut vec![History::default(); 1 + rivals.len()])
            );
        }
    }
}

#[test]
fn acting_in_the_past_replaces_the_future_until_it_is_undone() {
    let mut timeline = timeline_of(scenario_of(&case_json("braess")), &[]);
    timeline.seek(300);
    timeline.act(Act::ToggleTolls, Memory::Fade).unwrap();
    timeline.seek(600);
    let first = timeline.watched.simulation().report();

    timeline.seek(100);
    timeline.act(Act::Toggle(FacilityId(4)), Memory::Fade).unwrap();
    assert_eq!((timeline.furthest(), timeline.setup().scenario().events.len()), (100, 1));
    timeline.seek(600);
    assert_ne!(timeline.watched.simulation().report(), first);

    assert_eq!((timeline.undo(), timeline.furthest()), (Some(100), 600));
    timeline.seek(600);
    assert_eq!(timeline.watched.simulation().report(), first);
}

#[test]
fn a_long_run_has_few_checkpoints_and_one_near_every_round() {
    let mut game = case_json("braess");
    game["players"][0]["count"] = json!(4);
    let mut timeline = timeline_of(scenario_of(&game), &[]);
    timeline.seek(2_000_000);
    assert!(timeline.checkpoint_count() <= 256);
    for round in [1_999_999, 3, 1_234_567, 40_000] {
        timeline.approach(round);
        assert!(round - timeline.round() < 2_000_000 / 128, "{} for {round}", timeline.round());
    }
}

#[test]
fn a_driver_sees_only_its_own_streets_and_is_judged_like_the_learners() {
    let base = Setup::new(presets::find("commute").unwrap()).unwrap();
    let setup = Arc::new(Commute::setup(&base, 0).unwrap());
    let mut timeline = Timeline::new(Entrants::new(Arc::clone(&setup), Vec::new()).unwrap());
    let (mut commute, watched) = (Commute::default(), &mut timeline.watched);
    let refusal = commute.steer(Steer::Take(FacilityId(11)), watched).unwrap_err();
    assert_mentions(&refusal.to_string(), &["does not go on"]);

    // It always takes the first road on offer. Its regret is worked out here from the loads.
    let routes: Vec<Vec<FacilityId>> = {
        let graph = &setup.game().groups[0].graph;
        graph.list_actions().iter().map(|route| graph.facilities_of(route)).collect()
    };
    let mut totals = vec![0.0; routes.len()];
    let mut day = commute.day(watched);
    while day.result.is_none() {
        let driven = day.driven;
        commute
            .steer(
                if driven % 2 == 1 { Steer::Repeat } else { Steer::Take(day.choices[0]) },
                watched,
            )
            .unwrap();
        day = commute.day(watched);
        if day.driven > driven {
            assert_eq!(day.yesterday, routes[0]);
            let run: &Simulation = watched.simulation();
            let loads = run.report().loads;
            let time = |road: &FacilityId| {
                run.game().payoff(
                    *road,
                    loads[road.index()] as usize + usize::from(!routes[0].contains(road)),
                )
            };
            totals
                .iter_mut()
                .zip(&routes)
                .for_each(|(total, route)| *total += route.iter().map(time).sum::<f64>());
            for (road, seen) in run.game().facility_ids().zip(&day.seen) {
                assert_eq!(seen.is_some(), routes[0].contains(&road));
                seen.inspect(|&seen| assert_close(seen, time(&road), "seen"));
            }
        }
    }
    let result = day.result.unwrap();
    assert_eq!((result.regrets.len(), result.learners), (20, 29));
    assert_close(
        result.regrets[19],
        totals[0] - totals.iter().copied().fold(f64::MAX, f64::min),
        "regret",
    );
}
