//! The card that gives a run's link, its QR code, and the code to embed it.

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlInputElement;

use super::tasks::{self, Task};
use super::{address, app, dom, export, jobs};
use crate::view::{number, svg};
use crate::web::protocol::{Errand, Link};

/// The blank border that a scanner needs, in squares.
const QUIET_ZONE: u32 = 4;

pub fn connect() {
    dom::on("share", "beforetoggle", || {
        if !dom::is_popped("share") {
            app::with(|app| {
                app.set_playing(false);
                export::list(app);
            });
            dom::set_value("link", "");
            dom::show("qr", false);
            dom::element("qr").class_list().remove_1("large").ok();
            jobs::submit(Task::Share);
        }
    });
    dom::on("site", "input", || jobs::submit(Task::Share));
    dom::on("embed-parts", "change", show_embed_code);
    dom::on("qr", "click", || drop(dom::element("qr").class_list().toggle("large")));
    for (button, field) in [("copy-link", "link"), ("copy-embed", "embed-code")] {
        dom::on(button, "click", move || copy(button, field));
    }
    let is_file = address::without_fragment().starts_with("file:");
    dom::show("site-row", is_file);
    dom::show("offline", !is_file);
}

/// `is_for_others` uses the site's address, if the page is a local file and one has been typed in.
pub async fn link(bookmark: String, is_for_others: bool) -> Result<Link, String> {
    let typed = dom::value("site").split('#').next().unwrap_or_default().trim().to_string();
    let address = match typed {
        _ if !is_for_others || typed.is_empty() => address::without_fragment(),
        _ if typed.contains("://") => typed,
        _ => format!("https://{typed}"),
    };
    tasks::send(Errand::Link { bookmark, address }).await?.unpack()
}

pub async fn fill() {
    let (lesson, round) =
        app::with(|app| (app.lesson.as_ref().map(|it| it.bookmark()), app.round()));
    let mut note = match lesson {
        Some(_) => "It opens this lesson, at this step.".into(),
        None => format!(
            "It opens this run, with its events, paused at round {}.",
            number::count(round as f64)
        ),
    };
    let made = async {
        link(if let Some(lesson) = lesson { lesson } else { tasks::bookmark().await? }, true).await
    };
    let made = made.await;
    dom::set_flag("share", "data-unlinked", made.is_err());
    match made {
        Err(reason) => note = reason,
        Ok(Link { url, code: None }) => {
            dom::set_value("link", &url);
            note += " It is too long for a QR code.";
        }
        Ok(Link { url, code: Some((side, path)) }) => {
            let whole = side + 2 * QUIET_ZONE;
            dom::set_value("link", &url);
            dom::set_attribute(
                &dom::element("qr-picture"),
                "viewBox",
                &format!("-{QUIET_ZONE} -{QUIET_ZONE} {whole} {whole}"),
            );
            dom::set_attribute(&dom::element("qr-squares"), "d", &path);
            // No phone can open a file on this computer.
            dom::show("qr", !url.starts_with("file:"));
        }
    }
    dom::set_text("link-note", &note);
    ["copy-link", "copy-embed"].into_iter().for_each(|button| dom::set_text(button, "Copy"));
    show_embed_code();
}

fn show_embed_code() {
    let hidden: Vec<&str> = address::PARTS
        .into_iter()
        .filter(|part| !dom::is_checked(&format!("embed-{part}")))
        .collect();
    let url = svg::escaped(&format!("{}&embed={}", dom::value("link"), hidden.join(",")));
    let size = "width=\"100%\" height=\"620\" style=\"border: 0\"";
    dom::set_value(
        "embed-code",
        &format!("<iframe src=\"{url}\" title=\"CongestEXP\" {size} allowfullscreen></iframe>"),
    );
}

/// Only a secure page has a clipboard to write to. Elsewhere the text is left selected.
fn copy(button: &'static str, field: &'static str) {
    dom::element(field).unchecked_into::<HtmlInputElement>().select();
    spawn_local(async move {
        let clipboard = dom::window().navigator().clipboard();
        let is_copied = !clipboard.is_undefined()
            && JsFuture::from(clipboard.write_text(&dom::value(field))).await.is_ok();
        dom::set_text(button, if is_copied { "Copied" } else { "Press Ctrl+C" });
    });
}
