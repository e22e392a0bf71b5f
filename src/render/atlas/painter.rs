//! Draws labels into their slots of the atlas, through glyphon.

use glyphon::{
    Cache, ColorMode, ContentType, CustomGlyph, RasterizedCustomGlyph, Resolution, SwashCache,
    TextArea, TextAtlas, TextBounds, TextRenderer, Viewport,
};

use crate::render::gpu::{Gpu, begin_pass};
use crate::render::pixels::{PixelPoint, PixelRect, Pixels};
use crate::scene::Label;
use crate::text::{ColorGlyph, GlyphId, Shaped, Typesetter};

/// The edge of a slot stays clear, so that no ink bleeds into a neighbour's quad.
const CLEAR_BORDER: Pixels = Pixels(1.0);

/// A label that has its slot in the atlas and is yet to be drawn there.
pub struct PlacedLabel<'a> {
    pub label: &'a Label,
    pub slot: PixelRect,
    /// The left end of the baseline.
    pub baseline: PixelPoint,
    pub em: Pixels,
}

pub struct LabelPainter {
    /// glyphon's own cache of single glyphs.
    glyphs: TextAtlas,
    viewport: Viewport,
    text_renderer: TextRenderer,
    /// The glyphs that glyphon cannot draw by itself. It knows each by its index here.
    color_glyphs: Vec<(GlyphId, ColorGlyph)>,
}

impl LabelPainter {
    /// `format` is that of the textures that it will draw into.
    pub fn new(gpu: &Gpu, format: wgpu::TextureFormat) -> Self {
        let cache = Cache::new(&gpu.device);
        let mut glyphs =
            TextAtlas::with_color_mode(&gpu.device, &gpu.queue, &cache, format, ColorMode::Web);

        let viewport = Viewport::new(&gpu.device, &cache);
        let multisample = wgpu::MultisampleState::default();
        let text_renderer = TextRenderer::new(&mut glyphs, &gpu.device, multisample, None);
        Self {
            glyphs,
            viewport,
            text_renderer,
            color_glyphs: Vec::new(),
        }
    }

    /// With no labels it does nothing, not even what `load` says.
    pub fn paint(
        &mut self,
        gpu: &Gpu,
        labels: &[PlacedLabel<'_>],
        target: &wgpu::TextureView,
        load: wgpu::LoadOp<wgpu::Color>,
        typesetter: &mut Typesetter,
    ) {
        if labels.is_empty() {
            return;
        }

        let wgpu::Extent3d { width, height, .. } = target.texture().size();
        self.viewport
            .update(&gpu.queue, Resolution { width, height });

        let shaped: Vec<_> = labels
            .iter()
            .map(|placed| &placed.label.line)
            .map(|line| typesetter.shape(&line.text, line.style.face))
            .collect();
        let custom: Vec<_> = shaped
            .iter()
            .map(|shaped| self.custom_glyphs(shaped, typesetter))
            .collect();
        let areas = (0..labels.len())
            .map(|index| text_area(&labels[index], &shaped[index], &custom[index]));
        let prepared = self.text_renderer.prepare_with_custom(
            &gpu.device,
            &gpu.queue,
            typesetter.fonts(),
            &mut self.glyphs,
            &self.viewport,
            areas,
            &mut SwashCache::new(),
            |request| {
                let (_, glyph) = self.color_glyphs.get(usize::from(request.id))?;
                Some(RasterizedCustomGlyph {
                    data: glyph.paint(request.width.into(), request.height.into())?,
                    content_type: ContentType::Color,
                })
            },
        );
        if let Err(error) = prepared {
            log::warn!("some labels were not drawn: {error}");
        }

        gpu.submit(|encoder| {
            let pass = &mut begin_pass(encoder, target, load);
            if let Err(error) = self
                .text_renderer
                .render(&self.glyphs, &self.viewport, pass)
            {
                log::warn!("some labels were not drawn: {error}");
            }
        });
        self.glyphs.trim();
    }

    fn custom_glyphs(&mut self, shaped: &Shaped, typesetter: &mut Typesetter) -> Vec<CustomGlyph> {
        let mut custom = Vec::new();
        for (placed, glyph) in typesetter.color_glyphs(shaped) {
            let rect = glyph.rect(Shaped::EM).moved(placed.at);
            let known = self
                .color_glyphs
                .iter()
                .position(|(id, _)| *id == placed.id);
            let index = known.unwrap_or_else(|| {
                self.color_glyphs.push((placed.id, glyph));
                self.color_glyphs.len() - 1
            });
            custom.push(CustomGlyph {
                id: index as u16,
                left: rect.min.x,
                top: rect.min.y,
                width: rect.width(),
                height: rect.height(),
                snap_to_physical_pixel: true,
                ..CustomGlyph::default()
            });
        }
        custom
    }
}

/// Tells glyphon where to put shaped text so that it starts at the label's baseline.
fn text_area<'a>(
    placed: &PlacedLabel<'_>,
    shaped: &'a Shaped,
    custom_glyphs: &'a [CustomGlyph],
) -> TextArea<'a> {
    // All text is shaped at one size.
    let magnification = placed.em.0 / Shaped::EM;

    // glyphon places text by the top left of its buffer, where a right-to-left line does not start.
    let [mut left, mut top] = placed.baseline.to_array();
    if let Some(run) = shaped.buffer.layout_runs().next() {
        let leftmost = run.glyphs.iter().map(|glyph| glyph.x).reduce(f32::min);
        left -= leftmost.unwrap_or(0.0) * magnification;
        top -= (run.line_y * magnification).round();
    }

    let [red, green, blue] = placed.label.color.rgb;
    TextArea {
        buffer: &shaped.buffer,
        left,
        top,
        scale: magnification,
        bounds: text_bounds(placed.slot.shrunk(CLEAR_BORDER)),
        default_color: glyphon::Color::rgb(red, green, blue),
        custom_glyphs,
    }
}

fn text_bounds(rect: PixelRect) -> TextBounds {
    let [left, top] = rect.top_left().to_array().map(|edge| edge as i32);
    let [right, bottom] = rect.bottom_right().to_array().map(|edge| edge as i32);
    TextBounds {
        left,
        top,
        right,
        bottom,
    }
}
