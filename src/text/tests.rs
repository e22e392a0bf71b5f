use proptest::prelude::*;
use unicode_segmentation::UnicodeSegmentation;

use super::*;
use crate::geometry::{Axis, Rect};
use crate::tree::testing::seeded;

fn fitted(name: &str, width: f32, height: f32) -> Vec<(String, f32)> {
    let rect = Rect::new(Vec2::ZERO, vec2(width, height));
    let (polygon, sizes) = (
        rect.polygon(),
        Sizes {
            normal: 14.0,
            smallest: 11.0,
        },
    );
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

fn glyphs(typesetter: &mut Typesetter, text: &str) -> Vec<(u16, usize)> {
    let shaped = typesetter.shape(text, Face::Regular);
    let mut glyphs: Vec<_> = shaped
        .buffer
        .layout_runs()
        .flat_map(|run| run.glyphs)
        .collect();
    glyphs.sort_by(|a, b| a.x.total_cmp(&b.x));
    glyphs
        .iter()
        .map(|glyph| (glyph.glyph_id, glyph.start))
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
fn shortening_keeps_the_extension_and_what_tells_siblings_apart() {
    let short = |text, shared| {
        shorten(
            &mut Typesetter::new("en"),
            text,
            Style::regular(11.0),
            110.0,
            shared,
        )
    };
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
        assert!(
            glyphs(typesetter, text).iter().all(|&(id, _)| id != 0),
            "{text} lacks a glyph"
        );
    }
    assert!(
        glyphs(typesetter, "שלום").is_sorted_by(|left, right| left.1 > right.1),
        "Hebrew runs right to left"
    );
    assert!(
        !glyphs(typesetter, "ببب").contains(&(glyphs(typesetter, "ب")[0].0, 0)),
        "Arabic letters join"
    );
    assert_eq!(glyphs(typesetter, "👨‍👩‍👧").len(), 1, "a family is one emoji");
}

#[test]
fn control_characters_cannot_steer_a_terminal_or_reverse_a_name() {
    assert_eq!(printable("a\nb\x1b[2J\u{202e}gpj.exe"), "a b�[2J�gpj.exe");
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_shortened_text_fits_and_splits_no_grapheme(text in "(e\u{301}|[a-zW. ]|ß){0,60}", width in 0.0..200.0_f32, shared in 0..60_usize) {
        let (typesetter, style) = (&mut Typesetter::new("en"), Style::regular(13.0));
        let short = shorten(typesetter, &text, style, width, text.floor_char_boundary(shared));
        prop_assert!(typesetter.width(&short, style) <= width);
        prop_assert!(short.graphemes(true).all(|letter| letter == "…" || text.graphemes(true).any(|own| own == letter)));
    }

    #[test]
    fn wrapping_loses_no_letter(text in "[a-z/ ]{0,200}", width in 20.0..300.0_f32) {
        let lines = wrap(&mut Typesetter::new("en"), &text, Style::regular(14.0), width);
        prop_assert_eq!(lines.concat().replace(' ', ""), text.replace(' ', ""));
    }
}
