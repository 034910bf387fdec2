//! A cost as it is typed in the editor. Written out again, it means the same.

#![no_main]

use congestexp::scenario::formula;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(payoff) = formula::parse(text) else { return };
    let written = formula::write(&payoff);
    let again = formula::parse(&written).unwrap_or_else(|error| panic!("{written}: {error}"));
    for load in [1, 2, 7] {
        let (first, second) = (payoff.at(load, 1.0), again.at(load, 1.0));
        let differs = (first - second).abs() > 1e-6 * first.abs().max(1.0);
        assert!(!differs, "{written}: {first} became {second}");
    }
});
