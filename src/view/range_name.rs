//! A range is named by its two ends, as a volume of an encyclopedia is.
//!
//! Each end is the shortest start of a name that tells it from the sibling just outside the range,
//! so no two ranges get the same name:
//!
//! ```text
//! Bach, Beatles | Bellini, Bizet, Chabrier | Chopin        Bel – Cha
//! ```
//!
//! Where the siblings are not in order of name, or the names on both sides of a boundary are the
//! same, the positions tell the ranges apart: `#21 – 40`.

use unicode_segmentation::UnicodeSegmentation;

use crate::tree::{Kind, Listing, NodeId, Sort, Span, count, shared_prefix};

/// A start that an end shares with other names is left out once it has more letters than this.
const LONGEST_SHARED_START: usize = 7;

/// A short name that no other range of these siblings has, such as `Bel – Cha`.
pub fn range_name(listing: &Listing, parent: NodeId, span: Span) -> String {
    let tree = listing.tree();
    let siblings = listing.children(parent);
    let is_in_name_order = listing.arrangement().sort == Sort::Name
        && tree.kind(siblings.nodes[span.end - 1]) != Kind::Track;
    if !is_in_name_order {
        return positions(span);
    }

    let name_at = |position: usize| siblings.nodes.get(position).map(|&node| tree.name(node));
    let before = span.start.checked_sub(1).and_then(name_at);
    let first = name_at(span.start).unwrap_or_default();
    let last = name_at(span.end - 1).unwrap_or_default();
    let after = name_at(span.end);

    let repeats_before = before
        .as_ref()
        .is_some_and(|before| reads_the_same(&first, before));
    let repeats_after = after
        .as_ref()
        .is_some_and(|after| reads_the_same(&last, after));
    if repeats_before || repeats_after {
        return format!(
            "{} – {} {}",
            stem(&first, 0),
            stem(&last, 0),
            positions(span)
        );
    }

    // An end with no sibling outside it need only differ from the other end.
    let before = before.as_deref().unwrap_or(&last);
    let after = after.as_deref().unwrap_or(&first);
    let from = stem(&first, shared_prefix(&first, before));
    let to = stem(&last, shared_prefix(&last, after));

    // The names are in order, so all of them share what the outermost two do.
    let very_first = name_at(0).unwrap_or_default();
    let very_last = name_at(siblings.nodes.len() - 1).unwrap_or_default();
    join_ends(from, to, shared_prefix(&very_first, &very_last))
}

/// The first and the last position, counted from 1.
fn positions(span: Span) -> String {
    format!("#{} – {}", count(span.start + 1), count(span.end))
}

/// Whether two names are equal, case and accents aside.
fn reads_the_same(name: &str, other: &str) -> bool {
    name.len() == other.len() && shared_prefix(name, other) == name.len()
}

/// The shortest start of a name that is longer than `shared` bytes. It does not end in a space, and
/// a number is never cut.
fn stem(name: &str, shared: usize) -> &str {
    let is_digit = |letter: char| letter.is_ascii_digit();
    for (start, letter) in name.grapheme_indices(true) {
        let (head, rest) = name.split_at(start + letter.len());
        let cuts_a_number = head.ends_with(is_digit) && rest.starts_with(is_digit);
        if head.len() > shared && !head.ends_with(' ') && !cuts_a_number {
            return head;
        }
    }
    name
}

/// Joins the two ends with a dash. The first leaves out a long start that all the siblings share,
/// and the second one that it shares with the first.
fn join_ends(from: &str, to: &str, shared_by_all: usize) -> String {
    if reads_the_same(to, from) {
        return from.to_owned();
    }

    let shown_from = elide_start(from, shared_by_all);
    let shown_to = elide_start(to, shared_prefix(to, from));
    format!("{shown_from} – {shown_to}")
}

/// Puts an ellipsis in place of the first `shared` bytes, if that saves enough.
fn elide_start(name: &str, shared: usize) -> String {
    // At least the last letter stays.
    let shared = shared.min(name.len().saturating_sub(1));
    let shared_start = &name[..name.floor_char_boundary(shared)];

    // The word in which the names part stays whole. Of a long word, only a number does.
    let mut elided = shared_start.trim_end_matches(char::is_alphanumeric);
    if shared_start.len() - elided.len() > LONGEST_SHARED_START {
        elided = shared_start.trim_end_matches(char::is_numeric);
    }

    if elided.chars().count() > LONGEST_SHARED_START {
        format!("…{}", &name[elided.len()..])
    } else {
        name.to_owned()
    }
}
