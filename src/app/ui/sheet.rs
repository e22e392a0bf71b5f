//! A sheet: a form that rises from the bottom over a dimmed screen, and scrolls.

use std::f32::consts::PI;

use super::{Brush, Form, Header, Panel, Part, Purpose, TARGET, padded, painted};
use crate::app::Action;
use crate::app::field::Field;
use crate::geometry::{Rect, Vec2, vec2};
use crate::scene::{Color, Control, Icon, Item, Layer, Subject, Symbol};
use crate::text::{Style, printable};

pub const SCRIM: Control = Control("scrim", 0);
pub const FIELD: Control = Control("field", 0);
const PLATE: Control = Control("sheet", 0);
const WIDEST: f32 = 520.0;
const HEADER: f32 = 60.0;
const RADIUS: f32 = 22.0;
/// The space below the last part.
const FOOT: f32 = 14.0;
/// How far a sheet slides as it comes and goes.
const RISE: f32 = 120.0;

pub struct Sheet {
    pub panel: Panel,
    /// Of its upper edge, in dp.
    pub top: f32,
    pub max_scroll: f32,
    pub default_action: Option<Action>,
}

/// Where a sheet may be.
#[derive(Clone, Copy)]
pub struct Room {
    pub whole: Vec2,
    /// Its controls keep within this.
    pub safe: Rect,
    /// A button that destroys keeps out of this.
    pub keep_clear: Option<Rect>,
}

/// Whether an item only catches the taps that miss a sheet's controls.
pub fn is_backdrop(item: &Item) -> bool {
    matches!(
        item.subject,
        Subject::Control(SCRIM | PLATE | FIELD | Control("banner", _))
    )
}

impl Form {
    /// Brings `scroll` back within the content.
    pub fn draw(mut self, room: Room, scroll: &mut f32, brush: &mut Brush<'_>) -> Sheet {
        let Room { whole, safe, .. } = room;
        let screen = safe.size();
        let width = if screen.x < WIDEST + TARGET {
            screen.x
        } else {
            WIDEST
        };
        let tallest = screen.y - if width < screen.x { 12.0 } else { 52.0 };
        self.move_danger_aside(room, vec2(width, tallest), brush);
        let content = brush.measure(&self.parts, width) + FOOT;
        let height = match self.header {
            Header::Title(_) => (HEADER + content).min(tallest),
            Header::Field(..) => screen.y,
        };
        let mut body = Rect::new(
            safe.min + vec2((screen.x - width) / 2.0, screen.y - height).round(),
            vec2(width, height),
        );
        brush.backdrop(whole, safe.min, body);
        match &self.header {
            Header::Title(title) => brush.title(title, body.take_top(HEADER)),
            Header::Field(field, placeholder) => {
                brush.field_bar(field, placeholder, body.take_top(HEADER));
            }
        }
        let max_scroll = (content - body.height()).max(0.0);
        *scroll = scroll.max(0.0).min(max_scroll);
        brush.clip = Some(body);
        brush.parts(&self.parts, body.moved(vec2(0.0, -*scroll)));
        brush.scroll_bar(body, *scroll, content);
        let mut panel = brush.finish();
        panel
            .items
            .iter_mut()
            .filter(|item| item.layer != Layer::Scrim)
            .for_each(|item| item.offstage.y = RISE);
        Sheet {
            panel,
            top: safe.max.y - height,
            max_scroll,
            default_action: self.default_action,
        }
    }

    /// A sheet stands on the bottom of the screen, so a gap before its last part lifts the button. Where the sheet
    /// cannot grow that far, a gap before the button pushes it down instead.
    fn move_danger_aside(&mut self, room: Room, largest: Vec2, brush: &mut Brush<'_>) {
        let danger = self
            .parts
            .iter()
            .position(|part| matches!(part, Part::Danger { .. }));
        let Some((index, avoided)) = danger.zip(room.keep_clear) else {
            return;
        };
        let mut depth_of = |parts: &[Part]| HEADER + brush.measure(parts, largest.x);
        let button_start = depth_of(&self.parts[..index]);
        let button_end = depth_of(&self.parts[..=index]);
        let height = depth_of(&self.parts) + FOOT;

        let top = room.safe.max.y - height.min(largest.y);
        let lift = top + button_end - avoided.min.y;
        if lift <= 0.0 || top + button_start >= avoided.max.y {
            return;
        }
        if height + lift <= largest.y {
            self.parts.insert(self.parts.len() - 1, Part::Gap(lift));
        } else {
            let highest_top = room.safe.max.y - largest.y;
            self.parts
                .insert(index, Part::Gap(avoided.max.y - highest_top - button_start));
        }
    }
}

impl Brush<'_> {
    fn backdrop(&mut self, screen: Vec2, corner: Vec2, mut plate: Rect) {
        self.start(Layer::Scrim, Color::hex(0x05060a));
        let scrim = self.control(SCRIM.0, Rect::new(Vec2::ZERO, screen), Action::CloseSheets);
        let (tap, opacity) = (
            (corner + 4.0).min(screen),
            if self.theme.dark { 0.62 } else { 0.42 },
        );
        if plate.size() != screen {
            self.add(Item {
                tap,
                opacity,
                ..painted(scrim, self.ground, 0.0, 0.0)
            });
        }
        self.start(Layer::Sheet, self.theme.surface);
        let radius = if plate.min.y > 0.0 { RADIUS } else { 0.0 };
        // The lower corners lie below the screen.
        let tap = plate.min + 4.0;
        plate.max.y = screen.y + radius;
        let plate = self.control(PLATE.0, plate, Action::Nothing);
        self.add(Item {
            tap,
            ..painted(plate, self.ground, 0.0, radius)
        });
        self.layer = Layer::Rows;
    }

    fn title(&mut self, title: &str, mut header: Rect) {
        header.take_top(4.0);
        header.take_right(4.0);
        let close = header.take_right(52.0);
        header.take_left(20.0);
        let mut item = self.decoration("title", 0, header);
        item.labels
            .extend(self.whole_line(title, self.bold(18.0), header, self.theme.ink));
        self.caption(&item, Purpose::Title, title);
        self.add(item);
        self.icon_button(
            ("close", "Close"),
            close,
            Icon {
                size: 20.0,
                ..self.icon(Symbol::Close)
            },
            Action::CloseSheets,
        );
    }

    fn field_bar(&mut self, field: &Field, placeholder: &str, header: Rect) {
        let mut bar = header.shrunk(vec2(4.0, 4.0));
        self.icon_button(
            ("close", "Back"),
            bar.take_left(TARGET),
            self.icon(Symbol::Arrow).turned(PI),
            Action::Back,
        );
        bar.take_right(4.0);
        self.field(field, placeholder, bar);
    }

    fn field(&mut self, field: &Field, placeholder: &str, mut rect: Rect) {
        let (style, well) = (self.style(16.0), self.theme.well);
        let mut item = painted(
            self.control(FIELD.0, rect, Action::Nothing),
            well,
            4.0,
            14.0,
        );
        self.caption(&item, Purpose::Field(field.clone()), placeholder);
        let clear = rect.take_right(TARGET + 4.0);
        rect.take_left(18.0);
        let (before, after) = field.halves();
        let before = self.tail(
            &printable(&[before, &field.preedit].concat()),
            style,
            rect.width() - 12.0,
        );
        let caret = rect.min.x + self.typesetter.width(&before, style);
        item.labels.extend(match [&before, after].concat() {
            text if text.is_empty() => self.line(
                placeholder,
                style,
                rect.moved(vec2(3.0, 0.0)),
                well.soft_ink(),
            ),
            text => self.line(&text, style, rect, well.ink()),
        });
        self.add(item);
        let composed = self
            .typesetter
            .width(&printable(&field.preedit), style)
            .min(caret - rect.min.x);
        let marks = [
            Rect::around(
                vec2(caret + 1.0, rect.center().y),
                vec2(2.0, style.height() + 2.0),
            ),
            Rect::new(
                vec2(caret - composed, rect.center().y + style.height() / 2.0),
                vec2(composed, 1.5),
            ),
        ];
        for (index, mark) in marks.into_iter().enumerate() {
            self.add(painted(
                self.decoration("caret", index, mark),
                self.theme.accent,
                0.0,
                0.7,
            ));
        }
        if !field.text().is_empty() {
            self.ground = well;
            self.icon_button(
                ("clear", "Clear"),
                clear,
                Icon {
                    size: 16.0,
                    ..self.icon(Symbol::Close)
                },
                Action::ClearField,
            );
            self.ground = self.theme.surface;
        }
    }

    /// As much of the end of a text as fits.
    fn tail(&mut self, text: &str, style: Style, width: f32) -> String {
        let shaped = self.typesetter.shape(text, style.face);
        let start = shaped
            .stops
            .iter()
            .find(|stop| (shaped.width - stop.1) * style.size <= width);
        text[start.map_or(text.len(), |stop| stop.0)..].to_owned()
    }

    fn scroll_bar(&mut self, body: Rect, scroll: f32, content: f32) {
        if content > body.height() + 0.5 {
            let track = padded(body, 3.0).shrunk(vec2(0.0, 4.0)).take_right(3.0);
            let length = (track.height() * body.height() / content).max(24.0);
            let top = track.min.y + (track.height() - length) * scroll / (content - body.height());
            let thumb = self.decoration(
                "scroll-bar",
                0,
                Rect::new(vec2(track.min.x, top), vec2(3.0, length)),
            );
            self.add(painted(
                thumb,
                self.ground.mix(self.theme.ink, 0.25),
                0.0,
                1.5,
            ));
        }
    }
}
