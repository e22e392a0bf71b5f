//! The way from the root to the focus, of which every step can be tapped.

use super::brush::padded;
use super::metrics::{BODY_TEXT, TOUCH_TARGET};
use super::{Brush, Purpose};
use crate::app::action::{Action, Page};
use crate::geometry::{Rect, Vec2, vec2};
use crate::scene::{Icon, Symbol};
use crate::text::Style;

const PADDING: f32 = 10.0;
/// A little less than the padding, so that rounding cuts no name that was measured to fit.
const TEXT_PADDING: f32 = PADDING - 0.5;
const WIDEST_ANCESTOR: f32 = 150.0;
/// An ancestor is left out rather than cut to less than this.
const NARROWEST_CUT: f32 = 84.0;
const DIVIDER_SIDE: f32 = 12.0;
const DIVIDER_ICON: f32 = 13.0;

pub struct Crumb {
    pub name: String,
    pub action: Action,
    pub role: CrumbRole,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CrumbRole {
    /// It stands for the ancestors that do not fit.
    Overflow,
    Ancestor,
    Focus,
    Selection,
}

impl Brush<'_> {
    /// `crumbs` come nearest first. Those that do not fit are behind a first crumb of three dots.
    pub(super) fn breadcrumb(&mut self, mut crumbs: Vec<Crumb>, has_more: bool, mut strip: Rect) {
        let mut widths = self.crumb_widths(&crumbs, strip.width());
        if has_more || widths.len() < crumbs.len() {
            widths = self.crumb_widths(&crumbs, strip.width() - TOUCH_TARGET);
            crumbs.truncate(widths.len());
            crumbs.push(Crumb {
                name: "…".to_owned(),
                action: Action::Show(Page::Ancestors),
                role: CrumbRole::Overflow,
            });
            widths.push(TOUCH_TARGET);
        }

        for (index, (crumb, width)) in crumbs.into_iter().zip(widths).rev().enumerate() {
            let rect = strip.take_left(width);
            if index > 0 {
                self.divider(index, rect);
            }
            self.crumb(crumb, rect);
        }
    }

    /// A chevron on the left edge of a crumb.
    fn divider(&mut self, index: usize, crumb: Rect) {
        let center = vec2(crumb.min.x, crumb.center().y);
        let rect = Rect::around(center, Vec2::splat(DIVIDER_SIDE));
        let mut item = self.decoration("divider", index, rect);
        let chevron = Icon::new(Symbol::Chevron, item.tap, DIVIDER_ICON, self.theme.soft_ink);
        item.icons.push(chevron);
        self.add(item);
    }

    fn crumb(&mut self, crumb: Crumb, rect: Rect) {
        let color = match crumb.role {
            CrumbRole::Overflow | CrumbRole::Ancestor => self.theme.soft_ink,
            CrumbRole::Focus => self.theme.ink,
            CrumbRole::Selection => self.theme.accent,
        };
        let style = self.crumb_style(crumb.role);
        let label = self.centered_line(&crumb.name, style, padded(rect, TEXT_PADDING), color);

        let (id, spoken) = match crumb.role {
            CrumbRole::Overflow => ("ancestors", "The levels above".to_owned()),
            CrumbRole::Ancestor => ("crumb", format!("Up to {}", crumb.name)),
            CrumbRole::Focus | CrumbRole::Selection => {
                ("crumb", format!("Details of {}", crumb.name))
            }
        };
        let mut item = self.control(id, rect, crumb.action);
        self.caption(&item, Purpose::Button, spoken);
        item.labels.extend(label);
        self.add(item);
    }

    fn crumb_style(&self, role: CrumbRole) -> Style {
        match role {
            CrumbRole::Overflow | CrumbRole::Ancestor => self.regular(BODY_TEXT),
            CrumbRole::Focus | CrumbRole::Selection => self.bold(BODY_TEXT),
        }
    }

    /// The widths of as many crumbs as fit. The nearest may take all the room.
    fn crumb_widths(&mut self, crumbs: &[Crumb], mut room: f32) -> Vec<f32> {
        let mut widths = Vec::new();
        for crumb in crumbs {
            let text_width = self.name_width(&crumb.name, self.crumb_style(crumb.role));
            let mut wanted = (text_width + 2.0 * PADDING).ceil().max(TOUCH_TARGET);
            let mut narrowest = TOUCH_TARGET;
            if !widths.is_empty() {
                wanted = wanted.min(WIDEST_ANCESTOR * self.text_scale);
                narrowest = NARROWEST_CUT;
            }
            if wanted > room && room < narrowest {
                break;
            }

            let width = wanted.min(room);
            widths.push(width);
            room -= width;
        }
        widths
    }
}
