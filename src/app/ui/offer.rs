//! A strip below the tree that says something in a line, and offers a few ways to go on.

use super::brush::{filled_inside, padded};
use super::metrics::{
    CONTROL_INSET, CONTROL_RADIUS, DETAIL_TEXT, MEDIUM_ICON, SMALL_ICON, TOUCH_TARGET,
};
use super::{Brush, Purpose, Tool};
use crate::app::action::Action;
use crate::geometry::{Rect, Vec2, vec2};
use crate::scene::{Icon, ShapeStyle, Symbol};

const WIDEST: f32 = 640.0;
const SIDE_MARGIN: f32 = 8.0;
/// From the left of the first button to the text above it.
const TEXT_INDENT: f32 = 8.0;
const NARROWEST_BUTTON: f32 = 76.0;
const BUTTON_PADDING: f32 = 9.0;
const ICON_GAP: f32 = 6.0;
/// How much of the accent colour a button has.
const BUTTON_TINT: f32 = 0.16;

pub struct Offer {
    pub text: String,
    pub choices: Vec<Tool>,
    /// It takes the last place if not all the choices fit.
    pub overflow: Tool,
    pub dismiss: Action,
}

impl Brush<'_> {
    pub(super) fn offer(&mut self, mut offer: Offer, strip: Rect) {
        let size = strip.size().min(Vec2::splat(WIDEST * self.text_scale));
        let mut rest = padded(Rect::around(strip.center(), size), SIDE_MARGIN);
        let mut buttons = rest.take_bottom(TOUCH_TARGET);

        let cross = rest.take_right(TOUCH_TARGET);
        let dismiss = Tool::new("dismiss", "Dismiss", Symbol::Close, offer.dismiss);
        self.icon_button(dismiss, cross, SMALL_ICON);

        rest.take_left(TEXT_INDENT);
        let mut item = self.decoration("offer", 0, rest);
        self.caption(&item, Purpose::Text, &offer.text);
        let label = self.whole_line(&offer.text, self.bold(DETAIL_TEXT), rest, self.theme.ink);
        item.labels.extend(label);
        self.add(item);

        let room = ((buttons.width() / NARROWEST_BUTTON) as usize).max(1);
        if offer.choices.len() > room {
            offer.choices.truncate(room - 1);
            offer.choices.push(offer.overflow);
        }
        let width = buttons.width() / offer.choices.len() as f32;
        for choice in offer.choices {
            self.named_button(choice, buttons.take_left(width));
        }
    }

    /// An icon and a name, or the name alone if both do not fit.
    fn named_button(&mut self, tool: Tool, rect: Rect) {
        let fill = self.ground.mix(self.theme.accent, BUTTON_TINT);
        let item = self.control(tool.id, rect, tool.action);
        let mut item = filled_inside(
            item,
            fill,
            ShapeStyle::rounded(CONTROL_INSET, CONTROL_RADIUS),
        );
        self.caption(&item, Purpose::Button, &tool.name);

        let inside = padded(rect, BUTTON_PADDING);
        let style = self.regular(DETAIL_TEXT);
        if let Some(mut label) = self.whole_line(&tool.name, style, inside, fill.ink()) {
            label.line.center = rect.center();
            let icon_width = MEDIUM_ICON + ICON_GAP;
            if label.line.width + icon_width <= inside.width() {
                label.line.center.x += icon_width / 2.0;
                let center = rect.center() - vec2((label.line.width + ICON_GAP) / 2.0, 0.0);
                item.icons.push(Icon::new(
                    tool.symbol,
                    center,
                    MEDIUM_ICON,
                    self.theme.accent,
                ));
            }
            item.labels.push(label);
        }
        self.add(item);
    }
}
