//! A range is named by its two ends, as a volume of an encyclopedia is.
//!
//! Each end is the shortest start of a name that tells it from the sibling just outside the range,
//! so no two ranges get the same name:
//!
//! ```text
//! Bach, Beatles | Bellini, Bizet, Chabrier | Chopin        Bel – Cha
//! ```
//!
//! If that comes out long, an ellipsis replaces what need not be read again: `libpolkit-a – …g`.
//!
//! Where the siblings are not in order of name, or the names on both sides of a boundary are the
//! same, the positions tell the ranges apart: `#21 – 40`.

use unicode_segmentation::UnicodeSegmentation;

use crate::tree::{Kind, Listing, NodeId, Sort, Span, count, shared_prefix};

/// A name of more letters than this is made shorter where it can be.
const LONGEST_PLAIN_NAME: usize = 16;
/// An ellipsis must stand for at least so many letters.
const FEWEST_ELIDED: usize = 3;
/// A word is cut into only if more bytes of it than this are shared.
const LONGEST_REPEATED_WORD: usize = 7;

/// A short name that no other range of these siblings has, such as `Bel – Cha`.
pub fn range_name(listing: &Listing, parent: NodeId, span: Span) -> String {
    let tree = listing.tree();
    let siblings = listing.children(parent);
    let is_in_name_order = listing.arrangement().sort == Sort::Name
        && tree.kind(siblings.nodes[span.end - 1]) != Kind::Track;
    if !is_in_name_order {
        return positions(span);
    }

    let name_at = |position: usize| {
        siblings
            .nodes
            .get(position)
            .map(|&node| tree.sort_name(node))
    };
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

    // The names are in order, so all of them share what the outermost two do.
    let very_first = name_at(0).unwrap_or_default();
    let very_last = name_at(siblings.nodes.len() - 1).unwrap_or_default();
    let shared_by_all = shared_prefix(&very_first, &very_last);

    // An end with no sibling outside it need only go beyond that.
    let shared_before = before.map_or(shared_by_all, |before| shared_prefix(&first, &before));
    let shared_after = after.map_or(shared_by_all, |after| shared_prefix(&last, &after));
    let from = stem(&first, shared_before);
    let mut to = stem(&last, shared_after);

    // `Am – A` would seem to run backwards.
    if to.len() < from.len() && shared_prefix(to, from) == to.len() {
        to = stem(&last, shared_prefix(&last, from));
    }
    join_ends(from, to, shared_by_all)
}

/// How many bytes at the start of a range's `name` also start the sibling before it. A label that
/// must be shortened keeps what comes after them.
pub fn start_shared_with_previous(
    listing: &Listing,
    parent: NodeId,
    span: Span,
    name: &str,
) -> usize {
    if is_short(name) || name.starts_with(['…', '#']) {
        return 0;
    }
    let shared = listing.children(parent).shared_prefix_length(span.start);
    name.floor_char_boundary(shared.into())
}

fn is_short(name: &str) -> bool {
    name.chars().count() <= LONGEST_PLAIN_NAME
}

/// The first and the last position, counted from 1.
fn positions(span: Span) -> String {
    format!("#{} – {}", count(span.start + 1), count(span.end))
}

/// Whether two names are equal, case and accents aside.
fn reads_the_same(name: &str, other: &str) -> bool {
    name.len() == other.len() && shared_prefix(name, other) == name.len()
}

/// The shortest start of a name that is longer than `shared` bytes. It does not end between two
/// words, where a hyphen would read as a slip beside the dash, and a number is never cut.
fn stem(name: &str, shared: usize) -> &str {
    let is_digit = |letter: char| letter.is_ascii_digit();
    for (start, letter) in name.grapheme_indices(true) {
        let (head, rest) = name.split_at(start + letter.len());
        let cuts_a_number = head.ends_with(is_digit) && rest.starts_with(is_digit);
        if head.len() > shared && !head.ends_with([' ', '-']) && !cuts_a_number {
            return head;
        }
    }
    name
}

/// Joins the two ends with a dash, in the plainest form that is short enough. The second end may
/// leave out what it shares with the first, and then the first what all the siblings share.
fn join_ends(from: &str, to: &str, shared_by_all: usize) -> String {
    if reads_the_same(to, from) {
        return from.to_owned();
    }

    let short_from = elide_start(from, shared_by_all);
    let short_to = elide_start(to, shared_prefix(to, from));
    [format!("{from} – {to}"), format!("{from} – {short_to}")]
        .into_iter()
        .find(|name| is_short(name))
        .unwrap_or_else(|| format!("{short_from} – {short_to}"))
}

/// Puts an ellipsis in place of the first `shared` bytes, if that saves enough.
fn elide_start(name: &str, shared: usize) -> String {
    // At least the last letter stays.
    let shared = shared.min(name.len().saturating_sub(1));
    let shared_start = &name[..name.floor_char_boundary(shared)];

    // The word in which the names part stays whole. Of a long word, only a number does.
    let mut elided = shared_start.trim_end_matches(char::is_alphanumeric);
    if shared_start.len() - elided.len() > LONGEST_REPEATED_WORD {
        elided = shared_start.trim_end_matches(char::is_numeric);
    }

    if elided.chars().count() >= FEWEST_ELIDED {
        format!("…{}", &name[elided.len()..])
    } else {
        name.to_owned()
    }
}
