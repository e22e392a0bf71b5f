//! Things that are only read, and let touches through: toasts, hints and tooltips.

use super::{Areas, Brush, Panel, Paragraph, Purpose, padded, painted};
use crate::app::Action;
use crate::geometry::{Point, Rect, Vec2, vec2};
use crate::scene::{Icon, Layer, Symbol};
use crate::view::Hint;

const PADDING: Vec2 = vec2(16.0, 12.0);
const WIDEST: f32 = 340.0;
const MOST_LINES: usize = 6;

const INTRODUCTION: [(Symbol, &str); 3] = [
    (
        Symbol::Rays,
        "Tap any cell to go there, however far out it lies.",
    ),
    (Symbol::Arrow, "Tap the corner cell to go up."),
    (Symbol::Help, "Press and hold a cell for its details."),
];

#[derive(Default)]
pub struct Notices {
    /// Why there is nothing to see.
    pub emptiness: Option<String>,
    pub introduction: bool,
    pub hint: Option<Hint>,
    pub tooltip: Option<(String, Point)>,
    pub toast: Option<String>,
    /// Room to leave at the bottom of the tree.
    pub floor: f32,
}

impl Notices {
    /// `sheet_top` is where an open sheet begins.
    pub fn draw(self, areas: &Areas, sheet_top: Option<f32>, brush: &mut Brush<'_>) -> Panel {
        let mut area = areas.tree.shrunk(Vec2::splat(12.0));
        area.take_bottom(self.floor);
        brush.start(Layer::Marks, brush.theme.well);
        if let Some(text) = self.emptiness {
            brush.bubble("empty", &text, area, |size| {
                area.center() + vec2(0.0, area.height() / 4.0) - size / 2.0
            });
        }
        brush.start(Layer::Messages, brush.theme.inverse);
        if self.introduction {
            brush.introduction(area);
        }
        if let Some(text) = self.toast {
            // Above a sheet, if there is room.
            let above_sheet =
                |size: Vec2| Some(sheet_top? - size.y - 12.0).filter(|&top| top >= area.min.y);
            brush.bubble("toast", &text, area, |size| {
                vec2(
                    area.center().x - size.x / 2.0,
                    above_sheet(size).unwrap_or(area.max.y),
                )
            });
        }
        if let Some((text, at)) = self.tooltip {
            let above = |size: Vec2| {
                if at.y - size.y - 12.0 > area.min.y {
                    at.y - size.y - 12.0
                } else {
                    at.y + 24.0
                }
            };
            brush.bubble("tooltip", &text, area, |size| {
                vec2(at.x - size.x / 2.0, above(size))
            });
        }
        self.hint
            .into_iter()
            .for_each(|hint| brush.hint(&hint, area));
        brush.finish()
    }
}

/// A rectangle of this size, as near to `corner` as the area allows.
fn kept_inside(corner: Point, size: Vec2, area: Rect) -> Rect {
    Rect::new(corner.min(area.max - size).max(area.min).round(), size)
}

impl Brush<'_> {
    fn bubble(&mut self, id: &'static str, text: &str, area: Rect, corner: impl Fn(Vec2) -> Point) {
        let text = &text[..text.floor_char_boundary(1000)];
        let mut paragraph = self.paragraph(
            text,
            self.style(14.0),
            area.width().min(WIDEST) - 2.0 * PADDING.x,
        );
        paragraph.lines.truncate(MOST_LINES);
        let size = vec2(self.widest_line(&paragraph) + 1.0, paragraph.height()) + 2.0 * PADDING;
        let rect = kept_inside(corner(size), size, area);
        let mut item = painted(self.decoration(id, 0, rect), self.ground, 0.0, 14.0);
        self.caption(
            &item,
            if id == "tooltip" {
                Purpose::Text
            } else {
                Purpose::News
            },
            text,
        );
        item.labels = self.write(
            &paragraph,
            rect.shrunk(PADDING - vec2(0.0, 0.01)),
            self.ground.ink(),
        );
        item.offstage.y = 12.0;
        self.add(item);
    }

    fn widest_line(&mut self, paragraph: &Paragraph) -> f32 {
        paragraph
            .lines
            .iter()
            .map(|line| self.typesetter.width(line, paragraph.style))
            .fold(0.0, f32::max)
    }

    /// What letting go will do, beside the finger so that it is not under it.
    fn hint(&mut self, hint: &Hint, area: Rect) {
        let (title, caption, ink) = (self.bold(24.0), self.style(13.0), self.ground.ink());
        let caption_width = self.typesetter.width(
            &hint.caption[..hint.caption.floor_char_boundary(100)],
            caption,
        );
        let width = self
            .typesetter
            .width(&hint.title, title)
            .max(caption_width.min(200.0))
            .max(32.0)
            + 1.0;
        let below = if hint.caption.is_empty() {
            0.0
        } else {
            caption.height() + 2.0
        };
        let size = vec2(width, title.height() + below) + 2.0 * PADDING;
        let rect = kept_inside(hint.finger + vec2(28.0, -size.y - 16.0), size, area);
        let mut item = painted(
            self.control("hint", rect, Action::Nothing),
            self.ground,
            0.0,
            18.0,
        );
        let mut inside = rect.shrunk(PADDING);
        item.labels.extend(self.centered_line(
            &hint.title,
            title,
            inside.take_top(title.height()),
            ink,
        ));
        item.labels.extend(self.centered_line(
            &hint.caption,
            caption,
            inside,
            self.ground.soft_ink(),
        ));
        self.add(item);
    }

    fn introduction(&mut self, area: Rect) {
        let (width, ink) = (area.width().min(WIDEST), self.ground.ink());
        let paragraphs = INTRODUCTION.map(|(_, text)| {
            self.paragraph(text, self.style(14.0), width - 2.0 * PADDING.x - 36.0)
        });
        let size = vec2(
            width,
            paragraphs
                .iter()
                .map(|each| each.height() + 10.0)
                .sum::<f32>()
                + 2.0 * PADDING.y,
        );
        let rect = kept_inside(vec2(area.center().x - width / 2.0, area.max.y), size, area);
        let mut item = painted(
            self.decoration("introduction", 0, rect),
            self.ground,
            0.0,
            18.0,
        );
        let mut inside = rect.shrunk(PADDING);
        for ((symbol, _), paragraph) in INTRODUCTION.into_iter().zip(&paragraphs) {
            let mut row = inside
                .take_top(paragraph.height() + 10.0)
                .moved(vec2(0.0, 5.0));
            let center =
                padded(row.take_left(36.0), 11.0).min + vec2(0.0, paragraph.height() / 2.0);
            let angle = if symbol == Symbol::Arrow {
                -135_f32.to_radians()
            } else {
                0.0
            };
            item.icons
                .push(Icon::new(symbol, center, 20.0, ink).turned(angle));
            item.labels.extend(self.write(paragraph, row, ink));
        }
        item.offstage.y = 24.0;
        self.add(item);
    }
}
