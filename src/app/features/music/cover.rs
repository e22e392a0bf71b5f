//! The picture of a track, which is read and scaled in the background.

use std::sync::Arc;

use image::imageops::{FilterType, resize};

use crate::app::context::Cx;
use crate::app::task::{Task, Update};
use crate::app::ui::{Part, Thumbnail};
use crate::geometry::Vec2;
use crate::scene::Image;
use crate::source::{Location, Track, covers_of};

/// In dp. It leaves room for the actions on a phone.
const SIDE_IN_DETAILS: f32 = 136.0;

#[derive(Default)]
pub struct Cover {
    /// The track that it belongs to.
    location: Option<Location>,
    task: Task<Option<Image>>,
    image: Option<Arc<Image>>,
}

impl Cover {
    pub fn image(&self) -> Option<&Arc<Image>> {
        self.image.as_ref()
    }

    /// For the top of a sheet.
    pub fn part(&self) -> Option<Part> {
        Some(Part::Thumbnail(Thumbnail {
            image: self.image.clone()?,
            size: Vec2::splat(SIDE_IN_DETAILS),
        }))
    }

    /// Looks for another picture whenever the track has changed.
    pub fn follow(&mut self, track: Option<Arc<Track>>, cx: &mut Cx<'_>) {
        let location = track.as_ref().map(|track| &track.location);
        if location != self.location.as_ref() {
            self.location = location.cloned();
            self.image = None;
            self.task.cancel();
            if let Some(track) = track {
                cx.spawn(
                    self.task
                        .start("Reading the cover", move |_| thumbnail(&track)),
                );
            }
        }
        if let Some(Update::Done(image)) = self.task.poll() {
            cx.animate();
            self.image = image.map(Arc::new);
        }
    }
}

fn thumbnail(track: &Track) -> Option<Image> {
    let mut pictures = covers_of(track).filter_map(|bytes| image::load_from_memory(&bytes).ok());
    let picture = pictures.find(|picture| picture.width() > 0 && picture.height() > 0)?;
    let side = picture.width().min(picture.height());
    let (left, top) = ((picture.width() - side) / 2, (picture.height() - side) / 2);
    let middle = picture.crop_imm(left, top, side, side).into_rgba8();
    let square = resize(&middle, Image::SIDE, Image::SIDE, FilterType::Triangle);

    let mut opaque = Vec::new();
    for &image::Rgba([red, green, blue, _]) in square.pixels() {
        opaque.extend([red, green, blue, u8::MAX]);
    }
    Some(Image { pixels: opaque })
}
