//! Writes labels so that they look the same in every viewer, whatever fonts it has.
//!
//! A label was fitted into its cell with our font, and runs out of it with a wider one. Only
//! browsers use a font that an SVG carries, and librsvg also ignores a fixed `textLength`. So the
//! letters are drawn as outlines, each defined once, and the text lies on them unseen, where it can
//! be searched, selected and read aloud.
//!
//! Emoji are small pictures in the document. A label with letters that no font here has is left to
//! the viewer's fonts, at its fixed length.

use std::fmt::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use quick_xml::escape::escape;
use rustc_hash::FxHashMap;

use super::{opacity_attribute, point_list};
use crate::geometry::{Point, Rect};
use crate::scene::Label;
use crate::text::{BASELINE, Bitmap, Face, GlyphId, Outliner, PathStep, Shaped, Typesetter};

pub struct Lettering<'a> {
    typesetter: &'a mut Typesetter,
    outliner: Outliner,
    /// The number in the id of each glyph that the document has defined.
    numbers: FxHashMap<GlyphId, usize>,
}

impl<'a> Lettering<'a> {
    pub fn new(typesetter: &'a mut Typesetter) -> Self {
        Self {
            typesetter,
            outliner: Outliner::new(),
            numbers: FxHashMap::default(),
        }
    }

    pub fn write(&mut self, out: &mut String, label: &Label) -> fmt::Result {
        let line = &label.line;
        let Point { x, y } = line.center;
        let degrees = line.angle.to_degrees();
        let transform = format!("translate({x:.2} {y:.2}) rotate({degrees:.2})");
        let size = line.style.size * label.scale;
        let width = line.width * label.scale;
        let baseline = BASELINE * size;
        let color = label.color;
        let opacity = opacity_attribute(label.opacity);

        let outlines = self.outlines(out, &line.text, line.style.face)?;
        if let Some(outlines) = &outlines {
            let left = -width / 2.0;
            let scale = size / Shaped::EM;
            write!(out, r#"<g transform="{transform} "#)?;
            write!(
                out,
                r#"translate({left:.2} {baseline:.2}) scale({scale:.4})" "#
            )?;
            write!(out, r#"fill="{color}"{opacity}>{outlines}</g>"#)?;
        }

        write!(out, r#"<text transform="{transform}" y="{baseline:.2}" "#)?;
        write!(out, r#"font-size="{size:.2}" fill="{color}"{opacity} "#)?;
        if line.style.face == Face::Bold {
            write!(out, r#"font-weight="bold" "#)?;
        }
        if outlines.is_some() {
            write!(out, r#"fill-opacity="0" "#)?;
        }
        write!(
            out,
            r#"textLength="{width:.2}" lengthAdjust="spacingAndGlyphs">"#
        )?;
        write!(out, "{}</text>", escape(&line.text))
    }

    /// The elements that draw a text, if it can be drawn so. New glyphs are defined in `out`.
    fn outlines(
        &mut self,
        out: &mut String,
        text: &str,
        face: Face,
    ) -> Result<Option<String>, fmt::Error> {
        let Some(glyphs) = self.typesetter.placed_glyphs(text, face) else {
            return Ok(None);
        };

        let mut elements = String::new();
        for glyph in glyphs {
            if !self.numbers.contains_key(&glyph.id) {
                let number = self.numbers.len();
                if let Some(bitmap) = self.outliner.bitmap(glyph.id, self.typesetter)
                    && let Ok(png) = png_of(&bitmap)
                {
                    define_picture(out, number, bitmap.rect, &png)?;
                } else if let Some(steps) = self.outliner.outline(glyph.id, self.typesetter) {
                    define_glyph(out, number, &steps)?;
                } else {
                    return Ok(None);
                }
                self.numbers.insert(glyph.id, number);
            }

            let number = self.numbers[&glyph.id];
            let Point { x, y } = glyph.at;
            write!(
                elements,
                r##"<use xlink:href="#g{number}" x="{x:.2}" y="{y:.2}"/>"##
            )?;
        }
        Ok(Some(elements))
    }
}

fn define_glyph(out: &mut String, number: usize, steps: &[PathStep]) -> fmt::Result {
    write!(out, r#"<defs><path id="g{number}" d=""#)?;
    for step in steps {
        match step {
            PathStep::Move(to) => write!(out, "M{}", point_list(&[*to]))?,
            PathStep::Line(to) => write!(out, "L{}", point_list(&[*to]))?,
            PathStep::Quadratic(points) => write!(out, "Q{}", point_list(points))?,
            PathStep::Cubic(points) => write!(out, "C{}", point_list(points))?,
            PathStep::Close => write!(out, "Z")?,
        }
    }
    write!(out, r#""/></defs>"#)
}

fn define_picture(out: &mut String, number: usize, rect: Rect, png: &[u8]) -> fmt::Result {
    let Point { x, y } = rect.min;
    let [width, height] = rect.size().to_array();
    let data = BASE64_STANDARD.encode(png);
    write!(out, r#"<defs><image id="g{number}" x="{x:.2}" y="{y:.2}" "#)?;
    write!(out, r#"width="{width:.2}" height="{height:.2}" "#)?;
    write!(out, r#"xlink:href="data:image/png;base64,{data}"/></defs>"#)
}

fn png_of(bitmap: &Bitmap) -> Result<Vec<u8>, png::EncodingError> {
    let [width, height] = bitmap.size;
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgba);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&bitmap.rgba)?;
    writer.finish()?;
    Ok(bytes)
}
