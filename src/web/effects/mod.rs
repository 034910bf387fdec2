//! Carries out the model's effects, and tells it of their results.

pub mod api;
mod dialogs;
mod downloads;
mod drafts;
mod files;
mod focus;
mod full_screen;
mod relay;
pub mod storage;
mod workers;

use super::loader::Loader;
use crate::app::Effect;

/// Adds the listeners through which the browser reports on what the effects have set going.
pub fn connect(loader: &Loader) {
    workers::connect(loader);
    storage::connect();
    files::connect();
    dialogs::connect();
    full_screen::connect();
    relay::connect();
}

pub fn carry_out(effect: Effect) {
    match effect {
        Effect::Ask(worker, request) => workers::ask(worker, &request),
        Effect::StopWorker(worker) => workers::stop(worker),
        Effect::ReadFiles(choice) => files::read(choice),
        Effect::PickFiles => files::pick(),
        Effect::Store(key, value) => storage::write(key, value.as_deref()),
        Effect::ReplaceAddress(url) => storage::replace_address(&url),
        Effect::Answer(caller, answer) => api::answer(caller, answer),
        Effect::SetDialog { dialog, is_open } => dialogs::set_open(dialog, is_open),
        Effect::SetFullScreen(is_wanted) => full_screen::set(is_wanted),
        Effect::Focus(target) => focus::move_to(target),
        Effect::Copy(field) => downloads::copy(field),
        Effect::SaveText { file_name, media_type, text } => {
            downloads::save_text(&file_name, media_type, &text)
        }
        Effect::SavePicture { file_name, marks } => downloads::save_picture(&file_name, &marks),
        // The page's parts carry out these two, in `page.rs`.
        Effect::Render | Effect::Draw { .. } => {}
        Effect::Relay(effect) => relay::carry_out(effect),
        Effect::ReadDrafts => drafts::read(),
        Effect::StoreDraft(draft) => drafts::write(draft),
        Effect::DeleteDraft(id) => drafts::delete(&id),
    }
}
