//! Sweeps, as the command line has them.

use super::{Scenario, Table};
use crate::Result;
use crate::scenario::json::Json;
use crate::scenario::{Over, PlannerGame, Setup};
use crate::sim::planner::demand_csv;
use crate::sim::{Sweep, all_cores};

impl Scenario {
    /// The table of `congestexp sweep`. `over` is `"T"`, `"F"`, `"eta"` or `"demand"`. Each value is played
    /// with so many seeds, on all cores. A sweep over demand plays no runs, and has no use for seeds.
    pub fn sweep(&self, over: &str, values: &[f64], seeds: u32) -> Result<Table> {
        self.sweep_while(over, values, seeds, || true)
    }

    /// [`Scenario::sweep`], which asks now and then whether it should go on. If not, the table has only the rows
    /// that were finished.
    pub fn sweep_while(
        &self,
        over: &str,
        values: &[f64],
        seeds: u32,
        mut goes_on: impl FnMut() -> bool,
    ) -> Result<Table> {
        let over = Json::of_text(over).choice(&[
            ("T", Some(Over::Horizon)),
            ("F", Some(Over::Facilities)),
            ("eta", Some(Over::Eta)),
            ("demand", None),
        ])?;
        let Some(over) = over else {
            values.iter().try_for_each(|&value| PlannerGame::check_demand(value))?;
            let planner = PlannerGame::of(&self.0)?;
            let wanted = values.iter().take_while(|_| goes_on());
            let points: Result<Vec<_>> = wanted.map(|&it| planner.at_demand(it, None)).collect();
            return Ok(Table::from_csv(&demand_csv(&points?)));
        };
        let mut sweep = Sweep::new(over, values.to_vec(), seeds)?;
        all_cores::fill_sweep(&mut sweep, Setup::new(self.0.clone())?, &mut |_, _| goes_on())?;
        sweep.drop_unfinished_rows();
        Ok(Table::from_csv(&sweep.to_csv()))
    }
}
