//! Remembers the texts that were shaped lately.
//!
//! There are two generations. A text that is used goes into the newer one. When that is full it
//! becomes the older one, and whatever was still in the older one is forgotten. This keeps what is
//! in use, as a least-recently-used list would, but a hit in the newer one is only a look-up.

use std::collections::hash_map;
use std::mem::replace;
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Face, Shaped};

/// How many texts a generation holds.
const GENERATION_SIZE: usize = 2048;

type Generation = FxHashMap<String, Rc<Shaped>>;

#[derive(Default)]
pub struct ShapeCache {
    regular: Generations,
    bold: Generations,
    /// Forgotten texts, which are freed one at a time so that no tap pays for them all.
    forgotten: hash_map::IntoIter<String, Rc<Shaped>>,
}

#[derive(Default)]
struct Generations {
    newer: Generation,
    older: Generation,
}

impl ShapeCache {
    /// A text that is found counts as used.
    pub fn get(&mut self, text: &str, face: Face) -> Option<Rc<Shaped>> {
        let generations = self.generations(face);
        if let Some(shaped) = generations.newer.get(text) {
            return Some(shaped.clone());
        }

        let shaped = generations.older.remove(text)?;
        self.insert(text, face, shaped.clone());
        Some(shaped)
    }

    pub fn insert(&mut self, text: &str, face: Face, shaped: Rc<Shaped>) {
        let generations = self.generations(face);
        if generations.newer.len() >= GENERATION_SIZE {
            let empty = Generation::with_capacity_and_hasher(GENERATION_SIZE, FxBuildHasher);
            let full = replace(&mut generations.newer, empty);
            let oldest = replace(&mut generations.older, full);
            self.forgotten = oldest.into_iter();
        }

        drop(self.forgotten.next());
        self.generations(face).newer.insert(text.to_owned(), shaped);
    }

    fn generations(&mut self, face: Face) -> &mut Generations {
        match face {
            Face::Regular => &mut self.regular,
            Face::Bold => &mut self.bold,
        }
    }
}
