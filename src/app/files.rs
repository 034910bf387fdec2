//! Opening a user's files, and importing a network again with other options.

use serde::{Deserialize, Serialize};

use super::notice::{Notice, Offer};
use super::{Effect, Failure, State, dialogs, lesson, open};
use crate::import::{Note, Options, Sheet};
use crate::scenario::limits;
use crate::text::text;
use crate::worker::{LoadedFile, Request, Source, UserFile};

/// How the open run was imported, or how an import was refused.
#[derive(Serialize, Deserialize)]
pub struct ImportSummary {
    /// What the import read, left out and chose.
    pub notes: Vec<Note>,
    /// The sentence of a refusal.
    pub refusal: Option<String>,
    pub options: Options,
    /// The tables, whose columns can be matched.
    pub sheets: Vec<Sheet>,
    /// Whether its card is on the page.
    pub is_shown: bool,
    /// While home and work are being clicked on the map: the junctions' ids so far.
    pub picked: Option<Vec<String>>,
    files: Vec<UserFile>,
}

impl ImportSummary {
    pub fn has_made_up_trips(&self) -> bool {
        self.notes
            .iter()
            .any(|note| matches!(note, Note::TripsMadeUp { .. } | Note::HomeToWork { .. }))
    }
}

impl State {
    /// The import whose card is on the page.
    pub fn shown_import(&self) -> Option<&ImportSummary> {
        self.refused_import
            .iter()
            .chain(&self.import)
            .find(|import| import.is_shown && !self.is_driving())
    }

    /// Whether a click on a road chooses home or work.
    pub fn is_picking_trip(&self) -> bool {
        self.panel.is_none() && self.shown_import().is_some_and(|import| import.picked.is_some())
    }
}

/// Choosing files, and the summary's controls.
#[derive(Clone, Debug)]
pub enum FileMessage {
    /// Opens the browser's picker.
    Pick,
    /// Whether files are being dragged over the page.
    DragOver(bool),
    /// Files were picked or dropped. The browser keeps them under the number `choice`.
    Chosen {
        choice: u32,
        names_and_sizes: Vec<(String, u64)>,
    },
    /// What [`Effect::ReadFiles`] found, or the name of a file that could not be read.
    Read(Result<Vec<UserFile>, String>),
    ImportAgain(Options),
    /// Begins or gives up choosing the two ends of all made-up trips.
    ToggleHomeAndWork,
    CloseSummary,
}

pub(super) fn update(state: &mut State, message: FileMessage) {
    match message {
        FileMessage::Pick => {
            dialogs::close(state);
            state.emit(Effect::PickFiles);
        }
        FileMessage::DragOver(is_over) => state.is_drop_target = is_over,
        FileMessage::Chosen { choice, names_and_sizes } => {
            state.submit(move |state| match check(&names_and_sizes) {
                Ok(()) => state.read_files(choice, |state, files| {
                    open_files(state, files, Options::default())
                }),
                Err(failure) => state.fail(failure),
            })
        }
        FileMessage::Read(files) => {
            state.take_files(
                files.map_err(|name| Failure::Other(text!("files-unreadable", name = name))),
            );
        }
        FileMessage::ImportAgain(options) => import_again(state, options),
        FileMessage::ToggleHomeAndWork => {
            if let Some(import) = &mut state.import {
                import.picked = import.picked.is_none().then(Vec::new);
            }
        }
        FileMessage::CloseSummary => {
            state.refused_import = None;
            if let Some(import) = &mut state.import {
                (import.is_shown, import.picked) = (false, None);
            }
        }
    }
}

/// Takes the start of a clicked road as home, or the end of one as work.
pub(super) fn pick(state: &mut State, road: usize) {
    let Some((scene, import)) = state.run.as_ref().map(|run| &run.scene).zip(state.import.as_mut())
    else {
        return;
    };
    let (Some((from, to)), Some(map), Some(picked)) =
        (scene.facilities[road].ends, &scene.map, &mut import.picked)
    else {
        return;
    };
    picked.push(map.junctions[if picked.is_empty() { from } else { to }].id.clone());
    if let Ok(ends) = picked.clone().try_into() {
        import.picked = None;
        // One trip needs far fewer cars than scattered ones, so those choices are made again.
        let options = Options {
            home_and_work: Some(ends),
            trips: None,
            vehicles_per_player: None,
            routes: None,
            ..import.options.clone()
        };
        import_again(state, options);
    }
}

/// Shows the card of the import that was refused.
pub(super) fn show_refused(state: &mut State) {
    if let Some(import) = &mut state.refused_import {
        import.is_shown = true;
        state.panel = None;
    }
}

fn import_again(state: &mut State, options: Options) {
    if let Some(files) =
        state.shown_import().or(state.import.as_ref()).map(|import| import.files.clone())
    {
        state.submit(move |state| open_files(state, files, options));
    }
}

fn check(names_and_sizes: &[(String, u64)]) -> Result<(), Failure> {
    limits::check_file_count(names_and_sizes.len())?;
    for (name, size) in names_and_sizes {
        limits::check_file_size(*size).map_err(|error| error.in_file(name))?;
    }
    Ok(())
}

/// Steps of a job. The new run plays if the old one did.
fn open_files(state: &mut State, files: Vec<UserFile>, options: Options) {
    let was_playing = state.playback.is_playing;
    let request = Request::ReadFiles { files: files.clone(), options: options.clone() };
    state.ask_once(request, move |state, loaded| match loaded {
        Err(failure) => state.fail(failure),
        Ok(LoadedFile::Lesson(text)) => lesson::begin_own(state, text),
        Ok(LoadedFile::Class { text, origin }) => state.open_class_run(text, Some(origin)),
        Ok(LoadedFile::Scenario { text, origin, notes, sheets }) => {
            open::run(state, Source::Scenario { text, origin: Some(origin) });
            state.then(move |state| {
                let summary = ImportSummary {
                    notes,
                    refusal: None,
                    options,
                    sheets,
                    is_shown: true,
                    picked: None,
                    files,
                };
                state.import = Some(summary).filter(|summary| !summary.notes.is_empty());
                state.set_playing(was_playing);
            });
        }
        Ok(LoadedFile::Unclear { error, sheets }) => {
            let text = error.to_string();
            // Someone who has just tried the card's choices stays with the card.
            let is_shown = state.shown_import().is_some_and(|shown| shown.files == files);
            let refusal = Some(text.clone());
            state.refused_import = Some(ImportSummary {
                notes: Vec::new(),
                refusal,
                options,
                sheets,
                is_shown,
                picked: None,
                files,
            });
            state.notice = (!is_shown).then_some(Notice {
                text,
                is_error: true,
                offer: Some(Offer::MatchColumns),
            });
        }
    });
}
