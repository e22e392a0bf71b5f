//! What only a phone's events bring about.

use super::{Tester, write_track};
use crate::app::{
    Card, Change, Event, FieldState, Interruption, Permission, PhoneEvent, Refusal, System,
};
use crate::platform::Headless;
use crate::scene::Side;
use crate::source::{Sample, Source};
use crate::tree::testing::flat_tree;
use crate::tree::{Branch, NodeId};

fn phone() -> Tester {
    let tree = flat_tree((0..100).map(|number| format!("Item {number}")));
    Tester {
        headless: Headless::new(tree),
    }
}

fn reporting(system: System) -> Event {
    Event::Phone(PhoneEvent::System(system))
}

#[test]
fn a_permission_is_explained_first_and_the_folder_opens_only_once_it_is_granted() {
    let storage = tempfile::TempDir::new().unwrap();
    std::fs::write(storage.path().join("holiday.jpg"), "").unwrap();
    let granting = |granted| {
        reporting(System {
            storage: Some(storage.path().into()),
            granted,
            ..System::default()
        })
    };

    let mut phone = phone();
    phone.send(granting(vec![]));
    phone.choose_each(&["menu", "open", "open-storage"]);
    phone.assert_says("To show what fills");
    phone.choose("allow");

    phone.send(granting(vec![Permission::Music]));
    assert!(phone.scene().to_string().contains("Item 0"));
    phone.send(granting(vec![Permission::Files]));
    assert!(phone.scene().to_string().contains("holiday.jpg"));
}

#[test]
fn the_systems_font_scale_enlarges_the_text() {
    const SMALLEST_TEXT: f32 = 11.0;
    let smallest_text = |phone: &Tester| {
        let scene = phone.headless.scene();
        let labels = scene.items.iter().flat_map(|item| &item.labels);
        let sizes = labels.map(|label| label.line.style.size);
        sizes.fold(f32::MAX, f32::min)
    };
    let mut phone = phone();
    assert!(smallest_text(&phone) < 1.4 * SMALLEST_TEXT);
    phone.send(reporting(System {
        font_scale: Some(1.4),
        ..System::default()
    }));
    assert!(smallest_text(&phone) >= 1.4 * SMALLEST_TEXT);
}

#[test]
fn a_setting_turns_the_accelerometers_flick_off() {
    for is_ignored in [false, true] {
        let mut phone = phone();
        phone.send(Event::Change(Change::IgnoreJerks(is_ignored)));
        phone.send(Event::LowMemory);
        phone.send(Event::Phone(PhoneEvent::Jerk(Side::After)));
        assert_eq!(phone.app().focus() == Branch::ROOT, is_ignored);
    }
}

#[test]
fn a_permission_that_is_refused_for_good_leads_to_the_systems_settings() {
    let mut phone = phone();
    phone.send(reporting(System {
        storage: Some("storage".into()),
        ..System::default()
    }));
    phone.choose_each(&["menu", "open", "open-music", "allow"]);
    phone.send(Event::Phone(PhoneEvent::Refused(Refusal::ThisTime)));
    phone.assert_says("cannot be opened without");
    assert!(phone.control("app-settings").is_none());

    phone.choose_each(&["menu", "open", "open-music", "allow"]);
    phone.send(Event::Phone(PhoneEvent::Refused(Refusal::ForGood)));
    assert!(phone.control("app-settings").is_some());
}

#[test]
fn a_phones_music_is_that_of_all_folders_and_cards_but_for_voice_messages() {
    let folder = tempfile::TempDir::new().unwrap();
    for path in [
        "own/Music/One.wav",
        "own/Download/Two.wav",
        "own/Chat/Voice.wav",
        "card/Three.wav",
    ] {
        write_track(&folder.path().join(path));
    }
    std::fs::write(folder.path().join("own/Chat/.nomedia"), "").unwrap();
    let card = |name: &str| Card {
        name: name.to_owned(),
        folder: folder.path().join(name),
    };

    let mut phone = phone();
    phone.send(reporting(System {
        storage: Some(folder.path().join("own")),
        cards: vec![card("card"), card("taken out")],
        granted: vec![Permission::Music],
        ..System::default()
    }));
    phone.choose_each(&["menu", "open", "open-music"]);

    let tree = phone.app().listing().unwrap().tree();
    let leaves = tree.nodes().filter(|&node| tree.is_leaf(node));
    let mut titles: Vec<_> = leaves.map(|leaf| tree.name(leaf).into_owned()).collect();
    titles.sort();
    assert_eq!(titles, ["One", "Three", "Two"]);
    phone.choose("warnings");
    phone.assert_says("taken out");

    phone.send(reporting(System {
        storage: Some(folder.path().join("own")),
        ..System::default()
    }));
    assert_eq!(
        phone.app().listing().unwrap().tree().leaves(NodeId::ROOT),
        2
    );
}

#[test]
fn music_goes_on_after_a_call_only_if_the_call_has_paused_it() {
    use Interruption::{Brief, Lasting, Over};

    let mut phone = Tester::of_list(Source::Sample(Sample::Music));
    phone.run("go African/Afrobeat/Divans/Live");
    phone.tap_cell("African/Afrobeat/Divans/Live/Rappel");
    let plays_after = |phone: &mut Tester, interruptions: &[Interruption]| {
        for &interruption in interruptions {
            phone.send(Event::Phone(PhoneEvent::Interrupted(interruption)));
        }
        phone.scene().to_string().contains(r#""playing":true"#)
    };
    assert!(!plays_after(&mut phone, &[Brief]));
    assert!(plays_after(&mut phone, &[Over]));
    assert!(!plays_after(&mut phone, &[Brief, Lasting, Over]));
    assert!(!plays_after(&mut phone, &[Brief, Over]));
}

#[test]
fn search_follows_a_word_that_a_phones_keyboard_is_still_composing() {
    let mut phone = phone();
    phone.choose("search");
    let typed = FieldState {
        text: "Item 77".to_owned(),
        anchor: 7,
        caret: 7,
        composing: 5..7,
    };
    phone.send(Event::Phone(PhoneEvent::Edited(typed.clone())));
    assert_eq!(phone.app().field(), Some(typed));
    phone.assert_says("Item 77");

    // The keyboard must hear that an edit of the app's own has ended its word.
    phone.run("key backspace");
    let field = phone.app().field().unwrap();
    assert_eq!((field.text.as_str(), field.composing), ("Item 7", 0..0));
}
