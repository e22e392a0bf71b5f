//! Shapes each piece of text once, at one size. Outlines scale, so that serves every size.

use std::collections::hash_map;
use std::mem::replace;
use std::rc::Rc;

use glyphon::{Attrs, Buffer, Family, FontSystem, Metrics, Shaping, Weight, Wrap};
use rustc_hash::{FxBuildHasher, FxHashMap};
use unicode_segmentation::UnicodeSegmentation;

use super::{Face, Style, fonts};

/// Texts not used while this many others were shaped are forgotten.
const GENERATION: usize = 2048;

/// One line of shaped text.
pub struct Shaped {
    /// The glyphs, at a size of [`Self::EM`].
    pub buffer: Buffer,
    /// In ems.
    pub width: f32,
    /// Each grapheme boundary in the text, with the ems that come before it.
    pub stops: Vec<(usize, f32)>,
}

impl Shaped {
    pub const EM: f32 = 32.0;
}

type Generation = FxHashMap<String, Rc<Shaped>>;

pub struct Typesetter {
    fonts: FontSystem,
    has_system_fonts: bool,
    /// For each face, the newer and the older generation.
    remembered: [(Generation, Generation); 2],
    /// Forgotten texts, which are freed one at a time so that no tap pays for them all.
    forgotten: hash_map::IntoIter<String, Rc<Shaped>>,
    shaped: u64,
}

impl Typesetter {
    pub fn new(locale: &str) -> Self {
        Self {
            fonts: fonts::embedded(locale),
            has_system_fonts: false,
            remembered: Default::default(),
            forgotten: Default::default(),
            shaped: 0,
        }
    }

    /// Starts looking for the system's fonts on another thread.
    pub fn warm_up() {
        std::thread::spawn(fonts::find_system_fonts);
    }

    pub fn fonts(&mut self) -> &mut FontSystem {
        &mut self.fonts
    }

    /// How many texts have been shaped so far.
    pub fn shaped_count(&self) -> u64 {
        self.shaped
    }

    pub fn width(&mut self, text: &str, style: Style) -> f32 {
        self.shape(text, style.face).width * style.size
    }

    pub fn shape(&mut self, text: &str, face: Face) -> Rc<Shaped> {
        let (newer, older) = &mut self.remembered[face as usize];
        if let Some(shaped) = newer.get(text) {
            return shaped.clone();
        }
        let shaped = older
            .remove(text)
            .unwrap_or_else(|| Rc::new(self.shape_anew(text, face)));
        let (newer, older) = &mut self.remembered[face as usize];
        if newer.len() >= GENERATION {
            let fresh = Generation::with_capacity_and_hasher(GENERATION, FxBuildHasher);
            self.forgotten = replace(older, replace(newer, fresh)).into_iter();
        }
        self.forgotten.next();
        newer.insert(text.to_owned(), shaped.clone());
        shaped
    }

    fn shape_anew(&mut self, text: &str, face: Face) -> Shaped {
        self.shaped += 1;
        let mut buffer = self.lay_out(text, face);
        let lacks_glyphs = buffer
            .layout_runs()
            .flat_map(|run| run.glyphs)
            .any(|glyph| glyph.glyph_id == 0);
        if lacks_glyphs && !self.has_system_fonts {
            self.fonts = fonts::with_system_fonts(self.fonts.locale());
            self.has_system_fonts = true;
            buffer = self.lay_out(text, face);
        }
        let stops = stops(text, &buffer);
        Shaped {
            width: stops.last().map_or(0.0, |stop| stop.1),
            stops,
            buffer,
        }
    }

    fn lay_out(&mut self, text: &str, face: Face) -> Buffer {
        let weight = if face == Face::Bold {
            Weight::BOLD
        } else {
            Weight::NORMAL
        };
        let plain = Attrs::new()
            .family(Family::Name(fonts::FAMILY))
            .weight(weight);
        let emoji = Attrs::new().family(Family::Name(fonts::EMOJI_FAMILY));
        let mut buffer = Buffer::new_empty(Metrics::new(Shaped::EM, Shaped::EM));
        buffer.set_wrap(Wrap::None);
        if text.graphemes(true).any(is_emoji) {
            let spans = text.graphemes(true).map(|letter| {
                (
                    letter,
                    if is_emoji(letter) { &emoji } else { &plain }.clone(),
                )
            });
            buffer.set_rich_text(spans, &plain, Shaping::Advanced, None);
        } else {
            buffer.set_text(text, &plain, Shaping::Advanced, None);
        }
        buffer.shape_until_scroll(&mut self.fonts, false);
        buffer
    }
}

fn is_emoji(grapheme: &str) -> bool {
    grapheme.chars().any(|letter| {
        matches!(
            letter,
            '\u{1f000}'..='\u{1faff}' | '\u{fe0f}' | '\u{2705}' | '\u{2728}' | '\u{2b50}'
        )
    })
}

fn stops(text: &str, buffer: &Buffer) -> Vec<(usize, f32)> {
    let mut advances = vec![0.0; text.len() + 1];
    for glyph in buffer.layout_runs().flat_map(|run| run.glyphs) {
        advances[glyph.start.min(text.len())] += glyph.w / Shaped::EM;
    }
    let mut stops = vec![(0, 0.0)];
    for (start, grapheme) in text.grapheme_indices(true) {
        let end = start + grapheme.len();
        stops.push((
            end,
            stops[stops.len() - 1].1 + advances[start..end].iter().sum::<f32>(),
        ));
    }
    stops
}
