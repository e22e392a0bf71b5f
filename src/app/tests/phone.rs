//! What only a phone's events bring about.

use super::Tester;
use crate::app::{Change, Event, Permission, System};
use crate::platform::Headless;
use crate::scene::Side;
use crate::tree::Branch;
use crate::tree::testing::flat_tree;

fn phone() -> Tester {
    let tree = flat_tree((0..100).map(|number| format!("Item {number}")));
    Tester {
        headless: Headless::new(tree),
    }
}

#[test]
fn a_permission_is_explained_first_and_the_folder_opens_only_once_it_is_granted() {
    let storage = tempfile::TempDir::new().unwrap();
    std::fs::write(storage.path().join("holiday.jpg"), "").unwrap();
    let granting = |granted| {
        Event::System(System {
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
    phone.send(Event::System(System {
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
        phone.send(Event::Jerk(Side::After));
        assert_eq!(phone.app().focus() == Branch::ROOT, is_ignored);
    }
}
