//! Positive numbers that carry their own exponent.
//!
//! Scores drift apart without limit, so e^score leaves the range of an `f64` within a few hundred
//! rounds. Logarithms would cost an `exp` on every arc; a separate exponent costs a few shifts.

use std::f64::consts::{LN_2, LOG2_E};

use wide::u64x4;

use super::{Lanes, splat};

const FRACTION_BITS: u32 = 52;
const FRACTION_MASK: u64x4 = u64x4::from_array([(1 << FRACTION_BITS) - 1; 4]);
const EXPONENT_BIAS: f64 = 1023.0;
/// An `f64` from here to twice this counts whole numbers in its low bits.
const TWO_TO_52: f64 = (1u64 << FRACTION_BITS) as f64;
/// Scores saturate here, where an `f64` barely tells neighbouring scores apart.
const LARGEST_SCORE: f64 = 1e15;

/// The Taylor series of 2^x, exact to rounding for |x| ≤ ½.
static POWER_OF_TWO_SERIES: [Lanes; 14] = {
    let (mut series, mut coefficient, mut degree) = ([Lanes::ONE; 14], 1.0, 1);
    while degree < series.len() {
        coefficient = coefficient * LN_2 / degree as f64;
        series[degree] = splat(coefficient);
        degree += 1;
    }
    series
};

/// mantissa · 2^exponent, with the mantissa near 1 and the exponent whole.
#[derive(Clone, Copy, Debug)]
pub struct Weight {
    pub mantissa: Lanes,
    pub exponent: Lanes,
}

impl Weight {
    pub const ONE: Self = Self { mantissa: Lanes::ONE, exponent: Lanes::ZERO };

    /// e^score
    #[inline(always)]
    pub fn exp(score: Lanes) -> Self {
        let power =
            score.fast_max(splat(-LARGEST_SCORE)).fast_min(splat(LARGEST_SCORE)) * splat(LOG2_E);
        let exponent = (power + splat(1.5 * TWO_TO_52)) - splat(1.5 * TWO_TO_52);

        // Estrin's scheme: short chains of multiplications, which overlap in the processor.
        let (x, c) = (power - exponent, &POWER_OF_TWO_SERIES);
        let x2 = x * x;
        let x4 = x2 * x2;
        let low = (c[0] + c[1] * x) + (c[2] + c[3] * x) * x2;
        let middle = (c[4] + c[5] * x) + (c[6] + c[7] * x) * x2;
        let high = (c[8] + c[9] * x) + (c[10] + c[11] * x) * x2 + (c[12] + c[13] * x) * x4;
        Self { mantissa: low + (middle + high * x4) * x4, exponent }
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
        let shift = (self.exponent - exponent).fast_max(splat(-EXPONENT_BIAS));
        let biased = (shift + splat(TWO_TO_52 + EXPONENT_BIAS)).to_bits();
        self.mantissa * Lanes::from_bits(biased << FRACTION_BITS)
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
