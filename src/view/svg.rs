//! Marks as an SVG file.

use super::color::Color;
use super::geometry::Vec2;
use super::mark::{Align, Dash, FONTS, Mark, Pen};

/// The text of an SVG file. Text is always upright.
pub fn document(marks: &[Mark], size: Vec2, title: &str) -> String {
    let width = size.x as i32;
    let height = size.y as i32;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"{FONTS}\" stroke-linecap=\"round\" \
         stroke-linejoin=\"round\">\n<title>{}</title>\n",
        escaped(title)
    );
    for mark in marks {
        svg += &match mark {
            Mark::Line { points, pen } => {
                format!("<polyline points=\"{}\" fill=\"none\"{}/>\n", listed(points), stroke(pen))
            }
            Mark::Area { points, color } => {
                format!("<polygon points=\"{}\"{}/>\n", listed(points), paint("fill", *color))
            }
            Mark::Box { center, size, heading, radius, fill, outline } => {
                let corner = *center - *size * 0.5;
                let lengths = [
                    ("x", corner.x),
                    ("y", corner.y),
                    ("width", size.x),
                    ("height", size.y),
                    ("rx", *radius),
                ];
                let outline = outline.as_ref().map(stroke).unwrap_or_default();
                let turn = rotation(*heading, *center);
                format!("<rect{}{}{outline}{turn}/>\n", attributes(&lengths), paint("fill", *fill))
            }
            Mark::Text(text) => {
                let anchor = match text.align {
                    Align::Left => "start",
                    Align::Center => "middle",
                    Align::Right => "end",
                };
                let lengths = [
                    ("x", text.at.x),
                    ("y", text.at.y + 0.35 * text.size),
                    ("font-size", text.size),
                ];
                let weight = if text.is_bold { " font-weight=\"bold\"" } else { "" };
                let position = attributes(&lengths);
                let ink = paint("fill", text.color);
                format!(
                    "<text{position}{ink} text-anchor=\"{anchor}\"{weight}>{}</text>\n",
                    escaped(&text.text)
                )
            }
        };
    }
    svg + "</svg>\n"
}

/// Text that is safe in XML. Control characters become spaces, since XML cannot hold most of them.
pub fn escaped(text: &str) -> String {
    let mut safe = String::new();
    for letter in text.chars() {
        match letter {
            '&' => safe += "&amp;",
            '<' => safe += "&lt;",
            '>' => safe += "&gt;",
            '"' => safe += "&quot;",
            ..' ' | '\u{fffe}' | '\u{ffff}' => safe.push(' '),
            _ => safe.push(letter),
        }
    }
    safe
}

fn listed(points: &[Vec2]) -> String {
    points.iter().map(|point| format!("{:.1},{:.1} ", point.x, point.y)).collect()
}

fn attributes(lengths: &[(&str, f64)]) -> String {
    lengths.iter().map(|(name, value)| format!(" {name}=\"{value:.1}\"")).collect()
}

/// The attribute that turns a box about its centre. An upright box needs none.
fn rotation(heading: Vec2, center: Vec2) -> String {
    match libm::atan2(heading.y, heading.x).to_degrees() {
        0.0 => String::new(),
        degrees => format!(" transform=\"rotate({degrees:.1} {:.1} {:.1})\"", center.x, center.y),
    }
}

/// A colour and its opacity as two attributes, since slide programs do not read `#rrggbbaa`.
fn paint(name: &str, color: Color) -> String {
    format!(" {name}=\"{}\" {name}-opacity=\"{:.2}\"", &color.css()[..7], color.alpha)
}

fn stroke(pen: &Pen) -> String {
    let dashes =
        pen.dash.map(|Dash { on, off, .. }| format!(" stroke-dasharray=\"{on:.1} {off:.1}\""));
    paint("stroke", pen.color)
        + &attributes(&[("stroke-width", pen.width)])
        + &dashes.unwrap_or_default()
}
