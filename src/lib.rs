//! Selfish players learning in congestion games, with CongestEXP (arXiv:2306.13673).
//!
//! ```
//! use congestexp::{scenario::presets, sim::Simulation};
//!
//! let mut run = Simulation::of(presets::find("braess")?)?;
//! run.play(500);
//! let mean_trip = run.report().mean_social / 100.0;
//! assert!(mean_trip > 79.0);
//! # Ok::<(), congestexp::Error>(())
//! ```
//!
//! Each module uses only those before it in this order: `game`, `learn`, `solve`, `scenario`,
//! `sim`, `view`, `lesson`, `edit`, `web`.

#[doc(hidden)]
pub mod edit;
mod error;
pub mod game;
pub mod learn;
#[doc(hidden)]
pub mod lesson;
mod order;
pub mod scenario;
pub mod sim;
pub mod solve;
#[doc(hidden)]
pub mod view;
#[cfg(target_arch = "wasm32")]
#[doc(hidden)]
pub mod web;

pub use error::{Error, Result};
