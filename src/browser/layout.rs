//! Gives other programs one screen of a view as plain data, which they can draw, hit-test and tap.

use crate::geometry::{Point, vec2};
use crate::platform::{Headless, locale};
use crate::render::{Density, svg};
use crate::scene::{Item, Subject};
use crate::text::Typesetter;
use crate::tree::{Branch, NodeId};

/// One screen of a view, made by [`Browser::lay_out`](super::Browser::lay_out). Positions are in dp
/// from the top left corner.
///
/// ```
/// use erelt::{Browser, NodeId, TreeBuilder};
///
/// let mut builder = TreeBuilder::new("Fruit")?;
/// let lemon = builder.add(NodeId::ROOT, "Lemon")?;
/// let mut layout = Browser::new(builder.finish()).lay_out();
/// assert_eq!(layout.hit(300.0, 600.0).map(|cell| cell.node), Some(lemon));
/// assert_eq!(layout.tap(300.0, 600.0), Some(lemon));
/// # Ok::<(), erelt::Limit>(())
/// ```
pub struct Layout {
    app: Headless,
}

/// A piece of the tree on screen.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cell {
    /// What it stands for.
    pub kind: CellKind,
    /// The node, or the parent of the siblings that it stands for.
    pub node: NodeId,
    /// How many rings it lies from the focus.
    pub level: usize,
    /// Its corners, before gaps and rounding.
    pub outline: Vec<[f32; 2]>,
    /// A point that hits it.
    pub anchor: [f32; 2],
    /// The lines of text that fit into it.
    pub lines: Vec<String>,
}

/// What a [`Cell`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CellKind {
    /// One node.
    Node,
    /// A run of siblings, such as "A – F", where there are too many to show.
    Range,
    /// The siblings for which there was no room.
    More,
}

impl Layout {
    pub(super) fn new(app: Headless) -> Self {
        Self { app }
    }

    /// The cells, from back to front.
    pub fn cells(&self) -> Vec<Cell> {
        self.app.scene().items.iter().filter_map(Cell::of).collect()
    }

    /// The cell at a point.
    pub fn hit(&self, x: f32, y: f32) -> Option<Cell> {
        let subject = self.app.hit(finite_point(x, y)?)?;
        let scene = self.app.scene();
        let item = scene.items.iter().find(|item| item.subject == subject)?;
        Cell::of(item)
    }

    /// Does what a tap does in the app: it goes into a cell, or up, or chooses the leaf that it
    /// returns.
    pub fn tap(&mut self, x: f32, y: f32) -> Option<NodeId> {
        self.app.tap(finite_point(x, y)?);
        self.app.settle();
        self.app.take_chosen_leaf()
    }

    /// The screen as an SVG document, in which names stay text.
    pub fn svg(&self) -> String {
        let mut typesetter = Typesetter::new(&locale());
        svg(&self.app.scene(), Density::ONE, &mut typesetter)
    }
}

impl Cell {
    /// Controls and decorations are no cells.
    fn of(item: &Item) -> Option<Self> {
        let (kind, node) = match item.subject {
            Subject::Branch(Branch::Node(node)) => (CellKind::Node, node),
            Subject::Branch(Branch::Range(parent, _)) => (CellKind::Range, parent),
            Subject::More(branch, _) => (CellKind::More, branch.node()),
            Subject::Control(_) | Subject::Decoration(_) => return None,
        };
        let polygon = item.seen();
        let outline = polygon.corners().iter().map(Point::to_array);
        let lines = item.labels.iter().map(|label| label.line.text.clone());

        Some(Self {
            kind,
            node,
            level: item.level,
            outline: outline.collect(),
            anchor: item.tap.into(),
            lines: lines.collect(),
        })
    }
}

/// A caller may pass any numbers, but the app takes only finite ones.
fn finite_point(x: f32, y: f32) -> Option<Point> {
    let point = vec2(x, y);
    point.is_finite().then_some(point)
}
