//! The screen as a tree for screen readers.

mod cells;
mod controls;

use std::hash::{DefaultHasher, Hash, Hasher};

use accesskit::{Action, Affine, Node, NodeId, Role, TreeId, TreeInfo, TreeUpdate};

use crate::app::context::ReadCx;
use crate::app::feature::FeatureSet;
use crate::app::screen::{Screen, cursor};
use crate::app::ui::{FIELD, Purpose};
use crate::geometry::{Rect, Vec2};
use crate::scene::Subject;

const WINDOW: NodeId = NodeId(0);
/// The view, or the sheet that covers it.
const CONTENT: NodeId = NodeId(1);
/// The letters of the open field.
const LETTERS: NodeId = NodeId(2);
/// Every other id has this bit, and so is none of those.
const HASHED: u64 = 1 << 63;

/// The nodes of an update so far.
#[derive(Default)]
struct Nodes(Vec<(NodeId, Node)>);

impl Nodes {
    fn add(&mut self, id: NodeId, node: Node) -> NodeId {
        self.0.push((id, node));
        id
    }

    fn contains(&self, id: NodeId) -> bool {
        self.0.iter().any(|(other, _)| *other == id)
    }
}

/// All bounds are in dp, and `to_pixels` maps those to the window's own coordinates.
pub fn tree(
    title: &str,
    to_pixels: Affine,
    screen: &Screen,
    cx: ReadCx<'_>,
    features: &FeatureSet,
) -> TreeUpdate {
    let whole = Rect::new(Vec2::ZERO, cx.environment.display().size);
    let mut nodes = Nodes::default();
    let mut controls = Vec::new();
    for caption in screen.captions() {
        controls.push(controls::add(caption, &mut nodes));
    }

    let mut in_window = vec![CONTENT];
    let mut content = if cx.shell.has_sheet() {
        dialog(screen, controls, whole)
    } else {
        let view = cells::add_cells(screen.scene().area, cx, features, &mut nodes);
        in_window.extend(controls);
        in_window.extend(cells::add_view_controls(cx, &mut nodes));
        view
    };
    offer(&mut content, &[Action::ScrollUp, Action::ScrollDown]);

    let mut window = described(Role::Window, title, whole);
    window.set_children(in_window);
    window.set_transform(to_pixels);

    let focus = keyboard_focus(cx)
        .map(id_of)
        .filter(|&id| nodes.contains(id));
    nodes.add(CONTENT, content);
    nodes.add(WINDOW, window);
    TreeUpdate {
        nodes: nodes.0,
        tree: Some(TreeInfo::new(WINDOW)),
        tree_id: TreeId::ROOT,
        focus: focus.unwrap_or(CONTENT),
    }
}

/// The same thing has the same id from one screen to the next.
pub fn id_of(subject: Subject) -> NodeId {
    let mut hasher = DefaultHasher::new();
    subject.hash(&mut hasher);
    NodeId(hasher.finish() | HASHED)
}

fn keyboard_focus(cx: ReadCx<'_>) -> Option<Subject> {
    if cx.shell.field().is_some() && cx.shell.tabbed().is_none() {
        return Some(Subject::Control(FIELD));
    }
    cursor(cx)
}

fn dialog(screen: &Screen, controls: Vec<NodeId>, rect: Rect) -> Node {
    let mut captions = screen.captions();
    let title =
        captions.find(|caption| matches!(caption.purpose, Purpose::Title | Purpose::Field(_)));
    let mut dialog = described(Role::Dialog, title.map_or("", |title| &title.text), rect);
    dialog.set_modal();
    dialog.set_children(controls);
    dialog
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
