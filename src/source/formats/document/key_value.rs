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
//!
//! A map of one key in a list is only that key, which is how people write an outline in YAML.

use super::sample::Sample;
use super::tokens::{Bracket, Token, Tokens};
use crate::source::formats::Reading;
use crate::source::formats::excerpt::shortened;
use crate::source::{Position, Problem};
use crate::tree::{Limit, NodeId};

/// The keys that name an element of a list, the best first.
const NAMING_KEYS: [&str; 5] = ["name", "title", "label", "key", "id"];
/// How many letters of a value a name takes.
const SHOWN_LETTERS: usize = 80;

/// With one node in this many going by its index, the document likely holds a tree that was missed.
const NODES_PER_UNNAMED: usize = 8;

/// Reads all the documents of a file.
pub fn read(
    tokens: &mut impl Tokens,
    sample: &Sample,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let mut builder = KeyValueBuilder::new(sample.top_level_count());
    let lists_one_key_objects = sample.lists_one_key_objects();
    loop {
        match tokens.next()? {
            Token::Open(Bracket::Object)
                if builder.is_in_list()
                    && tokens.has_one_key().unwrap_or(lists_one_key_objects) =>
            {
                builder.open_without_node();
            }
            Token::Open(_) => builder.open(reading)?,
            Token::Close => builder.close(),
            Token::Key => builder.key(&tokens.text()),
            Token::Null if tokens.bytes().is_empty() => builder.bare_key(reading)?,
            Token::String | Token::Literal | Token::Null => {
                builder.scalar(reading, &tokens.text(), || tokens.position())?;
            }
            Token::End => break,
        }
    }

    if let Some(key) = reading
        .options
        .keys
        .name
        .as_ref()
        .filter(|_| !builder.found_chosen_name)
    {
        return Err(Problem::new(format!(
            "nothing in it has a `{key}`; change --name"
        )));
    }
    let is_mostly_unnamed =
        builder.unnamed_maps * NODES_PER_UNNAMED >= reading.builder.node_count();
    if builder.unnamed_maps > 1 && is_mostly_unnamed && reading.options.format.is_none() {
        reading.warnings.doubt(Problem::new(
            "no tree was found in it, so it is shown by its keys and values; --children and --name \
             say which keys nest, and --path which keys of a list's records are levels",
        ));
    }
    Ok(())
}

/// Receives the keys, scalars and brackets of a file in order, and adds their nodes.
pub struct KeyValueBuilder {
    open: Vec<Collection>,
    /// The key of the next value.
    key: Option<String>,
    top_level_values: usize,
    /// The outermost list or map is the root itself, unless several documents have to share that.
    has_several_documents: bool,
    /// How many maps go by their index.
    unnamed_maps: usize,
    found_chosen_name: bool,
}

/// A list or a map whose end is still to come.
struct Collection {
    node: NodeId,
    values: usize,
    /// The naming keys that would give it a better name than it has.
    better_keys: &'static [&'static str],
    /// Whether it lies in a list, and so has no key to go by.
    is_element: bool,
    has_keys: bool,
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
            unnamed_maps: 0,
            found_chosen_name: false,
        }
    }

    /// Gives the key of the next value.
    pub fn key(&mut self, key: &str) {
        self.key = Some(key.to_owned());
        if let Some(collection) = self.open.last_mut() {
            collection.has_keys = true;
        }
    }

    fn is_in_list(&self) -> bool {
        self.key.is_none() && !self.open.is_empty()
    }

    /// Adds a key that has no value at all.
    fn bare_key(&mut self, reading: &mut Reading<'_>) -> Result<(), Limit> {
        let parent = self.next_slot().parent;
        if let Some(key) = self.key.take() {
            reading.builder.add(parent, key)?;
        }
        Ok(())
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
            is_element: !better_keys.is_empty(),
            has_keys: false,
        });
        Ok(())
    }

    /// Goes back into a list or a map that has so many values already.
    pub fn reopen(&mut self, node: NodeId, values: usize) {
        self.open.push(Collection {
            node,
            values,
            better_keys: &[],
            is_element: false,
            has_keys: false,
        });
    }

    /// The list or map that the next value goes into.
    pub fn innermost(&self) -> NodeId {
        let collection = self.open.last();
        collection.map_or(NodeId::ROOT, |collection| collection.node)
    }

    /// How many lists and maps are open.
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// Starts a map whose keys go straight under the list that it lies in.
    fn open_without_node(&mut self) {
        let node = self.next_slot().parent;
        self.reopen(node, 0);
    }

    /// Ends the innermost list or map.
    pub fn close(&mut self) {
        if let Some(collection) = self.open.pop() {
            let is_unnamed = collection.better_keys.len() == NAMING_KEYS.len();
            self.unnamed_maps += usize::from(is_unnamed && collection.has_keys);
        }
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
        let chosen_key = reading.options.keys.name.as_deref();
        if collection.is_element && chosen_key.as_ref().is_some_and(is_this_key) {
            self.found_chosen_name = true;
            collection.better_keys = &[];
            reading.builder.set_name(collection.node, name)?;
        } else if let Some(rank) = collection.better_keys.iter().position(is_this_key) {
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
