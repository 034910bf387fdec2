//! The round loop, and what is measured along the way.

mod cohort;
mod expectations;
mod history;
mod inspection;
mod ledger;
mod measures;
mod outlook;
mod recent;
mod report;
mod simulation;
mod snapshot;
mod sweep;
mod trace;
mod traffic;
mod trial;
mod watched;

pub use history::{NewPoints, Point, Social};
pub use inspection::{Inspection, ScoreStep, UpdateRow};
pub use measures::NashGap;
pub use report::{Bounds, Report};
pub use simulation::Simulation;
pub use snapshot::{Sampling, Snapshot};
pub use sweep::{Row, Summary, Sweep, check_seeds};
pub use trace::TraceLine;
pub use trial::{Course, Outcome, Trial};
pub use watched::Watched;
