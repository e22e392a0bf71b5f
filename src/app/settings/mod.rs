//! What the user has chosen. Every setting changes through a [`Change`], so that a flag, a key, a
//! chip and a line of the settings file all go one way.

mod bounded;
mod device;
mod file;
mod root;

use serde::{Deserialize, Serialize};

pub use bounded::{TextScale, Threshold};
pub use device::Device;
pub use root::RootAt;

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
    /// Where the user has put the root of multi-centric RELT, if anywhere.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multicentric_root_at: Option<RootAt>,
    pub levels: Option<Threshold>,
    pub branches: Option<Threshold>,
    pub square: bool,
    pub paisley_outline: bool,
    pub hide_dotfiles: bool,
    /// Whether size mode leaves out the cells for the rest of a disk.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub hide_free_space: bool,
    /// Whether a music tag such as `Rock; Pop` is taken for several values.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub split_tags: bool,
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
    MulticentricRootAt(RootAt),
    Levels(Option<Threshold>),
    Branches(Option<Threshold>),
    Square(bool),
    PaisleyOutline(bool),
    HideDotfiles(bool),
    HideFreeSpace(bool),
    SplitTags(bool),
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
            Change::MulticentricRootAt(root) => self.multicentric_root_at = Some(root),
            Change::Levels(levels) => self.levels = levels,
            Change::Branches(branches) => self.branches = branches,
            Change::Square(square) => self.square = square,
            Change::HideDotfiles(hide) => self.hide_dotfiles = hide,
            Change::HideFreeSpace(hide) => self.hide_free_space = hide,
            Change::SplitTags(split) => self.split_tags = split,
            Change::PaisleyOutline(outline) => self.paisley_outline = outline,
            Change::ReducedMotion(reduced) => self.reduced_motion = reduced,
            Change::IgnoreJerks(ignore) => self.ignore_jerks = ignore,
            Change::Device(device) => self.device = device,
        }
    }

    /// Whether the change has already been made.
    pub fn has(&self, change: &Change) -> bool {
        if let Change::MulticentricRootAt(root) = change
            && self.view == ViewKind::ReltMc
        {
            return self.root() == *root;
        }
        let mut changed = self.clone();
        changed.apply(change.clone());
        changed == *self
    }

    /// Where the root lies in the chosen view. A multi-centric one lies in the middle, unless the
    /// user has moved it or that of the other views.
    pub fn root(&self) -> RootAt {
        match self.multicentric_root_at {
            _ if self.view != ViewKind::ReltMc => self.root_at,
            Some(root) => root,
            None if self.root_at == RootAt::default() => RootAt::Center,
            None => self.root_at,
        }
    }

    /// The change that moves the root of the chosen view.
    pub fn root_change(&self, root: RootAt) -> Change {
        match self.view {
            ViewKind::ReltMc => Change::MulticentricRootAt(root),
            _ => Change::RootAt(root),
        }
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
