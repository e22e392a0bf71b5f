//! Tells from a sample in which shape a document holds its tree, and where.
//!
//! The evidence is the document's *records*: the object at its top, or those in its outermost list.
//! If they make no tree, the largest value in them is tried, and so on inwards, as an answer from a
//! server wraps its tree in an *envelope*: `{"status": "ok", "data": {…}}`.

use super::envelope::Step;
use super::name_keys::is_style;
use super::nested::Dialect;
use super::nesting::{CHILDREN, Nesting};
use super::records;
use super::sample::{Sample, Value};
use crate::source::Options;
use crate::source::formats::table::is_parent_header;

const MAX_ENVELOPES: usize = 6;
/// An envelope may hold this many other values, or else half as many as the tree.
const ENVELOPE_VALUES: usize = 24;
/// All that a leaf of d3 has.
const LEAF_KEYS: [&str; 3] = ["name", "value", "size"];

pub enum Shape {
    /// A table: `[{"id": 1}, {"id": 2, "parent": 1}]`, or such objects on a line each.
    Records,
    /// Objects inside objects: `{"name": "a", "children": […]}`.
    Nested(Nesting, Dialect),
    /// Anything else, which is shown by its keys and values.
    Document,
}

pub struct Place {
    /// The way from the top of the document to the tree.
    pub envelope: Vec<Step>,
    pub shape: Shape,
}

impl Place {
    pub fn document() -> Self {
        Self {
            envelope: Vec::new(),
            shape: Shape::Document,
        }
    }
}

pub fn find(sample: &Sample, options: &Options) -> Place {
    let top = sample.top();
    let mut envelope = Vec::new();
    if let Some(shape) = shape_at_top(top, sample.top_level_count() > 1, options) {
        return Place { envelope, shape };
    }

    let is_asked_for = !options.levels.is_empty() || !options.keys.is_empty();
    let mut value = top;
    while envelope.len() < MAX_ENVELOPES
        && let Some((step, inner)) = step_inwards(value)
        && (is_asked_for || top.size() - inner.size() <= ENVELOPE_VALUES.max(inner.size() / 2))
    {
        envelope.push(step);
        value = inner;
        if let Some(shape) = shape_in_envelope(value, options) {
            return Place { envelope, shape };
        }
    }

    // The key that the user named may come after the sample.
    match Nesting::named(options) {
        Some(nesting) => Place {
            envelope: Vec::new(),
            shape: Shape::Nested(nesting, Dialect::Plain),
        },
        None => Place::document(),
    }
}

fn step_inwards(value: Value<'_>) -> Option<(Step, Value<'_>)> {
    let collections = value.members().filter(|member| !member.is_scalar());
    let largest = collections.max_by_key(|member| member.size())?;
    if value.is_object() {
        Some((Step::Key(largest.key().to_owned()), largest))
    } else {
        (value.members().len() == 1).then_some((Step::OnlyElement, largest))
    }
}

fn shape_at_top(top: Value<'_>, is_lines: bool, options: &Options) -> Option<Shape> {
    let records = Records::of(top);
    // Where `tree` lists nothing, it is known by its report, which counts `directories`.
    let is_from_tree = records.has("contents") || records.has("directories");
    if top.is_array() && !is_lines && records.has("type") && is_from_tree && options.keys.is_empty()
    {
        return Some(Shape::Nested(
            Nesting::of_tree_command(),
            Dialect::TreeCommand,
        ));
    }

    let has_parents = records.keys().any(is_parent_header);
    let is_table = has_parents && !records.has(CHILDREN) || records.is_table(options);
    let nesting = Nesting::find(top, options);
    if top.is_array() && is_table && (nesting.is_none() || records.lists_children_by_id(options)) {
        return Some(Shape::Records);
    }
    if let Some(nesting) = nesting {
        return Some(Shape::Nested(nesting, Dialect::Plain));
    }
    let holds_records = |line: Value<'_>| {
        line.is_object() || line.is_array() && line.members().all(Value::is_object)
    };
    if is_lines && records.are_flat() && top.members().all(holds_records) {
        return Some(Shape::Records);
    }
    let leaves = Shape::Nested(Nesting::of_leaves(options), Dialect::Plain);
    records.are_only_leaves(top.is_array()).then_some(leaves)
}

fn shape_in_envelope(value: Value<'_>, options: &Options) -> Option<Shape> {
    // A tree without names is not worth leaving its envelope out for.
    let records = Records::of(value);
    let nesting = Nesting::find(value, options).filter(|nesting| !nesting.lacks_names);
    if value.is_array()
        && records.is_table(options)
        && (nesting.is_none() || records.lists_children_by_id(options))
    {
        return Some(Shape::Records);
    }
    if let Some(nesting) = nesting {
        return Some(Shape::Nested(nesting, Dialect::Plain));
    }

    let dialect = if value.has("bookmark_bar") {
        Dialect::Bookmarks
    } else {
        Dialect::Plain
    };
    Some(Shape::Nested(
        Nesting::find_in_map(value, options).filter(|nesting| !nesting.lacks_names)?,
        dialect,
    ))
}

struct Records<'s>(Vec<Value<'s>>);

impl<'s> Records<'s> {
    fn of(value: Value<'s>) -> Self {
        if value.is_object() {
            Self(vec![value])
        } else {
            Self(value.objects().collect())
        }
    }

    fn fields(&self) -> impl Iterator<Item = Value<'s>> {
        self.0.iter().flat_map(|record| record.members())
    }

    fn keys(&self) -> impl Iterator<Item = &'s str> {
        self.fields().map(Value::key)
    }

    fn has(&self, key: &str) -> bool {
        self.0.iter().any(|record| record.has(key))
    }

    fn are_flat(&self) -> bool {
        let is_flat = |field: Value<'_>| field.is_scalar() || is_style(field.key());
        !self.0.is_empty() && self.fields().all(is_flat)
    }

    fn is_table(&self, options: &Options) -> bool {
        let keys = &options.keys;
        let is_asked_for = !options.levels.is_empty() || keys.id.is_some() || keys.parent.is_some();
        !self.0.is_empty()
            && (is_asked_for
                || self.are_flat() && self.has("path")
                || self.lists_children_by_id(options)
                || records::of_sample(&self.0).has_links())
    }

    /// Whether the children are not nested, but are the ids of other records.
    fn lists_children_by_id(&self, options: &Options) -> bool {
        let key = options.keys.children.as_deref().unwrap_or(CHILDREN);
        let lists = self.0.iter().filter_map(|record| record.get(key));
        let mut children = lists.flat_map(Value::members);
        let is_id = |child: Value<'_>| {
            let mut fields = self.fields();
            fields.any(|field| field.text() == child.text() && !child.text().is_empty())
        };
        children.next().is_some_and(is_id) && children.all(Value::is_scalar)
    }

    /// Whether it is a nested tree in which no node has children.
    fn are_only_leaves(&self, is_list: bool) -> bool {
        if !self.are_flat() || !self.has("name") {
            return false;
        }
        if is_list {
            return self.has("value") || self.has("size");
        }
        let is_leaf_key = |key: &str| LEAF_KEYS.iter().any(|leaf| leaf.eq_ignore_ascii_case(key));
        self.keys().all(is_leaf_key)
    }
}
