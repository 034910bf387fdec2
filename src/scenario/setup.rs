//! A scenario that has passed every check, ready to be played any number of times.

use std::ops::Range;
use std::sync::Arc;

use super::action_graphs::{self, BYTES_PER_ARC};
use super::start::{Opening, Rows};
use super::validate::{self, Ids};
use super::{Scenario, limits};
use crate::Result;
use crate::error::{grouped, quoted, refuse};
use crate::game::{ActionGraph, Facility, Game, Group, Objective, Passes, PlayerTable, Slot};
use crate::learn::{CongestExp, Feedback, Learner, Schedule};

#[derive(Debug)]
pub struct Setup {
    scenario: Scenario,
    game: Game,
    plans: Vec<Plan>,
}

/// How one group learns.
#[derive(Debug)]
pub struct Plan {
    /// Its players, numbered over the whole game.
    pub players: Range<usize>,
    pub feedback: Feedback,
    pub schedule: Schedule,
    opening: Opening,
}

impl Plan {
    /// Each player's action in a `near-nash` start.
    pub fn target(&self) -> Option<&[Vec<Slot>]> {
        match &self.opening {
            Opening::NearNash { profile, .. } => Some(profile),
            _ => None,
        }
    }
}

impl Setup {
    pub fn new(scenario: Scenario) -> Result<Self> {
        Self::with_progress(scenario, &mut |_| {})
    }

    /// `progress` hears how many groups have their action graph, which is the slow part.
    pub fn with_progress(scenario: Scenario, progress: &mut dyn FnMut(usize)) -> Result<Self> {
        validate::values(&scenario)?;
        let graphs = action_graphs::build(&scenario, progress)?;
        Self::assemble(scenario, graphs)
    }

    /// A setup for a changed scenario. It shares this one's graphs if the actions are the same.
    pub fn varied(&self, scenario: Scenario) -> Result<Self> {
        let (old, new) = (&self.scenario, &scenario);
        let same_actions = old.nodes == new.nodes
            && old.facilities == new.facilities
            && old.players.iter().map(|g| &g.actions).eq(new.players.iter().map(|g| &g.actions));
        if !same_actions {
            return Self::new(scenario);
        }
        validate::values(&scenario)?;
        Self::assemble(scenario, self.game.groups.iter().map(|g| Arc::clone(&g.graph)).collect())
    }

    pub fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    pub fn game(&self) -> &Game {
        &self.game
    }

    /// One for each of the game's groups.
    pub fn plans(&self) -> &[Plan] {
        &self.plans
    }

    /// A player's group, and its place in that group.
    pub fn locate(&self, player: usize) -> (usize, usize) {
        let group = self.plans.partition_point(|plan| plan.players.end <= player);
        (group, player - self.plans[group].players.start)
    }

    /// A group's players as they are before the first round.
    pub fn new_learner(&self, group: usize) -> Box<dyn Learner> {
        let (plan, graph) = (&self.plans[group], &self.game.groups[group].graph);
        let scores = plan.opening.scores(graph, plan.players.clone(), self.scenario.seed);
        let objective = self.game.objective;
        Box::new(CongestExp::new(
            Arc::clone(graph),
            objective,
            plan.feedback,
            plan.schedule,
            scores,
        ))
    }

    fn assemble(scenario: Scenario, graphs: Vec<Arc<ActionGraph>>) -> Result<Self> {
        let game = game(&scenario, graphs);
        limits::check_memory(memory_needed(&scenario, &game))?;
        check_expected_feedback(&scenario, &game)?;

        let (ids, all_players) = (Ids::of_facilities(&scenario)?, game.player_count());
        let mut plans: Vec<Plan> = Vec::new();
        for (index, (spec, group)) in scenario.players.iter().zip(&game.groups).enumerate() {
            let learner = scenario.learner_of(spec);
            let first = plans.last().map_or(0, |plan| plan.players.end);
            let is_own_learner = spec.learner.is_some();
            let rows = Rows { players: first..first + group.count, all_players, is_own_learner };
            let place =
                if is_own_learner { format!("players[{index}].learner") } else { "learner".into() };
            plans.push(Plan {
                feedback: learner.feedback,
                schedule: learner.rate.schedule(&group.graph, ids.count(), scenario.horizon),
                opening: Opening::new(&learner.start, &group.graph, &rows, &ids, &place)?,
                players: rows.players,
            });
        }
        Ok(Self { scenario, game, plans })
    }
}

fn game(scenario: &Scenario, graphs: Vec<Arc<ActionGraph>>) -> Game {
    let mut game = Game {
        objective: scenario.objective,
        facilities: (scenario.facilities.iter())
            .map(|spec| Facility { payoff: spec.payoff.clone(), toll: spec.toll })
            .collect(),
        groups: (scenario.players.iter().zip(graphs))
            .map(|(spec, graph)| Group { count: spec.count, graph })
            .collect(),
        vehicles_per_player: scenario.vehicles_per_player,
        scale: scenario.scale.unwrap_or(1.0),
    };
    if scenario.scale.is_none() && game.objective == Objective::Cost {
        let players = game.player_count();
        let costs = game.facility_ids().map(|facility| game.cost_range(facility, players).1);
        let largest = costs.fold(0.0, f64::max);
        game.scale = if largest >= limits::SMALLEST_DIVISOR { largest } else { 1.0 };
    }
    game
}

/// The peak, which comes while the Nash gap is measured.
fn memory_needed(scenario: &Scenario, game: &Game) -> f64 {
    const BYTES_PER_PLAYER: f64 = 64.0;
    let all_arcs: usize = game.distinct_graphs().iter().map(|graph| graph.arc_count()).sum();
    let (mut kept, mut largest_scratch) = (all_arcs as f64 * BYTES_PER_ARC, 0.0_f64);
    for (spec, Group { count, graph }) in scenario.players.iter().zip(&game.groups) {
        // Scores, actions and hindsight, marginals and mean costs for the gap, and what the feedback adds.
        let tables = match scenario.learner_of(spec).feedback {
            Feedback::Full => 5.0,
            Feedback::SemiBandit => 6.0,
            Feedback::Expected => 8.0,
        };
        let (table, arcs) =
            (PlayerTable::bytes(*count, graph.slot_count()), graph.arc_count() as f64);
        kept += tables * table + *count as f64 * BYTES_PER_PLAYER;
        largest_scratch = largest_scratch.max(table + 2.0 * Passes::bytes(arcs));
    }
    kept + largest_scratch
}

fn check_expected_feedback(scenario: &Scenario, game: &Game) -> Result<()> {
    let players = game.player_count();
    let mut feedbacks = scenario.players.iter().map(|group| scenario.learner_of(group).feedback);
    if players > limits::EXPECTED_FEEDBACK_PLAYERS
        && feedbacks.any(|feedback| feedback == Feedback::Expected)
        && let Some(curved) = game.facility_ids().find(|&f| !game.has_affine_loss(f, players))
    {
        refuse!(
            "learner.feedback: \"expected\" has a limit of {} players unless every payoff is affine \
             and within the scale, which that of {} is not. There are {} players. Use fewer, or \
             \"full\" feedback",
            grouped(limits::EXPECTED_FEEDBACK_PLAYERS as u64),
            quoted(&scenario.facilities[curved.index()].id),
            grouped(players as u64)
        );
    }
    Ok(())
}
