//! Reads Mermaid's mind maps: an outline under the word `mindmap`, in which a name may stand in the
//! brackets of a shape, after an id.
//!
//! ```text
//! mindmap
//!   root((Garden))
//!     beds["Beds (raised)"]
//!     ::icon(fa fa-leaf)
//! ```

use std::io::BufRead;

use crate::source::formats::indentation::{OutlineStack, split_indent};
use crate::source::formats::lines::{split_lines, whole_text};
use crate::source::formats::xml::expand_entities;
use crate::source::formats::{Confidence, Format, Head, Input, Reading};
use crate::source::{Position, Problem};

pub const MERMAID: Format = Format {
    names: &["mermaid"],
    input: Input::Text,
    sniff,
    read,
};

const KEYWORD: &str = "mindmap";
const FRONT_MATTER_FENCE: &str = "---";
/// The longer of two that start alike comes first.
const SHAPES: [(&str, &str); 6] = [
    ("((", "))"),
    ("))", "(("),
    ("{{", "}}"),
    ("[", "]"),
    ("(", ")"),
    (")", "("),
];
const LINE_BREAKS: [&str; 4] = ["<br/>", "<br />", "<br>", "\n"];

#[derive(Debug, thiserror::Error)]
enum MermaidError {
    #[error("of Mermaid's diagrams only a `mindmap` is read; --format outline shows every line")]
    NoMindMap,
    #[error("this quote is never closed")]
    UnclosedQuote,
}

fn sniff(head: &Head<'_>) -> Confidence {
    let first = statements(&head.text).next();
    Confidence::Certain.when(first.is_some_and(|(_, line)| line.trim() == KEYWORD))
}

/// The lines that are neither blank, comments, nor front matter, each with its number.
fn statements(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut is_in_front_matter = false;
    let lines = (1..).zip(split_lines(text).map(|(_, line)| line));
    lines.filter(move |&(number, line)| {
        let line = line.trim();
        let is_fence = line == FRONT_MATTER_FENCE && (number == 1 || is_in_front_matter);
        is_in_front_matter ^= is_fence;
        !(is_fence || is_in_front_matter || line.starts_with("%%") || line.is_empty())
    })
}

fn read(input: &mut dyn BufRead, _: &Head<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let text = whole_text(input)?;
    let mut lines = statements(&text);
    let (number, first) = lines.next().unwrap_or((1, ""));
    if first.trim() != KEYWORD {
        return Err(Problem::new(MermaidError::NoMindMap).at(Position::Line(number)));
    }

    let mut outline = OutlineStack::default();
    while let Some((number, line)) = lines.next() {
        let position = Position::Line(number);
        let (indent, start) = split_indent(line);
        // An icon or a class belongs to the node above.
        if start.starts_with("::") {
            continue;
        }

        // Text in Markdown, which stands in "`…`", may go on over several lines.
        let mut node = start.to_owned();
        let mut is_open = start.contains("\"`") && !start.contains("`\"");
        while is_open {
            let Some((_, more)) = lines.next() else {
                return Err(Problem::new(MermaidError::UnclosedQuote).at(position));
            };
            node = node + "\n" + more.trim();
            is_open = !more.contains("`\"");
        }
        outline
            .add(&mut reading.builder, indent, &name_of(&node))
            .map_err(|limit| Problem::from(limit).at(position))?;
    }
    Ok(())
}

fn name_of(node: &str) -> String {
    let node = node.split(":::").next().unwrap_or_default().trim_end();
    let text = inside_shape(node).unwrap_or(node).trim();
    let text = inside(text, "\"", "\"").unwrap_or(text);
    let mut name = match inside(text, "`", "`") {
        Some(markdown) => markdown.replace('*', ""),
        None => text.to_owned(),
    };
    for line_break in LINE_BREAKS {
        name = name.replace(line_break, " ");
    }
    expand_entities(&name.replace("#quot;", "\"")).into_owned()
}

/// An id is one word, so the brackets of `Peas (early)` are part of the name.
fn inside_shape(node: &str) -> Option<&str> {
    let (id, shape) = node.split_at(node.find(['(', ')', '[', '{'])?);
    if id.contains(char::is_whitespace) {
        return None;
    }
    SHAPES
        .iter()
        .find_map(|(open, close)| inside(shape, open, close))
}

fn inside<'a>(text: &'a str, open: &str, close: &str) -> Option<&'a str> {
    text.strip_prefix(open)?.strip_suffix(close)
}
