//! The JSON Schema of a scenario file, derived from [`Scenario`] and the types in it.

use schemars::generate::SchemaSettings;
use schemars::transform::RecursiveTransform;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde_json::{Value, json};

use super::Scenario;
use super::read::TOLL_RULES;
use crate::learn::Algorithm;

/// The schema's text, as `congestexp schema` prints it.
pub fn text() -> String {
    let settings = SchemaSettings::draft2020_12().with_transform(RecursiveTransform(tidy));
    let mut schema = settings.into_generator().into_root_schema_for::<Scenario>();
    // A file may name its schema, which is no part of the scenario.
    schema.ensure_object()["properties"]["$schema"] = json!({"type": "string"});
    serde_json::to_string_pretty(&schema).expect("a schema is JSON")
}

/// Removes what is true only of Rust: the widths of numbers, null for `None`, and a comment's line breaks.
fn tidy(schema: &mut Schema) {
    schema.remove("format");
    if let Some(Value::Array(types)) = schema.get("type")
        && let [only, null] = &types[..]
        && null == "null"
    {
        schema.insert("type".into(), only.clone());
    }
    if let Some(Value::Array(choices)) = schema.get("anyOf")
        && let [Value::Object(only), null] = &choices[..]
        && null["type"] == "null"
    {
        let only = only.clone();
        schema.remove("anyOf");
        schema.ensure_object().extend(only);
    }
    if let Some(Value::String(description)) = schema.get_mut("description") {
        *description = description.replace('\n', " ");
    }
}

/// Text, or a whole number.
#[derive(JsonSchema)]
#[schemars(rename = "id", extend("anyOf" = [{"type": "string"}, {"type": "integer"}]))]
pub struct Id(pub Value);

/// A list of actions, each of which is a list of facility ids.
#[derive(JsonSchema)]
#[schemars(rename = "actionList")]
pub struct ActionList(pub Vec<std::collections::BTreeSet<Id>>);

pub(super) fn algorithm(_: &mut SchemaGenerator) -> Schema {
    json_schema!({"enum": Vec::from_iter(Algorithm::all().map(Algorithm::name))})
}

pub(super) fn toll_rule(_: &mut SchemaGenerator) -> Schema {
    json_schema!({"enum": TOLL_RULES.map(|(name, _)| name)})
}
