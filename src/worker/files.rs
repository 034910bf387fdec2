//! The requests that the opening page never makes: reading a user's files, and writing a link.
//! Only the `engine` program has them, which loads later.

use super::{Host, Link, LoadedFile, Refusal, Reply, Request, UserFile};
use crate::import::{self, SourceFile};
use crate::lesson::{self, Lesson};
use crate::scenario::SavedClass;
use crate::{Error, Result};

/// Answers a request that [is about files](Request::is_for_files).
pub fn answer(request: Request, host: &mut dyn Host) -> std::result::Result<Reply, Refusal> {
    match request {
        Request::ReadFiles { files, options } => Ok(read(&files, &options, host)?.into()),
        Request::Link { page, bookmark } => Ok(Link::new(&page, &bookmark)?.into()),
        _ => Err(Refusal::WrongWorker),
    }
}

fn read(files: &[UserFile], options: &import::Options, host: &mut dyn Host) -> Result<LoadedFile> {
    let files: Vec<_> = files.iter().map(|file| (&*file.name, &*file.bytes)).collect();
    let files = SourceFile::decode_all(&files)?;
    if let [file] = &files[..]
        && file.is_json()
        && !import::is_part(file)
    {
        return read_json(file);
    }
    let sheets = import::sheets(&files, options);
    let progress = &mut |share| host.report_progress(share);
    match import::import_with_progress(&files, options, progress).map_err(Error::without_options) {
        Ok(import::Imported { scenario, name, notes }) => {
            Ok(LoadedFile::Scenario { text: scenario.to_json(), origin: name, notes, sheets })
        }
        Err(error) if sheets.is_empty() => Err(error),
        Err(error) => Ok(LoadedFile::Unclear { error, sheets }),
    }
}

fn read_json(file: &SourceFile) -> Result<LoadedFile> {
    if let Some(text) = lesson::recognise(file.json()?) {
        Lesson::from_json(&text).map_err(|error| error.in_file(&file.name))?;
        return Ok(LoadedFile::Lesson(text));
    }
    if SavedClass::is_in(file.json()?) {
        return Ok(LoadedFile::Class { text: file.json()?.into(), origin: file.name.clone() });
    }
    let text = file.scenario()?.to_json();
    Ok(LoadedFile::Scenario {
        text,
        origin: file.name.clone(),
        notes: Vec::new(),
        sheets: Vec::new(),
    })
}
