//! The colours of everything on a canvas. `www/style.css` has those of the page around it.

/// An sRGB colour, with an opacity from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Color {
    pub rgb: [u8; 3],
    pub alpha: f64,
}

const fn hex(code: u32) -> Color {
    Color { rgb: [(code >> 16) as u8, (code >> 8) as u8, code as u8], alpha: 1.0 }
}

impl Color {
    /// This colour with its opacity multiplied by a factor.
    pub fn faded(self, opacity: f64) -> Self {
        Self { alpha: self.alpha * opacity.clamp(0.0, 1.0), ..self }
    }

    /// This colour as `#rrggbbaa`.
    pub fn css(self) -> String {
        let [red, green, blue] = self.rgb;
        format!("#{red:02x}{green:02x}{blue:02x}{:02x}", (self.alpha * 255.0).round() as u8)
    }

    /// Perceived brightness, from 0 to 1.
    pub fn lightness(self) -> f64 {
        let [red, green, blue] = self.rgb.map(f64::from);
        (0.299 * red + 0.587 * green + 0.114 * blue) / 255.0
    }

    /// Black or white, whichever shows on this colour.
    pub fn contrasting(self) -> Self {
        if self.lightness() > 0.55 { hex(0x1b2430) } else { hex(0xffffff) }
    }
}

/// The colour at `position`, from 0 to 1, along evenly spaced stops.
pub fn ramp(stops: &[Color], position: f64) -> Color {
    let scaled = position.clamp(0.0, 1.0) * (stops.len() - 1) as f64;
    let index = (scaled as usize).min(stops.len() - 2);
    let mix = |channel: usize| {
        let from = f64::from(stops[index].rgb[channel]);
        let to = f64::from(stops[index + 1].rgb[channel]);
        (from + (to - from) * (scaled - index as f64)).round() as u8
    };
    Color { rgb: [0, 1, 2].map(mix), alpha: 1.0 }
}

/// The colours of the light page or of the dark one.
#[derive(Debug, PartialEq)]
pub struct Theme {
    /// Text.
    pub ink: Color,
    /// Less important text and lines.
    pub muted: Color,
    /// The background of charts and labels.
    pub paper: Color,
    /// Grid lines.
    pub rule: Color,
    pub accent: Color,
    pub bound: Color,
    /// A bound with the paper's own constants.
    pub papers: Color,
    pub optimum: Color,
    pub event: Color,
    /// A barrier, or an accident's sign.
    pub warning: Color,
    /// The background of the map.
    pub ground: Color,
    pub building: Color,
    pub roof: Color,
    pub tree: Color,
    /// The outline of a road.
    pub casing: Color,
    /// The ramp from no delay to the worst. Lightness changes one way only, so it can be read
    /// without colour.
    pub delay: [Color; 5],
    /// The ramp from too few cars to too many.
    pub difference: [Color; 5],
    pub water: Color,
    /// The ramp from probability 0 to 1.
    pub heat: [Color; 3],
    /// The colours of routes and of rivals. They avoid the delay ramp's hues, and differ in
    /// lightness.
    pub series: [Color; 6],
}

pub const LIGHT: Theme = Theme {
    ink: hex(0x1b2430),
    muted: hex(0x566171),
    paper: hex(0xffffff),
    rule: hex(0xe1e5ea),
    accent: hex(0x1c5fd1),
    bound: hex(0xc2410c),
    papers: hex(0x8e3fb0),
    optimum: hex(0x0b7a4b),
    event: hex(0x7a3e9d),
    warning: hex(0xc62828),
    ground: hex(0xeaefe2),
    building: hex(0xd3d3c5),
    roof: hex(0xdfddd0),
    tree: hex(0xcbdebb),
    casing: hex(0x6d7580),
    delay: [hex(0xffffff), hex(0xfde29a), hex(0xf9a857), hex(0xe2573f), hex(0x9c2148)],
    difference: [hex(0x1f5fa8), hex(0x8fbde0), hex(0xffffff), hex(0xf2b179), hex(0xb3470a)],
    water: hex(0xbcdcec),
    heat: [hex(0xffffff), hex(0x7fa9ea), hex(0x123f8f)],
    series: [
        hex(0x1c5fd1),
        hex(0x008a64),
        hex(0x1b2430),
        hex(0x56b4e9),
        hex(0xa85cc7),
        hex(0x8a7a00),
    ],
};

pub const DARK: Theme = Theme {
    ink: hex(0xe9edf2),
    muted: hex(0xa3adba),
    paper: hex(0x1a2029),
    rule: hex(0x323b47),
    accent: hex(0x74a9ff),
    bound: hex(0xffa463),
    papers: hex(0xd9a0f2),
    optimum: hex(0x6fd69e),
    event: hex(0xcfa3f0),
    warning: hex(0xff7b6e),
    ground: hex(0x161d22),
    building: hex(0x262e38),
    roof: hex(0x2c3540),
    tree: hex(0x1f3329),
    casing: hex(0x7d8794),
    delay: [hex(0x2f3844), hex(0x553e63), hex(0x8f4066), hex(0xd44850), hex(0xff7a4d)],
    difference: [hex(0x8cc4ff), hex(0x3c6a9e), hex(0x2f3844), hex(0x9c6234), hex(0xffb066)],
    water: hex(0x1b3548),
    heat: [hex(0x1a2029), hex(0x3868b8), hex(0xb9d4ff)],
    series: [
        hex(0x74a9ff),
        hex(0x2fd0a0),
        hex(0xf2f4f7),
        hex(0x1d8fb8),
        hex(0xcf8bea),
        hex(0xc9bb3a),
    ],
};

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ramps_read_by_lightness_alone() {
        for stops in [&LIGHT.delay[..], &LIGHT.heat, &DARK.delay, &DARK.heat] {
            let lightness = |step| ramp(stops, f64::from(step) / 10.0).lightness();
            let direction = (lightness(10) - lightness(0)).signum();
            assert!((0..10).all(|step| direction * (lightness(step + 1) - lightness(step)) > 0.02));
        }
    }
}
