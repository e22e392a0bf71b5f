//! Stores the keys and values that a source gives besides names and weights.
//!
//! Most nodes have none, so they are not a column but one list of entries, sorted by node and
//! searched by bisection. Each key is stored once, and the values lie end to end in one string.

use rustc_hash::FxHashMap;

use super::{Limit, NodeId};

#[derive(Clone, Default)]
pub struct Attributes {
    keys: Vec<String>,
    /// Each key's position in `keys`.
    key_numbers: FxHashMap<String, u32>,
    /// In order of node once the tree is finished.
    entries: Vec<Entry>,
    values: String,
}

#[derive(Clone, Copy)]
struct Entry {
    node: NodeId,
    key_number: u32,
    /// The value is `values[start..end]`.
    start: u32,
    end: u32,
}

impl Attributes {
    pub fn keys(&self) -> &[String] {
        &self.keys
    }

    /// A node's keys and values, in the order in which they were added.
    pub fn of(&self, node: NodeId) -> impl Iterator<Item = (&str, &str)> {
        let first = self.entries.partition_point(|entry| entry.node < node);
        let entries = self.entries[first..]
            .iter()
            .take_while(move |entry| entry.node == node);
        entries.map(|entry| {
            let key = self.keys[entry.key_number as usize].as_str();
            let value = &self.values[entry.start as usize..entry.end as usize];
            (key, value)
        })
    }

    pub fn push(&mut self, node: NodeId, key: &str, value: &str) -> Result<(), Limit> {
        let start = self.values.len() as u32;
        let end = u32::try_from(self.values.len() + value.len()).map_err(|_| Limit::Text)?;
        self.values.push_str(value);

        let key_number = self.key_number(key);
        self.entries.push(Entry {
            node,
            key_number,
            start,
            end,
        });
        Ok(())
    }

    /// Follows the removal of the root, after which every id is one lower.
    pub fn remove_root(&mut self) {
        self.entries.retain(|entry| entry.node != NodeId::ROOT);
        for entry in &mut self.entries {
            entry.node = entry.node.after_root_removal();
        }
    }

    /// Must come after the last [`Self::push`] and before [`Self::of`].
    pub fn sort_by_node(&mut self) {
        self.entries.sort_by_key(|entry| entry.node);
    }

    fn key_number(&mut self, key: &str) -> u32 {
        if let Some(&number) = self.key_numbers.get(key) {
            return number;
        }
        let number = self.keys.len() as u32;
        self.keys.push(key.to_owned());
        self.key_numbers.insert(key.to_owned(), number);
        number
    }
}
