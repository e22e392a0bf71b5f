//! Shows on an item that a feature has marked it, or that it is selected, under a cursor, lit,
//! dimmed, under the mouse or pressed.
//!
//! Views know nothing of this, so their layouts stay valid as these marks come and go.

use crate::app::context::ReadCx;
use crate::app::feature::{FeatureSet, NodeMark};
use crate::app::ui::{PANE_ROW, is_backdrop, light_pane_row};
use crate::scene::{Border, Color, Item, Motion, Subject, Symbol, Theme};
use crate::tree::{Branch, Span};

/// In dp.
const MARK_BORDER: f32 = 1.6;
const CURSOR_BORDER: f32 = 2.0;
const WIDE_CURSOR_BORDER: f32 = 4.0;
const PRESSED_INSET: f32 = 0.8;
/// How much white a lit cell takes on.
const LIT_TINT: f32 = 0.1;
/// How much of its ink an item's fill takes on when it is pressed, and under the mouse.
const PRESSED_TINT: f32 = 0.16;
const HOVER_TINT: f32 = 0.08;
/// What is left of a cell that holds nothing that is being looked for.
const DIMMED_OPACITY: f32 = 0.2;

pub struct Marks<'a> {
    pub cx: ReadCx<'a>,
    pub features: &'a FeatureSet,
    pub pressed: Option<Subject>,
    /// The cell whose row in the pane is pointed at.
    pub lit: Option<Subject>,
    /// The rows of the pane that are pointed at, or whose cell is.
    pub lit_rows: Option<Span>,
}

/// What the keyboard is on.
pub fn cursor(cx: ReadCx<'_>) -> Option<Subject> {
    let tabbed = cx.shell.tabbed().map(Subject::Control);
    tabbed.or(cx.workspace.place().cursor)
}

impl Marks<'_> {
    pub(super) fn apply(&self, item: &mut Item, theme: &Theme) {
        if let Subject::Branch(Branch::Node(node)) = item.subject {
            if let Some(mark) = self.features.mark(node, self.cx) {
                show_mark(item, mark, theme);
            }
            if self.cx.workspace.selection().contains(node) {
                item.repaint(theme.accent);
                replace_icon(item, Symbol::File, Symbol::Check);
                replace_icon(item, Symbol::Folder, Symbol::Check);
            }
        }
        // The focus's cell says where the user is, and leads up to the matches elsewhere.
        let is_focus = item.subject == Subject::Branch(self.cx.workspace.focus());
        if !is_focus && self.features.lights(item.subject, self.cx) == Some(false) {
            item.opacity *= DIMMED_OPACITY;
        }
        if self.lit == Some(item.subject) {
            item.repaint(item.fill.mix(Color::WHITE, LIT_TINT));
        }
        if let Subject::Control(control) = item.subject
            && control.id == PANE_ROW
            && (self.lit_rows).is_some_and(|rows| rows.covers(Span::at(control.index)))
        {
            light_pane_row(item, theme);
        }
        if cursor(self.cx) == Some(item.subject) || self.lit == Some(item.subject) {
            item.style.border = Some(cursor_border(item, theme));
            item.style.hollow = false;
        }
        if self.pressed == Some(item.subject) && item.opacity == 1.0 && !is_backdrop(item) {
            item.fill = item.fill.mix(item.fill.ink(), PRESSED_TINT);
            item.style.inset += PRESSED_INSET;
            item.style.hollow = false;
        }
    }
}

/// A row of the pane is lit already, along with its cell.
pub(super) fn show_hover(item: &mut Item) {
    let is_pane_row = matches!(item.subject, Subject::Control(control) if control.id == PANE_ROW);
    if !is_pane_row && !is_backdrop(item) {
        item.fill = item.fill.mix(item.fill.ink(), HOVER_TINT);
        item.style.hollow = false;
    }
}

/// A market map is dark in the light theme too. The border is then as light as its gaps, and must
/// be wider than they are.
fn cursor_border(item: &Item, theme: &Theme) -> Border {
    let is_dark_tile =
        matches!(item.motion, Motion::Tile(_)) && !theme.ink.is_legible_on(item.fill);
    if is_dark_tile {
        Border {
            color: item.fill.ink(),
            width: WIDE_CURSOR_BORDER,
        }
    } else {
        Border {
            color: theme.ink,
            width: CURSOR_BORDER,
        }
    }
}

fn show_mark(item: &mut Item, mark: NodeMark, theme: &Theme) {
    replace_icon(item, mark.replaces, mark.symbol);
    item.style.border = Some(Border {
        color: theme.accent,
        width: MARK_BORDER,
    });
    if mark.is_prominent {
        item.repaint(theme.inverse);
    }
}

fn replace_icon(item: &mut Item, old: Symbol, new: Symbol) {
    for icon in &mut item.icons {
        if icon.symbol == old {
            icon.symbol = new;
        }
    }
}
