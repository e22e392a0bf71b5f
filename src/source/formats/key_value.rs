//! Shows any JSON, YAML or TOML document by its keys and values.
//!
//! Lists and maps become inner nodes, and scalars become leaves. A list or map inside a list has
//! no key, so it goes by its index unless it holds something like a name:
//!
//! ```text
//! {"port": 80,                     port: 80
//!  "hosts": [{"name": "a"},        hosts
//!            {"up": true}]}          a
//!                                      name: a
//!                                    [1]
//!                                      up: true
//! ```

use super::Reading;
use super::excerpt::shortened;
use crate::source::Position;
use crate::tree::{Limit, NodeId};

/// The keys that name an element of a list, the best first.
const NAMING_KEYS: [&str; 5] = ["name", "title", "label", "key", "id"];
/// How many letters of a value a name takes.
const SHOWN_LETTERS: usize = 80;

/// Receives the keys, scalars and brackets of a file in order, and adds their nodes.
pub struct KeyValueBuilder {
    open: Vec<Collection>,
    /// The key of the next value.
    key: Option<String>,
    top_level_values: usize,
    /// The outermost list or map is the root itself, unless several documents have to share that.
    has_several_documents: bool,
}

/// A list or a map whose end is still to come.
struct Collection {
    node: NodeId,
    values: usize,
    /// The naming keys that would give it a better name than it has.
    better_keys: &'static [&'static str],
}

/// Where a value goes.
struct Slot {
    parent: NodeId,
    index: usize,
}

impl KeyValueBuilder {
    pub fn new(document_count: usize) -> Self {
        Self {
            open: Vec::new(),
            key: None,
            top_level_values: 0,
            has_several_documents: document_count > 1,
        }
    }

    /// Gives the key of the next value.
    pub fn key(&mut self, key: &str) {
        self.key = Some(key.to_owned());
    }

    pub fn scalar(
        &mut self,
        reading: &mut Reading<'_>,
        value: &str,
        position: impl FnOnce() -> Position,
    ) -> Result<(), Limit> {
        let parent = self.next_slot().parent;
        let shown = shortened(value, SHOWN_LETTERS);
        let is_cut = shown != value;

        let Some(key) = self.key.take() else {
            let node = reading.builder.add(parent, &shown)?;
            if is_cut {
                reading.attribute(node, "value", value, position)?;
            }
            return Ok(());
        };

        let node = reading.builder.add(parent, format!("{key}: {shown}"))?;
        self.offer_name(reading, &key, &shown)?;
        if is_cut || reading.is_weight_key(&key) {
            reading.attribute(node, &key, value, position)?;
        }
        Ok(())
    }

    /// Starts a list or a map.
    pub fn open(&mut self, reading: &mut Reading<'_>) -> Result<(), Limit> {
        let Slot { parent, index } = self.next_slot();
        let is_root = self.open.is_empty() && !self.has_several_documents;

        let mut better_keys: &[&str] = &[];
        let node = match self.key.take() {
            Some(key) => reading.builder.add(parent, key)?,
            None if is_root => NodeId::ROOT,
            None => {
                better_keys = &NAMING_KEYS;
                reading.builder.add(parent, format!("[{index}]"))?
            }
        };
        self.open.push(Collection {
            node,
            values: 0,
            better_keys,
        });
        Ok(())
    }

    /// Ends the innermost list or map.
    pub fn close(&mut self) {
        self.open.pop();
    }

    /// Names the innermost collection after a value in it, if that has the best key so far.
    fn offer_name(
        &mut self,
        reading: &mut Reading<'_>,
        key: &str,
        name: &str,
    ) -> Result<(), Limit> {
        let Some(collection) = self.open.last_mut() else {
            return Ok(());
        };
        let is_this_key = |better: &&str| key.eq_ignore_ascii_case(better);
        if let Some(rank) = collection.better_keys.iter().position(is_this_key) {
            collection.better_keys = &NAMING_KEYS[..rank];
            reading.builder.set_name(collection.node, name)?;
        }
        Ok(())
    }

    fn next_slot(&mut self) -> Slot {
        let (parent, count) = match self.open.last_mut() {
            Some(collection) => (collection.node, &mut collection.values),
            None => (NodeId::ROOT, &mut self.top_level_values),
        };
        let index = *count;
        *count += 1;
        Slot { parent, index }
    }
}
