//! Checks that text can be read on whatever colour it is put on.

use proptest::prelude::*;

use super::*;
use crate::tree::testing::seeded;

/// The least contrast that WCAG allows for text.
const WCAG_CONTRAST: f32 = 4.5;

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn text_is_legible_on_every_colour(rgb: [u8; 3]) {
        let fill = Color { rgb };
        prop_assert!(fill.ink().contrast(fill) >= WCAG_CONTRAST);
        prop_assert!(fill.soft_ink().contrast(fill) >= WCAG_CONTRAST);
    }
}

#[test]
fn every_ink_of_both_themes_is_legible_on_every_ground() {
    for dark in [false, true] {
        let theme = Theme::new(dark, Palette::Spectrum);
        for ink in [theme.ink, theme.soft_ink, theme.accent, theme.danger] {
            for ground in [theme.background, theme.surface, theme.control_fill] {
                assert!(ink.contrast(ground) >= WCAG_CONTRAST);
            }
        }
    }
}

#[test]
fn contrast_is_measured_as_wcag_does() {
    assert_eq!(Color::BLACK.contrast(Color::WHITE).round(), 21.0);
    assert!((Color::hex(0x767676).contrast(Color::WHITE) - 4.54).abs() < 0.01);
}

#[test]
fn pink_turns_into_green_without_passing_through_grey() {
    let spread = |color: Color| {
        let [red, green, blue] = color.rgb;
        red.max(green).max(blue) - red.min(green).min(blue)
    };
    let pink = Color::oklch(0.8, 0.1, 350.0);
    let green = Color::oklch(0.8, 0.1, 160.0);
    assert!(spread(pink.mix(green, 0.5)) < 15);
    assert!(spread(pink.mix_hues(green, 0.5)) > 60);
    assert_eq!(pink.mix_hues(green, 1.0), green);
}
