//! Keeps every draft in the browser's database, so that it outlasts a reload and the tab.
//!
//! A record is only ever written by the visit that made it. Going on with any other draft makes a
//! copy at the first change, so two tabs cannot overwrite each other's work.

use super::Editor;
use crate::app::page::Page;
use crate::app::page::effect::Effect;
use crate::app::page::storage::Key;
use crate::editor::{KeptDraft, Shelf};

const FIRST_RELEASE_KEYS: [Key; 3] = [Key::Draft, Key::DraftUnrun, Key::Shelf];

/// The stored drafts, and which of them the editor shows.
#[derive(Default)]
pub(super) struct Keeping {
    /// The beginning of every id that this loading of the page makes.
    visit: String,
    shelf: Shelf,
    /// The record that the present draft came from, or was last written to.
    id: Option<String>,
    /// Whether the present draft has made that record, and so may write to it.
    owns_record: bool,
    records_made: u32,
    /// Whether the record is behind the draft.
    pub is_due: bool,
    /// The ids that the browser would not store. Those drafts last only as long as this visit.
    unstored: Vec<String>,
    /// The ids of the first release's drafts that are not in the database yet.
    migrating: Vec<String>,
}

impl Editor {
    /// The other drafts, the newest first, each with whether the browser has stored it.
    pub fn earlier_drafts(&self) -> Vec<(&KeptDraft, bool)> {
        let Keeping { shelf, id, unstored, .. } = &self.keeping;
        let others = shelf.others(id.as_deref()).into_iter();
        others.map(|draft| (draft, !unstored.contains(&draft.id))).collect()
    }

    /// Whether the present draft is among those that are kept.
    pub fn is_kept(&self) -> bool {
        self.keeping.id.is_some()
    }

    /// `visit` is a random number, which tells this loading of the page from every other.
    pub(in crate::app) fn begin_visit(&mut self, visit: u64) {
        self.keeping.visit = format!("{visit:x}-");
    }

    pub(super) fn shows(&self, draft: &KeptDraft) -> bool {
        self.keeping.id.as_ref() == Some(&draft.id)
    }

    /// Stores the draft if its record is behind it. A drag is stored once, when it ends.
    pub(super) fn store_if_changed(&mut self, page: &mut Page) {
        if !self.keeping.is_due || self.sketch.is_dragging() {
            return;
        }
        let keeping = &mut self.keeping;
        let is_new_record = !std::mem::replace(&mut keeping.owns_record, true);
        keeping.records_made += u32::from(is_new_record);
        let id = format!("{}{}", keeping.visit, keeping.records_made);
        let mut draft = KeptDraft::new(id.clone(), &self.draft.scenario);
        draft.changed_at = Some(page.browser.date_millis);
        draft.typed = self.json_fault.is_some().then(|| self.json.clone());
        draft.is_unrun = self.is_unrun;

        keeping.is_due = false;
        keeping.id = Some(id.clone());
        keeping.shelf.keep(draft.clone());
        self.revisions.draft += 1;
        page.emit(Effect::StoreDraft(draft));
        page.store(Key::OpenDraft, Some(id));
    }

    /// Takes the result of [`Effect::StoreDraft`]. The first release's keys go once all their drafts are stored.
    pub(super) fn note_stored(&mut self, id: String, has_worked: bool, page: &mut Page) {
        let Self { keeping, revisions, .. } = self;
        if has_worked == keeping.unstored.contains(&id) {
            revisions.draft += 1;
        }
        keeping.unstored.retain(|other| *other != id);
        let was_last_to_migrate = keeping.migrating == std::slice::from_ref(&id);
        if !has_worked {
            // One of the first release's drafts is still safe under its old key.
            return keeping.unstored.extend((!keeping.migrating.contains(&id)).then_some(id));
        }
        keeping.migrating.retain(|other| *other != id);
        if was_last_to_migrate {
            FIRST_RELEASE_KEYS.into_iter().for_each(|key| page.store(key, None));
        }
    }
}

impl Keeping {
    pub fn is_present_draft_unstored(&self) -> bool {
        self.id.as_ref().is_some_and(|id| self.unstored.contains(id))
    }

    pub fn has_unstored(&self) -> bool {
        self.unstored.iter().any(|id| self.shelf.get(id).is_some())
    }

    /// Takes in what the database holds, and moves the first release's drafts into it.
    pub fn take_stored(&mut self, stored: Vec<KeptDraft>, page: &mut Page) {
        let [draft, unrun, shelf] = FIRST_RELEASE_KEYS.map(|key| page.stored.get(key));
        let converted = KeptDraft::of_first_release(draft, unrun, shelf);
        // The database may be behind this visit's own drafts.
        let mut own = std::mem::take(&mut self.shelf).into_drafts();
        own.retain(|draft| draft.id.starts_with(&self.visit));
        for draft in stored.into_iter().chain(converted.clone()).chain(own) {
            self.shelf.keep(draft);
        }
        self.migrating = converted.iter().map(|draft| draft.id.clone()).collect();
        for draft in converted {
            page.emit(Effect::StoreDraft(draft));
        }
    }

    /// The unfinished draft that Edit should go on with: this tab's own, or in a new tab the newest.
    pub fn unfinished(&self, page: &Page) -> Option<KeptDraft> {
        let draft = match page.stored.get(Key::OpenDraft) {
            Some(id) => self.shelf.get(id),
            None => self.shelf.newest(),
        };
        draft.filter(|draft| draft.is_unrun).cloned()
    }

    /// Notes that the editor has turned to another draft: a kept one, or with `None` a new one.
    pub fn turn_to(&mut self, id: Option<String>, page: &mut Page) {
        self.id.clone_from(&id);
        self.owns_record = false;
        self.is_due = false;
        page.store(Key::OpenDraft, Some(id.unwrap_or_default()));
    }

    pub fn delete_present_draft(&mut self, page: &mut Page) {
        for id in self.id.take().map(|id| self.shelf.remove(&id)).unwrap_or_default() {
            page.emit(Effect::DeleteDraft(id));
        }
    }
}
