//! What is assumed of a road that says only what kind it is.

/// A kind of road, by OpenStreetMap's name for it. Its lanes are those in one direction.
pub(in crate::import) struct RoadClass {
    pub name: &'static str,
    pub lanes: f64,
    pub kmh: f64,
    /// The vehicles that one lane carries in an hour.
    pub lane_capacity: f64,
}

const fn class(name: &'static str, lanes: f64, kmh: f64, lane_capacity: f64) -> RoadClass {
    RoadClass { name, lanes, kmh, lane_capacity }
}

/// Tools differ fourfold in these. They are near MATSim's, with the lower speeds of a town.
const CLASSES: [RoadClass; 8] = [
    class("motorway", 2.0, 110.0, 2000.0),
    class("trunk", 1.0, 80.0, 2000.0),
    class("primary", 1.0, 60.0, 1500.0),
    class("secondary", 1.0, 50.0, 1000.0),
    class("tertiary", 1.0, 40.0, 800.0),
    class("residential", 1.0, 30.0, 600.0),
    class("living_street", 1.0, 10.0, 300.0),
    class("unclassified", 1.0, 30.0, 600.0),
];

impl RoadClass {
    /// The class with this name, if cars drive on it. A ramp, such as `primary_link`, has its road's.
    pub fn named(name: &str) -> Option<&'static Self> {
        let of_ramp = |class: &&Self| name.strip_suffix("_link") == Some(class.name);
        CLASSES.iter().find(|class| class.name == name).or(CLASSES[..5].iter().find(of_ramp))
    }

    /// The class for a table's name of a kind of road, which may be a planner's own.
    pub fn nearest(name: &str) -> &'static Self {
        let name = match name {
            "freeway" => "motorway",
            "highway" | "expressway" => "trunk",
            "arterial" => "primary",
            "collector" => "tertiary",
            _ => name,
        };
        Self::named(name).unwrap_or(&CLASSES[CLASSES.len() - 1])
    }
}
