//! The sheets, buttons and keys that change the settings and the view.

mod keys;
mod sheet;
mod views;

use crate::app::action::{Action, FeaturePage};
use crate::app::context::{Cx, ReadCx};
use crate::app::effect::Effect;
use crate::app::feature::{Binding, Feature, Hooks, Slot};
use crate::app::settings::{Change, Weighing};
use crate::app::ui::{Bars, Form, Part, Tool};
use crate::geometry::vec2;
use crate::scene::Symbol;
use crate::view::{Mode, ViewKind};

/// It has no state, as the settings belong to the environment.
pub struct SettingsEditor;

pub enum SettingsPage {
    Settings,
    Views,
}

#[derive(Clone, Copy)]
pub enum Message {
    /// Lifts the limits on levels and branches.
    FitAutomatically,
    Switch(ViewKind, Mode),
    Weigh(Weighing, FileSize),
    Rotate,
}

/// Which size of a file is its weight.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FileSize {
    OnDisk,
    Apparent,
}

impl FileSize {
    fn shown(cx: ReadCx<'_>) -> Self {
        match cx.shown() {
            Some(shown) if shown.origin.options.wants_apparent_size() => Self::Apparent,
            _ => Self::OnDisk,
        }
    }
}

impl FeaturePage for SettingsPage {}

impl Feature for SettingsEditor {
    type Message = Message;
    type Page = SettingsPage;

    fn update(&mut self, message: Message, cx: &mut Cx<'_>) {
        match message {
            Message::FitAutomatically => {
                cx.change_setting(Change::Levels(None));
                cx.change_setting(Change::Branches(None));
                cx.say("Levels and branches are automatic again.");
            }
            Message::Switch(view, mode) => {
                cx.close_sheets();
                cx.change_setting(Change::View(view));
                cx.change_setting(Change::Mode(mode));
            }
            Message::Weigh(weighing, size) => weigh(weighing, size, cx),
            Message::Rotate => {
                let size = cx.read().environment.display().size;
                cx.emit(Effect::Resize(vec2(size.y, size.x)));
            }
        }
    }

    fn form(&self, page: &SettingsPage, cx: ReadCx<'_>) -> Option<Form> {
        Some(match page {
            SettingsPage::Settings => sheet::settings(cx),
            SettingsPage::Views => views::views(cx.settings()),
        })
    }
}

impl Hooks for SettingsEditor {
    fn bindings(&self) -> &'static [Binding] {
        keys::BINDINGS
    }

    fn parts(&self, slot: Slot, _: ReadCx<'_>) -> Vec<Part> {
        let Slot::MenuApp = slot else {
            return Vec::new();
        };
        let show = Action::show(SettingsPage::Settings);
        vec![Part::link("settings", Symbol::Sliders, "Settings", show)]
    }

    fn add_to_bars(&self, bars: &mut Bars, cx: ReadCx<'_>) {
        let shows_sizes = cx.settings().mode == Mode::Size;
        let other_mode = if shows_sizes {
            Mode::Browse
        } else {
            Mode::Size
        };
        let toggle = Action::Change(Change::Mode(other_mode));
        bars.tools
            .push(Tool::new("size", "Show sizes", Symbol::Pie, toggle).switched(shows_sizes));

        let show = Action::show(SettingsPage::Views);
        bars.tools.push(Tool::new(
            "view",
            "Views",
            cx.settings().view.symbol(),
            show,
        ));
    }
}

/// A folder's other sizes come from another scan.
fn weigh(weighing: Weighing, size: FileSize, cx: &mut Cx<'_>) {
    cx.change_setting(Change::Weight(weighing));
    if size != FileSize::shown(cx.read()) {
        cx.reopen(|options| {
            options.weight = (size == FileSize::Apparent).then(|| "apparent".to_owned());
        });
    }
}
