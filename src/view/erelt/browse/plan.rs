//! A plan is browse mode's choice of which branches to show, made greedily within a [`Budget`].
//!
//! Every shown branch costs some thickness. One that shows no children costs a slot. One that does
//! costs what they cost together, and a **sliver** of a slot for those that it hides.
//!
//! The children of the focus are shown first. After that, each shown branch offers the likeliest
//! child that it still hides, and the best offer is taken. If the plan then no longer fits, that
//! step is undone and the branch makes no further offer. The plan is finished when no offer is
//! left.
//!
//! Here there are five and a half slots, and the leaves of each branch are in brackets. The children
//! of Music take three. Jazz makes the best offers, until nothing more fits.
//!
//! ```text
//! Music --+-- Folk (9)
//!         +-- Jazz (400) --+-- Bop (200)
//!         |   +5 more      +-- Cool (120)
//!         |                +-- Free (40)
//!         |                +== a sliver
//!         +-- Rock (30)
//! ```

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::candidates::{Below, Candidate, Candidates};
use crate::geometry::Spacing;
use crate::sorting::CompactSort;
use crate::tree::{Branch, Span};
use crate::view::Place;
use crate::view::erelt::budget::Budget;
use crate::view::erelt::cut::{CellId, Cut};
use crate::view::erelt::rings::Rings;
use crate::view::ranges::Entry;

/// The index of the focus among the shown branches.
const FOCUS: usize = 0;
/// The index from which the other shown branches follow.
const BELOW_FOCUS: usize = FOCUS + 1;
/// The thickness of the cell for hidden children, in slots.
const SLIVER: f32 = 0.2;
/// A range is harder to recognise than a name, so its offer counts for this much.
const RANGE_WORTH: f64 = 0.5;

/// How many times its usual thickness each branch has been found to need.
#[derive(Default)]
pub struct Needs(FxHashMap<Branch, f32>);

impl Needs {
    pub fn grow(&mut self, branch: Branch, factor: f32) {
        *self.0.entry(branch).or_insert(1.0) *= factor;
    }

    fn of(&self, branch: Branch) -> f32 {
        self.0.get(&branch).copied().unwrap_or(1.0)
    }
}

/// A branch that is shown. Its parent and children are indices into [`Plan::shown`].
struct ShownBranch {
    candidate: Candidate,
    parent: Option<usize>,
    /// They are the first so many of the candidates below it.
    children: Vec<usize>,
    level: usize,
    /// How likely it is to hold what the user is after, where the focus counts as 1.
    likelihood: f64,
    /// How many times the usual thickness it gets.
    need: f32,
    /// Its thickness at the rim, in dp.
    thickness: f32,
    /// `None` in the last ring, and until it is known to fit.
    below: Option<Rc<Below>>,
}

impl ShownBranch {
    fn next_candidate(&self) -> Option<Candidate> {
        let candidates = &self.below.as_ref()?.candidates;
        candidates.get(self.children.len()).copied()
    }
}

/// A shown branch's offer to show one more child. The greatest is taken first, and the fields are
/// compared in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Offer {
    /// What that child is worth. The bits of positive numbers sort as the numbers do.
    worth_bits: u32,
    /// Among equals, the parent that is nearest to showing all its children wins.
    hidden_count: Reverse<usize>,
    /// After that, the parent that was shown first.
    parent: Reverse<usize>,
}

/// The choice of what to show.
pub struct Plan {
    budget: Budget,
    /// The rings that the cells are expected to get.
    rings: Rings,
    /// In the order in which they were chosen.
    shown: Vec<ShownBranch>,
}

/// What a plan is made from, besides the room.
pub struct Sources<'a> {
    pub candidates: Candidates<'a>,
    pub needs: Needs,
}

impl Plan {
    pub fn new(budget: Budget, rings: Rings, sources: &mut Sources<'_>) -> Self {
        let mut plan = Self {
            budget,
            rings,
            shown: Vec::new(),
        };
        plan.show_focus_and_children(sources);
        plan.limit_needs();
        plan.show_descendants(sources);
        plan
    }

    /// How many slots it leaves unused.
    pub fn spare_slots(&self) -> f32 {
        (self.budget.thickness - self.shown[FOCUS].thickness) / self.budget.slot
    }

    fn show_focus_and_children(&mut self, sources: &mut Sources<'_>) {
        let focus = Candidate {
            entry: Entry {
                branch: sources.candidates.focus(),
                span: Span::at(0),
            },
            chain_start: None,
            share: 1.0,
        };
        self.show(None, focus, &sources.needs);
        self.look_below(FOCUS, &mut sources.candidates);

        while let Some(child) = self.shown[FOCUS].next_candidate() {
            let child = self.show(Some(FOCUS), child, &sources.needs);
            self.look_below(child, &mut sources.candidates);
        }
    }

    /// Every child of the focus must be shown, so they get only as much extra as there is.
    fn limit_needs(&mut self) {
        let children = &self.shown[BELOW_FOCUS..];
        let extra_slots: f32 = children.iter().map(|child| child.need - 1.0).sum();
        let slot_count = self.budget.thickness / self.budget.slot;
        let spare_slots = (slot_count - children.len() as f32).max(0.0);

        if extra_slots > spare_slots {
            for index in BELOW_FOCUS..self.shown.len() {
                let child = &mut self.shown[index];
                child.need = 1.0 + (child.need - 1.0) * spare_slots / extra_slots;
                self.measure_up_from(index);
            }
        }
    }

    /// Takes the best offer, for as long as there is one.
    fn show_descendants(&mut self, sources: &mut Sources<'_>) {
        let mut offers: BinaryHeap<Offer> = (BELOW_FOCUS..self.shown.len())
            .filter_map(|index| self.offer(index))
            .collect();

        while let Some(best) = offers.pop() {
            let Reverse(parent) = best.parent;
            if let Some(child) = self.try_to_show_child(parent, sources) {
                offers.extend(
                    [child, parent]
                        .into_iter()
                        .filter_map(|index| self.offer(index)),
                );
            }
        }
    }

    fn offer(&self, parent: usize) -> Option<Offer> {
        let shown = &self.shown[parent];
        let next = shown.next_candidate()?;
        let mut worth = shown.likelihood * next.share;
        if let Branch::Range(..) = next.entry.branch {
            worth *= RANGE_WORTH;
        }
        Some(Offer {
            // Rounding to fewer bits makes equals of those that differ only by rounding.
            worth_bits: (worth as f32).to_bits(),
            hidden_count: Reverse(self.hidden_count(shown)),
            parent: Reverse(parent),
        })
    }

    /// Shows a parent's likeliest hidden child if the plan then still fits, and gives its index.
    fn try_to_show_child(&mut self, parent: usize, sources: &mut Sources<'_>) -> Option<usize> {
        let candidate = self.shown[parent].next_candidate()?;
        let child = self.show(Some(parent), candidate, &sources.needs);
        if self.spare_slots() >= 0.0 {
            self.look_below(child, &mut sources.candidates);
            return Some(child);
        }

        self.shown.pop();
        self.shown[parent].children.pop();
        self.measure_up_from(parent);
        None
    }

    /// Adds a branch to the plan, whether or not it fits, and gives its index.
    fn show(&mut self, parent: Option<usize>, candidate: Candidate, needs: &Needs) -> usize {
        let index = self.shown.len();
        let above = parent.map(|parent| &self.shown[parent]);
        let level = above.map_or(0, |above| above.level + 1);
        self.shown.push(ShownBranch {
            candidate,
            parent,
            children: Vec::new(),
            level,
            likelihood: above.map_or(1.0, |above| above.likelihood) * candidate.share,
            need: needs.of(candidate.entry.branch),
            thickness: 0.0,
            below: None,
        });

        if let Some(parent) = parent {
            self.shown[parent].children.push(index);
        }
        self.measure_up_from(index);
        index
    }

    /// Finds what a branch can offer. In a wide folder that takes a while, so it is done only for
    /// a branch that stays in the plan.
    fn look_below(&mut self, index: usize, candidates: &mut Candidates<'_>) {
        let shown = &mut self.shown[index];
        if shown.level < self.rings.count() {
            shown.below = Some(candidates.below(shown.candidate.entry.branch));
        }
    }

    /// Brings the thickness of a branch and of all its ancestors up to date.
    fn measure_up_from(&mut self, index: usize) {
        let mut next = Some(index);
        while let Some(index) = next {
            self.shown[index].thickness = self.thickness_of(&self.shown[index]);
            next = self.shown[index].parent;
        }
    }

    fn thickness_of(&self, shown: &ShownBranch) -> f32 {
        let mut below: f32 = self.children_of(shown).map(|child| child.thickness).sum();
        if shown.parent.is_none() {
            return below;
        }
        if shown.children.is_empty() {
            return self.budget.slot * shown.need;
        }

        if self.hidden_count(shown) > 0 {
            below += self.budget.slot * SLIVER;
        }
        let own = self.budget.parent_thickness(self.rings.outer(shown.level));
        below.max(own * shown.need)
    }

    /// How many of the nodes directly below a branch are not shown.
    fn hidden_count(&self, shown: &ShownBranch) -> usize {
        let all = shown.below.as_ref().map_or(0, |below| below.contents.len());
        let spans = self
            .children_of(shown)
            .map(|child| child.candidate.entry.span);
        all - spans.map(Span::len).sum::<usize>()
    }

    fn children_of(&self, shown: &ShownBranch) -> impl Iterator<Item = &ShownBranch> {
        shown.children.iter().map(|&child| &self.shown[child])
    }

    /// The plan as a cut with its bearings, scrolled as the place says.
    ///
    /// A parent that hides some of its children can be scrolled. At offset 0 it shows the chosen
    /// ones. From offset 1 on it shows as many, but those that follow one another, starting with
    /// the first.
    pub fn cut(&self, place: &Place) -> Cut {
        let mut cut = Cut::new(self.budget.fan, Spacing::Thickness, place.focus);
        let mut pending = vec![(Cut::FOCUS, &self.shown[FOCUS])];

        while let Some((id, shown)) = pending.pop() {
            let Some(below) = shown.below.as_ref().filter(|_| !shown.children.is_empty()) else {
                continue;
            };
            let count = shown.children.len();
            if self.hidden_count(shown) > 0 {
                cut[id].max_scroll = below.entries.len().saturating_sub(count) + 1;
            }

            let offset = (place.scroll(cut[id].branch()) as usize).min(cut[id].max_scroll);
            if offset == 0 {
                pending.extend(self.add_chosen_children(&mut cut, id, shown));
            } else {
                for &entry in below.entries.iter().skip(offset - 1).take(count) {
                    cut.add(id, entry);
                }
            }
            add_sliver(
                &mut cut,
                id,
                below.contents,
                shown.thickness / self.budget.slot,
            );
        }

        cut.assign_bearings();
        cut
    }

    fn add_chosen_children(
        &self,
        cut: &mut Cut,
        parent: CellId,
        shown: &ShownBranch,
    ) -> Vec<(CellId, &ShownBranch)> {
        let mut children: Vec<&ShownBranch> = shown
            .children
            .iter()
            .map(|&child| &self.shown[child])
            .collect();
        children.compact_sort_by_key(|child| child.candidate.entry.span.start);

        let mut added = Vec::with_capacity(children.len());
        for child in children {
            let id = cut.add(parent, child.candidate.entry);
            cut[id].chain_start = child.candidate.chain_start;
            cut[id].share = f64::from(child.thickness / self.budget.slot);
            added.push((id, child));
        }
        added
    }
}

/// Adds a sliver to a parent of so many `slots`, if it hides some of its `contents`. The sliver
/// stays thin even where the children have more room than they need.
fn add_sliver(cut: &mut Cut, parent: CellId, contents: Span, slots: f32) {
    let shown: usize = cut.children(parent).map(|child| child.span.len()).sum();
    if shown == contents.len() {
        return;
    }
    let shares: f64 = cut.children(parent).map(|child| child.share).sum();
    let sliver = cut.add_more(parent, contents);
    cut[sliver].share = shares * f64::from(SLIVER / (slots - SLIVER));
}
