//! Saving the scenario, tables and pictures as files.

use js_sys::Array;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, BlobPropertyBag, HtmlElement, Url};

use super::app::{self, App};
use super::surface::Surface;
use super::tasks::Task;
use super::{dom, jobs};
use crate::view::figure::{self, Figure};
use crate::view::svg;
use crate::view::town::Camera;
use crate::web::protocol::Document;

/// A PNG fills a 1920×1080 slide.
const PIXEL_RATIO: f64 = 1.5;
/// The three live charts come first, in their panels' order.
const PICTURES: [&str; 5] = ["regret", "convergence", "social", "sweep", "map"];

pub fn connect() {
    for (id, document) in [
        ("save-scenario", Document::Scenario),
        ("save-curves", Document::Curves),
        ("save-facilities", Document::Facilities),
    ] {
        dom::on(id, "click", move || jobs::submit(Task::Save(document)));
    }
    for (index, name) in PICTURES.into_iter().enumerate() {
        dom::on(&format!("{name}-png"), "click", move || {
            app::with(|app| save_picture(app, index, "png"))
        });
        if name != "map" {
            dom::on(&format!("{name}-svg"), "click", move || {
                app::with(|app| save_picture(app, index, "svg"))
            });
        }
    }
}

/// Names the pictures as the page does now.
pub fn list(app: &App) {
    let Some(run) = &app.run else { return };
    for (name, measure) in app.charts.measures() {
        dom::set_text(&format!("{name}-picture"), measure.title(&run.scene));
    }
    dom::show("sweep-pictures", app.lab.sweep.is_some());
    dom::set_text("facilities-name", if run.scene.map.is_some() { "Roads" } else { "Facilities" });
}

pub fn save_document(document: Document, text: &JsValue) {
    let (ending, kind) = match document {
        Document::Curves => ("-curves.csv", "text/csv"),
        Document::Facilities => ("-facilities.csv", "text/csv"),
        _ => (".json", "application/json"),
    };
    app::with(|app| save(app, ending, &text_url(text, kind)));
}

fn save_picture(app: &mut App, index: usize, format: &str) {
    let Some(run) = &app.run else { return };
    let Figure { title, marks, .. } = match (PICTURES[index], &app.lab.sweep) {
        ("sweep", Some(sweep)) => Figure::of_sweep(sweep, &run.scene),
        ("sweep" | "map", _) => Figure::of_stage(run),
        _ => Figure::of_chart(app.exhibit(run), app.charts.measures()[index].1),
    };
    let url = if format == "svg" {
        text_url(&svg::document(&marks, figure::SIZE, &title).into(), "image/svg+xml")
    } else {
        let surface = Surface::unseen(figure::SIZE, PIXEL_RATIO);
        surface.paint(&marks, Camera::WHOLE);
        surface.canvas.to_data_url().unwrap_throw()
    };
    save(app, &format!("-{}.{format}", PICTURES[index]), &url);
}

pub fn text_url(text: &JsValue, kind: &str) -> String {
    let options = BlobPropertyBag::new();
    options.set_type(kind);
    let blob = Blob::new_with_str_sequence_and_options(&Array::of1(text), &options);
    blob.and_then(|blob| Url::create_object_url_with_blob(&blob)).unwrap_throw()
}

pub fn offer(anchor: &HtmlElement, name: &str, url: &str) {
    dom::set_attribute(anchor, "download", name);
    dom::set_attribute(anchor, "href", url);
}

/// The file is named after the scenario's title, in letters that any system takes.
fn save(app: &App, ending: &str, url: &str) {
    let title =
        app.run.as_ref().map_or("", |run| &run.scene.title).replace("'s", "").to_ascii_lowercase();
    let words = title
        .split(|letter: char| !letter.is_ascii_alphanumeric())
        .filter(|word| (1..30).contains(&word.len()));
    let stem = words.take(6).collect::<Vec<_>>().join("-");
    let anchor = dom::element("download");
    // The last file's memory is let go only now, when its download is sure to have started.
    anchor.get_attribute("href").map(|old| Url::revoke_object_url(&old));
    offer(&anchor, &format!("{}{ending}", if stem.is_empty() { "congestexp" } else { &stem }), url);
    anchor.click();
}
