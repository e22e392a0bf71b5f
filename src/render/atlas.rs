//! Pictures of labels. glyphon cannot turn text, so it draws each label once, upright and finer
//! than the screen, and a quad samples that at any angle.

use std::sync::Arc;

use etagere::{BucketedAtlasAllocator, size2};
use glyphon::{
    Cache, ColorMode, Resolution, SwashCache, TextArea, TextAtlas, TextBounds, TextRenderer,
    Viewport,
};
use rustc_hash::FxHashMap;

use super::Gpu;
use super::mesh::Sprite;
use crate::geometry::{Rect, Vec2, vec2};
use crate::scene::{Color, Image, Label, Scene};
use crate::text::{BASELINE, Face, Shaped, Typesetter};

const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;
/// The room for ink beside a line, above its baseline and below it, in ems.
const BESIDE: f32 = 0.25;
const ABOVE: f32 = 1.25;
const BELOW: f32 = 0.55;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    text: String,
    face: Face,
    size_bits: u32,
    /// Emoji keep their own colours, so a label cannot be tinted afterwards.
    color: Color,
}

impl Key {
    fn of(label: &Label) -> Self {
        let style = label.line.style;
        Self {
            text: label.line.text.clone(),
            face: style.face,
            size_bits: style.size.to_bits(),
            color: label.color,
        }
    }
}

/// A label that has its place in the atlas and is yet to be drawn there.
struct Pending<'a> {
    label: &'a Label,
    /// In texels, as are the rest.
    slot: Rect,
    baseline: Vec2,
    em: f32,
}

pub struct Atlas {
    pub view: wgpu::TextureView,
    side: u32,
    /// The one picture that a scene can have, and where it lies.
    image: Option<(Arc<Image>, Rect)>,
    allocator: BucketedAtlasAllocator,
    sprites: FxHashMap<Key, Sprite>,
    /// The pixels per dp that the sprites were made for.
    scale: f32,
    glyphs: TextAtlas,
    viewport: Viewport,
    pen: TextRenderer,
}

impl Atlas {
    pub fn new(gpu: &Gpu, scale: f32) -> Self {
        let side = gpu
            .largest_side()
            .min(if scale > 1.6 { 4096 } else { 2048 });
        let usage = wgpu::TextureUsages::RENDER_ATTACHMENT
            | wgpu::TextureUsages::TEXTURE_BINDING
            | wgpu::TextureUsages::COPY_DST;
        let texture = super::renderer::texture(gpu, [side; 2], FORMAT, usage);
        let cache = Cache::new(&gpu.device);
        let mut glyphs =
            TextAtlas::with_color_mode(&gpu.device, &gpu.queue, &cache, FORMAT, ColorMode::Web);
        let mut viewport = Viewport::new(&gpu.device, &cache);
        viewport.update(
            &gpu.queue,
            Resolution {
                width: side,
                height: side,
            },
        );
        Self {
            view: texture.create_view(&wgpu::TextureViewDescriptor::default()),
            side,
            image: None,
            allocator: BucketedAtlasAllocator::new(size2(side as i32, side as i32)),
            sprites: FxHashMap::default(),
            scale,
            pen: TextRenderer::new(
                &mut glyphs,
                &gpu.device,
                wgpu::MultisampleState::default(),
                None,
            ),
            glyphs,
            viewport,
        }
    }

    pub fn sprite(&self, label: &Label) -> Option<Sprite> {
        self.sprites.get(&Key::of(label)).copied()
    }

    /// Draws the labels that it lacks, and returns how many those were. A full atlas is emptied,
    /// and if one scene's labels are still too many, they are drawn coarser.
    pub fn prepare(
        &mut self,
        gpu: &Gpu,
        scene: &Scene,
        scale: f32,
        typesetter: &mut Typesetter,
    ) -> usize {
        let mut density = if scale <= 2.0 {
            2.0 * scale
        } else {
            1.5 * scale
        };
        if std::mem::replace(&mut self.scale, scale) != scale {
            self.clear();
        }
        loop {
            let was_empty = self.sprites.is_empty();
            if let Some(pending) = self.allocate(scene, density) {
                if !pending.is_empty() {
                    self.draw(gpu, &pending, was_empty, typesetter);
                }
                scene
                    .items
                    .iter()
                    .find_map(|item| item.image.as_ref())
                    .into_iter()
                    .for_each(|image| self.upload(gpu, image));
                return pending.len();
            }
            if was_empty && density < 0.01 {
                return 0;
            }
            self.clear();
            density *= if was_empty { 0.7 } else { 1.0 };
        }
    }

    fn clear(&mut self) {
        self.allocator.clear();
        self.sprites.clear();
        self.image = None;
    }

    /// In fractions of the atlas.
    pub fn image(&self, image: &Arc<Image>) -> Option<Rect> {
        self.image
            .as_ref()
            .filter(|(held, _)| Arc::ptr_eq(held, image))
            .map(|(_, source)| *source)
    }

    /// A picture that finds no room waits until the atlas is next emptied.
    fn upload(&mut self, gpu: &Gpu, image: &Arc<Image>) {
        let side = image.side;
        let Some(slot) = self
            .image(image)
            .is_none()
            .then(|| self.allocator.allocate(size2(side as i32, side as i32)))
            .flatten()
        else {
            return;
        };
        let origin = wgpu::Origin3d {
            x: slot.rectangle.min.x as u32,
            y: slot.rectangle.min.y as u32,
            z: 0,
        };
        let layout = wgpu::TexelCopyBufferLayout {
            offset: 0,
            bytes_per_row: Some(4 * side),
            rows_per_image: None,
        };
        let size = wgpu::Extent3d {
            width: side,
            height: side,
            depth_or_array_layers: 1,
        };
        gpu.queue.write_texture(
            wgpu::TexelCopyTextureInfo {
                origin,
                ..self.view.texture().as_image_copy()
            },
            &image.pixels,
            layout,
            size,
        );
        let texels = Rect::new(
            vec2(origin.x as f32, origin.y as f32),
            Vec2::splat(side as f32),
        )
        .shrunk(Vec2::splat(0.5));
        self.image = Some((
            image.clone(),
            Rect {
                min: texels.min / self.side as f32,
                max: texels.max / self.side as f32,
            },
        ));
    }

    fn allocate<'a>(&mut self, scene: &'a Scene, density: f32) -> Option<Vec<Pending<'a>>> {
        let mut pending = Vec::new();
        for label in scene.items.iter().flat_map(|item| &item.labels) {
            if self.sprite(label).is_none() {
                pending.push(self.reserve(label, density)?);
            }
        }
        Some(pending)
    }

    fn reserve<'a>(&mut self, label: &'a Label, density: f32) -> Option<Pending<'a>> {
        let (size, width, side) = (label.line.style.size, label.line.width, self.side as f32);
        let density = density.min((side - 16.0) / (width + 2.0 * (BESIDE * size + 1.0)));
        // Whole dp around the baseline put it on the edge of a pixel.
        let origin = (vec2(BESIDE, ABOVE) * size).ceil();
        let texels = ((origin + vec2(width + origin.x, BELOW * size)) * density).ceil();
        let corner = self
            .allocator
            .allocate(size2(texels.x as i32, texels.y as i32))?
            .rectangle
            .min;
        let slot = Rect::new(vec2(corner.x as f32, corner.y as f32), texels);
        let extent = Rect::new(
            vec2(-width / 2.0, BASELINE * size) - origin,
            texels / density,
        );
        let source = Rect {
            min: slot.min / side,
            max: slot.max / side,
        };
        self.sprites
            .insert(Key::of(label), Sprite { source, extent });
        Some(Pending {
            label,
            slot,
            baseline: slot.min + (origin * density).round(),
            em: size * density,
        })
    }

    fn draw(
        &mut self,
        gpu: &Gpu,
        pending: &[Pending<'_>],
        wipe: bool,
        typesetter: &mut Typesetter,
    ) {
        let shape = |each: &Pending<'_>| {
            typesetter.shape(&each.label.line.text, each.label.line.style.face)
        };
        let shaped: Vec<_> = pending.iter().map(shape).collect();
        let areas = pending
            .iter()
            .zip(&shaped)
            .map(|(pending, shaped)| text_area(pending, shaped));
        let Self {
            pen,
            glyphs,
            viewport,
            ..
        } = self;
        let (fonts, rasters) = (typesetter.fonts(), &mut SwashCache::new());
        if let Err(error) = pen.prepare(
            &gpu.device,
            &gpu.queue,
            fonts,
            glyphs,
            viewport,
            areas,
            rasters,
        ) {
            log::warn!("some labels were not drawn: {error}");
        }
        let load = if wipe {
            wgpu::LoadOp::Clear(wgpu::Color::TRANSPARENT)
        } else {
            wgpu::LoadOp::Load
        };
        super::renderer::pass(gpu, &self.view, load, |pass| {
            if let Err(error) = pen.render(glyphs, viewport, pass) {
                log::warn!("some labels were not drawn: {error}");
            }
        });
        glyphs.trim();
    }
}

fn text_area<'a>(pending: &Pending<'_>, shaped: &'a Shaped) -> TextArea<'a> {
    let (scale, inside) = (pending.em / Shaped::EM, pending.slot.shrunk(Vec2::ONE));
    let run = shaped.buffer.layout_runs().next();
    let leftmost = run
        .iter()
        .flat_map(|run| run.glyphs)
        .map(|glyph| glyph.x)
        .reduce(f32::min)
        .unwrap_or(0.0);
    let [red, green, blue] = pending.label.color.rgb;
    let [left, top, right, bottom] =
        [inside.min.x, inside.min.y, inside.max.x, inside.max.y].map(|edge| edge as i32);
    TextArea {
        buffer: &shaped.buffer,
        left: pending.baseline.x - leftmost * scale,
        top: pending.baseline.y - run.map_or(0.0, |run| (run.line_y * scale).round()),
        scale,
        bounds: TextBounds {
            left,
            top,
            right,
            bottom,
        },
        default_color: glyphon::Color::rgb(red, green, blue),
        custom_glyphs: &[],
    }
}
