//! Remembers the texts that were shaped lately.

use std::num::NonZeroUsize;
use std::rc::Rc;

use lru::LruCache;
use rustc_hash::FxBuildHasher;

use super::{Face, Shaped};

/// How many texts are remembered in each face.
const CAPACITY: NonZeroUsize = NonZeroUsize::new(4096).unwrap();

type Texts = LruCache<String, Rc<Shaped>, FxBuildHasher>;

pub struct ShapeCache {
    regular: Texts,
    bold: Texts,
}

impl Default for ShapeCache {
    fn default() -> Self {
        Self {
            regular: Texts::with_hasher(CAPACITY, FxBuildHasher),
            bold: Texts::with_hasher(CAPACITY, FxBuildHasher),
        }
    }
}

impl ShapeCache {
    /// A text that is found counts as used.
    pub fn get(&mut self, text: &str, face: Face) -> Option<Rc<Shaped>> {
        self.texts(face).get(text).cloned()
    }

    pub fn insert(&mut self, text: &str, face: Face, shaped: Rc<Shaped>) {
        self.texts(face).put(text.to_owned(), shaped);
    }

    fn texts(&mut self, face: Face) -> &mut Texts {
        match face {
            Face::Regular => &mut self.regular,
            Face::Bold => &mut self.bold,
        }
    }
}
