//! Tries the ways of setting one label, in the order that the parent module describes.

use super::block::Block;
use super::{Detail, Fitted, Room, Sizes, Wording};
use crate::geometry::vec2;
use crate::text::line_breaks::{Breaks, balance};
use crate::text::{Line, Style, Typesetter, shorten};

/// The space between a name and a detail on the same line, in ems.
const DETAIL_GAP: f32 = 0.55;
/// How much smaller than the name the detail is, in dp.
const DETAIL_SIZE_STEP: f32 = 2.0;
/// About how far the baseline lies above the bottom of a line's box, in ems.
const DESCENT: f32 = 0.25;

/// A name shorter than this many bytes reads better cut than broken inside a word.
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
    /// On the name's last line.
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
}

impl<'a> Fitter<'a> {
    /// The best label that has its detail in one of these places. Earlier places are preferred.
    pub fn fit(&mut self, places: &[DetailPlace]) -> Option<Fitted> {
        self.fit_whole(places)
            .or_else(|| self.fit_shortened(places))
    }

    fn fit_whole(&mut self, places: &[DetailPlace]) -> Option<Fitted> {
        let Sizes { normal, smallest } = self.sizes;
        let steps = (normal - smallest).ceil().max(0.0) as u8;
        for step in 0..=steps {
            let size = (normal - f32::from(step)).max(smallest);
            if let Some(fitted) = self.fit_whole_at(size, places, Breaks::BetweenWords) {
                return Some(fitted);
            }
        }

        let is_one_long_word = self.is_worth_breaking() && !self.name.text.contains(' ');
        if is_one_long_word {
            self.fit_whole_at(smallest, places, Breaks::Anywhere)
        } else {
            None
        }
    }

    fn fit_whole_at(
        &mut self,
        size: f32,
        places: &[DetailPlace],
        breaks: Breaks,
    ) -> Option<Fitted> {
        settings(size, self.wording.max_lines, places)
            .find_map(|setting| self.set(self.name, setting, breaks))
    }

    fn fit_shortened(&mut self, places: &[DetailPlace]) -> Option<Fitted> {
        let (setting, capacity) = self.roomiest_setting(places)?;
        let has_detail = setting.detail != DetailPlace::Absent;
        if has_detail && capacity < MIN_NAME_WITH_DETAIL * setting.size {
            return None;
        }

        let style = self.name_style(setting);
        let shared = self.wording.shared;
        for breaks in [Breaks::BetweenWords, Breaks::Anywhere] {
            for share in CAPACITY_SHARES {
                let width = capacity * share;
                let text = shorten(self.typesetter, self.name.text, style, width, shared);
                let name = Name {
                    text: &text,
                    is_cut: true,
                };
                let fitted = self.set(name, setting, breaks);
                if fitted.is_some() && !text.is_empty() {
                    return fitted;
                }
            }
        }
        None
    }

    /// Of the settings at the smallest size, the first that holds the most, and its capacity.
    fn roomiest_setting(&mut self, places: &[DetailPlace]) -> Option<(Setting, f32)> {
        let max_lines = if self.is_worth_breaking() {
            self.wording.max_lines
        } else {
            1
        };

        let mut inscribed_circle: Option<(Setting, f32)> = None;
        for setting in settings(self.sizes.smallest, max_lines, places) {
            let capacity = self.capacity(setting);
            if inscribed_circle.is_none_or(|(_, most)| capacity.total_cmp(&most).is_gt()) {
                inscribed_circle = Some((setting, capacity));
            }
        }
        inscribed_circle
    }

    /// The total width that a setting leaves for the name. It is 0 or less for one of no use.
    fn capacity(&mut self, setting: Setting) -> f32 {
        let length = self.room.length(self.height(setting));
        let detail_width = self.detail_width(setting);
        let has_several_lines = setting.lines > 1;

        let line_length = match setting.detail {
            _ if has_several_lines && length < MIN_LINE_LENGTH * setting.size => 0.0,
            DetailPlace::Below if detail_width > length => 0.0,
            DetailPlace::After if has_several_lines => 0.0,
            DetailPlace::After => length - detail_width - DETAIL_GAP * setting.size,
            DetailPlace::Below | DetailPlace::Absent => length,
        };

        // Lines break between letters, which wastes about an em of each but the first.
        let later_lines = (setting.lines - 1) as f32;
        line_length + (line_length - setting.size) * later_lines
    }

    /// Lays the label out in one setting, if it fits so.
    fn set(&mut self, name: Name<'_>, setting: Setting, breaks: Breaks) -> Option<Fitted> {
        let style = self.name_style(setting);
        let height = self.height(setting);
        let free = self.room.free(height)?;

        // A name that is far too long is turned down before its lines are shaped. Each line is
        // allowed an em more, for the space that a break drops.
        let shaped = self.typesetter.shape(name.text, style.face);
        let most_width = (free.end - free.start + style.size) * setting.lines as f32;
        if shaped.width * style.size > most_width {
            return None;
        }

        let texts = balance(name.text, &shaped, setting.lines, breaks)?;
        let widths: Vec<f32> = texts
            .iter()
            .map(|text| self.typesetter.width(text, style))
            .collect();
        let widest = widths.iter().copied().fold(0.0, f32::max);

        let detail_width = self.detail_width(setting);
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
            detail: self.detail_line(&block, setting, detail_width),
        })
    }

    fn detail_line(&self, block: &Block, setting: Setting, width: f32) -> Option<Line> {
        let style = self.detail_style(setting);
        let corner = match setting.detail {
            DetailPlace::Below => vec2(block.indent(width), self.name_height(setting)),
            DetailPlace::After => {
                // The smaller text is raised to stand on the name's baseline.
                let raise = DESCENT * (setting.size - style.size);
                vec2(block.size.x - width, block.size.y - style.height() - raise)
            }
            DetailPlace::Absent => return None,
        };
        Some(block.line(self.detail_text(), style, width, corner))
    }

    fn is_worth_breaking(&self) -> bool {
        self.name.text.len() >= MIN_BYTES_TO_BREAK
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

    fn detail_text(&self) -> &'a str {
        match &self.wording.detail {
            Detail::None => "",
            Detail::Optional(text) | Detail::Required(text) => text,
        }
    }

    fn detail_style(&self, setting: Setting) -> Style {
        Style::regular((setting.size - DETAIL_SIZE_STEP).max(self.sizes.smallest))
    }

    fn detail_width(&mut self, setting: Setting) -> f32 {
        if setting.detail == DetailPlace::Absent {
            return 0.0;
        }
        let text = self.detail_text();
        let style = self.detail_style(setting);
        self.typesetter.width(text, style)
    }

    /// The height of the whole label.
    fn height(&self, setting: Setting) -> f32 {
        let mut height = self.name_height(setting);
        if setting.detail == DetailPlace::Below {
            height += self.detail_style(setting).height();
        }
        height
    }
}

/// The settings at one size, in order of preference: fewer lines first, then the earlier place.
fn settings(size: f32, max_lines: usize, places: &[DetailPlace]) -> impl Iterator<Item = Setting> {
    (1..=max_lines).flat_map(move |lines| {
        places.iter().map(move |&detail| Setting {
            size,
            lines,
            detail,
        })
    })
}
