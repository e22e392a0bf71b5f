//! Checks how names are fitted, shortened, wrapped and shaped.

use proptest::prelude::*;
use unicode_segmentation::UnicodeSegmentation;

use super::typesetter::MISSING_GLYPH;
use super::*;
use crate::geometry::{Axis, Rect};
use crate::tree::testing::seeded;

/// The text and the size of each line of a name in a rectangular cell.
fn fitted(name: &str, width: f32, height: f32) -> Vec<(String, f32)> {
    let rect = Rect::new(Vec2::ZERO, vec2(width, height));
    let polygon = rect.polygon();
    let sizes = Sizes {
        largest: 14.0,
        normal: 14.0,
        smallest: 11.0,
    };
    let wording = Wording {
        name: name.to_owned(),
        face: Face::Regular,
        detail: Detail::None,
        shared: 0,
        max_lines: 2,
    };
    let room = Room::new(&polygon, Axis::horizontal(rect.center()), Align::Center);

    let lines = fit(&mut Typesetter::new("en"), &wording, &room, sizes).name;
    lines
        .into_iter()
        .map(|line| (line.text, line.style.size))
        .collect()
}

#[derive(PartialEq)]
struct Glyph {
    id: u16,
    /// The byte of the text that it came from.
    start: usize,
}

/// From left to right.
fn glyphs(typesetter: &mut Typesetter, text: &str) -> Vec<Glyph> {
    let shaped = typesetter.shape(text, Face::Regular);
    let mut glyphs: Vec<_> = shaped
        .buffer
        .layout_runs()
        .flat_map(|run| run.glyphs)
        .collect();
    glyphs.sort_by(|left, right| left.x.total_cmp(&right.x));
    glyphs
        .iter()
        .map(|glyph| Glyph {
            id: glyph.glyph_id,
            start: glyph.start,
        })
        .collect()
}

#[test]
fn a_name_takes_one_line_then_two_then_shrinks_and_only_then_is_cut() {
    let line = |text: &str, size: f32| (text.to_owned(), size);
    assert_eq!(
        fitted("Velvet Signal", 120.0, 40.0),
        [line("Velvet Signal", 14.0)]
    );
    assert_eq!(
        fitted("Velvet Signal", 70.0, 40.0),
        [line("Velvet", 14.0), line("Signal", 14.0)]
    );
    assert_eq!(
        fitted("Velvet Signal", 82.0, 20.0),
        [line("Velvet Signal", 12.0)]
    );
    assert_eq!(
        fitted("Velvet Signal", 60.0, 20.0),
        [line("Velvet Si…", 11.0)]
    );
}

#[test]
fn a_line_breaks_between_words_and_never_inside_one() {
    let lines = |name, width| -> Vec<String> {
        let fitted = fitted(name, width, 40.0).into_iter();
        fitted.map(|(text, _)| text).collect()
    };
    assert_eq!(lines("python-dateutil", 75.0), ["python-", "dateutil"]);
    assert_eq!(lines("python_dateutil", 75.0), ["python_", "dateutil"]);
    assert_eq!(lines("pythonDateutil", 75.0), ["python", "Dateutil"]);
    assert_eq!(lines("python.dateutil", 75.0), ["python", ".dateutil"]);
    assert_eq!(lines("Ornithorhynchidae", 75.0).len(), 1);
}

#[test]
fn shortening_keeps_the_extension_and_what_tells_siblings_apart() {
    let style = Style::regular(11.0);
    let short = |text, shared| shorten(&mut Typesetter::new("en"), text, style, 110.0, shared);

    assert!(short("Quarterly figures for the northern region.xlsx", 0).ends_with("….xlsx"));
    assert!(short("Holiday photographs from the coast part 27", 40).ends_with("…27"));
}

/// Needs the system's Noto fonts, which `cargo xtask test` installs.
#[test]
fn other_scripts_are_shaped_with_real_glyphs() {
    let typesetter = &mut Typesetter::new("en");
    for text in [
        "東京都",
        "한국어",
        "مرحبا",
        "שלום",
        "नमस्ते",
        "Tiếng e\u{301}\u{323}",
        "🎵",
    ] {
        let shaped = glyphs(typesetter, text);
        let is_complete = shaped.iter().all(|glyph| glyph.id != MISSING_GLYPH);
        assert!(is_complete, "{text} lacks a glyph");
    }

    let hebrew = glyphs(typesetter, "שלום");
    assert!(
        hebrew.is_sorted_by(|left, right| left.start > right.start),
        "Hebrew runs right to left"
    );

    let joined = glyphs(typesetter, "ببب");
    let isolated = Glyph {
        id: glyphs(typesetter, "ب")[0].id,
        start: 0,
    };
    assert!(!joined.contains(&isolated), "Arabic letters join");

    assert_eq!(glyphs(typesetter, "👨‍👩‍👧").len(), 1, "a family is one emoji");
}

#[test]
fn control_characters_cannot_steer_a_terminal_or_reverse_a_name() {
    assert_eq!(printable("a\nb\x1b[2J\u{202e}gpj.exe"), "a b�[2J�gpj.exe");
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_shortened_text_fits_and_splits_no_grapheme(
        text in "(e\u{301}|[a-zW. ]|ß){0,60}",
        width in 0.0..200.0_f32,
        shared in 0..60_usize,
    ) {
        let typesetter = &mut Typesetter::new("en");
        let style = Style::regular(13.0);
        let short = shorten(typesetter, &text, style, width, text.floor_char_boundary(shared));

        prop_assert!(typesetter.width(&short, style) <= width);
        for letter in short.graphemes(true) {
            let is_from_text = text.graphemes(true).any(|original| original == letter);
            prop_assert!(is_from_text || letter == "…");
        }
    }

    #[test]
    fn wrapping_loses_no_letter(text in "[a-z/ ]{0,200}", width in 20.0..300.0_f32) {
        let lines = wrap(&mut Typesetter::new("en"), &text, Style::regular(14.0), width);
        prop_assert_eq!(lines.concat().replace(' ', ""), text.replace(' ', ""));
    }
}
