//! A sheet: a form that rises from the bottom over a dimmed screen, and scrolls. One that is
//! docked shares the screen with the tree instead, and dims nothing.

use super::banner::BANNER;
use super::brush::{filled, padded};
use super::field::TOOLS_PLATE;
use super::metrics::{ICON, MEDIUM_ICON, SHEET_MARGIN, TITLE_TEXT, TOUCH_TARGET};
use super::movable::CARRIED;
use super::{
    Brush, Carried, FIELD, FieldGeometry, Form, Header, Panel, Part, Purpose, TextField, Tool,
};
use crate::app::action::Action;
use crate::geometry::{Rect, Vec2, vec2};
use crate::scene::{Color, Control, Item, Layer, Subject, Symbol};

pub const SCRIM: Control = Control::new("scrim", 0);
const PLATE: Control = Control::new("sheet", 0);

const WIDEST: f32 = 520.0;
const RADIUS: f32 = 22.0;
/// What stays free above a sheet that is as wide as the screen, and above a narrower one.
const GAP_ABOVE_WIDE: f32 = 52.0;
const GAP_ABOVE_NARROW: f32 = 12.0;
const HEADER_HEIGHT: f32 = 60.0;
const HEADER_PADDING: f32 = 4.0;
const CLOSE_WIDTH: f32 = 52.0;
/// The space below the last part.
const FOOT: f32 = 14.0;
/// How far a sheet slides as it comes and goes.
const RISE: f32 = 120.0;
/// The scrim and the plate are tapped this far inside their corner, where no control lies.
const TAP_OFFSET: f32 = 4.0;

const SCRIM_COLOR: u32 = 0x05060a;
const DARK_SCRIM_OPACITY: f32 = 0.62;
const LIGHT_SCRIM_OPACITY: f32 = 0.42;

const SCROLL_BAR_WIDTH: f32 = 3.0;
/// Between the scroll bar and the side, and its two ends.
const SCROLL_BAR_MARGIN: Vec2 = vec2(3.0, 4.0);
const SHORTEST_SCROLL_BAR: f32 = 24.0;
const SCROLL_BAR_TINT: f32 = 0.25;
/// Content that is too long by less than this has no scroll bar.
const UNNOTICED_OVERFLOW: f32 = 0.5;

/// A sheet as it has been drawn.
pub struct Sheet {
    pub panel: Panel,
    /// The y of its upper edge.
    pub top: f32,
    pub is_docked: bool,
    pub max_scroll: f32,
    /// The part that scrolls.
    pub body: Rect,
    pub default_action: Option<Action>,
    pub field: Option<FieldGeometry>,
}

/// What an open sheet keeps from one screen to the next.
pub struct SheetState {
    /// In dp.
    pub scroll: f32,
    pub field: Option<TextField>,
    pub carried: Option<Carried>,
}

/// Where a sheet may be.
#[derive(Clone, Copy)]
pub struct SheetRoom {
    pub screen: Vec2,
    /// Its controls keep within this.
    pub safe: Rect,
    /// A button that destroys keeps out of this.
    pub keep_clear: Option<Rect>,
    /// The room that the tree has left for a sheet with a field.
    pub docked: Option<Rect>,
}

/// Whether an item only catches the taps that miss the controls on it, and so never looks pressed.
pub fn is_backdrop(item: &Item) -> bool {
    matches!(
        item.subject,
        Subject::Control(SCRIM | PLATE | FIELD | TOOLS_PLATE | BANNER)
    )
}

impl SheetRoom {
    fn largest_sheet(self) -> Vec2 {
        let safe = self.safe.size();
        if safe.x < WIDEST + TOUCH_TARGET {
            vec2(safe.x, safe.y - GAP_ABOVE_WIDE)
        } else {
            vec2(WIDEST, safe.y - GAP_ABOVE_NARROW)
        }
    }

    /// A sheet of this size stands in the middle of the bottom.
    fn place(self, size: Vec2) -> Rect {
        let spare = self.safe.size() - size;
        Rect::new(self.safe.min + vec2(spare.x / 2.0, spare.y).round(), size)
    }
}

impl Form {
    /// Also brings the sheet's scrolling, and its field's, back within their content.
    pub fn draw(mut self, room: SheetRoom, state: &mut SheetState, brush: &mut Brush<'_>) -> Sheet {
        let has_field = matches!(self.header, Header::Field { .. });
        let docked = room.docked.filter(|_| has_field);
        let largest = docked.map_or(room.largest_sheet(), |docked| docked.size());
        self.move_danger_aside(room, brush);
        let content_height = brush.measure(&self.parts, largest.x) + FOOT;
        let height = match self.header {
            Header::Title(_) => (HEADER_HEIGHT + content_height).min(largest.y),
            Header::Field { .. } => room.safe.height(),
        };

        let mut body = docked.unwrap_or(room.place(vec2(largest.x, height)));
        let top = body.min.y;
        match docked {
            Some(docked) => brush.clear_scrim(room, docked),
            None => brush.scrim(room, body),
        }
        brush.plate(room, body);
        let header = body.take_top(HEADER_HEIGHT);
        let geometry = brush.header(&self.header, state.field.as_mut(), header);

        let max_scroll = (content_height - body.height()).max(0.0);
        state.scroll = state.scroll.max(0.0).min(max_scroll);
        if let Some(status) = self.status {
            let item = brush.decoration("status", 0, header);
            brush.caption(&item, Purpose::News, status);
        }
        brush.clip = Some(body);
        brush.carried = state.carried;
        brush.parts(&self.parts, body.moved(vec2(0.0, -state.scroll)));
        brush.scroll_bar("scroll-bar", body, state.scroll, content_height);
        if let Some(field) = &state.field
            && let Some(geometry) = &geometry
        {
            brush.field_tools(field, geometry, body);
        }

        let mut panel = brush.take_panel();
        for item in &mut panel.items {
            let stays_in_place = matches!(item.layer, Layer::Scrim | Layer::Messages)
                || item.subject == Subject::Decoration(CARRIED);
            if !stays_in_place {
                item.slide_offset.y = RISE;
            }
        }
        Sheet {
            panel,
            top,
            is_docked: docked.is_some(),
            max_scroll,
            body,
            default_action: self.default_action,
            field: geometry,
        }
    }

    /// A sheet stands on the bottom of the screen, so a gap before its last part lifts the button.
    /// Where the sheet cannot grow that far, a gap before the button pushes it down instead.
    fn move_danger_aside(&mut self, room: SheetRoom, brush: &mut Brush<'_>) {
        let is_danger = |part: &Part| matches!(part, Part::Danger { .. });
        let Some(index) = self.parts.iter().position(is_danger) else {
            return;
        };
        let Some(avoided) = room.keep_clear else {
            return;
        };
        let largest = room.largest_sheet();
        let mut depth_of = |parts: &[Part]| HEADER_HEIGHT + brush.measure(parts, largest.x);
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
            let push = avoided.max.y - highest_top - button_start;
            self.parts.insert(index, Part::Gap(push));
        }
    }
}

impl Brush<'_> {
    /// Dims all that the sheet does not cover. A tap on it closes the sheets.
    fn scrim(&mut self, room: SheetRoom, sheet: Rect) {
        self.start_layer(Layer::Scrim, Color::hex(SCRIM_COLOR));
        let whole = Rect::new(Vec2::ZERO, room.screen);
        let scrim = self.control(SCRIM.id, whole, Action::CloseSheets);
        if sheet.size() == room.screen {
            return;
        }

        let mut scrim = filled(scrim, self.ground, 0.0);
        scrim.tap = (room.safe.min + TAP_OFFSET).min(room.screen);
        scrim.opacity = if self.theme.dark {
            DARK_SCRIM_OPACITY
        } else {
            LIGHT_SCRIM_OPACITY
        };
        self.add(scrim);
    }

    /// The cells beside a docked sheet take their own taps, so this has only the gap between them.
    fn clear_scrim(&mut self, room: SheetRoom, sheet: Rect) {
        self.start_layer(Layer::Scrim, self.theme.background);
        let whole = Rect::new(Vec2::ZERO, room.screen);
        let mut scrim = self.control(SCRIM.id, whole, Action::CloseSheets);
        scrim.tap = (sheet.min - TAP_OFFSET).max(room.safe.min + TAP_OFFSET);
        self.add(scrim);
    }

    fn plate(&mut self, room: SheetRoom, mut rect: Rect) {
        self.start_layer(Layer::Sheet, self.theme.surface);
        let radius = if rect.min.y > 0.0 { RADIUS } else { 0.0 };
        // The lower corners lie below the screen.
        rect.max.y = room.screen.y + radius;

        let mut plate = filled(
            self.control(PLATE.id, rect, Action::Nothing),
            self.ground,
            radius,
        );
        plate.tap = rect.min + TAP_OFFSET;
        self.add(plate);
        self.layer = Layer::Rows;
    }

    fn header(
        &mut self,
        header: &Header,
        field: Option<&mut TextField>,
        rect: Rect,
    ) -> Option<FieldGeometry> {
        match header {
            Header::Title(title) => {
                self.title(title, rect);
                None
            }
            Header::Field { placeholder } => {
                let mut bar = rect.shrunk(Vec2::splat(HEADER_PADDING));
                let back = Tool::new("close", "Back", Symbol::Arrow, Action::Back);
                self.icon_button(back, bar.take_left(TOUCH_TARGET), ICON);
                bar.take_right(HEADER_PADDING);
                Some(self.field(field?, placeholder, bar))
            }
        }
    }

    fn title(&mut self, title: &str, mut rect: Rect) {
        rect.take_top(HEADER_PADDING);
        rect.take_right(HEADER_PADDING);
        let close_rect = rect.take_right(CLOSE_WIDTH);
        rect.take_left(SHEET_MARGIN);

        let mut item = self.decoration("title", 0, rect);
        item.labels
            .extend(self.whole_line(title, self.bold(TITLE_TEXT), rect, self.theme.ink));
        self.caption(&item, Purpose::Title, title);
        self.add(item);

        let close = Tool::new("close", "Close", Symbol::Close, Action::CloseSheets);
        self.icon_button(close, close_rect, MEDIUM_ICON);
    }

    pub(super) fn scroll_bar(
        &mut self,
        id: &'static str,
        body: Rect,
        scroll: f32,
        content_height: f32,
    ) {
        if content_height <= body.height() + UNNOTICED_OVERFLOW {
            return;
        }
        let mut inside = padded(body, SCROLL_BAR_MARGIN.x).shrunk(vec2(0.0, SCROLL_BAR_MARGIN.y));
        let track = inside.take_right(SCROLL_BAR_WIDTH);
        let length = (track.height() * body.height() / content_height).max(SHORTEST_SCROLL_BAR);
        let offset = (track.height() - length) * scroll / (content_height - body.height());

        let rect = Rect::new(
            track.min + vec2(0.0, offset),
            vec2(SCROLL_BAR_WIDTH, length),
        );
        let color = self.ground.mix(self.theme.ink, SCROLL_BAR_TINT);
        let thumb = self.decoration(id, 0, rect);
        self.add(filled(thumb, color, SCROLL_BAR_WIDTH / 2.0));
    }
}
