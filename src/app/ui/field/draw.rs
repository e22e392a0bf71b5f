//! Draws a text field, and the buttons that give a finger what Ctrl gives a keyboard.

use super::{FieldGeometry, TextField};
use crate::app::action::{Action, FieldCommand};
use crate::app::ui::brush::{filled, filled_inside, padded};
use crate::app::ui::metrics::{
    BUTTON_RADIUS, CONTROL_INSET, DETAIL_TEXT, FIELD_TEXT, NOTICE_RISE, TOUCH_TARGET,
};
use crate::app::ui::{Brush, Purpose, Tool};
use crate::geometry::{Rect, vec2};
use crate::scene::{Control, Label, Layer, ShapeStyle, Symbol};
use crate::text::{Line, Style};

pub const FIELD: Control = Control::new("field", 0);
pub const TOOLS_PLATE: Control = Control::new("field-tools", 0);

/// From the left edge to the text.
const INDENT: f32 = 18.0;
/// The placeholder starts after the caret.
const PLACEHOLDER_INDENT: f32 = 3.0;
const CLEAR_WIDTH: f32 = TOUCH_TARGET + 4.0;
const CLEAR_ICON: f32 = 16.0;

const CARET_WIDTH: f32 = 2.0;
/// What the caret and the selection are higher than the text.
const MARK_EXTRA_HEIGHT: f32 = 2.0;
const MARK_RADIUS: f32 = 0.7;
const UNDERLINE_HEIGHT: f32 = 1.5;
const SELECTION_RADIUS: f32 = 3.0;
/// How much of the accent colour lies behind selected text.
const SELECTION_TINT: f32 = 0.3;

/// Between the tools and the sides of the sheet.
const TOOLS_MARGIN: f32 = 8.0;
/// What a tool is wider than its label.
const TOOL_EXTRA_WIDTH: f32 = 24.0;

struct FieldTool {
    id: &'static str,
    label: &'static str,
    command: FieldCommand,
}

impl Brush<'_> {
    pub(in crate::app::ui) fn field(
        &mut self,
        field: &mut TextField,
        placeholder: &str,
        rect: Rect,
    ) -> FieldGeometry {
        let mut line = rect;
        let clear_rect = line.take_right(CLEAR_WIDTH);
        line.take_left(INDENT);
        let style = self.regular(FIELD_TEXT);
        let geometry = FieldGeometry::new(field, line, style, self.typesetter);

        let control_fill = self.theme.control_fill;
        let item = self.control(FIELD.id, rect, Action::Nothing);
        let mut item = filled_inside(
            item,
            control_fill,
            ShapeStyle::rounded(CONTROL_INSET, BUTTON_RADIUS),
        );
        self.caption(&item, Purpose::Field(field.content.clone()), placeholder);
        if field.text().is_empty() && !field.is_composing() {
            let after_caret = line.moved(vec2(PLACEHOLDER_INDENT, 0.0));
            item.labels
                .extend(self.line(placeholder, style, after_caret, control_fill.soft_ink()));
        } else if !geometry.text.is_empty() {
            item.labels
                .push(self.field_text(&geometry.text, style, line));
        }
        self.add(item);

        self.field_marks(field, &geometry, style);
        if !field.text().is_empty() {
            self.ground = control_fill;
            let clear = Action::Field(FieldCommand::Clear);
            let clear = Tool::new("clear", "Clear", Symbol::Close, clear);
            self.icon_button(clear, clear_rect, CLEAR_ICON);
            self.ground = self.theme.surface;
        }
        geometry
    }

    /// A field scrolls its text, and so never shortens it.
    fn field_text(&mut self, text: &str, style: Style, rect: Rect) -> Label {
        let width = self.typesetter.width(text, style);
        let line = Line {
            text: text.to_owned(),
            style,
            center: vec2(rect.min.x + width / 2.0, rect.center().y),
            angle: 0.0,
            width,
            cut: false,
        };
        Label::new(line, self.theme.control_fill.ink())
    }

    /// The selection, the caret, and a line under what is being composed.
    fn field_marks(&mut self, field: &TextField, geometry: &FieldGeometry, style: Style) {
        let accent = self.theme.accent;
        let height = style.height() + MARK_EXTRA_HEIGHT;

        let selected = geometry.stretches_of(field.content.selection());
        for (index, stretch) in selected.into_iter().enumerate() {
            let rect = Rect::around(stretch.center(), vec2(stretch.width(), height));
            let mut item = filled(
                self.decoration("selection", index, rect),
                accent,
                SELECTION_RADIUS,
            );
            item.opacity = SELECTION_TINT;
            self.add(item);
        }

        let center = geometry.caret().center() + vec2(CARET_WIDTH / 2.0, 0.0);
        let mut marks = vec![Rect::around(center, vec2(CARET_WIDTH, height))];
        let mut composed = geometry.stretches_of_preedit();
        composed.extend(geometry.stretches_of(field.composing.clone()));
        for stretch in composed {
            let corner = vec2(stretch.min.x, center.y + style.height() / 2.0);
            marks.push(Rect::new(corner, vec2(stretch.width(), UNDERLINE_HEIGHT)));
        }
        for (index, mark) in marks.into_iter().enumerate() {
            self.add(filled(
                self.decoration("caret", index, mark),
                accent,
                MARK_RADIUS,
            ));
        }
    }

    /// A pill that floats over the top of the sheet's body, just below the caret.
    pub(in crate::app::ui) fn field_tools(
        &mut self,
        field: &TextField,
        geometry: &FieldGeometry,
        body: Rect,
    ) {
        if !field.shows_tools() {
            return;
        }
        self.start_layer(Layer::Messages, self.theme.inverse);
        let tools = tools_for(field);
        let style = self.regular(DETAIL_TEXT);
        let mut widths = Vec::new();
        for tool in &tools {
            let width =
                self.typesetter.width(tool.label, style) + TOOL_EXTRA_WIDTH * self.text_scale;
            widths.push(width.max(TOUCH_TARGET));
        }

        // Where they do not all fit, the tools and their labels shrink alike.
        let natural_width = widths.iter().sum::<f32>() + 2.0 * CONTROL_INSET;
        let shrink = ((body.width() - 2.0 * TOOLS_MARGIN) / natural_width).clamp(0.0, 1.0);
        let style = Style::regular((style.size * shrink).floor());
        let size = vec2(natural_width * shrink, TOUCH_TARGET);
        let room = padded(body, TOOLS_MARGIN);
        let left = geometry.caret().min.x - size.x / 2.0;
        let left = left.min(room.max.x - size.x).max(room.min.x).round();
        let mut rest = Rect::new(vec2(left, body.min.y), size);

        let plate = self.control(TOOLS_PLATE.id, rest, Action::Nothing);
        let mut plate = filled(plate, self.ground, BUTTON_RADIUS);
        plate.tap = rest.take_left(CONTROL_INSET * shrink).center();
        plate.slide_offset.y = -NOTICE_RISE;
        self.add(plate);

        for (tool, width) in tools.into_iter().zip(widths) {
            let rect = rest.take_left(width * shrink);
            let mut item = self.control(tool.id, rect, Action::Field(tool.command));
            self.caption(&item, Purpose::Button, tool.label);
            item.labels
                .extend(self.centered_line(tool.label, style, rect, self.ground.ink()));
            item.slide_offset.y = -NOTICE_RISE;
            self.add(item);
        }
    }
}

/// Only those that would do something.
fn tools_for(field: &TextField) -> Vec<FieldTool> {
    let mut tools = Vec::new();
    let mut offer = |id, label, command| tools.push(FieldTool { id, label, command });
    if field.has_selection() {
        offer("field-cut", "Cut", FieldCommand::Cut);
        offer("field-copy", "Copy", FieldCommand::Copy);
    }
    offer("field-paste", "Paste", FieldCommand::Paste);
    if field.content.selection().len() < field.text().len() {
        offer("field-select-all", "Select all", FieldCommand::SelectAll);
    }
    if field.history.can_undo() {
        offer("field-undo", "Undo", FieldCommand::Undo);
    }
    tools
}
