//! Shades nodes by one of their attributes, such as a column of a table.
//!
//! If most of its values are numbers, they go on a scale. Otherwise the commonest values become
//! the classes. A value that is its node's name, as that of a level's column is, also holds for all
//! below that node.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::Shades;
use super::classes::{MAX_CLASSES, by_class, colors_for};
use super::scale::{Quantity, by_number};
use crate::sorting::CompactSort;
use crate::tree::{NodeId, Tree};

/// `None` if no node has the attribute. The key's case does not matter.
pub fn by_attribute(tree: &Tree, key: &str) -> Option<Shades> {
    let keys = tree.attribute_keys();
    let key = keys.iter().find(|known| known.eq_ignore_ascii_case(key))?;
    let values = &values_of(tree, key);
    let attribute = Attribute { key, values };

    let numbers: Vec<Option<f64>> = tree.nodes().map(|node| attribute.number_of(node)).collect();
    let number_count = numbers.iter().flatten().count();
    let is_mostly_numbers = number_count * 2 > attribute.values().count();
    if is_mostly_numbers {
        let mut shades = by_number(tree, numbers, attribute.quantity(), attribute.suffix());
        shades.title = Some(key.to_string());
        return Some(shades);
    }

    let mut names = attribute.commonest_values();
    names.compact_sort();
    let colors = colors_for(&names);
    let class_of = |node| {
        let position = names.binary_search(&attribute.value_of(node)?).ok()?;
        Some(colors[position])
    };
    let classes = names.iter().copied().zip(colors.iter().copied());
    Some(by_class(tree, classes, class_of))
}

/// The value of each node.
fn values_of<'a>(tree: &'a Tree, key: &str) -> Vec<Option<&'a str>> {
    let mut values = Vec::with_capacity(tree.node_count());
    // What each node hands down to its children.
    let mut level_names: Vec<Option<&str>> = Vec::with_capacity(tree.node_count());
    for node in tree.nodes() {
        let mut attributes = tree.attributes(node);
        let own = attributes.find_map(|(known, value)| (known == key).then_some(value));
        let inherited = tree
            .parent(node)
            .and_then(|parent| level_names[parent.index()]);
        let own_name = own.filter(|value| value.as_bytes() == tree.name_bytes(node));

        values.push(own.or(inherited));
        level_names.push(own_name.or(inherited));
    }
    values
}

/// One attribute, across all the nodes of a tree.
#[derive(Clone, Copy)]
struct Attribute<'a> {
    key: &'a str,
    values: &'a [Option<&'a str>],
}

impl<'a> Attribute<'a> {
    fn value_of(self, node: NodeId) -> Option<&'a str> {
        self.values[node.index()]
    }

    fn number_of(self, node: NodeId) -> Option<f64> {
        let digits = self.value_of(node)?.trim_end_matches('%');
        let number: f64 = digits.parse().ok()?;
        number.is_finite().then_some(number)
    }

    fn values(self) -> impl Iterator<Item = &'a str> {
        self.values.iter().flatten().copied()
    }

    fn quantity(self) -> Quantity {
        // On a day when everything rises, the numbers alone do not show that they are changes.
        let is_named_change = self.key.to_lowercase().contains("change");
        if is_named_change || self.values().any(|value| value.starts_with(['-', '+'])) {
            Quantity::Change
        } else {
            Quantity::Amount
        }
    }

    /// What is written after its numbers.
    fn suffix(self) -> &'static str {
        let is_percentage = self.values().any(|value| value.ends_with('%'));
        if is_percentage { "%" } else { "" }
    }

    /// As many as there can be classes, the commonest first.
    fn commonest_values(self) -> Vec<&'a str> {
        let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
        for value in self.values() {
            *counts.entry(value).or_default() += 1;
        }

        let mut values: Vec<&str> = counts.keys().copied().collect();
        values.compact_sort_by_key(|value| (Reverse(counts[value]), *value));
        values.truncate(MAX_CLASSES);
        values
    }
}
