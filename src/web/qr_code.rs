//! Draws a QR code into an SVG.

use super::dom;
use crate::worker::share::QrCode;

/// The blank border that a scanner needs, in squares.
const QUIET_ZONE: u32 = 4;

/// The markup has an `<svg>` with the id `NAME-picture`, and in it a `<path>` with the id `NAME-squares`.
pub fn show(name: &str, code: &QrCode) {
    let whole = code.side + 2 * QUIET_ZONE;
    let view_box = format!("-{QUIET_ZONE} -{QUIET_ZONE} {whole} {whole}");
    dom::set_attribute(&format!("{name}-picture"), "viewBox", &view_box);
    dom::set_attribute(&format!("{name}-squares"), "d", &code.path);
}
