//! How the screen is shared between the tree and the bars. The tree gets what the others leave.

use std::ops::RangeInclusive;

use super::metrics::TOUCH_TARGET;
use crate::geometry::{Point, Rect};

/// A landscape screen lower than this has its tools at the side, to leave the tree some height.
const LOW_SCREEN: f32 = 480.0;
const TOP_BAR: f32 = 52.0;
const TOOL_BAR: f32 = 56.0;
/// A screen narrower than this has two rows of legend.
const NARROW_SCREEN: f32 = 560.0;
const ONE_LEGEND_ROW: f32 = 28.0;
const TWO_LEGEND_ROWS: f32 = 44.0;
/// So many entries of a legend fit into its usual rows. More get one more row.
const USUAL_LEGEND_ENTRIES: usize = 8;
const FURTHER_LEGEND_ROW: f32 = 20.0;
const DOCK: f32 = TOUCH_TARGET + 12.0;
/// An offer has a line of text and a cross above a row of buttons.
const OFFER: f32 = 2.0 * TOUCH_TARGET;

/// The pane takes this share of the width, within these bounds.
const PANE_SHARE: f32 = 0.25;
const PANE_WIDTHS: RangeInclusive<f32> = 280.0..=400.0;
/// The details take this share of the pane's height, up to a limit. A low pane has only their title.
const DETAILS_SHARE: f32 = 0.32;
const TALLEST_DETAILS: f32 = 260.0;
/// How far from the pane's right edge a drag takes its scroll bar.
const PANE_BAR_GRIP: f32 = 20.0;

/// A sheet that shares the screen with the tree lies at its side, or else below it.
const SIDE_SHEET_SHARE: f32 = 0.34;
const SIDE_SHEET_WIDTHS: RangeInclusive<f32> = 340.0..=480.0;
const LOWER_SHEET_SHARE: f32 = 0.64;
/// It has at least the height of its field and a few rows, as under a phone's keyboard.
const LOWEST_SHEET: f32 = 340.0;
/// A tree is not worth showing in less than this, so the sheet then takes all.
const SMALLEST_TREE: f32 = 140.0;
const GAP_BESIDE_SHEET: f32 = 8.0;

/// What stays beside the tree, and so must not cover any cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dock {
    Banner,
    Offer,
    /// A sheet with a field, whose effect on the tree is to be seen.
    Sheet,
}

/// A part that is not shown is empty.
#[derive(Clone, Copy, Debug, Default)]
pub struct Areas {
    pub top: Rect,
    /// If there is a top bar and no room here, the tools are at its end.
    pub tools: Rect,
    pub legend: Rect,
    /// What a forced square leaves over.
    pub spare: Rect,
    /// Room for a banner that stays.
    pub dock: Rect,
    pub offer: Rect,
    pub sheet: Rect,
    /// The two parts of the pane beside the tree.
    pub pane_list: Rect,
    pub pane_details: Rect,
    pub tree: Rect,
}

impl Areas {
    pub fn bare(safe: Rect) -> Self {
        Self {
            tree: safe,
            ..Self::default()
        }
    }

    pub fn make_room_for_bars(&mut self) {
        if self.is_low() {
            self.tools = self.tree.take_right(TOOL_BAR);
            self.top = self.tree.take_top(TOUCH_TARGET);
        } else {
            self.top = self.tree.take_top(TOP_BAR);
            self.tools = self.tree.take_bottom(TOOL_BAR);
        }
    }

    /// A wide window has its tools at the top, where a mouse expects them.
    pub fn make_room_for_bars_and_pane(&mut self, text_scale: f32) {
        let scale = text_scale.max(1.0);
        let width =
            (PANE_SHARE * self.tree.width()).clamp(*PANE_WIDTHS.start(), *PANE_WIDTHS.end());
        let mut details_height = TOUCH_TARGET * scale;
        if self.is_low() {
            self.make_room_for_bars();
        } else {
            self.top = self.tree.take_top(TOP_BAR);
            details_height = (DETAILS_SHARE * self.tree.height()).min(TALLEST_DETAILS * scale);
        }

        self.pane_list = self.tree.take_right((width * scale.sqrt()).round());
        self.pane_details = self.pane_list.take_bottom(details_height.round());
    }

    pub fn has_pane(&self) -> bool {
        !self.pane_list.is_empty()
    }

    pub fn is_in_pane_list(&self, point: Point) -> bool {
        self.has_pane() && self.pane_list.contains(point)
    }

    /// Whether a drag from here takes the pane's scroll bar.
    pub fn is_in_pane_bar(&self, point: Point) -> bool {
        self.is_in_pane_list(point) && point.x >= self.pane_list.max.x - PANE_BAR_GRIP
    }

    pub fn make_room_for_legend(&mut self, safe: Rect, entries: usize, text_scale: f32) {
        let scale = text_scale.max(1.0);
        let mut height = if safe.width() < NARROW_SCREEN * scale {
            TWO_LEGEND_ROWS
        } else {
            ONE_LEGEND_ROW
        };
        if entries > USUAL_LEGEND_ENTRIES {
            height += FURTHER_LEGEND_ROW;
        }
        self.legend = self.tree.take_bottom(height * scale);
    }

    pub fn make_room_for_dock(&mut self, dock: Dock) {
        match dock {
            Dock::Banner => self.dock = self.tree.take_bottom(DOCK),
            Dock::Offer => self.offer = self.tree.take_bottom(OFFER),
            Dock::Sheet => self.make_room_for_sheet(),
        }
    }

    fn make_room_for_sheet(&mut self) {
        let mut tree = self.tree;
        let size = tree.size();
        let sheet;
        if size.x > size.y {
            let (least, most) = SIDE_SHEET_WIDTHS.into_inner();
            sheet = tree.take_right((SIDE_SHEET_SHARE * size.x).clamp(least, most).round());
            tree.take_right(GAP_BESIDE_SHEET);
        } else {
            sheet = tree.take_bottom((LOWER_SHEET_SHARE * size.y).max(LOWEST_SHEET).round());
            tree.take_bottom(GAP_BESIDE_SHEET);
        }
        if tree.size().min_element() >= SMALLEST_TREE {
            self.tree = tree;
            self.sheet = sheet;
        }
    }

    fn is_low(&self) -> bool {
        let size = self.tree.size();
        size.x > size.y && size.y < LOW_SCREEN
    }

    pub fn make_square(&mut self) {
        let excess_height = self.tree.height() - self.tree.width();
        self.spare = if excess_height > 0.0 {
            self.tree.take_bottom(excess_height)
        } else {
            self.tree.take_right(-excess_height)
        };
    }
}
