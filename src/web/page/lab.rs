//! Work done beside the open run, in workers of its own: solving, many seeds, and sweeps.

use wasm_bindgen_futures::spawn_local;

use super::engine::{CANCELLED, Engine, Program};
use super::{app, dom, notice};
use crate::Error;
use crate::scenario::limits;
use crate::sim::{Sweep, Trial};
use crate::view::history::Ensemble;
use crate::view::scene::Scene;
use crate::web::message::{Packed, Reply};
use crate::web::protocol::Request;

const SHOW_INTERVAL: f64 = 0.3;

pub enum Experiment {
    Seeds(u32),
    Sweep(Sweep),
}

#[derive(Default)]
pub struct Lab {
    /// For the run's own learner, then for each rival.
    pub ensembles: Vec<Ensemble>,
    pub sweep: Option<Sweep>,
    /// With the key of the game that it is solving.
    solver: Option<(u64, Engine)>,
    workers: Vec<Engine>,
    pub is_sweeping: bool,
    trials: Vec<Trial>,
    /// Whether a run has ended that is not shown yet, and the seconds since results were shown.
    has_news: bool,
    since_shown: f64,
    started: usize,
    ended: usize,
}

impl Lab {
    /// Runs ended, and runs in all, while an experiment is going on.
    pub fn progress(&self) -> Option<(usize, usize)> {
        (!self.workers.is_empty()).then_some((self.ended, self.trials.len()))
    }

    /// Whether to show the results again. Drawing each as it came would crowd out the page's frames.
    pub fn is_due(&mut self, seconds: f64) -> bool {
        self.since_shown += seconds;
        let is_due =
            self.has_news && (self.since_shown >= SHOW_INTERVAL || self.workers.is_empty());
        if is_due {
            (self.has_news, self.since_shown) = (false, 0.0);
        }
        is_due
    }

    /// The results so far stay.
    pub fn cancel(&mut self) {
        self.workers.drain(..).for_each(|worker| worker.stop(CANCELLED));
    }

    /// For when the results no longer belong to the open scenario.
    pub fn discard_results(&mut self) {
        self.cancel();
        (self.ensembles, self.sweep) = (Vec::new(), None);
    }

    pub fn cancel_solving(&mut self) {
        self.solver.take().inspect(|(_, solver)| solver.stop(CANCELLED));
    }

    pub fn is_solving(&self, key: u64) -> bool {
        self.solver.as_ref().is_some_and(|(own, _)| *own == key)
    }

    pub fn solve(&mut self, program: &Program, key: u64, game: Packed) -> Result<(), String> {
        self.cancel_solving();
        let solver = self.solver.insert((key, Engine::start(program)?)).1.clone();
        spawn_local(async move {
            let solution = match solver.ask(Packed::of(&Request::Solve(game)), drop).await {
                Err(message) if message == CANCELLED => return,
                reply => reply.and_then(Reply::unpack).unwrap_or_default(),
            };
            app::with(|app| {
                app.lab.cancel_solving();
                if let Some(run) = &mut app.run {
                    run.solved(key, solution);
                }
                app.needs_solving = true;
                app.refresh();
            });
        });
        Ok(())
    }

    pub fn begin(
        &mut self,
        experiment: Experiment,
        scene: &Scene,
        program: &Program,
        scenario: &Packed,
    ) -> Result<(), String> {
        self.cancel();
        (self.started, self.ended, self.is_sweeping) =
            (0, 0, matches!(experiment, Experiment::Sweep(_)));
        match experiment {
            Experiment::Seeds(seeds) => {
                let entrants = || [None].into_iter().chain(scene.rivals.iter().copied().map(Some));
                self.trials = (0..seeds)
                    .flat_map(|repeat| {
                        entrants().map(move |rival| Trial { value: None, rival, repeat })
                    })
                    .collect();
                self.ensembles = entrants().map(|_| Ensemble::default()).collect();
            }
            Experiment::Sweep(sweep) => (self.trials, self.sweep) = (sweep.trials(), Some(sweep)),
        }
        let cores = dom::window().navigator().hardware_concurrency() as usize;
        for _ in 0..limits::runs_at_once(cores, scene.memory_needed).min(self.trials.len()) {
            let worker = Engine::start(program)?;
            self.workers.push(worker.clone());
            spawn_local(work(worker, scenario.clone()));
        }
        Ok(())
    }

    fn next_request(&mut self) -> Option<(usize, Request)> {
        let (index, &trial) = (self.started, self.trials.get(self.started)?);
        self.started += 1;
        Some((
            index,
            if self.is_sweeping { Request::Outcome(trial) } else { Request::Course(trial) },
        ))
    }

    fn record(
        &mut self,
        index: usize,
        reply: Result<Reply, String>,
        scene: &Scene,
    ) -> Result<(), String> {
        match self.sweep.as_mut().filter(|_| self.is_sweeping) {
            Some(sweep) => {
                let outcome = reply
                    .and_then(Reply::unpack)
                    .map_err(|it| Error::new(it.trim_end_matches('.')));
                sweep.record(index, outcome).map_err(|error| error.to_string())?;
            }
            None => {
                let entrants = self.ensembles.len();
                self.ensembles[index % entrants].add(&reply?.unpack()?, scene);
            }
        }
        self.ended += 1;
        self.has_news = true;
        if self.ended == self.trials.len() {
            self.cancel();
        }
        Ok(())
    }
}

/// One worker takes trials until none is left. Once it is stopped, it touches nothing more.
async fn work(worker: Engine, scenario: Packed) {
    let trials = async {
        worker.ask(Packed::of(&Request::Prepare(scenario)), drop).await?;
        while let Some((index, request)) = app::with(|app| app.lab.next_request()) {
            let reply = worker.ask(Packed::of(&request), drop).await;
            worker.check_alive()?;
            app::with(|app| {
                app.run.as_ref().map_or(Ok(()), |run| app.lab.record(index, reply, &run.scene))
            })?;
        }
        Ok::<(), String>(())
    };
    if let Err(message) = trials.await
        && message != CANCELLED
    {
        app::with(|app| {
            app.lab.cancel();
            app.refresh();
        });
        notice::show_error(&message);
    }
}
