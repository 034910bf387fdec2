//! LaTeX between dollar signs, in a lesson's texts.

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use quick_xml::events::attributes::Attribute;
use quick_xml::events::{BytesStart, Event};

use crate::error::{quoted, refuse};
use crate::{Error, Result};

/// The limit on a formula's length. The converter is recursive, so this bounds the stack that it needs.
const MOST_LATEX_BYTES: usize = 500;

/// The elements and attributes that a formula's MathML may have. All of them only affect layout.
const ELEMENTS: &str = "math menclose merror mfrac mi mmultiscripts mn mo mover mpadded mphantom mprescripts \
    mroot mrow mspace msqrt msub msubsup msup mtable mtd mtext mtr munder munderover";
const ATTRIBUTES: &str = "accent accentunder class depth display displaystyle form height largeop linethickness \
    lspace mathvariant maxsize minsize movablelimits notation rspace scriptlevel stretchy style symmetric width";

/// An invisible character. Between a backslash's word and a brace, it says that the brace opens a
/// formula about the run, and is not the argument of a LaTeX command.
const END_OF_COMMAND: char = '\u{2060}';

/// A part of a text: words or LaTeX.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Piece<'a> {
    /// Words as they were typed, in which `\$` stands for a dollar sign.
    Words(&'a str),
    /// LaTeX with its dollar signs: one on each side, or two for a formula on a line of its own.
    Latex(&'a str),
}

/// Splits a text. As in Pandoc, a single dollar sign begins LaTeX only if no space follows it, and the next one has no
/// space before it. So `$5 or $10` and `$5-$10` are words.
pub fn pieces(text: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    let (mut words_start, mut at) = (0, 0);
    while let Some(start) = next_dollar(text, at) {
        at = start + 1;
        if let Some(end) = end_of_latex(text, start) {
            pieces
                .extend([Piece::Words(&text[words_start..start]), Piece::Latex(&text[start..end])]);
            (words_start, at) = (end, end);
        }
    }
    pieces.push(Piece::Words(&text[words_start..]));
    pieces.retain(|piece| *piece != Piece::Words(""));
    pieces
}

impl Piece<'_> {
    /// The piece as plain text. LaTeX stays as it was typed, without its dollar signs.
    pub fn plain(self) -> String {
        match self {
            Self::Words(words) => words.replace(r"\$", "$"),
            Self::Latex(latex) => inside(latex).0.into(),
        }
    }
}

/// A text for a place that cannot show MathML.
pub fn plain(text: &str) -> String {
    pieces(text).into_iter().map(Piece::plain).collect()
}

/// A text as a transcript has it: the words as they are shown, and the LaTeX as it was typed.
pub(super) fn transcribed(text: &str) -> String {
    let transcribe = |piece| match piece {
        Piece::Words(_) => piece.plain(),
        Piece::Latex(latex) => latex.into(),
    };
    pieces(text).into_iter().map(transcribe).collect()
}

/// Words, changed so that no part of them is taken for LaTeX.
pub(super) fn escaped(words: &str) -> String {
    let mut result = String::new();
    let mut is_in_command = false;
    for letter in words.chars() {
        match letter {
            '$' => result.push('\\'),
            '{' if is_in_command => result.push(END_OF_COMMAND),
            _ => {}
        }
        result.push(letter);
        is_in_command = letter == '\\' || is_in_command && letter.is_ascii_alphabetic();
    }
    result
}

/// Refuses a text with LaTeX that cannot be shown.
pub(super) fn check(text: &str) -> Result<()> {
    pieces(text).into_iter().try_for_each(|piece| match piece {
        Piece::Words(_) => Ok(()),
        Piece::Latex(latex) => mathml(latex).map(drop),
    })
}

/// The `<math>` element for a [`Piece::Latex`]. It is safe to put in a page as HTML.
pub fn mathml(latex: &str) -> Result<String> {
    if latex.len() > MOST_LATEX_BYTES {
        refuse!(
            "the limit for a formula is {MOST_LATEX_BYTES} characters. Split {}",
            quoted(latex)
        );
    }
    let (formula, display) = inside(latex);
    let converter = LatexToMathML::new(MathCoreConfig::default()).expect("it has no macros");
    let converted = converter.convert_with_local_state(formula, display).map_err(|error| {
        let cause = error.error_message();
        let cause = cause.trim_end_matches('.');
        Error::new(format!(
            r"the LaTeX {} cannot be read ({cause}). Correct it, or write \$ for a dollar sign",
            quoted(latex)
        ))
    })?;
    if !is_only_layout(&converted.mathml) {
        refuse!(
            r"the LaTeX {} cannot be shown. Leave out any \label or \eqref, and any < or & in a name",
            quoted(latex)
        );
    }
    Ok(converted.mathml)
}

/// Whether MathML has only the allowed elements and attributes. The converter does not escape the name in
/// `\operatorname{…}`, so its result cannot be trusted.
fn is_only_layout(mathml: &str) -> bool {
    let is_among = |names: &str, name: &str| names.split(' ').any(|known| known == name);
    let is_plain = |attribute: &Attribute| {
        let could_cover_page =
            ["url", "position", "\\", "&"].iter().any(|it| attribute.value.contains(it));
        is_among(ATTRIBUTES, attribute.key.0) && !could_cover_page
    };
    let is_allowed = |element: &BytesStart| {
        is_among(ELEMENTS, element.name().0)
            && element.attributes().all(|attribute| attribute.is_ok_and(|it| is_plain(&it)))
    };
    let mut reader = quick_xml::Reader::from_str(mathml);
    loop {
        match reader.read_event() {
            Ok(Event::Start(element) | Event::Empty(element)) if is_allowed(&element) => {}
            Ok(Event::End(_) | Event::Text(_) | Event::GeneralRef(_)) => {}
            end => return matches!(end, Ok(Event::Eof)),
        }
    }
}

/// Doubles the braces of a LaTeX command that stands among words, such as `\frac{4}{3}`. They then stay as
/// they are, and are not taken for formulas about the run.
pub(super) fn with_command_braces_doubled(words: &str) -> String {
    let mut result = String::new();
    let (mut is_in_command, mut depth) = (false, 0);
    for letter in words.chars() {
        if letter == END_OF_COMMAND && is_in_command && depth == 0 {
            is_in_command = false;
            continue;
        }
        result.push(letter);
        match letter {
            '{' if is_in_command => depth += 1,
            '}' if depth > 0 => depth -= 1,
            _ => {
                is_in_command =
                    depth > 0 || letter == '\\' || is_in_command && letter.is_ascii_alphabetic();
                continue;
            }
        }
        result.push(letter);
    }
    result
}

fn inside(latex: &str) -> (&str, MathDisplay) {
    let (dollars, display) =
        if latex.starts_with("$$") { (2, MathDisplay::Block) } else { (1, MathDisplay::Inline) };
    (&latex[dollars..latex.len() - dollars], display)
}

/// The first dollar sign from this byte on that has no backslash before it.
fn next_dollar(text: &str, from: usize) -> Option<usize> {
    let mut dollars = text[from..].match_indices('$').map(|(index, _)| from + index);
    dollars.find(|&index| !text[..index].ends_with('\\'))
}

/// The byte after the closing dollar sign, if the one at `start` begins LaTeX.
fn end_of_latex(text: &str, start: usize) -> Option<usize> {
    if text[start..].starts_with("$$") {
        let close = next_dollar(text, start + 2)?;
        return (close > start + 2 && text[close..].starts_with("$$")).then_some(close + 2);
    }
    let close = next_dollar(text, start + 1)?;
    let formula = &text[start + 1..close];
    let is_price = |digits: &str| digits.starts_with(|letter: char| letter.is_ascii_digit());
    let are_prices = is_price(formula) && is_price(&text[close + 1..]);
    (formula.trim() == formula && !are_prices).then_some(close + 1)
}
