//! Parts for something that plays: a pill among the tools, and a cover with its lines.

use std::sync::Arc;

use super::brush::{filled, filled_inside, padded};
use super::metrics::{
    CONTROL_RADIUS, DETAIL_TEXT, MEDIUM_ICON, SHEET_MARGIN, SMALL_ICON, TINY_TEXT, TITLE_TEXT,
    TOUCH_TARGET,
};
use super::{Brush, Purpose, Tool};
use crate::app::action::Action;
use crate::geometry::{Rect, Vec2, vec2};
use crate::scene::{Icon, Image, Item, ShapeStyle, Symbol};
use crate::text::Style;

const PILL_INSET: f32 = 6.0;
const PILL_RADIUS: f32 = 22.0;
/// A pill needs this width for its button, and this much more for a title in place of an icon.
const NARROWEST_WITH_BUTTON: f32 = 2.0 * TOUCH_TARGET + 24.0;
const NARROWEST_WITH_TITLE: f32 = 72.0;
/// A title that has less room than this is indented, as it may have no button before it.
const NARROWEST_UNINDENTED: f32 = 90.0;
const TITLE_INDENT: f32 = 16.0;
/// At the right of the title and below it.
const TITLE_MARGIN: Vec2 = vec2(18.0, 6.0);
/// From the middle of the pill to its progress line.
const PROGRESS_DROP: f32 = 8.0;
const PROGRESS_HEIGHT: f32 = 2.5;

const COVER_SIDE: f32 = 104.0;
/// Between a cover and its lines, and below both.
const COVER_GAP: Vec2 = vec2(16.0, 8.0);
const COVER_ICON: f32 = 44.0;
const COVER_LINES: f32 = 3.0;
const COVER_LINE_HEIGHT: f32 = 26.0;
/// A missing cover has a branch's colour: this far round the palette, in the middle of its shades.
const BLANK_COVER_HUE: f32 = 0.15;
const BLANK_COVER_SHADE: f32 = 0.5;
const PICTURE_INDEX: usize = 0;
const LINES_INDEX: usize = 1;

pub struct NowPlaying {
    pub title: String,
    /// From 0 to 1.
    pub progress: f32,
    pub toggle: Tool,
    pub open: Action,
}

impl Brush<'_> {
    /// It lies among the tools, so that the first track moves no cell.
    pub(super) fn now_playing(&mut self, playing: NowPlaying, mut rect: Rect) {
        let bar_color = self.ground;
        let pill = self.decoration("now-playing", 0, rect);
        let style = ShapeStyle::rounded(PILL_INSET, PILL_RADIUS);
        self.add(filled_inside(pill, self.theme.inverse, style));
        self.ground = self.theme.inverse;

        if rect.width() >= NARROWEST_WITH_BUTTON {
            self.icon_button(playing.toggle, rect.take_left(TOUCH_TARGET), SMALL_ICON);
        }
        let mut item = self.control("player", rect, playing.open);
        self.caption(&item, Purpose::Button, format!("Player: {}", playing.title));
        if rect.width() < NARROWEST_WITH_TITLE {
            let icon = Icon::new(Symbol::Note, rect.center(), MEDIUM_ICON, self.ground.ink());
            item.icons.push(icon);
        } else {
            self.playing_title(&mut item, &playing.title, playing.progress, rect);
        }
        self.add(item);
        self.ground = bar_color;
    }

    fn playing_title(&mut self, item: &mut Item, title: &str, progress: f32, rect: Rect) {
        let mut inside = rect;
        inside.max -= TITLE_MARGIN;
        if rect.width() < NARROWEST_UNINDENTED {
            inside.min.x += TITLE_INDENT;
        }
        let ink = self.ground.ink();
        item.labels
            .extend(self.line(title, Style::bold(TINY_TEXT), inside, ink));

        let corner = vec2(inside.min.x, rect.center().y + PROGRESS_DROP);
        let line = Rect::new(corner, vec2(inside.width(), PROGRESS_HEIGHT));
        self.track("now-playing", line, progress, ink);
    }

    pub(super) fn cover(&mut self, image: Option<&Arc<Image>>, lines: &[String], rest: &mut Rect) {
        let lines_height = COVER_LINES * COVER_LINE_HEIGHT * self.text_scale;
        let height = COVER_SIDE.max(lines_height) + COVER_GAP.y;
        let mut rect = padded(rest.take_top(height), SHEET_MARGIN);

        let column = rect.take_left(COVER_SIDE + COVER_GAP.x);
        let square = Rect::around(column.center() - COVER_GAP / 2.0, Vec2::splat(COVER_SIDE));
        self.cover_picture(image, square);
        self.cover_lines(lines, rect);
    }

    fn cover_picture(&mut self, image: Option<&Arc<Image>>, square: Rect) {
        let fill = self.theme.branch(BLANK_COVER_HUE, 0, BLANK_COVER_SHADE);
        let mut tile = filled(
            self.decoration("cover", PICTURE_INDEX, square),
            fill,
            CONTROL_RADIUS,
        );
        tile.image = image.cloned();
        if image.is_none() {
            let note = Icon::new(Symbol::Note, square.center(), COVER_ICON, fill.soft_ink());
            tile.icons.push(note);
        }
        self.add(tile);
    }

    /// The first line is the title.
    fn cover_lines(&mut self, lines: &[String], rect: Rect) {
        let mut item = self.decoration("cover", LINES_INDEX, rect);
        self.caption(&item, Purpose::Text, lines.join(", "));

        let line_height = COVER_LINE_HEIGHT * self.text_scale;
        let center = rect.center() - vec2(0.0, COVER_GAP.y / 2.0);
        let mut block = Rect::around(center, vec2(rect.width(), line_height * lines.len() as f32));
        let mut style = self.bold(TITLE_TEXT);
        let mut ink = self.theme.ink;
        for line in lines {
            item.labels
                .extend(self.line(line, style, block.take_top(line_height), ink));
            style = self.regular(DETAIL_TEXT);
            ink = self.theme.soft_ink;
        }
        self.add(item);
    }
}
