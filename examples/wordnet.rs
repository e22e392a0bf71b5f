//! Turns WordNet's nouns into a tree, in which each meaning lies under its first hypernym.
//!
//! ```sh
//! cargo run --example wordnet -- /usr/share/wordnet/data.noun > nouns.json
//! ```
//!
//! Debian's `wordnet-base` has the file.

use std::collections::HashMap;
use std::error::Error;
use std::io::{self, BufWriter};
use std::{env, fs};

use serde::Serialize;

struct Meaning<'a> {
    id: &'a str,
    word: &'a str,
    hypernym: Option<&'a str>,
}

#[derive(Serialize)]
struct Node {
    name: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    children: Vec<Node>,
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args()
        .nth(1)
        .unwrap_or_else(|| "/usr/share/wordnet/data.noun".to_owned());
    let text = fs::read_to_string(&path).map_err(|error| format!("cannot read {path}: {error}"))?;
    let meanings: Vec<Meaning<'_>> = text.lines().filter_map(meaning).collect();
    let mut hyponyms: HashMap<&str, Vec<&Meaning<'_>>> = HashMap::new();
    for meaning in &meanings {
        meaning
            .hypernym
            .into_iter()
            .for_each(|hypernym| hyponyms.entry(hypernym).or_default().push(meaning));
    }
    let entity = meanings.first().ok_or("the file holds no nouns")?;
    Ok(serde_json::to_writer(
        BufWriter::new(io::stdout().lock()),
        &node(entity, &hyponyms),
    )?)
}

/// A line holds an id, three other fields, the words, and then pointers, of which `@` and `@i` lead to a
/// hypernym. The lines of the licence start with spaces.
fn meaning(line: &str) -> Option<Meaning<'_>> {
    let fields: Vec<&str> = line.split(" | ").next()?.split(' ').collect();
    let hypernym = fields
        .windows(2)
        .find(|pair| pair[0] == "@" || pair[0] == "@i")
        .map(|pair| pair[1]);
    Some(Meaning {
        id: fields.first().filter(|id| !id.is_empty())?,
        word: fields.get(4)?,
        hypernym,
    })
}

/// WordNet is 20 levels deep, so recursion is safe here.
fn node(meaning: &Meaning<'_>, hyponyms: &HashMap<&str, Vec<&Meaning<'_>>>) -> Node {
    let children = hyponyms
        .get(meaning.id)
        .into_iter()
        .flatten()
        .map(|child| node(child, hyponyms));
    Node {
        name: meaning.word.replace('_', " "),
        children: children.collect(),
    }
}
