//! Finds which of many fingerprints are equal, without a hash table that outgrows the cache.
//!
//! In one table of a million entries, every step waits for memory. So the fingerprints are first
//! dealt into piles by a few of their bits. Equal ones land on the same pile, and each pile is then
//! small enough for a core to keep its table close by.

use std::sync::atomic::{AtomicU32, Ordering};

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use crate::tree::share_among_cores;

/// So many fingerprints to a pile keep its table within a core's own cache.
const PER_PILE: usize = 8192;
/// Dealing onto more piles than this would itself outgrow the cache.
const MAX_PILES: usize = 1024;

/// 96 bits of a hash with a random key. Among 100 million different things, the chance that any
/// two have the same is less than one in ten million million.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Fingerprint([u32; 3]);

impl Fingerprint {
    /// Of two hashes with different keys.
    pub fn new([first, second]: [u64; 2]) -> Self {
        Self([first as u32, (first >> u32::BITS) as u32, second as u32])
    }

    pub fn hash(self) -> u64 {
        u64::from(self.0[0]) | u64::from(self.0[1]) << u32::BITS
    }
}

/// One core's fingerprints, each with its number in the order in which they came.
pub struct Piles {
    piles: Vec<Vec<(Fingerprint, u32)>>,
    count: usize,
}

impl Piles {
    /// `all` is about how many there will be on all cores, and must be the same for each.
    pub fn new(expected: usize, all: usize) -> Self {
        let pile_count = (all / PER_PILE).next_power_of_two().min(MAX_PILES);
        // Piles differ by chance, and one that had to grow would be copied.
        let room = (expected + expected / 8) / pile_count;
        Self {
            piles: (0..pile_count).map(|_| Vec::with_capacity(room)).collect(),
            count: 0,
        }
    }

    /// Returns its number.
    #[inline]
    pub fn push(&mut self, fingerprint: Fingerprint) -> usize {
        let pile = fingerprint.0[2] as usize & (self.piles.len() - 1);
        self.piles[pile].push((fingerprint, self.count as u32));
        self.count += 1;
        self.count - 1
    }

    pub fn len(&self) -> usize {
        self.count
    }
}

/// For each fingerprint, the number of the first that is equal to it, which may be its own. The
/// numbers of each share count on from those of the share before, and must fit in 32 bits.
pub fn first_twins(shares: &[Piles]) -> Vec<u32> {
    let count = shares.iter().map(Piles::len).sum();
    let firsts: Vec<AtomicU32> = (0..count).map(|number| (number as u32).into()).collect();
    let pile_count = shares.first().map_or(0, |share| share.piles.len());

    share_among_cores(
        pile_count,
        |seen: &mut HashTable<(Fingerprint, u32)>, pile| {
            seen.clear();
            let mut numbers_before = 0;
            for share in shares {
                for &(fingerprint, number) in &share.piles[pile] {
                    let number = numbers_before + number;
                    let is_twin = |&(other, _): &(Fingerprint, u32)| other == fingerprint;
                    match seen.entry(fingerprint.hash(), is_twin, |(other, _)| other.hash()) {
                        Entry::Vacant(place) => _ = place.insert((fingerprint, number)),
                        Entry::Occupied(twin) => {
                            firsts[number as usize].store(twin.get().1, Ordering::Relaxed);
                        }
                    }
                }
                numbers_before += share.count as u32;
            }
        },
    );
    firsts.into_iter().map(AtomicU32::into_inner).collect()
}
