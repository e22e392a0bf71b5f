//! What the system says of itself: its bars, its text size and its permissions.

use std::path::PathBuf;

use crate::geometry::{Rect, Vec2, vec2};

pub const IS_DESKTOP: bool = cfg!(not(target_os = "android"));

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

/// What a phone reports. A desktop reports nothing, and has the default.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct System {
    /// `None` takes those of the device preset.
    pub insets: Option<Insets>,
    pub font_scale: Option<f32>,
    /// The shared storage, on a system that guards it.
    pub storage: Option<PathBuf>,
    /// The SD cards and USB drives that are plugged in.
    pub cards: Vec<Card>,
    pub granted: Vec<Permission>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Card {
    /// What the system calls it, in the user's language.
    pub name: String,
    pub folder: PathBuf,
}

/// Where a desktop user's own things are.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct OwnPlaces {
    pub home: Option<PathBuf>,
    pub music: Option<PathBuf>,
    /// The top folder of each disk, the system's first.
    pub disks: Vec<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Permission {
    Files,
    Music,
}

/// How a request for a permission has failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(
    not(any(target_os = "android", test)),
    expect(dead_code, reason = "only a phone asks")
)]
pub enum Refusal {
    ThisTime,
    /// The system may not ask again, and then only its settings can grant it.
    ForGood,
}

/// What the system does to the music for the sake of another sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(
    not(any(target_os = "android", test)),
    expect(dead_code, reason = "only a phone interrupts")
)]
pub enum Interruption {
    /// A call or an alarm, after which the music goes on.
    Brief,
    /// The call or the alarm has ended.
    Over,
    /// Another app plays now, or the headphones are out.
    Lasting,
}

impl System {
    pub fn card_folders(&self) -> Vec<PathBuf> {
        self.cards.iter().map(|card| card.folder.clone()).collect()
    }

    pub fn is_phone(&self) -> bool {
        self.storage.is_some()
    }
}

impl Insets {
    /// The part of a screen that the system leaves free. It is never empty.
    pub fn inside(self, screen: Vec2) -> Rect {
        let corner = vec2(self.left, self.top).min(screen / 2.0);
        let size = screen - corner - vec2(self.right, self.bottom);
        Rect::new(corner, size.max(Vec2::ONE))
    }
}
