//! Things that are only read, and let touches through: toasts, hints and tooltips.

use super::brush::{Paragraph, filled, padded};
use super::metrics::{
    BUTTON_RADIUS, DETAIL_TEXT, MEDIUM_ICON, NOTICE_RISE, ROUNDING_SLACK, SMALL_TEXT, TOUCH_TARGET,
};
use super::{Areas, Brush, Panel, Purpose};
use crate::app::action::Action;
use crate::geometry::{Point, Rect, Vec2, vec2};
use crate::scene::{Icon, Layer, Symbol};
use crate::view::Hint;

/// Between a notice and the edge of the tree, a sheet or the pointer.
const MARGIN: f32 = 12.0;
const PADDING: Vec2 = vec2(16.0, 12.0);
const WIDEST: f32 = 340.0;
/// They hold the longest name that a file can have.
const MOST_LINES: usize = 9;
const MOST_BYTES: usize = 1000;
/// What a notice is wider than its text, so that rounding cuts none of it.
const SPARE_WIDTH: f32 = 1.0;
const BANNER_CLEARANCE: f32 = TOUCH_TARGET + 8.0;
/// A tooltip below the pointer clears the pointer's own picture.
const POINTER_HEIGHT: f32 = 24.0;
/// Between a control and its tooltip, and from that to the edge of the screen.
const CONTROL_GAP: f32 = 4.0;
const CARD_RADIUS: f32 = 18.0;

const HINT_TITLE_TEXT: f32 = 24.0;
const NARROWEST_HINT: f32 = 32.0;
const WIDEST_HINT_CAPTION: f32 = 200.0;
const MOST_HINT_BYTES: usize = 100;
const HINT_LINE_GAP: f32 = 2.0;
/// How far a hint lies to the right of the finger, and above it.
const HINT_OFFSET: Vec2 = vec2(28.0, 16.0);

const TIP_ICON_COLUMN: f32 = 36.0;
const TIP_ICON_CENTER: f32 = 11.0;
const TIP_GAP: f32 = 10.0;
const INTRODUCTION_RISE: f32 = 24.0;
const TOWARDS_CORNER_DEGREES: f32 = -135.0;
const TIPS: [(Symbol, &str); 3] = [
    (
        Symbol::Rays,
        "Tap any cell to go there, however far out it lies.",
    ),
    (Symbol::Arrow, "Tap the corner cell to go up."),
    (Symbol::Help, "Press and hold a cell for its details."),
];

pub struct Notices {
    /// Why there is nothing to see.
    pub emptiness: Option<&'static str>,
    pub shows_introduction: bool,
    pub hint: Option<Hint>,
    pub toast: Option<String>,
    /// It is spoken, and not shown.
    pub aside: Option<String>,
    /// Whether to leave room for a banner at the bottom of the tree.
    pub clears_banner: bool,
}

pub struct Tooltip {
    pub text: String,
    pub anchor: Anchor,
}

/// What a tooltip lies beside.
#[derive(Clone, Copy)]
pub enum Anchor {
    /// It follows the pointer over the tree.
    Pointer(Point),
    Control(Rect),
}

/// A text in a rounded box, before it has a place.
struct Bubble<'a> {
    text: &'a str,
    paragraph: Paragraph,
    size: Vec2,
}

impl Notices {
    /// The part of the tree's area in which notices lie.
    pub fn area(&self, areas: &Areas) -> Rect {
        let mut area = areas.tree.shrunk(Vec2::splat(MARGIN));
        if self.clears_banner {
            area.take_bottom(BANNER_CLEARANCE);
        }
        area
    }

    /// `sheet_top` is where an open sheet begins.
    pub fn draw(self, area: Rect, sheet_top: Option<f32>, brush: &mut Brush<'_>) -> Panel {
        brush.start_layer(Layer::Marks, brush.theme.control_fill);
        if let Some(text) = self.emptiness {
            brush.emptiness(text, area);
        }
        brush.start_layer(Layer::Messages, brush.theme.inverse);
        if self.shows_introduction {
            brush.introduction(area);
        }
        if let Some(text) = &self.toast {
            brush.toast(text, area, sheet_top);
        }
        if let Some(text) = self.aside {
            let unseen = brush.decoration("aside", 0, area);
            brush.caption(&unseen, Purpose::News, text);
        }
        if let Some(hint) = &self.hint {
            brush.hint(hint, area);
        }
        brush.take_panel()
    }
}

impl Tooltip {
    /// `area` is that of the notices, and `safe` all of the screen that can be used.
    pub fn draw(&self, area: Rect, safe: Rect, brush: &mut Brush<'_>) -> Panel {
        brush.start_layer(Layer::Messages, brush.theme.inverse);
        brush.tooltip(self, area, safe);
        brush.take_panel()
    }
}

/// A rectangle of this size, as near to `corner` as the area allows.
fn kept_inside(corner: Point, size: Vec2, area: Rect) -> Rect {
    Rect::new(corner.min(area.max - size).max(area.min).round(), size)
}

impl Brush<'_> {
    /// In the middle of the lower half, clear of the root's own label.
    fn emptiness(&mut self, text: &str, area: Rect) {
        let bubble = self.measure_bubble(text, area);
        let center = area.center() + vec2(0.0, area.height() / 4.0);
        let rect = kept_inside(center - bubble.size / 2.0, bubble.size, area);
        self.bubble("empty", Purpose::News, &bubble, rect);
    }

    /// Above a sheet if there is room, and else at the bottom.
    fn toast(&mut self, text: &str, area: Rect, sheet_top: Option<f32>) {
        let bubble = self.measure_bubble(text, area);
        let top = match sheet_top.map(|sheet_top| sheet_top - bubble.size.y - MARGIN) {
            Some(above_sheet) if above_sheet >= area.min.y => above_sheet,
            _ => area.max.y,
        };
        let corner = vec2(area.center().x - bubble.size.x / 2.0, top);
        let rect = kept_inside(corner, bubble.size, area);
        self.bubble("toast", Purpose::News, &bubble, rect);
    }

    /// Above its anchor if there is room, and else below.
    fn tooltip(&mut self, tooltip: &Tooltip, tree: Rect, safe: Rect) {
        let (area, x, above, below) = match tooltip.anchor {
            Anchor::Pointer(at) => (tree, at.x, at.y - MARGIN, at.y + POINTER_HEIGHT),
            Anchor::Control(rect) => (
                safe.shrunk(Vec2::splat(CONTROL_GAP)),
                rect.center().x,
                rect.min.y - CONTROL_GAP,
                rect.max.y + CONTROL_GAP,
            ),
        };
        let bubble = self.measure_bubble(&tooltip.text, area);
        let mut top = above - bubble.size.y;
        if top <= area.min.y {
            top = below;
        }
        let rect = kept_inside(vec2(x - bubble.size.x / 2.0, top), bubble.size, area);
        self.bubble("tooltip", Purpose::Tooltip, &bubble, rect);
    }

    fn measure_bubble<'text>(&mut self, text: &'text str, area: Rect) -> Bubble<'text> {
        let text = &text[..text.floor_char_boundary(MOST_BYTES)];
        let style = self.regular(DETAIL_TEXT);
        let mut paragraph = self.paragraph(text, style, area.width().min(WIDEST) - 2.0 * PADDING.x);
        let lines_that_fit = (area.height() - 2.0 * PADDING.y) / paragraph.leading();
        paragraph.drop_middle(MOST_LINES.min(lines_that_fit as usize));

        let widths = paragraph
            .lines
            .iter()
            .map(|line| self.typesetter.width(line, style));
        let width = widths.fold(0.0, f32::max) + SPARE_WIDTH;
        let size = vec2(width, paragraph.height()) + 2.0 * PADDING;
        Bubble {
            text,
            paragraph,
            size,
        }
    }

    fn bubble(&mut self, id: &'static str, purpose: Purpose, bubble: &Bubble<'_>, rect: Rect) {
        let mut item = filled(self.decoration(id, 0, rect), self.ground, BUTTON_RADIUS);
        self.caption(&item, purpose, bubble.text);
        let inside = rect.shrunk(PADDING - vec2(0.0, ROUNDING_SLACK));
        item.labels = self.write(&bubble.paragraph, inside, self.ground.ink());
        item.slide_offset.y = NOTICE_RISE;
        self.add(item);
    }

    /// What letting go will do, beside the finger so that it is not under it.
    fn hint(&mut self, hint: &Hint, area: Rect) {
        let title_style = self.bold(HINT_TITLE_TEXT);
        let caption_style = self.regular(SMALL_TEXT);
        let caption_start = &hint.caption[..hint.caption.floor_char_boundary(MOST_HINT_BYTES)];
        let caption_width = self.typesetter.width(caption_start, caption_style);
        let title_width = self.typesetter.width(&hint.title, title_style);
        let width = title_width.max(caption_width.min(WIDEST_HINT_CAPTION));

        let mut height = title_style.height();
        if !hint.caption.is_empty() {
            height += caption_style.height() + HINT_LINE_GAP;
        }
        let size = vec2(width.max(NARROWEST_HINT) + SPARE_WIDTH, height) + 2.0 * PADDING;
        let corner = hint.finger + vec2(HINT_OFFSET.x, -size.y - HINT_OFFSET.y);
        let rect = kept_inside(corner, size, area);

        let item = self.control("hint", rect, Action::Nothing);
        let mut item = filled(item, self.ground, CARD_RADIUS);
        let mut lines = rect.shrunk(PADDING);
        let first_line = lines.take_top(title_style.height());
        let title = self.centered_line(&hint.title, title_style, first_line, self.ground.ink());
        let caption =
            self.centered_line(&hint.caption, caption_style, lines, self.ground.soft_ink());
        item.labels.extend(title);
        item.labels.extend(caption);
        self.add(item);
    }

    fn introduction(&mut self, area: Rect) {
        let width = area.width().min(WIDEST);
        let text_width = width - 2.0 * PADDING.x - TIP_ICON_COLUMN;
        let style = self.regular(DETAIL_TEXT);
        let paragraphs = TIPS.map(|(_, text)| self.paragraph(text, style, text_width));
        let tips_height: f32 = paragraphs.iter().map(|tip| tip.height() + TIP_GAP).sum();

        let size = vec2(width, tips_height + 2.0 * PADDING.y);
        let rect = kept_inside(vec2(area.center().x - width / 2.0, area.max.y), size, area);
        let item = self.decoration("introduction", 0, rect);
        let mut item = filled(item, self.ground, CARD_RADIUS);
        item.slide_offset.y = INTRODUCTION_RISE;

        let ink = self.ground.ink();
        let mut rest = rect.shrunk(PADDING);
        for ((symbol, _), paragraph) in TIPS.into_iter().zip(&paragraphs) {
            let row = rest.take_top(paragraph.height() + TIP_GAP);
            let mut row = row.moved(vec2(0.0, TIP_GAP / 2.0));
            let icon_column = padded(row.take_left(TIP_ICON_COLUMN), TIP_ICON_CENTER);
            let center = icon_column.min + vec2(0.0, paragraph.height() / 2.0);

            let mut icon = Icon::new(symbol, center, MEDIUM_ICON, ink);
            if symbol == Symbol::Arrow {
                icon = icon.turned(TOWARDS_CORNER_DEGREES.to_radians());
            }
            item.icons.push(icon);
            item.labels.extend(self.write(paragraph, row, ink));
        }
        self.add(item);
    }
}
