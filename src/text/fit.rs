//! Fits a name into a cell: on one line, on more, smaller, and only then with an ellipsis.

use std::ops::Range;

use super::shorten::{Breaks, abridge, balance, shorten};
use super::{Face, Line, Style, Typesetter, printable};
use crate::geometry::{Axis, Polygon, Vec2, vec2};

/// The space kept clear before and after the text, and above and below it, in dp.
const MARGIN: Vec2 = vec2(4.0, 1.25);
/// The space between a name and a detail on the same line, in ems.
const SPACE: f32 = 0.55;
/// A name shorter than this many bytes reads better cut than broken inside a word.
const WORTH_BREAKING: usize = 12;

#[derive(Clone, Copy, Debug)]
pub struct Sizes {
    pub normal: f32,
    pub smallest: f32,
}

#[derive(Clone, Debug, Default)]
pub enum Detail {
    #[default]
    None,
    /// Shown under the name where there is room.
    Optional(String),
    /// Shown even if the name must be shortened for it.
    Required(String),
}

#[derive(Clone, Debug)]
pub struct Wording {
    pub name: String,
    pub face: Face,
    pub detail: Detail,
    /// How many bytes at its start the name has in common with a neighbour.
    pub shared: usize,
    pub max_lines: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Center,
    /// As near to the axis's origin as there is room.
    Origin,
    /// At the far end of the axis.
    End,
}

#[derive(Clone, Debug)]
pub struct Room<'a> {
    pub polygon: &'a Polygon,
    pub axis: Axis,
    /// The part of the axis that the text may use.
    pub stretch: Range<f32>,
    pub align: Align,
}

impl<'a> Room<'a> {
    pub fn new(polygon: &'a Polygon, axis: Axis, align: Align) -> Self {
        Self {
            polygon,
            axis,
            stretch: f32::MIN..f32::MAX,
            align,
        }
    }

    /// Where along the axis something of this height can lie.
    pub fn free(&self, height: f32) -> Option<Range<f32>> {
        let free = self
            .polygon
            .room_along(self.axis, height + 2.0 * MARGIN.y)?;
        let free = (free.start + MARGIN.x).max(self.stretch.start)
            ..(free.end - MARGIN.x).min(self.stretch.end);
        (!free.is_empty()).then_some(free)
    }

    fn length(&self, height: f32) -> f32 {
        self.free(height).map_or(0.0, |free| free.end - free.start)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Fitted {
    pub name: Vec<Line>,
    pub detail: Option<Line>,
}

impl Fitted {
    pub fn is_whole(&self) -> bool {
        self.name.first().is_some_and(|line| !line.cut)
    }
}

/// Nothing is shown in a cell too small for even an ellipsis.
pub fn fit(
    typesetter: &mut Typesetter,
    wording: &Wording,
    room: &Room<'_>,
    sizes: Sizes,
) -> Fitted {
    let abridged = abridge(&wording.name);
    let name = printable(&abridged);
    let (detail, preferences): (&str, &[&[Beside]]) = match &wording.detail {
        Detail::None => ("", &[&[Beside::Absent]]),
        Detail::Optional(detail) => (detail, &[&[Beside::Below, Beside::Absent]]),
        Detail::Required(detail) => (
            detail,
            &[&[Beside::Below, Beside::After], &[Beside::Absent]],
        ),
    };
    let cut = abridged.len() != wording.name.len();
    let mut fitter = Fitter {
        typesetter,
        wording,
        room,
        sizes,
        name: &name,
        detail,
        cut,
    };
    let attempt = |places: &&[Beside]| fitter.whole(places).or_else(|| fitter.shortened(places));
    preferences.iter().find_map(attempt).unwrap_or_default()
}

/// Where the detail goes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Beside {
    Below,
    After,
    Absent,
}

/// One way to set the text.
#[derive(Clone, Copy)]
struct Setting {
    size: f32,
    lines: usize,
    detail: Beside,
}

struct Fitter<'a> {
    typesetter: &'a mut Typesetter,
    wording: &'a Wording,
    room: &'a Room<'a>,
    sizes: Sizes,
    name: &'a str,
    detail: &'a str,
    cut: bool,
}

impl Fitter<'_> {
    fn whole(&mut self, places: &[Beside]) -> Option<Fitted> {
        let Sizes { normal, smallest } = self.sizes;
        let steps = (normal - smallest).ceil().max(0.0) as u8;
        let sizes = (0..=steps).map(|step| {
            (
                (normal - f32::from(step)).max(smallest),
                Breaks::BetweenWords,
            )
        });
        let is_one_long_word = self.name.len() >= WORTH_BREAKING && !self.name.contains(' ');
        let last_resort = is_one_long_word.then_some((smallest, Breaks::Anywhere));
        for (size, breaks) in sizes.chain(last_resort) {
            for lines in 1..=self.wording.max_lines {
                for &detail in places {
                    if let Some(fitted) = self.place(
                        self.name,
                        Setting {
                            size,
                            lines,
                            detail,
                        },
                        breaks,
                    ) {
                        return Some(fitted);
                    }
                }
            }
        }
        None
    }

    /// Of the settings at the smallest size, takes the one that holds most of the name.
    fn shortened(&mut self, places: &[Beside]) -> Option<Fitted> {
        let size = self.sizes.smallest;
        let lines = 1..=if self.name.len() >= WORTH_BREAKING {
            self.wording.max_lines
        } else {
            1
        };
        let settings = lines.flat_map(|lines| {
            places.iter().map(move |&detail| Setting {
                size,
                lines,
                detail,
            })
        });
        let capacities: Vec<(Setting, f32)> = settings
            .map(|setting| (setting, self.capacity(setting)))
            .collect();
        let &(setting, capacity) = capacities.iter().rev().max_by(|a, b| a.1.total_cmp(&b.1))?;
        if setting.detail != Beside::Absent && capacity < 2.5 * size {
            return None;
        }
        let was_cut = std::mem::replace(&mut self.cut, true);
        let mut attempt = |breaks: Breaks| {
            [1.0, 0.9, 0.8].into_iter().find_map(|share| {
                let (style, shared) = (self.style(setting), self.wording.shared);
                let text = shorten(self.typesetter, self.name, style, capacity * share, shared);
                self.place(&text, setting, breaks)
                    .filter(|_| !text.is_empty())
            })
        };
        let fitted = attempt(Breaks::BetweenWords).or_else(|| attempt(Breaks::Anywhere));
        self.cut = was_cut;
        fitted
    }

    /// The total width that a setting leaves for the name.
    fn capacity(&mut self, setting: Setting) -> f32 {
        let (length, detail) = (
            self.room.length(self.height(setting)),
            self.detail_width(setting),
        );
        let each_line = match setting.detail {
            Beside::Below if detail > length => 0.0,
            _ if setting.lines > 1 && length < 4.0 * setting.size => 0.0,
            Beside::After if setting.lines > 1 => 0.0,
            Beside::After => length - detail - SPACE * setting.size,
            _ => length,
        };
        // Lines break between letters, which wastes a little of each but the first.
        each_line + (each_line - setting.size) * (setting.lines - 1) as f32
    }

    fn place(&mut self, name: &str, setting: Setting, breaks: Breaks) -> Option<Fitted> {
        let (style, height) = (self.style(setting), self.height(setting));
        let free = self.room.free(height)?;
        let shaped = self.typesetter.shape(name, style.face);
        if shaped.width * style.size > (free.end - free.start + style.size) * setting.lines as f32 {
            return None;
        }
        let pieces = balance(name, &shaped, setting.lines, breaks)?;
        let widths: Vec<f32> = pieces
            .iter()
            .map(|piece| self.typesetter.width(piece, style))
            .collect();
        let (widest, detail_width) = (
            widths.iter().copied().fold(0.0, f32::max),
            self.detail_width(setting),
        );
        let after = if setting.detail == Beside::After {
            detail_width + SPACE * style.size
        } else {
            0.0
        };
        let block = Block::new(
            self.room,
            free,
            vec2((widest + after).max(detail_width), height),
            self.cut,
        )?;
        let name = pieces
            .iter()
            .zip(widths)
            .enumerate()
            .map(|(row, (piece, width))| {
                block.line(
                    piece,
                    style,
                    width,
                    vec2(block.left_of(width + after), row as f32 * style.height()),
                )
            });
        let corner = match setting.detail {
            Beside::Below => Some(vec2(
                block.left_of(detail_width),
                setting.lines as f32 * style.height(),
            )),
            Beside::After => Some(vec2(
                block.size.x - detail_width,
                height
                    - self.detail_style(setting).height()
                    - 0.25 * (style.size - self.detail_style(setting).size),
            )),
            Beside::Absent => None,
        };
        let detail = corner.map(|corner| Line {
            cut: false,
            ..block.line(
                self.detail,
                self.detail_style(setting),
                detail_width,
                corner,
            )
        });
        Some(Fitted {
            name: name.collect(),
            detail,
        })
    }

    fn style(&self, setting: Setting) -> Style {
        Style {
            face: self.wording.face,
            size: setting.size,
        }
    }

    fn detail_style(&self, setting: Setting) -> Style {
        Style::regular((setting.size - 2.0).max(self.sizes.smallest))
    }

    fn detail_width(&mut self, setting: Setting) -> f32 {
        match setting.detail {
            Beside::Absent => 0.0,
            _ => self
                .typesetter
                .width(self.detail, self.detail_style(setting)),
        }
    }

    fn height(&self, setting: Setting) -> f32 {
        let below = if setting.detail == Beside::Below {
            self.detail_style(setting).height()
        } else {
            0.0
        };
        self.style(setting).height() * setting.lines as f32 + below
    }
}

/// The rectangle that all the lines of a label share.
struct Block {
    /// Through the block's centre, in the direction of reading.
    axis: Axis,
    size: Vec2,
    /// The share of a line's spare width that goes before it.
    lead: f32,
    cut: bool,
}

impl Block {
    fn new(room: &Room<'_>, free: Range<f32>, size: Vec2, cut: bool) -> Option<Self> {
        if size.x > free.end - free.start {
            return None;
        }
        let direction = Vec2::from_angle(room.axis.reading_angle());
        let (middle, lead) = match room.align {
            Align::Center => (free.start.midpoint(free.end), 0.5),
            Align::Origin => (
                0.0_f32
                    .min(free.end - size.x / 2.0)
                    .max(free.start + size.x / 2.0),
                0.5,
            ),
            Align::End => (
                free.end - size.x / 2.0,
                if direction.dot(room.axis.direction) > 0.0 {
                    1.0
                } else {
                    0.0
                },
            ),
        };
        Some(Self {
            axis: Axis {
                origin: room.axis.at(middle),
                direction,
            },
            size,
            lead,
            cut,
        })
    }

    fn left_of(&self, width: f32) -> f32 {
        (self.size.x - width) * self.lead
    }

    /// A line whose top left corner lies this far from the block's.
    fn line(&self, text: &str, style: Style, width: f32, corner: Vec2) -> Line {
        let offset = corner + (vec2(width, style.height()) - self.size) / 2.0;
        let center = self.axis.origin + self.axis.direction.rotate(offset);
        Line {
            text: text.to_owned(),
            style,
            center,
            angle: self.axis.reading_angle(),
            width,
            cut: self.cut,
        }
    }
}
