//! Handing something to the user: as a file, or on the clipboard.

use js_sys::Array;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, BlobPropertyBag, Url};

use crate::app::Copyable;
use crate::app::share::ShareMessage;
use crate::view::figure;
use crate::view::mark::Mark;
use crate::view::town::Camera;
use crate::web::surface::Surface;
use crate::web::{dom, store};

/// A PNG then fills a 1920×1080 slide.
const PIXEL_RATIO: f64 = 1.5;

pub fn save_text(file_name: &str, media_type: &str, text: &str) {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let blob = Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options);
    save(file_name, &blob.and_then(|blob| Url::create_object_url_with_blob(&blob)).unwrap_throw());
}

pub fn save_picture(file_name: &str, marks: &[Mark]) {
    let surface = Surface::unseen(figure::SIZE, PIXEL_RATIO);
    surface.paint(marks, Camera::WHOLE);
    save(file_name, &surface.canvas.to_data_url().unwrap_throw());
}

/// Only a secure page has a clipboard to write to. Elsewhere the text is left selected.
pub fn copy(field: Copyable) {
    let input = dom::input(if field == Copyable::Link { "link" } else { "embed-code" });
    input.select();
    spawn_local(async move {
        let clipboard = dom::window().navigator().clipboard();
        let has_worked = !clipboard.is_undefined()
            && JsFuture::from(clipboard.write_text(&input.value())).await.is_ok();
        store::send(ShareMessage::Copied { field, has_worked });
    });
}

/// A browser saves a file only by following a link to it.
fn save(file_name: &str, url: &str) {
    let anchor = dom::element("download");
    // The last file's memory is let go only now, when its download is sure to have started.
    if let Some(old) = anchor.get_attribute("href") {
        Url::revoke_object_url(&old).ok();
    }
    dom::set_attribute("download", "download", file_name);
    dom::set_attribute("download", "href", url);
    anchor.click();
}
