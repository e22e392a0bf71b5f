//! Draws the parts of a form. Each takes its height off the top of what is left of the column.

use super::brush::{filled, padded};
use super::metrics::{
    BODY_TEXT, BUTTON_RADIUS, DETAIL_TEXT, ROUNDING_SLACK, SHEET_MARGIN, SMALL_TEXT, TOUCH_TARGET,
};
use super::rows::RESULT;
use super::{Brush, Group, Part, Purpose};
use crate::app::action::Action;
use crate::geometry::{Rect, Vec2, vec2};
use crate::scene::{Color, Item, Symbol};
use crate::view::Row;

/// Higher than any form.
const ENDLESS: f32 = 1e7;
/// More bytes of a text than this are not worth reading on a sheet, and slow to shape.
const LONGEST_TEXT: usize = 4096;

const HEADING_HEIGHT: f32 = 24.0;
const HEADING_GAP: f32 = 10.0;
/// From the edges of a text or a fact to its lines.
const TEXT_MARGIN: Vec2 = vec2(SHEET_MARGIN, 4.0);
/// What a text and a fact are higher than their lines.
const TEXT_EXTRA_HEIGHT: f32 = 12.0;
const FACT_EXTRA_HEIGHT: f32 = 10.0;
/// The share of a fact's width that its key has.
const KEY_SHARE: f32 = 0.32;
const KEY_GAP: f32 = 10.0;
/// A row has padding of its own, and with this its icon lines up with the texts.
const ROW_MARGIN: f32 = 4.0;
const ROW_INSET: f32 = 1.0;
const SMALL_PRINT_HEIGHT: f32 = 32.0;
const TOOLS_HEIGHT: f32 = 60.0;
/// Above and below a wide button.
const WIDE_BUTTON_MARGIN: f32 = 6.0;
const WIDE_BUTTON_PADDING: f32 = 12.0;
/// How far a button that is not ready has faded into the sheet.
const NOT_READY_FADE: f32 = 0.8;

impl Brush<'_> {
    /// Draws parts one below the other from the top of `column`, and returns their height.
    pub(super) fn parts(&mut self, parts: &[Part], column: Rect) -> f32 {
        let mut rest = Rect::new(column.min, vec2(column.width(), ENDLESS));
        for (index, part) in parts.iter().enumerate() {
            self.part(part, index, &mut rest);
        }
        rest.min.y - column.min.y
    }

    /// The height that parts would take, without drawing them.
    pub(super) fn measure(&mut self, parts: &[Part], width: f32) -> f32 {
        let column = Rect::new(Vec2::ZERO, vec2(width, 0.0));
        self.rehearse(|brush| brush.parts(parts, column))
    }

    /// Draws parts from the top of a rectangle, and leaves out each that would reach beyond it.
    /// Their decorations are numbered apart from those of a sheet, which may be open too.
    pub(super) fn parts_that_fit(&mut self, parts: &[Part], rect: Rect) {
        let mut rest = Rect::new(rect.min, vec2(rect.width(), ENDLESS));
        for (index, part) in parts.iter().enumerate() {
            let height = self.measure(std::slice::from_ref(part), rect.width());
            if rest.min.y + height <= rect.max.y + ROUNDING_SLACK {
                self.part(part, usize::MAX - index, &mut rest);
            }
        }
    }

    fn part(&mut self, part: &Part, index: usize, rest: &mut Rect) {
        match part {
            Part::Heading(text) => self.heading(text, index, rest),
            Part::Text(text) => self.text(text, index, rest),
            Part::Fact { key, value } => self.fact(key, value, index, rest),
            Part::Button { id, row, action } => self.row(id, row, action, rest),
            Part::Found(found) => self.found_row(found, index, rest),
            Part::Danger {
                id,
                label,
                action,
                is_ready,
            } => {
                let mut fill = self.theme.danger;
                if !is_ready {
                    fill = fill.mix(self.ground, NOT_READY_FADE);
                }
                self.wide_button(id, label, action, fill, rest);
                if let Some(target) = self.panel.targets.last_mut() {
                    target.is_irreversible = true;
                }
            }
            Part::Safe { id, label, action } => {
                self.wide_button(id, label, action, self.theme.control_fill, rest);
            }
            Part::SmallPrint(text) => self.small_print(text, index, rest),
            Part::Gap(height) => {
                rest.take_top(*height);
            }
            Part::Choices { id, title, choices } => {
                self.heading(title, index, rest);
                self.grouped(Group::Choices(title), |brush| {
                    brush.chips(id, choices, rest);
                });
            }
            Part::Tools(tools) => {
                self.tools(tools, padded(rest.take_top(TOOLS_HEIGHT), SHEET_MARGIN));
            }
            Part::MovableRows(list) => self.movable_rows(list, rest),
            Part::Cover { image, lines } => self.cover(image.as_ref(), lines, rest),
            Part::Thumbnail(thumbnail) => self.thumbnail(thumbnail, rest),
            Part::Excerpt(lines) => self.excerpt(lines, rest),
            Part::Slider(slider) => {
                self.slider(slider, padded(rest.take_top(TOUCH_TARGET), SHEET_MARGIN));
            }
        }
    }

    fn heading(&mut self, text: &str, index: usize, rest: &mut Rect) {
        if index > 0 {
            rest.take_top(HEADING_GAP);
        }
        let rect = rest.take_top(HEADING_HEIGHT * self.text_scale);

        let mut item = self.decoration("heading", index, rect);
        self.caption(&item, Purpose::Heading, text);
        let inside = padded(rect, SHEET_MARGIN);
        let label = self.line(text, self.bold(SMALL_TEXT), inside, self.theme.soft_ink);
        item.labels.extend(label);
        self.add(item);
    }

    fn text(&mut self, text: &str, index: usize, rest: &mut Rect) {
        let text = abridged(text);
        let width = rest.width() - 2.0 * SHEET_MARGIN;
        let paragraph = self.paragraph(&text, self.regular(BODY_TEXT), width);
        let rect = rest.take_top(paragraph.height() + TEXT_EXTRA_HEIGHT);

        let mut item = self.decoration("text", index, rect);
        self.caption(&item, Purpose::Text, text);
        item.labels = self.write(&paragraph, rect.shrunk(TEXT_MARGIN), self.theme.ink);
        self.add(item);
    }

    fn fact(&mut self, key: &str, value: &str, index: usize, rest: &mut Rect) {
        let width = rest.width() - 2.0 * SHEET_MARGIN;
        let key_width = (width * KEY_SHARE).round();
        let style = self.regular(DETAIL_TEXT);
        let key_lines = self.paragraph(&abridged(key), style, key_width - KEY_GAP);
        let value_lines = self.paragraph(&abridged(value), style, width - key_width);
        let rect = rest.take_top(key_lines.height().max(value_lines.height()) + FACT_EXTRA_HEIGHT);

        let mut item = self.decoration("fact", index, rect);
        self.caption(&item, Purpose::Text, abridged(&format!("{key}: {value}")));
        let mut inside = rect.shrunk(TEXT_MARGIN);
        item.labels = self.write(&key_lines, inside.take_left(key_width), self.theme.soft_ink);
        item.labels
            .extend(self.write(&value_lines, inside, self.theme.ink));
        self.add(item);
    }

    pub(super) fn row(&mut self, id: &'static str, row: &Row, action: &Action, rest: &mut Rect) {
        if let Some(mut item) = self.blank_row(id, row, action, rest) {
            row.write(&mut item, self.text_scale, self.typesetter);
            self.add(item);
        }
    }

    /// Registers a row, and gives its item to write on. Shaping is the costly part, so a row that
    /// is out of sight has none.
    pub(super) fn blank_row(
        &mut self,
        id: &'static str,
        row: &Row,
        action: &Action,
        rest: &mut Rect,
    ) -> Option<Item> {
        let rect = padded(rest.take_top(row.height(self.text_scale)), ROW_MARGIN);
        let mut item = self.control(id, rect, action.clone());
        item.style.inset = ROW_INSET;

        let texts = [Some(&row.title), row.subtitle.as_ref(), row.figure.as_ref()];
        let mut texts: Vec<String> = texts
            .into_iter()
            .flatten()
            .map(|text| abridged(text))
            .collect();
        if row.trailer == Some(Symbol::Check) {
            texts.push("current".to_owned());
        }
        if id == RESULT {
            let purpose = Purpose::Row { is_selected: false };
            self.grouped(Group::Results, |brush| {
                brush.caption(&item, purpose, texts.join(", "));
            });
        } else {
            self.caption(&item, Purpose::Button, texts.join(", "));
        }
        self.is_seen(rect).then_some(item)
    }

    fn small_print(&mut self, text: &str, index: usize, rest: &mut Rect) {
        let rect = rest.take_top(SMALL_PRINT_HEIGHT * self.text_scale);
        let mut item = self.decoration("text", index, rect);
        self.caption(&item, Purpose::Text, text);

        let style = self.small_print_style(SMALL_TEXT);
        let inside = padded(rect, SHEET_MARGIN);
        item.labels
            .extend(self.centered_line(text, style, inside, self.theme.soft_ink));
        self.add(item);
    }

    fn wide_button(
        &mut self,
        id: &'static str,
        label: &str,
        action: &Action,
        fill: Color,
        rest: &mut Rect,
    ) {
        let slot = rest.take_top(TOUCH_TARGET * self.text_scale + 2.0 * WIDE_BUTTON_MARGIN);
        let rect = slot.shrunk(vec2(SHEET_MARGIN, WIDE_BUTTON_MARGIN));
        let mut item = filled(self.control(id, rect, action.clone()), fill, BUTTON_RADIUS);
        self.caption(&item, Purpose::Button, label);

        let inside = padded(rect, WIDE_BUTTON_PADDING);
        item.labels
            .extend(self.centered_line(label, self.bold(BODY_TEXT), inside, fill.ink()));
        self.add(item);
    }
}

fn abridged(text: &str) -> String {
    if text.len() <= LONGEST_TEXT {
        return text.to_owned();
    }
    format!("{}…", &text[..text.floor_char_boundary(LONGEST_TEXT)])
}
