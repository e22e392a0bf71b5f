//! Counts what wgpu makes for a frame, by the lines of its own log.

use std::cell::RefCell;

use super::scene_of;
use crate::render::{Density, Gpu, Renderer, WholePixelSize};
use crate::scene::Scene;
use crate::text::Typesetter;

const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;

thread_local! {
    /// Other tests draw at the same time, on threads of their own.
    static RESOURCES: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

struct ResourceLog;

impl log::Log for ResourceLog {
    fn enabled(&self, metadata: &log::Metadata<'_>) -> bool {
        metadata.target().starts_with("wgpu_core")
    }

    fn log(&self, record: &log::Record<'_>) {
        if !self.enabled(record.metadata()) {
            return;
        }
        let line = record.args().to_string();
        // An encoder comes from a pool. A staging buffer is logged only at its end.
        let is_made = line.contains("::create_") && !line.contains("create_command_encoder");
        if is_made || line.contains("StagingBuffer") {
            RESOURCES.with_borrow_mut(|lines| lines.push(line));
        }
    }

    fn flush(&self) {}
}

#[test]
fn a_frame_whose_labels_only_move_makes_nothing_on_the_gpu() {
    log::set_logger(&ResourceLog).unwrap();
    log::set_max_level(log::LevelFilter::Trace);

    let gpu = Gpu::headless().unwrap();
    let usage = wgpu::TextureUsages::RENDER_ATTACHMENT;
    let texture = gpu.create_texture(WholePixelSize::square(120), FORMAT, usage);
    let target = texture.create_view(&Default::default());
    let mut renderer = Renderer::new(&gpu, FORMAT);
    let mut resources_of_frame = |scene: &Scene, typesetter: &mut Typesetter| {
        RESOURCES.take();
        renderer.draw(scene, Density::ONE, typesetter, &target);
        let until_drawn = wgpu::PollType::wait_indefinitely();
        gpu.device.poll(until_drawn).unwrap();
        RESOURCES.take()
    };

    // The second scene outgrows the buffers that the renderer starts with.
    let typesetter = &mut Typesetter::new("en");
    for label_count in [3, 6000] {
        let names = (0..label_count).map(|number| format!("{}", number % 10));
        let mut scene = scene_of(names, 0.0, typesetter);
        let first = resources_of_frame(&scene, typesetter);
        for kind in ["create_buffer", "StagingBuffer"] {
            assert!(first.iter().any(|line| line.contains(kind)), "{first:?}");
        }

        for _ in 0..10 {
            for label in &mut scene.items[0].labels {
                label.line.angle += 0.1;
                label.scale *= 0.9;
            }
            assert_eq!(resources_of_frame(&scene, typesetter), [""; 0]);
        }
    }
    log::set_max_level(log::LevelFilter::Off);
    assert!(!gpu.is_lost());
}
