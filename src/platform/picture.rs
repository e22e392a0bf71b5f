//! Saves the screen as a PNG, as an SVG, or as JSON that describes it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::app::{App, PictureFormat};
use crate::os::ShowPath;
use crate::render::{Density, Gpu, GpuError, Offscreen, svg};
use crate::scene::Scene;
use crate::source::{Problem, write_atomically};
use crate::text::Typesetter;
use crate::tree::counted;

const MOST_LISTED_LETTERS: usize = 4;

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
#[error("cannot save {}: {cause}", path.shown())]
pub struct SaveError {
    path: PathBuf,
    cause: PictureError,
}

/// The contents of a picture file.
pub struct Encoded {
    pub bytes: Vec<u8>,
    pub warning: Option<MissingLetters>,
}

/// The letters in a PNG that no font has. An SVG leaves them to its viewer.
#[derive(Debug, PartialEq, Eq)]
pub struct MissingLetters(BTreeSet<char>);

impl Encoded {
    fn text(text: String) -> Self {
        Self {
            bytes: text.into_bytes(),
            warning: None,
        }
    }
}

impl MissingLetters {
    fn of(scene: &Scene, typesetter: &mut Typesetter) -> Option<Self> {
        let labels = scene.items.iter().flat_map(|item| &item.labels);
        let letters: BTreeSet<char> = labels
            .flat_map(|label| typesetter.missing_letters(&label.line.text, label.line.style.face))
            .collect();
        (!letters.is_empty()).then_some(Self(letters))
    }
}

impl fmt::Display for MissingLetters {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let code = |&letter: &char| format!("U+{:04X}", u32::from(letter));
        let mut codes: Vec<String> = self.0.iter().take(MOST_LISTED_LETTERS).map(code).collect();
        if self.0.len() > MOST_LISTED_LETTERS {
            codes.push("…".to_owned());
        }
        write!(
            out,
            "the picture has boxes for {} that no installed font has ({}); install such a font, \
             or save it as SVG",
            counted(self.0.len(), "character", "characters"),
            codes.join(", ")
        )
    }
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
    pub fn save(
        &mut self,
        app: &mut App,
        path: &Path,
    ) -> Result<Option<MissingLetters>, SaveError> {
        self.write_file(app, path).map_err(|cause| SaveError {
            path: path.to_owned(),
            cause,
        })
    }

    pub fn encode(
        &mut self,
        scene: &Scene,
        format: PictureFormat,
        typesetter: &mut Typesetter,
    ) -> Result<Encoded, PictureError> {
        Ok(match format {
            PictureFormat::Svg => Encoded::text(svg(scene, self.density, typesetter)),
            PictureFormat::Png => Encoded {
                bytes: self.offscreen()?.draw(scene, typesetter)?.to_png()?,
                warning: MissingLetters::of(scene, typesetter),
            },
        })
    }

    fn write_file(
        &mut self,
        app: &mut App,
        path: &Path,
    ) -> Result<Option<MissingLetters>, PictureError> {
        let scene = app.scene();
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let encoded = match extension.to_str() {
            Some("png") => self.encode(&scene, PictureFormat::Png, app.typesetter())?,
            Some("svg") => self.encode(&scene, PictureFormat::Svg, app.typesetter())?,
            Some("json") => Encoded::text(app.describe(&scene)? + "\n"),
            _ => return Err(PictureError::UnknownExtension),
        };

        write_atomically(path, |file| file.write_all(&encoded.bytes))?;
        Ok(encoded.warning)
    }

    fn offscreen(&mut self) -> Result<&mut Offscreen, GpuError> {
        let offscreen = match self.offscreen.take() {
            Some(offscreen) => offscreen,
            None => {
                #[cfg(target_os = "linux")]
                super::system::silence_missing_display();
                Offscreen::new(Gpu::headless()?, self.density)
            }
        };
        Ok(self.offscreen.insert(offscreen))
    }
}
