//! The public API through which other programs use the app on a tree of their own. A [`Browser`]
//! holds the tree and the choices, and makes a [`Layout`] or opens a window.

mod layout;

use std::fmt;
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

pub use layout::{Cell, CellKind, Layout};

use crate::app::{Change, Device, Setup, ThemeChoice};
use crate::geometry::{Vec2, vec2};
use crate::platform::{
    Headless, InitialContent, Storage, WindowFailure, WindowOptions, locale, open_window,
};
use crate::tree::{NodeId, Tree};
use crate::view::{Mode, ViewKind};

/// The limits of a screen, in dp.
const SMALLEST_SIDE: f32 = 1.0;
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

    /// The two settings that choose this view in the app.
    fn kind_and_mode(self) -> (ViewKind, Mode) {
        match self {
            Self::Browse => (ViewKind::Erelt, Mode::Browse),
            Self::Size => (ViewKind::Erelt, Mode::Size),
            Self::Paper => (ViewKind::Erelt, Mode::Paper),
            Self::Relt => (ViewKind::Relt, Mode::Browse),
            Self::ReltMulticentric => (ViewKind::ReltMc, Mode::Browse),
            Self::Stack => (ViewKind::Stack, Mode::Browse),
            Self::Paisley => (ViewKind::Paisley, Mode::Browse),
            Self::List => (ViewKind::List, Mode::Browse),
            Self::Outline => (ViewKind::Outline, Mode::Browse),
        }
    }
}

/// Why a window could not be opened.
#[derive(thiserror::Error)]
#[error("{0}")]
pub struct WindowError(WindowFailure);

/// Shows the message, as this is what a `main` that returns the error prints.
impl fmt::Debug for WindowError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("WindowError")
            .field(&self.to_string())
            .finish()
    }
}

// The failure is only ever read, so a panic cannot leave it half changed.
impl UnwindSafe for WindowError {}
impl RefUnwindSafe for WindowError {}

// The failure holds errors of winit and wgpu, which differ between systems.
const _: () = {
    const fn assert_crosses_threads<T: Send + Sync>() {}
    assert_crosses_threads::<WindowError>();
};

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
        let size = vec2(clamp_side(width), clamp_side(height));
        Self { size, ..self }
    }

    /// Starts inside this node, or with it selected if it is a leaf.
    pub fn focus(self, focus: NodeId) -> Self {
        Self { focus, ..self }
    }

    /// Chooses the dark or the light theme. Otherwise a layout is light, and a window follows the
    /// system.
    pub fn dark(self, is_dark: bool) -> Self {
        let theme = if is_dark {
            ThemeChoice::Dark
        } else {
            ThemeChoice::Light
        };
        Self { theme, ..self }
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
    /// by returning [`ControlFlow::Break`]. Nothing that the erelt app has stored is read or
    /// written.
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
    /// If there is no display or no graphics adapter, or the program has a winit event loop of its
    /// own.
    ///
    /// # Panics
    ///
    /// If this is not the main thread.
    pub fn open(
        &self,
        mut on_choose: impl FnMut(&Tree, NodeId) -> ControlFlow<()>,
    ) -> Result<(), WindowError> {
        let content = InitialContent::Guest {
            tree: self.tree.clone(),
            focus: self.focus,
        };
        let options = WindowOptions {
            overrides: self.overrides(),
            size: Some(self.size),
            ..WindowOptions::new(Storage::find())
        };
        let mut on_choose_leaf = |leaf| on_choose(&self.tree, leaf);
        open_window(content, options, Some(&mut on_choose_leaf)).map_err(WindowError)
    }

    fn overrides(&self) -> Vec<Change> {
        let (kind, mode) = self.view.kind_and_mode();
        vec![
            Change::View(kind),
            Change::Mode(mode),
            Change::Theme(self.theme),
        ]
    }
}

fn clamp_side(side: f32) -> f32 {
    if side.is_nan() {
        SMALLEST_SIDE
    } else {
        side.clamp(SMALLEST_SIDE, LARGEST_SIDE)
    }
}
