//! The app's own keys, and the sheet that lists all keys and gestures.

use crate::app::action::{Action, Page};
use crate::app::context::ReadCx;
use crate::app::effect::PictureFormat;
use crate::app::feature::KeyGroup::{App, Finding, Moving, OpeningAndSaving, Place};
use crate::app::feature::{Binding, FeatureSet};
use crate::app::ui::{Form, Part};
use crate::input::{Chord, Key};
use crate::scene::Side;
use crate::sorting::CompactSort;

/// The help has room for this many chords of one key.
const MOST_CHORDS_LISTED: usize = 2;

const GESTURES: [(&str, &str); 7] = [
    (
        "Tap",
        "Go into a cell, or select a file or a track. Tap the corner cell to go up",
    ),
    (
        "Long press",
        "Show a cell's details and actions. A right click does the same",
    ),
    (
        "Swipe round",
        "Swipe round the corner cell, or turn the wheel, to see the cells that did not fit",
    ),
    ("Drag outwards", "Drag away from the corner cell to go up"),
    ("Drag inwards", "Drag towards the corner cell to go back"),
    (
        "Left edge",
        "Drag along the bar there to jump to a letter among many children",
    ),
    (
        "Pinch",
        "Make the text smaller to fit more cells, or larger. Ctrl with the wheel does the same",
    ),
];
const CURSOR_KEYS: [(&str, &str); 4] = [
    ("arrows", "Move the cursor"),
    ("enter", "Tap the cell under the cursor"),
    ("tab", "Move to the next button"),
    ("page keys", "Scroll a panel like this one"),
];

const BACK: &[Chord] = &[
    Chord::plain(Key::Escape),
    Chord::plain(Key::Backspace),
    Chord::plain(Key::Back),
];
const HOME: &[Chord] = &[Chord::plain(Key::Home)];
const FIRST: &[Chord] = &[Chord::plain(Key::PageUp), Chord::letter(',')];
const LAST: &[Chord] = &[
    Chord::plain(Key::PageDown),
    Chord::letter('.'),
    Chord::plain(Key::End),
];
const DETAILS: &[Chord] = &[Chord::letter('i'), Chord::plain(Key::Menu)];

const BINDINGS: &[Binding] = &[
    Moving
        .bind(BACK, "Back", |_| Some(Action::Back))
        .even_while_typing(),
    Moving.bind(&[Chord::letter('u')], "Up one level", |_| Some(Action::Up)),
    Moving.bind(HOME, "To the top of the tree", |_| Some(Action::Home)),
    Moving.bind(FIRST, "Jump to the first children", |_| {
        Some(Action::Flick(Side::Before))
    }),
    Moving.bind(LAST, "Jump to the last children", |_| {
        Some(Action::Flick(Side::After))
    }),
    Finding.bind(DETAILS, "Details", show_details),
    Place.bind(&[Chord::control('c')], "Copy the path", copy_path),
    OpeningAndSaving.bind(&[Chord::control('s')], "Save a picture", |_| {
        Some(Action::SavePicture(PictureFormat::Png))
    }),
    App.bind(&[Chord::letter('?')], "These keys", |_| {
        Some(Action::Show(Page::Keys))
    }),
    App.bind(&[Chord::control('q')], "Quit", |_| Some(Action::Quit))
        .even_while_typing(),
];

/// The keys of the features and of the app.
pub fn bindings(features: &FeatureSet) -> impl Iterator<Item = &'static Binding> {
    features.bindings().chain(BINDINGS)
}

pub fn help(features: &FeatureSet) -> Form {
    let fact = |(key, help): (&str, &str)| Part::fact(key, help);
    let mut parts = Vec::from(GESTURES.map(fact));
    parts.push(Part::heading("Keys"));
    parts.extend(CURSOR_KEYS.map(fact));

    let mut bindings: Vec<&Binding> = bindings(features).collect();
    bindings.compact_sort_by_key(|binding| binding.group);
    for binding in bindings {
        let chords = binding.chords.iter().take(MOST_CHORDS_LISTED);
        let names: Vec<String> = chords.map(Chord::to_string).collect();
        parts.push(Part::fact(names.join(" or "), binding.help));
    }
    Form::new("Gestures and keys", parts)
}

fn show_details(cx: ReadCx<'_>) -> Option<Action> {
    Some(Action::Show(Page::Details(cx.workspace.current_branch()?)))
}

fn copy_path(cx: ReadCx<'_>) -> Option<Action> {
    let node = cx.workspace.current_branch()?.node();
    Some(Action::Copy(cx.shown()?.path_text(node)))
}
