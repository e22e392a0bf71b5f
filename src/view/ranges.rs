//! Splits more siblings than a screen holds into ranges, and names the ranges.

use unicode_segmentation::UnicodeSegmentation;

use crate::tree::{Branch, Kind, Listing, NodeId, Siblings, Sort, Span, count, shared_prefix};

/// How full a range is made, which leaves room to move its ends to a change of letter.
const FILL: f64 = 0.85;
/// How many places a boundary may move.
const SLACK: usize = 3;
/// A start that both ends share is left out once it is longer than this many letters.
const SHARED_LETTERS: usize = 7;

/// One thing directly below a branch, and where it lies among the node's children.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entry {
    pub branch: Branch,
    pub span: Span,
}

/// What lies directly below a branch: its nodes, or at most `capacity` ranges of them.
pub fn entries(listing: &Listing, branch: Branch, capacity: usize) -> Vec<Entry> {
    let (siblings, span) = listing.contents(branch);
    let entry = |span: Span| match span.len() {
        1 => Entry {
            branch: Branch::Node(siblings.nodes[span.start]),
            span,
        },
        _ => Entry {
            branch: Branch::Range(branch.node(), span),
            span,
        },
    };
    if span.len() <= capacity {
        return span.positions().map(Span::at).map(entry).collect();
    }
    let boundaries = boundaries(&siblings, span, capacity);
    boundaries
        .windows(2)
        .map(|pair| entry(Span::new(pair[0], pair[1])))
        .collect()
}

/// The innermost branch that has `span` of a node's children directly below it.
pub fn enclosing(listing: &Listing, parent: NodeId, span: Span, capacity: usize) -> Branch {
    enclosing_by(parent, span, |outer| entries(listing, outer, capacity))
}

pub fn enclosing_by(parent: NodeId, span: Span, entries: impl Fn(Branch) -> Vec<Entry>) -> Branch {
    let inner = |&outer: &Branch| {
        let covering = entries(outer)
            .into_iter()
            .find(|entry| entry.span.covers(span));
        covering
            .filter(|entry| entry.span != span)
            .map(|entry| entry.branch)
    };
    std::iter::successors(Some(Branch::Node(parent)), inner)
        .last()
        .unwrap_or(Branch::Node(parent))
}

fn boundaries(siblings: &Siblings, span: Span, capacity: usize) -> Vec<usize> {
    // The most that one range may hold without needing one more layer of ranges.
    let sizes = std::iter::successors(Some(capacity), |size| size.checked_mul(capacity));
    let limit = sizes
        .take_while(|&size| size < span.len())
        .last()
        .unwrap_or(capacity);
    let fewest = (span.len() as f64 / (limit as f64 * FILL)).ceil() as usize;
    let groups = if limit > capacity {
        fewest.max(capacity / 2)
    } else {
        fewest
    }
    .clamp(2, capacity);
    let size = span.len().div_ceil(groups);
    let slack = if limit == capacity {
        SLACK.min((limit - size) / 2).min(size / 4)
    } else {
        0
    };
    let inner = (1..groups)
        .map(|group| span.start + span.len() * group / groups)
        .map(|even| {
            let cost = |&at: &usize| (siblings.likeness(at), at.abs_diff(even));
            if slack == 0 {
                even
            } else {
                (even - slack..=even + slack)
                    .min_by_key(cost)
                    .unwrap_or(even)
            }
        });
    std::iter::once(span.start)
        .chain(inner)
        .chain([span.end])
        .collect()
}

/// A short name that no other range of these siblings has, such as `Bel – Cha`.
pub fn range_name(listing: &Listing, parent: NodeId, span: Span) -> String {
    let positions = || format!("{} – {}", count(span.start + 1), count(span.end));
    let siblings = listing.children(parent);
    if listing.arrangement().sort != Sort::Name
        || listing.tree().kind(siblings.nodes[span.end - 1]) == Kind::Track
    {
        return format!("#{}", positions());
    }
    let name = |position: Option<usize>| Some(listing.tree().name(*siblings.nodes.get(position?)?));
    let [before, first, last, after] = [
        span.start.checked_sub(1),
        Some(span.start),
        Some(span.end - 1),
        Some(span.end),
    ]
    .map(name);
    let (first, last) = (first.unwrap_or_default(), last.unwrap_or_default());
    let equals = |one: &str, other: Option<&str>| {
        other
            .is_some_and(|other| one.len() == other.len() && shared_prefix(one, other) == one.len())
    };
    if equals(&first, before.as_deref()) || equals(&last, after.as_deref()) {
        return format!(
            "{} – {} #{}",
            stem(&first, None),
            stem(&last, None),
            positions()
        );
    }
    let from = stem(&first, before.as_deref().or(Some(&last)));
    let to = stem(&last, after.as_deref().or(Some(&first)));
    let everyones = shared_prefix(
        &name(Some(0)).unwrap_or_default(),
        &name(siblings.nodes.len().checked_sub(1)).unwrap_or_default(),
    );
    join_ends(from, to, everyones)
}

/// The shortest start of a name that differs from its neighbour. A number is never cut.
fn stem<'a>(name: &'a str, neighbour: Option<&str>) -> &'a str {
    let shared = neighbour.map_or(0, |other| shared_prefix(name, other));
    let mut ends = name
        .grapheme_indices(true)
        .map(|(start, letter)| start + letter.len());
    let is_digit = |letter: char| letter.is_ascii_digit();
    let end = ends.find(|&end| {
        let (head, rest) = name.split_at(end);
        end > shared
            && !head.ends_with(' ')
            && !(head.ends_with(is_digit) && rest.starts_with(is_digit))
    });
    &name[..end.unwrap_or(name.len())]
}

/// `everyones` is how many bytes all the siblings share, which say nothing about any range.
fn join_ends(from: &str, to: &str, everyones: usize) -> String {
    let elide = |end: &str, shared: usize| {
        let shared = end.floor_char_boundary(shared.min(end.len().saturating_sub(1)));
        let head = end[..shared].trim_end_matches(char::is_alphanumeric);
        let head = if shared - head.len() > SHARED_LETTERS {
            end[..shared].trim_end_matches(char::is_numeric)
        } else {
            head
        };
        if head.chars().count() > SHARED_LETTERS {
            format!("…{}", &end[head.len()..])
        } else {
            end.to_owned()
        }
    };
    match shared_prefix(to, from) {
        shared if shared == to.len() && to.len() == from.len() => from.to_owned(),
        shared => format!("{} – {}", elide(from, everyones), elide(to, shared)),
    }
}
