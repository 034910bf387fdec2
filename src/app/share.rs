//! The Share card: a link to what is open, its QR code, and the code that embeds it.

use super::address::PARTS;
use super::lesson::LessonProgress;
use super::{Effect, Failure, State};
use crate::text::text;
use crate::view::svg;
use crate::worker::{Document, Link, Request};

/// What the card shows.
#[derive(Clone, Debug)]
pub struct Share {
    /// The link, or the sentence that says why there is none. `None` while it is being made.
    pub link: Option<Result<Link, String>>,
    /// The parts of the page that an embedded copy hides.
    pub hidden_parts: Vec<&'static str>,
    pub is_qr_code_large: bool,
    /// The field that was last copied, and whether the browser allowed it.
    pub copied: Option<(Copyable, bool)>,
    /// The round that the link opens at. A clicker can play on while the card is open.
    round: u64,
    /// The site's address as it was typed, for a page that is not on a web server.
    site: String,
}

/// A field with a Copy button.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Copyable {
    Link,
    EmbedCode,
}

/// The card's controls.
#[derive(Clone, Debug)]
pub enum ShareMessage {
    TypeSite(String),
    ShowPart {
        part: &'static str,
        is_shown: bool,
    },
    ToggleQrCodeSize,
    Copy(Copyable),
    /// The result of [`Effect::Copy`].
    Copied {
        field: Copyable,
        has_worked: bool,
    },
}

impl Default for Share {
    fn default() -> Self {
        Self {
            link: None,
            hidden_parts: vec!["header", "more"],
            is_qr_code_large: false,
            copied: None,
            round: 0,
            site: String::new(),
        }
    }
}

impl Share {
    /// Empty while there is no link.
    pub fn url(&self) -> &str {
        if let Some(Ok(link)) = &self.link { &link.url } else { "" }
    }

    /// The HTML that puts the page in another page's frame.
    pub fn embed_code(&self) -> String {
        let hidden: Vec<_> =
            PARTS.into_iter().filter(|part| self.hidden_parts.contains(part)).collect();
        let url = svg::escaped(&format!("{}&embed={}", self.url(), hidden.join(",")));
        let size = r#"width="100%" height="620" style="border: 0""#;
        format!(r#"<iframe src="{url}" title="CongestEXP" {size} allowfullscreen></iframe>"#)
    }
}

impl State {
    /// What the link opens, or why there is none.
    pub fn link_note(&self) -> String {
        let link = match &self.share.link {
            Some(Ok(link)) => link,
            Some(Err(reason)) => return reason.clone(),
            None => return String::new(),
        };
        let opens = match self.lesson() {
            Some(_) => text!("share-opens-lesson"),
            None if self.is_driving() => text!("share-opens-drive", days = self.share.round),
            None if self.is_in_class() => text!("class-link-opens", day = self.share.round),
            None => text!("share-opens-run", round = self.share.round),
        };
        if link.qr_code.is_some() {
            opens
        } else {
            format!("{opens} {}", text!("share-no-qr-code"))
        }
    }
}

pub(super) fn update(state: &mut State, message: ShareMessage) {
    let share = &mut state.share;
    match message {
        ShareMessage::TypeSite(site) => {
            share.site = site;
            state.submit_after_seek(make_link);
        }
        ShareMessage::ShowPart { part, is_shown } => {
            share.hidden_parts.retain(|hidden| *hidden != part);
            if !is_shown {
                share.hidden_parts.push(part);
            }
        }
        ShareMessage::ToggleQrCodeSize => share.is_qr_code_large = !share.is_qr_code_large,
        ShareMessage::Copy(field) => state.emit(Effect::Copy(field)),
        ShareMessage::Copied { field, has_worked } => share.copied = Some((field, has_worked)),
    }
}

/// The run pauses, so that the link stays true of it.
pub(super) fn open(state: &mut State) {
    state.set_playing(false);
    state.share.link = None;
    state.share.is_qr_code_large = false;
    state.submit_after_seek(make_link);
}

/// Steps of a job: makes a link to the open run or drive, on the page at this address.
pub(super) fn link_to_run(
    state: &mut State,
    page: String,
    handle: impl FnOnce(&mut State, Result<Link, Failure>) + 'static,
) {
    state.ask(Request::Write(Document::Bookmark), |state, bookmark| {
        state.ask_once(Request::Link { page, bookmark }, handle);
    });
}

fn make_link(state: &mut State) {
    let page = match state.share.site.split('#').next().unwrap_or_default().trim() {
        "" if state.address.is_on_web() => state.address.page.clone(),
        "" => {
            state.share.link = Some(Err(text!("share-needs-site")));
            return;
        }
        typed if typed.contains("://") => typed.into(),
        typed => format!("https://{typed}"),
    };
    let show = |state: &mut State, link: Result<Link, Failure>| {
        state.share.link = Some(link.map_err(|failure| failure.sentence()));
        state.share.round = state.round();
        state.share.copied = None;
    };
    match state.lesson().map(LessonProgress::bookmark) {
        Some(bookmark) => state.ask_once(Request::Link { page, bookmark }, show),
        None => link_to_run(state, page, show),
    }
}
