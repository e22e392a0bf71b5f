//! The picture of the current track, which is read and scaled in the background.

use std::sync::Arc;

use image::imageops::FilterType;

use crate::app::context::Cx;
use crate::app::task::{Task, Update};
use crate::scene::Image;
use crate::source::{Location, Track, cover_of};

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
            self.image = image.map(Arc::new);
        }
    }
}

fn thumbnail(track: &Track) -> Option<Image> {
    let picture = image::load_from_memory(&cover_of(track)?).ok()?;
    let square = picture.resize_to_fill(Image::SIDE, Image::SIDE, FilterType::Triangle);

    let mut opaque = Vec::new();
    for &image::Rgb([red, green, blue]) in square.to_rgb8().pixels() {
        opaque.extend([red, green, blue, u8::MAX]);
    }
    Some(Image { pixels: opaque })
}
