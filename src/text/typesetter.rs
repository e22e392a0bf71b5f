//! Shapes text, which is to choose its glyphs and place them along a line.
//!
//! Shaping is the slow part of handling text, so each text is shaped once, at one size, and
//! measured in ems. Outlines scale, so that serves every size.

use std::rc::Rc;
use std::sync::Once;

use glyphon::{Attrs, Buffer, Family, FontSystem, LayoutGlyph, Metrics, Shaping, Weight, Wrap};
use unicode_segmentation::UnicodeSegmentation;

use super::cache::ShapeCache;
use super::{Face, Style, fonts};

/// The glyph that a font gives for a letter that it lacks.
pub const MISSING_GLYPH: u16 = 0;

/// A boundary between graphemes: its byte offset, and the width in ems of the text before it.
pub type Stop = (usize, f32);

/// One line of shaped text.
pub struct Shaped {
    /// The glyphs, at a size of [`Self::EM`].
    pub buffer: Buffer,
    /// In ems.
    pub width: f32,
    /// Each place where the text may be cut, in order, its start and its end included.
    pub stops: Vec<Stop>,
}

impl Shaped {
    /// The font size at which all text is shaped.
    pub const EM: f32 = 32.0;
}

/// Shapes and measures text, and remembers the results.
pub struct Typesetter {
    fonts: FontSystem,
    /// The system's fonts are slow to find, and are added only when a text needs them.
    has_system_fonts: bool,
    cache: ShapeCache,
    shaped_count: u64,
}

impl Typesetter {
    pub fn new(locale: &str) -> Self {
        Self {
            fonts: fonts::embedded(locale),
            has_system_fonts: false,
            cache: ShapeCache::default(),
            shaped_count: 0,
        }
    }

    /// Starts looking for the system's fonts on another thread, unless that was done before.
    pub fn warm_up() {
        static STARTED: Once = Once::new();
        STARTED.call_once(|| _ = std::thread::spawn(fonts::find_system_fonts));
    }

    pub fn fonts(&mut self) -> &mut FontSystem {
        &mut self.fonts
    }

    /// How many texts have been shaped so far.
    pub fn shaped_count(&self) -> u64 {
        self.shaped_count
    }

    /// In dp.
    pub fn width(&mut self, text: &str, style: Style) -> f32 {
        self.shape(text, style.face).width * style.size
    }

    pub fn shape(&mut self, text: &str, face: Face) -> Rc<Shaped> {
        if let Some(shaped) = self.cache.get(text, face) {
            return shaped;
        }
        let shaped = Rc::new(self.shape_uncached(text, face));
        self.cache.insert(text, face, shaped.clone());
        shaped
    }

    fn shape_uncached(&mut self, text: &str, face: Face) -> Shaped {
        self.shaped_count += 1;
        let mut buffer = self.lay_out(text, face);

        let lacks_glyphs = glyphs(&buffer).any(|glyph| glyph.glyph_id == MISSING_GLYPH);
        if lacks_glyphs && !self.has_system_fonts {
            self.fonts = fonts::with_system_fonts(self.fonts.locale());
            self.has_system_fonts = true;
            buffer = self.lay_out(text, face);
        }

        let stops = stops(text, &buffer);
        let width = stops.last().map_or(0.0, |&(_, ems)| ems);
        Shaped {
            buffer,
            width,
            stops,
        }
    }

    fn lay_out(&mut self, text: &str, face: Face) -> Buffer {
        let weight = match face {
            Face::Regular => Weight::NORMAL,
            Face::Bold => Weight::BOLD,
        };
        let plain = Attrs::new()
            .family(Family::Name(fonts::FAMILY))
            .weight(weight);
        let emoji = Attrs::new().family(Family::Name(fonts::EMOJI_FAMILY));

        let mut buffer = Buffer::new_empty(Metrics::new(Shaped::EM, Shaped::EM));
        buffer.set_wrap(Wrap::None);
        if text.graphemes(true).any(has_emoji) {
            let spans = text.graphemes(true).map(|grapheme| {
                let attributes = if has_emoji(grapheme) { &emoji } else { &plain };
                (grapheme, attributes.clone())
            });
            buffer.set_rich_text(spans, &plain, Shaping::Advanced, None);
        } else {
            buffer.set_text(text, &plain, Shaping::Advanced, None);
        }

        let prune = false;
        buffer.shape_until_scroll(&mut self.fonts, prune);
        buffer
    }
}

/// Whether there is an emoji in it.
fn has_emoji(text: &str) -> bool {
    text.chars().any(|letter| {
        matches!(
            letter,
            '\u{1f000}'
                ..='\u{1faff}' // Pictographs, faces and flags
            | '\u{fe0f}' // Asks for the letter before it as an emoji
            | '✅' | '✨' | '⭐'
        )
    })
}

pub(super) fn glyphs(buffer: &Buffer) -> impl Iterator<Item = &LayoutGlyph> {
    buffer.layout_runs().flat_map(|run| run.glyphs)
}

fn stops(text: &str, buffer: &Buffer) -> Vec<Stop> {
    // Glyphs may run right to left, or be several to a letter, so their widths are first filed
    // under the byte that each came from.
    let mut advances = vec![0.0; text.len() + 1];
    for glyph in glyphs(buffer) {
        advances[glyph.start.min(text.len())] += glyph.w / Shaped::EM;
    }

    let mut ems = 0.0;
    let mut stops = vec![(0, ems)];
    for (start, grapheme) in text.grapheme_indices(true) {
        let end = start + grapheme.len();
        ems += advances[start..end].iter().sum::<f32>();
        stops.push((end, ems));
    }
    stops
}
