//! Makes a renderer on another thread, before there is a window for it.
//!
//! Loading the driver, opening a device and compiling the shaders take most of the time until the
//! first frame, and none of that needs a window. Some drivers compile a shader only when it first
//! draws, so a speck of each kind is drawn as well.

use std::thread::{self, JoinHandle};

use wgpu::{TextureFormat, TextureUsages};

use super::{Density, Gpu, Renderer, WholePixelSize};
use crate::geometry::{Rect, Vec2};
use crate::scene::{Color, Control, Icon, Item, Label, Layer, Scene, Shape, Subject, Symbol};
use crate::text::{Line, Style, Typesetter};

/// In pixels, and as many dp.
const SPECK_SIDE: u32 = 8;

pub struct WarmUp(Option<JoinHandle<Option<Renderer>>>);

impl WarmUp {
    /// The one that a window is most likely to take.
    pub const FORMAT: TextureFormat = if cfg!(target_os = "android") {
        TextureFormat::Rgba8Unorm
    } else {
        TextureFormat::Bgra8Unorm
    };

    /// `on_driver_loaded` is called on the other thread, before the shaders are compiled.
    pub fn start(on_driver_loaded: impl FnOnce() + Send + 'static) -> Self {
        let warm_up = || {
            let gpu = Gpu::without_display();
            on_driver_loaded();
            Some(make_renderer(&gpu.ok()?))
        };
        Self(thread::Builder::new().spawn(warm_up).ok())
    }

    /// Waits for the renderer. There is none the second time, or if only OpenGL is there.
    pub fn finish(&mut self) -> Option<Renderer> {
        self.0.take()?.join().ok()?
    }
}

impl Drop for WarmUp {
    /// A driver may crash if the process ends while it is loading.
    fn drop(&mut self) {
        self.finish();
    }
}

fn make_renderer(gpu: &Gpu) -> Renderer {
    let mut renderer = Renderer::new(gpu, WarmUp::FORMAT);

    let size = WholePixelSize::square(SPECK_SIDE);
    let texture = gpu.create_texture(size, WarmUp::FORMAT, TextureUsages::RENDER_ATTACHMENT);
    let target = texture.create_view(&Default::default());
    renderer.draw(&speck(), Density::ONE, &mut Typesetter::new("en"), &target);
    renderer
}

/// A scene with a fill, a label and an icon.
fn speck() -> Scene {
    let side = SPECK_SIDE as f32;
    let area = Rect::new(Vec2::ZERO, Vec2::splat(side));
    let line = Line {
        text: "l".to_owned(),
        style: Style::regular(side),
        width: side,
        center: area.center(),
        angle: 0.0,
        cut: false,
    };

    let subject = Subject::Decoration(Control::new("speck", 0));
    let mut item = Item::new(subject, Layer::Tree, Shape::Rect(area), Color::WHITE);
    item.labels = vec![Label::new(line, Color::BLACK)];
    item.icons = vec![Icon::new(Symbol::Check, area.center(), side, Color::BLACK)];
    Scene {
        size: area.size(),
        area,
        background: Color::WHITE,
        items: vec![item],
    }
}
