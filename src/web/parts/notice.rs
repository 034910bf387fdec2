//! The notice, and the progress bar of something that is being opened.

use crate::app::State;
use crate::app::notice::{NoticeMessage, Offer};
use crate::web::component::{Component, Seen};
use crate::web::{dom, store};

pub fn mount() -> impl Component {
    store::send_on_click("notice-close", NoticeMessage::Dismiss);
    store::send_on_click("notice-restart", NoticeMessage::AcceptOffer);
    store::send_on_click("progress-cancel", NoticeMessage::CancelOpening);

    let mut shown = Seen::new();
    move |state: &State| {
        // The style sheet delays the bar, so that quick work shows nothing.
        dom::show("progress", state.workers.progress().is_some());
        dom::set_number("progress-bar", state.workers.progress().unwrap_or(0.0));

        // The loader uses the same elements when the page itself fails, so they change only with the notice.
        if !shown.is_new(state.notice.clone()) {
            return;
        }
        dom::show("notice", state.notice.is_some());
        let Some(notice) = &state.notice else { return };
        dom::set_text("notice-text", &notice.text);
        dom::set_flag("notice", "data-error", notice.is_error);
        dom::show("notice-restart", notice.offer.is_some());
        dom::set_text("notice-restart", &notice.offer.unwrap_or(Offer::RestartEngine).label());
    }
}
