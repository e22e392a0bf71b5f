//! A slider with a caption at each end, and the track that it shares with a progress line.

use super::brush::{filled, padded};
use super::metrics::SMALL_TEXT;
use super::{Brush, Purpose};
use crate::app::action::{Action, Slider};
use crate::geometry::{FloatExt, Rect, Vec2, vec2};
use crate::scene::Color;

const THUMB: f32 = 16.0;
const CAPTION_WIDTH: f32 = 54.0;
const TRACK_HEIGHT: f32 = 4.0;
/// How much of its colour the part of a track has that is still to come.
const TRACK_TINT: f32 = 0.25;

/// The decorations of one slider share its id, and are told apart by these indices.
const CAPTIONS_INDEX: usize = 2;
const THUMB_INDEX: usize = 3;
const TRACK_INDEX: usize = 4;
const DONE_INDEX: usize = 5;

pub struct SliderPart {
    pub id: &'static str,
    /// What a screen reader calls it.
    pub name: String,
    pub left_caption: String,
    pub right_caption: String,
    pub slider: Slider,
}

/// How far along a slider a point is. Beyond its ends that is below 0 or above 1.
pub fn slider_value_at(control: Rect, x: f32) -> f32 {
    (x - control.min.x - THUMB / 2.0) / (control.width() - THUMB).max(1.0)
}

impl Brush<'_> {
    pub(super) fn slider(&mut self, part: &SliderPart, mut rect: Rect) {
        let mut captions = self.decoration(part.id, CAPTIONS_INDEX, rect);
        let left = rect.take_left(CAPTION_WIDTH * self.text_scale);
        let right = rect.take_right(CAPTION_WIDTH * self.text_scale);
        let style = self.regular(SMALL_TEXT);
        let ink = self.theme.soft_ink;
        captions
            .labels
            .extend(self.line(&part.left_caption, style, left, ink));
        captions
            .labels
            .extend(self.centered_line(&part.right_caption, style, right, ink));
        self.add(captions);

        let value = part.slider.value;
        let control = self.control(part.id, rect, Action::Slide(part.slider));
        self.caption(&control, Purpose::Slider(value), &part.name);
        self.add(control);

        let length = padded(rect, THUMB / 2.0).width();
        let track = Rect::around(rect.center(), vec2(length, TRACK_HEIGHT));
        self.track(part.id, track, value, self.theme.accent);

        let center = vec2(track.min.x.lerp(track.max.x, value), track.center().y);
        let thumb = self.decoration(
            part.id,
            THUMB_INDEX,
            Rect::around(center, Vec2::splat(THUMB)),
        );
        self.add(filled(thumb, self.theme.accent, THUMB / 2.0));
    }

    /// A line of which a share is in full colour.
    pub(super) fn track(&mut self, id: &'static str, whole: Rect, share: f32, color: Color) {
        let radius = TRACK_HEIGHT / 2.0;
        let pale = self.ground.mix(color, TRACK_TINT);
        self.add(filled(
            self.decoration(id, TRACK_INDEX, whole),
            pale,
            radius,
        ));

        let done = Rect::new(whole.min, whole.size() * vec2(share, 1.0));
        self.add(filled(self.decoration(id, DONE_INDEX, done), color, radius));
    }
}
