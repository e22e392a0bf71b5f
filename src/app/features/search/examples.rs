//! Queries that show what the search can do. They are made of the shown tree, so most find something.

use std::ops::RangeInclusive;

use crate::app::workspace::Document;
use crate::tree::{Kind, NodeId, Tree, Unit, extension_of};

/// A word of fewer letters says too little, and one of more is too long to show.
const WORD_LENGTHS: RangeInclusive<usize> = 2..=16;
/// So many of a node's children are looked at for one with a word in its name.
const MOST_TRIED: usize = 32;
const LETTERS_BEFORE_STAR: usize = 2;

pub struct Example {
    pub query: String,
    pub meaning: &'static str,
}

/// Two or three of them.
pub fn examples(shown: &Document) -> Vec<Example> {
    let tree = shown.tree();
    let example = |query: String, meaning| Example { query, meaning };
    let leaf = typical_leaf(tree);
    let own_word = longest_word(tree, leaf);
    let mut above = tree.ancestry(leaf).skip(1);
    let word_above = above
        .find_map(|node| longest_word(tree, node).filter(|word| Some(word) != own_word.as_ref()));

    let mut examples = Vec::new();
    if let Some((own, above)) = own_word.as_ref().zip(word_above) {
        let meaning = "A word of its name, and one of where it is";
        examples.push(example(format!("{own} {above}"), meaning));
    }

    if tree.leaf_kind() == Kind::File {
        let extension = extension_of(&tree.name(leaf)).unwrap_or_else(|| "pdf".to_owned());
        let meaning = "By pattern, changed within a year";
        examples.push(example(format!("*.{extension} <1y"), meaning));
        let meaning = "Videos over 100 MB, older than a year";
        examples.push(example("type:video >100MB >1y".to_owned(), meaning));
        return examples;
    }

    let start = own_word.as_deref().unwrap_or("a").chars();
    let start: String = start.take(LETTERS_BEFORE_STAR).collect();
    examples.push(example(
        format!("{start}*"),
        "Names that start with these letters",
    ));
    examples.push(match tree.unit() {
        Unit::Leaves => {
            let phrase = own_word.unwrap_or_else(|| "exact words".to_owned());
            example(
                format!("\"{phrase}\" -old"),
                "Exactly these letters, and without “old”",
            )
        }
        Unit::Seconds => example(">5min".to_owned(), "Longer than five minutes"),
        _ => example(format!(">{}", round_below(tree.weight(leaf))), "By weight"),
    });
    examples
}

/// It is found by going into a well-filled child, again and again.
fn typical_leaf(tree: &Tree) -> NodeId {
    let mut node = NodeId::ROOT;
    loop {
        let is_plain = |child: NodeId| !tree.name_bytes(child).starts_with(b".");
        let merit = |&child: &NodeId| {
            let has_word = longest_word(tree, child).is_some();
            (
                is_plain(child),
                has_word,
                tree.leaves(child),
                tree.weight(child).to_bits(),
            )
        };
        let children = tree.children(node).iter().copied();
        match children.take(MOST_TRIED).max_by_key(merit) {
            Some(child) => node = child,
            None => return node,
        }
    }
}

fn longest_word(tree: &Tree, node: NodeId) -> Option<String> {
    let name = tree.name(node);
    let name = match name.rsplit_once('.') {
        Some((stem, _)) if tree.kind(node).is_file() => stem,
        _ => &name,
    };
    let length = |word: &&str| word.chars().count();
    let words = name.rsplit(|letter: char| !letter.is_alphanumeric());
    let words = words.filter(|word| word.chars().all(char::is_alphabetic));
    let fitting = words.filter(|word| WORD_LENGTHS.contains(&length(word)));
    Some(fitting.max_by_key(length)?.to_lowercase())
}

/// A power of ten that the weight exceeds, and at least 1.
fn round_below(weight: f64) -> f64 {
    10_f64.powf((weight / 2.0).max(1.0).log10().floor())
}
