//! What the user has chosen.

use std::ops::RangeInclusive;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::Insets;
use crate::geometry::{Vec2, vec2};
use crate::scene::Palette;
use crate::tree::{ShadeBy, Sort};
use crate::view::{Mode, ViewKind};

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Settings {
    pub view: ViewKind,
    pub mode: Mode,
    /// `None` takes the order that suits the mode.
    pub sort: Option<Sort>,
    pub weight: Weighing,
    pub color: ShadeBy,
    pub theme: ThemeChoice,
    pub palette: Palette,
    pub text_scale: TextScale,
    pub root_at: RootAt,
    pub levels: Option<Threshold>,
    pub branches: Option<Threshold>,
    pub square: bool,
    pub paisley_outline: bool,
    pub hide_dotfiles: bool,
    pub reduced_motion: bool,
    pub ignore_jerks: bool,
    pub device: Device,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    View(ViewKind),
    Mode(Mode),
    Sort(Option<Sort>),
    Weight(Weighing),
    Color(ShadeBy),
    Theme(ThemeChoice),
    Palette(Palette),
    TextScale(TextScale),
    RootAt(RootAt),
    Levels(Option<Threshold>),
    Branches(Option<Threshold>),
    Square(bool),
    PaisleyOutline(bool),
    HideDotfiles(bool),
    ReducedMotion(bool),
    IgnoreJerks(bool),
    Device(Device),
}

impl Settings {
    pub fn apply(&mut self, change: Change) {
        match change {
            Change::View(view) => self.view = view,
            Change::Mode(mode) => self.mode = mode,
            Change::Sort(sort) => self.sort = sort,
            Change::Weight(weight) => self.weight = weight,
            Change::Color(color) => self.color = color,
            Change::Theme(theme) => self.theme = theme,
            Change::Palette(palette) => self.palette = palette,
            Change::TextScale(scale) => self.text_scale = scale,
            Change::RootAt(root) => self.root_at = root,
            Change::Levels(levels) => self.levels = levels,
            Change::Branches(branches) => self.branches = branches,
            Change::Square(square) => self.square = square,
            Change::HideDotfiles(hide) => self.hide_dotfiles = hide,
            Change::PaisleyOutline(outline) => self.paisley_outline = outline,
            Change::ReducedMotion(reduced) => self.reduced_motion = reduced,
            Change::IgnoreJerks(ignore) => self.ignore_jerks = ignore,
            Change::Device(device) => self.device = device,
        }
    }

    /// Whether the change has already been made.
    pub fn has(&self, change: &Change) -> bool {
        let mut changed = self.clone();
        changed.apply(change.clone());
        changed == *self
    }

    /// Size mode's fan folds its last siblings, so there they must be the smallest.
    pub fn order(&self) -> Sort {
        match (self.mode, self.sort) {
            (Mode::Size, _) if self.view == ViewKind::Erelt => Sort::Weight,
            (_, Some(sort)) => sort,
            (Mode::Size, None) => Sort::Weight,
            (Mode::Browse, None) => Sort::Name,
            (Mode::Paper, None) => Sort::Source,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Weighing {
    /// The source's measure, except in paper mode, where every shown leaf weighs the same.
    #[default]
    Auto,
    Measure,
    Leaves,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum ThemeChoice {
    #[default]
    System,
    Light,
    Dark,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Device {
    /// 320 × 568.
    SmallPhone,
    /// 390 × 844.
    #[default]
    Phone,
    /// 820 × 1180.
    Tablet,
    /// An ordinary window, at first 1100 × 760.
    Free,
    /// 412 × 915, with a cut-out, a navigation bar and the back gesture.
    Android,
}

impl Device {
    pub fn size(self) -> Vec2 {
        match self {
            Self::SmallPhone => vec2(320.0, 568.0),
            Self::Phone => vec2(390.0, 844.0),
            Self::Tablet => vec2(820.0, 1180.0),
            Self::Free => vec2(1100.0, 760.0),
            Self::Android => vec2(412.0, 915.0),
        }
    }

    /// Turned on its side, a phone has its cut-out at the left.
    pub fn insets(self, size: Vec2) -> Insets {
        let (left, top) = if size.x > size.y {
            (40.0, 24.0)
        } else {
            (0.0, 40.0)
        };
        if self == Self::Android {
            Insets {
                left,
                top,
                right: 0.0,
                bottom: 24.0,
                back_gesture: left + 30.0,
            }
        } else {
            Insets::default()
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum RootAt {
    #[default]
    TopLeft,
    TopRight,
    BottomRight,
    BottomLeft,
    Center,
    Point(Fraction, Fraction),
}

impl RootAt {
    pub const NAMED: [(&str, Self); 5] = [
        ("top-left", Self::TopLeft),
        ("top-right", Self::TopRight),
        ("bottom-right", Self::BottomRight),
        ("bottom-left", Self::BottomLeft),
        ("center", Self::Center),
    ];

    pub fn fractions(self) -> Vec2 {
        match self {
            Self::TopLeft => Vec2::ZERO,
            Self::TopRight => Vec2::X,
            Self::BottomRight => Vec2::ONE,
            Self::BottomLeft => Vec2::Y,
            Self::Center => Vec2::splat(0.5),
            Self::Point(x, y) => vec2(x.0, y.0),
        }
    }

    pub fn nearest(fractions: Vec2) -> Self {
        let Vec2 { x, y } = fractions.max(Vec2::ZERO).min(Vec2::ONE);
        Self::Point(Fraction(x), Fraction(y))
    }
}

impl FromStr for RootAt {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let fraction = |text: &str| Fraction::try_from(text.trim().parse::<f32>().ok()?).ok();
        let point = || {
            text.split_once(',')
                .and_then(|(x, y)| Some(Self::Point(fraction(x)?, fraction(y)?)))
        };
        let named = Self::NAMED
            .iter()
            .find(|(name, _)| *name == text.replace("centre", "center"));
        named.map(|&(_, root)| root).or_else(point).ok_or_else(|| {
            format!(
                "use {}, or X,Y as fractions from 0 to 1",
                Self::NAMED.map(|(name, _)| name).join(", ")
            )
        })
    }
}

/// Declares a number that is checked against its range wherever it is read.
macro_rules! bounded {
    ($(#[$doc:meta])* $name:ident($number:ty, $number_name:literal), $range:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
        #[serde(try_from = $number_name, into = $number_name)]
        pub struct $name($number);

        impl $name {
            const RANGE: RangeInclusive<$number> = $range;
        }

        impl TryFrom<$number> for $name {
            type Error = String;

            fn try_from(number: $number) -> Result<Self, String> {
                let (least, most) = Self::RANGE.into_inner();
                let outside = || format!("{number} is not between {least} and {most}");
                Self::RANGE.contains(&number).then_some(Self(number)).ok_or_else(outside)
            }
        }

        impl From<$name> for $number {
            fn from(bounded: $name) -> Self {
                bounded.0
            }
        }

        impl FromStr for $name {
            type Err = String;

            fn from_str(text: &str) -> Result<Self, String> {
                text.parse::<$number>().map_err(|error| error.to_string())?.try_into()
            }
        }
    };
}

bounded!(Fraction(f32, "f32"), 0.0..=1.0);
bounded!(
    /// A number of levels or of branches.
    Threshold(usize, "usize"), 1..=1000
);
bounded!(TextScale(f32, "f32"), 0.7..=2.0);

impl Threshold {
    pub fn nearest(number: usize) -> Self {
        Self(number.clamp(*Self::RANGE.start(), *Self::RANGE.end()))
    }
}

impl TextScale {
    /// Text is fitted anew at every size, so a pinch goes in steps.
    pub fn nearest(scale: f32) -> Self {
        Self(
            ((scale * 20.0).round() / 20.0)
                .max(*Self::RANGE.start())
                .min(*Self::RANGE.end()),
        )
    }
}

impl Default for TextScale {
    fn default() -> Self {
        Self(1.0)
    }
}
