//! Finds the keys that name nested objects, where those are not the usual ones.

use std::collections::{HashMap, HashSet};

use super::sample::Value;
use crate::source::formats::number::is_number;
use crate::source::formats::table::is_id_header;

/// The keys that name a node wherever they are, after `name`.
pub const USUAL_NAME_KEYS: [&str; 3] = ["label", "title", "text"];

/// How a key that holds names ends, the best first.
const NAME_ENDINGS: [&str; 9] = [
    "name", "label", "title", "text", "topic", "caption", "heading", "content", "key",
];
/// Keys whose text says something else about a node.
const NOT_NAMES: [&str; 7] = [
    "type", "kind", "class", "color", "version", "status", "icon",
];
/// The objects in which ECharts and mind maps say how a node looks.
const STYLE_KEYS: [&str; 6] = [
    "itemstyle",
    "label",
    "linestyle",
    "emphasis",
    "style",
    "tooltip",
];
const MAX_GUESSED_NAME_KEYS: usize = 4;
/// A name is among the first keys of its object, if not among all that a large map has.
const MAX_FIELDS: usize = 64;

pub fn is_style(key: &str) -> bool {
    STYLE_KEYS
        .iter()
        .any(|style| style.eq_ignore_ascii_case(key))
}

/// Whether an object has text under a key that is called like a name.
pub fn is_named(object: Value<'_>) -> bool {
    text_fields(object).any(|(key, _)| name_rank(&key).is_some())
}

/// The keys and the texts of an object, and of the objects just inside it.
fn text_fields(object: Value<'_>) -> impl Iterator<Item = (String, &str)> {
    let own = fields_of(object).map(|field| (field.key().to_owned(), field.text()));
    let outers = fields_of(object).filter(|outer| outer.is_object() && !is_style(outer.key()));
    let inner = outers.flat_map(|outer| {
        fields_of(outer)
            .map(move |field| (format!("{}.{}", outer.key(), field.key()), field.text()))
    });
    own.chain(inner).filter(|(_, text)| !text.is_empty())
}

fn fields_of(object: Value<'_>) -> impl Iterator<Item = Value<'_>> {
    object.members().take(MAX_FIELDS)
}

fn name_rank(key: &str) -> Option<usize> {
    let key = key.to_ascii_lowercase();
    NAME_ENDINGS.iter().position(|ending| key.ends_with(ending))
}

/// Takes the best key for the nodes that have no name yet, until all have one. Returns the keys, and
/// how many nodes are left without a name or an id.
pub fn guess_name_keys(mut unnamed: Vec<Value<'_>>) -> (Vec<String>, usize) {
    let has_usual_name = |node: &Value<'_>| {
        let mut keys = ["name"].into_iter().chain(USUAL_NAME_KEYS);
        keys.any(|key| node.get(key).is_some_and(Value::is_scalar))
    };
    unnamed.retain(|node| !has_usual_name(node));

    let mut keys = Vec::new();
    while keys.len() < MAX_GUESSED_NAME_KEYS
        && let Some(key) = best_name_key(&unnamed)
    {
        unnamed.retain(|&node| text_fields(node).all(|(other, _)| other != key));
        keys.push(key);
    }
    unnamed.retain(|node| node.key().is_empty() && !node.has("id"));
    (keys, unnamed.len())
}

/// A key that is called like a name, or else the first one whose words vary the most.
fn best_name_key(nodes: &[Value<'_>]) -> Option<String> {
    let mut keys = Vec::new();
    let mut texts_by_key: HashMap<String, HashSet<&str>> = HashMap::new();
    for (key, text) in nodes.iter().flat_map(|&node| text_fields(node)) {
        let is_word =
            !is_number(text) && !text.contains("://") && !matches!(text, "true" | "false");
        if name_rank(&key).is_some()
            || is_word && !is_id_header(&key) && !NOT_NAMES.contains(&key.as_str())
        {
            if !texts_by_key.contains_key(&key) {
                keys.push(key.clone());
            }
            texts_by_key.entry(key).or_default().insert(text);
        }
    }

    let most_texts = texts_by_key.values().map(HashSet::len).max()?;
    keys.into_iter().min_by_key(|key| {
        let texts = texts_by_key[key].len();
        let rank = name_rank(key).filter(|_| 2 * texts >= most_texts);
        (rank.unwrap_or(usize::MAX), 5 * texts < 4 * most_texts)
    })
}
