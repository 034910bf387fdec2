//! The editor's part of the model: the draft, the view of it, and what is selected.

mod checklist;
mod forms;
mod keeping;
mod sketch;

pub use self::checklist::{Checklist, Need};
pub use self::forms::{Fault, Field, FormMessage};
use self::keeping::Keeping;
pub use self::sketch::{Sketch, SketchCamera, SketchMessage, SketchTool};
use super::{Effect, Failure, Focus, Mode, State, open};
use crate::edit::{Draft, Edit, KeptDraft, Template};
use crate::scenario::Scenario;
use crate::worker::{Document, Request, Source};
use crate::{Error, Result};

/// A map with more roads is edited as a table or as JSON, since every edit draws all of them again.
const MOST_DRAWN_ROADS: usize = 1000;
/// The gesture of [`Draft::apply`] under which a new draft and its layout are undone together.
const REPLACING: Option<&str> = Some("replacing");

/// The editor, open or closed.
pub struct Editor {
    pub view: EditorView,
    pub selected: Option<Item>,
    pub sketch: Sketch,
    /// The JSON view's text. It stays as it was typed, even while it is no scenario.
    pub json: String,
    pub faults: Vec<Fault>,
    /// Whether the map has put the focus in a road's time, and nothing has been typed there.
    /// Delete then still means the road.
    pub is_payoff_untouched: bool,
    pub revisions: EditorRevisions,
    draft: Draft,
    /// Why the JSON view's text is not a scenario, while it is not.
    json_fault: Option<Error>,
    /// Why the last thing that was tried was refused, until the next edit.
    refusal: Option<Failure>,
    /// Whether there are edits since the draft was last run, or taken from the page.
    is_unrun: bool,
    /// Text that could not be taken and has left its field, until the next edit.
    dropped: Option<Fault>,
    keeping: Keeping,
    /// What the present message has asked to be given the focus.
    focus: Option<EditorFocus>,
}

/// The three ways to see a draft.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditorView {
    Map,
    Table,
    Json,
}

/// Something that can be selected, by its index in the scenario's list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    Junction(usize),
    Facility(usize),
}

/// Counts of changes. Fields are filled again only when they must be, since someone may be typing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct EditorRevisions {
    /// The draft has changed in any way.
    pub draft: u32,
    /// Things were added or removed, so every field must be filled again.
    pub forms: u32,
    /// A name has changed, which the groups' menus and lists show.
    pub names: u32,
}

/// Where in the editor the focus should go.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum EditorFocus {
    /// To the editor as a whole, from where Tab goes to its first control.
    Top,
    /// To the first field of the last group's row, or of the last facility's.
    LastGroup,
    LastFacility,
    /// To a junction or a road on the map.
    Item(Item),
    /// To the selected road's time, ready to be typed over.
    Payoff,
    /// To the same field, to mend what is in it.
    FaultyPayoff,
    JunctionName,
    /// To a line of the JSON view, from 1.
    JsonLine(usize),
}

/// Where a new draft comes from.
#[derive(Clone, Copy, Debug)]
pub enum DraftSource {
    Template(Template),
    OpenScenario,
    /// The earlier draft with this index.
    Shelf(usize),
}

/// The editor's controls.
#[derive(Clone, Debug)]
pub enum EditorMessage {
    Open,
    /// What [`Effect::ReadDrafts`] found.
    DraftsRead(Vec<KeptDraft>),
    /// The result of [`Effect::StoreDraft`].
    DraftStored {
        id: String,
        has_worked: bool,
    },
    /// The draft is kept.
    Close,
    Run,
    Undo,
    Redo,
    ShowView(EditorView),
    New(DraftSource),
    DeleteDraft,
    TypeJson(String),
    Focus(EditorFocus),
    Form(FormMessage),
    Sketch(SketchMessage),
}

pub(super) fn update(state: &mut State, message: EditorMessage) {
    let editor = state.editor.get_or_insert_with(Editor::new);
    match message {
        EditorMessage::Open => open(state),
        EditorMessage::DraftsRead(drafts) => {
            keeping::take_stored(state, drafts);
            show(state);
        }
        EditorMessage::DraftStored { id, has_worked } => {
            keeping::note_stored(state, id, has_worked)
        }
        EditorMessage::Close => {
            state.mode = std::mem::take(state.mode.beneath_editor_mut());
            state.emit(Effect::Focus(Focus::EditButton));
        }
        EditorMessage::DeleteDraft => {
            keeping::delete_present_draft(state);
            start_new_draft(state, DraftSource::OpenScenario);
        }
        EditorMessage::Run => run(state),
        EditorMessage::Undo => editor.go_through_history(Draft::undo),
        EditorMessage::Redo => editor.go_through_history(Draft::redo),
        EditorMessage::ShowView(view) => {
            editor.draft.end_gesture();
            editor.view = view;
            editor.show_afresh();
        }
        EditorMessage::New(source) => {
            editor.view = EditorView::Map;
            start_new_draft(state, source);
        }
        EditorMessage::TypeJson(text) => editor.type_json(text),
        EditorMessage::Focus(focus) => editor.focus = Some(focus),
        EditorMessage::Form(message) => editor.update_forms(message),
        EditorMessage::Sketch(message) => editor.update_sketch(message),
    }
    keeping::store_if_changed(state);
    if let Some(focus) = state.editor.as_mut().and_then(|editor| editor.focus.take()) {
        state.emit(Effect::Focus(Focus::Editor(focus)));
    }
}

/// The editor shows once the drafts are read, since another tab may have added to them.
pub(super) fn open(state: &mut State) {
    state.set_playing(false);
    // A reload should come back to the editor, and not to what the address names.
    state.leave_address();
    state.emit(Effect::ReadDrafts);
}

/// Work that has not been run goes on. Otherwise the editor takes the scenario that is open.
fn show(state: &mut State) {
    if !state.is_editing() {
        state.mode = Mode::Editing(Box::new(std::mem::take(&mut state.mode)));
    }
    let unfinished = keeping::unfinished(state);
    let Some(editor) = &mut state.editor else { return };
    editor.focus = Some(EditorFocus::Top);
    editor.show_afresh();
    match unfinished {
        Some(kept) if editor.shows(&kept) => {}
        Some(kept) => take_up(state, kept),
        None => start_new_draft(state, DraftSource::OpenScenario),
    }
}

fn start_new_draft(state: &mut State, source: DraftSource) {
    match source {
        DraftSource::Template(template) => replace_draft(state, template.scenario(), true),
        DraftSource::Shelf(index) => {
            let earlier = state.editor.iter().flat_map(Editor::earlier_drafts).nth(index);
            if let Some((kept, _)) = earlier {
                take_up(state, kept.clone());
            }
        }
        DraftSource::OpenScenario => state.submit(|state| {
            state.ask(Request::Write(Document::Scenario), |state, text: String| {
                match Scenario::from_json(&text) {
                    Ok(scenario) => replace_draft(state, scenario, false),
                    Err(error) => state.fail(error.into()),
                }
            });
        }),
    }
}

/// Goes on with a kept draft, and with any mistyped JSON that it was left with.
fn take_up(state: &mut State, kept: KeptDraft) {
    match Scenario::from_json(&kept.scenario) {
        Ok(scenario) => replace_draft(state, scenario, true),
        Err(error) => return state.show_error(error.to_string()),
    }
    if let (Some(editor), Some(typed)) = (&mut state.editor, kept.typed) {
        editor.view = EditorView::Json;
        editor.type_json(typed);
    }
    keeping::turn_to(state, Some(kept.id));
}

/// The old draft stays among the kept ones, and Undo brings it back too.
fn replace_draft(state: &mut State, scenario: Scenario, is_unrun: bool) {
    let Some(editor) = &mut state.editor else { return };
    // The editor's first draft has nothing before it for Undo to go back to.
    let is_first = editor.revisions.draft == 0;
    editor.edit_or_say(Edit::Replace(Box::new(scenario)), REPLACING);
    editor.selected = None;
    editor.json_fault = None;
    editor.faults.clear();
    editor.show_afresh();
    editor.draft.end_gesture();
    if is_first {
        editor.draft = Draft::new(editor.draft.scenario.clone());
    }
    editor.is_unrun = is_unrun;
    keeping::turn_to(state, None);
}

/// Opening the scenario closes the editor. A refusal leaves it open, with the reason in its checklist.
fn run(state: &mut State) {
    let Some(editor) = &state.editor else { return };
    let text = editor.scenario().to_json();
    state.submit(|state| {
        state.on_failure(|state, failure| {
            if let Some(editor) = state.editor.as_mut().filter(|_| *failure != Failure::Cancelled) {
                editor.refusal = Some(failure.clone());
                editor.revisions.draft += 1;
            }
        });
        open::run(state, Source::Scenario { text, origin: None });
        state.then(|state| {
            if let Some(editor) = &mut state.editor {
                editor.keeping.is_due = std::mem::take(&mut editor.is_unrun) && editor.is_kept();
            }
            keeping::store_if_changed(state);
            state.set_playing(true);
            state.emit(Effect::Focus(Focus::PlayButton));
        });
    });
}

impl Item {
    /// Its name in the markup, such as `junction-3`.
    pub fn name(self) -> String {
        match self {
            Self::Junction(index) => format!("junction-{index}"),
            Self::Facility(index) => format!("road-{index}"),
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        match name.split_once('-')? {
            ("junction", index) => index.parse().ok().map(Self::Junction),
            ("road", index) => index.parse().ok().map(Self::Facility),
            _ => None,
        }
    }
}

impl Editor {
    fn new() -> Self {
        Self {
            view: EditorView::Map,
            selected: None,
            sketch: Sketch::default(),
            json: String::new(),
            faults: Vec::new(),
            is_payoff_untouched: false,
            revisions: EditorRevisions::default(),
            draft: Draft::new(Template::EmptyMap.scenario()),
            json_fault: None,
            refusal: None,
            is_unrun: false,
            dropped: None,
            keeping: Keeping::default(),
            focus: None,
        }
    }

    pub fn scenario(&self) -> &Scenario {
        &self.draft.scenario
    }

    /// Whether the draft is a network that the map view can show.
    pub fn has_map(&self) -> bool {
        let facilities = &self.scenario().facilities;
        facilities.len() <= MOST_DRAWN_ROADS
            && facilities.iter().all(|facility| facility.ends.is_some())
    }

    pub fn can_undo(&self) -> bool {
        self.draft.can_undo() || self.json_fault.is_some() || !self.faults.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        self.draft.can_redo()
    }

    /// Edits of the same `gesture` in a row are undone together.
    fn edit(&mut self, edit: Edit, gesture: Option<&str>) -> Result<()> {
        self.draft.apply(edit, gesture)?;
        self.note_change();
        Ok(())
    }

    /// Returns whether the edit was made. A refusal goes in the checklist.
    fn edit_or_say(&mut self, edit: Edit, gesture: Option<&str>) -> bool {
        let result = self.edit(edit, gesture);
        if let Err(error) = &result {
            self.refusal = Some(error.clone().into());
            self.revisions.draft += 1;
        }
        result.is_ok()
    }

    /// For an edit that adds or removes something. `select` says what is selected after it.
    fn restructure(&mut self, edit: Edit, select: impl FnOnce(&Scenario) -> Option<Item>) {
        if self.edit_or_say(edit, None) {
            self.selected = select(self.scenario());
            self.refill_forms();
        }
    }

    fn note_change(&mut self) {
        self.is_unrun = true;
        self.keeping.is_due = true;
        self.refusal = None;
        self.dropped = None;
        self.revisions.draft += 1;
    }

    fn refill_forms(&mut self) {
        self.dropped = std::mem::take(&mut self.faults).pop().or(self.dropped.take());
        // What was pressed may be gone.
        self.sketch.end_drag();
        self.revisions.forms += 1;
        if self.view == EditorView::Json && self.json_fault.is_none() {
            self.json = self.scenario().to_json();
        }
    }

    /// For when the whole draft, or the view of it, has changed.
    fn show_afresh(&mut self) {
        if self.view == EditorView::Map && !self.has_map() {
            self.view = EditorView::Table;
        }
        // Laying the junctions out is no edit of the user's.
        if self.view == EditorView::Map && self.draft.apply(Edit::PlaceJunctions, REPLACING).is_ok()
        {
            self.revisions.draft += 1;
        }
        self.sketch.needs_fit = true;
        self.refill_forms();
    }

    fn type_json(&mut self, text: String) {
        let replaced = Scenario::from_json(&text)
            .and_then(|scenario| self.draft.apply(Edit::Replace(Box::new(scenario)), Some("json")));
        self.json = text;
        self.json_fault = replaced.err();
        self.selected = None;
        self.note_change();
    }

    /// While some text cannot be taken, the first undo only drops that text.
    fn go_through_history(&mut self, step: fn(&mut Draft)) {
        if self.json_fault.take().is_none() && self.faults.is_empty() {
            step(&mut self.draft);
        }
        let is_unplaced = self.scenario().junctions().iter().any(|node| node.position.is_none());
        if self.view == EditorView::Map && (is_unplaced || !self.has_map()) {
            self.view = EditorView::Table;
        }
        self.selected = None;
        self.refill_forms();
        self.note_change();
    }
}
