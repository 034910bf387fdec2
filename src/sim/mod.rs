//! The round loop, and what is measured along the way.

mod checkpoints;
mod cohort;
mod commute;
mod expectations;
mod facts;
mod handover;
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
mod tables;
mod timeline;
mod trace;
mod traffic;
mod trial;
mod trip;
mod watched;

pub use commute::{Commute, Day, Reckoning, Steer};
pub use facts::Facts;
pub use history::{NewPoints, Point, Social};
pub use inspection::{Inspection, ScoreStep, UpdateRow};
pub use measures::{NashGap, Standing};
pub use report::{Bounds, Report};
pub use simulation::Simulation;
pub use snapshot::{Sampling, Snapshot};
pub use sweep::{Row, Summary, Sweep, check_seeds};
pub use timeline::{Entrants, Timeline};
pub use trace::TraceLine;
pub use trial::{Course, Outcome, Trial};
pub use watched::Watched;
