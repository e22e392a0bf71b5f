//! The field's edits. `tests/erelt/field.rs` tries them on screen, with a finger too.

use proptest::prelude::*;
use unicode_segmentation::UnicodeSegmentation;

use super::{FieldKey, MOST_BYTES, TextField};
use crate::app::action::{FieldCommand, InitialText};
use crate::app::effect::Effect;
use crate::app::event::{FieldState, Preedit};
use crate::tree::testing::seeded;

/// With the caret at the end.
fn field(text: &str) -> TextField {
    TextField::new(InitialText {
        text: text.to_owned(),
        caret: text.len(),
    })
}

/// Presses keys that are separated by spaces, and returns what was copied last.
fn press(field: &mut TextField, keys: &str) -> Option<String> {
    let mut copied = None;
    for name in keys.split(' ') {
        let key = FieldKey::of(name.parse().unwrap(), field).expect(name);
        if let Some(Effect::Copy(text)) = field.press(key) {
            copied = Some(text);
        }
    }
    copied
}

/// The text with `|` for the caret and, if something is selected, `^` for the anchor.
fn notation(field: &TextField) -> String {
    let content = field.content();
    let mut marks = vec![(content.caret, '|')];
    if field.has_selection() {
        marks.push((content.anchor, '^'));
    }
    marks.sort_unstable();

    let mut text = content.text.clone();
    for (offset, mark) in marks.into_iter().rev() {
        text.insert(offset, mark);
    }
    text
}

#[track_caller]
fn assert_gives(text: &str, keys: &str, expected: &str) {
    let mut field = field(text);
    press(&mut field, keys);
    assert_eq!(notation(&field), expected, "{keys}");
}

#[test]
fn the_caret_moves_by_letters_words_and_to_both_ends() {
    let name = "my_holiday photo.jpg";
    assert_gives(name, "home", "|my_holiday photo.jpg");
    assert_gives(name, "home left right end right", "my_holiday photo.jpg|");
    assert_gives(name, "ctrl+left", "my_holiday photo.|jpg");
    assert_gives(
        name,
        "ctrl+left ctrl+left ctrl+left",
        "my_|holiday photo.jpg",
    );
    assert_gives(name, "home ctrl+right ctrl+right", "my_holiday| photo.jpg");
}

#[test]
fn shift_selects_and_an_arrow_ends_the_selection_at_its_side() {
    assert_gives("one two", "shift+left shift+left", "one t|wo^");
    assert_gives("one two", "left shift+home", "|one tw^o");
    assert_gives("one two", "ctrl+shift+left right", "one two|");
    assert_gives("one two", "ctrl+a left", "|one two");
    assert_gives("one two", "ctrl+left shift+left shift+end", "one ^two|");
}

#[test]
fn typing_and_erasing_replace_the_selection() {
    assert_gives("one two", "ctrl+shift+left 2", "one 2|");
    assert_gives("one two", "ctrl+a backspace", "|");
    assert_gives("one two", "home shift+right delete", "|ne two");
    assert_gives("one two", "ctrl+backspace", "one |");
    assert_gives("one two", "home ctrl+delete", "| two");
}

#[test]
fn an_accent_an_emoji_and_a_flag_are_each_one_step() {
    assert_gives("e\u{301}👨‍👩‍👧🇩🇪🇫🇷", "backspace left", "e\u{301}👨‍👩‍👧|🇩🇪");
    assert_gives("e\u{301}👨‍👩‍👧x", "home right delete", "e\u{301}|x");
    assert_gives("\u{301}", "home e", "e\u{301}|");
}

#[test]
fn only_a_selection_is_cut_or_copied() {
    let mut field = field("one two");
    assert_eq!(press(&mut field, "ctrl+c ctrl+x"), None);
    assert_eq!(press(&mut field, "ctrl+shift+left ctrl+c").unwrap(), "two");
    assert_eq!(press(&mut field, "home shift+right ctrl+x").unwrap(), "o");
    assert_eq!(press(&mut field, "shift+right shift+delete").unwrap(), "n");
    assert_eq!(notation(&field), "|e two");
}

#[test]
fn undo_takes_back_a_word_at_a_time_and_redo_brings_it_back() {
    assert_gives("", "a b space c d ctrl+z", "ab |");
    assert_gives("", "a b space c d ctrl+z ctrl+z ctrl+z", "|");
    assert_gives("", "a b left c ctrl+z", "a|b");
    assert_gives("old", "backspace backspace ctrl+z", "old|");
    assert_gives("old", "ctrl+a n e w ctrl+z", "^old|");
    assert_gives("old", "ctrl+a n e w ctrl+z ctrl+shift+z", "new|");
    assert_gives("old", "s ctrl+z t ctrl+y", "oldt|");
}

#[test]
fn a_paste_becomes_one_line_and_stops_at_the_limit_between_two_letters() {
    let mut field = field("");
    field.insert("a\tb\nc\r\n");
    assert_eq!(field.text(), "a b c");

    field.insert(&"e\u{301}".repeat(MOST_BYTES));
    assert!((MOST_BYTES - 2..=MOST_BYTES).contains(&field.text().len()));
    assert!(field.text().ends_with("e\u{301}"));
    press(&mut field, "ctrl+z");
    assert_eq!(field.text(), "a b c");
}

#[test]
fn a_composition_replaces_the_selection_and_is_undone_as_one_with_it() {
    let mut field = field("to Kyoto");
    press(&mut field, "ctrl+shift+left");
    field.compose(Preedit::default());
    assert_eq!(notation(&field), "to |Kyoto^");

    field.compose(Preedit {
        text: "とうきょう".to_owned(),
        caret: None,
    });
    // winit ends a composition before it gives the finished text.
    field.compose(Preedit::default());
    field.insert("東京");
    assert_eq!(notation(&field), "to 東京|");
    press(&mut field, "ctrl+z");
    assert_eq!(notation(&field), "to |Kyoto^");
}

const ANY_KEYS: &[&str] = &[
    "a",
    "space",
    "\u{301}",
    "\u{200d}",
    "🇩",
    "👩",
    "left",
    "ctrl+right",
    "shift+left",
    "ctrl+shift+left",
    "shift+end",
    "home",
    "backspace",
    "delete",
    "ctrl+backspace",
    "ctrl+x",
    "ctrl+z",
    "ctrl+y",
];

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_caret_never_splits_a_grapheme_and_undo_leads_back_to_the_start(
        start in "\\PC{0,12}",
        keys in prop::collection::vec(prop::sample::select(ANY_KEYS), 0..60),
    ) {
        let mut field = field(&start);
        for key in &keys {
            press(&mut field, key);
            let text = field.text();
            let mut boundaries: Vec<usize> = text.grapheme_indices(true).map(|(at, _)| at).collect();
            boundaries.push(text.len());
            prop_assert!(boundaries.contains(&field.content.caret));
            prop_assert!(boundaries.contains(&field.content.anchor));
        }

        for _ in &keys {
            field.run_command(FieldCommand::Undo);
        }
        prop_assert_eq!(field.text(), start);
    }
}

#[test]
fn a_phones_keyboard_gets_back_what_it_sent_unless_a_field_cannot_hold_that() {
    let state = |text: &str, composing| FieldState {
        text: text.to_owned(),
        anchor: text.len(),
        caret: text.len(),
        composing,
    };
    let mut field = field("");
    for typed in [
        state("Mül", 0..4),
        state("東京", 3..6),
        state("कि", 3..6),
        state("", 0..0),
    ] {
        field.follow(&typed);
        assert_eq!(field.state(), typed);
    }

    field.follow(&state("a\nb", 0..0));
    assert_eq!(field.state(), state("a b", 0..0));
    field.follow(&state(&"x".repeat(2 * MOST_BYTES), 0..0));
    assert_eq!(field.state(), state(&"x".repeat(MOST_BYTES), 0..0));
}
