//! Buttons that are an icon alone, singly and in a strip.

use std::f32::consts::PI;

use super::brush::filled_inside;
use super::metrics::ICON;
use super::{Brush, Purpose};
use crate::app::action::Action;
use crate::geometry::Rect;
use crate::scene::{Color, Icon, ShapeStyle, Symbol};

/// A strip stands upright if it is this many times as high as it is wide.
const UPRIGHT_RATIO: f32 = 1.5;
const LIT_INSET: f32 = 6.0;
const LIT_RADIUS: f32 = 16.0;
/// How much of the accent colour a lit tool's fill has.
const LIT_TINT: f32 = 0.16;

#[derive(Clone)]
pub struct Tool {
    pub id: &'static str,
    /// What a screen reader calls it.
    pub name: String,
    pub symbol: Symbol,
    pub action: Action,
    state: ToolState,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum ToolState {
    Plain,
    Lit,
    Switch(bool),
}

impl Tool {
    pub fn new(id: &'static str, name: impl Into<String>, symbol: Symbol, action: Action) -> Self {
        Self {
            id,
            name: name.into(),
            symbol,
            action,
            state: ToolState::Plain,
        }
    }

    /// It stands out, though it is no switch.
    pub fn lit(mut self) -> Self {
        self.state = ToolState::Lit;
        self
    }

    pub fn switched(mut self, is_on: bool) -> Self {
        self.state = ToolState::Switch(is_on);
        self
    }

    fn icon(&self, rect: Rect, size: f32, color: Color) -> Icon {
        // The arrow's symbol points onwards, and a tool's points back.
        let angle = if self.symbol == Symbol::Arrow {
            PI
        } else {
            0.0
        };
        Icon::new(self.symbol, rect.center(), size, color).turned(angle)
    }
}

impl Brush<'_> {
    /// A single button, with no state.
    pub(super) fn icon_button(&mut self, tool: Tool, rect: Rect, icon_size: f32) {
        let icon = tool.icon(rect, icon_size, self.ground.ink());
        let mut item = self.control(tool.id, rect, tool.action);
        self.caption(&item, Purpose::Button, tool.name);
        item.icons.push(icon);
        self.add(item);
    }

    /// Shares a strip evenly. In an upright one the first tool is at the bottom, where the thumb
    /// is.
    pub(super) fn tools(&mut self, tools: &[Tool], mut strip: Rect) {
        let is_upright = strip.height() > UPRIGHT_RATIO * strip.width();
        let share = strip.size() / tools.len() as f32;
        for tool in tools {
            let rect = if is_upright {
                strip.take_bottom(share.y)
            } else {
                strip.take_left(share.x)
            };
            self.tool(tool, rect);
        }
    }

    fn tool(&mut self, tool: &Tool, rect: Rect) {
        let mut item = self.control(tool.id, rect, tool.action.clone());
        let purpose = match tool.state {
            ToolState::Switch(is_on) => Purpose::Switch(is_on),
            ToolState::Plain | ToolState::Lit => Purpose::Button,
        };
        self.caption(&item, purpose, &tool.name);

        let mut color = self.ground.ink();
        if matches!(tool.state, ToolState::Lit | ToolState::Switch(true)) {
            let fill = self.ground.mix(self.theme.accent, LIT_TINT);
            item = filled_inside(item, fill, ShapeStyle::rounded(LIT_INSET, LIT_RADIUS));
            color = self.theme.accent;
        } else if tool.symbol == Symbol::Warning {
            color = self.theme.danger;
        }
        item.icons.push(tool.icon(rect, ICON, color));
        self.add(item);
    }
}
