//! Reading files and writing to the standard streams, with errors that name the file.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use congestexp::import::SourceFile;
use congestexp::scenario::limits;
use congestexp::{Error, Result};

/// The file name that stands for standard input.
pub const STANDARD_INPUT: &str = "-";

pub fn read(path: &Path) -> Result<SourceFile> {
    read_with(path, SourceFile::decode)
}

/// A network's files. A folder that is given alone stands for the files in it. Beside files it is left out,
/// since a shell's `*` matches folders too.
pub fn read_all(paths: &[PathBuf]) -> Result<Vec<SourceFile>> {
    let mut paths = paths.to_vec();
    if let [folder] = &paths[..]
        && folder.is_dir()
    {
        let entries = fs::read_dir(folder)
            .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        paths = entries.map_err(|error| failure(&folder.display().to_string(), "read", &error))?;
        paths.retain(|path| {
            path.file_name().is_some_and(|name| !name.to_string_lossy().starts_with('.'))
        });
        paths.sort();
    }
    for folder in paths.extract_if(.., |path| path.is_dir()) {
        note(format_args!("Skipped the folder {}.", folder.display()));
    }
    limits::check_file_count(paths.len())?;
    let decode = if paths.len() > 1 { SourceFile::decode_among_others } else { SourceFile::decode };
    paths.iter().map(|path| read_with(path, decode)).collect()
}

fn read_with(path: &Path, decode: fn(&str, &[u8]) -> Result<SourceFile>) -> Result<SourceFile> {
    let is_stdin = path == Path::new(STANDARD_INPUT);
    let name = if is_stdin { "standard input".into() } else { path.display().to_string() };
    let unreadable = |error| failure(&name, "read", &error);
    let source: Box<dyn Read> = if is_stdin {
        Box::new(io::stdin())
    } else {
        let size = fs::metadata(path).map_err(unreadable)?.len();
        limits::check_file_size(size).map_err(|error| error.in_file(&name))?;
        Box::new(File::open(path).map_err(unreadable)?)
    };
    // A pipe has no size to check first, so read one byte more than a file may have.
    let mut bytes = Vec::new();
    source.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    decode(&name, &bytes)
}

pub fn print(text: &str) -> Result<()> {
    match writeln!(io::stdout(), "{text}") {
        // A reader that closes the pipe early, as `head` does, is not an error.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(failure("standard output", "written", &error))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error. If that cannot be written, the result must still be printed.
pub fn note(line: impl Display) {
    writeln!(io::stderr(), "{line}").ok();
}

/// The error for a file that cannot be "read" or "written".
pub fn failure(name: &str, verb: &str, error: &io::Error) -> Error {
    let cause = match error.kind() {
        ErrorKind::NotFound => "there is no such file or folder. Check the path".into(),
        ErrorKind::IsADirectory => "it is a folder. Name a file".into(),
        other => other.to_string(),
    };
    Error::new(format!("this cannot be {verb}: {cause}")).in_file(name)
}
