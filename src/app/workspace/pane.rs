//! The pane beside a wide picture lists the children of the focus's node, and this is how far that
//! list is scrolled. Its offset is counted in rows.
//!
//! The list follows what the user attends to in the picture, but only as that changes, so that it
//! can also be scrolled away from there.

use std::ops::Range;

use super::Workspace;
use crate::app::environment::Environment;
use crate::app::motion::Coast;
use crate::geometry::Point;
use crate::input::Time;
use crate::scene::Subject;
use crate::tree::{Branch, NodeId, Span};
use crate::view::Row;

const ONE_ROW: f64 = 1.0;

#[derive(Default)]
pub struct PaneScroll {
    /// Whose children the offset counts.
    node: Option<NodeId>,
    offset: f64,
    coast: Option<Coast>,
    /// The rows that the list last followed the focus, the selection and the pointer to.
    followed: [Option<Span>; 3],
}

impl PaneScroll {
    pub fn is_coasting(&self) -> bool {
        self.coast.is_some()
    }

    pub fn is_racing(&self, now: Time) -> bool {
        self.coast.is_some_and(|coast| coast.is_racing(now))
    }

    pub fn stop_coasting(&mut self) {
        self.coast = None;
    }

    pub fn coast(&mut self, now: Time) {
        if let Some(coast) = self.coast {
            self.offset = coast.offset(now);
            self.coast.take_if(|coast| coast.has_arrived(now));
        }
    }

    /// Scrolls as little as shows some of the rows.
    fn show(&mut self, rows: Span, page: f64) {
        let latest = rows.end as f64 - ONE_ROW;
        let earliest = rows.start as f64 + ONE_ROW - page;
        if self.offset > latest {
            self.offset = rows.start as f64;
        } else if self.offset < earliest {
            self.offset = (rows.end as f64 - page).min(rows.start as f64);
        }
    }
}

impl Workspace {
    pub fn pane_offset(&self) -> f64 {
        self.pane.offset
    }

    /// The rows of the pane that are at least partly in sight.
    pub fn pane_rows(&self, environment: &Environment) -> Range<usize> {
        let end = (self.pane.offset + self.pane_page(environment)).ceil() as usize;
        self.pane.offset as usize..end.min(self.pane_length())
    }

    /// The rows of the pane that a branch is, or lies in.
    pub fn rows_holding(&self, branch: Branch) -> Option<Span> {
        let listing = self.listing()?;
        let listed = self.focus().node();
        if let Branch::Range(parent, span) = branch
            && parent == listed
        {
            return Some(span);
        }

        let tree = listing.tree();
        let mut ancestry = tree.ancestry(branch.node());
        let child = ancestry.find(|&node| tree.parent(node) == Some(listed))?;
        let (_, span) = listing.locate(Branch::Node(child))?;
        Some(span)
    }

    /// The cell that shows a child of the focus's node: its own, or else the smallest that holds it.
    pub fn cell_holding(&self, row: usize) -> Option<Subject> {
        let listing = self.listing()?;
        let listed = self.focus().node();
        let child = *listing.children(listed).nodes.get(row)?;
        let size = |subject: Subject| match subject {
            Subject::Branch(Branch::Node(node)) if node == child => Some(0),
            Subject::Branch(range @ Branch::Range(parent, span)) if range != self.focus() => {
                (parent == listed && span.covers(Span::at(row))).then_some(span.len())
            }
            _ => None,
        };
        let subjects = self.items().iter().map(|item| item.subject);
        let holders = subjects.filter_map(|subject| Some((size(subject)?, subject)));
        holders
            .min_by_key(|&(size, _)| size)
            .map(|(_, subject)| subject)
    }

    /// Brings the list up to date. `pointed_at` is the cell that a mouse or a finger is on.
    pub fn follow_in_pane(&mut self, pointed_at: Option<Branch>, environment: &Environment) {
        if !self.areas(environment).has_pane() {
            return;
        }
        let node = Some(self.focus().node());
        if self.pane.node != node {
            self.pane = PaneScroll {
                node,
                ..PaneScroll::default()
            };
        }

        let page = self.pane_page(environment);
        let attended = [Some(self.focus()), self.current_branch(), pointed_at];
        let wanted = attended.map(|branch| self.rows_holding(branch?));
        for (rows, followed) in wanted.into_iter().zip(self.pane.followed) {
            if let Some(rows) = rows.filter(|&rows| Some(rows) != followed) {
                self.pane.show(rows, page);
            }
        }
        self.pane.followed = wanted;
        self.pane.offset = self.clamp_pane_offset(self.pane.offset, environment);
    }

    pub fn show_in_pane(&mut self, row: usize, environment: &Environment) {
        let page = self.pane_page(environment);
        self.pane.show(Span::at(row), page);
    }

    /// By a distance in dp.
    pub fn scroll_pane_by(&mut self, distance: f32, environment: &Environment) {
        self.pane.offset += f64::from(distance / row_height(environment));
    }

    /// Lets the list glide on by a distance in dp, beyond where it was already going.
    pub fn fling_pane(&mut self, distance: f32, environment: &Environment) {
        let start = self.pane.coast.map_or(self.pane.offset, Coast::goal);
        let goal = start + f64::from(distance / row_height(environment));
        let goal = self.clamp_pane_offset(goal, environment);
        self.pane.coast = Some(Coast::new(self.pane.offset, goal, ONE_ROW, environment));
        self.pane.coast(environment.now());
    }

    /// Scrolls as far through the rows as a finger is down the list.
    pub fn scrub_pane(&mut self, finger: Point, environment: &Environment) {
        let list = self.areas(environment).pane_list;
        let progress = ((finger.y - list.min.y) / list.height().max(1.0)).clamp(0.0, 1.0);
        self.pane.offset = f64::from(progress) * self.clamp_pane_offset(f64::MAX, environment);
    }

    fn clamp_pane_offset(&self, offset: f64, environment: &Environment) -> f64 {
        let last = self.pane_length() as f64 - self.pane_page(environment);
        offset.min(last).max(0.0)
    }

    /// How many rows the list has.
    pub fn pane_length(&self) -> usize {
        let children = self
            .listing()
            .map(|listing| listing.children(self.focus().node()));
        children.map_or(0, |children| children.nodes.len())
    }

    /// How many of them there is room for.
    fn pane_page(&self, environment: &Environment) -> f64 {
        f64::from(self.areas(environment).pane_list.height() / row_height(environment))
    }
}

fn row_height(environment: &Environment) -> f32 {
    Row::default().height(environment.text_scale())
}
