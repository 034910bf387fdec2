//! Things to draw, in CSS pixels.

use super::color::Color;
use super::geometry::{Rect, Vec2, vec2};

/// The style sheet's fonts, repeated here because a canvas cannot inherit them.
pub const FONTS: &str = "-apple-system, BlinkMacSystemFont, 'Segoe UI', Roboto, Arial, sans-serif";

/// One shape or piece of text. A picture is a list of them, painted in order.
#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    Line {
        points: Vec<Vec2>,
        pen: Pen,
    },
    Area {
        points: Vec<Vec2>,
        color: Color,
    },
    /// A rounded box whose x axis points along `heading`. Round enough, it is a disc.
    Box {
        center: Vec2,
        size: Vec2,
        heading: Vec2,
        radius: f64,
        fill: Color,
        outline: Option<Pen>,
    },
    Text(Text),
}

/// How a line is stroked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub color: Color,
    pub width: f64,
    pub dash: Option<Dash>,
}

/// The lengths of the dashes and the gaps of a dashed line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dash {
    pub on: f64,
    pub off: f64,
    /// How far the pattern has moved along the line.
    pub shift: f64,
}

/// One line of text.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub text: String,
    /// The text's position: the middle of its height, at the end or centre that `align` names.
    pub at: Vec2,
    pub align: Align,
    /// The direction in which the text reads. Only a map's street names are slanted, and a map is
    /// never saved as SVG.
    pub heading: Vec2,
    pub size: f64,
    pub is_bold: bool,
    pub color: Color,
}

/// Which part of a text lies at its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Left,
    Center,
    Right,
}

impl Pen {
    pub fn solid(color: Color, width: f64) -> Self {
        Self { color, width, dash: None }
    }

    pub fn dashed(color: Color, width: f64) -> Self {
        Self { color, width, dash: Some(Dash { on: 2.5 * width, off: 2.5 * width, shift: 0.0 }) }
    }

    /// A line through these points.
    pub fn through(self, points: Vec<Vec2>) -> Mark {
        Mark::Line { points, pen: self }
    }
}

impl Mark {
    /// An upright box, with corners of this radius.
    pub fn rect(rect: Rect, radius: f64, fill: Color, outline: Option<Pen>) -> Self {
        Self::Box {
            center: rect.center(),
            size: rect.size(),
            heading: vec2(1.0, 0.0),
            radius,
            fill,
            outline,
        }
    }

    pub fn disc(center: Vec2, radius: f64, fill: Color, outline: Option<Pen>) -> Self {
        Self::rect(Rect::around(center, vec2(2.0 * radius, 2.0 * radius)), radius, fill, outline)
    }
}

impl Text {
    /// A text that is centred, and not bold.
    pub fn new(text: impl Into<String>, at: Vec2, size: f64, color: Color) -> Self {
        Self {
            text: text.into(),
            at,
            align: Align::Center,
            heading: vec2(1.0, 0.0),
            size,
            is_bold: false,
            color,
        }
    }

    pub fn bold(self) -> Self {
        Self { is_bold: true, ..self }
    }

    pub fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Cuts the text short, with an ellipsis, if it is wider than this.
    pub fn within(mut self, width: f64) -> Self {
        if text_width(&self.text, self.size) > width {
            let mut room = width - self.size;
            let fits = |letter: &char| {
                room -= letter_width(*letter) * self.size;
                room >= 0.0
            };
            self.text = self.text.chars().take_while(fits).chain(['…']).collect();
        }
        self
    }

    /// The box that the text stays within. The painter squeezes it to fit, whatever the font.
    pub fn bounds(&self) -> Rect {
        let width = text_width(&self.text, self.size);
        let before = match self.align {
            Align::Left => 0.0,
            Align::Center => 0.5 * width,
            Align::Right => width,
        };
        Rect::at(self.at - vec2(before, 0.6 * self.size), vec2(width, 1.2 * self.size))
    }
}

impl From<Text> for Mark {
    fn from(text: Text) -> Self {
        Self::Text(text)
    }
}

/// A text's width, estimated for the usual system fonts in bold. It needs no browser, so labels are
/// laid out and tested natively, and a saved picture is the same everywhere.
pub fn text_width(text: &str, size: f64) -> f64 {
    text.chars().map(letter_width).sum::<f64>() * size
}

fn letter_width(letter: char) -> f64 {
    match letter {
        ' ' | '.' | ',' | ':' | '·' | 'i' | 'j' | 'l' | 'I' | '\'' | '/' => 0.3,
        'f' | 'r' | 't' | '(' | ')' | '-' => 0.39,
        'm' | 'w' | 'M' | 'W' | '%' => 0.92,
        'A'..='Z' => 0.72,
        '\u{2190}'..='\u{21ff}' | '\u{2e80}'.. => 1.0,
        _ => 0.59,
    }
}
