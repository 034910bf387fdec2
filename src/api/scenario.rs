//! The public scenario, and what can be worked out from it without playing.

use crate::Result;
use crate::learn::Algorithm;
use crate::scenario::json::Json;
use crate::scenario::{self, Rival, SavedRun, SolutionReport, link, presets, write_json};

/// A game, its learners, its events and a seed: all that fixes a run.
#[derive(Clone, Debug)]
pub struct Scenario(pub(super) scenario::Scenario);

impl Scenario {
    /// Reads a scenario file's text. [`Run::new`] checks that its values make sense together.
    pub fn from_json(text: &str) -> Result<Self> {
        scenario::Scenario::from_json(text).map(Self)
    }

    /// One of those that `congestexp preset` lists.
    pub fn preset(name: &str) -> Result<Self> {
        presets::find(name).map(Self)
    }

    /// The names that [`Scenario::preset`] takes.
    pub fn preset_names() -> Vec<&'static str> {
        presets::names().collect()
    }

    /// The text of its file.
    pub fn to_json(&self) -> String {
        self.0.to_json()
    }

    /// T, the rounds that the run is planned for.
    pub fn horizon(&self) -> u64 {
        self.0.horizon
    }

    /// The same scenario with another seed.
    pub fn with_seed(mut self, seed: u32) -> Self {
        self.0.seed = seed;
        self
    }

    /// The same scenario, in which every player has the built-in algorithm with this name, as a rival in
    /// the page's race does: at its tuned rate, and with the scenario's feedback if it can learn from that.
    pub fn with_algorithm(mut self, name: &str) -> Result<Self> {
        let algorithms: Vec<_> = Algorithm::all().map(|each| (each.name(), each)).collect();
        let algorithm = Json::of_text(name).choice(&algorithms)?;
        Rival { algorithm, feedback: self.0.learner.feedback, eta: None }.apply(&mut self.0);
        Ok(self)
    }

    /// What `congestexp solve` finds.
    pub fn solve(&self) -> Result<Solution> {
        self.0.solve().map(Solution)
    }

    /// A link that opens it on the page at this address. It refuses a scenario that is too large for one.
    pub fn link(&self, page: &str) -> Result<String> {
        Ok(format!("{page}#{}", link::encode(&SavedRun::new(self.0.clone()).to_json())?))
    }
}

/// A game's equilibria, its optimum and its smoothness.
#[derive(Clone, Debug)]
pub struct Solution(SolutionReport);

impl Solution {
    /// All of it, as `congestexp solve` prints it.
    pub fn to_json(&self) -> String {
        write_json(&self.0, 2)
    }

    /// The vehicles on each road at the Wardrop equilibrium, in a game in which everyone drives.
    pub fn equilibrium_flows(&self) -> Option<&[f64]> {
        Some(&self.0.wardrop.as_ref()?.flows)
    }

    /// The same for the flows with the least total time.
    pub fn optimum_flows(&self) -> Option<&[f64]> {
        Some(&self.0.system_optimum.as_ref()?.flows)
    }
}
