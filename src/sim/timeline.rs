//! A run that can be rewound, and acted on at any round.

use std::sync::Arc;

use super::checkpoints::{Checkpoints, round_of};
use super::history::Track;
use super::{Sampling, Simulation, Trial, Watched};
use crate::Result;
use crate::scenario::{Act, Memory, Rival, Scenario, Setup, limits};

const MOST_UNDOS: usize = 20;

pub struct Timeline {
    pub watched: Watched,
    entrants: Entrants,
    checkpoints: Checkpoints,
    furthest: u64,
    undos: Vec<Undo>,
}

/// The setups of a run and of its rivals, checked and ready to play.
#[derive(Clone)]
pub struct Entrants {
    /// The run on the map comes first.
    setups: Vec<Arc<Setup>>,
    rivals: Vec<Rival>,
}

/// The future that an act at this round replaced.
struct Undo {
    entrants: Entrants,
    round: u64,
    furthest: u64,
}

impl Entrants {
    pub fn new(setup: Arc<Setup>, rivals: Vec<Rival>) -> Result<Self> {
        let mut setups = vec![setup];
        for &rival in &rivals {
            let trial = Trial { rival: Some(rival), ..Trial::default() };
            setups.push(Arc::new(trial.setup(&setups[0]).map_err(|error| error.at("rival"))?));
        }
        limits::check_memory(setups.iter().map(|setup| setup.memory_needed()).sum())?;
        Ok(Self { setups, rivals })
    }

    fn runs(&self) -> impl Iterator<Item = Simulation> {
        self.setups.iter().cloned().map(Simulation::new)
    }
}

impl Timeline {
    pub fn new(entrants: Entrants) -> Self {
        let own = Simulation::new(Arc::clone(&entrants.setups[0]));
        let rivals = entrants.setups[1..].iter().cloned().map(Simulation::new).collect();
        let mut checkpoints = Checkpoints::new();
        checkpoints.fit(entrants.setups.iter().map(|setup| &**setup));
        let watched = Watched::new(own, rivals, Sampling::default());
        Self { watched, entrants, checkpoints, furthest: 0, undos: Vec::new() }
    }

    pub fn setup(&self) -> &Arc<Setup> {
        &self.entrants.setups[0]
    }

    /// What a change of settings starts from. `opened` is the scenario before any change.
    pub fn setup_for_restart(&self, opened: &Scenario) -> Arc<Setup> {
        let setup = self.setup().with_sliders_from_start(self.round(), opened);
        setup.map_or_else(|| Arc::clone(self.setup()), Arc::new)
    }

    pub fn rivals(&self) -> &[Rival] {
        &self.entrants.rivals
    }

    pub fn round(&self) -> u64 {
        self.watched.simulation().round
    }

    /// How far the run has been played, with its present events.
    pub fn furthest(&self) -> u64 {
        self.furthest
    }

    pub fn can_undo(&self) -> bool {
        !self.undos.is_empty()
    }

    pub fn checkpoint_count(&self) -> usize {
        self.checkpoints.count()
    }

    pub fn play_round(&mut self) {
        self.watched.play_round();
        self.checkpoints.offer(&self.watched.tracks);
        self.furthest = self.furthest.max(self.round());
    }

    /// Jumps to the known moment from which this round is soonest reached by playing on.
    pub fn approach(&mut self, round: u64) {
        let saved = self.checkpoints.before(round);
        if round >= self.round() && saved.is_none_or(|it| round_of(it) <= self.round()) {
            return;
        }
        // The present state goes first: there may not be memory for two.
        self.watched.tracks.clear();
        let tracks = saved.map(<[_]>::to_vec).unwrap_or_else(|| {
            let runs = self.entrants.runs().zip(&mut self.watched.curves);
            runs.map(|(run, curve)| Track::new(run, curve)).collect()
        });
        self.watched.restore(tracks);
        self.adopt_setups();
    }

    pub fn seek(&mut self, round: u64) {
        self.approach(round);
        (self.round()..round).for_each(|_| self.play_round());
    }

    /// Replaces the future. A refusal changes nothing.
    pub fn act(&mut self, act: Act, memory: Memory) -> Result<()> {
        let round = self.round();
        let setup = Arc::new(act.apply(self.setup(), round, memory)?);
        let entrants = Entrants::new(setup, self.entrants.rivals.clone())?;
        if self.undos.len() == MOST_UNDOS {
            self.undos.remove(0);
        }
        self.undos.push(Undo { entrants: self.entrants.clone(), round, furthest: self.furthest });
        self.branch(entrants, round, round);
        Ok(())
    }

    /// Takes back the last act, and returns its round. The run is then at that round or before it.
    pub fn undo(&mut self) -> Option<u64> {
        let Undo { entrants, round, furthest } = self.undos.pop()?;
        self.branch(entrants, round, furthest);
        Some(round)
    }

    /// The entrants differ from the present ones only in events from this round on.
    fn branch(&mut self, entrants: Entrants, round: u64, furthest: u64) {
        (self.entrants, self.furthest) = (entrants, furthest);
        self.checkpoints.forget_after(round);
        self.checkpoints.fit(self.entrants.setups.iter().map(|setup| &**setup));
        self.approach(round);
        self.adopt_setups();
        let Watched { tracks, curves, .. } = &mut self.watched;
        curves.iter_mut().for_each(|curve| curve.truncate(tracks[0].points));
    }

    fn adopt_setups(&mut self) {
        for (track, setup) in self.watched.tracks.iter_mut().zip(&self.entrants.setups) {
            track.simulation.setup = Arc::clone(setup);
        }
    }
}
