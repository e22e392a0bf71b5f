//! Reads and drives the app through AccessKit's own consumer, as a screen reader does.

use accesskit::{Action, ActionData, ActionRequest, Live, Role, Toggled, TreeId};
use accesskit_consumer::{NodeRef, Tree};
use clap::ValueEnum;

use crate::app::{Change, Event, TextScale};
use crate::platform::Headless;
use crate::scene::Subject;
use crate::source::{Sample, Source};
use crate::tree::testing::flat_tree;
use crate::view::ViewKind;

struct Reader(Headless);

impl Reader {
    fn of_music() -> Self {
        Self(super::opened(Source::Sample(Sample::Music)))
    }

    fn tree(&mut self) -> Tree {
        Tree::new(self.0.app().accessible("erelt", 2.0), true)
    }

    /// Reads something off the first node whose name starts so.
    fn read<T>(&mut self, role: Role, name: &str, read: impl FnOnce(NodeRef<'_>) -> T) -> T {
        let tree = self.tree();
        let nodes = all(tree.state().root());
        let found = nodes
            .iter()
            .find(|node| node.role() == role && name_of(node).starts_with(name));
        read(*found.unwrap_or_else(|| {
            panic!(
                "no {role:?} {name} in {:?}",
                nodes.iter().map(name_of).collect::<Vec<_>>()
            )
        }))
    }

    fn ask(&mut self, role: Role, name: &str, action: Action, data: Option<ActionData>) {
        let (target_node, is_offered) = self.read(role, name, |node| {
            (node.locate().0, node.data().supports_action(action))
        });
        assert!(is_offered, "{name} does not offer {action:?}");
        self.0.send(Event::Assist(Some(ActionRequest {
            action,
            target_tree: TreeId::ROOT,
            target_node,
            data,
        })));
    }

    fn click(&mut self, role: Role, name: &str) {
        self.ask(role, name, Action::Click, None);
    }

    fn focus(&mut self) -> String {
        name_of(&self.tree().state().focus().unwrap())
    }
}

fn all(node: NodeRef<'_>) -> Vec<NodeRef<'_>> {
    std::iter::once(node)
        .chain(node.children().flat_map(all))
        .collect()
}

fn name_of(node: &NodeRef<'_>) -> String {
    node.label().or_else(|| node.value()).unwrap_or_default()
}

#[test]
fn cells_are_nested_items_with_levels_figures_and_places() {
    let mut reader = Reader::of_music();
    reader.read(Role::TreeItem, "Hindi", |hindi| {
        assert_eq!(
            (hindi.level(), hindi.data().is_expanded()),
            (Some(1), Some(true))
        );
        assert_eq!(hindi.parent().unwrap().level(), Some(0));
        assert!(
            hindi.children().all(|genre| genre.level() == Some(2))
                && hindi.description().unwrap().parse::<u32>().is_ok()
        );
    });
    let right = reader.read(Role::Button, "Menu", |menu| menu.bounding_box().unwrap().x1);
    assert_eq!(right, 2.0 * 390.0);
}

#[test]
fn every_view_is_walked_by_clicks_and_the_focus_is_the_keyboards() {
    for &view in ViewKind::value_variants() {
        let mut reader = Reader::of_music();
        reader.0.send(Event::Change(Change::View(view)));
        reader.ask(Role::TreeItem, "Hindi", Action::Focus, None);
        assert_eq!(reader.focus(), "Hindi", "{view:?}");
        reader.click(Role::TreeItem, "Hindi");
        reader.ask(Role::TreeItem, "Film", Action::ShowContextMenu, None);
        assert!(reader.read(Role::Dialog, "Film", |dialog| dialog.is_modal()));
        reader.read(Role::Label, "Path: Hindi/Film", |_| ());
        reader.read(Role::Label, "Holds: ", |_| ());
    }
}

#[test]
fn a_search_is_typed_and_its_result_selected() {
    let mut reader = Reader(Headless::new(flat_tree(
        (0..5000).map(|number| format!("Café {number}")),
    )));
    reader.click(Role::Button, "Search");
    reader.ask(
        Role::TextInput,
        "",
        Action::SetValue,
        Some(ActionData::Value("café 4321".into())),
    );
    assert_eq!(
        reader.tree().state().focus().unwrap().value().unwrap(),
        "café 4321"
    );
    reader.click(Role::Button, "Café 4321");
    assert_eq!(
        reader.read(Role::TreeItem, "Café 4321", |item| item.is_selected()),
        Some(true)
    );
}

#[test]
fn switches_sliders_and_news_say_their_state() {
    let mut reader = Reader::of_music();
    reader.click(Role::Button, "Show sizes");
    assert_eq!(
        reader.read(Role::Button, "Show sizes", |button| button.toggled()),
        Some(Toggled::True)
    );
    reader.0.run("key b").unwrap();
    assert_eq!(
        reader.read(Role::Label, "Bookmarked", |news| news.live()),
        Live::Polite
    );
    reader.ask(Role::TreeItem, "Hindi", Action::ShowContextMenu, None);
    reader.click(Role::Button, "Play");
    reader.click(Role::Button, "Player: ");
    reader.ask(
        Role::Slider,
        "Volume",
        Action::SetValue,
        Some(ActionData::NumericValue(40.0)),
    );
    reader.ask(Role::Slider, "Volume", Action::Increment, None);
    assert_eq!(
        reader.read(Role::Slider, "Volume", |slider| slider.numeric_value()),
        Some(45.0)
    );
}

#[test]
fn at_double_text_size_tab_reaches_every_control_by_name_and_none_has_lost_its_text() {
    for page in [
        "Views",
        "Menu/Settings",
        "Menu/Open",
        "Menu/Library",
        "Menu/Library/The player",
        "Details of",
    ] {
        let mut reader = Reader::of_music();
        reader
            .0
            .send(Event::Change(Change::TextScale(TextScale::nearest(2.0))));
        page.split('/')
            .for_each(|button| reader.click(Role::Button, button));
        let stops = all(reader.tree().state().root())
            .iter()
            .filter(|node| node.data().supports_action(Action::Focus))
            .count();
        let mut reached = Vec::new();
        for _ in 0..stops {
            reader.0.run("key tab").unwrap();
            reader.0.settle();
            let control = Subject::Control(reader.0.app().tabbed.unwrap());
            let item = reader
                .0
                .scene()
                .items
                .into_iter()
                .find(|item| item.subject == control)
                .expect("in sight");
            let is_slider = reader.tree().state().focus().unwrap().role() == Role::Slider;
            assert!(
                !reader.focus().is_empty() && !reached.contains(&control),
                "{page}: {control:?}"
            );
            assert!(
                item.labels
                    .iter()
                    .all(|label| label.line.style.size >= 26.0),
                "{page}: {control:?}"
            );
            assert!(
                is_slider || item.labels.len() + item.icons.len() > 0,
                "{page}: {control:?}"
            );
            reached.push(control);
        }
        assert!(stops > 3, "{page}");
    }
}
