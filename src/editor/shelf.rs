//! The editor's drafts, as the browser keeps them. Each has an id, so that no draft replaces another.

use std::hash::Hasher;

use itertools::Itertools;
use rustc_hash::FxHasher;
use serde::{Deserialize, Serialize};

use crate::scenario::Scenario;
use crate::text::text;

/// One draft, as it is stored. Later releases must go on reading these fields.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct KeptDraft {
    pub id: String,
    /// When the draft was last changed, in milliseconds since 1970. The first release kept no dates.
    pub changed_at: Option<f64>,
    /// The scenario's JSON.
    pub scenario: String,
    /// The JSON view's text, while that is no scenario.
    pub typed: Option<String>,
    /// Whether the draft has edits that were never run.
    pub is_unrun: bool,
    title: Option<String>,
    /// The number of roads, if the draft is a network.
    roads: Option<usize>,
}

/// Every draft, the newest first.
#[derive(Default)]
pub struct Shelf(Vec<KeptDraft>);

impl KeptDraft {
    /// An undated draft that has been run.
    pub fn new(id: String, scenario: &Scenario) -> Self {
        let is_network = scenario.facilities.iter().all(|facility| facility.ends.is_some());
        Self {
            id,
            changed_at: None,
            scenario: scenario.to_json(),
            typed: None,
            is_unrun: false,
            title: scenario.title.clone(),
            roads: is_network.then_some(scenario.facilities.len()),
        }
    }

    /// The drafts in the first release's three texts: its one draft, that draft's mark as unrun, and
    /// a list of earlier ones. The same texts give the same ids, so two tabs may both convert them.
    pub fn of_first_release(
        draft: Option<&str>,
        unrun: Option<&str>,
        shelf: Option<&str>,
    ) -> Vec<Self> {
        let convert = |place: usize, text: &str, unrun: Option<&str>| {
            let mut hasher = FxHasher::default();
            hasher.write(text.as_bytes());
            hasher.write(unrun.unwrap_or_default().as_bytes());
            let id = format!("first-release-{place:02}-{:x}", hasher.finish());
            Some(Self {
                typed: unrun.filter(|typed| !typed.is_empty()).map(String::from),
                is_unrun: unrun.is_some(),
                ..Self::new(id, &Scenario::from_json(text).ok()?)
            })
        };
        let earlier: Vec<String> = serde_json::from_str(shelf.unwrap_or("")).unwrap_or_default();
        let earlier = earlier.iter().zip(1..).map(|(text, place)| convert(place, text, None));
        draft.map(|text| convert(0, text, unrun)).into_iter().chain(earlier).flatten().collect()
    }

    /// The draft's title, with the number of roads if it is a network.
    pub fn label(&self) -> String {
        let title = self.title.clone().unwrap_or_else(|| text!("editor-untitled"));
        match self.roads {
            Some(roads) => text!("editor-shelved-network", title, roads),
            None => title,
        }
    }

    fn has_content_of(&self, other: &Self) -> bool {
        (&self.scenario, &self.typed) == (&other.scenario, &other.typed)
    }
}

impl Shelf {
    /// Adds a draft, in place of any with the same id.
    pub fn keep(&mut self, draft: KeptDraft) {
        self.0.retain(|old| old.id != draft.id);
        let comes_before = |other: &KeptDraft| match (other.changed_at, draft.changed_at) {
            (None, None) => other.id < draft.id,
            (others, own) => others > own,
        };
        self.0.insert(self.0.partition_point(comes_before), draft);
    }

    pub fn get(&self, id: &str) -> Option<&KeptDraft> {
        self.0.iter().find(|draft| draft.id == id)
    }

    pub fn newest(&self) -> Option<&KeptDraft> {
        self.0.first()
    }

    /// The drafts to offer beside the one with this id. Of several that are the same, it has the newest.
    pub fn others(&self, id: Option<&str>) -> Vec<&KeptDraft> {
        let own = id.and_then(|id| self.get(id));
        let others = self.0.iter().filter(|draft| own.is_none_or(|own| !own.has_content_of(draft)));
        others.unique_by(|&draft| (&draft.scenario, &draft.typed)).collect()
    }

    /// Removes a draft with all its copies, and returns their ids.
    pub fn remove(&mut self, id: &str) -> Vec<String> {
        let Some(gone) = self.get(id).cloned() else { return Vec::new() };
        self.0.extract_if(.., |draft| draft.has_content_of(&gone)).map(|draft| draft.id).collect()
    }

    pub fn into_drafts(self) -> Vec<KeptDraft> {
        self.0
    }
}
