//! The atlas: one large texture that holds a picture of each label.
//!
//! # The problem
//!
//! Labels lie at any angle, and turn and grow on every frame of a transition. But glyphon, which
//! draws the text, cannot turn it, and drawing glyphs anew at each size would be too slow anyway.
//!
//! # The idea
//!
//! Each label is drawn once, upright, into a free *slot* of the atlas. From then on it is a
//! [`Sprite`]: a quad that shows that slot. To move, turn, scale or fade a label is only to change
//! the quad's four corners, and since all labels are in one texture, they can share a draw call.
//!
//! ```text
//!  the atlas                               the screen
//! +-----------+--------+---------+
//! | Hamburg   | Bremen | Kiel    |           +--------+        /\
//! +-----------+--+-----+---------+           | Bremen |       / l\
//! | Saarbrücken  |               |  quads    +--------+      / e /
//! +--------------+               |  ---->                   / i /
//! |             free             |                          \K /
//! +------------------------------+                           \/
//! ```
//!
//! A turned quad reads between the atlas's pixels, its *texels*, which blurs. So the atlas has a
//! [`Density`] of its own, finer than the screen's, and the blur stays within a screen pixel.
//!
//! # A slot
//!
//! Accents, descenders and emoji reach beyond a line's box, so a slot has room around the line:
//!
//! ```text
//! +---------------------------------+  -+-
//! |                                 |   |  ROOM_ABOVE
//! |        H a m b u r g            |   |
//! |- - - - o - - - - - - - - - - - -|  -+- the baseline, which starts at o
//! |                                 |   |  ROOM_BELOW
//! +---------------------------------+  -+-
//! |--------|---------------|--------|
//! ROOM_BESIDE    width     ROOM_BESIDE
//! ```
//!
//! Take a label 50 dp wide, with an em of 16 dp. Its slot is 4 + 50 + 4 dp wide and 20 + 8.8 dp
//! high. On a screen of 2 pixels per dp the atlas has 4 texels per dp, which makes 232 × 116
//! texels. Every texel is drawn on every frame, inked or not, so text without accents gets less
//! room.
//!
//! # When it is full
//!
//! Slots are never freed one by one, so nothing has to track which are in use. When a label finds
//! no room, the whole atlas is emptied, and the labels of the present scene are drawn again. The
//! first time, it also grows: it starts small, as a large texture takes long to clear. If even one
//! scene's labels do not fit, they are tried at a lower density until they do.

mod painter;

use std::sync::Arc;

use etagere::{BucketedAtlasAllocator, size2};
use rustc_hash::FxHashMap;

use super::pixels::{Density, PixelPoint, PixelRect, PixelSize, Pixels, WholePixelSize};
use super::{BYTES_PER_PIXEL, Gpu};
use crate::geometry::{Rect, vec2};
use crate::scene::{Color, Image, Label, Scene};
use crate::text::{BASELINE, Face, Typesetter};
use painter::{LabelPainter, PlacedLabel};

const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;

/// The atlas's side in texels, until it first runs full.
const FIRST_SIDE: u32 = 1024;
/// The sides that it then grows to.
const SMALL_SIDE: u32 = 2048;
const LARGE_SIDE: u32 = 4096;
/// A screen that is denser than this gets the large atlas.
const SMALL_ATLAS_LIMIT: Density = Density::new(1.6);

/// How many texels the atlas has for each pixel of the screen, each way.
const OVERSAMPLING: f32 = 2.0;
/// A screen that is denser than [`DENSE_SCREEN`] shows less of the blur, and needs fewer.
const DENSE_OVERSAMPLING: f32 = 1.5;
const DENSE_SCREEN: Density = Density::new(2.0);

/// The factor by which the density falls each time that one scene's labels do not fit.
const COARSENING: f32 = 0.7;
/// Labels that do not fit at this density are given up.
const LOWEST_DENSITY: Density = Density::new(0.01);

/// The room for ink on each side of a line, in ems.
const ROOM_BESIDE: f32 = 0.25;
/// The room for ink above the baseline, in ems.
const ROOM_ABOVE: f32 = 1.25;
/// The room for ink below the baseline, in ems.
const ROOM_BELOW: f32 = 0.55;
/// The same for text that is all ASCII, which the embedded typeface draws.
const ASCII_ROOM_ABOVE: f32 = 0.88;
const ASCII_ROOM_BELOW: f32 = 0.34;
/// The most that rounding adds to the room beside a line, in dp.
const ROUNDING_ALLOWANCE: f32 = 1.0;
/// The widest slot is this much narrower than the atlas, so that it still fits when rounded up.
const WIDTH_RESERVE: Pixels = Pixels(16.0);
/// An image is read no nearer to its edge than this, or its neighbours would bleed into it.
const IMAGE_INSET: Pixels = Pixels(0.5);

/// Where a label's picture lies in the atlas, and the quad that shows it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sprite {
    /// The slot, in texture coordinates.
    pub source: Rect,
    /// The quad before it is turned and scaled, in dp from the middle of the line.
    pub extent: Rect,
}

/// All that decides a label's picture. Its place, angle, scale and opacity belong to the quad.
#[derive(Clone, PartialEq, Eq, Hash)]
struct SpriteKey {
    text: String,
    face: Face,
    size_bits: u32,
    /// Emoji keep their own colours, so a label cannot be tinted afterwards.
    color: Color,
}

impl SpriteKey {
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

fn image_of(scene: &Scene) -> Option<&Arc<Image>> {
    scene.items.iter().find_map(|item| item.image.as_ref())
}

pub struct Atlas {
    pub view: wgpu::TextureView,
    side: Pixels,
    /// The most that the device allows.
    largest_side: u32,
    allocator: BucketedAtlasAllocator,
    sprites: FxHashMap<SpriteKey, Sprite>,
    /// A scene has one image at most, so each takes the slot of the last.
    image_slot: Option<PixelRect>,
    image: Option<Arc<Image>>,
    /// The density of the screen that the sprites were made for.
    screen_density: Density,
    painter: LabelPainter,
}

impl Atlas {
    pub fn new(gpu: &Gpu) -> Self {
        Self {
            view: create_texture(gpu, FIRST_SIDE),
            side: Pixels(FIRST_SIDE as f32),
            largest_side: gpu.largest_side(),
            allocator: create_allocator(FIRST_SIDE),
            sprites: FxHashMap::default(),
            image_slot: None,
            image: None,
            screen_density: Density::ONE,
            painter: LabelPainter::new(gpu, FORMAT),
        }
    }

    pub fn sprite(&self, label: &Label) -> Option<Sprite> {
        self.sprites.get(&SpriteKey::of(label)).copied()
    }

    /// Where the image lies, in texture coordinates.
    pub fn image_source(&self, image: &Arc<Image>) -> Option<Rect> {
        let source = self.image_slot?.shrunk(IMAGE_INSET);
        Arc::ptr_eq(self.image.as_ref()?, image).then(|| source.texture_coordinates(self.side))
    }

    /// Adds what it lacks of the scene's labels and image. Returns how many labels it drew.
    pub fn prepare(
        &mut self,
        gpu: &Gpu,
        scene: &Scene,
        screen_density: Density,
        typesetter: &mut Typesetter,
    ) -> usize {
        if self.screen_density != screen_density {
            self.screen_density = screen_density;
            self.clear();
        }

        let mut density = texel_density(screen_density);
        loop {
            let was_empty = self.sprites.is_empty();
            if self.place_image(scene)
                && let Some(labels) = self.place_new_labels(scene, density)
            {
                // An atlas that was emptied still has the old ink in its texture.
                let load = if was_empty {
                    wgpu::LoadOp::Clear(wgpu::Color::TRANSPARENT)
                } else {
                    wgpu::LoadOp::Load
                };
                self.painter
                    .paint(gpu, &labels, &self.view, load, typesetter);
                self.upload_image(gpu, scene);
                return labels.len();
            }

            let full_side = self.full_side();
            if self.side < full_side {
                self.side = full_side;
                self.view = create_texture(gpu, full_side.0 as u32);
                self.allocator = create_allocator(full_side.0 as u32);
            } else if was_empty {
                if density < LOWEST_DENSITY {
                    return 0;
                }
                density = density * COARSENING;
            }
            self.clear();
        }
    }

    /// The side that it may grow to on the present screen.
    fn full_side(&self) -> Pixels {
        let wanted_side = if self.screen_density > SMALL_ATLAS_LIMIT {
            LARGE_SIDE
        } else {
            SMALL_SIDE
        };
        Pixels(wanted_side.min(self.largest_side) as f32)
    }

    fn clear(&mut self) {
        self.allocator.clear();
        self.sprites.clear();
        self.image_slot = None;
        self.image = None;
    }

    /// Returns whether there is a slot for the scene's image, or no need of one.
    fn place_image(&mut self, scene: &Scene) -> bool {
        if self.image_slot.is_some() || image_of(scene).is_none() {
            return true;
        }
        self.image_slot = self.allocate(WholePixelSize::square(Image::SIDE).into());
        self.image_slot.is_some()
    }

    /// Gives a slot to each label that has none. Returns `None` if the atlas runs full.
    fn place_new_labels<'a>(
        &mut self,
        scene: &'a Scene,
        density: Density,
    ) -> Option<Vec<PlacedLabel<'a>>> {
        let mut placed = Vec::new();
        for label in scene.items.iter().flat_map(|item| &item.labels) {
            if self.sprite(label).is_none() {
                placed.push(self.place_label(label, density)?);
            }
        }
        Some(placed)
    }

    fn place_label<'a>(&mut self, label: &'a Label, density: Density) -> Option<PlacedLabel<'a>> {
        let em = label.line.style.size;
        let width = label.line.width;

        // A label that would be wider than the atlas gets a lower density of its own.
        let padded_width = width + 2.0 * (ROOM_BESIDE * em + ROUNDING_ALLOWANCE);
        let widest = self.full_side() - WIDTH_RESERVE;
        let density = density.min(Density::fitting(padded_width, widest));

        let (room_above, room_below) = if label.line.text.is_ascii() {
            (ASCII_ROOM_ABOVE, ASCII_ROOM_BELOW)
        } else {
            (ROOM_ABOVE, ROOM_BELOW)
        };

        // Whole dp around the baseline put it on the edge of a pixel.
        let baseline_in_slot = (vec2(ROOM_BESIDE, room_above) * em).ceil();
        let rest_of_slot = vec2(width + baseline_in_slot.x, room_below * em);
        let slot_size = density
            .size_to_pixels(baseline_in_slot + rest_of_slot)
            .ceil();
        let slot = self.allocate(slot_size)?;

        let baseline_in_line = vec2(-width / 2.0, BASELINE * em);
        let sprite = Sprite {
            source: slot.texture_coordinates(self.side),
            extent: Rect::new(
                baseline_in_line - baseline_in_slot,
                density.size_to_dp(slot_size),
            ),
        };
        self.sprites.insert(SpriteKey::of(label), sprite);

        Some(PlacedLabel {
            label,
            slot,
            baseline: slot.top_left() + density.point_to_pixels(baseline_in_slot).round(),
            em: density.length_to_pixels(em),
        })
    }

    fn upload_image(&mut self, gpu: &Gpu, scene: &Scene) {
        let Some((image, slot)) = image_of(scene).zip(self.image_slot) else {
            return;
        };
        if self.image_source(image).is_some() {
            return;
        }
        let size = WholePixelSize::square(Image::SIDE);
        let [x, y] = slot.top_left().to_array().map(|texels| texels as u32);
        let destination = wgpu::TexelCopyTextureInfo {
            origin: wgpu::Origin3d { x, y, z: 0 },
            ..self.view.texture().as_image_copy()
        };
        let layout = wgpu::TexelCopyBufferLayout {
            offset: 0,
            bytes_per_row: Some(BYTES_PER_PIXEL * size.width),
            rows_per_image: None,
        };
        gpu.queue
            .write_texture(destination, &image.pixels, layout, size.into());

        self.image = Some(image.clone());
    }

    fn allocate(&mut self, size: PixelSize) -> Option<PixelRect> {
        let [width, height] = size.to_array().map(|texels| texels as i32);
        let corner = self.allocator.allocate(size2(width, height))?.rectangle.min;
        let top_left = PixelPoint::new(Pixels(corner.x as f32), Pixels(corner.y as f32));
        Some(PixelRect::new(top_left, size))
    }
}

fn create_texture(gpu: &Gpu, side: u32) -> wgpu::TextureView {
    let usage = wgpu::TextureUsages::RENDER_ATTACHMENT
        | wgpu::TextureUsages::TEXTURE_BINDING
        | wgpu::TextureUsages::COPY_DST;
    let texture = gpu.create_texture(WholePixelSize::square(side), FORMAT, usage);
    texture.create_view(&wgpu::TextureViewDescriptor::default())
}

fn create_allocator(side: u32) -> BucketedAtlasAllocator {
    BucketedAtlasAllocator::new(size2(side as i32, side as i32))
}

/// The density at which labels are drawn for a screen, as long as they all fit.
fn texel_density(screen_density: Density) -> Density {
    if screen_density <= DENSE_SCREEN {
        screen_density * OVERSAMPLING
    } else {
        screen_density * DENSE_OVERSAMPLING
    }
}
