//! A pill under the thumb for what is under way: a load, a copy, a selection.

use super::{Brush, Purpose, TARGET, padded, painted};
use crate::app::Action;
use crate::geometry::{Rect, vec2};
use crate::scene::{Icon, Layer, Symbol};
use crate::text::Style;

const INDENT: f32 = 20.0;
const NOTE_SIZE: f32 = 12.0;
/// Above and below a text with a note.
const NOTE_MARGIN: f32 = 10.0;

pub struct Banner {
    pub text: String,
    /// Smaller, below the text.
    pub note: Option<&'static str>,
    /// How far it has come, from 0 to 1.
    pub share: Option<f32>,
    /// An id, a label and an action.
    pub button: Option<(&'static str, &'static str, Action)>,
    pub cancel: Option<Action>,
}

impl Banner {
    pub fn new(text: String, cancel: Action) -> Self {
        Self {
            text,
            note: None,
            share: None,
            button: None,
            cancel: Some(cancel),
        }
    }
}

impl Brush<'_> {
    /// At the bottom of `area`.
    pub(super) fn banner(&mut self, banner: Banner, area: Rect) {
        self.start(Layer::Messages, self.theme.inverse);
        let width = (area.width() - 16.0).min(
            self.scale
                * if banner.button.is_some() {
                    420.0
                } else {
                    300.0
                },
        );
        let style = self.bold(13.0);
        let cancel_width = banner.cancel.as_ref().map_or(0.0, |_| TARGET);
        let button_width = banner.button.as_ref().map_or(0.0, |(_, label, _)| {
            self.typesetter.width(label, style) + 40.0
        });
        let text_width = width - cancel_width - button_width - INDENT;
        let note = banner.note.map(|note| {
            self.paragraph(
                note,
                Style::regular(NOTE_SIZE * self.scale.sqrt()),
                text_width,
            )
        });
        let text_height = self.style(13.0).height() + 2.0;
        let height = note.as_ref().map_or(TARGET, |note| {
            text_height + note.height() + 2.0 * NOTE_MARGIN
        });

        let center = vec2(area.center().x, area.max.y - 6.0 - height / 2.0);
        let mut rect = Rect::around(center, vec2(width, height));
        let mut pill = painted(
            self.control("banner", rect, Action::Nothing),
            self.ground,
            0.0,
            TARGET / 2.0,
        );
        pill.tap = vec2(rect.min.x + INDENT, center.y);
        pill.offstage.y = 12.0;

        let in_the_middle =
            |column: Rect| Rect::around(column.center(), vec2(column.width(), TARGET));
        let cancel = in_the_middle(rect.take_right(cancel_width));
        let button = in_the_middle(rect.take_right(button_width));
        rect.take_left(INDENT);

        let whole_text = banner.note.map_or_else(
            || banner.text.clone(),
            |note| format!("{}. {note}", banner.text),
        );
        self.caption(
            &pill,
            if banner.share.is_some() {
                Purpose::Text
            } else {
                Purpose::News
            },
            whole_text,
        );
        // The slack keeps rounding from cutting the last line off.
        let mut below = rect.shrunk(vec2(0.0, NOTE_MARGIN - 0.01));
        let first_line = if note.is_some() {
            below.take_top(text_height)
        } else {
            rect
        };
        pill.labels.extend(self.whole_line(
            &banner.text,
            self.style(13.0),
            first_line,
            self.ground.ink(),
        ));
        if let Some(note) = &note {
            pill.labels
                .extend(self.write(note, below, self.ground.soft_ink()));
        }
        self.add(pill);
        if let Some(share) = banner.share {
            let bar = Rect::new(
                vec2(rect.min.x, rect.max.y - 9.0),
                vec2(rect.width() * share, 3.0),
            );
            self.add(painted(
                self.decoration("progress", 0, bar),
                self.ground.soft_ink(),
                0.0,
                1.5,
            ));
        }
        if let Some((id, label, action)) = banner.button {
            let mut item = painted(
                self.control(id, button, action),
                self.theme.background,
                7.0,
                17.0,
            );
            self.caption(&item, Purpose::Button, label);
            item.labels.extend(self.centered_line(
                label,
                style,
                padded(button, 12.0),
                self.theme.ink,
            ));
            self.add(item);
        }
        banner.cancel.into_iter().for_each(|action| {
            self.icon_button(
                ("cancel", "Cancel"),
                cancel,
                Icon {
                    size: 18.0,
                    ..self.icon(Symbol::Close)
                },
                action,
            );
        });
    }
}
