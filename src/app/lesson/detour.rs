//! Leaving a lesson's script to answer a question. The way back is kept in the tab, so it outlasts
//! any change of scenario, and a reload.

use super::progress::LessonProgress;
use crate::app::page::Page;
use crate::app::page::effect::Effect;
use crate::app::page::focus::Focus;
use crate::app::page::storage::Key;

/// The step to come back to, from 0, while the user has left a lesson's script.
pub fn detour_step(page: &Page) -> Option<usize> {
    page.stored.get(Key::Detour)?.split('\n').next()?.parse().ok()
}

/// The way back: the lesson's JSON, the step, and the written records.
pub(super) fn way_back(page: &Page) -> Option<(String, usize, String)> {
    let mut parts = page.stored.get(Key::Detour)?.splitn(3, '\n').skip(1).map(String::from);
    let (written, text) = parts.next().zip(parts.next())?;
    Some((text, detour_step(page)?, written))
}

/// Keeps the way back to a lesson that has just been left.
pub(super) fn begin(left: &LessonProgress, page: &mut Page) {
    let kept = format!("{}\n{}\n{}", left.step, left.written_marks(), left.text);
    page.store(Key::Detour, Some(kept));
    page.leave_address();
    page.emit(Effect::Focus(Focus::Nothing));
}
