//! What every part of the app may read: the time, the screen, the settings and how it was started.

use crate::app::effect::Effect;
use crate::app::memory::{Memory, SavedWindow};
use crate::app::outbox::Outbox;
use crate::app::settings::{Change, Device, Settings, TextScale, ThemeChoice};
use crate::app::system::{Insets, System};
use crate::geometry::{Point, Rect, Vec2};
use crate::input::Time;
use crate::scene::Theme;
use crate::source::TagCache;
use crate::view::{Grip, ViewKind};

/// What the app starts with.
#[derive(Clone, Debug)]
pub struct Setup {
    pub settings: Settings,
    /// Choices for this run only, which are never saved.
    pub overrides: Vec<Change>,
    pub memory: Memory,
    pub size: Vec2,
    /// The tree alone, without bars.
    pub bare: bool,
    /// No file is changed.
    pub read_only: bool,
    /// It runs inside another program, which hears of chosen leaves. No other source can be opened.
    pub is_guest: bool,
    pub cache: Option<TagCache>,
    pub locale: String,
}

pub struct Environment {
    now: Time,
    run: RunOptions,
    display: Display,
    settings: Settings,
    /// The settings without this run's overrides.
    saved_settings: Settings,
    memory: Memory,
    kiosk: Option<Kiosk>,
}

/// What is fixed for the whole run. [`Setup`] explains each.
pub struct RunOptions {
    pub is_bare: bool,
    pub is_read_only: bool,
    pub is_guest: bool,
    pub cache: Option<TagCache>,
    pub locale: String,
}

/// What the platform has said of the screen and the system.
pub struct Display {
    pub size: Vec2,
    pub system: System,
    pub is_dark: bool,
    /// Where a mouse is while no button is down.
    pub hover: Option<Point>,
    pub is_shift_held: bool,
    /// Whether a key has been pressed since a finger last came down or the mouse moved.
    pub is_keyboard_in_use: bool,
}

/// A mode in which the user can only get around one tree, which stays exactly as it was read.
/// Nothing of the visit is remembered.
#[derive(Clone, Copy)]
pub struct Kiosk {
    pub allows_pull: bool,
    pub allows_scrub: bool,
}

impl Setup {
    /// A phone with the default settings and no past.
    pub fn new(locale: String) -> Self {
        Self {
            settings: Settings::default(),
            overrides: Vec::new(),
            memory: Memory::blank(),
            size: Device::Phone.size(),
            bare: false,
            read_only: false,
            is_guest: false,
            cache: None,
            locale,
        }
    }
}

impl Environment {
    pub fn new(setup: Setup) -> Self {
        let mut settings = setup.settings.clone();
        for change in setup.overrides {
            settings.apply(change);
        }
        Self {
            now: Time::ZERO,
            run: RunOptions {
                is_bare: setup.bare,
                is_read_only: setup.read_only,
                is_guest: setup.is_guest,
                cache: setup.cache,
                locale: setup.locale,
            },
            display: Display {
                size: setup.size,
                system: System::default(),
                is_dark: false,
                hover: None,
                is_shift_held: false,
                is_keyboard_in_use: false,
            },
            settings,
            saved_settings: setup.settings,
            memory: setup.memory,
            kiosk: None,
        }
    }

    pub fn now(&self) -> Time {
        self.now
    }

    /// Time never runs backwards.
    pub fn advance(&mut self, now: Time) {
        self.now = self.now.max(now);
    }

    pub fn run(&self) -> &RunOptions {
        &self.run
    }

    pub fn display(&self) -> &Display {
        &self.display
    }

    pub fn display_mut(&mut self) -> &mut Display {
        &mut self.display
    }

    pub fn insets(&self) -> Insets {
        let of_preset = || self.settings.device.insets(self.display.size);
        self.display.system.insets.unwrap_or_else(of_preset)
    }

    /// The part of the screen that the system does not cover.
    pub fn safe_area(&self) -> Rect {
        self.insets().inside(self.display.size)
    }

    /// The user's text size and the system's together.
    pub fn text_scale(&self) -> f32 {
        let of_system = self.display.system.font_scale.unwrap_or(1.0);
        let scale = f32::from(self.settings.text_scale) * of_system;
        scale.clamp(*TextScale::RANGE.start(), *TextScale::RANGE.end())
    }

    pub fn theme(&self) -> Theme {
        let is_dark = match self.settings.theme {
            ThemeChoice::System => self.display.is_dark,
            ThemeChoice::Light => false,
            ThemeChoice::Dark => true,
        };
        Theme {
            is_market_map: matches!(self.settings.view, ViewKind::Relt | ViewKind::ReltMc),
            ..Theme::new(is_dark, self.settings.palette)
        }
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Changes a setting for good.
    pub fn change_setting(&mut self, change: Change, outbox: &mut Outbox) {
        self.settings.apply(change.clone());
        if !self.saved_settings.has(&change) {
            self.saved_settings.apply(change.clone());
            outbox.emit(Effect::SaveSetting(change));
        }
    }

    /// Changes a setting without saving it.
    pub fn override_setting(&mut self, change: Change) {
        self.settings.apply(change);
    }

    pub fn drop_overrides(&mut self) {
        self.settings = self.saved_settings.clone();
    }

    pub fn memory(&self) -> &Memory {
        &self.memory
    }

    /// A change lasts beyond this run once [`Self::save_memory`] has been called.
    pub fn memory_mut(&mut self) -> &mut Memory {
        &mut self.memory
    }

    pub fn saved_window(&self) -> Option<SavedWindow> {
        let window = self.memory.window?;
        (window.device == self.settings.device).then_some(window)
    }

    /// Notes the window's present size for the next start.
    pub fn keep_window_size(&mut self, is_maximized: bool) {
        let device = self.settings.device;
        let size = match self.saved_window() {
            _ if !is_maximized => device.snap(self.display.size).into(),
            Some(earlier) => earlier.size,
            None => device.size().into(),
        };
        let is_usual = !is_maximized && Vec2::from(size) == device.size();
        self.memory.window = (!is_usual).then_some(SavedWindow {
            device,
            size,
            is_maximized,
        });
    }

    pub fn save_memory(&self, outbox: &mut Outbox) {
        outbox.emit(Effect::Remember(self.memory.clone()));
    }

    pub fn is_kiosk(&self) -> bool {
        self.kiosk.is_some()
    }

    pub fn set_kiosk(&mut self, kiosk: Option<Kiosk>) {
        self.kiosk = kiosk;
    }

    pub fn allows_grip(&self, grip: Grip) -> bool {
        match (self.kiosk, grip) {
            (Some(kiosk), Grip::Pull | Grip::Turn) => kiosk.allows_pull,
            (Some(kiosk), Grip::Scrub) => kiosk.allows_scrub,
            _ => true,
        }
    }
}
