//! The parser that payoffs and lessons share: its tree, its positions and its limits.

use congestexp::Error;
use congestexp::formula::{self, ExpressionKind, Mistake, Notation};

use crate::support::assert_mentions;

fn value(text: &str, notation: Notation) -> Result<f64, Mistake> {
    let lookup = |name: &str, _: Option<&str>| match name {
        "x" | "X" | "flow" => Ok(4.0),
        _ => Err(Error::new("unknown name")),
    };
    formula::parse(text, notation)?.value(&lookup)
}

#[test]
fn both_notations_have_the_same_arithmetic() {
    for (text, wanted) in [
        ("1 + 2 * x^2", 33.0),
        ("-x^2", -16.0),
        ("-2^2", -4.0),
        ("2 * -x", -8.0),
        ("2 * -3^2", 18.0),
        ("8 / x / 2 - 3 - 1", -3.0),
        ("x² − 2·x × 3", -8.0),
        ("x**0.5 + 25e−1", 4.5),
    ] {
        for notation in [Notation::OneLetter('x'), Notation::Words] {
            assert_eq!(value(text, notation), Ok(wanted), "{text}");
        }
    }
}

#[test]
fn brackets_after_a_name_are_a_factor_or_an_id_by_the_notation() {
    assert_eq!(value("x(x + 1)", Notation::OneLetter('x')), Ok(20.0));
    let tree = formula::parse("x(x + 1)", Notation::Words).unwrap();
    assert_eq!(tree.kind, ExpressionKind::Name { name: "x", id: Some("x + 1") });
}

#[test]
fn a_mistake_has_the_span_of_the_text_at_fault() {
    for (text, at_fault, why) in [
        ("2 · (x − nope) + 1", "nope", "unknown name"),
        ("sqrt( flwo(A B) )", "flwo(A B)", "unknown name"),
        ("x × * 2", "* 2", "a number or a name"),
        ("1 + 1.2.3", "1.2.3", "not a number"),
        ("2 x", "x", "+, -, * or /"),
        ("abs(x ", "", "a )"),
    ] {
        let mistake = value(text, Notation::Words).unwrap_err();
        assert_eq!(&text[mistake.span], at_fault, "{text}");
        assert_mentions(&mistake.error.to_string(), &[why]);
    }
}

#[test]
fn a_long_or_deep_formula_is_worked_out_or_refused() {
    let ones = |count| vec!["1"; count].join("+");
    assert_eq!(value(&ones(10_000), Notation::Words), Ok(10_000.0));
    for (text, why) in [
        (ones(10_001), "10,000"),
        ("-(".repeat(100_000), "nested"),
        ("-".repeat(100_000), "a number or a name"),
    ] {
        assert_mentions(&value(&text, Notation::Words).unwrap_err().error.to_string(), &[why]);
    }
}
