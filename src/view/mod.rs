//! What the page shows, as pure functions from a run to marks and words. Nothing here touches the
//! browser, so it is all tested natively.

pub mod axis;
pub mod chart;
pub mod color;
pub mod curves;
pub mod geometry;
mod layout;
pub mod mark;
pub mod number;
pub mod pace;
pub mod run;
pub mod scene;
pub mod story;
pub mod tiles;
pub mod town;
pub mod words;
