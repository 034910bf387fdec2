//! The settings: one table of controls, and one function that shows the run's values in them.

use super::jobs::{self, Task};
use super::{app, dom};
use crate::learn::Algorithm;
use crate::scenario::{Change, NoiseKind, RateRule, Settings, StartKind};
use crate::view::number;
use crate::view::pace::{log_slider_position, on_log_slider};
use crate::view::scene::Scene;
use crate::web::protocol::Source;

const LEAST_ETA: f64 = 0.001;
const MOST_ETA: f64 = 100.0;

type Read = fn(&str, &Settings) -> Change;

/// Each control's id, the event that it acts on, and the change that it stands for.
const CONTROLS: [(&str, &str, Read); 13] = [
    ("margin", "change", |id, _| Change::Margin(dom::optional_number(id))),
    ("algorithm", "change", |id, _| Change::Algorithm(dom::choice(id))),
    ("players", "input", |_, settings| Change::Players(players_on_slider(settings))),
    ("feedback", "change", |id, _| Change::Feedback(dom::choice(id))),
    ("eta", "input", |_, _| Change::Eta(eta_on_slider())),
    ("noise", "change", |id, _| Change::Noise(dom::choice(id))),
    ("rate-rule", "change", |id, _| Change::RateRule(dom::choice(id))),
    ("alpha", "change", |id, _| Change::Alpha(dom::number(id))),
    ("noise-width", "change", |id, _| Change::NoiseWidth(dom::number(id))),
    ("start", "change", |id, _| Change::Start(dom::choice(id))),
    ("spread", "change", |id, _| Change::Spread(dom::number(id))),
    ("horizon", "change", |id, _| Change::Horizon(dom::number(id))),
    ("seed", "change", |id, _| Change::Seed(dom::number(id))),
];

pub fn connect() {
    for (id, event, read) in CONTROLS {
        dom::on(id, event, move || {
            let change = app::with(|app| app.run.as_ref().map(|run| read(id, &run.scene.settings)));
            change.into_iter().for_each(|change| jobs::submit(Task::Change(change)));
        });
    }
    dom::on("preset", "change", || {
        jobs::submit(Task::Open(Source::Preset(Some(dom::value("preset")))))
    });
}

/// `own_title` is that of an open scenario which is no preset.
pub fn list_presets(presets: &[(String, String)], own_title: Option<&String>) {
    let select = dom::cleared("preset");
    if let Some(title) = own_title {
        let option =
            dom::append(&select, "option", if title.is_empty() { "Your scenario" } else { title });
        dom::set_attribute(&option, "value", "");
    }
    for (name, title) in presets {
        dom::set_attribute(&dom::append(&select, "option", title), "value", name);
    }
}

pub fn sync(scene: &Scene, preset: Option<&str>) {
    let settings = &scene.settings;
    dom::set_value("preset", preset.unwrap_or_default());
    dom::set_text("players-label", scene.words().players_label);

    // Several positions give one value. Moving the thumb among them would undo a key press.
    let players = settings.players as f64;
    if players_on_slider(settings) != players {
        let position = log_slider_position(
            players,
            settings.fewest_players as f64,
            settings.most_players as f64,
        );
        dom::set_number("players", position);
    }
    if eta_on_slider() != settings.eta {
        dom::set_number("eta", log_slider_position(settings.eta, LEAST_ETA, MOST_ETA));
    }
    let fading = if settings.rate_rule == RateRule::Decay { " ↘" } else { "" };
    for (id, text) in
        [("players", number::count(players)), ("eta", number::plain(settings.eta) + fading)]
    {
        dom::set_text(&format!("{id}-value"), &text);
        dom::set_attribute(&dom::element(id), "aria-valuetext", &text);
    }

    dom::set_choice("algorithm", settings.algorithm);
    dom::set_choice("feedback", settings.feedback);
    dom::set_flag(
        "feedback",
        "disabled",
        settings.algorithm == Algorithm::Exp3 && !settings.is_mixed,
    );
    for id in ["eta", "rate-rule", "start", "feedback-semi-bandit"] {
        dom::set_flag(id, "disabled", !settings.algorithm.has_rate() && !settings.is_mixed);
    }
    dom::set_choice("noise", settings.noise);
    dom::set_choice("rate-rule", settings.rate_rule);
    dom::set_flag("start-given", "disabled", !settings.has_given_start);
    dom::set_choice("start", settings.start);
    dom::set_optional_number(
        "margin",
        settings.margin.map(|margin| (1000.0 * margin).ceil() / 1000.0),
    );
    dom::set_flag("margin", "disabled", settings.margin.is_none());
    dom::set_number("horizon", settings.horizon as f64);
    dom::set_number("seed", settings.seed.into());
    for (id, value, applies) in [
        ("alpha", settings.alpha, settings.rate_rule == RateRule::Decay),
        ("noise-width", settings.noise_width, settings.noise == NoiseKind::Uniform),
        ("spread", settings.spread, settings.start == StartKind::Jitter),
    ] {
        dom::set_number(id, value);
        dom::set_flag(id, "disabled", !applies);
    }
}

fn players_on_slider(settings: &Settings) -> f64 {
    on_log_slider(
        dom::number("players"),
        settings.fewest_players as f64,
        settings.most_players as f64,
    )
    .round()
}

fn eta_on_slider() -> f64 {
    on_log_slider(dom::number("eta"), LEAST_ETA, MOST_ETA)
}
