//! Reads phyloXML, in which a `<clade>` is a node, and the elements in it describe that node.
//!
//! ```text
//! <clade branch_length="0.1"><taxonomy><scientific_name>Apis</scientific_name></taxonomy></clade>
//! ```

use super::tokens::{Token, Tokenizer};
use super::{XmlError, collapse_white_space};
use crate::source::formats::Reading;
use crate::source::formats::clade::{Clade, Namer};
use crate::source::formats::newick::MORE_TREES;
use crate::tree::NodeId;

/// The elements that can name a clade, each with the one around it, the best first.
const NAMING_ELEMENTS: [(&str, &str); 7] = [
    ("clade", "name"),
    ("taxonomy", "scientific_name"),
    ("taxonomy", "common_name"),
    ("taxonomy", "code"),
    ("sequence", "name"),
    ("sequence", "symbol"),
    ("sequence", "accession"),
];
/// The elements that become attributes, and what each is called here.
const KEPT_ELEMENTS: [(&str, &str); 6] = [
    ("branch_length", "length"),
    ("confidence", "support"),
    ("rank", "rank"),
    ("scientific_name", "scientific name"),
    ("common_name", "common name"),
    ("uri", "url"),
];

struct OpenClade {
    clade: Clade,
    name: String,
    /// The place in [`NAMING_ELEMENTS`] of the one that gave the name.
    name_rank: usize,
}

pub fn read(tokens: &mut Tokenizer<'_>, reading: &mut Reading<'_>) -> Result<(), XmlError> {
    reading.format = "phyloxml";
    let mut namer = Namer::default();
    let mut clades: Vec<OpenClade> = Vec::new();
    let mut elements = Vec::new();
    let mut text = String::new();

    while let Some(token) = tokens.next()? {
        match token {
            Token::Start(tag) if tag.is("phylogeny") && reading.builder.node_count() > 1 => {
                reading.warnings.add(tokens.position(), MORE_TREES);
                return Ok(());
            }
            Token::Start(tag) => {
                if tag.is("clade") {
                    let parent = clades.last().map_or(NodeId::ROOT, |open| open.clade.node);
                    let clade = Clade::start(parent, &mut reading.builder)?;
                    let length = tag.value("branch_length").unwrap_or_default();
                    if !length.is_empty() {
                        reading.attribute(clade.node, "length", length, || tokens.position())?;
                    }
                    clades.push(OpenClade {
                        clade,
                        name: String::new(),
                        name_rank: usize::MAX,
                    });
                }
                elements.push(tag.name);
                text.clear();
            }
            Token::Text(more) => text += &more,
            Token::End(element) => {
                elements.pop();
                if element == "clade" {
                    end_clade(&mut clades, &mut namer, reading)?;
                } else if let Some(open) = clades.last_mut() {
                    let around = elements.last().map_or("", String::as_str);
                    let value = collapse_white_space(&text);
                    describe(open, (around, &element), value, tokens, reading)?;
                }
                text.clear();
            }
        }
    }
    Ok(())
}

fn describe(
    open: &mut OpenClade,
    (around, element): (&str, &str),
    value: String,
    tokens: &Tokenizer<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), XmlError> {
    if let Some((_, key)) = KEPT_ELEMENTS.iter().find(|(kept, _)| *kept == element) {
        reading.attribute(open.clade.node, key, &value, || tokens.position())?;
    }
    let rank = NAMING_ELEMENTS
        .iter()
        .position(|&naming| naming == (around, element));
    if let Some(rank) = rank.filter(|&rank| rank < open.name_rank && !value.is_empty()) {
        open.name = value;
        open.name_rank = rank;
    }
    Ok(())
}

fn end_clade(
    clades: &mut Vec<OpenClade>,
    namer: &mut Namer,
    reading: &mut Reading<'_>,
) -> Result<(), XmlError> {
    if let Some(OpenClade { clade, name, .. }) = clades.pop() {
        namer.name(&clade, &name, &mut reading.builder)?;
        if let Some(parent) = clades.last_mut() {
            parent.clade.count_child(&clade);
        }
    }
    Ok(())
}
