//! A phone's shared storage, and the permissions that guard it. Each is explained before it is
//! asked for.

use super::{Message, Opener};
use crate::app::action::{Action, Dialog, Page, Reply};
use crate::app::context::Cx;
use crate::app::effect::Effect;
use crate::app::memory::SavedPlace;
use crate::app::system::Permission;
use crate::scene::Symbol;
use crate::source::Source;

impl Opener {
    pub(super) fn request(&mut self, permission: Permission, cx: &mut Cx<'_>) {
        cx.close_sheets();
        self.awaited = Some(permission);
        cx.emit(Effect::Request(permission));
    }

    /// No answer comes to a request, so the permission is looked for in whatever the system
    /// reports.
    pub(super) fn open_once_granted(&mut self, cx: &mut Cx<'_>) {
        let environment = cx.read().environment;
        let granted = &environment.display().system.granted;
        if let Some(permission) = self.awaited.take_if(|awaited| granted.contains(awaited))
            && !environment.is_kiosk()
        {
            open_shared(permission, cx);
        }
    }
}

pub fn open_shared(permission: Permission, cx: &mut Cx<'_>) {
    let system = &cx.read().environment.display().system;
    let Some(storage) = &system.storage else {
        return;
    };
    if !system.granted.contains(&permission) {
        cx.show(explanation(permission));
        return;
    }

    let folder = match permission {
        Permission::Files => storage.clone(),
        Permission::Music => storage.join("Music"),
    };
    let mut place = SavedPlace::from(Source::Path(folder));
    place.origin.options.music = permission == Permission::Music;
    cx.open(place);
}

fn explanation(permission: Permission) -> Page {
    let reason = match permission {
        Permission::Files => {
            "To show what fills your storage, and to move or remove what you choose, erelt needs \
             access to all files."
        }
        Permission::Music => "To list and play your music, erelt needs to read your audio files.",
    };
    let promise = "They stay on this device. The samples work without it.";
    let request = Action::send(Message::Request(permission));
    Page::Dialog(Dialog {
        title: "Permission".to_owned(),
        lines: vec![reason.to_owned(), promise.to_owned()],
        replies: vec![Reply::new(
            "allow",
            Symbol::Check,
            "Ask the system",
            request,
        )],
    })
}
