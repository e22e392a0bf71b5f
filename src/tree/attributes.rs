//! Stores the keys and values that a source gives besides names and weights.
//!
//! Most nodes have none, so they are not a column but lists of entries, sorted by node and searched
//! by bisection. Each key is stored once, and the values of a list lie end to end in one string.

use rustc_hash::FxHashMap;

use super::{Limit, NodeId};

/// Stands for no key in [`Attributes::name_keys`].
const NO_KEY: u16 = u16::MAX;

#[derive(Clone, Default)]
pub struct Attributes {
    keys: Vec<String>,
    /// Each key's position in `keys`.
    key_numbers: FxHashMap<String, u32>,
    /// For each node, the number of the key whose value is its own name. A table's nodes all have
    /// one, which is their level's column.
    name_keys: Vec<u16>,
    own: List,
    /// Those that were gathered apart, such as on other cores.
    appended: Vec<List>,
}

#[derive(Clone, Default)]
struct List {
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
    /// With room for so many values, though not for their text.
    pub fn with_capacity(values: usize) -> Self {
        let mut attributes = Self::default();
        attributes.own.entries.reserve_exact(values);
        attributes
    }

    pub fn keys(&self) -> &[String] {
        &self.keys
    }

    /// The keys and values of the node with this name, in the order in which they were added.
    pub fn of<'a>(
        &'a self,
        node: NodeId,
        name: &'a [u8],
    ) -> impl Iterator<Item = (&'a str, &'a str)> {
        let name_key = self
            .name_keys
            .get(node.index())
            .filter(|&&key| key != NO_KEY);
        let own_name = name_key.and_then(|&key| Some((key.into(), str::from_utf8(name).ok()?)));
        let lists = [&self.own].into_iter().chain(&self.appended);
        let all = own_name
            .into_iter()
            .chain(lists.flat_map(move |list| list.of(node)));
        all.map(|(key_number, value)| (self.keys[key_number as usize].as_str(), value))
    }

    /// An empty value is left out.
    pub fn push(&mut self, node: NodeId, key: &str, value: &str) -> Result<(), Limit> {
        if value.is_empty() {
            return Ok(());
        }
        let start = self.own.values.len() as u32;
        let end = u32::try_from(self.own.values.len() + value.len()).map_err(|_| Limit::Text)?;
        self.own.values.push_str(value);

        let key_number = self.key_number(key);
        self.own.entries.push(Entry {
            node,
            key_number,
            start,
            end,
        });
        Ok(())
    }

    /// A key whose values are the names of their nodes. Only one of the first 65,535 keys can be.
    pub fn name_key(&mut self, key: &str) -> NameKey {
        NameKey(self.key_number(key).try_into().unwrap_or(NO_KEY))
    }

    pub fn set_name_key(&mut self, node: NodeId, key: NameKey) {
        while self.name_keys.len() <= node.index() {
            self.name_keys.push(NO_KEY);
        }
        self.name_keys[node.index()] = key.0;
    }

    /// Takes over what has been pushed onto another.
    pub fn append(&mut self, later: Self) {
        let key_numbers: Vec<u32> = later.keys.iter().map(|key| self.key_number(key)).collect();
        let mut list = later.own;
        for entry in &mut list.entries {
            entry.key_number = key_numbers[entry.key_number as usize];
        }
        self.appended.push(list);
    }

    /// Follows the removal of the root, after which every id is one lower.
    pub fn remove_root(&mut self) {
        if !self.name_keys.is_empty() {
            self.name_keys.remove(NodeId::ROOT.index());
        }
        for list in self.lists_mut() {
            list.entries.retain(|entry| entry.node != NodeId::ROOT);
            for entry in &mut list.entries {
                entry.node = entry.node.after_root_removal();
            }
        }
    }

    /// Must come after the last [`Self::push`] and before [`Self::of`].
    pub fn sort_by_node(&mut self) {
        for list in self.lists_mut() {
            list.entries.sort_by_key(|entry| entry.node);
        }
    }

    fn lists_mut(&mut self) -> impl Iterator<Item = &mut List> {
        [&mut self.own].into_iter().chain(&mut self.appended)
    }

    fn key_number(&mut self, key: &str) -> u32 {
        // Where there is just one key, as in most tables, this spares hashing it.
        if self.keys.last().is_some_and(|last| last == key) {
            return self.keys.len() as u32 - 1;
        }
        if let Some(&number) = self.key_numbers.get(key) {
            return number;
        }
        let number = self.keys.len() as u32;
        self.keys.push(key.to_owned());
        self.key_numbers.insert(key.to_owned(), number);
        number
    }
}

/// What [`Attributes::name_key`] gives.
#[derive(Clone, Copy)]
pub struct NameKey(u16);

impl List {
    /// The number of each of a node's keys, with its value.
    fn of(&self, node: NodeId) -> impl Iterator<Item = (u32, &str)> {
        let first = self.entries.partition_point(|entry| entry.node < node);
        let entries = self.entries[first..].iter();
        entries
            .take_while(move |entry| entry.node == node)
            .map(|entry| {
                let value = &self.values[entry.start as usize..entry.end as usize];
                (entry.key_number, value)
            })
    }
}
