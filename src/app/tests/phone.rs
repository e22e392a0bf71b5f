//! What only a phone's events bring about.

use crate::app::*;
use crate::platform::Headless;
use crate::scene::{Side, Subject};
use crate::tree::testing::flat_tree;

fn phone() -> Headless {
    Headless::new(flat_tree((0..100).map(|number| format!("Item {number}"))))
}

fn tap(app: &mut Headless, id: &'static str) {
    app.settle();
    let at = app
        .scene()
        .items
        .iter()
        .find(|item| item.subject == Subject::Control(Control(id, 0)))
        .expect(id)
        .tap;
    app.run(&format!("tap {} {}", at.x, at.y)).unwrap();
}

fn json(app: &mut Headless) -> String {
    app.run("scene").unwrap().unwrap()
}

#[test]
fn a_permission_is_explained_first_and_the_folder_opens_only_once_it_is_granted() {
    let (mut app, storage) = (phone(), tempfile::TempDir::new().unwrap());
    std::fs::write(storage.path().join("holiday.jpg"), "").unwrap();
    let system = |granted| {
        Event::System(System {
            storage: Some(storage.path().into()),
            granted,
            ..System::default()
        })
    };
    app.send(system(vec![]));
    ["menu", "open", "open-storage"]
        .into_iter()
        .for_each(|id| tap(&mut app, id));
    assert!(json(&mut app).contains("To show what fills"));
    tap(&mut app, "allow");
    app.send(system(vec![Permission::Music]));
    assert!(json(&mut app).contains("Item 0"));
    app.send(system(vec![Permission::Files]));
    assert!(json(&mut app).contains("holiday.jpg"));
}

#[test]
fn the_systems_font_scale_enlarges_the_text() {
    let mut app = phone();
    let largest = |app: &Headless| {
        app.scene()
            .items
            .iter()
            .flat_map(|item| &item.labels)
            .map(|label| label.line.style.size)
            .fold(0.0, f32::max)
    };
    let before = largest(&app);
    app.send(Event::System(System {
        font_scale: Some(1.4),
        ..System::default()
    }));
    assert_eq!(largest(&app), 1.4 * before);
}

#[test]
fn a_setting_turns_the_accelerometers_flick_off() {
    for is_ignored in [false, true] {
        let mut app = phone();
        [
            Event::Change(Change::IgnoreJerks(is_ignored)),
            Event::LowMemory,
            Event::Jerk(Side::After),
        ]
        .into_iter()
        .for_each(|event| app.send(event));
        assert_eq!(app.app().focus() == Branch::ROOT, is_ignored);
    }
}
