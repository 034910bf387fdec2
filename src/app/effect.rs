//! Everything that the model can ask of the browser.

use super::class::{ClassState, Invitation, RelayEffect};
use super::editor::EditorFocus;
use super::share::Copyable;
use super::storage::Key;
use super::{Dialog, Panel};
use crate::edit::KeptDraft;
use crate::sim::Report;
use crate::view::mark::Mark;
use crate::worker::Request;

/// A worker. It starts with the first request that it is sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WorkerId(pub u32);

/// A call of the page API that waits for its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CallId(pub u32);

/// Something to do outside the state. Any result comes back as a [`Message`](super::Message).
#[derive(Debug)]
pub enum Effect {
    /// Sends a request to a worker that has answered all earlier ones.
    Ask(WorkerId, Request),
    /// Ends a worker at once, and frees its memory.
    StopWorker(WorkerId),
    /// Reads the files that were chosen under this number.
    ReadFiles(u32),
    /// Keeps a text in the browser, or with `None` removes it.
    Store(Key, Option<String>),
    /// Reads all the editor's drafts from the browser's database.
    ReadDrafts,
    StoreDraft(KeptDraft),
    DeleteDraft(String),
    Relay(RelayEffect),
    /// Draws the canvases. `seconds` have passed since they were last drawn.
    Draw {
        seconds: f64,
    },
    /// Brings the page's elements up to date with the state.
    Render,

    /// Settles a call of the page API. An error is its message.
    Answer(CallId, Result<ApiAnswer, String>),
    /// Replaces the address, without loading anything.
    ReplaceAddress(String),
    SetDialog {
        dialog: Dialog,
        is_open: bool,
    },
    SetFullScreen(bool),
    Focus(Focus),
    /// Opens the browser's file picker.
    PickFiles,
    /// Copies one of the share card's fields.
    Copy(Copyable),
    SaveText {
        file_name: String,
        media_type: &'static str,
        text: String,
    },
    /// Saves marks, which fill a slide, as a PNG.
    SavePicture {
        file_name: String,
        marks: Vec<Mark>,
    },
}

/// What the promise of a call of the page API resolves to.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum ApiAnswer {
    #[default]
    Nothing,
    Text(String),
    Report(Box<Report>),
    Invitation(Invitation),
    ClassState(ClassState),
}

/// Where the keyboard's focus should go.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Focus {
    /// To no control, so that Space reaches the run.
    Nothing,
    PlayButton,
    EditButton,
    SidePanel,
    PanelButton(Panel),
    /// To the top of a lesson's step, from where Tab goes to the predictions.
    LessonStep,
    LessonNext,
    /// To the top of the bar of a class's day or debrief.
    ClassBar,
    Editor(EditorFocus),
}
