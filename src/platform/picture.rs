//! Saves the screen to a file.

use std::path::Path;

use crate::app::{App, PictureFormat};
use crate::render::{Gpu, GpuError, Offscreen, svg};
use crate::scene::Scene;
use crate::source::{Problem, write_atomically};
use crate::text::Typesetter;

pub struct PictureSaver {
    /// Opened for the first PNG, as the other formats need no GPU.
    offscreen: Option<Offscreen>,
    scale: f32,
}

impl PictureSaver {
    pub fn new(gpu: Option<Gpu>, scale: f32) -> Self {
        Self {
            offscreen: gpu.map(|gpu| Offscreen::new(gpu, scale)),
            scale,
        }
    }

    /// The file's extension chooses the format.
    pub fn save(&mut self, app: &mut App, path: &Path) -> Result<(), String> {
        let (scene, extension) = (
            app.scene(),
            path.extension().unwrap_or_default().to_ascii_lowercase(),
        );
        let bytes = match extension.to_str() {
            Some("png") => self.shoot(&scene, PictureFormat::Png, app.typesetter()),
            Some("svg") => self.shoot(&scene, PictureFormat::Svg, app.typesetter()),
            Some("json") => app
                .describe(&scene)
                .map(|json| (json + "\n").into_bytes())
                .map_err(|error| error.to_string()),
            _ => Err("its name must end in .png, .svg or .json".to_owned()),
        };
        let written = bytes.and_then(|bytes| {
            write_atomically(path, |file| file.write_all(&bytes))
                .map_err(|error| Problem::from(error).cause)
        });
        written.map_err(|cause| format!("cannot save {}: {cause}", path.display()))
    }

    pub fn shoot(
        &mut self,
        scene: &Scene,
        format: PictureFormat,
        typesetter: &mut Typesetter,
    ) -> Result<Vec<u8>, String> {
        if format == PictureFormat::Svg {
            return Ok(svg(scene, self.scale).to_string().into_bytes());
        }
        let picture = self
            .offscreen()
            .and_then(|offscreen| offscreen.draw(scene, typesetter));
        picture
            .map_err(|error| format!("{error}; .svg and .json need no adapter"))?
            .png()
            .map_err(|error| error.to_string())
    }

    fn offscreen(&mut self) -> Result<&mut Offscreen, GpuError> {
        let offscreen = self.offscreen.take().map_or_else(
            || Gpu::headless().map(|gpu| Offscreen::new(gpu, self.scale)),
            Ok,
        )?;
        Ok(self.offscreen.insert(offscreen))
    }
}
