//! Positive numbers that carry their own exponent.
//!
//! Scores drift apart without limit, so e^score leaves the range of an `f64` within a few hundred
//! rounds. Logarithms would cost an `exp` on every fork; a separate exponent costs a few shifts.

use std::f64::consts::{LN_2, LOG2_E};

use wide::u64x4;

use super::{Lanes, splat};

const FRACTION_BITS: u32 = 52;
const FRACTION_MASK: u64x4 = u64x4::from_array([(1 << FRACTION_BITS) - 1; 4]);
const EXPONENT_BIAS: f64 = 1023.0;
/// 2⁵². An `f64` from here to twice this holds a whole number in its low bits.
const TWO_TO_52: f64 = (1u64 << FRACTION_BITS) as f64;
/// Adding this rounds a number to a whole one.
const ROUNDER: Lanes = splat(1.5 * TWO_TO_52);
/// Scores saturate here, where an `f64` barely tells neighbouring scores apart.
const LARGEST_SCORE: f64 = 1e15;

/// log₂ of [`LEAST_WEIGHT`]. A product of three such weights is not yet subnormal, which would be
/// slow.
const LEAST_BITS: f64 = -330.0;
/// The least weight that the tuned paths work with.
pub const LEAST_WEIGHT: f64 =
    f64::from_bits(((EXPONENT_BIAS + LEAST_BITS) as u64) << FRACTION_BITS);

/// The [5/5] Padé approximant of 2^x is p(x) / p(−x), to 10⁻¹⁵ for |x| ≤ ½. These are p's
/// coefficients.
static PADE: [Lanes; 6] = {
    let for_e = [30240.0, 15120.0, 3360.0, 420.0, 30.0, 1.0];
    let mut coefficients = [Lanes::ONE; 6];
    let mut factor = 1.0;
    let mut degree = 5;
    while degree > 0 {
        degree -= 1;
        factor /= LN_2;
        coefficients[degree] = splat(for_e[degree] * factor);
    }
    coefficients
};

/// mantissa · 2^exponent, with the mantissa near 1 and the exponent whole.
#[derive(Clone, Copy, Debug)]
pub struct Weight {
    pub mantissa: Lanes,
    pub exponent: Lanes,
}

impl Weight {
    pub const ONE: Self = Self { mantissa: Lanes::ONE, exponent: Lanes::ZERO };
    /// A weight that is negligible beside any other.
    pub const NONE: Self = Self { mantissa: Lanes::ONE, exponent: splat(-1e300) };

    /// e^score
    #[inline(always)]
    pub fn exp(score: Lanes) -> Self {
        let power = in_bits(score);
        let exponent = nearest(power);
        Self { mantissa: two_to_fraction(power - exponent), exponent }
    }

    /// value · 2^exponent, for a positive value.
    #[inline(always)]
    pub fn scaled(value: Lanes, exponent: Lanes) -> Self {
        let bits = value.to_bits();
        let fraction = bits & FRACTION_MASK;
        let biased = Lanes::from_bits(bits >> FRACTION_BITS | splat(TWO_TO_52).to_bits());
        Self {
            mantissa: Lanes::from_bits(fraction | Lanes::ONE.to_bits()),
            exponent: exponent + (biased - splat(TWO_TO_52 + EXPONENT_BIAS)),
        }
    }

    #[inline(always)]
    pub fn times(self, other: Self) -> Self {
        Self { mantissa: self.mantissa * other.mantissa, exponent: self.exponent + other.exponent }
    }

    /// This weight over 2^`exponent`, which must not be below its own. Too small a result is 0.
    #[inline(always)]
    pub fn relative_to(self, exponent: Lanes) -> Lanes {
        self.mantissa * two_to((self.exponent - exponent).fast_max(splat(-EXPONENT_BIAS)))
    }

    /// ln(self / other) in one lane.
    pub fn ln_over(self, other: Self, lane: usize) -> f64 {
        let ratio = self.mantissa.as_array()[lane] / other.mantissa.as_array()[lane];
        libm::log(ratio) + (self.exponent - other.exponent).as_array()[lane] * LN_2
    }

    /// One lane as a plain number, infinite if it is too large.
    pub fn value(self, lane: usize) -> f64 {
        libm::scalbn(self.mantissa.as_array()[lane], self.exponent.as_array()[lane] as i32)
    }
}

/// e^score for a score of at most 0, or [`LEAST_WEIGHT`] if that is more.
#[inline(always)]
pub fn exp_of_negative(score: Lanes) -> Lanes {
    let power = (score * splat(LOG2_E)).fast_max(splat(LEAST_BITS));
    // The sum has the whole part in its low bits, from where it goes straight to the exponent.
    let rounded = power + ROUNDER;
    let mantissa = two_to_fraction(power - (rounded - ROUNDER));
    Lanes::from_bits(mantissa.to_bits() + (rounded.to_bits() << FRACTION_BITS))
}

#[inline(always)]
fn two_to_fraction(x: Lanes) -> Lanes {
    let square = x * x;
    let c = &PADE;
    let even = c[0] + square * (c[2] + square * c[4]);
    let odd = x * (c[1] + square * (c[3] + square));
    (even + odd) / (even - odd)
}

/// log₂ of e^score.
#[inline(always)]
pub fn in_bits(score: Lanes) -> Lanes {
    score.fast_max(splat(-LARGEST_SCORE)).fast_min(splat(LARGEST_SCORE)) * splat(LOG2_E)
}

/// The nearest whole number.
#[inline(always)]
pub fn nearest(number: Lanes) -> Lanes {
    (number + ROUNDER) - ROUNDER
}

/// 2^power, for a whole power from −1023, which gives 0, to 1023.
#[inline(always)]
pub fn two_to(power: Lanes) -> Lanes {
    Lanes::from_bits((power + splat(TWO_TO_52 + EXPONENT_BIAS)).to_bits() << FRACTION_BITS)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exp_agrees_with_libm() {
        for step in -3000..=3000 {
            let score = f64::from(step) * 0.01;
            let ratio = Weight::exp(splat(score)).value(0) / libm::exp(score);
            assert!((ratio - 1.0).abs() < 1e-14, "e^{score} is off by {}", ratio - 1.0);
        }
    }

    #[test]
    fn logarithms_come_back_far_outside_the_range_of_a_float() {
        for score in [-1e12, -9000.0, 750.0, 1e9] {
            let back = Weight::exp(splat(score)).ln_over(Weight::ONE, 0);
            assert!((back / score - 1.0).abs() < 1e-15, "{score} came back as {back}");
        }
    }

    #[test]
    fn a_negligible_weight_is_exactly_zero() {
        let tiny = Weight::exp(splat(-1e300));
        assert_eq!(tiny.relative_to(Lanes::ZERO), Lanes::ZERO);
    }
}
