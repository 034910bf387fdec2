//! The round loop: all draw, the loads settle, all observe and update.

use std::sync::Arc;

use super::cohort::Cohort;
use super::expectations::Expectations;
use super::recent::Recent;
use super::traffic::Traffic;
use crate::Result;
use crate::error::refuse;
use crate::game::{FacilityId, Game, Passes, PlayerTable};
use crate::learn::{Feedback, Learner};
use crate::scenario::{Scenario, Setup};

/// A run. Only playing a round needs `&mut self`, so looking at a run cannot change its course.
pub struct Simulation {
    pub(super) setup: Arc<Setup>,
    pub(super) round: u64,
    pub(super) cohorts: Vec<Cohort>,
    pub(super) traffic: Traffic,
    /// Present if any group has expected feedback.
    pub(super) expectations: Option<Expectations>,
    pub(super) recent: Recent,
    /// The social value of the last round.
    pub(super) social: f64,
    /// Its sum over all rounds.
    pub(super) total_social: f64,
    is_all_expected: bool,
    passes: Passes,
    observed: PlayerTable,
}

impl Simulation {
    pub fn new(setup: Arc<Setup>) -> Self {
        let (game, scenario) = (setup.game(), setup.scenario());
        let is_expected = || setup.plans().iter().map(|plan| plan.feedback == Feedback::Expected);
        Self {
            round: 0,
            cohorts: (0..game.groups.len()).map(|group| Cohort::new(&setup, group)).collect(),
            traffic: Traffic::empty(game, scenario.noise, scenario.seed),
            expectations: is_expected().any(|is| is).then(|| Expectations::new(game)),
            recent: Recent::default(),
            social: 0.0,
            total_social: 0.0,
            is_all_expected: is_expected().all(|is| is),
            passes: Passes::default(),
            observed: PlayerTable::default(),
            setup,
        }
    }

    /// Checks a scenario and sets its run at round 0.
    pub fn of(scenario: Scenario) -> Result<Self> {
        Ok(Self::new(Arc::new(Setup::new(scenario)?)))
    }

    pub fn setup(&self) -> &Arc<Setup> {
        &self.setup
    }

    pub fn game(&self) -> &Game {
        self.setup.game()
    }

    /// Rounds played.
    pub fn round(&self) -> u64 {
        self.round
    }

    pub fn play_round(&mut self) {
        self.draw();
        self.settle();
    }

    pub fn play(&mut self, rounds: u64) {
        (0..rounds).for_each(|_| self.play_round());
    }

    /// Plays a round in which each player takes the given action, as if it had drawn it.
    pub fn replay_round(&mut self, profile: &[Vec<FacilityId>]) -> Result<()> {
        let setup = Arc::clone(&self.setup);
        let players = setup.game().player_count();
        if profile.len() != players {
            refuse!("give an action for each of the {players} players, not {}", profile.len());
        }
        let graphs = setup.game().graph_of_each_player();
        let mut actions = Vec::new();
        for (player, (graph, facilities)) in graphs.zip(profile).enumerate() {
            match graph.action_of(facilities) {
                Some(action) => actions.push(action),
                None => {
                    refuse!("the facilities given for player {player} are not one of its actions")
                }
            }
        }

        self.draw();
        for (cohort, plan) in self.cohorts.iter_mut().zip(setup.plans()) {
            cohort.played.clear();
            for (player, action) in actions[plan.players.clone()].iter().enumerate() {
                action.iter().for_each(|&slot| cohort.played.set(player, slot, 1.0));
                cohort.learner.take_as_drawn(player, action);
            }
        }
        self.settle();
        Ok(())
    }

    fn draw(&mut self) {
        for Cohort { learner, dice, played, .. } in &mut self.cohorts {
            played.clear();
            learner.draw(dice, &mut self.passes, played);
        }
    }

    fn settle(&mut self) {
        let game = self.setup.game();
        self.round += 1;
        self.traffic.settle(game, self.cohorts.iter().map(|cohort| &cohort.played));
        if let Some(expectations) = &mut self.expectations {
            expectations.refresh(game, learners(&self.cohorts), &mut self.passes);
        }

        for (index, (cohort, plan)) in self.cohorts.iter_mut().zip(self.setup.plans()).enumerate() {
            let observed = match (&self.expectations, plan.feedback) {
                (Some(expectations), Feedback::Expected) => {
                    cohort.meet_expectations(index, expectations);
                    &expectations.losses.by_group[index]
                }
                (_, feedback) => {
                    let graph = &game.groups[index].graph;
                    cohort.meet_traffic(graph, &self.traffic, feedback, &mut self.observed);
                    &self.observed
                }
            };
            cohort.learner.update(self.round, observed);
        }

        // The social value is counted the way regret is, so that the welfare bound ties the two.
        self.social = match &self.expectations {
            Some(expectations) if self.is_all_expected => expectations.social_value(game),
            _ => game.social_value(&self.traffic.loads),
        };
        self.total_social += self.social;
        self.recent.add(self.round, &self.traffic.loads, self.social);
    }
}

pub(super) fn learners(cohorts: &[Cohort]) -> impl Iterator<Item = &dyn Learner> {
    cohorts.iter().map(|cohort| &*cohort.learner)
}
