//! Looking at a run does not change it, and a long run takes no more memory than a short one.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use congestexp::scenario::Scenario;
use congestexp::sim::{HistoryPoint, RunRecorder, Sampling};
use serde_json::json;

use crate::support::random_games::{ACTION_KINDS, FEEDBACKS, Maker};
use crate::support::{case_json, run_of};

thread_local! {
    /// Bytes that this thread holds.
    static HELD: Cell<isize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: it passes every call on to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        HELD.set(HELD.get() + layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.set(HELD.get() - layout.size() as isize);
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn ticks_and_looks_change_no_bit_of_the_run_or_of_its_curves() {
    let mut maker = Maker::new(5);
    for (kind, feedback) in ACTION_KINDS.into_iter().flat_map(|kind| FEEDBACKS.map(|f| (kind, f))) {
        let game = maker.game(kind, feedback);
        let mut plain = run_of(&game);
        plain.play(700);

        let sampling = Sampling { players: vec![0], marginal_columns: 2, ..Sampling::default() };
        let [mut whole, mut split] =
            [(); 2].map(|()| RunRecorder::new(run_of(&game), Vec::new(), sampling.clone()));
        let mut points = Vec::new();
        for _ in 0..700 {
            whole.play_round();
            split.play_round();
            if maker.chance(0.1) {
                split.simulation().report_with_policies().unwrap();
                points.extend(split.snapshot(maker.chance(0.5)).curves.remove(0).recorded);
            }
        }
        points.extend(split.snapshot(false).curves.remove(0).recorded);
        assert_eq!(split.simulation().report_with_policies(), plain.report_with_policies());
        assert_eq!(points, whole.snapshot(false).curves.remove(0).recorded);
    }
}

#[test]
fn a_saved_scenario_is_the_same_scenario() {
    let mut maker = Maker::new(6);
    for kind in ACTION_KINDS.into_iter().cycle().take(150) {
        let game = maker.game(kind, "full");
        let run = run_of(&maker.with_events(game));
        let scenario = run.setup().scenario();
        assert_eq!(&Scenario::from_json(&scenario.to_json()).unwrap(), scenario);
    }
}

#[test]
fn memory_stays_flat_and_the_curves_stay_whole() {
    let mut game = case_json("braess");
    game["players"][0]["count"] = json!(4);
    let mut points: Vec<HistoryPoint> = Vec::with_capacity(2000);
    let mut recorder = RunRecorder::new(run_of(&game), Vec::new(), Sampling::default());
    let mut held_after = |rounds: u64| {
        while recorder.simulation().round() < rounds {
            (0..1000).for_each(|_| recorder.play_round());
            points.extend(recorder.snapshot(false).curves.remove(0).recorded);
        }
        HELD.get()
    };
    let (short, long) = (held_after(20_000), held_after(3_000_000));
    assert!(long - short < 512, "it grew by {} bytes", long - short);
    assert_eq!(points[0].round, 0);
    assert!(points.len() < 2000 && points[points.len() - 1].round > 2_970_000);
}

#[test]
fn a_point_sums_up_every_round_since_the_one_before() {
    let mut recorder =
        RunRecorder::new(run_of(&case_json("braess")), Vec::new(), Sampling::default());
    let socials: Vec<f64> = (0..2000)
        .map(|_| (recorder.play_round(), recorder.simulation().report().social).1)
        .collect();
    for pair in recorder.snapshot(false).curves.remove(0).recorded.windows(2) {
        let (rounds, social) =
            (&socials[pair[0].round as usize..pair[1].round as usize], pair[1].social.unwrap());
        assert_eq!(social.mean, crate::support::mean(rounds.to_vec()));
        assert_eq!(social.low, rounds.iter().copied().fold(f64::MAX, f64::min));
        assert_eq!(social.high, rounds.iter().copied().fold(f64::MIN, f64::max));
    }
}

#[test]
fn the_most_extreme_settings_give_finite_numbers() {
    let mut maker = Maker::new(7);
    for round in 0..90 {
        let mut game = maker.game(ACTION_KINDS[round % 3], FEEDBACKS[round / 3 % 3]);
        game["learner"]["rate"] = json!({"kind": "constant", "eta": 1e6});
        game["scale"] = json!([1e-100, 1.0, 1e100][round / 9 % 3]);
        if round % 2 == 0 {
            game["learner"]["start"] = json!({"kind": "jitter", "spread": 1e12});
        }
        let mut run = run_of(&game);
        run.play(300);
        let report = run.report();
        let measures = [report.nash_gap, report.mean_social, report.potential];
        assert!(report.regret.iter().chain(&measures).all(|value| value.is_finite()), "{game}");
        assert!(run.marginals().concat().iter().all(|q| (0.0..=1.0).contains(q)), "{game}");
    }
}
