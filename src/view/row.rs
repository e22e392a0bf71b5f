//! A row of icon, title and figure: the part that the list, the sheets and search are made of.

use crate::geometry::{Rect, vec2};
use crate::scene::{Color, Icon, Item, Label, Symbol};
use crate::text::{Line, Style, Typesetter, shorten};

const PADDING: f32 = 16.0;
const ICON_COLUMN: f32 = 36.0;
/// A figure is left out rather than cut its title to fewer bytes than this.
const SHORTEST_CUT: usize = 10;

#[derive(Clone, Debug, Default)]
pub struct Row {
    pub symbol: Option<Symbol>,
    pub title: String,
    /// How many bytes at its start the title has in common with a neighbour.
    pub shared: usize,
    pub subtitle: Option<String>,
    pub figure: Option<String>,
    pub trailer: Option<Symbol>,
}

impl Row {
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            ..Self::default()
        }
    }

    pub fn height(&self, text_scale: f32) -> f32 {
        text_scale.max(1.0) * if self.subtitle.is_some() { 58.0 } else { 48.0 }
    }

    /// Writes the row's text and icons onto a rectangular item.
    pub fn write(&self, item: &mut Item, text_scale: f32, typesetter: &mut Typesetter) {
        let (ink, soft) = (item.fill.ink(), item.fill.soft_ink());
        let mut rect = item.shape.polygon().bounds().shrunk(vec2(PADDING, 0.0));
        if let Some(symbol) = self.symbol {
            let column = rect.take_left(ICON_COLUMN);
            item.icons.push(Icon::new(
                symbol,
                vec2(column.min.x + 11.0, column.center().y),
                22.0,
                soft,
            ));
        }
        if let Some(symbol) = self.trailer {
            let column = rect.take_right(22.0);
            item.icons.push(Icon::new(
                symbol,
                vec2(column.max.x - 6.0, column.center().y),
                18.0,
                soft,
            ));
        }
        let small = Style::regular(13.0 * text_scale);
        let style = Style::regular(15.0 * text_scale);
        let figure = self.figure.as_ref().and_then(|figure| {
            let width = typesetter.width(figure, small).min(rect.width() * 0.5);
            let (name, room) = (
                &self.title[..self.title.floor_char_boundary(SHORTEST_CUT)],
                rect.width() - width - 12.0,
            );
            // Most rows have room for any such start, and need not shape it.
            if room < SHORTEST_CUT as f32 * style.size * 0.6 && typesetter.width(name, style) > room
            {
                return None;
            }
            let label = text_line(
                typesetter,
                figure,
                0,
                small,
                rect.take_right(width + 0.1),
                soft,
            );
            rect.take_right(12.0);
            label
        });
        let below = self.subtitle.as_ref().map_or(0.0, |_| small.height() + 2.0);
        let mut lines = Rect::around(rect.center(), vec2(rect.width(), style.height() + below));
        item.labels.extend(text_line(
            typesetter,
            &self.title,
            self.shared,
            style,
            lines.take_top(style.height()),
            ink,
        ));
        let subtitle = self.subtitle.as_ref().and_then(|subtitle| {
            // The end of a path says more than its start.
            let shared = subtitle
                .rfind(['›', '/'])
                .map_or(0, |last| subtitle.ceil_char_boundary(last + 1));
            text_line(typesetter, subtitle, shared, small, lines, soft)
        });
        item.labels.extend(subtitle.into_iter().chain(figure));
    }
}

/// One line at the left of a rectangle, shortened to fit it.
pub fn text_line(
    typesetter: &mut Typesetter,
    text: &str,
    shared: usize,
    style: Style,
    rect: Rect,
    color: Color,
) -> Option<Label> {
    let shown = shorten(typesetter, text, style, rect.width(), shared);
    let width = typesetter.width(&shown, style);
    let center = vec2(rect.min.x + width / 2.0, rect.center().y);
    let cut = shown.contains('…') && shown != text;
    let fits = !shown.is_empty() && style.height() <= rect.height() + 0.01;
    fits.then(|| {
        Label::new(
            Line {
                text: shown,
                style,
                center,
                angle: 0.0,
                width,
                cut,
            },
            color,
        )
    })
}
