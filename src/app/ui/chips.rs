//! A choice among a few, as chips in rows of equal length, each row stretched to the full width.

use super::brush::{filled_inside, padded};
use super::metrics::{CONTROL_INSET, DETAIL_TEXT, SHEET_MARGIN, TOUCH_TARGET};
use super::{Brush, Purpose};
use crate::app::action::Action;
use crate::geometry::Rect;
use crate::scene::ShapeStyle;
use crate::source::Options;

/// The id of the chips that [`level_choices`] makes. Only of those can several be chosen.
const LEVEL: &str = "level";

/// With its inset, a chip's fill lines up with the texts.
const MARGIN: f32 = SHEET_MARGIN - CONTROL_INSET;
/// What a chip is wider than its label.
const EXTRA_WIDTH: f32 = 20.0;
const PADDING: f32 = 9.0;
const RADIUS: f32 = 11.0;

pub struct Choice {
    pub label: String,
    pub is_chosen: bool,
    pub action: Action,
}

/// A chip for each of the first `offered` names that a source's levels can be made of. A tap adds
/// one as the innermost level, or takes it out. `current` are positions among the names.
pub fn level_choices(
    names: &[String],
    offered: usize,
    current: &[usize],
    options: &Options,
) -> Vec<Choice> {
    let reopen_with = |levels: &[usize]| {
        Action::Reopen(Options {
            levels: levels.iter().map(|&level| names[level].clone()).collect(),
            ..options.clone()
        })
    };

    let mut choices = Vec::new();
    for (level, name) in names.iter().enumerate().take(offered) {
        let rank = current.iter().position(|&other| other == level);
        let mut toggled = current.to_vec();
        let label = if let Some(rank) = rank {
            toggled.retain(|&other| other != level);
            format!("{}. {name}", rank + 1)
        } else {
            toggled.push(level);
            name.clone()
        };
        choices.push(Choice {
            label,
            is_chosen: rank.is_some(),
            action: reopen_with(&toggled),
        });
    }

    if !options.levels.is_empty() {
        choices.push(Choice {
            label: "As at first".to_owned(),
            is_chosen: false,
            action: reopen_with(&[]),
        });
    }
    choices
}

impl Brush<'_> {
    pub(super) fn chips(&mut self, id: &'static str, choices: &[Choice], rest: &mut Rect) {
        let width = rest.width() - 2.0 * MARGIN;
        let mut needed = Vec::new();
        for choice in choices {
            let label_width = self.typesetter.width(&choice.label, self.bold(DETAIL_TEXT));
            needed.push((label_width + EXTRA_WIDTH).max(TOUCH_TARGET).min(width));
        }
        let per_row = chips_per_row(&needed, width);
        // Rows grow half as fast as their text.
        let row_height = TOUCH_TARGET * self.text_scale.midpoint(1.0);

        for (row, needed) in choices.chunks(per_row).zip(needed.chunks(per_row)) {
            let mut line = padded(rest.take_top(row_height), MARGIN);
            for (choice, width) in row.iter().zip(stretched(needed, width)) {
                self.chip(id, choice, line.take_left(width));
            }
        }
    }

    fn chip(&mut self, id: &'static str, choice: &Choice, rect: Rect) {
        let (fill, style) = if choice.is_chosen {
            (self.theme.accent, self.bold(DETAIL_TEXT))
        } else {
            (self.theme.control_fill, self.regular(DETAIL_TEXT))
        };
        let item = self.control(id, rect, choice.action.clone());
        let mut item = filled_inside(item, fill, ShapeStyle::rounded(CONTROL_INSET, RADIUS));
        let purpose = match id {
            LEVEL => Purpose::Switch(choice.is_chosen),
            _ => Purpose::Choice(choice.is_chosen),
        };
        self.caption(&item, purpose, &choice.label);

        let label = self.centered_line(&choice.label, style, padded(rect, PADDING), fill.ink());
        item.labels.extend(label);
        self.add(item);
    }
}

/// For the fewest rows in which all chips fit.
fn chips_per_row(needed: &[f32], width: f32) -> usize {
    for rows in 1..=needed.len() {
        let per_row = needed.len().div_ceil(rows);
        if needed
            .chunks(per_row)
            .all(|row| row.iter().sum::<f32>() <= width)
        {
            return per_row;
        }
    }
    1
}

/// Equal widths if every chip fits into one, and else an equal share of what is spare.
fn stretched(needed: &[f32], width: f32) -> Vec<f32> {
    let even = width / needed.len() as f32;
    if needed.iter().all(|&needed| needed <= even) {
        return vec![even; needed.len()];
    }
    let spare = (width - needed.iter().sum::<f32>()) / needed.len() as f32;
    needed.iter().map(|needed| needed + spare).collect()
}
