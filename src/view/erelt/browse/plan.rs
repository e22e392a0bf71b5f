//! A plan is browse mode's choice of which branches to show, made greedily within a [`Budget`].
//!
//! Every shown branch costs some thickness. One that shows no children costs a slot. One that does
//! costs what they cost together, and a further slot for "+N more" if some are left out.
//!
//! The children of the focus are shown first. After that, each shown branch offers the child with
//! the most leaves that it still hides, and the best offer is taken. If the plan then no longer
//! fits, that step is undone and the branch makes no further offer. The plan is finished when no
//! offer is left.
//!
//! Here there are five slots, and the leaves of each branch are in brackets. The children of Music
//! take three. Jazz makes the best offers, and grows to three slots. Then nothing more fits.
//!
//! ```text
//! Music --+-- Folk (9)
//!         +-- Jazz (400) --+-- Bop (200)
//!         |                +-- Cool (150)
//!         |                +-- +6 more
//!         +-- Rock (30)
//! ```

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::geometry::Spacing;
use crate::tree::{Branch, Span};
use crate::view::erelt::budget::Budget;
use crate::view::erelt::cut::{CellId, Cut};
use crate::view::ranges::{Entry, entries};
use crate::view::{Place, Stage};

/// The index of the focus among the shown branches.
const FOCUS: usize = 0;
/// The index from which the other shown branches follow.
const BELOW_FOCUS: usize = FOCUS + 1;
/// The last two hidden children are shown together, as "+1 more" would save nothing.
const LAST_PAIR: usize = 2;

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
    entry: Entry,
    parent: Option<usize>,
    children: Vec<usize>,
    level: usize,
    /// How many times the usual thickness it gets.
    need: f32,
    /// Its thickness at the rim, in dp.
    thickness: f32,
    /// What lies directly below it and could be shown but is not, the one with most leaves last.
    hidden: Vec<Entry>,
}

/// A shown branch's offer to show one more child. The greatest is taken first, and the fields are
/// compared in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Offer {
    /// The leaves of that child.
    leaves: u32,
    /// Among equals, the parent that is nearest to showing all its children wins.
    hidden_count: Reverse<usize>,
    /// After that, the parent that was shown first.
    parent: Reverse<usize>,
}

/// The choice of what to show.
pub struct Plan<'a> {
    stage: &'a Stage,
    budget: Budget,
    /// In the order in which they were chosen.
    shown: Vec<ShownBranch>,
}

impl<'a> Plan<'a> {
    pub fn new(stage: &'a Stage, budget: Budget, focus: Branch, needs: &Needs) -> Self {
        let mut plan = Self {
            stage,
            budget,
            shown: Vec::new(),
        };
        plan.show_focus_and_children(focus, needs);
        plan.limit_needs();
        plan.show_descendants(needs);
        plan
    }

    fn show_focus_and_children(&mut self, focus: Branch, needs: &Needs) {
        let entry = Entry {
            branch: focus,
            span: Span::at(0),
        };
        self.show(None, entry, needs);

        while let Some(child) = self.shown[FOCUS].hidden.pop() {
            self.show(Some(FOCUS), child, needs);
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
    fn show_descendants(&mut self, needs: &Needs) {
        let mut offers: BinaryHeap<Offer> = (BELOW_FOCUS..self.shown.len())
            .filter_map(|index| self.offer(index))
            .collect();

        while let Some(best) = offers.pop() {
            let Reverse(parent) = best.parent;
            let first_new = self.shown.len();
            if self.try_to_show_child(parent, needs) {
                let changed = (first_new..self.shown.len()).chain([parent]);
                offers.extend(changed.filter_map(|index| self.offer(index)));
            }
        }
    }

    fn offer(&self, parent: usize) -> Option<Offer> {
        let hidden = &self.shown[parent].hidden;
        let largest = hidden.last()?;
        Some(Offer {
            leaves: self.stage.listing.leaves(largest.branch),
            hidden_count: Reverse(hidden.len()),
            parent: Reverse(parent),
        })
    }

    /// Shows a parent's largest hidden child if the plan then still fits, and says whether it did.
    fn try_to_show_child(&mut self, parent: usize, needs: &Needs) -> bool {
        let first_new = self.shown.len();
        let hidden = &mut self.shown[parent].hidden;
        let still_hidden = match hidden.len() {
            LAST_PAIR => 0,
            count => count - 1,
        };
        let revealed = hidden.split_off(still_hidden);
        for &entry in &revealed {
            self.show(Some(parent), entry, needs);
        }

        let fits = self.shown[FOCUS].thickness <= self.budget.thickness;
        if !fits {
            self.shown.truncate(first_new);
            self.shown[parent]
                .children
                .retain(|&child| child < first_new);
            self.shown[parent].hidden.extend(revealed);
            self.measure_up_from(parent);
        }
        fits
    }

    /// Adds a branch to the plan, whether or not it fits.
    fn show(&mut self, parent: Option<usize>, entry: Entry, needs: &Needs) {
        let index = self.shown.len();
        let level = parent.map_or(0, |parent| self.shown[parent].level + 1);
        let hidden = self.candidates_below(entry.branch, level);
        self.shown.push(ShownBranch {
            entry,
            parent,
            children: Vec::new(),
            level,
            need: needs.of(entry.branch),
            thickness: 0.0,
            hidden,
        });

        if let Some(parent) = parent {
            self.shown[parent].children.push(index);
        }
        self.measure_up_from(index);
    }

    /// What could be shown directly below a branch at this level, with the best last.
    fn candidates_below(&self, branch: Branch, level: usize) -> Vec<Entry> {
        let listing = &self.stage.listing;
        if level >= self.budget.rings || listing.is_leaf(branch) {
            return Vec::new();
        }

        let mut candidates = entries(listing, branch, self.budget.capacity);
        candidates
            .sort_by_cached_key(|entry| (listing.leaves(entry.branch), Reverse(entry.span.start)));
        candidates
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

        if !shown.hidden.is_empty() {
            // For the "+N more" cell.
            below += self.budget.slot;
        }
        let own = self.budget.parent_thickness(shown.level) * shown.need;
        below.max(own)
    }

    fn children_of(&self, shown: &ShownBranch) -> impl Iterator<Item = &ShownBranch> {
        shown.children.iter().map(|&child| &self.shown[child])
    }

    /// The plan as a cut, scrolled as the place says.
    ///
    /// A parent that hides some of its children can be scrolled. At offset 0 it shows the chosen
    /// ones. From offset 1 on it shows as many, but those that follow one another, starting with
    /// the first.
    pub fn cut(&self, place: &Place) -> Cut {
        let mut cut = Cut::new(self.budget.fan, Spacing::Thickness, place.focus);
        let mut pending = vec![(Cut::FOCUS, &self.shown[FOCUS])];

        while let Some((id, shown)) = pending.pop() {
            let branch = shown.entry.branch;
            let is_partial = !shown.children.is_empty() && !shown.hidden.is_empty();
            if is_partial {
                cut[id].max_scroll = shown.hidden.len() + 1;
            }

            let offset = (place.scroll(branch) as usize).min(cut[id].max_scroll);
            if offset == 0 {
                let mut children: Vec<&ShownBranch> = self.children_of(shown).collect();
                children.sort_by_key(|child| child.entry.span.start);
                for child in children {
                    let child_id = cut.add(id, child.entry);
                    cut[child_id].share = f64::from(child.thickness / self.budget.slot);
                    pending.push((child_id, child));
                }
            } else {
                self.add_consecutive_children(&mut cut, id, offset - 1, shown.children.len());
            }

            if is_partial {
                let (_, contents) = self.stage.listing.contents(branch);
                cut.add_more(id, contents);
            }
        }

        cut.assign_sectors(self.budget.focus_radius);
        cut
    }

    fn add_consecutive_children(&self, cut: &mut Cut, parent: CellId, first: usize, count: usize) {
        let all = entries(
            &self.stage.listing,
            cut[parent].branch(),
            self.budget.capacity,
        );
        for entry in all.into_iter().skip(first).take(count) {
            cut.add(parent, entry);
        }
    }
}
