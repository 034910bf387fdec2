//! Finds the line of a scenario's text that an error is about.

use jsonc_parser::ast::Value;
use jsonc_parser::common::Ranged;
use jsonc_parser::parse_to_ast;

use crate::Error;
use crate::error::PathStep;

/// The line that the error states, or else the line on which its path ends in this text. Lines
/// count from 1. Where the text has only the start of the path, it is the line of that start.
pub fn line_of(text: &str, error: &Error) -> Option<usize> {
    error.line().or_else(|| {
        let path = error.path();
        let mut steps = path.steps.clone();
        steps.extend(path.unknown_key.clone().map(PathStep::Key));
        line_of_path(text, &steps)
    })
}

/// Parses the text again, because the scenario's reader does not keep positions.
fn line_of_path(text: &str, steps: &[PathStep]) -> Option<usize> {
    let text = text.trim_start_matches('\u{feff}');
    let root = parse_to_ast(text, &Default::default(), &Default::default()).ok()?.value?;
    let (mut value, mut start) = (&root, None);
    for step in steps {
        let Some((child_start, child)) = child(value, step) else { break };
        (value, start) = (child, Some(child_start));
    }
    Some(1 + text[..start?].matches('\n').count())
}

/// The field or the item that a step leads to, and the byte at which it starts. A field starts at its key.
fn child<'a>(parent: &'a Value, step: &PathStep) -> Option<(usize, &'a Value<'a>)> {
    match step {
        PathStep::Key(key) => parent.as_object()?.get(key).map(|it| (it.start(), &it.value)),
        PathStep::Index(index) => {
            parent.as_array()?.elements.get(*index).map(|it| (it.start(), it))
        }
    }
}
