//! What a sheet says, as data, and how each part of it is drawn.

use std::sync::Arc;

use super::{Brush, Purpose, TARGET, Tool, padded, painted};
use crate::app::Action;
use crate::app::field::Field;
use crate::geometry::{Rect, vec2};
use crate::scene::{Color, Image, Symbol};
use crate::text::Style;
use crate::view::Row;

const MARGIN: f32 = 20.0;
/// Above and below a wide button.
const BUTTON_MARGIN: f32 = 6.0;
/// The height of a caption.
const SMALL_PRINT: f32 = 32.0;
/// More of a text than this is not worth reading on a sheet, and slow to shape.
const LONGEST_TEXT: usize = 4096;

pub struct Form {
    pub header: Header,
    pub parts: Vec<Part>,
    /// What Enter does.
    pub default_action: Option<Action>,
}

pub enum Header {
    Title(String),
    /// A field and its placeholder. The sheet fills the screen, to stay clear of a soft keyboard.
    Field(Field, &'static str),
}

pub enum Part {
    Heading(String),
    Text(String),
    Fact(String, String),
    Button {
        id: &'static str,
        row: Box<Row>,
        action: Action,
    },
    /// A button for what cannot be undone. It is pale until it is ready.
    Danger {
        id: &'static str,
        label: &'static str,
        action: Action,
        is_ready: bool,
    },
    /// A button of the same weight, for leaving things as they are.
    Safe {
        id: &'static str,
        label: &'static str,
        action: Action,
    },
    /// Small and centred.
    Caption(&'static str),
    /// In dp.
    Gap(f32),
    Choices {
        id: &'static str,
        title: &'static str,
        choices: Vec<Choice>,
    },
    Tools(Vec<Tool>),
    /// A part with buttons at its side.
    WithTools(Box<Part>, Vec<Tool>),
    Cover {
        image: Option<Arc<Image>>,
        lines: Vec<String>,
    },
    /// `ends` are the captions on either side.
    Slider {
        id: &'static str,
        share: f32,
        ends: [String; 2],
        action: Action,
    },
}

pub struct Choice {
    pub label: String,
    pub is_chosen: bool,
    pub action: Action,
}

impl Form {
    pub fn new(title: impl Into<String>, parts: Vec<Part>) -> Self {
        Self {
            header: Header::Title(title.into()),
            parts,
            default_action: None,
        }
    }
}

impl Part {
    pub fn button(
        id: &'static str,
        symbol: Symbol,
        title: impl Into<String>,
        action: Action,
    ) -> Self {
        Self::row(
            id,
            Row {
                symbol: Some(symbol),
                ..Row::new(title)
            },
            action,
        )
    }

    pub fn row(id: &'static str, row: Row, action: Action) -> Self {
        Self::Button {
            id,
            row: Box::new(row),
            action,
        }
    }

    pub fn fact(key: impl Into<String>, value: impl Into<String>) -> Self {
        Self::Fact(key.into(), value.into())
    }

    pub fn with_row(mut self, change: impl FnOnce(&mut Row)) -> Self {
        if let Self::Button { row, .. } = &mut self {
            change(row);
        }
        self
    }
}

impl Brush<'_> {
    /// Draws parts one below the other from the top of `column`, and returns their height.
    pub(super) fn parts(&mut self, parts: &[Part], column: Rect) -> f32 {
        let mut rest = Rect::new(column.min, vec2(column.width(), 1e7));
        parts
            .iter()
            .enumerate()
            .for_each(|(index, part)| self.part(part, index, &mut rest));
        rest.min.y - column.min.y
    }

    fn part(&mut self, part: &Part, index: usize, rest: &mut Rect) {
        match part {
            Part::Heading(text) => self.heading(text, index, rest),
            Part::Text(text) => self.text(text, index, rest),
            Part::Fact(key, value) => self.fact(key, value, index, rest),
            Part::Button { id, row, action } => self.row(id, row, action, rest),
            Part::Danger {
                id,
                label,
                action,
                is_ready: true,
            } => {
                self.wide_button(id, label, action, self.theme.danger, rest);
            }
            Part::Danger {
                id,
                label,
                action,
                is_ready: false,
            } => {
                self.wide_button(
                    id,
                    label,
                    action,
                    self.theme.danger.mix(self.ground, 0.8),
                    rest,
                );
            }
            Part::Safe { id, label, action } => {
                self.wide_button(id, label, action, self.theme.well, rest);
            }
            Part::Caption(text) => self.small_print(text, index, rest),
            Part::Gap(height) => _ = rest.take_top(*height),
            Part::Choices { id, title, choices } => {
                self.heading(title, index, rest);
                self.choices(id, choices, rest);
            }
            Part::Tools(tools) => self.tools(tools.clone(), padded(rest.take_top(60.0), MARGIN)),
            Part::WithTools(part, tools) => {
                let mut left = *rest;
                let mut side = left.take_right(TARGET * tools.len() as f32 + 4.0);
                self.part(part, index, &mut left);
                self.tools(
                    tools.clone(),
                    padded(
                        side.take_top(rest.take_top(left.min.y - rest.min.y).height()),
                        2.0,
                    ),
                );
            }
            Part::Cover { image, lines } => {
                self.cover(
                    image.as_ref(),
                    lines,
                    padded(rest.take_top(self.cover_height()), MARGIN),
                );
            }
            Part::Slider {
                id,
                share,
                ends,
                action,
            } => {
                self.slider(
                    id,
                    *share,
                    ends,
                    action.clone(),
                    padded(rest.take_top(TARGET), MARGIN),
                );
            }
        }
    }

    /// The height that parts would take, without drawing them.
    pub(super) fn measure(&mut self, parts: &[Part], width: f32) -> f32 {
        let (panel, counts, clip) = (
            self.finish(),
            self.counts.clone(),
            self.clip.replace(Rect::default()),
        );
        let height = self.parts(parts, Rect::new(vec2(0.0, 0.0), vec2(width, 0.0)));
        (self.panel, self.counts, self.clip) = (panel, counts, clip);
        height
    }

    fn heading(&mut self, text: &str, index: usize, rest: &mut Rect) {
        rest.take_top(if index == 0 { 0.0 } else { 10.0 });
        let rect = rest.take_top(24.0 * self.scale);
        let mut item = self.decoration("heading", index, rect);
        self.caption(&item, Purpose::Heading, text);
        item.labels.extend(self.line(
            text,
            self.bold(13.0),
            padded(rect, MARGIN),
            self.theme.soft_ink,
        ));
        self.add(item);
    }

    fn text(&mut self, text: &str, index: usize, rest: &mut Rect) {
        let paragraph = self.paragraph(
            &abridged(text),
            self.style(15.0),
            rest.width() - 2.0 * MARGIN,
        );
        let rect = rest.take_top(paragraph.height() + 12.0);
        let mut item = self.decoration("text", index, rect);
        self.caption(&item, Purpose::Text, abridged(text));
        item.labels = self.write(&paragraph, rect.shrunk(vec2(MARGIN, 4.0)), self.theme.ink);
        self.add(item);
    }

    fn fact(&mut self, key: &str, value: &str, index: usize, rest: &mut Rect) {
        let width = rest.width() - 2.0 * MARGIN;
        let (key_width, style) = ((width * 0.32).round(), self.style(14.0));
        let whole = abridged(&format!("{key}: {value}"));
        let key = self.paragraph(&abridged(key), style, key_width - 10.0);
        let value = self.paragraph(&abridged(value), style, width - key_width);
        let rect = rest.take_top(key.height().max(value.height()) + 10.0);
        let (mut item, mut inside) = (
            self.decoration("fact", index, rect),
            rect.shrunk(vec2(MARGIN, 4.0)),
        );
        self.caption(&item, Purpose::Text, whole);
        item.labels = self.write(&key, inside.take_left(key_width), self.theme.soft_ink);
        item.labels
            .extend(self.write(&value, inside, self.theme.ink));
        self.add(item);
    }

    fn row(&mut self, id: &'static str, row: &Row, action: &Action, rest: &mut Rect) {
        let rect = padded(rest.take_top(row.height(self.scale)), MARGIN - 16.0);
        let mut item = self.control(id, rect, action.clone());
        let words = [Some(&row.title), row.subtitle.as_ref(), row.figure.as_ref()]
            .into_iter()
            .flatten();
        self.caption(
            &item,
            Purpose::Button,
            words
                .map(|text| abridged(text))
                .collect::<Vec<_>>()
                .join(", "),
        );
        item.finish.inset = 1.0;
        if self.is_seen(rect) {
            row.write(&mut item, self.scale, self.typesetter);
            self.add(item);
        }
    }

    fn small_print(&mut self, text: &str, index: usize, rest: &mut Rect) {
        let rect = rest.take_top(SMALL_PRINT * self.scale);
        let mut item = self.decoration("text", index, rect);
        self.caption(&item, Purpose::Text, text);
        let style = Style::regular(13.0 * self.scale.sqrt());
        item.labels.extend(self.centered_line(
            text,
            style,
            padded(rect, MARGIN),
            self.theme.soft_ink,
        ));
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
        let slot = rest.take_top(TARGET * self.scale + 2.0 * BUTTON_MARGIN);
        let rect = slot.shrunk(vec2(MARGIN, BUTTON_MARGIN));
        let mut item = painted(self.control(id, rect, action.clone()), fill, 0.0, 14.0);
        self.caption(&item, Purpose::Button, label);
        item.labels.extend(self.centered_line(
            label,
            self.bold(15.0),
            padded(rect, 12.0),
            fill.ink(),
        ));
        self.add(item);
    }

    /// Chips in rows of equal length, each row stretched to the full width.
    fn choices(&mut self, id: &'static str, choices: &[Choice], rest: &mut Rect) {
        let (style, width) = (self.bold(14.0), rest.width() - 2.0 * (MARGIN - 4.0));
        let natural = |choice: &Choice| {
            (self.typesetter.width(&choice.label, style) + 20.0)
                .max(TARGET)
                .min(width)
        };
        let natural: Vec<f32> = choices.iter().map(natural).collect();
        let fits = |per_row: &usize| {
            natural
                .chunks(*per_row)
                .all(|row| row.iter().sum::<f32>() <= width)
        };
        let per_row = (1..=choices.len())
            .map(|rows| choices.len().div_ceil(rows))
            .find(fits)
            .unwrap_or(1);
        for (row, widths) in choices.chunks(per_row).zip(natural.chunks(per_row)) {
            let mut line = padded(
                rest.take_top(TARGET * self.scale.midpoint(1.0)),
                MARGIN - 4.0,
            );
            let (even, spare) = (width / row.len() as f32, width - widths.iter().sum::<f32>());
            let all_fit_evenly = widths.iter().all(|&natural| natural <= even);
            for (choice, natural) in row.iter().zip(widths) {
                self.chip(
                    id,
                    choice,
                    line.take_left(if all_fit_evenly {
                        even
                    } else {
                        natural + spare / row.len() as f32
                    }),
                );
            }
        }
    }

    fn chip(&mut self, id: &'static str, choice: &Choice, rect: Rect) {
        let fill = if choice.is_chosen {
            self.theme.accent
        } else {
            self.theme.well
        };
        let mut item = painted(
            self.control(id, rect, choice.action.clone()),
            fill,
            4.0,
            11.0,
        );
        let style = if choice.is_chosen {
            self.bold(14.0)
        } else {
            self.style(14.0)
        };
        self.caption(&item, Purpose::Switch(choice.is_chosen), &choice.label);
        item.labels
            .extend(self.centered_line(&choice.label, style, padded(rect, 9.0), fill.ink()));
        self.add(item);
    }
}

fn abridged(text: &str) -> String {
    let end = text.floor_char_boundary(LONGEST_TEXT);
    [&text[..end], if end < text.len() { "…" } else { "" }].concat()
}
