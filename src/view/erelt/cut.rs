//! The shown part of the tree, and its place in the fan.

use std::ops::{Index, IndexMut};

use crate::geometry::{Bearing, Fan, FloatExt, Point, Sector, Spacing};
use crate::scene::Subject;
use crate::tree::{Branch, Span};
use crate::view::ranges::Entry;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct CellId(usize);

#[derive(Clone, Debug)]
pub struct Cell {
    pub subject: Subject,
    /// Where it lies among its node's siblings.
    pub span: Span,
    pub parent: Option<CellId>,
    /// In clockwise order.
    pub children: Vec<CellId>,
    pub level: usize,
    /// How much of its parent's sweep it takes, relative to its siblings.
    pub share: f64,
    /// How many nodes directly below it are not shown.
    pub hidden: usize,
    /// The last offset to which its children can be scrolled.
    pub max_scroll: usize,
    pub sector: Sector,
}

impl Cell {
    /// The branch that it shows, or whose hidden children it stands for.
    pub fn branch(&self) -> Branch {
        match self.subject {
            Subject::Branch(branch) | Subject::More(branch, _) => branch,
            Subject::Control(_) | Subject::Decoration(_) => Branch::ROOT,
        }
    }
}

/// A parent always comes before its children.
#[derive(Clone, Debug)]
pub struct Cut {
    pub fan: Fan,
    pub spacing: Spacing,
    cells: Vec<Cell>,
    /// The outer radius of each level.
    edges: Vec<f32>,
}

impl Cut {
    pub const FOCUS: CellId = CellId(0);

    pub fn new(fan: Fan, spacing: Spacing, focus: Branch) -> Self {
        let mut cut = Self {
            fan,
            spacing,
            cells: Vec::new(),
            edges: vec![1.0],
        };
        cut.push(None, Subject::Branch(focus), Span::at(0));
        cut
    }

    pub fn focus(&self) -> &Cell {
        &self[Self::FOCUS]
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = CellId> + use<> {
        (0..self.cells.len()).map(CellId)
    }

    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub fn find(&self, subject: Subject) -> Option<CellId> {
        self.ids().find(|&id| self[id].subject == subject)
    }

    /// The cell, its parent and so on up to the focus.
    pub fn ancestry(&self, id: CellId) -> impl Iterator<Item = CellId> {
        std::iter::successors(Some(id), |&id| self[id].parent)
    }

    /// The highest level.
    pub fn depth(&self) -> usize {
        self.cells.iter().map(|cell| cell.level).max().unwrap_or(0)
    }

    pub fn add(&mut self, parent: CellId, entry: Entry) -> CellId {
        self.push(Some(parent), Subject::Branch(entry.branch), entry.span)
    }

    pub fn push(&mut self, parent: Option<CellId>, subject: Subject, span: Span) -> CellId {
        let id = CellId(self.cells.len());
        let level = parent.map_or(0, |parent| self[parent].level + 1);
        let sector = Sector {
            fan: self.fan,
            from: Bearing(0.0),
            to: self.fan.end(),
            inner: 0.0,
            outer: 1.0,
        };
        self.cells.push(Cell {
            subject,
            span,
            parent,
            children: Vec::new(),
            level,
            share: 1.0,
            hidden: 0,
            max_scroll: 0,
            sector,
        });
        if let Some(parent) = parent {
            self[parent].children.push(id);
        }
        id
    }

    /// Gives each cell its sector: the rings share evenly what lies outside `focus_edge`, and a
    /// cell with no children reaches the rim.
    pub fn spread(&mut self, focus_edge: f32) {
        let depth = self.depth();
        let edge = |level: usize| {
            if level == depth {
                1.0
            } else {
                focus_edge.lerp(1.0, level as f32 / depth as f32)
            }
        };
        self.edges = (0..=depth).map(edge).collect();
        let mut sweeps = vec![(0.0, 1.0); self.cells.len()];
        for id in self.ids() {
            let ((from, to), cell) = (sweeps[id.0], &self.cells[id.0]);
            let total: f64 = cell.children.iter().map(|&child| self[child].share).sum();
            let (mut before, mut start) = (0.0, from);
            for &child in &cell.children {
                before += self[child].share;
                let end = if before < total {
                    from + (to - from) * before / total
                } else {
                    to
                };
                sweeps[child.0] = (std::mem::replace(&mut start, end), end);
            }
            self[id].sector = Sector {
                fan: self.fan,
                from: self.fan.bearing(self.spacing, from),
                to: self.fan.bearing(self.spacing, to),
                inner: cell
                    .level
                    .checked_sub(1)
                    .map_or(0.0, |inside| self.edges[inside]),
                outer: if cell.children.is_empty() {
                    1.0
                } else {
                    self.edges[cell.level]
                },
            };
        }
    }

    /// The paper's hit test: the point's radius gives its level, and its bearing picks the child
    /// to descend into at each level on the way there.
    pub fn hit(&self, point: Point) -> Option<CellId> {
        let polar = self.fan.locate(point);
        let level = self.edges.partition_point(|&edge| edge <= polar.radius);
        let descend = |&id: &CellId| {
            let children = &self[id].children;
            let passed = children.partition_point(|&child| self[child].sector.to <= polar.bearing);
            children.get(passed).or(children.last()).copied()
        };
        let path = std::iter::successors(Some(Self::FOCUS), descend);
        path.take(level + 1)
            .last()
            .filter(|_| self.fan.area.contains(point))
    }

    /// How much of the sweep lies before the middle of a cell, from 0 to 1.
    pub fn middle(&self, id: CellId) -> f32 {
        let Sector { from, to, .. } = self[id].sector;
        self.share_before(from).midpoint(self.share_before(to))
    }

    pub fn share_before(&self, bearing: Bearing) -> f32 {
        self.fan.swept(self.spacing, bearing) / self.fan.measure(self.spacing)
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
