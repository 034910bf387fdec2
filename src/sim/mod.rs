//! The round loop, and what is measured along the way.

mod cohort;
mod expectations;
mod history;
mod ledger;
mod measures;
mod outlook;
mod packed;
mod recent;
mod report;
mod simulation;
mod snapshot;
mod trace;
mod traffic;
mod watched;

pub use history::{Point, Social};
pub use measures::NashGap;
pub use report::Report;
pub use simulation::Simulation;
pub use snapshot::{Sampling, Snapshot};
pub use trace::TraceLine;
pub use watched::Watched;
