//! Lets the engine play a program's own [`Learner`], one for each player of a group.

use std::borrow::Cow;

use super::Learner;
use crate::game::{LocalFacility, PlayerTable};
use crate::learn::{
    GroupLearner, GroupSetting, Newcomer, Observation, PlayerAdapter, PlayerLearner, PlayerRng,
    Transition,
};

/// A group whose players `new_learner` makes, in a game of `facility_count` facilities.
pub(super) fn group<L: Learner>(
    setting: GroupSetting,
    facility_count: usize,
    new_learner: impl Fn(&[Vec<usize>]) -> L + Send + Sync + 'static,
) -> Box<dyn GroupLearner> {
    let scores = PlayerTable::zeros(setting.players.len(), setting.graph.facility_count());
    let new_player = move |setting: &GroupSetting, _: &Newcomer| {
        let index = |&local: &LocalFacility| setting.graph.facility(local).index();
        let actions = setting.actions().iter().map(|action| action.iter().map(index).collect());
        OwnPlayer { learner: new_learner(&actions.collect::<Vec<_>>()), facility_count, drawn: 0 }
    };
    PlayerAdapter::group(GroupSetting { can_change_routes: false, ..setting }, scores, new_player)
}

#[derive(Clone)]
struct OwnPlayer<L> {
    learner: L,
    facility_count: usize,
    /// The index of the action that it played last.
    drawn: usize,
}

impl<L: Learner> OwnPlayer<L> {
    /// ω(a) for each action.
    fn chances(&self, setting: &GroupSetting) -> Vec<f64> {
        let weights = self.learner.weights();
        let total: f64 = weights.iter().sum();
        assert!(
            weights.len() == setting.actions().len()
                && weights.iter().all(|&weight| weight >= 0.0)
                && (total > 0.0 && total.is_finite()),
            "Learner::weights must give {} finite weights, none below 0 and one above, not {weights:?}",
            setting.actions().len()
        );
        weights.into_iter().map(|weight| weight / total).collect()
    }
}

impl<L: Learner> PlayerLearner for OwnPlayer<L> {
    fn policy<'a>(
        &'a self,
        setting: &'a GroupSetting,
    ) -> impl Iterator<Item = (f64, Cow<'a, [LocalFacility]>)> {
        self.chances(setting).into_iter().zip(setting.actions().iter().map(Cow::from))
    }

    fn draw<'a>(
        &'a mut self,
        setting: &'a GroupSetting,
        rng: &mut PlayerRng,
    ) -> &'a [LocalFacility] {
        // If rounding leaves something over, the last possible action takes it.
        let mut left = rng.uniform();
        for (action, chance) in self.chances(setting).into_iter().enumerate() {
            if left >= 0.0 && chance > 0.0 {
                self.drawn = action;
                left -= chance;
            }
        }
        &setting.actions()[self.drawn]
    }

    fn take_as_drawn(&mut self, setting: &GroupSetting, action: &[LocalFacility]) {
        self.drawn = setting.actions().iter().position(|listed| listed == action).unwrap_or(0);
    }

    fn learn(&mut self, setting: &GroupSetting, observation: &Observation) {
        let mut losses = vec![None; self.facility_count];
        let show = |local| {
            losses[setting.graph.facility(local).index()] = Some(observation.loss(local));
        };
        match setting.feedback.shows_every_loss() {
            true => setting.graph.locals().for_each(show),
            false => setting.actions()[self.drawn].iter().copied().for_each(show),
        }
        self.learner.learn(self.drawn, &losses);
    }

    /// A program's learner knows its actions by their places in a list, so it goes on only with the same list.
    fn carry_over(&mut self, old: &Self, transition: &Transition) {
        let places = transition.old_indices().iter().copied();
        if transition.kept > 0.0 && places.eq((0..transition.old.actions().len()).map(Some)) {
            self.learner = old.learner.clone();
        }
    }
}
