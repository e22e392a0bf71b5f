//! Sorts slices of any type with one copy of the standard library's sort.
//!
//! The compiler makes a copy of that sort, of several kilobytes, for each type and each closure.
//! These methods sort the items' indices instead, and then move the items. That takes a little
//! longer, so the few sorts that a user waits for call the standard library themselves.

use std::cmp::Ordering;

/// All of these keep equal items in their order.
pub trait CompactSort<T> {
    fn compact_sort_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    fn compact_sort(&mut self)
    where
        T: Ord,
    {
        self.compact_sort_by(T::cmp);
    }

    /// Asks for each item's key once.
    fn compact_sort_by_key<K: Ord>(&mut self, key_of: impl FnMut(&T) -> K);
}

impl<T> CompactSort<T> for [T] {
    fn compact_sort_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        let compare_at = &mut |one: usize, other: usize| compare(&self[one], &self[other]);
        let order = sorted_indices(self.len(), compare_at);
        rearrange(order, &mut |one, other| self.swap(one, other));
    }

    fn compact_sort_by_key<K: Ord>(&mut self, key_of: impl FnMut(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key_of).collect();
        let order = sorted_indices(keys.len(), &mut |one, other| keys[one].cmp(&keys[other]));
        rearrange(order, &mut |one, other| self.swap(one, other));
    }
}

#[inline(never)]
fn sorted_indices(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices = Vec::from_iter(0..count);
    indices.sort_by(|&one, &other| compare(one, other));
    indices
}

/// `sources` says for each place which item is to go there. Each cycle of such moves is followed
/// once, and a place that is done becomes its own source.
#[inline(never)]
fn rearrange(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::sorting::CompactSort;

    #[test]
    fn items_come_out_as_from_a_stable_sort() {
        let mut random = fastrand::Rng::with_seed(1);
        for count in (0..60).chain([1000]) {
            let items: Vec<(u8, u32)> = (0..count).map(|at| (random.u8(..9), at)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|&(key, _)| key);

            let [mut whole, mut compared, mut keyed] = [(); 3].map(|()| items.clone());
            whole.compact_sort();
            compared.compact_sort_by(|one, other| one.0.cmp(&other.0));
            keyed.compact_sort_by_key(|&(key, _)| key);
            assert_eq!([whole, compared, keyed], [(); 3].map(|()| expected.clone()));
        }
    }
}
