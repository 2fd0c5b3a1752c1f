//! Sorting through one copy of the standard library's sort.
//!
//! That sort is compiled anew for each element type and comparison, at several kilobytes a time, and the
//! page's first load has a budget. Only code whose speed depends on the sort calls it directly.

use std::cmp::Ordering;

pub fn sort<T: Ord + Clone>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// Equal items keep their order.
pub fn sort_by<T: Clone>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if items.is_sorted_by(|a, b| compare(a, b).is_le()) {
        return;
    }
    let before = items.to_vec();
    let places = sorted_places(before.len(), &|a, b| compare(&before[a], &before[b]));
    for (item, place) in items.iter_mut().zip(places) {
        item.clone_from(&before[place]);
    }
}

#[inline(never)]
fn sorted_places(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    places.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    places
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_agrees_with_the_stable_sort() {
        let mut items: Vec<(u32, u32)> = (0..500).map(|place| (place * 7919 % 23, place)).collect();
        let mut expected = items.clone();
        expected.sort_by_key(|item| item.0);
        super::sort_by(&mut items, |a, b| a.0.cmp(&b.0));
        assert_eq!(items, expected);
    }
}
