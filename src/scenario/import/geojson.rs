//! Reads nodes' positions from the points of a GeoJSON file.

use super::records::{Place, Places, node_name};
use crate::Result;
use crate::error::refuse;
use crate::scenario::json::Json;
use crate::scenario::{Position, SourceFile};

/// The properties that may name a point's node, the likeliest first.
const ID_NAMES: [&str; 7] = ["node_id", "nodeid", "node", "id", "n", "name", "osmid"];

pub(super) fn is_geojson(file: &SourceFile) -> bool {
    file.text.trim_start().starts_with('{') && file.text.contains("\"FeatureCollection\"")
}

/// A place's `line` is the number of its feature.
pub(super) fn places(file: &SourceFile, notes: &mut Vec<String>) -> Result<Places> {
    let (name, json) =
        (&file.name, Json::parse(file.json()?).map_err(|error| error.at(&file.name))?);
    let Some(Json::List(features)) = json.get("features") else {
        refuse!("{name}: this GeoJSON has no list of \"features\". Export the nodes as points");
    };
    let mut all = Vec::new();
    for (index, feature) in features.iter().enumerate() {
        let geometry = feature
            .get("geometry")
            .filter(|it| matches!(it.get("type"), Some(Json::Text(kind)) if &**kind == "Point"));
        let Some(coordinates) =
            geometry.map(|it| it.get("coordinates").map(|it| it.list(Json::number)))
        else {
            continue;
        };
        let Some(Ok([x, y, ..])) = coordinates.as_ref().map(|it| it.as_deref()) else {
            refuse!(
                "{name}: features[{index}]: a point's coordinates are two numbers. Correct them"
            );
        };
        let Some(Ok(id)) = ID_NAMES
            .iter()
            .find_map(|key| property(feature, key))
            .or(feature.get("id"))
            .map(Json::id)
        else {
            refuse!(
                "{name}: features[{index}]: this point does not say which node it is. Give it an \"id\" property"
            );
        };
        all.push(Place { line: index, node: node_name(&id), position: Position { x: *x, y: *y } });
    }
    match features.len() - all.len() {
        _ if all.is_empty() => {
            refuse!("{name}: this GeoJSON has no points. Export the nodes as points")
        }
        0 => {}
        others => notes.push(format!(
            "Left out {} of {name} that are not points.",
            super::counted(others as f64, "feature")
        )),
    }
    Ok(Places { all, are_degrees: true })
}

fn property<'a>(feature: &'a Json, key: &str) -> Option<&'a Json> {
    let Json::Object(properties) = feature.get("properties")? else { return None };
    properties
        .iter()
        .find(|(name, value)| name.eq_ignore_ascii_case(key) && !matches!(value, Json::Null))
        .map(|(_, value)| value)
}
