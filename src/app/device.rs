//! What a phone adds: the system's bars, its text size, being suspended, and permissions.

use std::path::PathBuf;

use super::pages::{Answer, Page};
use super::{Action, App, Effect, Mark};
use crate::geometry::{Rect, Vec2, vec2};
use crate::input::{FingerId, Phase, Touch};
use crate::scene::Symbol;
use crate::source::Source;

/// How much of each edge the system covers, in dp.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Insets {
    pub left: f32,
    pub top: f32,
    pub right: f32,
    pub bottom: f32,
    /// A drag that starts this near the left edge is the system's Back.
    pub back_gesture: f32,
}

/// What the system says of itself.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct System {
    /// `None` takes those of the device preset.
    pub insets: Option<Insets>,
    pub font_scale: Option<f32>,
    /// The shared storage, on a system that guards it.
    pub storage: Option<PathBuf>,
    pub granted: Vec<Permission>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Permission {
    Files,
    Music,
}

impl Insets {
    pub fn inside(self, screen: Vec2) -> Rect {
        let corner = vec2(self.left, self.top).min(screen / 2.0);
        Rect::new(
            corner,
            (screen - corner - vec2(self.right, self.bottom)).max(Vec2::ONE),
        )
    }
}

impl App {
    pub(super) fn insets(&self) -> Insets {
        self.system
            .insets
            .unwrap_or_else(|| self.settings.device.insets(self.size))
    }

    pub(super) fn text_scale(&self) -> f32 {
        (f32::from(self.settings.text_scale) * self.system.font_scale.unwrap_or(1.0))
            .clamp(0.7, 2.0)
    }

    /// No answer comes to a request, so the permission is looked for whenever the system reports.
    pub(super) fn learn(&mut self, system: System) {
        self.system = system;
        if let Some(permission) = self
            .awaited
            .take_if(|awaited| self.system.granted.contains(awaited))
        {
            self.open_shared(permission);
        }
    }

    /// The process may be killed without another word, and no finger will be lifted.
    pub(super) fn suspend(&mut self) {
        self.touch(Touch {
            finger: FingerId::MOUSE,
            phase: Phase::Cancel,
            at: Vec2::ZERO,
        });
        self.pointer = Default::default();
        self.halt();
        self.motion.transition = None;
        self.effects.push(Effect::Remember(self.memory.clone()));
    }

    pub(super) fn open_shared(&mut self, permission: Permission) {
        let Some(storage) = self.system.storage.clone() else {
            return;
        };
        let (folder, reason) = match permission {
            Permission::Files => (
                storage,
                "To show what fills your storage, and to move or remove what you choose, erelt needs access to all files.",
            ),
            Permission::Music => (
                storage.join("Music"),
                "To list and play your music, erelt needs to read your audio files.",
            ),
        };
        if self.system.granted.contains(&permission) {
            let mut mark = Mark::from(Source::Path(folder));
            mark.origin.options.music = permission == Permission::Music;
            return self.open(mark);
        }
        let lines = vec![
            reason.to_owned(),
            "They stay on this device. The samples work without it.".to_owned(),
        ];
        let answers = vec![Answer::doing(
            "allow",
            Symbol::Check,
            "Ask the system",
            Action::Request(permission),
        )];
        self.perform(Action::Show(Page::Question {
            title: "Permission".to_owned(),
            lines,
            answers,
        }));
    }

    pub(super) fn request(&mut self, permission: Permission) {
        self.close_sheets();
        self.awaited = Some(permission);
        self.effects.push(Effect::Request(permission));
    }
}
