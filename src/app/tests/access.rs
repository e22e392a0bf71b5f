//! Reads and drives the app through AccessKit's own consumer, as a screen reader does.

use accesskit::{Action, ActionData, ActionRequest, Affine, Live, Role, Toggled, TreeId};
use accesskit_consumer::{NodeRef, Tree};
use clap::ValueEnum;

use super::Tester;
use crate::app::Dialect;
use crate::app::{Change, Event, TextScale};
use crate::platform::Headless;
use crate::scene::Subject;
use crate::source::{Sample, Source};
use crate::tree::testing::flat_tree;
use crate::view::ViewKind;

const PIXELS_PER_DP: f64 = 2.0;

struct Reader {
    headless: Headless,
}

impl Reader {
    fn of_music() -> Self {
        let Tester { headless } = Tester::read_only(Source::Sample(Sample::Music));
        Self { headless }
    }

    fn tree(&mut self) -> Tree {
        let update = self
            .headless
            .app()
            .accessible(Dialect::Full, Affine::scale(PIXELS_PER_DP));
        Tree::new(update, true)
    }

    /// Reads something off the first node whose name starts so.
    fn read<T>(&mut self, role: Role, name: &str, read: impl FnOnce(NodeRef<'_>) -> T) -> T {
        let tree = self.tree();
        let nodes = all(tree.state().root());
        for node in &nodes {
            if node.role() == role && name_of(node).starts_with(name) {
                return read(*node);
            }
        }
        let names: Vec<String> = nodes.iter().map(name_of).collect();
        panic!("no {role:?} {name} in {names:?}");
    }

    fn ask(&mut self, role: Role, name: &str, action: Action, data: Option<ActionData>) {
        let is_offered = self.read(role, name, |node| node.data().supports_action(action));
        assert!(is_offered, "{name} does not offer {action:?}");
        let (target_node, _) = self.read(role, name, |node| node.locate());
        self.headless.send(Event::Assist(Some(ActionRequest {
            action,
            target_tree: TreeId::ROOT,
            target_node,
            data,
        })));
    }

    fn click(&mut self, role: Role, name: &str) {
        self.ask(role, name, Action::Click, None);
    }

    fn read_focus<T>(&mut self, read: impl FnOnce(NodeRef<'_>) -> T) -> T {
        read(self.tree().state().focus().unwrap())
    }

    fn focus(&mut self) -> String {
        self.read_focus(|node| name_of(&node))
    }
}

fn all(node: NodeRef<'_>) -> Vec<NodeRef<'_>> {
    let mut nodes = vec![node];
    nodes.extend(node.children().flat_map(all));
    nodes
}

fn name_of(node: &NodeRef<'_>) -> String {
    node.label().or_else(|| node.value()).unwrap_or_default()
}

#[test]
fn cells_are_nested_items_with_levels_figures_and_places() {
    let mut reader = Reader::of_music();
    reader.read(Role::TreeItem, "Hindi", |hindi| {
        assert_eq!(hindi.level(), Some(1));
        assert_eq!(hindi.data().is_expanded(), Some(true));
        assert_eq!(hindi.parent().unwrap().level(), Some(0));
        let mut genres = hindi.children().filter_map(|genre| genre.level());
        assert_eq!(genres.next(), Some(2));
        assert!(genres.all(|level| level == 2));
        assert!(hindi.position_in_set() < hindi.parent().unwrap().size_of_set());
        assert!(hindi.description().unwrap().parse::<u32>().is_ok());
    });
    let right = reader.read(Role::Button, "Menu", |menu| menu.bounding_box().unwrap().x1);
    assert_eq!(right, PIXELS_PER_DP * 390.0);
}

#[test]
fn every_view_is_walked_by_clicks_and_the_focus_is_the_keyboards() {
    for &view in ViewKind::value_variants() {
        let mut reader = Reader::of_music();
        reader.headless.send(Event::Change(Change::View(view)));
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
    let tree = flat_tree((0..5000).map(|number| format!("Café {number}")));
    let mut reader = Reader {
        headless: Headless::new(tree),
    };
    reader.click(Role::Button, "Search");
    let query = ActionData::Value("café 4321".into());
    reader.ask(Role::TextInput, "", Action::SetValue, Some(query));
    assert_eq!(
        reader.read_focus(|field| field.value()).unwrap(),
        "café 4321"
    );

    reader.click(Role::ListItem, "Café 4321");
    let is_selected = reader.read(Role::TreeItem, "Café 4321", |item| item.is_selected());
    assert_eq!(is_selected, Some(true));
}

#[test]
fn a_selection_in_a_field_is_read_set_and_replaced() {
    let mut reader = Reader::of_music();
    for command in ["type naïve café", "key ctrl+shift+left"] {
        reader.headless.run(command).unwrap();
    }
    let selected = |field: NodeRef<'_>| field.text_selection().unwrap().text();
    assert_eq!(reader.read_focus(selected), "café");

    let mut selection = reader.read_focus(|field| *field.data().text_selection().unwrap());
    selection.anchor.character_index = 0;
    selection.focus.character_index = 5;
    let selection = ActionData::SetTextSelection(selection);
    reader.ask(
        Role::TextInput,
        "",
        Action::SetTextSelection,
        Some(selection),
    );
    assert_eq!(reader.read_focus(selected), "naïve");

    let word = ActionData::Value("le".into());
    reader.ask(Role::TextInput, "", Action::ReplaceSelectedText, Some(word));
    assert_eq!(reader.read_focus(|field| field.value()).unwrap(), "le café");
}

#[test]
fn switches_sliders_and_news_say_their_state() {
    let mut reader = Reader::of_music();
    reader.click(Role::Button, "Show sizes");
    let toggled = reader.read(Role::Button, "Show sizes", |button| button.toggled());
    assert_eq!(toggled, Some(Toggled::True));

    reader.headless.run("key b").unwrap();
    assert_eq!(
        reader.read(Role::Label, "Bookmarked", |news| news.live()),
        Live::Polite
    );

    reader.ask(Role::TreeItem, "Hindi", Action::ShowContextMenu, None);
    reader.click(Role::Button, "Play");
    reader.click(Role::Button, "Player: ");
    let percent = ActionData::NumericValue(40.0);
    reader.ask(Role::Slider, "Volume", Action::SetValue, Some(percent));
    reader.ask(Role::Slider, "Volume", Action::Increment, None);
    let volume = reader.read(Role::Slider, "Volume", |slider| slider.numeric_value());
    assert_eq!(volume, Some(45.0));
}

#[test]
fn at_double_text_size_tab_reaches_every_control_by_name_and_none_has_lost_its_text() {
    let pages = [
        "Views",
        "Menu/Settings",
        "Menu/Open",
        "Menu/Library",
        "Menu/Library/The player",
        "Details of",
    ];
    for page in pages {
        let mut reader = Reader::of_music();
        reader
            .headless
            .send(Event::Change(Change::TextScale(TextScale::nearest(2.0))));
        for button in page.split('/') {
            reader.click(Role::Button, button);
        }
        let tree = reader.tree();
        let nodes = all(tree.state().root());
        let stops = nodes
            .iter()
            .filter(|node| node.data().supports_action(Action::Focus))
            .count();
        assert!(stops > 3, "{page}");

        let mut reached = Vec::new();
        for _ in 0..stops {
            reader.headless.run("key tab").unwrap();
            reader.headless.settle();
            let control = Subject::Control(reader.headless.app().shell.tabbed().unwrap());
            let place = format!("{page}: {control:?}");
            assert!(!reader.focus().is_empty(), "{place}");
            assert!(!reached.contains(&control), "{place}");
            reached.push(control);

            let mut items = reader.headless.scene().items.into_iter();
            let item = items
                .find(|item| item.subject == control)
                .expect("in sight");
            let is_slider = reader.read_focus(|node| node.role()) == Role::Slider;
            assert!(
                item.labels
                    .iter()
                    .all(|label| label.line.style.size >= 26.0),
                "{place}"
            );
            assert!(
                is_slider || item.labels.len() + item.icons.len() > 0,
                "{place}"
            );
        }
    }
}
