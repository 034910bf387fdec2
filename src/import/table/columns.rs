//! The names that people and tools give a network's columns, and what kind of table they make.

use crate::import::ColumnMatch;
use crate::import::records::Role;
use crate::scenario::limits::DEGREE;

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column {
    From,
    To,
    Origin,
    Destination,
    Id,
    Name,
    Node,
    Zone,
    IsCentroid,
    NodeType,
    FreeTime,
    /// A link's free-flow time, or the time at a published flow.
    Time,
    Speed,
    /// A speed limit as OpenStreetMap writes it, such as "35 mph".
    SpeedLimit,
    Capacity,
    /// A capacity whose title says that it is for one lane, or for the whole link.
    LaneCapacity,
    LinkCapacity,
    Lanes,
    /// The kind of road, such as "primary".
    Class,
    /// Who may use a link: GMNS's words, or AequilibraE's letters.
    Uses,
    Modes,
    B,
    Power,
    Length,
    Toll,
    TwoWay,
    OneWay,
    /// 1 for the way that is listed, −1 for the other way, and 0 for both.
    Direction,
    /// GMNS's order of a shape's points, which older tools use as [`Column::Direction`].
    DirFlag,
    /// A line in well-known text.
    Shape,
    /// A number, or a formula in x.
    Cost,
    /// The factor on this power of the flow, titled a0, a1, a2, …
    Coefficient(usize),
    Trips,
    Volume,
    X,
    Y,
    Longitude,
    Latitude,
    /// The column of GMNS's `config.csv` that has the unit of links' lengths.
    LongLength,
    Ignored,
}

/// Each column's usual titles, in lower case and without spaces, punctuation or units.
const NAMES: &[(Column, &str)] = &[
    (
        Column::From,
        "from fromnode fromnodeid fromid source start startnode init initnode tail tailnode anode nodea a u",
    ),
    (
        Column::To,
        "to tonode tonodeid toid target end endnode term termnode head headnode bnode nodeb v",
    ),
    (
        Column::Origin,
        "origin o orig originid originzone originnode orignode origzone origtaz ozone ozoneid onodeid fromzone \
         fromzoneid otaz",
    ),
    (
        Column::Destination,
        "destination d dest destinationid destinationzone destinationnode destnode destzone desttaz dzone dzoneid \
         dnodeid tozone tozoneid dtaz",
    ),
    (Column::Id, "id link linkid roadid edge edgeid"),
    (Column::Name, "name linkname road roadname street"),
    (Column::Node, "node nodeid nodename n junction"),
    (Column::Zone, "zone zoneid taz"),
    (Column::IsCentroid, "iscentroid"),
    (Column::NodeType, "nodetype"),
    (
        Column::FreeTime,
        "freeflowtime freetime fftt fft fftime t0 freeflowtraveltime vdffftt vdffftt1",
    ),
    (Column::Time, "time traveltime minutes"),
    (Column::Speed, "speed freespeed freeflowspeed ffspeed speedlimit"),
    (Column::SpeedLimit, "maxspeed freespeedraw"),
    (Column::Capacity, "capacity cap"),
    (Column::LaneCapacity, "lanecapacity capacityperlane lanecap"),
    (Column::LinkCapacity, "linkcapacity totalcapacity vdfcap vdfcap1"),
    (Column::Lanes, "lanes numlanes numberoflanes"),
    (Column::Class, "highway facilitytype linktypename linktype"),
    (Column::Uses, "alloweduses"),
    (Column::Modes, "modes"),
    (Column::B, "b alpha bpralpha vdfalpha vdfalpha1"),
    (Column::Power, "power beta bprbeta vdfbeta vdfbeta1 exponent"),
    (Column::Length, "length distance dist len"),
    (Column::Toll, "toll"),
    (Column::TwoWay, "twoway bidirectional bothways"),
    (Column::OneWay, "oneway directed"),
    (Column::Direction, "direction dir"),
    (Column::DirFlag, "dirflag"),
    (Column::Shape, "geometry wkt"),
    (Column::Cost, "cost formula costfunction latency"),
    (Column::Trips, "trips trip demand ton tons vehicles drivers cars count od value total"),
    (Column::Volume, "volume flow"),
    (Column::X, "x xcoord xcoordinate easting posx xpos"),
    (Column::Y, "y ycoord ycoordinate northing posy ypos"),
    (Column::Longitude, "longitude lon lng long"),
    (Column::Latitude, "latitude lat"),
    (Column::LongLength, "longlength"),
];

/// The meanings that a user is offered for a column. Any other usual title works too.
pub const MEANINGS: [&str; 19] = [
    "from",
    "to",
    "cost",
    "free_flow_time",
    "length",
    "speed",
    "capacity",
    "lanes",
    "b",
    "power",
    "two_way",
    "one_way",
    "direction",
    "origin",
    "destination",
    "trips",
    "node",
    "x",
    "y",
];

/// A link's way as it is listed, or the other way. AequilibraE's titles end in `_ab` and `_ba` for these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    Forward,
    Back,
}

/// The tool or the standard that a table of links follows, which settles what its columns mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    Plain,
    Gmns,
    AequilibraE,
    Osmnx,
}

/// The titles of a table, and what the column under each holds, if that is known.
pub(super) struct Header {
    pub titles: Vec<String>,
    pub columns: Vec<Option<Column>>,
    /// For each column, the direction that it applies to, or `None` if it applies to both.
    ways: Vec<Option<Way>>,
}

impl Header {
    pub fn new(titles: &[String], matches: &[ColumnMatch]) -> Self {
        let matched = |title: &String| {
            matches.iter().rfind(|it| it.title.trim().to_lowercase() == title.to_lowercase())
        };
        let names = titles.iter().map(|title| matched(title).map_or(title, |it| &it.meaning));
        let (mut columns, ways): (Vec<_>, _) = names.map(|name| meaning_of(name)).unzip();
        // A matched column takes the place of any that has the same meaning by its own title.
        for index in (0..titles.len()).filter(|&index| matched(&titles[index]).is_some()) {
            for other in (0..titles.len()).filter(|&other| matched(&titles[other]).is_none()) {
                if columns[other] == columns[index] {
                    columns[other] = Some(Column::Ignored);
                }
            }
        }
        let mut header = Self { titles: titles.to_vec(), columns, ways };
        // In "A, B" the B is a link's other end, and not the BPR curve's b.
        if let (None, Some(from), Some(b)) =
            (header.find(&[Column::To]), header.find(&[Column::From]), header.find(&[Column::B]))
            && titles[from].eq_ignore_ascii_case("a")
        {
            header.columns[b] = Some(Column::To);
        }
        header
    }

    /// The index of the first of these columns that the table has.
    pub fn find(&self, wanted: &[Column]) -> Option<usize> {
        self.find_for(Way::Forward, wanted)
    }

    /// [`Header::find`] among the columns that are for this way, or for both.
    pub fn find_for(&self, way: Way, wanted: &[Column]) -> Option<usize> {
        let with = |column, way| {
            (0..self.columns.len())
                .find(|&index| self.columns[index] == Some(column) && self.ways[index] == way)
        };
        wanted.iter().find_map(|&column| with(column, Some(way)).or(with(column, None)))
    }

    /// The index of the column with this title, which is in lower case and has only letters and digits.
    pub fn titled(&self, name: &str) -> Option<usize> {
        self.titles.iter().position(|title| letters(title) == name)
    }

    pub fn dialect(&self) -> Dialect {
        let has = |name| self.titled(name).is_some();
        match () {
            () if has("fromnodeid") => Dialect::Gmns,
            () if has("anode") && has("direction") => Dialect::AequilibraE,
            () if has("u") && has("osmid") => Dialect::Osmnx,
            () => Dialect::Plain,
        }
    }

    /// What a table with this header holds. "From, to, volume" counts as flows, though it may be trips or links.
    pub fn role(&self) -> Option<Role> {
        use Column::*;
        let has = |wanted: &[Column]| self.find(wanted).is_some();
        let has_curve =
            has(&[FreeTime, Capacity, LaneCapacity, LinkCapacity, Coefficient(0), Coefficient(1)]);
        let is_like_links = has_curve || has(&[Time, Speed]);
        Some(match has(&[From, Origin]) && has(&[To, Destination]) {
            true if has(&[Trips]) && !is_like_links || has(&[Origin]) && has(&[Volume]) => {
                Role::Trips
            }
            true if has(&[Volume]) && !has_curve => Role::Flows,
            true if has(&[Origin]) && !is_like_links && !has(&[Cost]) => Role::Trips,
            true => Role::Links,
            false if has(&[X, Longitude]) && has(&[Y, Latitude]) => Role::Positions,
            false if has(&[Node]) && has(&[Zone, IsCentroid]) => Role::Positions,
            false if has(&[LongLength]) => Role::Units,
            false => return None,
        })
    }
}

/// Whether a user may give this as a column's meaning.
pub fn is_meaning(name: &str) -> bool {
    meaning_of(name).0.is_some()
}

/// The unit in a title such as `length (km)` or `speed_mph`, as [`letters`] gives it.
pub(super) fn unit_in(title: &str) -> String {
    let bracketed = title.split_once(['(', '[']).map(|(_, unit)| unit);
    letters(bracketed.or(title.rsplit_once(['_', ' ']).map(|(_, unit)| unit)).unwrap_or_default())
}

/// A text's letters and digits, in lower case.
pub(super) fn letters(text: &str) -> String {
    let kept = text.chars().filter(char::is_ascii_alphanumeric);
    kept.map(|letter| letter.to_ascii_lowercase()).collect()
}

fn meaning_of(title: &str) -> (Option<Column>, Option<Way>) {
    use crate::import::{LengthUnit, SpeedUnit};
    if title == ColumnMatch::IGNORE {
        return (Some(Column::Ignored), None);
    }
    let stem = title.split(['(', '[']).next().unwrap_or(title);
    if let Some(column) = column_named(stem) {
        return (Some(column), None);
    }
    let Some((start, ending)) = stem.trim().rsplit_once(['_', ' ']) else { return (None, None) };
    match (column_named(start), &*letters(ending)) {
        (column, "ab") => (column, Some(Way::Forward)),
        (column, "ba") => (column, Some(Way::Back)),
        (column @ Some(Column::Length), unit) if LengthUnit::named(unit).is_some() => {
            (column, None)
        }
        (column @ Some(Column::Speed), unit) if SpeedUnit::named(unit).is_some() => (column, None),
        _ => (None, None),
    }
}

fn column_named(title: &str) -> Option<Column> {
    let name = letters(title);
    let power = name.strip_prefix('a').and_then(|digits| digits.parse().ok());
    let named = NAMES.iter().find(|(_, names)| names.split(' ').any(|known| known == name));
    named
        .map(|(column, _)| *column)
        .or(power.filter(|&power| power <= DEGREE).map(Column::Coefficient))
}
