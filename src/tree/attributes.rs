//! The keys and values that a source gives besides names and weights. Most nodes have none, so
//! they are kept apart from the columns.

use rustc_hash::FxHashMap;

use super::{Limit, NodeId};

#[derive(Clone, Default)]
pub struct Attributes {
    keys: Vec<String>,
    key_numbers: FxHashMap<String, u32>,
    /// In order of node once the tree is finished.
    entries: Vec<Entry>,
    values: String,
}

#[derive(Clone, Copy)]
struct Entry {
    node: NodeId,
    key: u32,
    start: u32,
    end: u32,
}

impl Attributes {
    pub fn keys(&self) -> &[String] {
        &self.keys
    }

    pub fn of(&self, node: NodeId) -> impl Iterator<Item = (&str, &str)> {
        let first = self.entries.partition_point(|entry| entry.node < node);
        let entries = self.entries[first..]
            .iter()
            .take_while(move |entry| entry.node == node);
        entries.map(|entry| {
            let value = &self.values[entry.start as usize..entry.end as usize];
            (self.keys[entry.key as usize].as_str(), value)
        })
    }

    pub fn push(&mut self, node: NodeId, key: &str, value: &str) -> Result<(), Limit> {
        let start = self.values.len() as u32;
        let end = u32::try_from(self.values.len() + value.len()).map_err(|_| Limit::Text)?;
        self.values.push_str(value);
        let key = self.key_number(key);
        self.entries.push(Entry {
            node,
            key,
            start,
            end,
        });
        Ok(())
    }

    /// Follows the removal of the root, after which every id is one lower.
    pub fn remove_first_node(&mut self) {
        self.entries.retain(|entry| entry.node != NodeId::ROOT);
        self.entries.iter_mut().for_each(|entry| entry.node.0 -= 1);
    }

    pub fn finish(&mut self) {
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
