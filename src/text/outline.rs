//! Gives the shapes of a line's letters, for a picture that must not depend on any font.

use glyphon::cosmic_text::CacheKeyFlags;
use glyphon::{CacheKey, Command, LayoutGlyph, SwashCache, SwashContent};

use super::typesetter::{MISSING_GLYPH, glyphs};
use super::{Face, Shaped, Typesetter};
use crate::geometry::{Point, Rect, vec2};

/// How many pixels a glyph's bitmap has for each unit of its place.
const BITMAP_SCALE: f32 = 2.0;

/// The same for every use of one glyph of one font.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct GlyphId(CacheKey);

/// Where a glyph stands, from the left end of its line's baseline, at a size of [`Shaped::EM`].
pub struct PlacedGlyph {
    pub id: GlyphId,
    pub at: Point,
}

/// One step round a glyph, with y running down.
pub enum PathStep {
    Move(Point),
    Line(Point),
    Quadratic([Point; 2]),
    Cubic([Point; 3]),
    Close,
}

/// A glyph in colour, such as an emoji.
pub struct Bitmap {
    /// From the glyph's own place.
    pub rect: Rect,
    /// In pixels.
    pub size: [u32; 2],
    pub rgba: Vec<u8>,
}

/// Reads the outlines of glyphs from their fonts.
pub struct Outliner(SwashCache);

impl Typesetter {
    /// The glyphs of a line, or `None` if it has letters that no font here has.
    pub fn placed_glyphs(&mut self, text: &str, face: Face) -> Option<Vec<PlacedGlyph>> {
        let shaped = self.shape(text, face);
        let lacks_glyphs = glyphs(&shaped.buffer).any(|glyph| glyph.glyph_id == MISSING_GLYPH);
        if lacks_glyphs {
            return None;
        }

        // A right-to-left line does not start at the left of its buffer.
        let lefts = glyphs(&shaped.buffer).map(|glyph| glyph.x);
        let leftmost = lefts.reduce(f32::min).unwrap_or(0.0);
        let place = |glyph: &LayoutGlyph| PlacedGlyph {
            id: GlyphId::of(glyph),
            at: vec2(glyph.x - leftmost, glyph.y)
                + Shaped::EM * vec2(glyph.x_offset, -glyph.y_offset),
        };
        Some(glyphs(&shaped.buffer).map(place).collect())
    }

    /// The letters of a text that no font has, and that are therefore drawn as boxes.
    pub fn missing_letters(&mut self, text: &str, face: Face) -> Vec<char> {
        let shaped = self.shape(text, face);
        glyphs(&shaped.buffer)
            .filter(|glyph| glyph.glyph_id == MISSING_GLYPH)
            .filter_map(|glyph| text.get(glyph.start..)?.chars().next())
            .collect()
    }
}

impl GlyphId {
    fn of(glyph: &LayoutGlyph) -> Self {
        // Hinting suits only one size, and an outline is shown at any.
        let flags = glyph.cache_key_flags | CacheKeyFlags::DISABLE_HINTING;
        let (key, ..) = CacheKey::new(
            glyph.font_id,
            glyph.glyph_id,
            glyph.font_size,
            (0.0, 0.0),
            glyph.font_weight,
            flags,
        );
        Self(key)
    }
}

impl Outliner {
    pub fn new() -> Self {
        Self(SwashCache::new())
    }

    /// `None` for a glyph that its font has only as a bitmap. A space has no steps.
    pub fn outline(
        &mut self,
        glyph: GlyphId,
        typesetter: &mut Typesetter,
    ) -> Option<Vec<PathStep>> {
        let commands = self.0.get_outline_commands(typesetter.fonts(), glyph.0)?;
        Some(commands.iter().copied().map(step).collect())
    }

    /// `None` for a glyph that has no colours of its own.
    pub fn bitmap(&mut self, glyph: GlyphId, typesetter: &mut Typesetter) -> Option<Bitmap> {
        let enlarged = CacheKey {
            font_size_bits: (BITMAP_SCALE * Shaped::EM).to_bits(),
            ..glyph.0
        };
        let image = self.0.get_image_uncached(typesetter.fonts(), enlarged)?;
        let placement = image.placement;
        let corner = vec2(placement.left as f32, -placement.top as f32);
        let size = vec2(placement.width as f32, placement.height as f32);
        (image.content == SwashContent::Color).then(|| Bitmap {
            rect: Rect::new(corner / BITMAP_SCALE, size / BITMAP_SCALE),
            size: [placement.width, placement.height],
            rgba: image.data,
        })
    }
}

fn step(command: Command) -> PathStep {
    let flipped = |x: f32, y: f32| vec2(x, -y);
    match command {
        Command::MoveTo(to) => PathStep::Move(flipped(to.x, to.y)),
        Command::LineTo(to) => PathStep::Line(flipped(to.x, to.y)),
        Command::QuadTo(control, to) => {
            PathStep::Quadratic([control, to].map(|point| flipped(point.x, point.y)))
        }
        Command::CurveTo(first, second, to) => {
            PathStep::Cubic([first, second, to].map(|point| flipped(point.x, point.y)))
        }
        Command::Close => PathStep::Close,
    }
}
