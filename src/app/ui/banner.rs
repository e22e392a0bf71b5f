//! A pill under the thumb for what is under way: a load, a copy, a selection.

use super::brush::{Paragraph, filled, filled_inside, padded};
use super::metrics::{
    NOTICE_RISE, ROUNDING_SLACK, SMALL_ICON, SMALL_TEXT, TINY_TEXT, TOUCH_TARGET,
};
use super::{Brush, Purpose, Tool};
use crate::app::action::Action;
use crate::geometry::{Rect, vec2};
use crate::scene::{Control, Item, Layer, ShapeStyle, Symbol};
use crate::text::Style;

pub const BANNER: Control = Control::new("banner", 0);

const WIDTH: f32 = 300.0;
const WIDTH_WITH_BUTTON: f32 = 420.0;
const SIDE_MARGIN: f32 = 8.0;
const BOTTOM_MARGIN: f32 = 6.0;
/// From the left end to the text.
const INDENT: f32 = 20.0;
/// Above and below a text with a note.
const NOTE_MARGIN: f32 = 10.0;
/// Between the text and its note.
const NOTE_GAP: f32 = 2.0;
/// What the button is wider than its label.
const BUTTON_EXTRA_WIDTH: f32 = 40.0;
/// Enlarged text must leave the banner's own words some room.
const WIDEST_BUTTON_SHARE: f32 = 0.43;
const BUTTON_PADDING: f32 = 12.0;
const BUTTON_INSET: f32 = 7.0;
const BUTTON_RADIUS: f32 = 17.0;
const PROGRESS_HEIGHT: f32 = 3.0;
/// From the top of the progress bar to the bottom of the pill.
const PROGRESS_LIFT: f32 = 9.0;

pub struct Banner {
    pub text: String,
    /// Smaller, below the text.
    pub note: Option<&'static str>,
    /// How far it has come, from 0 to 1.
    pub progress: Option<f32>,
    /// Whether its text changes by itself, many times a second.
    pub is_ticking: bool,
    pub button: Option<BannerButton>,
    pub cancel: Option<Action>,
}

pub struct BannerButton {
    pub id: &'static str,
    pub label: &'static str,
    pub action: Action,
}

impl Banner {
    pub fn new(text: String, cancel: Option<Action>) -> Self {
        Self {
            text,
            note: None,
            progress: None,
            is_ticking: false,
            button: None,
            cancel,
        }
    }
}

impl Brush<'_> {
    /// At the bottom of `area`.
    pub(super) fn banner(&mut self, banner: Banner, area: Rect) {
        self.start_layer(Layer::Messages, self.theme.inverse);
        let mut widest = WIDTH;
        let mut button_width: f32 = 0.0;
        if let Some(button) = &banner.button {
            widest = WIDTH_WITH_BUTTON;
            let label_width = self.typesetter.width(button.label, self.bold(SMALL_TEXT));
            button_width = label_width + BUTTON_EXTRA_WIDTH;
        }
        let cancel_width = banner.cancel.as_ref().map_or(0.0, |_| TOUCH_TARGET);
        let width = (area.width() - 2.0 * SIDE_MARGIN).min(self.text_scale * widest);
        let button_width = button_width.min(width * WIDEST_BUTTON_SHARE);

        let text_width = width - cancel_width - button_width - INDENT;
        let note_style = self.small_print_style(TINY_TEXT);
        let note = banner
            .note
            .map(|note| self.paragraph(note, note_style, text_width));
        let height = match &note {
            Some(note) => self.first_line_height() + note.height() + 2.0 * NOTE_MARGIN,
            None => TOUCH_TARGET,
        };

        let center = vec2(area.center().x, area.max.y - BOTTOM_MARGIN - height / 2.0);
        let mut rest = Rect::around(center, vec2(width, height));
        let pill = self.control(BANNER.id, rest, Action::Nothing);
        let mut pill = filled(pill, self.ground, TOUCH_TARGET / 2.0);
        pill.tap = vec2(rest.min.x + INDENT, center.y);
        pill.slide_offset.y = NOTICE_RISE;

        let cancel_rect = middle_of(rest.take_right(cancel_width));
        let button_rect = middle_of(rest.take_right(button_width));
        rest.take_left(INDENT);
        self.banner_text(pill, &banner, note.as_ref(), rest);
        if let Some(progress) = banner.progress {
            self.progress_bar(progress, rest);
        }
        if let Some(button) = banner.button {
            self.banner_button(button, button_rect);
        }
        if let Some(action) = banner.cancel {
            let cancel = Tool::new("cancel", "Cancel", Symbol::Close, action);
            self.icon_button(cancel, cancel_rect, SMALL_ICON);
        }
    }

    fn first_line_height(&self) -> f32 {
        self.regular(SMALL_TEXT).height() + NOTE_GAP
    }

    fn banner_text(
        &mut self,
        mut pill: Item,
        banner: &Banner,
        note: Option<&Paragraph>,
        rect: Rect,
    ) {
        // A figure that keeps changing is not read out each time.
        let purpose = if banner.is_ticking || banner.progress.is_some() {
            Purpose::Text
        } else {
            Purpose::News
        };
        let whole_text = match banner.note {
            Some(note) => format!("{}. {note}", banner.text),
            None => banner.text.clone(),
        };
        self.caption(&pill, purpose, whole_text);

        let mut lines = rect.shrunk(vec2(0.0, NOTE_MARGIN - ROUNDING_SLACK));
        let first_line = match note {
            Some(_) => lines.take_top(self.first_line_height()),
            None => rect,
        };
        let style = self.regular(SMALL_TEXT);
        let label = self.whole_line(&banner.text, style, first_line, self.ground.ink());
        let is_cut = label.as_ref().is_none_or(|label| label.line.cut);
        let two_lines = self.paragraph(&banner.text, Style::regular(TINY_TEXT), rect.width());
        if is_cut && note.is_none() && banner.progress.is_none() && two_lines.lines.len() == 2 {
            let block = Rect::around(rect.center(), vec2(rect.width(), two_lines.height()));
            pill.labels = self.write(&two_lines, block, self.ground.ink());
        } else {
            pill.labels.extend(label);
        }
        if let Some(note) = note {
            pill.labels
                .extend(self.write(note, lines, self.ground.soft_ink()));
        }
        self.add(pill);
    }

    fn progress_bar(&mut self, progress: f32, text_rect: Rect) {
        let corner = vec2(text_rect.min.x, text_rect.max.y - PROGRESS_LIFT);
        let rect = Rect::new(corner, vec2(text_rect.width() * progress, PROGRESS_HEIGHT));
        let bar = self.decoration("progress", 0, rect);
        self.add(filled(bar, self.ground.soft_ink(), PROGRESS_HEIGHT / 2.0));
    }

    fn banner_button(&mut self, button: BannerButton, rect: Rect) {
        let item = self.control(button.id, rect, button.action);
        let style = ShapeStyle::rounded(BUTTON_INSET, BUTTON_RADIUS);
        let mut item = filled_inside(item, self.theme.background, style);
        self.caption(&item, Purpose::Button, button.label);

        let inside = padded(rect, BUTTON_PADDING);
        let mut label =
            self.whole_line(button.label, self.bold(SMALL_TEXT), inside, self.theme.ink);
        if let Some(label) = &mut label {
            label.line.center = rect.center();
        }
        item.labels.extend(label);
        self.add(item);
    }
}

/// A button stays one touch target high in a pill that is higher.
fn middle_of(column: Rect) -> Rect {
    Rect::around(column.center(), vec2(column.width(), TOUCH_TARGET))
}
