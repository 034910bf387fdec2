//! Saving the scenario, tables and pictures as files.

use super::{Effect, State};
use crate::view::charts::ChartSlot;
use crate::view::figure::{self, Figure};
use crate::view::{seeds_table, svg};
use crate::worker::{ClassRequest, Document, Request};

/// Something to save.
#[derive(Clone, Copy, Debug)]
pub enum Export {
    Scenario,
    /// Those on the charts: of the live run, or of many seeds.
    Curves,
    Seeds,
    Sweep,
    Ranking,
    Facilities,
    /// A class's choices, and its whole run as a file that the page opens.
    ClassChoices,
    ClassRun,
    Png(Picture),
    Svg(Picture),
}

/// What a saved picture shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Picture {
    Chart(ChartSlot),
    Sweep,
    Map,
}

impl Picture {
    /// The end of its file's name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Chart(slot) => slot.name(),
            Self::Sweep => "sweep",
            Self::Map => "map",
        }
    }
}

pub(super) fn save(state: &mut State, export: Export) {
    match export {
        Export::Scenario => {
            save_reply(state, Request::Write(Document::Scenario), ".json", "application/json")
        }
        Export::Curves if state.charts_seeds() => save(state, Export::Seeds),
        Export::Seeds => {
            let table = state.scene().map(|it| seeds_table::csv(&state.compare.ensembles, it));
            save_table(state, "seeds", table);
        }
        Export::Sweep => {
            let table = state.compare.sweep.as_ref().map(|sweep| sweep.to_csv() + "\n");
            save_table(state, "sweep", table);
        }
        Export::Ranking => {
            let table = state.compare.ranking.as_ref().map(|ranking| ranking.to_csv() + "\n");
            save_table(state, "ranking", table);
        }
        Export::Curves => {
            save_reply(state, Request::Write(Document::Curves), "-curves.csv", "text/csv")
        }
        Export::Facilities => {
            save_reply(state, Request::Write(Document::Facilities), "-facilities.csv", "text/csv")
        }
        Export::ClassChoices => {
            save_reply(state, Request::Class(ClassRequest::Choices), "-choices.csv", "text/csv")
        }
        Export::ClassRun => {
            save_reply(state, Request::Write(Document::Bookmark), "-class.json", "application/json")
        }
        Export::Png(picture) => {
            let Some(Figure { marks, .. }) = figure_of(state, picture) else { return };
            let file_name = format!("{}-{}.png", stem_of_run(state), picture.name());
            state.emit(Effect::SavePicture { file_name, marks });
        }
        Export::Svg(picture) => {
            let Some(Figure { marks, title, .. }) = figure_of(state, picture) else { return };
            state.emit(Effect::SaveText {
                file_name: format!("{}-{}.svg", stem_of_run(state), picture.name()),
                media_type: "image/svg+xml",
                text: svg::document(&marks, figure::SIZE, &title),
            });
        }
    }
}

fn save_table(state: &mut State, name: &str, table: Option<String>) {
    let file_name = format!("{}-{name}.csv", stem_of_run(state));
    if let Some(text) = table {
        state.emit(Effect::SaveText { file_name, media_type: "text/csv", text });
    }
}

fn save_reply(state: &mut State, request: Request, ending: &'static str, media_type: &'static str) {
    state.submit_after_seek(move |state| {
        state.ask(request, move |state, text| {
            state.emit(Effect::SaveText {
                file_name: stem_of_run(state) + ending,
                media_type,
                text,
            });
        });
    });
}

fn figure_of(state: &State, picture: Picture) -> Option<Figure> {
    let inputs = state.chart_inputs()?;
    let scene = &inputs.run.scene;
    Some(match picture {
        Picture::Chart(slot) => Figure::of_chart(inputs, state.charts.shown(slot, scene)),
        Picture::Sweep => Figure::of_sweep(state.compare.sweep.as_ref()?, scene),
        Picture::Map => Figure::of_stage(inputs.run, state.map_area),
    })
}

fn stem_of_run(state: &State) -> String {
    file_stem(state.scene().map_or("", |scene| &scene.title))
}

/// The first words of a title, in letters that any file system takes.
pub(super) fn file_stem(title: &str) -> String {
    let title = title.replace("'s", "").to_ascii_lowercase();
    let words = title.split(|letter: char| !letter.is_ascii_alphanumeric());
    let words: Vec<_> = words.filter(|word| (1..30).contains(&word.len())).take(6).collect();
    if words.is_empty() { "congestexp".into() } else { words.join("-") }
}
