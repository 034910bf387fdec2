//! Puts the language's words into the page's markup. An element names its message in `data-l10n-id`.

use wasm_bindgen::prelude::*;
use web_sys::Element;

use super::dom;
use super::loader::Loader;
use crate::text::{self, Language};

/// Takes the language that the loader has fetched, and translates the page into it.
/// The page is built with its English in it.
pub fn use_language(loader: &Loader) {
    let language: Language = serde_wasm_bindgen::from_value(loader.language()).unwrap_throw();
    let is_english = language.tag == "en";
    text::use_language(language);
    if !is_english {
        translate(&dom::element("page"));
    }
    dom::set_flag("page", "data-untranslated", false);
}

/// Adds one element of the project's own markup as the last child of `parent`, and translates it.
pub fn append(parent: &Element, html: &str) -> Element {
    parent.insert_adjacent_html("beforeend", html).unwrap_throw();
    let added = parent.last_element_child().unwrap_throw();
    translate(&added);
    added
}

/// Like [`append`], before the element with this id.
pub fn insert_before(id: &str, html: &str) {
    let next = dom::element(id);
    next.insert_adjacent_html("beforebegin", html).unwrap_throw();
    translate(&next.previous_element_sibling().unwrap_throw());
}

/// Translates an element and all that is in it.
fn translate(root: &Element) {
    let inside = root.query_selector_all("[data-l10n-id]").unwrap_throw();
    let inside =
        (0..inside.length()).filter_map(|index| inside.get(index)).map(JsCast::unchecked_into);
    for element in [root.clone()].into_iter().chain(inside) {
        let Some(id) = element.get_attribute("data-l10n-id") else { continue };
        let message = text::element_text(&id);
        if let Some(html) = message.html {
            element.set_inner_html(&html);
        }
        for (name, value) in message.attributes {
            dom::set_attribute_of(&element, &name, Some(&value));
        }
    }
}
