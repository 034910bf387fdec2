//! The page's model, with no browser in it.
//!
//! A [`State`] holds all that the page shows. Whatever happens, be it a click, a worker's reply or
//! a new frame, arrives as a [`Message`]. [`update`] changes the state, and returns the
//! [`Effect`]s that the browser should then have. `src/web` only turns events into messages,
//! carries out effects, and renders the state.
//!
//! ```
//! use congestexp::app::{Message, Panel, State, update};
//!
//! let mut state = State::default();
//! update(&mut state, Message::TogglePanel(Panel::THEOREMS));
//! assert_eq!(state.panel, Some(Panel::THEOREMS));
//! ```
//!
//! Each feature has a file here, with its part of the state, its messages, and what they do.

pub mod address;
pub mod api;
pub mod charts;
pub mod class;
pub mod compare;
mod dialogs;
pub mod drive;
pub mod dynamics;
pub mod editor;
mod effect;
pub mod events;
pub mod export;
pub mod files;
pub mod follow;
#[cfg(not(target_arch = "wasm32"))]
pub mod headless;
mod jobs;
pub mod keys;
pub mod lecture;
pub mod lesson;
mod message;
mod narrator;
pub mod notice;
mod open;
mod open_run;
mod panels;
pub mod planner;
pub mod playback;
mod pool;
pub mod presenter;
mod saved_page;
mod saved_view;
pub mod settings;
pub mod share;
mod solver;
mod start;
mod start_over;
mod state;
pub mod storage;
pub mod theorems;
mod update;

pub use self::dialogs::Dialog;
pub use self::effect::{ApiAnswer, CallId, Effect, Focus, WorkerId};
pub use self::jobs::Failure;
pub use self::message::{Frame, Message};
pub use self::panels::Panel;
pub use self::state::{Mode, Revisions, State};
pub use self::update::update;
