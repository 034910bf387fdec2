//! The page's WebSocket to a class's relay.

use std::cell::RefCell;

use js_sys::Reflect;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{MessageEvent, Response, Url, WebSocket};

use crate::app::RelayEffect;
use crate::app::class::{ClassMessage, RelayEvent};
use crate::web::{dom, store};

/// The relay sends something every second. A connection that is silent for this long is dead.
const SILENCE_MILLIS: u32 = 6000;

/// The present connection, and the one timer: that of the wait before connecting, or of silence.
#[derive(Default)]
struct Line {
    socket: Option<WebSocket>,
    timer: i32,
}

thread_local! {
    static LINE: RefCell<Line> = RefCell::default();
}

pub fn connect() {
    // A socket may take minutes to notice that its network has gone.
    dom::listen(&dom::window(), "offline", |_: JsValue| {
        if LINE.with_borrow(|line| line.socket.is_some()) {
            lose();
        }
    });
}

pub fn carry_out(effect: RelayEffect) {
    match effect {
        RelayEffect::Find => spawn_local(async {
            let mut bytes = [0; 16];
            getrandom::fill(&mut bytes).unwrap_throw();
            tell(RelayEvent::Found {
                relay: named_relay().await,
                random: u128::from_le_bytes(bytes),
            });
        }),
        RelayEffect::Connect { url, hello, after_millis } => {
            close();
            set_timer(after_millis, move || open(&url, hello));
        }
        RelayEffect::Send(text) => LINE.with_borrow(|line| {
            // What cannot be sent now is sent again when the room is next ready.
            if let Some(socket) =
                line.socket.as_ref().filter(|socket| socket.ready_state() == WebSocket::OPEN)
            {
                socket.send_with_str(&text).ok();
            }
        }),
        RelayEffect::Close => close(),
    }
}

/// The `relay` of the site's `relay.json`, which may be relative to the page.
async fn named_relay() -> Option<String> {
    let page = dom::window().location().href().ok().filter(|page| page.starts_with("http"))?;
    let response: Response =
        JsFuture::from(dom::window().fetch_with_str("relay.json")).await.ok()?.unchecked_into();
    let json = JsFuture::from(response.json().ok()?).await.ok()?;
    let relay = Reflect::get(&json, &"relay".into()).ok()?.as_string()?;
    Some(Url::new_with_base(&relay, &page).ok()?.href())
}

fn open(url: &str, hello: String) {
    let Ok(socket) = WebSocket::new(url) else { return lose() };
    LINE.with_borrow_mut(|line| line.socket = Some(socket.clone()));
    set_timer(SILENCE_MILLIS, lose);
    listen(&socket, "open", move |_| carry_out(RelayEffect::Send(hello.clone())));
    listen(&socket, "close", |_| lose());
    listen(&socket, "message", |event| {
        set_timer(SILENCE_MILLIS, lose);
        tell(RelayEvent::Received(event.data().as_string().unwrap_or_default()));
    });
}

/// The listener hears nothing once another socket has taken this one's place.
fn listen(socket: &WebSocket, name: &str, handle: impl Fn(MessageEvent) + 'static) {
    let own = Some(socket.clone());
    dom::listen(socket, name, move |event| {
        if LINE.with_borrow(|line| line.socket == own) {
            handle(event);
        }
    });
}

fn lose() {
    close();
    tell(RelayEvent::Lost);
}

fn close() {
    let Line { socket, timer } = LINE.take();
    dom::window().clear_timeout_with_handle(timer);
    if let Some(socket) = socket {
        socket.close().ok();
    }
}

fn set_timer(millis: u32, then: impl FnOnce() + 'static) {
    let window = dom::window();
    let then = Closure::once_into_js(then);
    let timer = window
        .set_timeout_with_callback_and_timeout_and_arguments_0(then.unchecked_ref(), millis as i32);
    window.clear_timeout_with_handle(
        LINE.with_borrow_mut(|line| std::mem::replace(&mut line.timer, timer.unwrap_throw())),
    );
}

fn tell(event: RelayEvent) {
    store::send(ClassMessage::Relay(event));
}
