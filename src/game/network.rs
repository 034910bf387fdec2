//! A road network: junctions joined by one-way roads.

use super::FacilityId;

/// A junction's index in its network.
pub type Junction = usize;

/// A facility that leads one way from a junction to another.
#[derive(Clone, Copy, Debug)]
pub struct Road {
    pub facility: FacilityId,
    pub from: Junction,
    pub to: Junction,
}

/// The junctions and the open roads, looked up by either end.
#[derive(Clone, Debug)]
pub struct Network {
    leaving: Vec<Vec<Road>>,
    entering: Vec<Vec<Road>>,
    /// By junction: whether a route may pass it. A route may start or end at a zone, but not pass
    /// it.
    through: Vec<bool>,
}

impl Network {
    /// A network of these roads. `through` has an entry for each junction.
    pub fn new(through: Vec<bool>, roads: impl IntoIterator<Item = Road>) -> Self {
        let mut leaving = vec![Vec::new(); through.len()];
        let mut entering = leaving.clone();
        for road in roads {
            leaving[road.from].push(road);
            entering[road.to].push(road);
        }
        Self { leaving, entering, through }
    }

    pub fn junction_count(&self) -> usize {
        self.through.len()
    }

    pub fn roads(&self) -> impl Iterator<Item = &Road> {
        self.leaving.iter().flatten()
    }

    pub fn leaving(&self, junction: Junction) -> &[Road] {
        &self.leaving[junction]
    }

    pub fn entering(&self, junction: Junction) -> &[Road] {
        &self.entering[junction]
    }

    /// Whether a route may go through this junction.
    pub fn may_pass(&self, junction: Junction) -> bool {
        self.through[junction]
    }
}
