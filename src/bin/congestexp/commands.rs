//! Each command returns the text for standard output.

use std::path::Path;
use std::sync::Arc;

use congestexp::Result;
use congestexp::scenario::import::{self, Options};
use congestexp::scenario::{Over, Scenario, Setup, limits, presets, write_json};
use congestexp::sim::{Simulation, Sweep};

use crate::files::{self, JsonLines};
use crate::{ImportArgs, Routes, RunArgs, SweepArgs, Swept, progress};

pub fn run(args: &RunArgs) -> Result<String> {
    let file = files::read(&args.file)?;
    let mut scenario = file.scenario()?;
    scenario.seed = args.seed.unwrap_or(scenario.seed);
    let rounds = args.rounds.unwrap_or(scenario.horizon);
    let setup = set_up(scenario).map_err(|error| error.at(&file.name))?;
    if args.policies || args.trace.is_some() {
        limits::check_player_table(setup.game())?;
    }
    let trace = args.trace.as_ref().map(|path| JsonLines::create(path, &args.file));
    let mut trace = trace.transpose()?;

    let mut simulation = Simulation::new(Arc::new(setup));
    let bar = progress::Bar::new("Playing rounds", rounds);
    for round in 1..=rounds {
        simulation.play_round();
        if let Some(trace) = &mut trace {
            trace.write(&simulation.trace_line())?;
        }
        bar.show(round);
    }
    trace.map(JsonLines::finish).transpose()?;
    let report =
        if args.policies { simulation.report_with_policies()? } else { simulation.report() };
    Ok(write_json(&report, 1))
}

pub fn solve(path: &Path) -> Result<String> {
    let file = files::read(path)?;
    let _spinner = progress::spinner("Solving");
    let report = file.scenario()?.solve().map_err(|error| error.at(&file.name))?;
    Ok(write_json(&report, 2))
}

pub fn sweep(args: &SweepArgs) -> Result<String> {
    let over = match args.over {
        Swept::Horizon => Over::Horizon,
        Swept::Facilities => Over::Facilities,
        Swept::Eta => Over::Eta,
    };
    let mut sweep = Sweep::new(over, args.values.clone(), args.seeds)?;
    let file = files::read(&args.file)?;
    let base = set_up(file.scenario()?).map_err(|error| error.at(&file.name))?;
    crate::sweep::fill(&mut sweep, &base)?;
    sweep.declined.iter().for_each(|why| eprintln!("EXP3 is left out of some rows: {why}"));
    for (whose, slope) in
        [("the", sweep.slope(|row| row.own)), ("EXP3's", sweep.slope(|row| row.exp3))]
    {
        slope.inspect(|slope| eprintln!("On log-log axes, {whose} regret has slope {slope:.2}."));
    }
    Ok(sweep.to_csv())
}

pub fn import(args: &ImportArgs) -> Result<String> {
    let Routes::All = args.routes;
    let files = args.files.iter().map(|path| files::read(path)).collect::<Result<Vec<_>>>()?;
    let options = Options {
        vehicles_per_player: args.vehicles_per_player,
        toll_weight: args.toll_weight,
        distance_weight: args.distance_weight,
    };
    let imported = import::import(&files, &options)?;
    // Setting it up proves that `run` will take it.
    let setup = set_up(imported.scenario).map_err(|error| error.at(&imported.name))?;
    imported.notes.iter().for_each(|note| eprintln!("{note}"));
    Ok(setup.scenario().to_json())
}

pub fn preset(name: Option<&str>) -> Result<String> {
    Ok(match name {
        Some(name) => presets::find(name)?.to_json(),
        None => write_json(&presets::names().collect::<Vec<_>>(), 1),
    })
}

fn set_up(scenario: Scenario) -> Result<Setup> {
    let bar = progress::Bar::new("Finding actions", scenario.players.len() as u64);
    Setup::with_progress(scenario, &mut |groups| bar.show(groups as u64))
}
