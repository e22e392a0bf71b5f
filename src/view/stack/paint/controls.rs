//! Paints the gutter: the plus button, and the lens's handle on its track.

use super::Painter;
use crate::geometry::{Rect, Vec2, vec2};
use crate::scene::{Color, Control, Icon, Item, Layer, Shape, ShapeStyle, Subject, Symbol};
use crate::view::Place;
use crate::view::stack::{GUTTER, LENS, PLUS};

// Sizes, in dp.
const BUTTON_SIZE: f32 = GUTTER;
const BUTTON_INSET: f32 = 4.0;
const BUTTON_RADIUS: f32 = 20.0;
const BUTTON_ICON_SIZE: f32 = 20.0;
const TRACK_WIDTH: f32 = 3.0;
/// The room left free above the track, and below it.
const TRACK_MARGIN: f32 = 12.0;

impl Painter<'_> {
    pub(super) fn controls(&mut self, place: &Place) {
        let theme = self.stage.theme;
        let mut area = self.stage.area;
        let mut gutter = area.take_right(GUTTER);

        let rect = gutter.take_bottom(BUTTON_SIZE);
        let plus = if place.is_adding {
            button(PLUS, rect, Symbol::Close, theme.accent)
        } else {
            button(PLUS, rect, Symbol::Plus, theme.control_fill)
        };
        self.items.push(plus);

        if self.rows.is_crowded() {
            self.lens_track(gutter);
            self.lens_handle(gutter);
        }
    }

    fn lens_track(&mut self, gutter: Rect) {
        let size = vec2(TRACK_WIDTH, gutter.height() - 2.0 * TRACK_MARGIN);
        let shape = Shape::Rect(Rect::around(gutter.center(), size));
        let fill = self.stage.theme.control_fill;
        self.items.push(Item {
            style: ShapeStyle::rounded(0.0, TRACK_WIDTH / 2.0),
            ..Item::new(Subject::Decoration(LENS), Layer::Marks, shape, fill)
        });
    }

    fn lens_handle(&mut self, gutter: Rect) {
        let highest = gutter.min.y + BUTTON_SIZE / 2.0;
        let lowest = gutter.max.y - BUTTON_SIZE / 2.0;
        let lens_y = gutter.min.y + self.rows.lens_y();
        // Not `clamp`, which panics on a screen so low that the two bounds cross.
        let center = vec2(gutter.center().x, lens_y.min(lowest).max(highest));

        let rect = Rect::around(center, Vec2::splat(BUTTON_SIZE)).intersection(self.stage.area);
        let handle = button(LENS, rect, Symbol::Search, self.stage.theme.inverse);
        self.items.push(handle);
    }
}

fn button(control: Control, rect: Rect, symbol: Symbol, fill: Color) -> Item {
    let subject = Subject::Control(control);
    let icon = Icon::new(symbol, rect.center(), BUTTON_ICON_SIZE, fill.ink());
    Item {
        style: ShapeStyle::rounded(BUTTON_INSET, BUTTON_RADIUS),
        icons: vec![icon],
        ..Item::new(subject, Layer::Marks, Shape::Rect(rect), fill)
    }
}
