//! A phone user's day, step by step. Each step starts where the last has left the app.

mod files;
mod lifecycle;
mod music;
mod other_apps;
mod typing;

use anyhow::{Result, anyhow};

use super::phone::{Model, Phone};
use super::system::System;

type Step = (&'static str, fn(&mut Phone<'_>) -> Result<()>);

const NEW_PHONE: Model = Model {
    name: "android-16",
    api_level: 36,
    locale: "ja-JP",
};
const OLD_PHONE: Model = Model {
    name: "android-8",
    api_level: 26,
    locale: "de-DE",
};

const DAY: &[Step] = &[
    (
        "The first start shows a sample, clear of the system's bars",
        lifecycle::first_start,
    ),
    (
        "A permission is refused, refused for good, and granted in the settings",
        music::refuse_and_grant,
    ),
    (
        "The music of all folders and of the card plays",
        music::play,
    ),
    (
        "A call pauses the music, and another player ends it",
        music::lose_focus,
    ),
    (
        "Headphones go in and the music goes on; they come out and it stops",
        music::change_headphones,
    ),
    (
        "Music plays on in the background, and its place is saved",
        music::play_in_background,
    ),
    (
        "Access to all files is refused and granted, and the storage is scanned",
        files::scan,
    ),
    (
        "A long press ticks, dates are local, and a path goes to the clipboard",
        files::read_details,
    ),
    (
        "A film goes to another app, to the trash and back",
        files::hand_over_and_trash,
    ),
    ("A COLRv1 emoji has its colours", files::see_emoji),
    ("Two fingers change the size of the text", files::pinch),
    ("A flick of the phone goes to the last photos", files::flick),
    ("The phone turns on its side", lifecycle::rotate),
    ("“Müller” is typed, with composition", typing::type_latin),
    (
        "“東京” is composed and found, and the keyboard comes back on a tap",
        typing::type_japanese,
    ),
    (
        "Text is pasted, and a real keyboard's Tab, Enter and Ctrl work",
        typing::paste_and_use_keys,
    ),
    (
        "TalkBack swipes to a folder and opens it",
        files::use_talkback,
    ),
    (
        "The dark theme, bold text, a wallpaper and a new density keep the activity",
        lifecycle::change_settings,
    ),
    ("The SD card is offered while it is in", files::open_card),
    (
        "Pictures go to the gallery and to other apps",
        other_apps::save_and_share,
    ),
    (
        "Back goes to the top and out, and the app comes back as it was",
        lifecycle::leave_and_return,
    ),
    (
        "The activity is destroyed and made anew in the same process",
        lifecycle::recreate,
    ),
    (
        "Another app opens a tree file with erelt",
        other_apps::open_with,
    ),
    (
        "The app is closed and killed, and starts at the same place",
        lifecycle::restart,
    ),
    (
        "Chinese characters follow the phone's language",
        lifecycle::change_language,
    ),
];

/// Only what differs on the oldest phones that the app runs on.
const DAY_ON_OLD_PHONE: &[Step] = &[
    (
        "Android 8 asks for the storage in a dialog, and has its card",
        files::scan_on_old_phone,
    ),
    ("Android 8 shares a picture", other_apps::share_on_old_phone),
];

pub fn live(system: &System) -> Result<()> {
    for (model, steps) in [(NEW_PHONE, DAY), (OLD_PHONE, DAY_ON_OLD_PHONE)] {
        let mut phone = Phone::boot(system, model, system.new_device(model.name)?)?;
        for (title, step) in steps {
            if let Err(error) = step(&mut phone).and_then(|()| phone.check_logs()) {
                return Err(anyhow!("{title}: {error:#}\n{}", phone.evidence()));
            }
            println!("{title}");
        }
    }
    Ok(())
}
