//! Sorting by a heap. Each use of the standard library's sort adds kilobytes to the download.

use std::collections::BinaryHeap;

pub fn sorted<T: Ord>(items: Vec<T>) -> Vec<T> {
    BinaryHeap::from(items).into_sorted_vec()
}

/// In rising order of their keys. Equal ones keep their order.
pub fn sorted_by<T: Copy>(items: &[T], key: impl Fn(&T) -> f64) -> Vec<T> {
    places_in_order(items.iter().map(key).collect())
        .into_iter()
        .map(|(_, place)| items[place])
        .collect()
}

fn places_in_order(keys: Vec<f64>) -> Vec<(i64, usize)> {
    // With a negative number's other bits flipped, floats sort as their bits do.
    let rank = |key: f64| key.to_bits() as i64 ^ if key.is_sign_negative() { i64::MAX } else { 0 };
    sorted(keys.into_iter().map(rank).zip(0..).collect())
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_sorts_both_signs_and_keeps_ties_in_order() {
        let items = [(2.5, 'a'), (-1.0, 'b'), (0.0, 'c'), (-7.0, 'd'), (2.5, 'e')];
        assert_eq!(
            super::sorted_by(&items, |it| it.0).iter().map(|it| it.1).collect::<String>(),
            "dbcae"
        );
    }
}
