//! A planner's results as CSV for a spreadsheet.

use super::tables::{numbers, text_cell, with_byte_order_mark};
use crate::solve::{Closure, DemandPoint};

/// A row for each closure. `id_of` gives a facility's id.
pub fn closures_csv<'a>(closures: &[Closure], id_of: impl Fn(usize) -> &'a str) -> String {
    let mut text = String::from("facility,total_cost,change");
    for closure in closures {
        let id = text_cell(id_of(closure.facility.index()));
        text += &format!("\n{id},{}", numbers(&[closure.total_cost, closure.change]));
    }
    with_byte_order_mark(text)
}

/// A row for each level of demand.
pub fn demand_csv(points: &[DemandPoint]) -> String {
    let mut text = String::from("demand,equilibrium,optimum,ratio");
    for point in points {
        text += "\n";
        text +=
            &numbers(&[point.demand, point.equilibrium, point.optimum, point.ratio()].map(Some));
    }
    text
}
