//! The app as other programs use it: on a tree of their own, as a picture or in a window.

mod layout;

use std::ops::ControlFlow;
use std::sync::Arc;

pub use layout::{Cell, CellKind, Layout};

use crate::app::{Change, Device, Setup, ThemeChoice};
use crate::geometry::{Vec2, vec2};
use crate::platform::{Headless, Home, Launch, Opening, locale, open_window};
use crate::tree::{NodeId, Tree};
use crate::view::{Mode, ViewKind};

const LARGEST_SIDE: f32 = 8192.0;

/// A way to show a tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum View {
    /// ERELT with as much of the tree as the screen can label.
    #[default]
    Browse,
    /// ERELT in which area shows weight.
    Size,
    /// ERELT with fixed levels and branches, as published.
    Paper,
    /// Polygons around the root, with chords between the levels.
    Relt,
    /// The same, with each node in the middle of its children.
    ReltMulticentric,
    /// The Mobile Tree Browser: levels from left to right, with a fisheye lens.
    Stack,
    /// PaisleyTrees: circles on a spiral.
    Paisley,
    /// One level a screen.
    List,
    /// Rows that open in place.
    Outline,
}

impl View {
    /// Every view.
    pub const ALL: &[Self] = &[
        Self::Browse,
        Self::Size,
        Self::Paper,
        Self::Relt,
        Self::ReltMulticentric,
        Self::Stack,
        Self::Paisley,
        Self::List,
        Self::Outline,
    ];

    fn changes(self) -> [Change; 2] {
        let (view, mode) = match self {
            Self::Browse => (ViewKind::Erelt, Mode::Browse),
            Self::Size => (ViewKind::Erelt, Mode::Size),
            Self::Paper => (ViewKind::Erelt, Mode::Paper),
            Self::Relt => (ViewKind::Relt, Mode::Browse),
            Self::ReltMulticentric => (ViewKind::ReltMc, Mode::Browse),
            Self::Stack => (ViewKind::Stack, Mode::Browse),
            Self::Paisley => (ViewKind::Paisley, Mode::Browse),
            Self::List => (ViewKind::List, Mode::Browse),
            Self::Outline => (ViewKind::Outline, Mode::Browse),
        };
        [Change::View(view), Change::Mode(mode)]
    }
}

/// Why a window could not be opened.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct WindowError(String);

/// A tree, and how to show it. A clone shares the tree.
#[derive(Clone)]
#[must_use]
pub struct Browser {
    tree: Arc<Tree>,
    view: View,
    size: Vec2,
    focus: NodeId,
    theme: ThemeChoice,
}

impl Browser {
    /// At first it shows the root in [`View::Browse`], on a phone of 390 × 844 dp.
    pub fn new(tree: impl Into<Arc<Tree>>) -> Self {
        Self {
            tree: tree.into(),
            view: View::default(),
            size: Device::Phone.size(),
            focus: NodeId::ROOT,
            theme: ThemeChoice::System,
        }
    }

    /// Chooses the view.
    pub fn view(self, view: View) -> Self {
        Self { view, ..self }
    }

    /// Sets the size in dp, which is kept between 1 and 8,192 a side.
    pub fn size(self, width: f32, height: f32) -> Self {
        let bounded = |side: f32| {
            if side.is_nan() {
                1.0
            } else {
                side.clamp(1.0, LARGEST_SIDE)
            }
        };
        Self {
            size: vec2(bounded(width), bounded(height)),
            ..self
        }
    }

    /// Starts inside this node, or with it selected if it is a leaf.
    pub fn focus(self, focus: NodeId) -> Self {
        Self { focus, ..self }
    }

    /// Chooses the dark or the light theme. Otherwise a layout is light, and a window follows the system.
    pub fn dark(self, is_dark: bool) -> Self {
        Self {
            theme: if is_dark {
                ThemeChoice::Dark
            } else {
                ThemeChoice::Light
            },
            ..self
        }
    }

    /// The tree that it shows.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// Lays the tree out over the whole size, without bars. This needs no window and no GPU.
    pub fn lay_out(&self) -> Layout {
        let setup = Setup {
            overrides: self.overrides(),
            size: self.size,
            bare: true,
            is_guest: true,
            ..Setup::new(locale())
        };
        Layout::new(Headless::given(setup, self.tree.clone(), self.focus))
    }

    /// Opens the app in a window, and returns when that closes.
    ///
    /// `on_choose` hears of each leaf that is tapped or picked from a search, and closes the window
    /// by returning [`ControlFlow::Break`]. Nothing that the erelt app has stored is read or written.
    ///
    /// ```no_run
    /// # use std::ops::ControlFlow;
    /// # let tree = erelt::TreeBuilder::new("Fruit")?.finish();
    /// let mut order = Vec::new();
    /// erelt::Browser::new(tree).open(|tree, leaf| {
    ///     order.push(tree.name(leaf).into_owned());
    ///     if order.len() < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    /// })?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is no display or no graphics adapter, or the program has a winit event loop of its own.
    ///
    /// # Panics
    ///
    /// If this is not the main thread.
    pub fn open(
        &self,
        mut on_choose: impl FnMut(&Tree, NodeId) -> ControlFlow<()>,
    ) -> Result<(), WindowError> {
        let opening = Opening::Guest(self.tree.clone(), self.focus);
        let launch = Launch {
            overrides: self.overrides(),
            size: Some(self.size),
            ..Launch::new(Home::find(), opening)
        };
        open_window(launch, Some(&mut |leaf| on_choose(&self.tree, leaf))).map_err(WindowError)
    }

    fn overrides(&self) -> Vec<Change> {
        self.view
            .changes()
            .into_iter()
            .chain([Change::Theme(self.theme)])
            .collect()
    }
}
