//! Does each step of a COLRv1 glyph with tiny-skia.

use glyphon::cosmic_text::skrifa;
use skrifa::color::{self, Brush, ColorPainter, ColorStop, CompositeMode, Extend};
use skrifa::instance::Size;
use skrifa::metrics::BoundingBox;
use skrifa::outline::OutlinePen;
use skrifa::{FontRef, GlyphId, MetadataProvider};
use tiny_skia::{
    BlendMode, Color, FillRule, GradientStop, LinearGradient, Mask, Paint, PathBuilder, Pixmap,
    PixmapPaint, Point, RadialGradient, Shader, SpreadMode, SweepGradient, Transform,
};

/// In pixels. Nothing would show of a thinner one, and tiny-skia logs a warning for each.
const THINNEST_SHAPE: f32 = 0.01;

/// The last of each stack is the one in force.
pub struct Canvas<'a> {
    font: &'a FontRef<'a>,
    palette: &'a [color::Color],
    bottom: Pixmap,
    layers: Vec<Pixmap>,
    clips: Vec<Mask>,
    transforms: Vec<Transform>,
}

impl ColorPainter for Canvas<'_> {
    fn push_transform(&mut self, inner: color::Transform) {
        let inner = Transform::from_row(inner.xx, inner.yx, inner.xy, inner.yy, inner.dx, inner.dy);
        self.transforms.push(self.transform().pre_concat(inner));
    }

    fn pop_transform(&mut self) {
        self.transforms.pop();
    }

    fn push_clip_glyph(&mut self, id: GlyphId) {
        let mut pen = Pen(PathBuilder::new());
        if let Some(outline) = self.font.outline_glyphs().get(id) {
            // A damaged outline clips all away.
            _ = outline.draw(Size::unscaled(), &mut pen);
        }
        self.push_clip(pen.0);
    }

    fn push_clip_box(&mut self, clip: BoundingBox) {
        let mut path = PathBuilder::new();
        if let Some(rect) =
            tiny_skia::Rect::from_ltrb(clip.x_min, clip.y_min, clip.x_max, clip.y_max)
        {
            path.push_rect(rect);
        }
        self.push_clip(path);
    }

    fn pop_clip(&mut self) {
        self.clips.pop();
    }

    fn fill(&mut self, brush: Brush<'_>) {
        let Some(shader) = self.shader(brush) else {
            return;
        };
        let paint = Paint {
            shader,
            ..Paint::default()
        };
        let layer = self.layers.last_mut().unwrap_or(&mut self.bottom);
        if let Some(all) =
            tiny_skia::Rect::from_xywh(0.0, 0.0, layer.width() as f32, layer.height() as f32)
        {
            layer.fill_rect(all, &paint, Transform::identity(), self.clips.last());
        }
    }

    fn push_layer(&mut self, _: CompositeMode) {
        self.layers
            .extend(Pixmap::new(self.bottom.width(), self.bottom.height()));
    }

    fn pop_layer_with_mode(&mut self, mode: CompositeMode) {
        let Some(top) = self.layers.pop() else { return };
        let paint = PixmapPaint {
            blend_mode: blend_mode(mode),
            ..PixmapPaint::default()
        };
        let below = self.layers.last_mut().unwrap_or(&mut self.bottom);
        below.draw_pixmap(0, 0, top.as_ref(), &paint, Transform::identity(), None);
    }
}

impl<'a> Canvas<'a> {
    /// `to_pixels` maps the font's units to the picture.
    pub fn new(
        font: &'a FontRef<'a>,
        palette: &'a [color::Color],
        picture: Pixmap,
        to_pixels: Transform,
    ) -> Self {
        Self {
            font,
            palette,
            bottom: picture,
            layers: Vec::new(),
            clips: Vec::new(),
            transforms: vec![to_pixels],
        }
    }

    pub fn into_picture(self) -> Pixmap {
        self.bottom
    }

    fn transform(&self) -> Transform {
        self.transforms.last().copied().unwrap_or_default()
    }

    fn push_clip(&mut self, path: PathBuilder) {
        let Some(mut clip) = Mask::new(self.bottom.width(), self.bottom.height()) else {
            return;
        };
        let path = path
            .finish()
            .and_then(|path| path.transform(self.transform()));
        if let Some(path) = path
            && path.bounds().width().min(path.bounds().height()) > THINNEST_SHAPE
        {
            let anti_alias = true;
            clip.fill_path(&path, FillRule::Winding, anti_alias, Transform::identity());
        }
        if let Some(outer) = self.clips.last() {
            for (own, outer) in clip.data_mut().iter_mut().zip(outer.data()) {
                *own = (u16::from(*own) * u16::from(*outer) / 255) as u8;
            }
        }
        self.clips.push(clip);
    }

    fn shader(&self, brush: Brush<'_>) -> Option<Shader<'static>> {
        let point = |point: skrifa::raw::types::Point<f32>| Point::from_xy(point.x, point.y);
        let transform = self.transform();
        match brush {
            Brush::Solid {
                palette_index,
                alpha,
            } => Some(Shader::SolidColor(self.color(palette_index, alpha))),
            Brush::LinearGradient {
                p0,
                p1,
                color_stops,
                extend,
            } => LinearGradient::new(
                point(p0),
                point(p1),
                self.stops(color_stops),
                spread_mode(extend),
                transform,
            ),
            Brush::RadialGradient {
                c0,
                r0,
                c1,
                r1,
                color_stops,
                extend,
            } => {
                let stops = self.stops(color_stops);
                RadialGradient::new(
                    point(c0),
                    r0.max(0.0),
                    point(c1),
                    r1.max(0.0),
                    stops,
                    spread_mode(extend),
                    transform,
                )
            }
            Brush::SweepGradient {
                c0,
                start_angle,
                end_angle,
                color_stops,
                extend,
            } => {
                // skrifa's angles run clockwise while y runs up.
                let transform = transform.pre_translate(c0.x, c0.y).pre_scale(1.0, -1.0);
                SweepGradient::new(
                    Point::zero(),
                    start_angle,
                    end_angle,
                    self.stops(color_stops),
                    spread_mode(extend),
                    transform,
                )
            }
        }
    }

    fn stops(&self, stops: &[ColorStop]) -> Vec<GradientStop> {
        let convert = |stop: &ColorStop| {
            GradientStop::new(stop.offset, self.color(stop.palette_index, stop.alpha))
        };
        stops.iter().map(convert).collect()
    }

    /// An index beyond the palette asks for the text's own colour, for which black stands in.
    fn color(&self, palette_index: u16, alpha: f32) -> Color {
        let mut color = match self.palette.get(usize::from(palette_index)) {
            Some(entry) => Color::from_rgba8(entry.red, entry.green, entry.blue, entry.alpha),
            None => Color::BLACK,
        };
        color.apply_opacity(alpha);
        color
    }
}

struct Pen(PathBuilder);

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, control_x: f32, control_y: f32, x: f32, y: f32) {
        self.0.quad_to(control_x, control_y, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}

fn spread_mode(extend: Extend) -> SpreadMode {
    match extend {
        Extend::Repeat => SpreadMode::Repeat,
        Extend::Reflect => SpreadMode::Reflect,
        _ => SpreadMode::Pad,
    }
}

fn blend_mode(mode: CompositeMode) -> BlendMode {
    match mode {
        CompositeMode::Clear => BlendMode::Clear,
        CompositeMode::Src => BlendMode::Source,
        CompositeMode::Dest => BlendMode::Destination,
        CompositeMode::DestOver => BlendMode::DestinationOver,
        CompositeMode::SrcIn => BlendMode::SourceIn,
        CompositeMode::DestIn => BlendMode::DestinationIn,
        CompositeMode::SrcOut => BlendMode::SourceOut,
        CompositeMode::DestOut => BlendMode::DestinationOut,
        CompositeMode::SrcAtop => BlendMode::SourceAtop,
        CompositeMode::DestAtop => BlendMode::DestinationAtop,
        CompositeMode::Xor => BlendMode::Xor,
        CompositeMode::Plus => BlendMode::Plus,
        CompositeMode::Screen => BlendMode::Screen,
        CompositeMode::Overlay => BlendMode::Overlay,
        CompositeMode::Darken => BlendMode::Darken,
        CompositeMode::Lighten => BlendMode::Lighten,
        CompositeMode::ColorDodge => BlendMode::ColorDodge,
        CompositeMode::ColorBurn => BlendMode::ColorBurn,
        CompositeMode::HardLight => BlendMode::HardLight,
        CompositeMode::SoftLight => BlendMode::SoftLight,
        CompositeMode::Difference => BlendMode::Difference,
        CompositeMode::Exclusion => BlendMode::Exclusion,
        CompositeMode::Multiply => BlendMode::Multiply,
        CompositeMode::HslHue => BlendMode::Hue,
        CompositeMode::HslSaturation => BlendMode::Saturation,
        CompositeMode::HslColor => BlendMode::Color,
        CompositeMode::HslLuminosity => BlendMode::Luminosity,
        _ => BlendMode::SourceOver,
    }
}
