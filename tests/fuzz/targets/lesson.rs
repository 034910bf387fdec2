//! A lesson's file and its formulas. It can be written and read again, and a short one is played through.

#![no_main]

use congestexp::lesson::{Lesson, Step};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(lesson) = Lesson::from_json(text) else { return };
    let mut copy = Lesson::new(lesson.title.clone());
    copy.steps = lesson.steps.clone();
    let written = copy.to_json();
    assert_eq!(Lesson::draft_from_json(&written).unwrap().to_json(), written);
    let is_short = |step: &Step| {
        step.to.saturating_mul(step.scenario.player_count() as u64) <= 5_000
            && step.scenario.facilities.len() <= 12
    };
    if lesson.steps.iter().all(is_short) {
        lesson.rehearse().ok();
    }
});

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    congestexp_fuzz::mutate_json(data, size, most, seed)
});
