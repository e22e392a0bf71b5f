//! The stage decides a cell's colour, its text and the size of that text here, by the rules that
//! the views have in common.

use super::cells::SMALLEST_TEXT;
use super::range_name::start_shared_with_previous;
use super::wording::{figure_of, is_read, name_of, weight_text};
use super::{Mode, Stage};
use crate::geometry::Vec2;
use crate::scene::{Color, Subject};
use crate::text::{Detail, Face, Sizes, Wording, printable};
use crate::tree::{Branch, Kind, Shade, Unit};

/// The most lines that a name takes.
const MOST_LINES: usize = 2;
/// A name of up to this many bytes is not compared with its neighbours. Only a long name can be
/// cut, and finding the neighbours is costly.
const SHORT_NAME_BYTES: usize = 10;
/// A root closer to a side than this many dp moves onto it, as no cell would fit between the two.
const SNAP_DISTANCE: f32 = 96.0;

impl Stage {
    /// Where the root lies in fractions of the area, once it has moved onto any side that is near.
    pub(super) fn snapped_root(&self) -> Vec2 {
        let distances_to_sides = self.root.min(1.0 - self.root) * self.area.size();
        let is_near = distances_to_sides.cmplt(Vec2::splat(SNAP_DISTANCE));
        Vec2::select(is_near, self.root.round(), self.root)
    }

    /// The colour of a cell's node, where the user colours by something other than the branch.
    /// The room on a disk that no file takes has greys of its own.
    pub(super) fn shade_of(&self, subject: Subject) -> Option<Color> {
        let tree = self.listing.tree();
        // Reading a kind misses the processor's cache for each of the dots of a wide folder.
        if tree.has_spare_cells()
            && let Subject::Branch(Branch::Node(node)) = subject
        {
            match tree.kind(node) {
                Kind::FreeSpace => return Some(self.theme.free_space()),
                Kind::Reserved => return Some(self.theme.reserved_space()),
                Kind::Unaccounted => return Some(self.theme.unaccounted_space()),
                _ => {}
            }
        }
        let shades = self.shades.as_ref()?;
        let shade = match subject {
            Subject::Branch(Branch::Node(node)) => shades.of(node),
            // Several nodes have a colour only if it is that of both their ends.
            Subject::Branch(Branch::Range(parent, span)) => {
                let siblings = self.listing.children(parent);
                let first = shades.of(siblings.nodes[span.start]);
                let last = shades.of(siblings.nodes[span.end - 1]);
                if first == last { first } else { Shade::Unknown }
            }
            _ => Shade::Unknown,
        };
        if shade == Shade::Unknown && self.is_market_map && shades.are_changes() {
            return Some(self.theme.unknown_change());
        }
        Some(self.theme.shade(shade))
    }

    /// The rise or fall that a node is coloured by, which must not be left to colour alone.
    pub(super) fn change_of(&self, branch: Branch) -> Option<String> {
        match branch {
            Branch::Node(node) => self.shades.as_ref()?.change_of(node),
            Branch::Range(..) => None,
        }
    }

    /// The sizes between which a label may shrink, from its `normal` size in dp.
    pub(super) fn sizes(&self, normal: f32) -> Sizes {
        let normal = normal.max(SMALLEST_TEXT) * self.text_scale;
        Sizes {
            largest: normal,
            normal,
            smallest: SMALLEST_TEXT * self.text_scale,
        }
    }

    /// A branch's name, with its figure where there is room.
    pub(super) fn wording(&self, branch: Branch, face: Face) -> Wording {
        let detail = self.detail_of(branch);
        let name = name_of(&self.listing, branch);
        Wording {
            shared: self.prefix_shared_with_neighbours(branch, &name),
            name,
            face,
            detail,
            max_lines: MOST_LINES,
        }
    }

    /// The figure that goes with a branch's name.
    pub(super) fn detail_of(&self, branch: Branch) -> Detail {
        let listing = &self.listing;
        match self.change_of(branch) {
            Some(change) if listing.is_leaf(branch) => Detail::Required(change),
            Some(change) if listing.unit() == Unit::Leaves => Detail::Required(change),
            Some(change) => {
                // Two bare numbers side by side would read as a sum.
                let joint = if change.ends_with('%') { " " } else { " · " };
                Detail::Required(format!("{}{joint}{change}", weight_text(listing, branch)))
            }
            None if !is_read(listing, branch) => Detail::Required(weight_text(listing, branch)),
            None => {
                let figure = figure_of(listing, branch).map_or(Detail::None, Detail::Optional);
                self.with_meaning_of_color(figure, branch)
            }
        }
    }

    /// What a node's colour stands for in words, so that it is not told by colour alone.
    pub(super) fn meaning_of_color(&self, branch: Branch) -> Option<String> {
        match branch {
            Branch::Node(node) if self.listing.tree().kind(node).is_spare() => None,
            Branch::Node(node) => {
                let meaning = self.shades.as_ref()?.meaning_of(node)?;
                Some(printable(&meaning).into_owned())
            }
            Branch::Range(..) => None,
        }
    }

    /// Adds those words to a figure. Where there is room for only one of the two, they stay, unless
    /// the view is one of sizes.
    pub(super) fn with_meaning_of_color(&self, figure: Detail, branch: Branch) -> Detail {
        let Some(meaning) = self.meaning_of_color(branch) else {
            return figure;
        };
        let is_growth = |text: &str| {
            self.listing.growth().is_some() && text == weight_text(&self.listing, branch)
        };
        match figure.text() {
            // A change since an earlier scan says by its sign what its colour does.
            Some(text) if is_growth(text) => figure,
            Some(figure) => {
                let full = format!("{figure} · {meaning}");
                let stacked = format!("{figure}\n{meaning}");
                let briefest = match self.mode {
                    Mode::Size => figure.to_owned(),
                    Mode::Browse | Mode::Paper => meaning,
                };
                Detail::Preferred {
                    full,
                    briefer: vec![stacked, briefest],
                }
            }
            None => Detail::preferred(meaning),
        }
    }

    /// How many bytes at its start a name has in common with the sibling before or after.
    fn prefix_shared_with_neighbours(&self, branch: Branch, name: &str) -> usize {
        if name.len() <= SHORT_NAME_BYTES {
            return 0;
        }
        if let Branch::Range(parent, span) = branch {
            return start_shared_with_previous(&self.listing, parent, span, name);
        }
        let Some((parent, span)) = self.listing.locate(branch) else {
            return 0;
        };

        let siblings = self.listing.children(parent);
        let shared = self
            .listing
            .start_shared_with_neighbours(&siblings, span.start);
        name.floor_char_boundary(shared)
    }
}
