//! What the platform reads of the app.

use accesskit::{Affine, TreeUpdate};

#[cfg(any(target_os = "android", test))]
use super::FieldState;
use super::access::Narrator;
use super::describe::Describer;
use super::screen::PaneLink;
use super::{App, Dialect, PointerShape, SavedWindow, chrome, features};
use crate::geometry::Point;
use crate::input::Time;
use crate::scene::{Control, Scene, Subject};
use crate::study::Session;
use crate::text::Typesetter;
use crate::tree::{Branch, Listing, NodeId};

impl App {
    /// What is on screen at the time last given.
    pub fn scene(&self) -> Scene {
        self.screen.frame(self.environment.now())
    }

    /// The scene without sheets, notices or a finger's marks, for saving as a picture.
    pub fn still_scene(&self) -> Scene {
        self.screen.still_scene(&self.workspace)
    }

    pub fn describe(&self, scene: &Scene) -> serde_json::Result<String> {
        let describer = Describer {
            cx: self.read(),
            features: &self.features,
            screen: &self.screen,
        };
        describer.json(scene)
    }

    /// The screen for a screen reader. `to_pixels` maps dp to the window's own coordinates.
    pub fn accessible(&self, dialect: Dialect, to_pixels: Affine) -> TreeUpdate {
        let narrator = Narrator {
            cx: self.read(),
            screen: &self.screen,
            features: &self.features,
            news: &self.news,
            dialect,
        };
        narrator.tree(&self.title(), to_pixels)
    }

    pub fn title(&self) -> String {
        chrome::window_title(self.read())
    }

    /// How the user left the window, if that still holds.
    pub fn saved_window(&self) -> Option<SavedWindow> {
        self.environment.saved_window()
    }

    pub fn pointer_shape(&self, point: Point) -> PointerShape {
        if self.pointer.is_dragging() {
            return PointerShape::Grabbing;
        }
        self.screen.pointer_shape(point, &self.workspace)
    }

    pub fn typesetter(&mut self) -> &mut Typesetter {
        self.screen.typesetter()
    }

    /// What a finger at this point would touch.
    pub fn hit(&self, point: Point) -> Option<Subject> {
        self.screen.hit(point, &self.workspace)
    }

    /// The controls that can be reached, also those that must first be scrolled to.
    pub fn controls(&self) -> Vec<Control> {
        self.screen.controls(&self.workspace)
    }

    /// The cell or the row of the pane that is pointed at, and so lights the other.
    pub(super) fn pane_link(&self) -> Option<PaneLink> {
        if !self.workspace.areas(&self.environment).has_pane() {
            return None;
        }
        let (subject, _) = self.pointed_at()?;
        PaneLink::of(subject, &self.workspace)
    }

    /// All that a mouse changes on screen by where it is. It needs a frame only when this changes.
    pub fn marks_of_mouse(&self) -> impl PartialEq + use<> {
        let hover = self.environment.display().hover;
        let tooltip_place = hover.filter(|_| self.screen.has_tooltip());
        (self.screen.hovered(), self.pane_link(), tooltip_place)
    }

    /// Whether letters go into a field, rather than being commands.
    pub fn is_typing(&self) -> bool {
        self.shell.has_open_field()
    }

    /// Where the caret is, while keys and an input method write into a field.
    #[cfg(not(target_os = "android"))]
    pub fn caret(&self) -> Option<crate::geometry::Rect> {
        Some(self.screen.sheet()?.field.as_ref()?.caret())
    }

    /// The field that keys and an input method write into.
    #[cfg(any(target_os = "android", test))]
    pub fn field(&self) -> Option<FieldState> {
        Some(self.shell.field()?.state())
    }

    #[cfg(any(target_os = "android", target_os = "linux"))]
    pub fn is_dark(&self) -> bool {
        self.environment.theme().dark
    }

    /// When the dialog on screen will take an answer, if it does not yet.
    pub fn pause_end(&self) -> Option<Time> {
        self.shell.pause_end()
    }

    #[cfg(target_os = "android")]
    pub fn wants_jerks(&self) -> bool {
        !self.environment.settings().ignore_jerks
    }

    pub fn listing(&self) -> Option<&Listing> {
        self.workspace.listing()
    }

    pub fn focus(&self) -> Branch {
        self.workspace.focus()
    }

    pub fn selected(&self) -> &[NodeId] {
        self.workspace.selection().nodes()
    }

    /// The study that is running.
    pub fn session(&self) -> Option<&Session> {
        features::study_session(&self.features)
    }
}
