use proptest::prelude::*;

use super::*;
use crate::tree::testing::seeded;

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn text_is_legible_on_every_colour(rgb: [u8; 3]) {
        let fill = Color { rgb };
        prop_assert!(fill.ink().contrast(fill) >= 4.5 && fill.soft_ink().contrast(fill) >= 4.5);
    }
}

#[test]
fn every_ink_of_both_themes_is_legible_on_every_ground() {
    for theme in [false, true].map(|dark| Theme::new(dark, Palette::Spectrum)) {
        for ink in [theme.ink, theme.soft_ink, theme.accent, theme.danger] {
            assert!(
                [theme.background, theme.surface, theme.well]
                    .iter()
                    .all(|ground| ink.contrast(*ground) >= 4.5)
            );
        }
    }
}

#[test]
fn contrast_is_wcags() {
    assert_eq!(Color::BLACK.contrast(Color::WHITE).round(), 21.0);
    assert!((Color::hex(0x767676).contrast(Color::WHITE) - 4.54).abs() < 0.01);
}
