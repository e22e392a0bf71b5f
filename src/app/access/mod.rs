//! The screen as a tree for screen readers.

mod cells;
mod controls;
mod news;

use std::hash::{DefaultHasher, Hash, Hasher};

use accesskit::{Action, Affine, Node, NodeId, Role, TreeId, TreeInfo, TreeUpdate};

pub use news::RecentNews;

use crate::app::action::Page;
use crate::app::context::ReadCx;
use crate::app::feature::FeatureSet;
use crate::app::screen::Screen;
use crate::app::ui::{FIELD, Purpose};
use crate::geometry::{Rect, Vec2};
use crate::scene::Subject;
use crate::tree::{Branch, count};

const WINDOW: NodeId = NodeId(0);
const VIEW: NodeId = NodeId(1);
/// The letters of the open field.
const LETTERS: NodeId = NodeId(2);
/// Every other id has this bit, and so is none of those.
const HASHED: u64 = 1 << 63;

/// How much of the tree a system's screen readers get to hear.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// They have words of their own for levels, positions and news.
    Full,
    /// AccessKit gives Orca no levels. Orca says no positions unless it is set to, and before
    /// version 45 no news. It always says the description of what has the focus, so all goes there.
    Orca,
}

/// All that the tree is made from.
#[derive(Clone, Copy)]
pub struct Narrator<'a> {
    pub cx: ReadCx<'a>,
    pub screen: &'a Screen,
    pub features: &'a FeatureSet,
    pub news: &'a RecentNews,
    pub dialect: Dialect,
}

/// The nodes of an update so far.
#[derive(Default)]
struct Nodes(Vec<(NodeId, Node)>);

impl Nodes {
    fn add(&mut self, id: NodeId, node: Node) -> NodeId {
        self.0.push((id, node));
        id
    }

    fn get_mut(&mut self, id: NodeId) -> Option<&mut Node> {
        let (_, node) = self.0.iter_mut().find(|(other, _)| *other == id)?;
        Some(node)
    }
}

impl Narrator<'_> {
    /// All bounds are in dp, and `to_pixels` maps those to the window's own coordinates.
    pub fn tree(self, title: &str, to_pixels: Affine) -> TreeUpdate {
        let whole = Rect::new(Vec2::ZERO, self.cx.environment.display().size);
        let mut nodes = Nodes::default();
        let controls = self.add_controls(&mut nodes);

        let mut beside_content = Vec::new();
        let (content_id, mut content) = if self.cx.shell.has_sheet() {
            self.dialog(controls, whole)
        } else {
            beside_content = controls;
            beside_content.extend(self.add_view_controls(&mut nodes));
            (VIEW, self.add_cells(&mut nodes))
        };
        offer(&mut content, &[Action::ScrollUp, Action::ScrollDown]);
        nodes.add(content_id, content);

        let mut window = described(Role::Window, title, whole);
        window.set_children([vec![content_id], beside_content].concat());
        window.set_transform(to_pixels);
        nodes.add(WINDOW, window);

        let focus = focus_id(self.cx)
            .filter(|&id| nodes.get_mut(id).is_some())
            .unwrap_or(content_id);
        if self.dialect == Dialect::Orca {
            self.news.add_to(&mut nodes, focus);
        }
        TreeUpdate {
            nodes: nodes.0,
            tree: Some(TreeInfo::new(WINDOW)),
            tree_id: TreeId::ROOT,
            focus,
        }
    }

    /// Each sheet has an id of its own, as only a dialog that is new is read out.
    fn dialog(self, controls: Vec<NodeId>, rect: Rect) -> (NodeId, Node) {
        let mut captions = self.screen.captions();
        let header =
            captions.find(|caption| matches!(caption.purpose, Purpose::Title | Purpose::Field(_)));
        let title = header.map_or("", |header| &header.text);
        let role = match self.cx.shell.page() {
            Some(Page::Dialog(_)) => Role::AlertDialog,
            _ => Role::Dialog,
        };

        let mut dialog = described(role, title, rect);
        dialog.set_modal();
        dialog.set_children(controls);
        (hashed_id(title), dialog)
    }
}

/// What the next key acts on, so that nobody trashes anything but what they have just heard. `None`
/// stands for the open sheet.
pub fn focus_id(cx: ReadCx<'_>) -> Option<NodeId> {
    if let Some(control) = cx.shell.tabbed() {
        return Some(id_of(Subject::Control(control)));
    }
    if cx.shell.has_sheet() {
        return cx.shell.field().map(|_| id_of(Subject::Control(FIELD)));
    }
    let selected = cx.workspace.shown_selection();
    let selected_cell = selected.map(|node| Subject::Branch(Branch::Node(node)));
    let cell = cx.workspace.shown_cursor().or(selected_cell);
    Some(cell.map_or(VIEW, id_of))
}

/// The same thing has the same id from one screen to the next.
pub fn id_of(subject: Subject) -> NodeId {
    hashed_id(subject)
}

fn hashed_id(key: impl Hash) -> NodeId {
    let mut hasher = DefaultHasher::new();
    key.hash(&mut hasher);
    NodeId(hasher.finish() | HASHED)
}

/// Such as "3 of 12", for a position that counts from 0.
fn position_text(position: usize, total: usize) -> String {
    format!("{} of {}", count(position + 1), count(total))
}

fn described(role: Role, text: &str, rect: Rect) -> Node {
    let mut node = Node::new(role);
    if role == Role::Label {
        node.set_value(text);
    } else {
        node.set_label(text);
    }
    node.set_bounds(accesskit::Rect {
        x0: rect.min.x.into(),
        y0: rect.min.y.into(),
        x1: rect.max.x.into(),
        y1: rect.max.y.into(),
    });
    node
}

fn offer(node: &mut Node, actions: &[Action]) {
    for &action in actions {
        node.add_action(action);
    }
}
