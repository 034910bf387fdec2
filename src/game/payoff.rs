//! How a facility's payoff depends on its load.

use serde::Serialize;

/// A facility's cost or reward for each user, as a function of its load.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(schema, derive(schemars::JsonSchema), schemars(rename = "payoff"))]
#[serde(tag = "kind", rename_all = "kebab-case", deny_unknown_fields)]
pub enum Payoff {
    /// base + slope·flow
    Affine { base: f64, slope: f64 },
    /// The Bureau of Public Roads curve: fixed + free_time·(1 + b·(flow/capacity)^power)
    Bpr {
        #[cfg_attr(schema, schemars(range(min = 0)))]
        free_time: f64,
        #[cfg_attr(schema, schemars(extend("exclusiveMinimum" = 0)))]
        capacity: f64,
        #[cfg_attr(schema, schemars(range(min = 0)))]
        b: f64,
        #[cfg_attr(schema, schemars(range(min = 0)))]
        power: f64,
        #[serde(default)]
        fixed: f64,
    },
    /// a₀ + a₁·flow + a₂·flow² + …, where all but a₀ have one sign.
    Polynomial {
        #[cfg_attr(schema, schemars(length(min = 1, max = Payoff::HIGHEST_DEGREE + 1)))]
        coefficients: Vec<f64>,
    },
    /// The value for 1, 2, … users. The last one repeats.
    Table {
        #[cfg_attr(schema, schemars(length(min = 1)))]
        values: Vec<f64>,
    },
}

impl Payoff {
    /// The highest power that a polynomial may have.
    pub const HIGHEST_DEGREE: usize = 12;

    /// The payoff with `load` users. With none, it is that of the empty facility.
    pub fn at(&self, load: usize, vehicles_per_player: f64) -> f64 {
        match self {
            Self::Table { values } => values[load.clamp(1, values.len()) - 1],
            Self::Affine { .. } | Self::Bpr { .. } | Self::Polynomial { .. } => {
                self.at_flow(load as f64 * vehicles_per_player)
            }
        }
    }

    /// The payoff at a flow of vehicles. A table counts each vehicle as one user.
    pub fn at_flow(&self, flow: f64) -> f64 {
        match *self {
            Self::Affine { base, slope } => base + slope * flow,
            Self::Bpr { free_time, capacity, b, power, fixed } => {
                fixed + free_time * (1.0 + b * raise(flow / capacity, power))
            }
            Self::Polynomial { ref coefficients } => {
                coefficients.iter().rev().fold(0.0, |sum, coefficient| sum * flow + coefficient)
            }
            Self::Table { .. } => self.at(flow.round() as usize, 1.0),
        }
    }

    /// Adds this to the payoff at every load.
    pub fn shift(&mut self, by: f64) {
        match self {
            Self::Affine { base: level, .. } | Self::Bpr { fixed: level, .. } => *level += by,
            Self::Polynomial { coefficients } => coefficients[0] += by,
            Self::Table { values } => values.iter_mut().for_each(|value| *value += by),
        }
    }

    /// c + x·c′: what one more vehicle adds to the total of all. A table that varies has no such curve.
    pub fn marginal(&self) -> Option<Self> {
        Some(match *self {
            Self::Affine { base, slope } => Self::Affine { base, slope: 2.0 * slope },
            Self::Bpr { free_time, capacity, b, power, fixed } => {
                Self::Bpr { free_time, capacity, b: b * (1.0 + power), power, fixed }
            }
            Self::Polynomial { ref coefficients } => {
                let factors =
                    coefficients.iter().zip(1..).map(|(factor, times)| factor * f64::from(times));
                Self::Polynomial { coefficients: factors.collect() }
            }
            Self::Table { .. } => return self.is_affine().then(|| self.clone()),
        })
    }

    pub(crate) fn table_bytes(&self) -> usize {
        if let Self::Table { values } = self { size_of_val(&values[..]) } else { 0 }
    }

    /// Whether the payoff is a straight line in the load.
    pub fn is_affine(&self) -> bool {
        match self {
            Self::Affine { .. } => true,
            Self::Bpr { free_time, b, power, .. } => {
                *free_time == 0.0 || *b == 0.0 || *power == 0.0 || *power == 1.0
            }
            Self::Polynomial { coefficients } => {
                coefficients.iter().skip(2).all(|&coefficient| coefficient == 0.0)
            }
            Self::Table { values } => values.iter().all(|value| *value == values[0]),
        }
    }

    /// Whether more users never lower the payoff.
    pub fn never_falls(&self) -> bool {
        match self {
            Self::Table { values } => values.is_sorted(),
            Self::Affine { .. } | Self::Bpr { .. } | Self::Polynomial { .. } => {
                self.at_flow(1e6) >= self.at_flow(0.0)
            }
        }
    }

    /// Loads from 1 to `players` among which the payoff is least and greatest.
    pub fn turning_loads(&self, players: usize) -> impl Iterator<Item = usize> + use<> {
        let listed = match self {
            // One past its end, where a marginal-cost toll falls to 0.
            Self::Table { values } => (values.len() + 1).min(players),
            Self::Affine { .. } | Self::Bpr { .. } | Self::Polynomial { .. } => 1,
        };
        (1..=listed).chain([players])
    }
}

/// base^power. Small whole powers, which nearly all road data has, are much faster by multiplying.
fn raise(base: f64, power: f64) -> f64 {
    let whole = power as u32;
    if f64::from(whole) == power && whole <= 8 {
        (0..whole).fold(1.0, |product, _| product * base)
    } else {
        libm::pow(base, power)
    }
}
