//! The rivals that race beside the open run.

use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement};

use super::jobs;
use super::tasks::Task;
use super::{app, dom};
use crate::learn::{Algorithm, Feedback};
use crate::scenario::{Rival, limits};
use crate::view::color::Theme;
use crate::view::comparison;
use crate::view::scene::Scene;

pub fn connect() {
    let template = dom::element("rival");
    for index in 0..limits::RIVALS {
        // Each copy's ids get its number, in place of the template's #.
        dom::element("rivals")
            .insert_adjacent_html(
                "beforeend",
                &template.inner_html().replace('#', &index.to_string()),
            )
            .ok();
        dom::on(&format!("rival-{index}-remove"), "click", move || {
            edit(|rivals, _| drop(rivals.drain(index..=index)))
        });
    }
    dom::listen(&dom::element("rivals"), "change", |event: Event| {
        let id = event
            .target()
            .map(|target| target.unchecked_into::<HtmlElement>().id())
            .unwrap_or_default();
        edit(|rivals, _| {
            for (index, rival) in rivals
                .iter_mut()
                .enumerate()
                .filter(|(index, _)| id.starts_with(&format!("rival-{index}")))
            {
                let field = |name| format!("rival-{index}-{name}");
                let eta = dom::optional_number(&field("eta"));
                *rival = Rival {
                    algorithm: dom::choice(&field("algorithm")),
                    feedback: dom::choice(&field("feedback")),
                    eta,
                };
            }
        });
    });
    dom::on("add-rival", "click", || edit(|rivals, scene| rivals.push(suggested(rivals, scene))));
}

fn edit(change: impl FnOnce(&mut Vec<Rival>, &Scene)) {
    let rivals = app::with(|app| {
        let scene = &app.run.as_ref()?.scene;
        let mut rivals = scene.rivals.clone();
        change(&mut rivals, scene);
        Some(rivals)
    });
    rivals.into_iter().for_each(|rivals| jobs::submit(Task::Race(rivals)));
}

/// An algorithm that is not in the race yet, and that will take the game.
fn suggested(rivals: &[Rival], scene: &Scene) -> Rival {
    let is_new = |algorithm: &Algorithm| {
        let is_racing = scene.settings.algorithm == *algorithm
            || rivals.iter().any(|rival| rival.algorithm == *algorithm);
        !is_racing && (*algorithm != Algorithm::Exp3 || scene.log10_actions < 4.5)
    };
    let algorithm = [Algorithm::Exp3, Algorithm::FictitiousPlay, Algorithm::BestResponse]
        .into_iter()
        .find(is_new)
        .unwrap_or_default();
    Rival {
        algorithm,
        feedback: if algorithm.has_rate() { Feedback::SemiBandit } else { Feedback::Full },
        eta: None,
    }
}

pub fn show_scene(scene: &Scene, theme: &Theme) {
    dom::set_text(
        "own-entrant",
        &format!("{}: the run on show", comparison::marked_entrant_names(scene)[0]),
    );
    dom::set_style(&dom::element("own-entrant"), "--swatch", &theme.series[0].css());
    dom::show("add-rival", scene.rivals.len() < limits::RIVALS);
    for index in 0..limits::RIVALS {
        let (row, field) = (format!("rival-{index}"), |name| format!("rival-{index}-{name}"));
        dom::show(&row, index < scene.rivals.len());
        let Some(rival) = scene.rivals.get(index) else { continue };
        dom::set_style(&dom::element(&row), "--swatch", &theme.series[index + 1].css());
        dom::set_attribute(&dom::element(&row), "data-shape", comparison::SHAPES[index + 1]);
        dom::set_choice(&field("algorithm"), rival.algorithm);
        dom::set_choice(&field("feedback"), rival.feedback_in_effect());
        dom::set_flag(&field("feedback"), "disabled", rival.algorithm == Algorithm::Exp3);
        dom::set_flag(&field("eta"), "disabled", !rival.algorithm.has_rate());
        dom::set_optional_number(&field("eta"), rival.eta);
    }
}
