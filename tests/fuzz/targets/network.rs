//! A network's files in any text format, with a form feed after each.

#![no_main]

use congestexp::import::{self, SourceFile};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let files = data.split(|&byte| byte == b'\x0c').filter(|bytes| !bytes.is_empty());
    let files: Result<Vec<_>, _> = files.map(|bytes| SourceFile::decode("file", bytes)).collect();
    if let Ok(imported) =
        files.and_then(|files| import::import(&files, &import::Options::default()))
    {
        assert!(imported.notes.iter().all(|note| !note.text().is_empty()));
        congestexp_fuzz::check(imported.scenario);
    }
});
