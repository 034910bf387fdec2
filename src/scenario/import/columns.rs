//! The names that people give a network's columns, and what kind of table they make.

use super::records::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column {
    From,
    To,
    Origin,
    Destination,
    Name,
    Node,
    Time,
    Capacity,
    B,
    Power,
    Length,
    Toll,
    TwoWay,
    OneWay,
    /// A number, or a formula in x.
    Cost,
    Coefficient(usize),
    Trips,
    Volume,
    X,
    Y,
    Longitude,
    Latitude,
}

/// In lower case, without units in brackets, spaces or punctuation.
const NAMES: [(Column, &str); 21] = [
    (
        Column::From,
        "from fromnode fromnodeid fromid source start startnode init initnode tail tailnode anode nodea a u",
    ),
    (
        Column::To,
        "to tonode tonodeid toid target end endnode term termnode head headnode bnode nodeb v",
    ),
    (Column::Origin, "origin o orig originid originzone originnode ozone ozoneid fromzone otaz"),
    (
        Column::Destination,
        "destination d dest destinationid destinationzone destinationnode dzone dzoneid tozone dtaz",
    ),
    (Column::Name, "id name link linkid linkname road roadid roadname edge edgeid"),
    (Column::Node, "node nodeid nodename n junction zone zoneid"),
    (
        Column::Time,
        "freeflowtime freetime fftt fft fftime t0 time traveltime freeflowtraveltime minutes vdffftt",
    ),
    (Column::Capacity, "capacity cap"),
    (Column::B, "b alpha bpralpha vdfalpha"),
    (Column::Power, "power beta bprbeta vdfbeta exponent"),
    (Column::Length, "length distance dist len"),
    (Column::Toll, "toll"),
    (Column::TwoWay, "twoway bidirectional bothways"),
    (Column::OneWay, "oneway directed"),
    (Column::Cost, "cost formula costfunction latency"),
    (Column::Trips, "trips trip demand ton tons vehicles drivers cars count od value"),
    (Column::Volume, "volume flow"),
    (Column::X, "x xcoord xcoordinate easting"),
    (Column::Y, "y ycoord ycoordinate northing"),
    (Column::Longitude, "longitude lon lng long"),
    (Column::Latitude, "latitude lat"),
];

pub(super) struct Header {
    pub titles: Vec<String>,
    pub columns: Vec<Option<Column>>,
}

impl Header {
    pub fn new(titles: &[String]) -> Self {
        let mut header = Self {
            titles: titles.to_vec(),
            columns: titles.iter().map(|it| column_named(it)).collect(),
        };
        // In "A, B" the B is a link's other end, and not the BPR curve's b.
        if let (None, Some(from), Some(b)) =
            (header.find(&[Column::To]), header.find(&[Column::From]), header.find(&[Column::B]))
            && titles[from].eq_ignore_ascii_case("a")
        {
            header.columns[b] = Some(Column::To);
        }
        header
    }

    /// The place of the first of these that it has.
    pub fn find(&self, wanted: &[Column]) -> Option<usize> {
        wanted.iter().find_map(|&column| self.columns.iter().position(|it| *it == Some(column)))
    }

    /// "From, to, volume" is given as flows, though it may be trips.
    pub fn kind(&self) -> Option<Kind> {
        use Column::*;
        let has = |wanted: &[Column]| self.find(wanted).is_some();
        let has_curve = has(&[Time, Capacity, Coefficient(0), Coefficient(1)]);
        Some(match has(&[From, Origin]) && has(&[To, Destination]) {
            true if has(&[Trips]) && !has_curve || has(&[Origin]) && has(&[Volume]) => Kind::Trips,
            true if has(&[Volume]) && !has_curve => Kind::Flow,
            true if has(&[Origin]) && !has_curve && !has(&[Cost]) => Kind::Trips,
            true => Kind::Net,
            false if has(&[X, Longitude]) && has(&[Y, Latitude]) => Kind::Node,
            false => return None,
        })
    }
}

fn column_named(title: &str) -> Option<Column> {
    let stem = title.split(['(', '[']).next().unwrap_or(title);
    let name: String = stem
        .chars()
        .filter(char::is_ascii_alphanumeric)
        .map(|it| it.to_ascii_lowercase())
        .collect();
    let power = name.strip_prefix('a').and_then(|digits| digits.parse().ok());
    let named = NAMES.iter().find(|(_, names)| names.split(' ').any(|it| it == name));
    named
        .map(|(column, _)| *column)
        .or(power.filter(|&it| it <= crate::scenario::limits::DEGREE).map(Column::Coefficient))
}
