//! The bar for a person who drives among the learners.

use wasm_bindgen::JsValue;

use super::tasks::Task;
use super::{dom, jobs, panel};
use crate::sim::Steer;
use crate::view::commute;
use crate::view::run::RunView;

pub fn connect() {
    dom::on("drive-repeat", "click", || steer(Steer::Repeat));
    dom::on("drive-back", "click", || steer(Steer::TurnBack));
    dom::on("drive-again", "click", || {
        jobs::submit(Task::Drive {
            in_own_town: dom::element("driving").has_attribute("data-own-town"),
        })
    });
    for (id, is_own) in [("drive", false), ("drive-here", true)] {
        dom::on(id, "click", move || {
            dom::set_flag("driving", "data-own-town", is_own);
            panel::open(None);
            // Only this view has the person's own curve.
            dom::element("regret-total").click();
        });
    }
    dom::on("drive-close", "click", || jobs::submit(Task::StopDriving));
}

pub fn steer(steer: Steer) {
    jobs::submit(Task::Steer(steer));
}

pub fn show(run: &RunView) {
    dom::show("driving", run.day.is_some());
    dom::set_flag("page", "data-driving", run.day.is_some());
    dom::set_flag("page", "data-blind", run.blind_day().is_some());
    let Some(day) = &run.day else { return };
    for (id, line) in
        ["drive-day", "drive-news", "drive-prompt"].into_iter().zip(commute::lines(day, &run.scene))
    {
        dom::set_text(id, &line);
    }
    let had_focus = dom::has_focus_within("turns");
    let turns = dom::cleared("turns");
    for (index, &road) in day.choices.iter().enumerate().filter(|_| day.result.is_none()) {
        let button = dom::append(&turns, "button", &commute::turn(&run.scene, road.index()));
        dom::listen(&button, "click", move |_: JsValue| steer(Steer::Take(road)));
        if had_focus && index == 0 {
            button.focus().ok();
        }
    }
    for id in ["drive-repeat", "drive-back"] {
        dom::show(id, day.result.is_none());
    }
    dom::set_flag("drive-repeat", "disabled", day.driven == 0);
    dom::set_flag("drive-back", "disabled", day.route.is_empty());
    dom::show("drive-again", day.result.is_some());
}
