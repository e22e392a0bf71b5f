//! A look into a file: a picture's thumbnail, or a text's first lines.

use std::sync::Arc;

use super::brush::{Paragraph, filled, padded};
use super::metrics::{CONTROL_RADIUS, SHEET_MARGIN, TINY_TEXT};
use super::{Brush, Purpose};
use crate::geometry::{Rect, Vec2, vec2};
use crate::scene::Image;

const TALLEST_THUMBNAIL: f32 = 176.0;
const GAP_BELOW: f32 = 12.0;
const EXCERPT_PADDING: Vec2 = vec2(12.0, 10.0);

#[derive(Clone)]
pub struct Thumbnail {
    /// The whole picture, stretched to a square.
    pub image: Arc<Image>,
    /// The picture's own, in pixels.
    pub size: Vec2,
}

impl Brush<'_> {
    /// It has the picture's proportions, and is no larger than the picture.
    pub(super) fn thumbnail(&mut self, thumbnail: &Thumbnail, rest: &mut Rect) {
        let room = vec2(rest.width() - 2.0 * SHEET_MARGIN, TALLEST_THUMBNAIL);
        let scale = (room / thumbnail.size).min_element().min(1.0);
        let size = (thumbnail.size * scale).round().max(Vec2::ONE);
        let rect = Rect::around(rest.take_top(size.y).center(), size);
        rest.take_top(GAP_BELOW);

        let item = self.decoration("thumbnail", 0, rect);
        let mut item = filled(item, self.theme.control_fill, 0.0);
        item.image = Some(thumbnail.image.clone());
        self.caption(&item, Purpose::Text, "A thumbnail of the picture");
        self.add(item);
    }

    /// A line that is too long is shortened, so that each stays a line.
    pub(super) fn excerpt(&mut self, lines: &[String], rest: &mut Rect) {
        let paragraph = Paragraph {
            lines: lines.to_vec(),
            style: self.regular(TINY_TEXT),
        };
        let height = paragraph.height() + 2.0 * EXCERPT_PADDING.y;
        let card = padded(rest.take_top(height), SHEET_MARGIN);
        rest.take_top(GAP_BELOW);

        let fill = self.theme.control_fill;
        let mut item = filled(self.decoration("excerpt", 0, card), fill, CONTROL_RADIUS);
        self.caption(&item, Purpose::Text, lines.join("\n"));
        item.labels = self.write(&paragraph, card.shrunk(EXCERPT_PADDING), fill.ink());
        self.add(item);
    }
}
