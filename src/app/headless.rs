//! The page without a browser: the model, with real engines in place of its workers.
//!
//! ```
//! use congestexp::app::headless::HeadlessPage;
//! use congestexp::app::playback::PlaybackMessage;
//!
//! let mut page = HeadlessPage::open("#preset=pigou");
//! page.send(PlaybackMessage::Seek(30));
//! assert_eq!(page.state.round(), 30);
//! ```

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap, VecDeque};
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};

use strum::IntoEnumIterator;

use super::api::ApiCall;
use super::editor::EditorMessage;
use super::files::FileMessage;
use super::storage::{Key, Stored};
use super::{ApiAnswer, Browser, CallId, Effect, Failure, Message, State, WorkerId, update};
use crate::editor::KeptDraft;
use crate::worker::files::UserFile;
use crate::worker::{AnyRequest, Engine, NativeHost, wire};

/// The address of a headless page, without its fragment.
pub const PAGE: &str = "https://example.org/roads/";

/// Counts the pages that have started, so that each has its own visit and a later date.
static VISITS: AtomicU64 = AtomicU64::new(0);

/// A page, and as much of a browser as it needs.
#[derive(Default)]
pub struct HeadlessPage {
    pub state: State,
    /// What the browser keeps.
    pub storage: Stored,
    /// The browser's database of drafts, which all its tabs share.
    pub drafts: Rc<RefCell<BTreeMap<String, KeptDraft>>>,
    /// Whether that database refuses to store anything.
    pub is_database_full: bool,
    pub url: String,
    /// The effects so far that only a browser could have, such as saving a file.
    pub effects: Vec<Effect>,
    /// The requests that no worker has answered yet, in their order.
    pub requests: VecDeque<(WorkerId, AnyRequest)>,
    engines: HashMap<WorkerId, Engine>,
    dropped_files: Vec<UserFile>,
    seconds: f64,
    first_date_seconds: f64,
}

impl HeadlessPage {
    /// A new visit to the page, with this fragment.
    pub fn open(fragment: &str) -> Self {
        let mut page = Self { url: format!("{PAGE}{fragment}"), ..Self::default() };
        page.start(false);
        page
    }

    /// A new visit in another tab of the same browser.
    pub fn new_tab(&self) -> Self {
        let mut page =
            Self { url: PAGE.into(), drafts: Rc::clone(&self.drafts), ..Self::default() };
        for key in Key::iter().filter(|key| key.outlasts_tab()) {
            page.storage.set(key, self.storage.get(key).map(String::from));
        }
        page.start(false);
        page
    }

    /// Loses all but the address and the browser's storage, and starts again.
    pub fn reload(&mut self) {
        self.send(Message::VisibilityChanged { is_hidden: true });
        let Self { storage, drafts, url, .. } = std::mem::take(self);
        *self = Self { storage, drafts, url, ..Self::default() };
        self.start(true);
    }

    /// Sends a message, and lets the workers answer all that comes of it.
    pub fn send(&mut self, message: impl Into<Message>) {
        self.post(message);
        self.answer_requests();
    }

    /// Sends a message, and leaves any requests waiting, as a busy worker would.
    pub fn post(&mut self, message: impl Into<Message>) {
        for effect in update(&mut self.state, message.into()) {
            match effect {
                Effect::Ask(worker, request) => self.requests.push_back((worker, request)),
                Effect::StopWorker(worker) => {
                    self.engines.remove(&worker);
                    self.requests.retain(|(asked, _)| *asked != worker);
                }
                Effect::ReadFiles(_) => {
                    self.post(FileMessage::Read(Ok(self.dropped_files.clone())))
                }
                Effect::Store(key, value) => self.storage.set(key, value),
                Effect::ReadDrafts => {
                    let drafts = self.drafts.borrow().values().cloned().collect();
                    self.post(EditorMessage::DraftsRead(drafts));
                }
                Effect::StoreDraft(draft) => {
                    let (id, has_worked) = (draft.id.clone(), !self.is_database_full);
                    if has_worked {
                        self.drafts.borrow_mut().insert(id.clone(), draft);
                    }
                    self.post(EditorMessage::DraftStored { id, has_worked });
                }
                Effect::DeleteDraft(id) => drop(self.drafts.borrow_mut().remove(&id)),
                Effect::ReplaceAddress(url) => self.url = url,
                Effect::Draw { .. } | Effect::Render => {}
                other => self.effects.push(other),
            }
        }
    }

    pub fn answer_requests(&mut self) {
        while self.answer_next_request() {}
    }

    /// Answers one request, through the wire format. Returns whether one was waiting.
    pub fn answer_next_request(&mut self) -> bool {
        let Some((worker, request)) = self.requests.pop_front() else { return false };
        let engine = self.engines.entry(worker).or_default();
        let request: AnyRequest = wire::decode(&wire::encode(&request));
        let answer = request.answer(engine, &mut NativeHost::default());
        self.post(Message::Replied(worker, answer.map_err(Failure::Refused)));
        true
    }

    /// Calls the page API.
    pub fn call(&mut self, call: ApiCall) -> Result<ApiAnswer, String> {
        self.send(Message::Api(CallId(0), call));
        let answer = self.effects.iter().rposition(|effect| matches!(effect, Effect::Answer(..)));
        match answer.map(|index| self.effects.remove(index)) {
            Some(Effect::Answer(_, answer)) => answer,
            _ => panic!("a call of the page API was not answered"),
        }
    }

    /// Lets so much time pass, at ten frames a second.
    pub fn wait(&mut self, seconds: f64) {
        for _ in 0..(10.0 * seconds).ceil() as u32 {
            self.seconds += 0.1;
            self.draw_frame();
        }
    }

    pub fn drop_files(&mut self, files: Vec<UserFile>) {
        let names_and_sizes =
            files.iter().map(|file| (file.name.clone(), file.bytes.len() as u64)).collect();
        self.dropped_files = files;
        self.send(FileMessage::Chosen { choice: 0, names_and_sizes });
    }

    /// The number of workers that have started and have not been stopped.
    pub fn worker_count(&self) -> usize {
        self.engines.len()
    }

    fn draw_frame(&mut self) {
        let date_millis = 1000.0 * (self.first_date_seconds + self.seconds);
        self.send(Message::Frame(Browser {
            seconds: self.seconds,
            date_millis,
            cores: 2,
            ..Browser::default()
        }));
    }

    fn start(&mut self, is_reload: bool) {
        let visit = VISITS.fetch_add(1, Ordering::Relaxed);
        self.first_date_seconds = 3600.0 * visit as f64;
        self.draw_frame();
        self.send(Message::Start {
            url: self.url.clone(),
            is_reload,
            stored: self.storage.clone(),
            visit,
        });
    }
}
