//! The ways in which a table of links can give each one's travel time.

use super::columns::{Column, Dialect, Way, letters, unit_in};
use super::numbers::{Numbers, first_item};
use super::units::{Units, median};
use super::{Row, Table};
use crate::Result;
use crate::game::Payoff;
use crate::import::records::{Guessed, amount, at_least_zero};
use crate::import::streets::{RoadClass, USUAL_B, USUAL_POWER};
use crate::import::{CapacityOf, Note, Options};
use crate::scenario::formula;
use crate::scenario::limits::DEGREE;

/// The most vehicles that any lane carries in an hour.
const MOST_IN_A_LANE: f64 = 2600.0;

/// The indices of the columns that give a link's travel time.
pub(super) enum Curve {
    /// For each power of the flow, the column of its coefficient, if there is one.
    Polynomial(Vec<Option<usize>>),
    Bpr(BprColumns),
    /// A column in which each cell is a constant time, or a formula in x.
    Formula(usize),
}

/// A row without a time gets one from its length and its speed. Its class stands in for a missing
/// speed or capacity.
pub(super) struct BprColumns {
    pub time: Option<usize>,
    /// The minutes in one unit of that column.
    minutes: f64,
    pub speed: Option<usize>,
    pub speed_limit: Option<usize>,
    capacity: Option<usize>,
    capacity_of: CapacityOf,
    lanes: Option<usize>,
    class: Option<usize>,
    b: Option<usize>,
    power: Option<usize>,
}

impl Curve {
    /// Takes coefficients if the table has any, else a BPR curve if it has a capacity or only speeds, else a formula.
    pub fn of(
        table: &Table,
        way: Way,
        rows: &[Row],
        options: &Options,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        use Column::*;
        let column = |wanted: &[Column]| table.column_for(way, wanted);
        let has = |wanted: &[Column]| table.header().find_for(way, wanted).is_some();
        let mut powers: Vec<_> = (0..=DEGREE).map(|power| column(&[Coefficient(power)])).collect();
        if let Some(degree) = powers.iter().rposition(Option::is_some) {
            powers.truncate(degree + 1);
            return Ok(Self::Polynomial(powers));
        }
        let dialect = table.header().dialect();
        let is_plain = dialect == Dialect::Plain;
        // In a planner's files, a `cost` beside the speeds is money.
        let has_speeds = has(&[Length])
            && has(&[Speed, SpeedLimit, Class])
            && !(is_plain && has(&[FreeTime, Time, Cost]));
        let capacity = column(&[LinkCapacity, Capacity, LaneCapacity]);
        let time = match (has_speeds, capacity) {
            (true, _) => column(&[FreeTime, Time]),
            (false, None) if is_plain => column(&[Cost, FreeTime, Time]),
            (false, _) => column(&[FreeTime, Time, Cost]),
        };
        match (time, capacity) {
            _ if has_speeds => {}
            (Some(time), None) => return Ok(Self::Formula(time)),
            (None, None) => {
                return Err(table.lacks("travel time", "\"cost\", or \"length\" and \"speed\""));
            }
            (None, Some(_)) => {
                return Err(table
                    .lacks("free-flow time", "\"free_flow_time\", or \"length\" and \"speed\""));
            }
            _ => {}
        }
        let mut optional = |wanted, parameter: &str, value| {
            let index = column(&[wanted]);
            if index.is_none() {
                let file = table.file.name.clone();
                notes.push(Note::UsualParameter { file, parameter: parameter.into(), value });
            }
            index
        };
        let if_speeds = |wanted| has_speeds.then(|| column(&[wanted])).flatten();
        let mut columns = BprColumns {
            time,
            minutes: match &*time.map(|time| unit_in(&table.titles()[time])).unwrap_or_default() {
                "time" if dialect == Dialect::Osmnx => 1.0 / 60.0,
                "s" | "sec" | "seconds" if has_speeds => 1.0 / 60.0,
                "h" | "hours" if has_speeds => 60.0,
                _ => 1.0,
            },
            speed: if_speeds(Speed),
            speed_limit: if_speeds(SpeedLimit),
            capacity,
            capacity_of: CapacityOf::Link,
            lanes: column(&[Lanes]),
            class: if_speeds(Class),
            b: optional(B, "b", USUAL_B),
            power: optional(Power, "power", USUAL_POWER),
        };
        columns.capacity_of = columns.choose_capacity(table, rows, options, notes);
        if columns.capacity.is_none() && columns.class.is_none() {
            notes.push(Note::NoCapacities { file: table.file.name.clone() });
        }
        Ok(Self::Bpr(columns))
    }

    /// The indices of the curve's columns that hold numbers.
    pub fn columns(&self) -> Vec<usize> {
        match self {
            Self::Polynomial(powers) => powers.iter().flatten().copied().collect(),
            Self::Bpr(bpr) => [bpr.time, bpr.speed, bpr.capacity, bpr.b, bpr.power]
                .into_iter()
                .flatten()
                .collect(),
            Self::Formula(column) => vec![*column],
        }
    }

    /// The travel time of the link in this row, and what had to be guessed for it.
    pub fn read(
        &self,
        cells: &Cells,
        units: &Units,
        length: Option<f64>,
    ) -> Result<(Payoff, Guessed)> {
        let payoff = match *self {
            Self::Polynomial(ref powers) => {
                let coefficients =
                    powers.iter().map(|&column| cells.finite("coefficient", column, 0.0));
                Payoff::Polynomial { coefficients: coefficients.collect::<Result<_>>()? }
            }
            Self::Bpr(ref columns) => return columns.read(cells, units, length),
            Self::Formula(column) if cells.row.cell(column).contains(['x', 'X']) => {
                cells.formula(column)?
            }
            Self::Formula(column) => {
                Payoff::Affine { base: cells.maybe_infinite("travel time", column)?, slope: 0.0 }
            }
        };
        Ok((payoff, Guessed::default()))
    }
}

impl BprColumns {
    /// Whether this row's time has to come from its length and its speed.
    pub fn needs_speed(&self, row: &Row) -> bool {
        self.speed.or(self.speed_limit).or(self.class).is_some() && row.filled(self.time).is_none()
    }

    /// GMNS has the capacity of one lane, but some tools write the whole link's all the same.
    fn choose_capacity(
        &self,
        table: &Table,
        rows: &[Row],
        options: &Options,
        notes: &mut Vec<Note>,
    ) -> CapacityOf {
        let Some(capacity) = self.capacity else { return CapacityOf::Link };
        let length = table.header().find(&[Column::Length]);
        let columns = [self.capacity, self.time, self.speed, self.b, length];
        // A cell that is no number is refused later, when its row is read.
        let numbers = table.numbers(rows, columns.into_iter().flatten()).ok();
        let number = |row: &Row, column| {
            numbers.as_ref()?.read(row.line, "", first_item(row.filled(column)?)).ok()
        };
        let wide =
            rows.iter().filter(|row| number(row, self.lanes).is_some_and(|lanes| lanes > 1.0));
        let usual = median(wide.map(|row| number(row, self.capacity).unwrap_or(0.0)));
        let guess = match (options.capacity, table.header().columns[capacity], usual) {
            (Some(chosen), ..) => return chosen,
            (_, Some(Column::LaneCapacity), _) => return CapacityOf::Lane,
            (_, Some(Column::LinkCapacity), _) => return CapacityOf::Link,
            (.., Some(usual)) if usual > MOST_IN_A_LANE => CapacityOf::Link,
            _ if table.header().dialect() == Dialect::Gmns => CapacityOf::Lane,
            _ => CapacityOf::Link,
        };
        if usual.is_some() {
            notes.push(Note::Capacity { file: table.file.name.clone(), of: guess });
        }
        guess
    }

    fn read(&self, cells: &Cells, units: &Units, length: Option<f64>) -> Result<(Payoff, Guessed)> {
        let Cells { table, row, .. } = *cells;
        let class = self
            .class
            .map(|column| RoadClass::nearest(&first_item(row.cell(column)).to_lowercase()));
        let mut guessed = Guessed::default();
        let free_time = match self.time.filter(|_| !self.needs_speed(row)) {
            Some(time) => self.minutes * cells.maybe_infinite("free-flow time", time)?,
            None => {
                let missing = |what| cells.numbers.read(row.line, what, "");
                let stated = units.speed(row, cells.numbers, self)?;
                guessed.speed = stated.is_none();
                let speed = stated.or(class.filter(|_| units.are_known()).map(|class| class.kmh));
                let length = length.map_or_else(|| missing("length"), Ok)?;
                if speed.is_none() && class.is_some() {
                    let message = "the speed is missing. To have it guessed from the kind of road, choose \
                                   the unit of length, with --length-unit m, km, ft or mi";
                    return Err(table.file.error_on(row.line, message));
                }
                units.minutes(length, speed.map_or_else(|| missing("speed"), Ok)?)
            }
        };
        let lanes = self.lanes(cells)?;
        let capacity = match (self.capacity, class) {
            (Some(column), _) if class.is_none() || row.filled(self.capacity).is_some() => {
                let lanes = lanes.filter(|_| self.capacity_of == CapacityOf::Lane);
                cells.maybe_infinite("capacity", column)? * lanes.unwrap_or(1.0)
            }
            (_, Some(class)) => {
                (guessed.capacity, guessed.lanes) = (true, lanes.is_none());
                class.lane_capacity * lanes.unwrap_or(class.lanes)
            }
            _ => return Ok((Payoff::Affine { base: free_time, slope: 0.0 }, guessed)),
        };
        let [b, power] = [("b", self.b, USUAL_B), ("power", self.power, USUAL_POWER)]
            .map(|(what, column, usual)| cells.finite(what, column, usual));
        // An infinite capacity times no lanes gives NaN, which counts as no capacity.
        let capacity = if capacity.is_nan() { 0.0 } else { capacity };
        Ok((Payoff::Bpr { free_time, capacity, b: b?, power: power?, fixed: 0.0 }, guessed))
    }

    /// The lanes in one direction, where they are needed. OSMnx counts both directions of a two-way road.
    fn lanes(&self, cells: &Cells) -> Result<Option<f64>> {
        let Cells { table, row, numbers } = *cells;
        let is_needed = self.capacity_of == CapacityOf::Lane || row.filled(self.capacity).is_none();
        let Some(cell) = row.filled(self.lanes).filter(|_| is_needed) else { return Ok(None) };
        let what = "number of lanes";
        let cell = first_item(cell).split(';').next().unwrap_or("");
        let lanes = amount(table.file, row.line, what, numbers.read(row.line, what, cell)?)?;
        let one_way = row.filled(table.header().find(&[Column::OneWay]));
        let counts_both = table.header().dialect() == Dialect::Osmnx
            && one_way.is_some_and(|cell| letters(cell) == "false");
        Ok(Some(if counts_both { (lanes / 2.0).max(1.0) } else { lanes }))
    }
}

/// Reads the cells of one row.
#[derive(Clone, Copy)]
pub(super) struct Cells<'a> {
    pub table: &'a Table<'a>,
    pub row: &'a Row,
    pub numbers: &'a Numbers<'a>,
}

impl Cells<'_> {
    fn maybe_infinite(&self, what: &str, column: usize) -> Result<f64> {
        let number = self.numbers.read(self.row.line, what, self.row.cell(column))?;
        at_least_zero(self.table.file, self.row.line, what, number)
    }

    fn finite(&self, what: &str, column: Option<usize>, usual: f64) -> Result<f64> {
        Ok(self.numbers.amount(self.row, column, what)?.unwrap_or(usual))
    }

    fn formula(&self, column: usize) -> Result<Payoff> {
        let (file, line) = (self.table.file, self.row.line);
        let text = self.numbers.with_plain_numbers(line, self.row.cell(column))?;
        let payoff =
            formula::parse(&text).map_err(|error| error.on_line(line).in_file(&file.name))?;
        if !payoff.never_falls() || payoff.at_flow(0.0) < 0.0 {
            let message = "a travel time must be 0 or more, and not fall as traffic grows";
            return Err(file.error_on(line, message));
        }
        Ok(payoff)
    }
}
