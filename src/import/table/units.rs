//! The units of a table's lengths and speeds: as chosen, as measured on the map, or as stated.

use rustc_hash::FxHashMap;

use super::columns::{Column, Dialect, unit_in};
use super::curve::{BprColumns, Curve};
use super::numbers::{Numbers, first_item};
use super::{Row, Table};
use crate::Result;
use crate::import::formats::Context;
use crate::import::positions::{are_degrees, metres_between};
use crate::import::streets::speed_limit;
use crate::import::{LengthUnit, Note, SpeedUnit};
use crate::scenario::fields::shown;

/// A road's length over the straight line between its ends lies in this range, for the median road.
const USUAL_DETOUR: std::ops::Range<f64> = 0.9..1.4;
/// The median road's time in minutes, and its speed in km/h, lie in these unless a unit is wrong.
const PLAUSIBLE_MINUTES: std::ops::Range<f64> = 0.002..120.0;
const PLAUSIBLE_KMH: std::ops::Range<f64> = 3.0..200.0;

/// Where neither is known, a speed is taken to be in lengths an hour.
pub(super) struct Units {
    length: Option<LengthUnit>,
    speed: Option<SpeedUnit>,
    /// Whether nothing states the unit of speed, so that a row's own speed limit may show it.
    is_speed_assumed: bool,
}

impl Units {
    /// Finds a table's units. If the travel times depend on them, units that make the roads absurd are refused.
    pub fn of(
        table: &Table,
        rows: &[Row],
        numbers: &Numbers,
        curve: &Curve,
        context: &Context,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let header = table.header();
        let title = |column| header.find(&[column]).map(|index| unit_in(&header.titles[index]));
        let length_of = |row: &Row| numbers.amount(row, header.find(&[Column::Length]), "length");
        let lengths = rows.iter().map(length_of).collect::<Result<Vec<_>>>()?;
        let is_in_metres = matches!(header.dialect(), Dialect::AequilibraE | Dialect::Osmnx);
        let stated = (title(Column::Length).and_then(|name| LengthUnit::named(&name)))
            .or(context.units.length)
            .or(is_in_metres.then_some(LengthUnit::M));
        let measured = measured_unit(table, rows, &lengths, context)?;
        let stated_speed = (context.options.speed_unit)
            .or(title(Column::Speed).and_then(|name| SpeedUnit::named(&name)))
            .or(context.units.speed);
        let length = context.options.length_unit.or(measured).or(stated);
        let units = Self {
            length,
            speed: stated_speed.or(length.map(LengthUnit::usual_speed)),
            is_speed_assumed: stated_speed.is_none(),
        };
        let Curve::Bpr(columns) = curve else { return Ok(units) };
        let by_speed = rows.iter().zip(lengths).filter(|(row, _)| columns.needs_speed(row));
        let mut roads = Vec::new();
        let mut in_mph = 0;
        for (row, length) in by_speed {
            let speed = units.speed(row, numbers, columns)?;
            roads.push((length.map_or_else(|| numbers.read(row.line, "length", ""), Ok)?, speed));
            in_mph += usize::from(units.is_limit_in_mph(row, numbers, columns)?);
        }
        if roads.is_empty() {
            return Ok(units);
        }
        units.check(table, &roads, context)?;
        let file = table.file.name.clone();
        notes.push(match (units.length, units.speed) {
            (Some(length), Some(speed)) => Note::Units {
                file: file.clone(),
                length: length.symbol().into(),
                speed: speed.symbol().into(),
            },
            _ => Note::UnitsAssumed { file: file.clone() },
        });
        if let Some(stated) =
            stated.filter(|&stated| context.options.length_unit.is_none() && Some(stated) != length)
        {
            notes.push(Note::LengthUnitDiffers { stated: stated.symbol().into() });
        }
        if in_mph > 0 && units.speed != Some(SpeedUnit::Mph) {
            notes.push(Note::SpeedsInMph { file, roads: in_mph });
        }
        Ok(units)
    }

    /// Whether speeds are in km/h, and lengths can be turned into metres.
    pub fn are_known(&self) -> bool {
        self.length.is_some()
    }

    pub fn metres(&self, length: Option<f64>) -> Option<f64> {
        Some(length? * self.length?.metres())
    }

    /// The time for a length as the table has it, at a speed as [`Units::speed`] gives it.
    pub fn minutes(&self, length: f64, speed: f64) -> f64 {
        60.0 * self.metres(Some(length)).map_or(length, |metres| metres / 1000.0) / speed
    }

    /// A row's speed, if it has one above 0. It is in km/h if the units [are known](Units::are_known).
    pub fn speed(&self, row: &Row, numbers: &Numbers, columns: &BprColumns) -> Result<Option<f64>> {
        let given = numbers.amount(row, columns.speed, "speed")?;
        let Some(speed) = given.filter(|&speed| speed > 0.0) else {
            let limit = row.filled(columns.speed_limit).filter(|_| self.are_known());
            return Ok(limit.and_then(|limit| speed_limit(first_item(limit))));
        };
        let in_mph = self.is_limit_in_mph(row, numbers, columns)?;
        let unit = if in_mph { Some(SpeedUnit::Mph) } else { self.speed };
        Ok(Some(speed * unit.filter(|_| self.are_known()).map_or(1.0, SpeedUnit::kmh)))
    }

    /// osm2gmns copies the number from "35 mph" into a column whose other speeds are in km/h.
    fn is_limit_in_mph(&self, row: &Row, numbers: &Numbers, columns: &BprColumns) -> Result<bool> {
        let limit = row.filled(columns.speed_limit).map(str::to_lowercase);
        let mph = limit.and_then(|limit| limit.strip_suffix("mph")?.trim().parse::<f64>().ok());
        Ok(self.is_speed_assumed
            && mph.is_some()
            && mph == numbers.amount(row, columns.speed, "speed")?)
    }

    /// `roads` have their lengths and their speeds. A unit that the user chose is not doubted.
    fn check(&self, table: &Table, roads: &[(f64, Option<f64>)], context: &Context) -> Result<()> {
        let length = median(roads.iter().map(|road| road.0)).unwrap_or(0.0);
        let Some(speed) = median(roads.iter().filter_map(|road| road.1)) else { return Ok(()) };
        if self.are_known()
            && context.options.speed_unit.is_none()
            && !PLAUSIBLE_KMH.contains(&speed)
        {
            return Err(table.file.error(format!(
                "the median speed would be {} km/h. Choose the unit of speed, with --speed-unit kmh, mph or mps",
                shown(speed.round())
            )));
        }
        let minutes = self.minutes(length, speed);
        if context.options.length_unit.is_none() && !PLAUSIBLE_MINUTES.contains(&minutes) {
            let reading = match self.length {
                Some(unit) => format!("with lengths in {}", unit.symbol()),
                None => "with speeds in lengths an hour".into(),
            };
            return Err(table.file.error(format!(
                "{reading}, the median road would be {} long and take {} minutes. Choose the unit of \
                 length, with --length-unit m, km, ft or mi",
                shown(length),
                crate::text::number::plain(minutes),
            )));
        }
        Ok(())
    }
}

/// The unit in which the lengths fit the distances between the nodes, if those are in degrees.
fn measured_unit(
    table: &Table,
    rows: &[Row],
    lengths: &[Option<f64>],
    context: &Context,
) -> Result<Option<LengthUnit>> {
    let placed = || context.nodes.all.iter().filter_map(|node| Some((&*node.node, node.position?)));
    if !are_degrees(placed().map(|(_, position)| position), context.nodes.are_degrees) {
        return Ok(None);
    }
    let positions: FxHashMap<_, _> = placed().collect();
    let ends = table.end_columns()?;
    let mut ratios = Vec::new();
    for (row, length) in rows.iter().zip(lengths) {
        if let (Some(length), [Some(from), Some(to)]) =
            (length, table.nodes(row, ends)?.map(|node| positions.get(&*node).copied()))
        {
            ratios
                .extend(Some(length / metres_between(from, to)).filter(|ratio| ratio.is_finite()));
        }
    }
    let ratio = median(ratios.into_iter()).unwrap_or(0.0);
    Ok(LengthUnit::ALL.into_iter().find(|unit| USUAL_DETOUR.contains(&(ratio * unit.metres()))))
}

pub(super) fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}
