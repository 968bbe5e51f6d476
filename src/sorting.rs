//! Stable sorting that is compiled once.
//!
//! The standard library compiles its whole algorithm anew for each comparison. Over all our sorts,
//! that would be about a twentieth of this crate's build time.

use std::cmp::Ordering;

pub trait Sorting<T> {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }

    /// For a key that takes work: each is computed only once.
    fn order_by_cached_key<K: Ord>(&mut self, key: impl Fn(&T) -> K);
}

impl<T> Sorting<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        for (a, b) in sorting_swaps(self.len(), &|a, b| compare(&self[a], &self[b])) {
            self.swap(a, b);
        }
    }

    fn order_by_cached_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        for (a, b) in swaps_by_keys(self.iter().map(key).collect()) {
            self.swap(a, b);
        }
    }
}

impl<Name, V> Sorting<V> for indexmap::IndexMap<Name, V> {
    fn order_by(&mut self, compare: impl Fn(&V, &V) -> Ordering) {
        for (a, b) in sorting_swaps(self.len(), &|a, b| compare(&self[a], &self[b])) {
            self.swap_indices(a, b);
        }
    }

    fn order_by_cached_key<K: Ord>(&mut self, key: impl Fn(&V) -> K) {
        for (a, b) in swaps_by_keys(self.values().map(key).collect()) {
            self.swap_indices(a, b);
        }
    }
}

fn swaps_by_keys<K: Ord>(keys: Vec<K>) -> Vec<(usize, usize)> {
    sorting_swaps(keys.len(), &|a, b| keys[a].cmp(&keys[b]))
}

/// `compare` takes two positions in the unsorted list.
#[inline(never)]
fn sorting_swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut swaps = Vec::new();
    if (1..length).all(|at| compare(at - 1, at).is_le()) {
        return swaps;
    }
    // For each place, where the item that belongs there stands.
    let mut sources: Vec<usize> = (0..length).collect();
    sources.sort_by(|a, b| compare(*a, *b));
    for start in 0..length {
        // Each swap fills one place, and passes the item from `start` on until it is home too.
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            swaps.push((place, source));
            place = source;
        }
        sources[place] = place;
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn orders_like_the_standard_library_and_keeps_ties_in_place() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let mut items: Vec<(usize, u8)> = (0..length).map(|at| (at, random.u8(..9))).collect();
            let mut map: indexmap::IndexMap<usize, u8> = items.iter().copied().collect();
            let mut expected = items.clone();
            expected.sort_by_key(|(_, key)| *key);
            items.order_by_key(|(_, key)| *key);
            map.order_by_key(|key| *key);
            assert_eq!(items, expected);
            assert_eq!(Vec::from_iter(map), expected);
        }
    }

    #[test]
    fn computes_each_cached_key_once() {
        let computed = std::cell::Cell::new(0);
        let length = |word: &&str| {
            computed.set(computed.get() + 1);
            word.len()
        };
        let mut words = ["Pellets", "Gas", "Strom", "Netz", "Holz"];
        let mut map: indexmap::IndexMap<usize, &str> = words.into_iter().enumerate().collect();
        words.order_by_cached_key(length);
        map.order_by_cached_key(length);
        assert_eq!(words, ["Gas", "Netz", "Holz", "Strom", "Pellets"]);
        assert_eq!(Vec::from_iter(map.into_keys()), [1, 3, 4, 2, 0]);
        assert_eq!(computed.get(), 2 * words.len());
    }
}
