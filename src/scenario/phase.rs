//! A stretch of a run between events: its game, and how each group learns in it.

use std::sync::{Arc, OnceLock};

use super::action_graphs::{self, BYTES_PER_FORK, Failure};
use super::roads::{self, Roads};
use super::{Actions, Event, EventKind, Memory, Plan, Scenario, Start, World, limits, plan};
use crate::error::quoted;
use crate::game::{Anchor, Game, Group, Objective, Passes, PlayerTable};
use crate::learn::{Algorithm, Exp3, Feedback};
use crate::solve::{self, Conduct, Guarantees, Solution, Theorem, Wardrop};
use crate::{Error, Result};

#[derive(Debug)]
pub struct Phase {
    /// The rounds played before it.
    pub start: u64,
    /// Those that begin it. The first phase has none.
    pub events: Vec<Event>,
    pub world: World,
    pub game: Game,
    /// One for each of the game's groups.
    pub plans: Vec<Plan>,
    /// Whether [`Phase::reference_flows`] are the scenario's published ones.
    pub has_published_flows: bool,
    reference_flows: OnceLock<Option<Vec<f64>>>,
    solution: OnceLock<Solution>,
}

/// Action graphs are the slow part, so a phase takes those of any with the same roads open.
pub(super) struct Builder<'a> {
    pub scenario: &'a Scenario,
    /// Phases whose facilities and action sets are described as in `scenario`.
    pub donors: &'a [Arc<Phase>],
    /// Hears the share of a phase's graphs that are built.
    pub progress: &'a mut dyn FnMut(f64),
}

impl Builder<'_> {
    pub fn first(&mut self) -> Result<Phase> {
        let guide_times = Arc::new(roads::guide_times(self.scenario, self.progress)?);
        let world = World { guide_times, ..World::before_events(self.scenario) };
        let game = self.game(self.scenario, &world, &[])?;
        Phase::new(self.scenario, Vec::new(), world, game)
    }

    /// `events` share a round, and have made this world.
    pub fn next(
        &mut self,
        earlier: &[Arc<Phase>],
        events: Vec<Event>,
        world: World,
    ) -> Result<Phase> {
        let mut staged = world.as_scenario(self.scenario);
        staged.learners_mut().for_each(|learner| learner.start = Start::Uniform);
        let game = self.game(&staged, &world, earlier).map_err(|failure| match failure {
            Failure::NoAction(group, _) => stranding(&events, &staged.players[group].actions),
            other => other.into(),
        })?;
        let mut phase = Phase::new(&staged, events, world, game)?;
        plan::carry_targets(&earlier[0], &mut phase);
        Ok(phase)
    }

    /// `staged` is the scenario as it stands in this world.
    pub fn game(
        &mut self,
        staged: &Scenario,
        world: &World,
        earlier: &[Arc<Phase>],
    ) -> std::result::Result<Game, Failure> {
        let (roads, mut known) = (Roads::of(staged)?, earlier.iter().rev().chain(self.donors));
        let is_alike =
            |it: &World| it.closed == world.closed && it.guide_times == world.guide_times;
        let (groups, network) = match known.find(|phase| is_alike(&phase.world)) {
            Some(phase) => {
                let groups = phase.game.groups.iter().zip(&staged.players);
                let recounted =
                    groups.map(|(group, spec)| Group { count: spec.count, ..group.clone() });
                (recounted.collect(), Arc::clone(&phase.game.network))
            }
            None => (
                action_graphs::build(staged, &roads, &world.guide_times, self.progress)?,
                Arc::clone(&roads.game.network),
            ),
        };
        let mut game =
            Game { groups, network, has_marginal_tolls: world.has_marginal_tolls, ..roads.game };
        if staged.scale.is_none() && game.objective == Objective::Cost {
            let costs =
                game.facility_ids().map(|facility| game.cost_range(facility, world.players).1);
            let largest = costs.fold(0.0, f64::max);
            game.scale = if largest >= limits::SMALLEST_DIVISOR { largest } else { 1.0 };
        }
        Ok(game)
    }
}

impl Phase {
    fn new(staged: &Scenario, events: Vec<Event>, world: World, game: Game) -> Result<Self> {
        plan::check_limits(staged, &game)?;
        let learners = staged.players.iter().map(|group| staged.learner_of(group));
        let ways = learners.map(|learner| (learner.algorithm, learner.feedback));
        limits::check_memory(graph_bytes(&game) + run_bytes(&game, ways))?;
        let (start, plans) =
            (events.first().map_or(0, |event| event.round), Plan::all(staged, &game)?);
        let published: Option<Vec<f64>> =
            staged.facilities.iter().map(|it| it.published_flow).collect();
        let has_published_flows = published.is_some();
        let reference_flows = if has_published_flows { published.into() } else { OnceLock::new() };
        Ok(Self {
            start,
            events,
            world,
            game,
            plans,
            has_published_flows,
            reference_flows,
            solution: OnceLock::new(),
        })
    }

    /// Events of one round follow each other with no rounds between, so only the first can fade.
    pub fn memory(&self) -> Memory {
        let reset = self.events.iter().find(|event| event.memory == Memory::Reset);
        reset.or(self.events.first()).map_or(Memory::Keep, |event| event.memory)
    }

    /// A player's group, and its place in that group.
    pub fn locate(&self, player: usize) -> (usize, usize) {
        let group = self.plans.partition_point(|plan| plan.players.end <= player);
        (group, player - self.plans[group].players.start)
    }

    /// The first call may take a few seconds.
    pub fn solution(&self) -> &Solution {
        self.solution.get_or_init(|| solve::solve(&self.game))
    }

    /// The vehicles on each road that the learners should come to: as published, or else at the
    /// Wardrop equilibrium. The first call may take a few seconds.
    pub fn reference_flows(&self) -> Option<&[f64]> {
        self.reference_flows.get_or_init(|| Wardrop::of(&self.game).map(|it| it.flows)).as_deref()
    }

    /// What the theorems promise from these starts, one for each group. It lacks the welfare bound.
    pub fn guarantees(&self, conducts: &[Conduct], horizon: u64) -> Guarantees {
        let targets: Option<Vec<_>> = self.plans.iter().map(Plan::target).collect();
        let gap = targets.map(|all| solve::switching_gap(&self.game, all.into_iter().flatten()));
        Guarantees::new(&self.game, conducts, gap, horizon)
    }

    /// Adds the welfare bound. It solves the game, unless that could not give one.
    pub fn with_welfare(&self, guarantees: &Guarantees) -> Guarantees {
        let (mut guarantees, unsolved) = (guarantees.clone(), Solution::default());
        let may_hold =
            guarantees.verdict(Theorem::Welfare).is_met() && solve::may_be_smooth(&self.game);
        guarantees
            .add_solution(self.game.objective, if may_hold { self.solution() } else { &unsolved });
        guarantees
    }

    /// The most that the players' state takes in this phase.
    pub fn run_bytes(&self) -> f64 {
        run_bytes(&self.game, self.plans.iter().map(|plan| (plan.algorithm, plan.feedback)))
    }

    /// What the phase itself takes, beside graphs that it shares with earlier ones.
    pub(super) fn own_bytes(&self, earlier: &[Arc<Self>]) -> f64 {
        const BYTES_PER_ITEM: usize = 200;
        let is_sharing =
            earlier.iter().rev().any(|it| Arc::ptr_eq(&it.game.network, &self.game.network));
        let tables: usize = self.game.facilities.iter().map(|it| it.payoff.table_bytes()).sum();
        let targets: usize = self.plans.iter().filter_map(Plan::target).map(<[_]>::len).sum();
        let items = self.game.facilities.len() + self.plans.len() + targets;
        (tables + items * BYTES_PER_ITEM) as f64
            + if is_sharing { 0.0 } else { graph_bytes(&self.game) }
    }
}

fn stranding(events: &[Event], actions: &Actions) -> Error {
    let closures = events.iter().filter(|event| matches!(event.kind, EventKind::Close { .. }));
    let last = closures.filter_map(|event| event.kind.facility()).next_back().unwrap_or_default();
    let left = match actions {
        Actions::Routes { from, to, .. } => {
            format!("drivers from {} to {} would have no route left", quoted(from), quoted(to))
        }
        Actions::Subsets { k } => format!("players need {k} open facilities"),
        Actions::List { .. } => "some players would have no action left".into(),
    };
    Error::new(format!("{} cannot be closed: {left}. Open another first", quoted(last)))
}

fn graph_bytes(game: &Game) -> f64 {
    game.distinct_graphs().iter().map(|graph| graph.fork_count() as f64 * BYTES_PER_FORK).sum()
}

/// The peak, which comes while the Nash gap is measured.
fn run_bytes(game: &Game, ways: impl Iterator<Item = (Algorithm, Feedback)>) -> f64 {
    const BYTES_PER_PLAYER: f64 = 64.0;
    let (mut kept, mut largest_scratch) = (0.0, 0.0_f64);
    for ((algorithm, feedback), Group { count, graph, .. }) in ways.zip(&game.groups) {
        // Scores and hindsight, marginals and mean costs for the gap, what the feedback adds, and the rest.
        let tables = match feedback {
            Feedback::Full => 4.1,
            Feedback::SemiBandit if graph.is_lattice() => 7.7,
            Feedback::SemiBandit => 5.1,
            Feedback::Expected => 7.1 + f64::from(game.has_marginal_tolls),
        };
        let (table, forks) =
            (PlayerTable::bytes(*count, graph.slot_count()), graph.fork_count() as f64);
        kept += Anchor::bytes(graph) + tables * table + *count as f64 * BYTES_PER_PLAYER;
        if algorithm == Algorithm::Exp3 {
            kept += Exp3::bytes(graph, *count);
        }
        largest_scratch = largest_scratch.max(table + 2.0 * Passes::bytes(forks));
    }
    kept + largest_scratch
}
