//! A scenario that has passed every check, ready to be played any number of times.

use std::sync::{Arc, OnceLock};

use super::action_graphs::{self, BYTES_PER_ARC};
use super::{Plan, Scenario, limits, plan, validate};
use crate::Result;
use crate::game::{Facility, Game, Group, Network, Objective, Passes, PlayerTable};
use crate::learn::{Algorithm, Exp3, Feedback, Learner};
use crate::solve::{self, Guarantees, Solution, Theorem};

#[derive(Debug)]
pub struct Setup {
    scenario: Scenario,
    game: Game,
    plans: Vec<Plan>,
    guarantees: OnceLock<Guarantees>,
    solution: OnceLock<Solution>,
}

impl Setup {
    pub fn new(scenario: Scenario) -> Result<Self> {
        Self::with_progress(scenario, &mut |_| {})
    }

    /// `progress` hears how many groups have their action graph, which is the slow part.
    pub fn with_progress(scenario: Scenario, progress: &mut dyn FnMut(usize)) -> Result<Self> {
        let game = game_of(&scenario, progress)?;
        Self::assemble(scenario, game)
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
        let groups = self.game.groups.iter().zip(&scenario.players);
        let groups =
            groups.map(|(group, spec)| Group { count: spec.count, ..group.clone() }).collect();
        let game = game(&scenario, groups, Arc::clone(&self.game.network));
        Self::assemble(scenario, game)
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

    /// The most that a run of it takes, in bytes.
    pub fn memory_needed(&self) -> f64 {
        memory_needed(&self.scenario, &self.game)
    }

    /// A player's group, and its place in that group.
    pub fn locate(&self, player: usize) -> (usize, usize) {
        let group = self.plans.partition_point(|plan| plan.players.end <= player);
        (group, player - self.plans[group].players.start)
    }

    /// A group's players as they are before the first round.
    pub fn new_learner(&self, group: usize) -> Box<dyn Learner> {
        self.plans[group].new_learner(&self.game, &self.game.groups[group], self.scenario.seed)
    }

    /// What the theorems promise for this run. The welfare bound needs [`Setup::solution`] added.
    pub fn guarantees(&self) -> &Guarantees {
        self.guarantees.get_or_init(|| {
            let groups = self.plans.iter().zip(&self.game.groups);
            let conducts: Vec<_> =
                groups.map(|(plan, group)| plan.conduct(group, self.scenario.seed)).collect();
            let targets: Option<Vec<_>> = self.plans.iter().map(Plan::target).collect();
            let gap = targets
                .map(|targets| solve::switching_gap(&self.game, targets.into_iter().flatten()));
            Guarantees::new(&self.game, &conducts, gap, self.scenario.horizon)
        })
    }

    /// With the welfare bound too. It solves the game, unless that could not give one.
    pub fn all_guarantees(&self) -> Guarantees {
        let mut guarantees = self.guarantees().clone();
        let may_hold =
            guarantees.verdict(Theorem::Welfare).is_met() && solve::may_be_smooth(&self.game);
        let unsolved = Solution::default();
        guarantees
            .add_solution(self.game.objective, if may_hold { self.solution() } else { &unsolved });
        guarantees
    }

    /// The first call may take a few seconds.
    pub fn solution(&self) -> &Solution {
        self.solution.get_or_init(|| solve::solve(&self.game))
    }

    fn assemble(scenario: Scenario, game: Game) -> Result<Self> {
        plan::check_limits(&scenario, &game)?;
        limits::check_memory(memory_needed(&scenario, &game))?;
        let plans = Plan::all(&scenario, &game)?;
        Ok(Self { scenario, game, plans, guarantees: OnceLock::new(), solution: OnceLock::new() })
    }
}

pub(super) fn game_of(scenario: &Scenario, progress: &mut dyn FnMut(usize)) -> Result<Game> {
    validate::values(scenario)?;
    let (groups, network) = action_graphs::build(scenario, progress)?;
    Ok(game(scenario, groups, Arc::new(network)))
}

fn game(scenario: &Scenario, groups: Vec<Group>, network: Arc<Network>) -> Game {
    let mut game = Game {
        objective: scenario.objective,
        facilities: (scenario.facilities.iter())
            .map(|spec| Facility { payoff: spec.payoff.clone(), toll: spec.toll })
            .collect(),
        groups,
        network,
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
    for (spec, Group { count, graph, .. }) in scenario.players.iter().zip(&game.groups) {
        // Scores, actions and hindsight, marginals and mean costs for the gap, and what the feedback adds.
        let tables = match scenario.learner_of(spec).feedback {
            Feedback::Full => 5.0,
            Feedback::SemiBandit => 6.0,
            Feedback::Expected => 8.0,
        };
        let (table, arcs) =
            (PlayerTable::bytes(*count, graph.slot_count()), graph.arc_count() as f64);
        kept += tables * table + *count as f64 * BYTES_PER_PLAYER;
        if scenario.learner_of(spec).algorithm == Algorithm::Exp3 {
            kept += Exp3::bytes(graph, *count);
        }
        largest_scratch = largest_scratch.max(table + 2.0 * Passes::bytes(arcs));
    }
    kept + largest_scratch
}
