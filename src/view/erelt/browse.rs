//! Browse mode: shows every child of the focus, and spends the rest of the screen on the
//! descendants that hold the most leaves.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::cut::{CellId, Cut};
use super::frame::Frame;
use super::{Drawing, paint};
use crate::geometry::Spacing;
use crate::scene::{Side, Subject};
use crate::text::Typesetter;
use crate::tree::{Branch, Span};
use crate::view::ranges::{Entry, entries};
use crate::view::{Place, Stage};

/// How often a cut is chosen again, with more room for the cells that had too little.
const ATTEMPTS: usize = 4;

/// How many times its usual thickness a cell has been found to need.
type Needs = FxHashMap<Branch, f32>;

pub fn draw(stage: &Stage, place: &Place, typesetter: &mut Typesetter) -> Drawing {
    let frame = Frame::new(stage);
    let mut needs = Needs::default();
    let mut best: Option<(f32, Plan<'_>, Drawing)> = None;
    for _ in 0..ATTEMPTS {
        let plan = Plan::new(stage, frame, place.focus, &needs);
        let drawing = paint::fitted(stage, plan.cut(&Place::at(place.focus)), typesetter);
        let flaws = paint::Flaws::of(&drawing);
        let (score, is_legible) = (flaws.score(), flaws.is_legible());
        flaws
            .cramped
            .iter()
            .for_each(|&branch| *needs.entry(branch).or_insert(1.0) *= 1.2);
        flaws
            .shortened
            .iter()
            .for_each(|&branch| *needs.entry(branch).or_insert(1.0) *= 1.5);
        if best.as_ref().is_none_or(|(least, ..)| score < *least) {
            best = Some((score, plan, drawing));
        }
        if is_legible {
            break;
        }
    }
    match best.filter(|(score, ..)| *score < paint::Flaws::CRAMPED) {
        Some((_, _, drawing))
            if drawing
                .cut
                .cells()
                .iter()
                .all(|cell| place.scroll(cell.branch()) == 0.0) =>
        {
            drawing
        }
        Some((_, plan, _)) => paint::fitted(stage, plan.cut(place), typesetter),
        None => paint::fitted(
            stage,
            Plan::new(
                stage,
                Frame { rings: 1, ..frame },
                place.focus,
                &Needs::default(),
            )
            .cut(place),
            typesetter,
        ),
    }
}

/// A branch that is shown.
struct Shown {
    entry: Entry,
    parent: Option<usize>,
    level: usize,
    /// How many times the usual thickness it gets.
    need: f32,
    /// Its thickness at the rim.
    thickness: f32,
    children: Vec<usize>,
    /// What lies directly below it and is not shown, the one with most leaves last.
    waiting: Vec<Entry>,
}

/// The choice of what to show.
struct Plan<'a> {
    stage: &'a Stage,
    frame: Frame,
    shown: Vec<Shown>,
}

impl<'a> Plan<'a> {
    fn new(stage: &'a Stage, frame: Frame, focus: Branch, needs: &Needs) -> Self {
        let mut plan = Self {
            stage,
            frame,
            shown: Vec::new(),
        };
        plan.show(
            None,
            Entry {
                branch: focus,
                span: Span::at(0),
            },
            needs,
        );
        while let Some(entry) = plan.shown[0].waiting.pop() {
            plan.show(Some(0), entry, needs);
        }
        plan.share_out_needs();
        let mut queue: BinaryHeap<_> = (1..plan.shown.len())
            .filter_map(|index| plan.offer(index))
            .collect();
        while let Some((.., Reverse(parent))) = queue.pop() {
            let first_new = plan.shown.len();
            if plan.reveal_below(parent, needs) {
                queue.extend(
                    (first_new..plan.shown.len())
                        .chain([parent])
                        .filter_map(|index| plan.offer(index)),
                );
            }
        }
        plan
    }

    /// Ranks revealing one more child here: by its leaves, then by how nearly that completes the
    /// set, then by the order on screen.
    fn offer(&self, index: usize) -> Option<(u32, Reverse<usize>, Reverse<usize>)> {
        let waiting = &self.shown[index].waiting;
        Some((
            self.stage.listing.leaves(waiting.last()?.branch),
            Reverse(waiting.len()),
            Reverse(index),
        ))
    }

    fn show(&mut self, parent: Option<usize>, entry: Entry, needs: &Needs) {
        let level = parent.map_or(0, |parent| self.shown[parent].level + 1);
        let listing = &self.stage.listing;
        let has_room = level < self.frame.rings && !listing.is_leaf(entry.branch);
        let mut waiting = if has_room {
            entries(listing, entry.branch, self.frame.capacity)
        } else {
            Vec::new()
        };
        waiting
            .sort_by_cached_key(|entry| (listing.leaves(entry.branch), Reverse(entry.span.start)));
        let need = needs.get(&entry.branch).copied().unwrap_or(1.0);
        self.shown.push(Shown {
            entry,
            parent,
            level,
            need,
            thickness: 0.0,
            children: Vec::new(),
            waiting,
        });
        let index = self.shown.len() - 1;
        parent
            .into_iter()
            .for_each(|parent| self.shown[parent].children.push(index));
        self.measure_from(index);
    }

    /// Every child of the focus must be shown, so they get only as much extra as there is.
    fn share_out_needs(&mut self) {
        let extra: f32 = self.shown[1..].iter().map(|shown| shown.need - 1.0).sum();
        let spare = self.frame.thickness / self.frame.slot - (self.shown.len() - 1) as f32;
        if extra > spare.max(0.0) {
            for index in 1..self.shown.len() {
                self.shown[index].need =
                    1.0 + (self.shown[index].need - 1.0) * spare.max(0.0) / extra;
                self.measure_from(index);
            }
        }
    }

    /// Shows the next child if it fits, and with it a last one, as "+1 more" would save nothing.
    fn reveal_below(&mut self, parent: usize, needs: &Needs) -> bool {
        let (first_new, waiting) = (self.shown.len(), &mut self.shown[parent].waiting);
        let revealed = waiting.split_off(if waiting.len() == 2 {
            0
        } else {
            waiting.len() - 1
        });
        revealed
            .iter()
            .for_each(|&entry| self.show(Some(parent), entry, needs));
        let fits = self.shown[0].thickness <= self.frame.thickness;
        if !fits {
            self.shown.truncate(first_new);
            self.shown[parent]
                .children
                .retain(|&child| child < first_new);
            self.shown[parent].waiting.extend(revealed);
            self.measure_from(parent);
        }
        fits
    }

    fn measure_from(&mut self, index: usize) {
        let mut next = Some(index);
        while let Some(index) = next {
            let shown = &self.shown[index];
            let more = if shown.waiting.is_empty() {
                0.0
            } else {
                self.frame.slot
            };
            let below: f32 = shown
                .children
                .iter()
                .map(|&child| self.shown[child].thickness)
                .sum();
            next = shown.parent;
            self.shown[index].thickness = match shown.level {
                0 => below,
                _ if shown.children.is_empty() => self.frame.slot * shown.need,
                level => (below + more).max(self.frame.inner_thickness(level) * shown.need),
            };
        }
    }

    fn cut(&self, place: &Place) -> Cut {
        let mut cut = Cut::new(self.frame.fan, Spacing::Thickness, place.focus);
        let mut open = vec![(Cut::FOCUS, &self.shown[0])];
        while let Some((id, shown)) = open.pop() {
            let mut children: Vec<&Shown> = shown
                .children
                .iter()
                .map(|&child| &self.shown[child])
                .collect();
            children.sort_by_key(|child| child.entry.span.start);
            let is_partial = !children.is_empty() && !shown.waiting.is_empty();
            cut[id].max_scroll = if is_partial {
                shown.waiting.len() + 1
            } else {
                0
            };
            match (place.scroll(shown.entry.branch) as usize).min(cut[id].max_scroll) {
                0 => children.into_iter().for_each(|child| {
                    let cell = cut.add(id, child.entry);
                    cut[cell].share = f64::from(child.thickness / self.frame.slot);
                    open.push((cell, child));
                }),
                offset => self.add_window(&mut cut, id, offset - 1, children.len()),
            }
            if is_partial {
                self.add_more(&mut cut, id);
            }
        }
        cut.spread(self.frame.focus_edge);
        cut
    }

    /// A scrolled parent shows as many children as before, but those that follow one another.
    fn add_window(&self, cut: &mut Cut, id: CellId, first: usize, count: usize) {
        for entry in entries(&self.stage.listing, cut[id].branch(), self.frame.capacity)
            .into_iter()
            .skip(first)
            .take(count)
        {
            cut.add(id, entry);
        }
    }

    fn add_more(&self, cut: &mut Cut, id: CellId) {
        let (branch, span) = (
            cut[id].branch(),
            self.stage.listing.contents(cut[id].branch()).1,
        );
        cut[id].hidden = span.len()
            - cut[id]
                .children
                .iter()
                .map(|&child| cut[child].span.len())
                .sum::<usize>();
        cut.push(Some(id), Subject::More(branch, Side::After), span);
    }
}
