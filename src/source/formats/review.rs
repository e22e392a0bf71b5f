//! Looks at a finished tree for what a wrong guess leaves behind: a flat list, or blank names.
//!
//! Both are also what some files really hold, so a reader says in its [`Advice`] which of them it
//! would be surprised by, and what the user can do then. A total too large to hold is always a
//! surprise.

use crate::source::{Problem, Warnings};
use crate::tree::{NodeId, Tree, count};

/// A root with this many leaves and nothing else is a flat list.
const MIN_FLAT_LEAVES: usize = 2;
/// With one blank name in this many, the names were looked for in the wrong place.
const NODES_PER_BLANK_NAME: usize = 4;

/// How to end a warning with the flag that may help. Without one, there is no such warning.
#[derive(Clone, Copy, Default)]
pub struct Advice {
    pub if_flat: Option<&'static str>,
    pub if_names_are_blank: Option<&'static str>,
}

/// For a text whose format was a guess.
pub const TRY_ANOTHER_FORMAT: &str = "if it is in another format, give --format";

pub fn review(tree: &Tree, advice: Advice, warnings: &mut Warnings) {
    let below_root = tree.node_count() - 1;
    if let Some(advice) = advice.if_flat
        && tree.depth() <= 1
        && below_root >= MIN_FLAT_LEAVES
        && !warnings.has_doubt()
    {
        let doubt = format!("no levels were found, so it opens as a flat list; {advice}");
        warnings.doubt(Problem::new(doubt));
    }

    if let Some(advice) = advice.if_names_are_blank {
        let is_blank = |&node: &NodeId| tree.name_bytes(node).trim_ascii().is_empty();
        let blanks = tree.nodes().skip(1).filter(is_blank).count();
        if blanks > 0 && blanks * NODES_PER_BLANK_NAME >= below_root {
            let (blanks, all) = (count(blanks), count(below_root));
            let doubt = format!("no name was found for {blanks} of its {all} items; {advice}");
            warnings.doubt(Problem::new(doubt));
        }
    }

    if tree.weight(NodeId::ROOT) == f64::MAX {
        let warning = "the weights add up to more than a number can hold, so totals are too low";
        warnings.push(Problem::new(warning));
    }
}

/// Such as ` (2 more are like it)`, for a warning that names one of so many.
pub fn and_others(all: usize, singular: &str, plural: &str) -> String {
    match all {
        0 | 1 => String::new(),
        2 => format!(" (1 more {singular})"),
        _ => format!(" ({} more {plural})", count(all - 1)),
    }
}
