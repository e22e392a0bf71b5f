//! The pane beside a wide picture: a list with a bar for each row's share, and details below it.

use super::brush::{filled, filled_inside};
use super::metrics::CONTROL_RADIUS;
use super::{Areas, Brush, Group, Part, Purpose};
use crate::app::action::Action;
use crate::geometry::{Rect, Vec2, vec2};
use crate::scene::{Color, Control, Item, Layer, ShapeStyle, Theme};
use crate::view::Row;

/// The id of a row. Its index is the row's position in the whole list.
pub const PANE_ROW: &str = "child";
const PANE_BAR: &str = "pane-bar";

const ROW_MARGIN: Vec2 = vec2(6.0, 0.0);
const ROW_INSET: f32 = 1.0;
/// How much of the accent colour a row has when it is pointed at, and when it is selected.
const LIT_TINT: f32 = 0.13;
const SELECTED_TINT: f32 = 0.26;
/// A row's text is raised by this much, to make room for its bar.
const TEXT_RISE: f32 = 4.0;

const BAR_HEIGHT: f32 = 4.0;
/// From the row's sides and its bottom to the bar.
const BAR_MARGIN: Vec2 = vec2(16.0, 8.0);
/// The room that a row's icon takes, under which there is no bar.
const ICON_COLUMN: f32 = 36.0;
/// A bar for a part is at least this long, and this much shorter than one for the whole.
const LEAST_BAR: f32 = 3.0;
/// A colour with less contrast than this to its track would not be seen.
const LEAST_BAR_CONTRAST: f32 = 1.15;

/// How much of a control's fill the card of the details has.
const CARD_TINT: f32 = 0.6;
const DETAILS_MARGIN: f32 = 8.0;
const DETAILS_RADIUS: f32 = 14.0;

pub struct Pane {
    /// Those that are in sight.
    pub rows: Vec<PaneRow>,
    pub row_count: usize,
    /// How many rows lie above the top of the list.
    pub offset: f64,
    /// As many are shown as fit.
    pub details: Vec<Part>,
}

pub struct PaneRow {
    pub position: usize,
    pub row: Row,
    /// From 0 to 1. `None` where the whole weighs nothing.
    pub share: Option<f64>,
    pub color: Option<Color>,
    pub is_selected: bool,
    pub action: Action,
}

/// Shows that a row, or its cell, is pointed at. A selected row has a stronger fill already.
pub fn light_pane_row(row: &mut Item, theme: &Theme) {
    if row.style.hollow {
        row.fill = theme.background.mix(theme.accent, LIT_TINT);
        row.style = row_style();
    }
}

fn row_style() -> ShapeStyle {
    ShapeStyle::rounded(ROW_INSET, CONTROL_RADIUS)
}

impl Brush<'_> {
    pub(super) fn pane(&mut self, pane: Pane, areas: &Areas) {
        let list = areas.pane_list;
        let row_height = Row::default().height(self.text_scale);
        self.start_layer(Layer::Bars, self.theme.background);
        self.clip = Some(list);
        for row in pane.rows {
            let top = list.min.y + (row.position as f64 - pane.offset) as f32 * row_height;
            let rect = Rect::new(vec2(list.min.x, top), vec2(list.width(), row_height));
            self.grouped(Group::Pane(pane.row_count), |brush| {
                brush.pane_row(row, rect.shrunk(ROW_MARGIN));
            });
        }
        let scroll = pane.offset as f32 * row_height;
        self.scroll_bar(PANE_BAR, list, scroll, pane.row_count as f32 * row_height);

        self.pane_details(&pane.details, areas.pane_details);
        self.start_layer(Layer::Bars, self.theme.background);
    }

    fn pane_row(&mut self, row: PaneRow, rect: Rect) {
        let mut item =
            self.numbered_control(Control::new(PANE_ROW, row.position), rect, row.action);
        if row.is_selected {
            let fill = self.ground.mix(self.theme.accent, SELECTED_TINT);
            item = filled_inside(item, fill, row_style());
        }
        let spoken = match &row.row.figure {
            Some(figure) => format!("{}, {figure}", row.row.title),
            None => row.row.title.clone(),
        };
        let is_selected = row.is_selected;
        self.caption(&item, Purpose::Row { is_selected }, spoken);

        row.row.write(&mut item, self.text_scale, self.typesetter);
        for label in &mut item.labels {
            label.line.center.y -= TEXT_RISE;
        }
        self.add(item);

        if let Some(share) = row.share {
            let mut track = rect.shrunk(BAR_MARGIN).take_bottom(BAR_HEIGHT);
            if row.row.symbol.is_some() {
                track.take_left(ICON_COLUMN);
            }
            self.share_bar(row.position, share, row.color, track);
        }
    }

    fn share_bar(&mut self, position: usize, share: f64, color: Option<Color>, mut track: Rect) {
        let empty = self.theme.control_fill;
        let item = self.decoration("share-track", position, track);
        self.add(filled(item, empty, BAR_HEIGHT / 2.0));

        let mut length = track.width() * share as f32;
        if 0.0 < share && share < 1.0 {
            length = length.min(track.width() - LEAST_BAR).max(LEAST_BAR);
        }
        let color = color.filter(|color| color.contrast(empty) >= LEAST_BAR_CONTRAST);
        let item = self.decoration("share", position, track.take_left(length));
        self.add(filled(
            item,
            color.unwrap_or(self.theme.soft_ink),
            BAR_HEIGHT / 2.0,
        ));
    }

    /// A low pane has room only for the first part, with no card around it.
    fn pane_details(&mut self, parts: &[Part], mut rect: Rect) {
        self.start_layer(Layer::Bars, self.theme.background);
        let card = rect.shrunk(Vec2::splat(DETAILS_MARGIN));
        if card.height() >= Row::default().height(self.text_scale) {
            rect = card;
            self.ground = self
                .theme
                .background
                .mix(self.theme.control_fill, CARD_TINT);
            let item = self.decoration("details-card", 0, card);
            self.add(filled(item, self.ground, DETAILS_RADIUS));
        }
        self.parts_that_fit(parts, rect);
    }
}
