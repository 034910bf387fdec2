//! A lesson's file and its formulas. A short one is played through.

#![no_main]

use congestexp::lesson::Lesson;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(lesson) = Lesson::from_json(text) else { return };
    let is_short = |step| {
        let (scenario, rounds) = (lesson.run(step).0, lesson.question(step, &[]).unwrap().to);
        rounds.saturating_mul(scenario.player_count() as u64) <= 5_000
            && scenario.facilities.len() <= 12
    };
    if (0..lesson.step_count()).all(is_short) {
        lesson.rehearse().ok();
    }
});

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    congestexp_fuzz::mutate_json(data, size, most, seed)
});
