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

/// A file that is written line by line.
pub struct Output {
    name: String,
    writer: BufWriter<File>,
}

/// Creates the files that are asked for, once it is sure that none is the input or another of them.
pub fn create<const N: usize>(
    paths: [Option<&Path>; N],
    input: &Path,
) -> Result<[Option<Output>; N]> {
    let place = |path: &Path| fs::canonicalize(path).or_else(|_| std::path::absolute(path)).ok();
    let mut taken = vec![place(input)];
    for path in paths.iter().flatten() {
        if let Some(index) = taken.iter().position(|other| *other == place(path)) {
            let victim = if index == 0 { "the scenario" } else { "another output" };
            return Err(Error::new(format!("this would overwrite {victim}. Choose another name"))
                .at(path.display()));
        }
        taken.push(place(path));
    }
    let mut outputs = [const { None }; N];
    for (output, path) in outputs.iter_mut().zip(paths) {
        *output = path.map(Output::create).transpose()?;
    }
    Ok(outputs)
}

impl Output {
    fn create(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let file = File::create(path).map_err(|error| failure(&name, "written", &error))?;
        Ok(Self { name, writer: BufWriter::new(file) })
    }

    pub fn write_line(&mut self, line: &str) -> Result<()> {
        writeln!(self.writer, "{line}").map_err(|error| failure(&self.name, "written", &error))
    }

    pub fn write_json_line(&mut self, value: &impl Serialize) -> Result<()> {
        let written = serde_json::to_writer(&mut self.writer, value).map_err(io::Error::from);
        written.map_err(|error| failure(&self.name, "written", &error))?;
        self.write_line("")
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
