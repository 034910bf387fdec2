//! Errors, and the progress of long work.

use super::tasks::Task;
use super::{app, dom, jobs};

pub fn connect() {
    dom::on("notice-close", "click", hide_error);
    dom::on("notice-restart", "click", || {
        hide_error();
        jobs::submit(Task::Revive);
    });
    dom::on("progress-cancel", "click", || app::with(|app| app.jobs.cancel_opening()));
}

pub fn show_error(message: &str) {
    show_note(message);
    dom::set_flag("notice", "data-error", true);
}

pub fn offer_restart() {
    dom::show("notice-restart", true);
    dom::set_flag("page", "data-failed", true);
}

pub fn show_note(message: &str) {
    dom::show("notice-restart", false);
    dom::set_text("notice-text", message);
    dom::set_flag("notice", "data-error", false);
    dom::show("notice", true);
}

pub fn hide_error() {
    dom::show("notice", false);
}

/// The style sheet delays it, so that quick work shows nothing.
pub fn show_progress(share: f64) {
    dom::set_number("progress-bar", share);
    dom::show("progress", true);
}

pub fn hide_progress() {
    dom::show("progress", false);
}
