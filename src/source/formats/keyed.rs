//! Shows any JSON, YAML or TOML document by its keys and values.

use super::Reading;
use crate::source::Position;
use crate::tree::{Limit, NodeId};

/// The keys that name an element of a list, the best first.
const NAMING_KEYS: [&str; 5] = ["name", "title", "label", "key", "id"];
/// How many letters of a value a name takes.
const SHOWN_LETTERS: usize = 80;

/// Receives a document's events in order. Several documents make a list.
#[derive(Default)]
pub struct Keyed {
    open: Vec<Open>,
    key: Option<String>,
    documents: usize,
    /// The outermost list or map is the root itself, unless several documents share that.
    shares_root: bool,
}

struct Open {
    node: NodeId,
    elements: usize,
    /// For an element of a list, how many of the naming keys would still improve on its name.
    better_names: usize,
}

impl Keyed {
    pub fn new(several_documents: bool) -> Self {
        Self {
            shares_root: several_documents,
            ..Self::default()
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
        let shown = match value.char_indices().nth(SHOWN_LETTERS) {
            Some((end, _)) => format!("{}…", &value[..end]),
            None => value.to_owned(),
        };
        let (parent, key) = (self.next_element().0, self.key.take());
        let node = reading.builder.add(
            parent,
            key.as_ref()
                .map_or(shown.clone(), |key| format!("{key}: {shown}")),
        )?;
        let rank = NAMING_KEYS.iter().position(|naming| {
            key.as_ref()
                .is_some_and(|key| key.eq_ignore_ascii_case(naming))
        });
        if let Some((open, rank)) = self
            .open
            .last_mut()
            .zip(rank)
            .filter(|(open, rank)| *rank < open.better_names)
        {
            open.better_names = rank;
            reading.builder.set_name(parent, &shown)?;
        }
        let is_weight = key
            .as_deref()
            .zip(reading.options.weight_key())
            .is_some_and(|(key, wanted)| key.eq_ignore_ascii_case(wanted));
        if is_weight || shown != value {
            reading.attribute(node, key.as_deref().unwrap_or("value"), value, position)?;
        }
        Ok(())
    }

    /// Starts a list or a map.
    pub fn open(&mut self, reading: &mut Reading<'_>) -> Result<(), Limit> {
        let (parent, index) = self.next_element();
        let (node, better_names) = match self.key.take() {
            None if self.open.is_empty() && !self.shares_root => (NodeId::ROOT, 0),
            None => (
                reading.builder.add(parent, format!("[{index}]"))?,
                NAMING_KEYS.len(),
            ),
            Some(key) => (reading.builder.add(parent, key)?, 0),
        };
        self.open.push(Open {
            node,
            elements: 0,
            better_names,
        });
        Ok(())
    }

    pub fn close(&mut self) {
        self.open.pop();
    }

    fn next_element(&mut self) -> (NodeId, usize) {
        let (node, count) = match self.open.last_mut() {
            Some(open) => (open.node, &mut open.elements),
            None => (NodeId::ROOT, &mut self.documents),
        };
        *count += 1;
        (node, *count - 1)
    }
}
