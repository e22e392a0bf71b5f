//! A row is the part that the list, the sheets and search are made of. Only its title is required:
//!
//! ```text
//! | symbol   Title                 figure   trailer |
//! |          subtitle                               |
//! ```
//!
//! The icons and the figure each take their room from one end, and the title gets what is left.

use crate::geometry::{Rect, vec2};
use crate::scene::{Color, Icon, Item, Label, Symbol};
use crate::text::{Line, Style, Typesetter, shorten};

// Sizes are in dp.
const HEIGHT: f32 = 48.0;
const HEIGHT_WITH_SUBTITLE: f32 = 58.0;
const SIDE_PADDING: f32 = 16.0;
const SYMBOL_SIZE: f32 = 22.0;
const SYMBOL_COLUMN_WIDTH: f32 = 36.0;
const TRAILER_SIZE: f32 = 18.0;
const TRAILER_COLUMN_WIDTH: f32 = 22.0;
/// How far the trailer's centre lies from the right of its column.
const TRAILER_INSET: f32 = 6.0;
const TITLE_TEXT_SIZE: f32 = 15.0;
/// The size of the subtitle and the figure.
const SMALL_TEXT_SIZE: f32 = 13.0;
const GAP_ABOVE_SUBTITLE: f32 = 2.0;
const GAP_BEFORE_FIGURE: f32 = 12.0;
/// Spare width, so that a rounding error does not shorten a figure that just fits.
const WIDTH_TOLERANCE: f32 = 0.1;
/// Spare height, so that a rounding error does not drop a line that just fits.
const HEIGHT_TOLERANCE: f32 = 0.01;

/// The most that a figure takes of the room between the icons.
const WIDEST_FIGURE_SHARE: f32 = 0.5;
/// A figure is left out rather than cut its title to fewer bytes than this.
const SHORTEST_TITLE_BYTES: usize = 10;
/// A generous estimate of a letter's width, in ems.
const LETTER_WIDTH: f32 = 0.6;

#[derive(Clone, Debug, Default)]
pub struct Row {
    /// The icon at the left.
    pub symbol: Option<Symbol>,
    pub title: String,
    /// How many bytes at its start the title has in common with a neighbour.
    pub shared: usize,
    pub subtitle: Option<String>,
    /// A short text at the right, such as a size.
    pub figure: Option<String>,
    /// The icon at the right.
    pub trailer: Option<Symbol>,
}

impl Row {
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            ..Self::default()
        }
    }

    /// A row grows with large text, but stays big enough for a finger with small text.
    pub fn height(&self, text_scale: f32) -> f32 {
        let height = match self.subtitle {
            Some(_) => HEIGHT_WITH_SUBTITLE,
            None => HEIGHT,
        };
        text_scale.max(1.0) * height
    }

    /// Writes the row's text and icons onto a rectangular item.
    pub fn write(&self, item: &mut Item, text_scale: f32, typesetter: &mut Typesetter) {
        let styles = Styles::new(item.fill, text_scale);
        let mut room = room_on(item);

        item.icons
            .extend(self.place_icons(&mut room, styles.soft_ink));
        let figure = self.fit_figure(&mut room, &styles, typesetter);
        self.write_titles(item, room, &styles, typesetter);
        if let Some(figure) = figure {
            item.labels.push(figure);
        }
    }

    /// The width that the subtitle would have on an item, and its style.
    pub fn subtitle_room(
        &self,
        item: &Item,
        text_scale: f32,
        typesetter: &mut Typesetter,
    ) -> (f32, Style) {
        let styles = Styles::new(item.fill, text_scale);
        let mut room = room_on(item);
        self.place_icons(&mut room, styles.soft_ink);
        self.fit_figure(&mut room, &styles, typesetter);
        (room.width(), styles.small)
    }

    /// The symbol and the trailer, whose columns are taken out of the room.
    fn place_icons(&self, room: &mut Rect, color: Color) -> Vec<Icon> {
        let mut icons = Vec::new();
        if let Some(symbol) = self.symbol {
            let column = room.take_left(SYMBOL_COLUMN_WIDTH);
            let center = vec2(column.min.x + SYMBOL_SIZE / 2.0, column.center().y);
            icons.push(Icon::new(symbol, center, SYMBOL_SIZE, color));
        }

        if let Some(symbol) = self.trailer {
            let column = room.take_right(TRAILER_COLUMN_WIDTH);
            let center = vec2(column.max.x - TRAILER_INSET, column.center().y);
            icons.push(Icon::new(symbol, center, TRAILER_SIZE, color));
        }
        icons
    }

    /// The figure's label, whose column is taken out of the room, unless the title needs that more.
    fn fit_figure(
        &self,
        room: &mut Rect,
        styles: &Styles,
        typesetter: &mut Typesetter,
    ) -> Option<Label> {
        let figure = self.figure.as_ref()?;
        let widest = room.width() * WIDEST_FIGURE_SHARE;
        let width = typesetter.width(figure, styles.small).min(widest);

        let title_width = room.width() - width - GAP_BEFORE_FIGURE;
        if self.is_too_narrow_for_title(title_width, styles.title, typesetter) {
            return None;
        }

        let column = room.take_right(width + WIDTH_TOLERANCE);
        room.take_right(GAP_BEFORE_FIGURE);
        text_line(typesetter, figure, 0, styles.small, column, styles.soft_ink)
    }

    fn is_too_narrow_for_title(
        &self,
        width: f32,
        style: Style,
        typesetter: &mut Typesetter,
    ) -> bool {
        let start = &self.title[..self.title.floor_char_boundary(SHORTEST_TITLE_BYTES)];
        // Most rows have room for any such start, and need not shape it.
        let estimate = SHORTEST_TITLE_BYTES as f32 * style.size * LETTER_WIDTH;
        width < estimate && typesetter.width(start, style) > width
    }

    /// Writes the title above the subtitle, with the two together halfway down the room.
    fn write_titles(
        &self,
        item: &mut Item,
        room: Rect,
        styles: &Styles,
        typesetter: &mut Typesetter,
    ) {
        let &Styles {
            title: style,
            small,
            ink,
            soft_ink,
        } = styles;
        let mut height = style.height();
        if self.subtitle.is_some() {
            height += small.height() + GAP_ABOVE_SUBTITLE;
        }
        let mut lines = Rect::around(room.center(), vec2(room.width(), height));

        let top_line = lines.take_top(style.height());
        if let Some(label) = text_line(typesetter, &self.title, self.shared, style, top_line, ink) {
            item.labels.push(label);
        }

        let Some(subtitle) = &self.subtitle else {
            return;
        };
        // The end of a path says more than its start.
        let shared = last_segment_start(subtitle);
        if let Some(label) = text_line(typesetter, subtitle, shared, small, lines, soft_ink) {
            item.labels.push(label);
        }
    }
}

/// How the text of one row is set.
struct Styles {
    title: Style,
    /// For the subtitle and the figure.
    small: Style,
    ink: Color,
    soft_ink: Color,
}

impl Styles {
    fn new(fill: Color, text_scale: f32) -> Self {
        Self {
            title: Style::regular(TITLE_TEXT_SIZE * text_scale),
            small: Style::regular(SMALL_TEXT_SIZE * text_scale),
            ink: fill.ink(),
            soft_ink: fill.soft_ink(),
        }
    }
}

fn room_on(item: &Item) -> Rect {
    let bounds = item.shape.polygon().bounds();
    bounds.shrunk(vec2(SIDE_PADDING, 0.0))
}

/// The byte after the last separator of a path, or 0 if there is none.
fn last_segment_start(path: &str) -> usize {
    match path.rfind(['›', '/']) {
        Some(separator) => path.ceil_char_boundary(separator + 1),
        None => 0,
    }
}

/// One line at the left of a rectangle, shortened to fit it. What follows the first `shared` bytes
/// is kept in preference to them.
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
    let fits = !shown.is_empty() && style.height() <= rect.height() + HEIGHT_TOLERANCE;
    if !fits {
        return None;
    }

    let line = Line {
        cut: shown.contains('…') && shown != text,
        text: shown,
        style,
        center: vec2(rect.min.x + width / 2.0, rect.center().y),
        angle: 0.0,
        width,
    };
    Some(Label::new(line, color))
}
