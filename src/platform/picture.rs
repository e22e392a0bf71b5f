//! Saves the screen as a PNG, as an SVG, or as JSON that describes it.

use std::io;
use std::path::{Path, PathBuf};

use crate::app::{App, PictureFormat};
use crate::render::{Density, Gpu, GpuError, Offscreen, svg};
use crate::scene::Scene;
use crate::source::{Problem, write_atomically};
use crate::text::Typesetter;

#[derive(Debug, thiserror::Error)]
pub enum PictureError {
    #[error("its name must end in .png, .svg or .json")]
    UnknownExtension,
    #[error("{0}; .svg and .json need no adapter")]
    Gpu(#[from] GpuError),
    #[error(transparent)]
    Png(#[from] png::EncodingError),
    #[error(transparent)]
    Json(#[from] serde_json::Error),
    #[error("{0}")]
    Write(Problem),
}

impl From<io::Error> for PictureError {
    fn from(error: io::Error) -> Self {
        Self::Write(error.into())
    }
}

#[derive(Debug, thiserror::Error)]
#[error("cannot save {}: {cause}", path.display())]
pub struct SaveError {
    path: PathBuf,
    cause: PictureError,
}

pub struct PictureSaver {
    /// Opened for the first PNG, as the other formats need no GPU.
    offscreen: Option<Offscreen>,
    density: Density,
}

impl PictureSaver {
    /// Without a `gpu`, it opens one of its own when it needs that.
    pub fn new(gpu: Option<Gpu>, density: Density) -> Self {
        Self {
            offscreen: gpu.map(|gpu| Offscreen::new(gpu, density)),
            density,
        }
    }

    /// The file's extension chooses the format.
    pub fn save(&mut self, app: &mut App, path: &Path) -> Result<(), SaveError> {
        self.write_file(app, path).map_err(|cause| SaveError {
            path: path.to_owned(),
            cause,
        })
    }

    /// Returns the contents of a picture file that shows the scene.
    pub fn encode(
        &mut self,
        scene: &Scene,
        format: PictureFormat,
        typesetter: &mut Typesetter,
    ) -> Result<Vec<u8>, PictureError> {
        match format {
            PictureFormat::Svg => Ok(svg(scene, self.density).to_string().into_bytes()),
            PictureFormat::Png => {
                let picture = self.offscreen()?.draw(scene, typesetter)?;
                Ok(picture.to_png()?)
            }
        }
    }

    fn write_file(&mut self, app: &mut App, path: &Path) -> Result<(), PictureError> {
        let scene = app.scene();
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let bytes = match extension.to_str() {
            Some("png") => self.encode(&scene, PictureFormat::Png, app.typesetter())?,
            Some("svg") => self.encode(&scene, PictureFormat::Svg, app.typesetter())?,
            Some("json") => (app.describe(&scene)? + "\n").into_bytes(),
            _ => return Err(PictureError::UnknownExtension),
        };

        write_atomically(path, |file| file.write_all(&bytes))?;
        Ok(())
    }

    fn offscreen(&mut self) -> Result<&mut Offscreen, GpuError> {
        let offscreen = match self.offscreen.take() {
            Some(offscreen) => offscreen,
            None => Offscreen::new(Gpu::headless()?, self.density),
        };
        Ok(self.offscreen.insert(offscreen))
    }
}
