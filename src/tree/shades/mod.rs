//! Sorts nodes into classes or along a scale, for colouring by something other than the branch.
//!
//! A [`Shade`] is not yet a colour: the theme chooses that. So shades are worked out once for the
//! whole tree, away from the event loop, and serve in light and dark alike.

mod age;
mod attribute;
mod classes;
mod file_type;
mod growth;
mod scale;
#[cfg(test)]
mod tests;
mod totals;

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Listing, NodeId, Timestamp};
use age::by_age;
use attribute::by_attribute;
use file_type::by_type;
use growth::by_growth;
use scale::{Numbers, Quantity};
use totals::legend_totals;

pub use classes::CLASS_COLORS;

/// What colours stand for.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum ShadeBy {
    #[default]
    Branch,
    Type,
    Age,
    /// The attribute that has this key.
    Attribute(String),
}

impl From<&str> for ShadeBy {
    fn from(name: &str) -> Self {
        match name {
            "branch" => Self::Branch,
            "type" => Self::Type,
            "age" => Self::Age,
            key => Self::Attribute(key.to_owned()),
        }
    }
}

impl fmt::Display for ShadeBy {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Branch => "Branch",
            Self::Type => "Type",
            Self::Age => "Age",
            Self::Attribute(key) => key,
        })
    }
}

/// What a node's colour is to show.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shade {
    Unknown,
    /// One of a few classes, which have no order.
    Class(u8),
    /// A place on a scale, from 0 to 1.
    Level(f32),
    /// A fall or a rise, from -1 to 1.
    Change(f32),
}

/// Shades, each with the words that explain it.
pub type Legend = Vec<(String, Shade)>;

/// The shade of every node of a tree.
pub struct Shades {
    shades: Vec<Shade>,
    meanings: Meanings,
    pub legend: Legend,
    /// What the listing has of each entry of the legend, where those are types or ages.
    pub totals: Vec<String>,
    /// What the legend's numbers measure.
    pub title: Option<String>,
}

/// How to put a node's shade into words.
enum Meanings {
    InLegend,
    /// As in the legend, though a node that is mixed holds other classes too.
    Classes {
        is_mixed: Vec<bool>,
    },
    Numbers(Numbers),
}

/// Shades are too many to compare, and equal only themselves.
impl PartialEq for Shades {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Shades {
    /// `None` where nodes take their branch's colour: by choice, or as the tree lacks the facts.
    pub fn new(listing: &Listing, by: &ShadeBy, now: Timestamp) -> Option<Self> {
        let tree = listing.tree();
        match by {
            ShadeBy::Branch => listing.growth().map(|growth| by_growth(tree, growth)),
            ShadeBy::Type => Some(by_type(tree).with_totals(listing)),
            ShadeBy::Age if tree.modified.is_empty() => None,
            ShadeBy::Age => Some(by_age(tree, now).with_totals(listing)),
            ShadeBy::Attribute(key) => by_attribute(tree, key),
        }
    }

    fn with_totals(mut self, listing: &Listing) -> Self {
        self.totals = legend_totals(listing, &self.legend, &self.shades);
        self
    }

    pub fn has_totals(&self) -> bool {
        !self.totals.is_empty()
    }

    pub fn of(&self, node: NodeId) -> Shade {
        self.shades[node.index()]
    }

    /// Whether the colours stand for falls and rises.
    pub fn are_changes(&self) -> bool {
        matches!(&self.meanings, Meanings::Numbers(numbers) if numbers.quantity == Quantity::Change)
    }

    /// A node's fall or rise, such as `+1.25%`, if that is what the colours stand for.
    pub fn change_of(&self, node: NodeId) -> Option<String> {
        self.are_changes().then(|| self.meaning_of(node))?
    }

    /// In words, what a node's colour stands for.
    pub fn meaning_of(&self, node: NodeId) -> Option<String> {
        let entry = self
            .legend
            .iter()
            .find(|(_, shade)| *shade == self.of(node));
        let name = entry.map(|(name, _)| name);
        match &self.meanings {
            Meanings::Numbers(numbers) => numbers.text_of(node),
            Meanings::Classes { is_mixed } if is_mixed[node.index()] => {
                Some(format!("mainly {}", name?))
            }
            Meanings::Classes { .. } | Meanings::InLegend => name.cloned(),
        }
    }
}
