//! Reading and writing, with errors that name the file.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Read, Write};
use std::path::Path;

use congestexp::scenario::{SourceFile, limits};
use congestexp::{Error, Result};
use serde::Serialize;

pub fn read(path: &Path) -> Result<SourceFile> {
    let is_stdin = path == Path::new("-");
    let name = if is_stdin { "standard input".into() } else { path.display().to_string() };
    let unreadable = |error| failure(&name, "read", &error);
    let source: Box<dyn Read> = if is_stdin {
        Box::new(io::stdin())
    } else {
        let size = fs::metadata(path).map_err(unreadable)?.len();
        limits::check_file_size(size).map_err(|error| error.at(&name))?;
        Box::new(File::open(path).map_err(unreadable)?)
    };
    // A pipe has no size to check first, so read one byte more than a file may have.
    let mut bytes = Vec::new();
    source.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    SourceFile::decode(&name, &bytes)
}

pub fn print(text: &str) -> Result<()> {
    match writeln!(io::stdout(), "{text}") {
        // A reader that has had enough, such as `head`, is no fault.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(failure("standard output", "written", &error))
        }
        _ => Ok(()),
    }
}

/// A file with one JSON value on each line.
pub struct JsonLines {
    name: String,
    writer: BufWriter<File>,
}

impl JsonLines {
    pub fn create(path: &Path, input: &Path) -> Result<Self> {
        let name = path.display().to_string();
        if fs::canonicalize(path)
            .is_ok_and(|path| fs::canonicalize(input).is_ok_and(|it| it == path))
        {
            return Err(
                Error::new("this would overwrite the scenario. Choose another name").at(name)
            );
        }
        let file = File::create(path).map_err(|error| failure(&name, "written", &error))?;
        Ok(Self { name, writer: BufWriter::new(file) })
    }

    pub fn write(&mut self, value: &impl Serialize) -> Result<()> {
        let written = serde_json::to_writer(&mut self.writer, value).map_err(io::Error::from);
        written.and_then(|()| writeln!(self.writer)).map_err(|e| failure(&self.name, "written", &e))
    }

    pub fn finish(mut self) -> Result<()> {
        self.writer.flush().map_err(|error| failure(&self.name, "written", &error))
    }
}

fn failure(name: &str, verb: &str, error: &io::Error) -> Error {
    let cause = match error.kind() {
        ErrorKind::NotFound => "there is no such file or folder. Check the path".into(),
        ErrorKind::IsADirectory => "it is a folder. Name a file".into(),
        other => other.to_string(),
    };
    Error::new(format!("this cannot be {verb}: {cause}")).at(name)
}
