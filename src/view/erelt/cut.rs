//! The cut is the small part of a huge tree that is on screen, with a place for each piece of it.
//!
//! # Why there is one
//!
//! A tree may have millions of nodes, and a phone has room for a few dozen labels. So a mode starts
//! at the focus and goes down only as far as there is room, as if it cut the top off the tree. The
//! result is a small tree of **cells**. A cell stands for a node, for a range of siblings, or for
//! children that were left out. Painting, the hit test and the gestures all start from the cut, so
//! their cost depends on what is shown and not on the size of the tree.
//!
//! # Where a cell lies
//!
//! A [`Fan`] gives every point two coordinates. A ray from the root **sweeps** the screen
//! clockwise, from 0 to 1. Along the ray, the **radius** runs from 0 at the root to 1 at the rim,
//! which is the edge of the screen. In these coordinates every cell is a box:
//!
//! - Its level gives its radii. Each level is a **ring**, and a cell without children reaches on to
//!   the rim, so no space stays empty.
//! - Its **share** gives its sweep. Children divide their parent's sweep in proportion to their
//!   shares, so each lies just outside its parent, and no line need be drawn between them.
//!
//! Here the focus, Music, has two children with equal shares, and so has Jazz. Rock has none.
//!
//! ```text
//!         in the fan's coordinates              on screen, with the root at o
//!
//!         0         radius        1
//!     0   +-------+-------+-------+             o-------+-------+-------+
//!         |       |       |  Bop  |             |       |       |       |
//!  s 1/4  |       | Jazz  +-------+             | Music | Jazz  |  Bop  |
//!  w      |       |       | Cool  |             +-------+.      +-.._   |
//!  e 1/2  | Music +-------+-------+             |         `-.   |    `-.|
//!  e      |       |               |             |            `-.| Cool  |
//!  p      |       |     Rock      |             |               +.      |
//!         |       |               |             |     Rock        `-.   |
//!     1   +-------+---------------+             |                    `-.|
//!                                               +-----------------------+
//! ```
//!
//! The [`Spacing`] says what equal parts of the sweep have in common on screen: their area, or
//! their thickness at the rim.
//!
//! # How one is made and used
//!
//! A mode makes a [`Cut::new`], adds cells with [`Cut::add`] and sets their shares. Then
//! [`Cut::assign_bearings`] and [`Cut::assign_rings`] give each cell its box.
//!
//! [`Cut::hit`] needs no polygons. A point at radius 0.9 and sweep 0.3 lies in the second ring, so
//! its cell is two steps below the focus: to Jazz, which holds 0.3, and from there to Cool.

use std::ops::{Index, IndexMut};

use super::budget::SMALLEST_TARGET;
use super::rings::Rings;
use crate::geometry::{Bearing, Fan, Point, Sector, Spacing};
use crate::scene::{Side, Subject};
use crate::tree::{Branch, NodeId, Span};
use crate::view::ranges::Entry;

/// Spare width in dp, so that no rounding error takes a target below the smallest.
const TARGET_TOLERANCE: f32 = 0.1;

/// A part of the whole sweep, which runs from 0 to 1.
#[derive(Clone, Copy)]
pub struct Sweep {
    pub start: f64,
    pub end: f64,
}

impl Sweep {
    pub const WHOLE: Self = Self::new(0.0, 1.0);

    pub const fn new(start: f64, end: f64) -> Self {
        Self { start, end }
    }

    pub fn width(self) -> f64 {
        self.end - self.start
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct CellId(usize);

/// One piece of the cut.
#[derive(Clone, Debug)]
pub struct Cell {
    pub subject: Subject,
    /// Where it lies among its node's siblings. Hidden children count as lying last.
    pub span: Span,
    /// If it stands for a chain of only children, the first of them. Its subject is the last.
    pub chain_start: Option<NodeId>,
    /// Only the focus has none.
    pub parent: Option<CellId>,
    /// In clockwise order.
    pub children: Vec<CellId>,
    /// 0 for the focus, 1 for its children, and so on.
    pub level: usize,
    /// How much of its parent's sweep it takes, relative to its siblings.
    pub share: f64,
    /// Whether it takes more of the sweep than it weighs, so that it can be tapped.
    pub is_widened: bool,
    /// How many nodes directly below it are not shown.
    pub hidden: usize,
    /// The last offset to which its children can be scrolled.
    pub max_scroll: usize,
    /// Its place on screen. It is the whole fan until it has been assigned one.
    pub sector: Sector,
}

impl Cell {
    /// A cell with no parent and no children, which fills the fan.
    fn new(fan: Fan, subject: Subject, span: Span) -> Self {
        Self {
            subject,
            span,
            chain_start: None,
            parent: None,
            children: Vec::new(),
            level: 0,
            share: 1.0,
            is_widened: false,
            hidden: 0,
            max_scroll: 0,
            sector: Sector {
                fan,
                from: Bearing(0.0),
                to: fan.end(),
                inner: 0.0,
                outer: 1.0,
            },
        }
    }

    /// The branch that it shows, or whose hidden children it stands for.
    pub fn branch(&self) -> Branch {
        match self.subject {
            Subject::Branch(branch) | Subject::More(branch, _) => branch,
            Subject::Control(_) | Subject::Decoration(_) => Branch::ROOT,
        }
    }

    pub fn is_focus(&self) -> bool {
        self.parent.is_none()
    }

    /// Whether it stands for hidden children.
    pub fn is_more(&self) -> bool {
        matches!(self.subject, Subject::More(..))
    }

    /// Whether it ends at the rim, as a cell does that has no cells below it.
    pub fn reaches_rim(&self) -> bool {
        self.children.is_empty()
    }

    pub fn holds_finger(&self) -> bool {
        self.sector.holds_circle(SMALLEST_TARGET + TARGET_TOLERANCE)
    }
}

/// The cells that are shown, as a tree whose root is the focus.
#[derive(Clone, Debug)]
pub struct Cut {
    pub fan: Fan,
    spacing: Spacing,
    /// A parent always comes before its children.
    cells: Vec<Cell>,
    rings: Rings,
}

impl Cut {
    pub const FOCUS: CellId = CellId(0);

    /// A cut that shows only the focus.
    pub fn new(fan: Fan, spacing: Spacing, focus: Branch) -> Self {
        Self {
            fan,
            spacing,
            cells: vec![Cell::new(fan, Subject::Branch(focus), Span::at(0))],
            rings: Rings::even(1.0, 0),
        }
    }

    pub fn focus(&self) -> &Cell {
        &self[Self::FOCUS]
    }

    /// Every cell's id, with parents before their children.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = CellId> + use<> {
        (0..self.cells.len()).map(CellId)
    }

    /// Every cell, in the order of [`Self::ids`].
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub fn children(&self, id: CellId) -> impl Iterator<Item = &Cell> {
        self[id].children.iter().map(|&child| &self[child])
    }

    pub fn find(&self, subject: Subject) -> Option<CellId> {
        self.ids().find(|&id| self[id].subject == subject)
    }

    /// The cell, its parent and so on up to the focus.
    pub fn ancestry(&self, id: CellId) -> impl Iterator<Item = CellId> {
        std::iter::successors(Some(id), |&id| self[id].parent)
    }

    /// Whether any child of the focus is scrolled out of sight, or shares a cell with others.
    pub fn hides_children_of_focus(&self) -> bool {
        let mut children = self.children(Self::FOCUS);
        self.focus().hidden > 0 || children.any(|child| child.span.len() > 1)
    }

    /// The highest level.
    pub fn depth(&self) -> usize {
        self.cells.iter().map(|cell| cell.level).max().unwrap_or(0)
    }

    /// Adds a cell for a node or a range, after the parent's other children.
    pub fn add(&mut self, parent: CellId, entry: Entry) -> CellId {
        self.add_child(parent, Subject::Branch(entry.branch), entry.span)
    }

    /// Adds the cell for the hidden children of a parent, which shows only a part of the `contents`
    /// of its branch.
    pub fn add_more(&mut self, parent: CellId, contents: Span) -> CellId {
        let shown: usize = self.children(parent).map(|child| child.span.len()).sum();
        self[parent].hidden = contents.len() - shown;

        let subject = Subject::More(self[parent].branch(), Side::After);
        let hidden = Span::new(contents.start + shown, contents.end);
        self.add_child(parent, subject, hidden)
    }

    fn add_child(&mut self, parent: CellId, subject: Subject, span: Span) -> CellId {
        let id = CellId(self.cells.len());
        let cell = Cell {
            parent: Some(parent),
            level: self[parent].level + 1,
            ..Cell::new(self.fan, subject, span)
        };
        self.cells.push(cell);
        self[parent].children.push(id);
        id
    }

    /// Gives each cell its two rays.
    pub fn assign_bearings(&mut self) {
        let ruler = self.fan.ruler(self.spacing);
        // A parent comes first, so each cell's sweep is known by the time the loop reaches it.
        let mut sweeps = vec![Sweep::WHOLE; self.cells.len()];
        for id in self.ids() {
            self.divide_among_children(id, &mut sweeps);
            let sweep = sweeps[id.0];
            self[id].sector.from = ruler.bearing(sweep.start);
            self[id].sector.to = ruler.bearing(sweep.end);
        }
    }

    /// Gives each cell its two radii. There must be a ring for every level.
    pub fn assign_rings(&mut self, rings: Rings) {
        for cell in &mut self.cells {
            cell.sector.inner = rings.inner(cell.level);
            cell.sector.outer = if cell.reaches_rim() {
                1.0
            } else {
                rings.outer(cell.level)
            };
        }
        self.rings = rings;
    }

    pub fn rings(&self) -> &Rings {
        &self.rings
    }

    /// Divides a cell's sweep among its children by their shares. `sweeps` has one for each cell.
    fn divide_among_children(&self, parent: CellId, sweeps: &mut [Sweep]) {
        let whole = sweeps[parent.0];
        let total: f64 = self.children(parent).map(|child| child.share).sum();

        let mut shares_so_far = 0.0;
        let mut start = whole.start;
        for &child in &self[parent].children {
            shares_so_far += self[child].share;
            // The last child ends exactly where its parent does, whatever the rounding.
            let end = if shares_so_far < total {
                whole.start + whole.width() * shares_so_far / total
            } else {
                whole.end
            };
            sweeps[child.0] = Sweep::new(start, end);
            start = end;
        }
    }

    /// The cell at a point, by the paper's hit test: the point's radius gives its level, and its
    /// bearing picks the child to descend into at each level on the way there.
    pub fn hit(&self, point: Point) -> Option<CellId> {
        if !self.fan.area.contains(point) {
            return None;
        }

        let polar = self.fan.locate(point);
        let level = self.rings.level_at(polar.radius);

        let mut id = Self::FOCUS;
        for _ in 0..level {
            match self.child_at(id, polar.bearing) {
                Some(child) => id = child,
                None => break,
            }
        }
        Some(id)
    }

    /// The child that a ray runs through. A ray at the very end of the sweep belongs to the last.
    fn child_at(&self, parent: CellId, bearing: Bearing) -> Option<CellId> {
        let children = &self[parent].children;
        let passed = children.partition_point(|&child| self[child].sector.to <= bearing);
        children.get(passed).or(children.last()).copied()
    }

    /// How much of the sweep lies before the middle of a cell, from 0 to 1.
    pub fn middle(&self, id: CellId) -> f32 {
        let Sector { from, to, .. } = self[id].sector;
        self.sweep_before(from).midpoint(self.sweep_before(to))
    }

    /// How much of the sweep lies before a ray, from 0 to 1.
    pub fn sweep_before(&self, bearing: Bearing) -> f32 {
        self.fan.swept(self.spacing, bearing) / self.fan.measure(self.spacing)
    }

    /// How much of the sweep lies before the ray through a point, from 0 to 1.
    pub fn sweep_at(&self, point: Point) -> f32 {
        self.sweep_before(self.fan.locate(point).bearing)
    }
}

impl Index<CellId> for Cut {
    type Output = Cell;

    fn index(&self, id: CellId) -> &Cell {
        &self.cells[id.0]
    }
}

impl IndexMut<CellId> for Cut {
    fn index_mut(&mut self, id: CellId) -> &mut Cell {
        &mut self.cells[id.0]
    }
}
