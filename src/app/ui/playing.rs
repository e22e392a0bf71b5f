//! The player's own parts: its pill in the bar, the cover and the sliders.

use std::sync::Arc;

use super::{Brush, Purpose, TARGET, Tool, padded, painted};
use crate::app::Action;
use crate::app::player::Slider;
use crate::geometry::{FloatExt, Rect, Vec2, vec2};
use crate::scene::{Color, Icon, Image, Item, Symbol};
use crate::text::Style;

const COVER: f32 = 104.0;
const THUMB: f32 = 16.0;

pub struct NowPlaying {
    pub title: String,
    pub share: f32,
    pub toggle: Tool,
    pub open: Action,
}

/// How far along a slider a point is.
pub fn slider_share(control: Rect, x: f32) -> f32 {
    (x - control.min.x - THUMB / 2.0) / (control.width() - THUMB).max(1.0)
}

impl Brush<'_> {
    /// It lies among the tools, so that the first track moves no cell.
    pub(super) fn now_playing(&mut self, playing: NowPlaying, mut rect: Rect) {
        let (ground, fill) = (self.ground, self.theme.inverse);
        self.add(painted(
            self.decoration("now-playing", 0, rect),
            fill,
            6.0,
            22.0,
        ));
        self.ground = fill;
        if rect.width() >= 2.0 * TARGET + 24.0 {
            let Tool {
                id,
                name,
                symbol,
                action,
                ..
            } = playing.toggle;
            self.icon_button(
                (id, &name),
                rect.take_left(TARGET),
                Icon {
                    size: 18.0,
                    ..self.icon(symbol)
                },
                action,
            );
        }
        let mut item = self.control("player", rect, playing.open);
        self.caption(&item, Purpose::Button, format!("Player: {}", playing.title));
        if rect.width() < 72.0 {
            item.icons
                .push(Icon::new(Symbol::Note, rect.center(), 20.0, fill.ink()));
        } else {
            let text = Rect {
                min: rect.min + vec2(if rect.width() < 90.0 { 16.0 } else { 0.0 }, 0.0),
                max: rect.max - vec2(18.0, 6.0),
            };
            item.labels
                .extend(self.line(&playing.title, Style::bold(12.0), text, fill.ink()));
            self.track(
                "now-playing",
                Rect::new(
                    vec2(text.min.x, rect.center().y + 8.0),
                    vec2(text.width(), 2.5),
                ),
                playing.share,
                fill.ink(),
            );
        }
        self.add(item);
        self.ground = ground;
    }

    pub(super) fn cover(&mut self, image: Option<&Arc<Image>>, lines: &[String], mut rect: Rect) {
        let square = Rect::around(
            rect.take_left(COVER + 16.0).center() - vec2(8.0, 4.0),
            Vec2::splat(COVER),
        );
        let mut tile = painted(
            self.decoration("cover", 0, square),
            self.theme.branch(0.15, 0, 0.5),
            0.0,
            12.0,
        );
        tile.icons.extend(
            image
                .is_none()
                .then(|| Icon::new(Symbol::Note, square.center(), 44.0, tile.fill.soft_ink())),
        );
        self.add(Item {
            image: image.cloned(),
            ..tile
        });
        let mut item = self.decoration("cover", 1, rect);
        self.caption(&item, Purpose::Text, lines.join(", "));
        let mut block = Rect::around(
            rect.center() - vec2(0.0, 4.0),
            vec2(rect.width(), 26.0 * self.scale * lines.len() as f32),
        );
        for (index, line) in lines.iter().enumerate() {
            let (style, ink) = if index == 0 {
                (self.bold(18.0), self.theme.ink)
            } else {
                (self.style(14.0), self.theme.soft_ink)
            };
            item.labels
                .extend(self.line(line, style, block.take_top(26.0 * self.scale), ink));
        }
        self.add(item);
    }

    pub(super) fn cover_height(&self) -> f32 {
        COVER.max(3.0 * 26.0 * self.scale) + 8.0
    }

    pub(super) fn slider(
        &mut self,
        id: &'static str,
        share: f32,
        ends: &[String; 2],
        action: Action,
        mut rect: Rect,
    ) {
        let (style, width) = (self.style(13.0), 54.0 * self.scale);
        let mut captions = self.decoration(id, 2, rect);
        captions.labels.extend(self.line(
            &ends[0],
            style,
            rect.take_left(width),
            self.theme.soft_ink,
        ));
        captions.labels.extend(self.centered_line(
            &ends[1],
            style,
            rect.take_right(width),
            self.theme.soft_ink,
        ));
        self.add(captions);
        let name = if action == Action::Slide(Slider::Volume) {
            "Volume".to_owned()
        } else {
            ends.join(" of ")
        };
        let control = self.control(id, rect, action);
        self.caption(&control, Purpose::Slider(share), name);
        self.add(control);
        let track = Rect::around(rect.center(), vec2(padded(rect, THUMB / 2.0).width(), 4.0));
        self.track(id, track, share, self.theme.accent);
        let thumb = Rect::around(
            vec2(track.min.x.lerp(track.max.x, share), track.center().y),
            Vec2::splat(THUMB),
        );
        self.add(painted(
            self.decoration(id, 3, thumb),
            self.theme.accent,
            0.0,
            THUMB / 2.0,
        ));
    }

    fn track(&mut self, id: &'static str, whole: Rect, share: f32, color: Color) {
        let done = Rect::new(whole.min, whole.size() * vec2(share, 1.0));
        self.add(painted(
            self.decoration(id, 4, whole),
            self.ground.mix(color, 0.25),
            0.0,
            2.0,
        ));
        self.add(painted(self.decoration(id, 5, done), color, 0.0, 2.0));
    }
}
