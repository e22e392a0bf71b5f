//! Keeps the current cover in a file, as that is the only way in which desktops take it.

use std::fs;
use std::path::PathBuf;

use image::ExtendedColorType;
use tempfile::TempDir;

use super::metadata::file_url;
use crate::app::SameImage;
use crate::scene::Image;

pub struct Art {
    folder: Option<PathBuf>,
    /// The picture that was written last, and its file.
    written: Option<(SameImage, PathBuf)>,
    /// Each picture gets a new name, as desktops remember what a name showed.
    count: u64,
}

/// The runtime folder is the user's alone, and is emptied when they log out.
pub fn make_folder() -> Option<TempDir> {
    let folders = directories::BaseDirs::new();
    let runtime = folders.as_ref().and_then(|folders| folders.runtime_dir());
    let parent = runtime.map_or_else(std::env::temp_dir, PathBuf::from);
    TempDir::with_prefix_in("erelt-cover-", parent).ok()
}

impl Art {
    pub fn new(folder: Option<PathBuf>) -> Self {
        Self {
            folder,
            written: None,
            count: 0,
        }
    }

    pub fn url_of(&mut self, cover: Option<&SameImage>) -> Option<String> {
        let cover = cover?;
        if let Some((_, stale)) = self.written.take_if(|(written, _)| written != cover) {
            _ = fs::remove_file(stale);
        }
        if self.written.is_none() {
            self.written = Some((cover.clone(), self.write(&cover.0)?));
        }
        self.written.as_ref().map(|(_, file)| file_url(file))
    }

    fn write(&mut self, image: &Image) -> Option<PathBuf> {
        self.count += 1;
        let file = self.folder.as_ref()?.join(format!("{}.png", self.count));
        let color = ExtendedColorType::Rgba8;
        image::save_buffer(&file, &image.pixels, Image::SIDE, Image::SIDE, color).ok()?;
        Some(file)
    }
}
