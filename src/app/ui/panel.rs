//! What drawing bars, a sheet or notices gives: items to show, targets to hit and captions to read.

use super::field::TOOLS_PLATE;
use super::sheet::SCRIM;
use super::{Anchor, Caption, Handle, Tooltip};
use crate::app::action::Action;
use crate::geometry::{Point, Rect, vec2};
use crate::scene::{Control, Item, Label, Subject};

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
    /// Only a row that can be dragged has one.
    pub handle: Option<Handle>,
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

    pub fn scrolls(&self) -> bool {
        self.clip.is_some()
    }

    /// Whether none of it is seen once its content has been scrolled on by so much.
    pub fn is_hidden_after_scrolling(&self, distance: f32) -> bool {
        let rect = self.rect.moved(vec2(0.0, -distance));
        self.clip
            .is_some_and(|clip| rect.intersection(clip).is_empty())
    }

    /// Whether it is there to be chosen, rather than to catch the taps that miss.
    pub fn is_button(&self) -> bool {
        !matches!(self.action, Action::Nothing) && self.control != SCRIM
    }

    fn contains(&self, point: Point) -> bool {
        self.rect.contains(point) && self.clip.is_none_or(|clip| clip.contains(point))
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

    pub fn caption(&self, control: Control) -> Option<&Caption> {
        let mut captions = self.captions.iter();
        captions.find(|caption| caption.subject == Subject::Control(control))
    }

    /// The name of a control that shows only an icon, or not all of its words.
    pub fn tooltip_of(&self, control: Control) -> Option<Tooltip> {
        let subject = Subject::Control(control);
        let item = self.items.iter().find(|item| item.subject == subject)?;
        let is_icon = item.labels.is_empty() && !item.icons.is_empty();
        let is_cut = |label: &Label| label.line.cut || label.line.text == "…";
        if !is_icon && !item.labels.iter().any(is_cut) {
            return None;
        }

        let caption = self.caption(control)?;
        Some(Tooltip {
            text: caption.text.clone(),
            anchor: Anchor::Control(caption.rect),
        })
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
        let stops = in_order.filter(|target| target.is_button());
        stops.map(|target| target.control).collect()
    }
}
