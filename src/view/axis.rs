//! Every chart's ranges and ticks. A range is always finite and never empty, whatever the data.

use crate::text::number;

/// Values are clamped to this size, so that their differences stay finite.
const LARGEST: f64 = 1e200;

/// The range of one axis, and its ticks. A logarithmic axis is a linear one over log₁₀, with its
/// own labels.
#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub low: f64,
    pub high: f64,
    /// Each tick's value and label.
    pub ticks: Vec<(f64, String)>,
}

impl Axis {
    /// Covers the values and ends on ticks, with at most `most_steps` steps between them.
    pub fn linear(values: impl IntoIterator<Item = f64>, most_steps: usize) -> Self {
        let (mut low, mut high) = extent(values);
        let size = low.abs().max(high.abs());
        // Rounding noise must not fill the chart.
        let least_span = if size > 1e-200 { 1e-3 * size } else { 1.0 };
        if high - low < least_span {
            low = if size > 1e-200 { low - least_span } else { 0.0 };
            high += least_span;
        }
        Self::stepped(low, high, 0.0, most_steps, number::tick)
    }

    /// Like [`Axis::linear`], for values that are logarithms to base 10.
    pub fn logarithmic(logs: impl IntoIterator<Item = f64>, most_steps: usize) -> Self {
        let (low, high) = extent(logs.into_iter().map(|log| log.clamp(-1e15, 1e15)));
        Self::within_decades(low, high, most_steps).unwrap_or_else(|| {
            Self::stepped(low, high.max(low.floor() + 1.0), 1.0, most_steps, |exponent, _| {
                match exponent {
                    -2.0..=3.0 => number::tick(libm::exp10(exponent), libm::exp10(exponent)),
                    _ => number::power_of_ten(exponent),
                }
            })
        })
    }

    /// Ticks at 1, 2 and 5, for a range so short that whole powers would leave it mostly empty.
    fn within_decades(low: f64, high: f64, most_steps: usize) -> Option<Self> {
        let value = |index: i32| {
            [1.0, 2.0, 5.0][index.rem_euclid(3) as usize] * libm::exp10(index.div_euclid(3).into())
        };
        let log = |index| libm::log10(value(index));
        let first = (-9..18).rev().find(|&index| log(index) <= low + 1e-9)?;
        let last = (first + 2..=(first + most_steps as i32).min(18))
            .find(|&index| log(index) >= high - 1e-9)?;
        let ticks =
            (first..=last).map(|index| (log(index), number::tick(value(index), value(index))));
        Some(Self { low: log(first), high: log(last), ticks: ticks.collect() })
    }

    /// An axis of rounds, from about `first` to a little past `latest`. Its end moves in jumps, so
    /// it is mostly still while the curves grow.
    pub fn rounds(first: f64, latest: f64, most_steps: usize) -> Self {
        Self::stepped(first, latest.clamp(20.0, LARGEST), 1.0, most_steps, number::tick)
    }

    /// An axis with these ticks, which are in rising order. Those without room are dropped.
    pub fn at_ticks(mut ticks: Vec<(f64, String)>, most_steps: usize) -> Self {
        let (low, high) = extent(ticks.iter().map(|(at, _)| *at));
        let spare = (0.06 * (high - low)).max(0.02);
        ticks.dedup_by(|next, kept| next.0 - kept.0 <= 0.8 * (high - low) / most_steps as f64);
        Self { low: low - spare, high: high + spare, ticks }
    }

    /// Where a value lies: 0 at the low end and 1 at the high end.
    pub fn fraction(&self, value: f64) -> f64 {
        (value - self.low) / (self.high - self.low)
    }

    /// Whether a value is in range, allowing for rounding errors at the ends.
    pub fn covers(&self, value: f64) -> bool {
        (-1e-6..=1.0 + 1e-6).contains(&self.fraction(value))
    }

    /// The inverse of [`Axis::fraction`].
    pub fn value_at(&self, fraction: f64) -> f64 {
        self.low + fraction * (self.high - self.low)
    }

    fn stepped(
        low: f64,
        high: f64,
        least_step: f64,
        most_steps: usize,
        label: fn(f64, f64) -> String,
    ) -> Self {
        let most_steps = most_steps.max(2) as f64;
        let ends = |step: f64| {
            let first = (low / step + 1e-9).floor();
            (first, (high / step - 1e-9).ceil().max(first + 1.0))
        };
        let mut step = round_up(((high - low) / most_steps).max(least_step));
        while ends(step).1 - ends(step).0 > most_steps {
            step = round_up(1.5 * step);
        }
        let (first, last) = ends(step);
        let values = (0..=(last - first) as usize).map(|index| (first + index as f64) * step);
        Self {
            low: first * step,
            high: last * step,
            ticks: values.map(|value| (value, label(value, step))).collect(),
        }
    }
}

/// The least of …, 0.5, 1, 2, 5, 10, … that is not below a positive value.
pub fn round_up(value: f64) -> f64 {
    let decade = libm::exp10(libm::log10(value).floor());
    let multiple =
        [1.0, 2.0, 5.0].into_iter().find(|multiple| multiple * decade >= value * (1.0 - 1e-9));
    multiple.unwrap_or(10.0) * decade
}

fn extent(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let usable = values.into_iter().filter(|value| value.is_finite());
    let dots = usable.map(|value| value.clamp(-LARGEST, LARGEST)).map(|value| (value, value));
    dots.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0.0, 0.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: Axis) -> Vec<String> {
        axis.ticks.into_iter().map(|(_, label)| label).collect()
    }

    #[test]
    fn ticks_are_round() {
        assert_eq!(labels(Axis::linear([66.2, 79.9], 4)), ["65", "70", "75", "80"]);
        assert_eq!(labels(Axis::rounds(0.0, 1700.0, 5)), ["0", "500", "1k", "1.5k", "2k"]);
        assert_eq!(labels(Axis::logarithmic([-9.2, 0.0], 3)), ["10⁻¹⁰", "10⁻⁵", "1"]);
        assert_eq!(labels(Axis::logarithmic([-0.4, 0.1], 4)), ["0.2", "0.5", "1", "2"]);
    }

    #[test]
    fn no_data_gives_an_empty_or_endless_range() {
        let awkward = [
            0.0,
            -0.0,
            1.0,
            -1.0,
            1e-320,
            1e-199,
            80.0,
            80.0 + 1e-13,
            -1e308,
            1e308,
            f64::NAN,
            f64::INFINITY,
        ];
        for (a, b) in awkward.into_iter().flat_map(|a| awkward.map(|b| (a, b))) {
            for axis in [Axis::linear([a, b], 4), Axis::logarithmic([a, b], 4)] {
                assert!(
                    axis.low.is_finite() && axis.high.is_finite() && axis.low < axis.high,
                    "{a}, {b}"
                );
                assert!((2..=5).contains(&axis.ticks.len()), "{a}, {b}: {axis:?}");
            }
            let labels = labels(Axis::linear([a, b], 4));
            assert!(labels.windows(2).all(|pair| pair[0] != pair[1]), "{labels:?}");
        }
    }
}
