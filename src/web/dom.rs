//! Short ways to say what the page does to its elements. Users' text only ever becomes text nodes.

use js_sys::{Function, Promise, Reflect};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Document, Element, EventTarget, HtmlElement, HtmlInputElement, WheelEvent, Window};

use crate::view::geometry::{Rect, vec2};

pub fn window() -> Window {
    web_sys::window().unwrap_throw()
}

pub fn document() -> Document {
    window().document().unwrap_throw()
}

pub fn element(id: &str) -> HtmlElement {
    let found = document().get_element_by_id(id);
    found.unwrap_or_else(|| panic!("index.html has no #{id}")).unchecked_into()
}

pub fn listen<E: JsCast>(target: &EventTarget, name: &str, handle: impl Fn(E) + 'static) {
    listen_boxed(target, name, Box::new(move |event| handle(event.unchecked_into())));
}

/// One closure type for all listeners, since each type costs a shim in the download.
fn listen_boxed(target: &EventTarget, name: &str, handle: Box<dyn Fn(JsValue)>) {
    let listener = Closure::wrap(handle).into_js_value();
    target.add_event_listener_with_callback(name, listener.unchecked_ref()).unwrap_throw();
}

pub fn on(id: &str, name: &str, handle: impl Fn() + 'static) {
    listen(&element(id), name, move |_: JsValue| handle());
}

/// Leaves the element alone if it has this text already, which keeps a selection in it.
pub fn set_text(id: &str, text: &str) {
    let element = element(id);
    if element.text_content().as_deref() != Some(text) {
        element.set_text_content(Some(text));
    }
}

pub fn set_attribute(target: &Element, name: &str, value: &str) {
    target.set_attribute(name, value).unwrap_throw();
}

pub fn set_flag(id: &str, name: &str, is_set: bool) {
    element(id).toggle_attribute_with_force(name, is_set).unwrap_throw();
}

pub fn is_pressed(id: &str) -> bool {
    element(id).get_attribute("aria-pressed").as_deref() == Some("true")
}

pub fn set_pressed(id: &str, is_pressed: bool) {
    set_attribute(&element(id), "aria-pressed", if is_pressed { "true" } else { "false" });
}

pub fn has_focus_within(id: &str) -> bool {
    element(id).matches(":focus-within") == Ok(true)
}

pub fn has_keyboard_focus(id: &str) -> bool {
    element(id).matches(":focus-visible") == Ok(true)
}

pub fn is_popped(id: &str) -> bool {
    element(id).matches(":popover-open") == Ok(true)
}

pub fn has_popped() -> bool {
    document().query_selector(":popover-open").is_ok_and(|found| found.is_some())
}

/// Whether the page is taller than its window, so that the keys are needed to scroll it.
pub fn scrolls() -> bool {
    element("page").scroll_height() > element("page").client_height() + 1
}

/// For a method that a browser may lack, or whose promise may fail to no harm.
pub fn call_quietly(target: &JsValue, method: &str) {
    let method = Reflect::get(target, &method.into()).and_then(JsValue::dyn_into::<Function>);
    if let Ok(promise) = method.and_then(|method| method.call0(target)) {
        spawn_local(async move { drop(JsFuture::from(Promise::resolve(&promise)).await) });
    }
}

pub fn show(id: &str, is_shown: bool) {
    set_flag(id, "hidden", !is_shown);
}

pub fn set_style(target: &HtmlElement, property: &str, value: &str) {
    target.style().set_property(property, value).unwrap_throw();
}

/// Of an input or a select.
pub fn value(id: &str) -> String {
    value_of(&element(id))
}

pub fn value_of(field: &Element) -> String {
    Reflect::get(field, &"value".into()).ok().and_then(|it| it.as_string()).unwrap_or_default()
}

pub fn set_value(id: &str, value: &str) {
    set_value_of(&element(id), value);
}

pub fn set_value_of(field: &Element, value: &str) {
    Reflect::set(field, &"value".into(), &value.into()).unwrap_throw();
}

/// NaN if the field holds no number. The engine then refuses it, and names the field.
pub fn number(id: &str) -> f64 {
    js_sys::parse_float(&value(id))
}

/// `None` if the field is left empty.
pub fn optional_number(id: &str) -> Option<f64> {
    (!value(id).is_empty()).then(|| number(id))
}

/// Of a select whose options' values are places in a list.
pub fn chosen_place(id: &str) -> Option<usize> {
    optional_number(id).map(|it| it as usize)
}

pub fn set_optional_number(id: &str, number: Option<f64>) {
    number.map_or_else(|| set_value(id, ""), |number| set_number(id, number));
}

pub fn set_number(id: &str, number: f64) {
    Reflect::set(&element(id), &"value".into(), &number.into()).unwrap_throw();
}

pub fn is_checked(id: &str) -> bool {
    element(id).unchecked_into::<HtmlInputElement>().checked()
}

pub fn set_checked(id: &str, is_checked: bool) {
    element(id).unchecked_into::<HtmlInputElement>().set_checked(is_checked);
}

/// A select whose options are the names of an enum's variants.
pub fn choice<T: DeserializeOwned>(id: &str) -> T {
    serde_wasm_bindgen::from_value(value(id).into()).unwrap_throw()
}

pub fn set_choice(id: &str, choice: impl Serialize) {
    set_value(id, &serde_wasm_bindgen::to_value(&choice).unwrap_throw().as_string().unwrap_throw());
}

/// Empties an element, to fill it again.
pub fn cleared(id: &str) -> HtmlElement {
    let element = element(id);
    element.set_text_content(None);
    element
}

pub fn append(parent: &Element, tag: &str, text: &str) -> HtmlElement {
    let child = document().create_element(tag).unwrap_throw();
    child.set_text_content(Some(text));
    parent.append_child(&child).unwrap_throw();
    child.unchecked_into()
}

pub fn append_option(select: &Element, text: &str, value: impl ToString) {
    set_attribute(&append(select, "option", text), "value", &value.to_string());
}

/// The factor by which a turn of the wheel zooms. Some browsers count it in lines.
pub fn wheel_zoom(event: &WheelEvent) -> f64 {
    let pixels = event.delta_y() * if event.delta_mode() == 0 { 1.0 } else { 30.0 };
    libm::exp(-0.002 * pixels.clamp(-300.0, 300.0))
}

/// In the window's coordinates.
pub fn bounds(target: &Element) -> Rect {
    let rect = target.get_bounding_client_rect();
    Rect::at(vec2(rect.x(), rect.y()), vec2(rect.width(), rect.height()))
}
