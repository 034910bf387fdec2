//! A scenario's file, and its validation.

#![no_main]

use congestexp::import::SourceFile;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Ok(scenario) = SourceFile::decode("file", data).and_then(|file| file.scenario()) {
        congestexp::editor::needs(&scenario);
        congestexp_fuzz::check(scenario);
    }
});

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    congestexp_fuzz::mutate_json(data, size, most, seed)
});
