//! Tries the ways of setting one label, in the order that the parent module describes.

use std::str::Lines;

use super::block::Block;
use super::{Fitted, Room, Sizes, Wording};
use crate::geometry::{Vec2, vec2};
use crate::sorting::CompactSort;
use crate::text::line_breaks::balance;
use crate::text::{Line, Style, Typesetter, shorten};

/// The space between a name and a detail on the same line, in ems.
const DETAIL_GAP: f32 = 0.55;
/// How much smaller than the name the detail is, in dp.
const DETAIL_SIZE_STEP: f32 = 2.0;
/// Under a name that has grown, the detail is no more than this share of its size.
const GROWN_DETAIL_SHARE: f32 = 0.72;
/// For each dp that a name has grown, it keeps this many more clear along and across its axis.
const SPACE_PER_GROWTH: Vec2 = vec2(2.0, 1.5);
/// A name that has grown takes no more lines than this.
const MOST_GROWN_LINES: usize = 2;
/// About how far the baseline lies above the bottom of a line's box, in ems.
const DESCENT: f32 = 0.25;

/// A name shorter than this many bytes is broken only to stay whole.
const MIN_BYTES_TO_BREAK: usize = 12;
/// A shortened name takes several lines only if each can be this long, in ems.
const MIN_LINE_LENGTH: f32 = 4.0;
/// A detail must leave this much for a shortened name, in ems.
const MIN_NAME_WITH_DETAIL: f32 = 2.5;
/// Lines seldom break evenly, so a name is shortened to each of these shares of the capacity in
/// turn, until it fits.
const CAPACITY_SHARES: [f32; 3] = [1.0, 0.9, 0.8];

/// Where the detail goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DetailPlace {
    Below,
    /// On the name's line, if each has only one.
    After,
    Absent,
}

/// A name, or what is left of it.
#[derive(Clone, Copy)]
pub struct Name<'a> {
    pub text: &'a str,
    pub is_cut: bool,
}

/// One way to set the text.
#[derive(Clone, Copy)]
struct Setting {
    /// The name's font size, in dp.
    size: f32,
    /// How many lines the name takes.
    lines: usize,
    detail: DetailPlace,
}

pub struct Fitter<'a> {
    pub typesetter: &'a mut Typesetter,
    pub wording: &'a Wording,
    pub room: &'a Room<'a>,
    pub sizes: Sizes,
    /// The wording's name, made safe to shape.
    pub name: Name<'a>,
    pub may_shorten: bool,
    /// The form of the wording's detail that is being tried.
    pub detail: &'a str,
}

impl<'a> Fitter<'a> {
    /// The best label that has its detail in one of these places. Earlier places are preferred.
    pub fn fit(&mut self, places: &[DetailPlace]) -> Option<Fitted> {
        match self.fit_whole(places) {
            None if self.may_shorten => self.fit_shortened(places),
            whole => whole,
        }
    }

    /// The largest label above the normal size, if the room holds one with space to spare.
    pub fn fit_grown(&mut self, place: DetailPlace) -> Option<Fitted> {
        let max_lines = self.useful_lines().min(MOST_GROWN_LINES);
        let mut size = self.sizes.largest;
        while size > self.sizes.normal {
            let fitted = settings(size, max_lines, &[place])
                .find_map(|setting| self.set(self.name, setting));
            if fitted.is_some() {
                return fitted;
            }
            size -= 1.0;
        }
        None
    }

    /// The best label with a whole name, from the normal size down.
    pub fn fit_whole(&mut self, places: &[DetailPlace]) -> Option<Fitted> {
        self.shrinking_sizes()
            .find_map(|size| self.fit_whole_at(size, places))
    }

    pub fn fit_whole_at(&mut self, size: f32, places: &[DetailPlace]) -> Option<Fitted> {
        settings(size, self.wording.max_lines, places)
            .find_map(|setting| self.set(self.name, setting))
    }

    /// From the normal size down to the smallest.
    pub fn shrinking_sizes(&self) -> impl Iterator<Item = f32> + use<> {
        let Sizes {
            normal, smallest, ..
        } = self.sizes;
        let steps = (normal - smallest).ceil().max(0.0) as u8;
        (0..=steps).map(move |step| (normal - f32::from(step)).max(smallest))
    }

    /// Tries the settings at the smallest size, from the one that holds the most.
    fn fit_shortened(&mut self, places: &[DetailPlace]) -> Option<Fitted> {
        let mut capacities: Vec<(Setting, f32)> =
            settings(self.sizes.smallest, self.useful_lines(), places)
                .map(|setting| (setting, self.capacity(setting)))
                .collect();
        capacities.compact_sort_by(|(_, left), (_, right)| right.total_cmp(left));
        capacities
            .into_iter()
            .find_map(|(setting, capacity)| self.shorten_into(setting, capacity))
    }

    fn shorten_into(&mut self, setting: Setting, capacity: f32) -> Option<Fitted> {
        let has_detail = setting.detail != DetailPlace::Absent;
        let least = if has_detail {
            MIN_NAME_WITH_DETAIL
        } else {
            0.0
        };
        if capacity <= least * setting.size {
            return None;
        }

        let style = self.name_style(setting);
        let shared = self.wording.shared;
        for share in CAPACITY_SHARES {
            let width = capacity * share;
            let text = shorten(self.typesetter, self.name.text, style, width, shared);
            let name = Name {
                text: &text,
                is_cut: true,
            };
            let fitted = self.set(name, setting);
            if fitted.is_some() && !text.is_empty() {
                return fitted;
            }
        }
        None
    }

    /// The total width that a setting leaves for the name. It is 0 or less for one of no use.
    fn capacity(&mut self, setting: Setting) -> f32 {
        let length = self.room.length(self.height(setting));
        let detail_width = self.detail_width(setting, self.detail_style(setting));
        let has_several_lines = setting.lines > 1;

        let line_length = match setting.detail {
            _ if has_several_lines && length < MIN_LINE_LENGTH * setting.size => 0.0,
            DetailPlace::Below if detail_width > length => 0.0,
            DetailPlace::After => length - detail_width - DETAIL_GAP * setting.size,
            DetailPlace::Below | DetailPlace::Absent => length,
        };

        // Lines break between words, which wastes at least an em of each but the first.
        let later_lines = (setting.lines - 1) as f32;
        line_length + (line_length - setting.size) * later_lines
    }

    /// Lays the label out in one setting, if it fits so.
    fn set(&mut self, name: Name<'_>, setting: Setting) -> Option<Fitted> {
        if setting.detail == DetailPlace::After && self.detail_texts(setting).count() > 1 {
            return None;
        }

        let style = self.name_style(setting);
        let height = self.height(setting);
        let space = SPACE_PER_GROWTH * (setting.size - self.sizes.normal).max(0.0);
        let free = self.room.free(height + space.y)?;
        let length = free.end - free.start;

        // A name that is far too long is turned down before its lines are shaped. Each line is
        // allowed an em more, for the space that a break drops.
        let shaped = self.typesetter.shape(name.text, style.face);
        let most_width = (length + style.size) * setting.lines as f32;
        if shaped.width * style.size > most_width {
            return None;
        }

        let texts = balance(name.text, &shaped, setting.lines)?;
        let widths: Vec<f32> = texts
            .iter()
            .map(|text| self.typesetter.width(text, style))
            .collect();
        let widest = widths.iter().copied().fold(0.0, f32::max);
        if widest + space.x > length {
            return None;
        }

        let detail_style = self.fitting_detail_style(setting, length);
        let detail_width = self.detail_width(setting, detail_style);
        let width_after = match setting.detail {
            DetailPlace::After => detail_width + DETAIL_GAP * style.size,
            DetailPlace::Below | DetailPlace::Absent => 0.0,
        };
        let block_width = (widest + width_after).max(detail_width);
        let block = Block::new(self.room, free, vec2(block_width, height))?;

        let mut lines = Vec::with_capacity(texts.len());
        for (row, (text, width)) in texts.into_iter().zip(widths).enumerate() {
            let left = block.indent(width + width_after);
            let top = row as f32 * style.height();
            lines.push(Line {
                cut: name.is_cut,
                ..block.line(text, style, width, vec2(left, top))
            });
        }
        Some(Fitted {
            name: lines,
            detail: self.detail_lines(&block, setting, detail_style),
        })
    }

    fn detail_lines(&mut self, block: &Block, setting: Setting, style: Style) -> Vec<Line> {
        let mut lines = Vec::new();
        for (row, text) in self.detail_texts(setting).enumerate() {
            let width = self.typesetter.width(text, style);
            let corner = if setting.detail == DetailPlace::After {
                // The smaller text is raised to stand on the name's baseline.
                let raise = DESCENT * (setting.size - style.size);
                vec2(block.size.x - width, block.size.y - style.height() - raise)
            } else {
                let top = self.name_height(setting) + row as f32 * style.height();
                vec2(block.indent(width), top)
            };
            lines.push(block.line(text, style, width, corner));
        }
        lines
    }

    /// The lines of the detail that a setting shows.
    fn detail_texts(&self, setting: Setting) -> Lines<'a> {
        match setting.detail {
            DetailPlace::Absent => "".lines(),
            DetailPlace::Below | DetailPlace::After => self.detail.lines(),
        }
    }

    /// The most lines for a name that has grown or been shortened.
    fn useful_lines(&self) -> usize {
        if self.name.text.len() >= MIN_BYTES_TO_BREAK {
            self.wording.max_lines
        } else {
            1
        }
    }

    fn name_style(&self, setting: Setting) -> Style {
        Style {
            face: self.wording.face,
            size: setting.size,
        }
    }

    fn name_height(&self, setting: Setting) -> f32 {
        self.name_style(setting).height() * setting.lines as f32
    }

    fn detail_style(&self, setting: Setting) -> Style {
        let usual = setting.size.min(self.sizes.normal) - DETAIL_SIZE_STEP;
        let grown = (setting.size * GROWN_DETAIL_SHARE).floor();
        Style::regular(usual.max(grown).max(self.sizes.smallest))
    }

    /// A long detail shrinks by itself, so that a short name need not shrink with it.
    fn fitting_detail_style(&mut self, setting: Setting, length: f32) -> Style {
        let style = self.detail_style(setting);
        let width = self.detail_width(setting, style);
        if width <= length {
            return style;
        }
        let fitting_size = (style.size * length / width).floor();
        Style::regular(fitting_size.max(self.sizes.smallest))
    }

    fn detail_width(&mut self, setting: Setting, style: Style) -> f32 {
        let widths = self
            .detail_texts(setting)
            .map(|text| self.typesetter.width(text, style));
        widths.fold(0.0, f32::max)
    }

    /// The height of the whole label.
    fn height(&self, setting: Setting) -> f32 {
        let mut height = self.name_height(setting);
        if setting.detail == DetailPlace::Below {
            let line_count = self.detail_texts(setting).count();
            height += line_count as f32 * self.detail_style(setting).height();
        }
        height
    }
}

/// The settings at one size, in order of preference: fewer lines first, then the earlier place.
fn settings(size: f32, max_lines: usize, places: &[DetailPlace]) -> impl Iterator<Item = Setting> {
    (1..=max_lines).flat_map(move |lines| {
        let suits = move |place: &&DetailPlace| lines == 1 || **place != DetailPlace::After;
        places.iter().filter(suits).map(move |&detail| Setting {
            size,
            lines,
            detail,
        })
    })
}
