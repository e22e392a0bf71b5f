//! The screen as a tree for screen readers, and what their requests do.

mod cells;
mod controls;

use std::hash::{DefaultHasher, Hash, Hasher};

use accesskit::{
    Action as Request, ActionData, ActionRequest, Affine, Node, NodeId, Role, TreeId, TreeInfo,
    TreeUpdate,
};

use super::pages::Page;
use super::player::Slider;
use super::ui::{FIELD, Purpose};
use super::{Action, App};
use crate::geometry::{Rect, Vec2};
use crate::scene::{Control, Subject};

const WINDOW: NodeId = NodeId(0);
/// The view, or the sheet that covers it.
const CONTENT: NodeId = NodeId(1);
/// The letters of the open field.
const LETTERS: NodeId = NodeId(2);
const LINES_A_SCROLL: f32 = 5.0;

type Nodes = Vec<(NodeId, Node)>;

impl App {
    /// `scale` is in pixels per dp.
    pub fn accessible(&self, title: &str, scale: f32) -> TreeUpdate {
        let (mut nodes, whole) = (Nodes::new(), Rect::new(Vec2::ZERO, self.size));
        let mut window = described(Role::Window, title, whole);
        let controls = self
            .screen
            .captions()
            .map(|caption| controls::add(caption, &mut nodes))
            .collect();
        let (mut content, beside) = match self.page() {
            Some(_) => (self.dialog(controls, whole), Vec::new()),
            None => (
                self.add_cells(&mut nodes),
                [controls, self.add_view_controls(&mut nodes)].concat(),
            ),
        };
        [Request::ScrollUp, Request::ScrollDown]
            .into_iter()
            .for_each(|request| content.add_action(request));
        window.set_children([vec![CONTENT], beside].concat());
        window.set_transform(Affine::scale(scale.into()));
        let focus = self
            .reached()
            .map(id_of)
            .filter(|id| nodes.iter().any(|(other, _)| other == id));
        nodes.extend([(CONTENT, content), (WINDOW, window)]);
        TreeUpdate {
            nodes,
            tree: Some(TreeInfo::new(WINDOW)),
            tree_id: TreeId::ROOT,
            focus: focus.unwrap_or(CONTENT),
        }
    }

    /// A request for something that has left the screen does nothing.
    pub(super) fn assist(&mut self, request: ActionRequest) {
        let cells = self
            .screen
            .layout()
            .filter(|_| self.page().is_none())
            .into_iter()
            .flat_map(|layout| layout.items());
        let subjects = self
            .screen
            .captions()
            .map(|caption| caption.subject)
            .chain(cells.map(|item| item.subject));
        let subject = { subjects }.find(|&subject| id_of(subject) == request.target_node);
        self.dismiss_introduction();
        match (request.action, subject) {
            (Request::ScrollUp, _) => self.wheel(self.screen.scene.area.center(), -LINES_A_SCROLL),
            (Request::ScrollDown, _) => self.wheel(self.screen.scene.area.center(), LINES_A_SCROLL),
            (_, Some(Subject::Control(control))) => self.assist_with_control(control, request),
            (Request::Click, Some(cell)) => self.enter_cell(cell),
            (Request::Focus, Some(cell)) => {
                (self.tabbed, self.navigation.place.cursor) = (None, Some(cell));
            }
            (Request::ShowContextMenu, Some(Subject::Branch(branch))) => {
                self.perform(Action::Show(Page::Details(branch)));
            }
            _ => {}
        }
    }

    fn assist_with_control(&mut self, control: Control, request: ActionRequest) {
        let slider = if let Some(&Action::Slide(slider)) = self.screen.action(control) {
            Some(slider)
        } else {
            None
        };
        match (request.action, request.data, slider) {
            (Request::Click, ..) => self.activate(Subject::Control(control)),
            (Request::Focus | Request::ScrollIntoView, ..) => {
                self.reach(Some(control).filter(|&it| it != FIELD));
            }
            (Request::Increment, _, Some(slider)) => {
                self.slide(slider, self.slider(slider) + Slider::STEP);
            }
            (Request::Decrement, _, Some(slider)) => {
                self.slide(slider, self.slider(slider) - Slider::STEP);
            }
            (Request::SetValue, Some(ActionData::NumericValue(percent)), Some(slider))
                if percent.is_finite() =>
            {
                self.slide(slider, percent as f32 / 100.0);
            }
            (Request::SetValue, Some(ActionData::Value(text)), _) if control == FIELD => self
                .edit_field(|field| {
                    field.clear();
                    field.insert(&text);
                }),
            _ => {}
        }
    }

    /// What the keyboard is on.
    fn reached(&self) -> Option<Subject> {
        self.tabbed
            .or(self.is_typing().then_some(FIELD))
            .map(Subject::Control)
            .or(self.navigation.place.cursor)
    }

    fn dialog(&self, controls: Vec<NodeId>, rect: Rect) -> Node {
        let title = self
            .screen
            .captions()
            .find(|caption| matches!(caption.purpose, Purpose::Title | Purpose::Field(_)));
        let mut dialog = described(Role::Dialog, title.map_or("", |title| &title.text), rect);
        dialog.set_modal();
        dialog.set_children(controls);
        dialog
    }
}

/// The same thing has the same id from one screen to the next.
fn id_of(subject: Subject) -> NodeId {
    let mut hasher = DefaultHasher::new();
    subject.hash(&mut hasher);
    NodeId(hasher.finish() | 1 << 63)
}

fn described(role: Role, text: &str, rect: Rect) -> Node {
    let mut node = Node::new(role);
    if role == Role::Label {
        node.set_value(text);
    } else {
        node.set_label(text);
    }
    node.set_bounds(accesskit::Rect::new(
        rect.min.x.into(),
        rect.min.y.into(),
        rect.max.x.into(),
        rect.max.y.into(),
    ));
    node
}
