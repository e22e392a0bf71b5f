//! The way from the root to the focus, of which every step can be tapped.

use super::{Brush, Purpose, TARGET, padded};
use crate::app::Action;
use crate::app::pages::Page;
use crate::geometry::{Rect, vec2};
use crate::scene::{Icon, Symbol};
use crate::text::Style;

const PADDING: f32 = 10.0;
const WIDEST_ANCESTOR: f32 = 150.0;
/// An ancestor is left out rather than cut to less than this.
const NARROWEST_CUT: f32 = 84.0;

pub struct Crumb {
    pub name: String,
    pub action: Action,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Step,
    Focus,
    Selection,
}

impl Brush<'_> {
    /// `crumbs` come nearest first. Those that do not fit are behind a first crumb of three dots.
    pub(super) fn breadcrumb(&mut self, mut crumbs: Vec<Crumb>, has_more: bool, mut strip: Rect) {
        let mut widths = self.crumb_widths(&crumbs, strip.width());
        if has_more || widths.len() < crumbs.len() {
            widths = self.crumb_widths(&crumbs, strip.width() - TARGET);
            crumbs.truncate(widths.len());
            crumbs.push(Crumb {
                name: "…".to_owned(),
                action: Action::Show(Page::Ancestors),
                role: Role::Step,
            });
            widths.push(TARGET);
        }
        for (index, (crumb, width)) in crumbs.into_iter().zip(widths).rev().enumerate() {
            let rect = strip.take_left(width);
            if index > 0 {
                let mut divider = self.decoration(
                    "divider",
                    index,
                    Rect::around(vec2(rect.min.x, rect.center().y), vec2(12.0, 12.0)),
                );
                divider.icons.push(Icon::new(
                    Symbol::Chevron,
                    divider.tap,
                    13.0,
                    self.theme.soft_ink,
                ));
                self.add(divider);
            }
            self.crumb(crumb, rect);
        }
    }

    fn crumb(&mut self, crumb: Crumb, rect: Rect) {
        let color = match crumb.role {
            Role::Step => self.theme.soft_ink,
            Role::Focus => self.theme.ink,
            Role::Selection => self.theme.accent,
        };
        let label = self.centered_line(
            &crumb.name,
            self.crumb_style(&crumb),
            padded(rect, PADDING - 0.5),
            color,
        );
        let (id, name) = match crumb.role {
            _ if crumb.action == Action::Show(Page::Ancestors) => {
                ("ancestors", "The levels above".to_owned())
            }
            Role::Step => ("crumb", format!("Up to {}", crumb.name)),
            Role::Focus | Role::Selection => ("crumb", format!("Details of {}", crumb.name)),
        };
        let mut item = self.control(id, rect, crumb.action);
        self.caption(&item, Purpose::Button, name);
        item.labels.extend(label);
        self.add(item);
    }

    fn crumb_style(&self, crumb: &Crumb) -> Style {
        if crumb.role == Role::Step {
            self.style(15.0)
        } else {
            self.bold(15.0)
        }
    }

    /// The widths of as many crumbs as fit.
    fn crumb_widths(&mut self, crumbs: &[Crumb], mut room: f32) -> Vec<f32> {
        let mut widths = Vec::new();
        for crumb in crumbs {
            let name = &crumb.name[..crumb.name.floor_char_boundary(200)];
            let natural = (self.typesetter.width(name, self.crumb_style(crumb)) + 2.0 * PADDING)
                .ceil()
                .max(TARGET);
            let wanted = if widths.is_empty() {
                natural
            } else {
                natural.min(WIDEST_ANCESTOR * self.scale)
            };
            if wanted > room
                && room
                    < if widths.is_empty() {
                        TARGET
                    } else {
                        NARROWEST_CUT
                    }
            {
                break;
            }
            widths.push(wanted.min(room));
            room -= wanted.min(room);
        }
        widths
    }
}
