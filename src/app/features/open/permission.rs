//! A phone's storage, and the permissions that guard it. Each is explained before it is asked for.

use std::path::PathBuf;

use super::{Message, Opener};
use crate::app::action::{Action, Dialog, Page, Reply};
use crate::app::context::Cx;
use crate::app::effect::Effect;
use crate::app::memory::SavedPlace;
use crate::app::system::{Permission, Refusal, System};
use crate::scene::Symbol;
use crate::source::Source;

/// Something on a phone that opens only with a permission.
#[derive(Clone)]
pub enum Guarded {
    Storage,
    Card(PathBuf),
    /// The audio files in any folder, of the storage and of every card.
    Music,
}

impl Guarded {
    fn permission(&self) -> Permission {
        match self {
            Self::Storage | Self::Card(_) => Permission::Files,
            Self::Music => Permission::Music,
        }
    }

    fn place(&self, system: &System) -> Option<SavedPlace> {
        let folder = match self {
            Self::Card(folder) => folder.clone(),
            Self::Storage | Self::Music => system.storage.clone()?,
        };
        let mut place = SavedPlace::from(Source::Path(folder));
        if let Self::Music = self {
            place.origin.options.music = true;
            place.origin.options.more_music = system.card_folders();
        }
        Some(place)
    }
}

impl Opener {
    pub(super) fn request(&mut self, wanted: Guarded, cx: &mut Cx<'_>) {
        cx.close_sheets();
        // It may still tell of the last refusal.
        cx.dismiss_toast();
        cx.emit(Effect::Request(wanted.permission()));
        self.awaited = Some(wanted);
    }

    pub(super) fn show_app_settings(&mut self, wanted: Guarded, cx: &mut Cx<'_>) {
        cx.close_sheets();
        cx.emit(Effect::ShowAppSettings);
        self.awaited = Some(wanted);
    }

    pub(super) fn hear_refusal(&mut self, refusal: Refusal, cx: &mut Cx<'_>) {
        let Some(wanted) = self.awaited.take() else {
            return;
        };
        match refusal {
            Refusal::ThisTime => cx.say("That cannot be opened without the permission"),
            Refusal::ForGood => cx.show(way_through_settings(wanted)),
        }
    }

    /// No event says that a permission was granted, so it is looked for in whatever the system
    /// reports.
    pub(super) fn open_once_granted(&mut self, cx: &mut Cx<'_>) {
        let environment = cx.read().environment;
        let granted = &environment.display().system.granted;
        let is_granted = |wanted: &mut Guarded| granted.contains(&wanted.permission());
        if let Some(wanted) = self.awaited.take_if(is_granted)
            && !environment.is_kiosk()
        {
            open_guarded(wanted, cx);
        }
    }
}

pub fn open_guarded(wanted: Guarded, cx: &mut Cx<'_>) {
    let system = &cx.read().environment.display().system;
    if !system.granted.contains(&wanted.permission()) {
        cx.show(explanation(wanted));
    } else if let Some(place) = wanted.place(system) {
        cx.open(place);
    }
}

fn explanation(wanted: Guarded) -> Page {
    let reason = match wanted.permission() {
        Permission::Files => {
            "To show what fills your storage, and to move or remove what you choose, erelt needs \
             access to all files."
        }
        Permission::Music => "To list and play your music, erelt needs to read your audio files.",
    };
    let promise = "Your files stay on this device. The samples need no permission.";
    let request = Action::send(Message::Request(wanted));
    Page::Dialog(Dialog {
        title: "Permission".to_owned(),
        lines: vec![reason.to_owned(), promise.to_owned()],
        replies: vec![Reply::new("allow", Symbol::Check, "Continue", request)],
    })
}

fn way_through_settings(wanted: Guarded) -> Page {
    let advice = "The permission was refused, and Android may not ask for it again. You can still \
                  grant it in the system's settings, under “Permissions”.";
    let show = Action::send(Message::ShowAppSettings(wanted));
    Page::Dialog(Dialog {
        title: "Not allowed".to_owned(),
        lines: vec![advice.to_owned()],
        replies: vec![Reply::new(
            "app-settings",
            Symbol::Sliders,
            "Open the settings",
            show,
        )],
    })
}
