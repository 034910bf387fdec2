//! Exact means over the load that the other players put on a facility.

/// Working memory for [`PoissonBinomial::leave_one_out`].
#[derive(Clone, Debug, Default)]
pub struct PoissonBinomial {
    /// Row i, entry x: the mean value to player i if x of the earlier players come.
    given_earlier: Vec<f64>,
    /// The distribution of how many of the earlier players come.
    earlier: Vec<f64>,
    /// The players, in rising order of their chances.
    order: Vec<usize>,
}

impl PoissonBinomial {
    /// For each player i, the mean of `values[x]`, where x counts the other players who come and
    /// player j comes with probability `chances[j]`. All three slices have the same length n.
    ///
    /// It takes O(n²) for all players together, and never divides, so it is stable at 0 and 1.
    pub fn leave_one_out(&mut self, chances: &[f64], values: &[f64], means: &mut [f64]) {
        let Some(last) = chances.len().checked_sub(1) else { return };
        let row_start = |row: usize| row * (row + 1) / 2;
        self.order.clear();
        self.order.extend(0..chances.len());
        self.order.sort_by(|&one, &other| chances[one].total_cmp(&chances[other]));

        self.given_earlier.resize(row_start(last + 1), 0.0);
        self.given_earlier[row_start(last)..].copy_from_slice(values);
        for row in (0..last).rev() {
            let chance = chances[self.order[row + 1]];
            let (head, later) = self.given_earlier.split_at_mut(row_start(row + 1));
            for (mean, pair) in head[row_start(row)..].iter_mut().zip(later.windows(2)) {
                *mean = (1.0 - chance) * pair[0] + chance * pair[1];
            }
        }

        self.earlier.clear();
        self.earlier.push(1.0);
        let mut previous_chance = f64::NAN;
        let mut mean = 0.0;
        for (row, &player) in self.order.iter().enumerate() {
            let chance = chances[player];
            // Equal players get the very same number, or rounding would break their symmetry.
            if chance != previous_chance {
                let given = &self.given_earlier[row_start(row)..];
                mean = self.earlier.iter().zip(given).map(|(p, value)| p * value).sum();
            }
            means[player] = mean;
            previous_chance = chance;

            self.earlier.push(0.0);
            let mut one_fewer = 0.0;
            for probability in &mut self.earlier {
                let before = *probability;
                *probability = (1.0 - chance) * before + chance * one_fewer;
                one_fewer = before;
            }
        }
    }
}
