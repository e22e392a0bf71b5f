//! What drawing bars, a sheet or notices gives: items to show, targets to hit and captions to read.

use super::Caption;
use super::field::TOOLS_PLATE;
use super::sheet::SCRIM;
use crate::app::action::Action;
use crate::geometry::{Point, Rect};
use crate::scene::{Control, Item};

#[derive(Default)]
pub struct Panel {
    pub items: Vec<Item>,
    pub captions: Vec<Caption>,
    /// From back to front, also those that are scrolled out of sight.
    pub(super) targets: Vec<Target>,
}

/// Where a control is, and what it does.
pub struct Target {
    pub control: Control,
    pub rect: Rect,
    pub action: Action,
    pub is_irreversible: bool,
    /// Only a control that scrolls has one.
    pub(super) clip: Option<Rect>,
}

impl Target {
    /// How far it lies below its clip or, if negative, above it.
    pub fn overhang(&self) -> f32 {
        let Some(clip) = self.clip else {
            return 0.0;
        };
        let below = (self.rect.max.y - clip.max.y).max(0.0);
        below.min(self.rect.min.y - clip.min.y)
    }

    fn contains(&self, point: Point) -> bool {
        self.rect.contains(point) && self.clip.is_none_or(|clip| clip.contains(point))
    }

    fn is_tab_stop(&self) -> bool {
        !matches!(self.action, Action::Nothing) && self.control != SCRIM
    }
}

impl Panel {
    pub fn hit(&self, point: Point) -> Option<Control> {
        let front = self.targets.iter().rfind(|target| target.contains(point))?;
        Some(front.control)
    }

    pub fn target(&self, control: Control) -> Option<&Target> {
        self.targets.iter().find(|target| target.control == control)
    }

    pub fn controls(&self) -> impl Iterator<Item = Control> {
        self.targets.iter().map(|target| target.control)
    }

    /// A field's tools, which cover the sheet's content, come first. The sheet's frame comes last.
    pub fn tab_order(&self) -> Vec<Control> {
        let mut targets = self.targets.iter();
        let tools_start = targets.position(|target| target.control == TOOLS_PLATE);
        let (others, tools) = self
            .targets
            .split_at(tools_start.unwrap_or(self.targets.len()));
        let content = others.iter().filter(|target| target.clip.is_some());
        let frame = others.iter().filter(|target| target.clip.is_none());

        let in_order = tools.iter().chain(content).chain(frame);
        let stops = in_order.filter(|target| target.is_tab_stop());
        stops.map(|target| target.control).collect()
    }
}
