//! Gives the shapes of a line's letters, for a picture that must not depend on any font.

use glyphon::cosmic_text::CacheKeyFlags;
use glyphon::{CacheKey, Command, LayoutGlyph, SwashCache, SwashContent};

use super::typesetter::{MISSING_GLYPH, glyphs};
use super::{ColorGlyph, Face, Shaped, Typesetter};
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
            at: position_of(glyph) - vec2(leftmost, 0.0),
        };
        Some(glyphs(&shaped.buffer).map(place).collect())
    }

    /// The glyphs of a shaped line that glyphon would leave blank, each with its place in the
    /// buffer.
    pub fn color_glyphs(&mut self, shaped: &Shaped) -> Vec<(PlacedGlyph, ColorGlyph)> {
        let mut found = Vec::new();
        for run in shaped.buffer.layout_runs() {
            // No font has coloured letters for plain text, which is nearly all that there is.
            if run.text.is_ascii() {
                continue;
            }
            for glyph in run.glyphs {
                let id = GlyphId::of(glyph);
                let at = position_of(glyph) + vec2(0.0, run.line_y);
                found.extend(
                    self.color_glyph(id)
                        .map(|color| (PlacedGlyph { id, at }, color)),
                );
            }
        }
        found
    }

    fn color_glyph(&mut self, GlyphId(key): GlyphId) -> Option<ColorGlyph> {
        let font_index = self.fonts().db().face(key.font_id)?.index;
        let font = self.fonts().get_font(key.font_id, key.font_weight)?;
        ColorGlyph::find(font, font_index, key.glyph_id)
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
        if let Some(color_glyph) = typesetter.color_glyph(glyph) {
            let rect = color_glyph.rect(Shaped::EM);
            let [width, height] = (BITMAP_SCALE * rect.size())
                .to_array()
                .map(|side| side as u32);
            let rgba = color_glyph.paint(width, height)?;
            return Some(Bitmap {
                rect,
                size: [width, height],
                rgba,
            });
        }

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

fn position_of(glyph: &LayoutGlyph) -> Point {
    vec2(glyph.x, glyph.y) + Shaped::EM * vec2(glyph.x_offset, -glyph.y_offset)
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
