//! The keyboard, and a clicker's PageUp and PageDown. The help card lists them.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, KeyboardEvent, MouseEvent};

use super::lesson::{self, Move};
use super::tasks::Task;
use super::{acts, app, dom, driving, editing, jobs, library, presenter, timeline, transport};
use crate::sim::Steer;

const TEXT_FIELDS: &str =
    "select, textarea, input:not([type=range], [type=radio], [type=checkbox])";

pub fn connect() {
    dom::listen(&dom::document(), "keydown", |event: KeyboardEvent| {
        // A tooltip can cover what someone is reading. They come back with the next thing pointed at.
        dom::set_flag("page", "data-no-tips", event.key() == "Escape");
        if act_on(&event).is_some() {
            event.prevent_default();
        }
    });
    for (id, name) in [("page", "pointerover"), ("map", "pointermove")] {
        dom::on(id, name, || dom::set_flag("page", "data-no-tips", false));
    }
    // In a talk, a control that was clicked must not keep Space and the arrows for itself.
    dom::listen(&dom::document(), "click", |event: MouseEvent| {
        let focused =
            dom::document().active_element().filter(|it| it.matches(TEXT_FIELDS) == Ok(false));
        if event.detail() > 0 && presenter::is_presenting() {
            focused.map(|it| it.unchecked_into::<HtmlElement>().blur());
        }
    });
}

/// `None` leaves the key to the browser.
fn act_on(event: &KeyboardEvent) -> Option<()> {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    let is_in = |selector| target.as_ref().is_some_and(|it| it.matches(selector) == Ok(true));
    let (in_lesson, is_driving) = app::with(|app| (app.lesson.is_some(), app.is_driving()));
    let (key, is_presenting) = (event.key(), presenter::is_presenting());
    let has_modifier = event.ctrl_key() || event.meta_key();
    let is_clicker_free =
        is_presenting || in_lesson || is_in("#seek") || !is_in(TEXT_FIELDS) && !dom::scrolls();
    let click = |id| dom::element(id).click();
    match key.as_str() {
        _ if editing::is_open() && key != "?" => return None,
        "PageDown" if library::is_open() => library::begin_focused(),
        "PageDown" | "PageUp" if !has_modifier && is_clicker_free => {
            advance(key == "PageDown", in_lesson, is_driving)
        }
        _ if is_in(TEXT_FIELDS) => return None,
        "z" if has_modifier => click("undo"),
        _ if has_modifier || event.alt_key() => return None,
        // They would be set off by someone who dictates.
        _ if key.len() == 1 && key != " " && !dom::is_checked("letter-keys") => return None,
        "?" => drop(dom::element("help").toggle_popover()),
        "Escape" if is_presenting && !dom::has_popped() => presenter::set_presenting(false),
        "p" | "P" => presenter::set_presenting(!is_presenting),
        "l" | "L" => drop(dom::element("lessons").toggle_popover()),
        _ if is_driving || dom::has_popped() => return None,
        " " if !is_in("button, a, summary, input:not([type=range])") => transport::toggle(),
        arrow if arrow.starts_with("Arrow") && is_in("input") => return None,
        "ArrowRight" | "ArrowLeft" if in_lesson => advance(key == "ArrowRight", true, false),
        "ArrowRight" => transport::step(1),
        "ArrowLeft" => transport::step(-1),
        "ArrowUp" | "ArrowDown" if is_presenting || !dom::scrolls() => {
            transport::change_speed(key == "ArrowUp")
        }
        "Home" if !is_in("input") && is_clicker_free => click("restart"),
        "t" | "T" => click("tolls"),
        "s" | "S" if is_presenting => presenter::toggle_controls(),
        "0" if is_presenting => presenter::enlarge(""),
        "1" | "2" | "3" | "4" if is_presenting => {
            presenter::toggle_enlarged(presenter::PANELS[usize::from(key.as_bytes()[0] - b'1')])
        }
        letter => lesson::submit(Move::Predict(lesson::option_of(letter).filter(|_| in_lesson)?)),
    }
    Some(())
}

/// What a clicker's two buttons do.
fn advance(is_forward: bool, in_lesson: bool, is_driving: bool) {
    match is_forward {
        _ if in_lesson => lesson::submit(if is_forward { Move::Forward } else { Move::Back }),
        _ if is_driving => driving::steer(if is_forward { Steer::Repeat } else { Steer::TurnBack }),
        true if acts::is_inviting() && app::with(|app| app.is_playing) => {
            dom::element("invitation").click()
        }
        true => transport::toggle(),
        false => jobs::submit(Task::Seek(app::with(|app| {
            app.run.as_ref().map_or(0, timeline::last_event_round)
        }))),
    }
}
