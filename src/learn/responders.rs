//! Fictitious play and best response: players who hold one action, and switch to a better one.

use std::ops::Range;
use std::sync::Arc;

use super::{Beliefs, BlockDice, Dice, Handover, Learner, Stream};
use crate::game::{
    ActionGraph, BestActions, LANES, Lanes, Objective, Passes, PlayerTable, Slot, splat, total_over,
};

#[derive(Clone, Copy, Debug)]
pub enum Recall {
    /// Fictitious play: everyone responds in every round, to the losses of the phase so far.
    AllRounds,
    /// Best response: in round t only player t mod n responds, to that round's losses.
    LastRound { all_players: usize },
}

#[derive(Clone)]
pub struct Responders {
    graph: Arc<ActionGraph>,
    recall: Recall,
    /// Numbered over the whole game.
    players: Range<usize>,
    objective: Objective,
    /// Each facility's remembered losses, less b: a negative number is a reward.
    remembered: PlayerTable,
    actions: Vec<Vec<Slot>>,
    best: BestActions,
}

impl Learner for Responders {
    fn update(&mut self, round: u64, observed: &PlayerTable) {
        let kept = splat(f64::from(matches!(self.recall, Recall::AllRounds)));
        for (sum, &loss) in self.remembered.cells_mut().iter_mut().zip(observed.cells()) {
            *sum = kept * *sum + (loss - splat(self.objective.idle_loss()));
        }
        match self.recall {
            Recall::AllRounds => (0..self.actions.len()).for_each(|player| self.respond(player)),
            Recall::LastRound { all_players } => {
                let in_turn = (round % all_players as u64) as usize;
                if self.players.contains(&in_turn) {
                    self.respond(in_turn - self.players.start);
                }
            }
        }
    }

    fn draw(&mut self, _: &mut [BlockDice], passes: &mut Passes, played: &mut PlayerTable) {
        (0..played.block_count())
            .for_each(|block| self.marginals(block, passes, played.block_mut(block)));
    }

    fn take_as_drawn(&mut self, player: usize, action: &[Slot]) {
        self.actions[player] = action.to_vec();
    }

    fn marginals(&self, block: usize, _: &mut Passes, marginals: &mut [Lanes]) {
        marginals.fill(Lanes::ZERO);
        for (lane, action) in self.actions[self.remembered.players_in(block)].iter().enumerate() {
            action.iter().for_each(|slot| marginals[slot.index()].as_mut_array()[lane] = 1.0);
        }
    }

    fn ln_chance_of_straying(&self, _: &mut Passes, profile: &[Vec<Slot>]) -> f64 {
        if self.actions == profile { f64::NEG_INFINITY } else { 0.0 }
    }

    fn beliefs(&self, player: usize, _: &mut Passes) -> Beliefs {
        Beliefs { likeliest: vec![(1.0, self.actions[player].clone())], ..Beliefs::default() }
    }

    /// Each stays with its action if that is still possible.
    fn successor(&self, next: &Handover) -> Box<dyn Learner> {
        let recall = match self.recall {
            Recall::AllRounds => Recall::AllRounds,
            Recall::LastRound { .. } => Recall::LastRound { all_players: next.all_players },
        };
        let mut new = Self::new(
            Arc::clone(next.graph),
            self.objective,
            recall,
            next.players.clone(),
            next.seed,
        );
        for (action, old) in new.actions.iter_mut().zip(&self.actions).filter(|_| next.kept > 0.0) {
            if let Some(same) = next.graph.action_of(&self.graph.facilities_of(old)) {
                *action = same;
            }
        }
        Box::new(new)
    }

    fn duplicate(&self) -> Box<dyn Learner> {
        Box::new(self.clone())
    }
}

impl Responders {
    /// Each starts on an action drawn uniformly.
    pub fn new(
        graph: Arc<ActionGraph>,
        objective: Objective,
        recall: Recall,
        players: Range<usize>,
        seed: u32,
    ) -> Self {
        let (mut passes, mut actions) = (Passes::default(), Vec::new());
        let zeros = vec![Lanes::ZERO; graph.slot_count()];
        let mut uniform = passes.policy(&graph, &zeros);
        for first in players.clone().step_by(LANES) {
            let mut dice: [Dice; LANES] =
                std::array::from_fn(|lane| Dice::new(seed, Stream::Start(first + lane)));
            let mut drawn = PlayerTable::zeros(LANES, graph.slot_count());
            uniform
                .draw(|| Lanes::from_array(dice.each_mut().map(Dice::uniform)), drawn.block_mut(0));
            actions.extend(
                (0..LANES.min(players.end - first))
                    .map(|lane| graph.action_marked(drawn.row(lane))),
            );
        }
        let remembered = PlayerTable::zeros(players.len(), graph.slot_count());
        Self {
            graph,
            recall,
            players,
            objective,
            remembered,
            actions,
            best: BestActions::default(),
        }
    }

    /// A player keeps its action in a tie, and rounding must not pass for a gain.
    fn respond(&mut self, player: usize) {
        let losses: Vec<f64> = self.remembered.row(player).collect();
        let present = total_over(&self.actions[player], &losses);
        let (least, best) = self.best.cheapest(&self.graph, &losses);
        if least < present - 1e-12 * present.abs().max(least.abs()) {
            self.actions[player] = best;
        }
    }
}
