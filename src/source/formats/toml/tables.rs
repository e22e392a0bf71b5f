//! Adds the events of a TOML file to the tree.
//!
//! A header or a dotted key may lead back into a table that was left long ago, so every table stays
//! on record. A value is only kept on record to the end of its section, to catch a key given twice.

use std::borrow::Cow;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};
use rustc_hash::{FxHashMap, FxHashSet};

use super::parser::Event;
use crate::source::formats::Reading;
use crate::source::formats::document::KeyValueBuilder;
use crate::source::formats::excerpt::excerpt;
use crate::source::{Position, Problem};
use crate::tree::{NodeId, TreeBuilder};

pub struct Tables<'t> {
    builder: KeyValueBuilder,
    /// The arrays of tables are among these.
    tables: KeyedNodes,
    /// The tables that a header has led through, but that have not had one of their own.
    implied: FxHashSet<NodeId>,
    arrays: FxHashMap<NodeId, Elements>,
    /// Those of this section.
    values: KeyedNodes,
    /// The last part of the key whose value comes next.
    key: Option<Cow<'t, str>>,
    /// How deep the builder was before that key led it further.
    outer_depth: usize,
    /// The same for each array, or table in braces, that is open.
    outer_depths: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Elements {
    count: usize,
    last: NodeId,
}

impl<'t> Tables<'t> {
    pub fn new() -> Self {
        let mut builder = KeyValueBuilder::new(1);
        builder.reopen(NodeId::ROOT, 0);
        Self {
            outer_depth: builder.depth(),
            builder,
            tables: KeyedNodes::default(),
            implied: FxHashSet::default(),
            arrays: FxHashMap::default(),
            values: KeyedNodes::default(),
            key: None,
            outer_depths: Vec::new(),
        }
    }

    pub fn add(&mut self, event: Event<'t>, reading: &mut Reading<'_>) -> Result<(), Problem> {
        match event {
            Event::Header(keys) => {
                let key = self.start_section(&keys, reading)?;
                self.enter_table(key, reading)?;
            }
            Event::ElementHeader(keys) => {
                let key = self.start_section(&keys, reading)?;
                self.add_element(key, reading)?;
            }
            Event::Key(mut keys) => {
                self.outer_depth = self.builder.depth();
                self.key = keys.pop();
                for key in &keys {
                    self.pass_through(key, reading)?;
                }
            }
            Event::Scalar(text) => {
                let outer_depth = self.add_value(reading, |builder, reading, key| {
                    let position = || Position::Path(key.to_owned());
                    Ok(builder.scalar(reading, &text, position)?)
                })?;
                self.close_down_to(outer_depth);
            }
            Event::Open => {
                let outer_depth =
                    self.add_value(reading, |builder, reading, _| Ok(builder.open(reading)?))?;
                self.outer_depths.push(outer_depth);
            }
            Event::Close => {
                let outer_depth = self.outer_depths.pop();
                self.close_down_to(outer_depth.unwrap_or(1));
            }
        }
        Ok(())
    }

    /// Goes from the top through all the keys of a header but the last, and returns that.
    fn start_section<'k>(
        &mut self,
        keys: &'k [Cow<'t, str>],
        reading: &mut Reading<'_>,
    ) -> Result<&'k str, Problem> {
        self.close_down_to(1);
        let Some((last, outer)) = keys.split_last() else {
            return Ok("");
        };
        for key in outer {
            if self.pass_through(key, reading)? {
                self.implied.insert(self.builder.innermost());
            }
        }
        self.require_no_value(last, reading)?;
        self.values = KeyedNodes::default();
        Ok(last)
    }

    /// Enters the table of this key, or the last element of its array. Returns whether it is new.
    fn pass_through(&mut self, key: &str, reading: &mut Reading<'_>) -> Result<bool, Problem> {
        let Some(table) = self.find_table(key, reading) else {
            self.add_table(key, reading)?;
            return Ok(true);
        };
        let last_element = self.arrays.get(&table).map(|elements| elements.last);
        self.builder.reopen(last_element.unwrap_or(table), 0);
        Ok(false)
    }

    fn enter_table(&mut self, key: &str, reading: &mut Reading<'_>) -> Result<(), Problem> {
        match self.find_table(key, reading) {
            None => self.add_table(key, reading)?,
            Some(table) if self.implied.remove(&table) => self.builder.reopen(table, 0),
            Some(_) => return Err(given_twice(key)),
        }
        Ok(())
    }

    fn add_element(&mut self, key: &str, reading: &mut Reading<'_>) -> Result<(), Problem> {
        let mut count = 0;
        if let Some(array) = self.find_table(key, reading) {
            count = self
                .arrays
                .get(&array)
                .ok_or_else(|| given_twice(key))?
                .count;
            self.builder.reopen(array, count);
        } else {
            self.add_table(key, reading)?;
        }
        let array = self.builder.innermost();
        self.builder.open(reading)?;
        let elements = Elements {
            count: count + 1,
            last: self.builder.innermost(),
        };
        self.arrays.insert(array, elements);
        Ok(())
    }

    fn add_table(&mut self, key: &str, reading: &mut Reading<'_>) -> Result<(), Problem> {
        self.require_no_value(key, reading)?;
        self.builder.key(key);
        self.builder.open(reading)?;
        self.tables
            .insert(self.builder.innermost(), key, &reading.builder);
        Ok(())
    }

    /// Has `add` add the node of a value, under its key if it has one. Returns the depth to go back
    /// to after the value.
    fn add_value(
        &mut self,
        reading: &mut Reading<'_>,
        add: impl FnOnce(&mut KeyValueBuilder, &mut Reading<'_>, &str) -> Result<(), Problem>,
    ) -> Result<usize, Problem> {
        let Some(key) = self.key.take() else {
            let depth = self.builder.depth();
            add(&mut self.builder, reading, "")?;
            return Ok(depth);
        };
        self.require_no_value(&key, reading)?;
        if self.find_table(&key, reading).is_some() {
            return Err(given_twice(&key));
        }

        let node = NodeId::from_index(reading.builder.node_count());
        self.builder.key(&key);
        add(&mut self.builder, reading, &key)?;
        self.values.insert(node, &key, &reading.builder);
        Ok(self.outer_depth)
    }

    fn find_table(&self, key: &str, reading: &Reading<'_>) -> Option<NodeId> {
        self.tables
            .find(self.builder.innermost(), key, &reading.builder)
    }

    fn require_no_value(&self, key: &str, reading: &Reading<'_>) -> Result<(), Problem> {
        match self
            .values
            .find(self.builder.innermost(), key, &reading.builder)
        {
            Some(_) => Err(given_twice(key)),
            None => Ok(()),
        }
    }

    fn close_down_to(&mut self, depth: usize) {
        while self.builder.depth() > depth {
            self.builder.close();
        }
    }
}

fn given_twice(key: &str) -> Problem {
    Problem::new(format!("the key `{}` is given twice", excerpt(key)))
}

/// Nodes by their parent and their key. A node's name starts with its key, so that is not stored.
#[derive(Default)]
struct KeyedNodes {
    nodes: HashTable<KeyedNode>,
    hasher: DefaultHashBuilder,
}

struct KeyedNode {
    node: NodeId,
    key_bytes: u32,
}

impl KeyedNode {
    fn parent_and_key<'b>(&self, builder: &'b TreeBuilder) -> (NodeId, &'b [u8]) {
        let key = &builder.name(self.node)[..self.key_bytes as usize];
        (builder.parent(self.node), key)
    }
}

impl KeyedNodes {
    fn find(&self, parent: NodeId, key: &str, builder: &TreeBuilder) -> Option<NodeId> {
        let wanted = (parent, key.as_bytes());
        let is_wanted = |keyed: &KeyedNode| keyed.parent_and_key(builder) == wanted;
        let found = self.nodes.find(self.hasher.hash_one(wanted), is_wanted)?;
        Some(found.node)
    }

    fn insert(&mut self, node: NodeId, key: &str, builder: &TreeBuilder) {
        let key_bytes = key.len() as u32;
        let keyed = KeyedNode { node, key_bytes };
        let hash_of = |keyed: &KeyedNode| self.hasher.hash_one(keyed.parent_and_key(builder));
        self.nodes.insert_unique(hash_of(&keyed), keyed, hash_of);
    }
}
