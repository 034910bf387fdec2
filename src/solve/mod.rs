//! What the learners should reach, worked out directly.

mod shortest_paths;
mod wardrop;

pub use shortest_paths::ShortestPaths;
pub use wardrop::{Demand, Wardrop};
