//! Paints the glyphs of COLRv1 fonts, which Android 13 and later have for emoji. glyphon draws
//! bitmaps and COLRv0, and leaves these blank.
//!
//! Such a glyph is a tree of clips, transforms, gradients and blended layers. skrifa walks the
//! tree, and [`Canvas`] does each step with tiny-skia.

mod canvas;

use std::sync::Arc;

use glyphon::Font;
use glyphon::cosmic_text::skrifa;
use skrifa::color::ColorGlyphFormat;
use skrifa::instance::{LocationRef, Size};
use skrifa::metrics::BoundingBox;
use skrifa::{FontRef, GlyphId, MetadataProvider};
use tiny_skia::{Pixmap, Transform};

use crate::geometry::{Rect, vec2};
use canvas::Canvas;

/// A glyph that only this module can paint.
#[derive(Clone)]
pub struct ColorGlyph {
    font: Arc<Font>,
    /// Which font of its file it is.
    font_index: u32,
    id: GlyphId,
    /// In the font's units, with y running up.
    bounds: BoundingBox,
    units_per_em: f32,
}

impl ColorGlyph {
    /// `None` for any other glyph.
    pub(super) fn find(font: Arc<Font>, font_index: u32, id: u16) -> Option<Self> {
        let id = GlyphId::from(id);
        let tables = FontRef::from_index(font.data(), font_index).ok()?;
        let glyphs = tables.color_glyphs();
        let glyph = glyphs.get_with_format(id, ColorGlyphFormat::ColrV1)?;
        if glyphs
            .get_with_format(id, ColorGlyphFormat::ColrV0)
            .is_some()
        {
            return None;
        }

        let metrics = tables.metrics(Size::unscaled(), LocationRef::default());
        let own_bounds = glyph.bounding_box(LocationRef::default(), Size::unscaled());
        Some(Self {
            bounds: own_bounds.or(metrics.bounds)?,
            units_per_em: f32::from(metrics.units_per_em.max(1)),
            font,
            font_index,
            id,
        })
    }

    /// What it covers at a font size, from its place on the baseline, with y running down.
    pub fn rect(&self, em: f32) -> Rect {
        let scale = em / self.units_per_em;
        Rect {
            min: scale * vec2(self.bounds.x_min, -self.bounds.y_max),
            max: scale * vec2(self.bounds.x_max, -self.bounds.y_min),
        }
    }

    /// Its rectangle in so many pixels, as RGBA that is not premultiplied.
    pub fn paint(&self, width: u32, height: u32) -> Option<Vec<u8>> {
        let tables = FontRef::from_index(self.font.data(), self.font_index).ok()?;
        let BoundingBox {
            x_min,
            x_max,
            y_min,
            y_max,
        } = self.bounds;
        let to_pixels = Transform::from_translate(-x_min, -y_max).post_scale(
            width as f32 / (x_max - x_min),
            height as f32 / (y_min - y_max),
        );
        let palettes = tables.color_palettes();
        let palette = palettes.get(0)?;

        let picture = Pixmap::new(width, height)?;
        let mut canvas = Canvas::new(&tables, palette.colors(), picture, to_pixels);
        let glyph = tables.color_glyphs().get(self.id)?;
        glyph.paint(LocationRef::default(), &mut canvas).ok()?;
        Some(canvas.into_picture().take_demultiplied())
    }
}

#[cfg(test)]
mod tests {
    use glyphon::fontdb::{Database, Source};
    use glyphon::{FontSystem, Weight};

    use super::*;

    fn color_glyphs(data: &'static [u8]) -> Vec<ColorGlyph> {
        let mut fonts = Database::new();
        let id = fonts.load_font_source(Source::Binary(Arc::new(data)))[0];
        let mut fonts = FontSystem::new_with_locale_and_db("en".to_owned(), fonts);
        let font = fonts.get_font(id, Weight::NORMAL).unwrap();
        (0..4000)
            .filter_map(|id| ColorGlyph::find(font.clone(), 0, id))
            .collect()
    }

    #[test]
    fn the_flag_of_ecuador_is_yellow_blue_and_red_from_the_top() {
        const SIDE: usize = 100;
        let flags = color_glyphs(font_test_data::NOTO_COLOR_EMOJI_FLAGS);
        let is_ecuador = |flag: &ColorGlyph| {
            let pixels = flag.paint(SIDE as u32, SIDE as u32).unwrap();
            let left_edge = (0..SIDE).map(|y| &pixels[4 * (y * SIDE + 15)..][..4]);
            let mut stripes: Vec<_> = left_edge
                .filter_map(|pixel| match pixel {
                    [220..=255, 180..=255, 0..60, 255] => Some("yellow"),
                    [0..60, 0..110, 110..=255, 255] => Some("blue"),
                    [190..=255, 0..60, 0..70, 255] => Some("red"),
                    _ => None,
                })
                .collect();
            stripes.dedup();
            stripes == ["yellow", "blue", "red"]
        };
        assert!(flags.iter().any(is_ecuador));
    }

    #[test]
    fn every_kind_of_paint_leaves_colour() {
        let glyphs = color_glyphs(font_test_data::COLRV0V1);
        let is_painted = |glyph: &&ColorGlyph| {
            let pixels = glyph.paint(32, 32).unwrap_or_default();
            pixels.iter().any(|&value| value > 0)
        };
        // The font has some that are meant to be empty, such as those that refer to themselves.
        let painted = glyphs.iter().filter(is_painted).count();
        assert!(painted >= 180, "{painted} of {}", glyphs.len());
    }
}
