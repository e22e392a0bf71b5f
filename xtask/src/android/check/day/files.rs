//! The phone's storage, and getting about in it.

use anyhow::{Context, Result, ensure};

use crate::android::check::content::STORAGE;
use crate::android::check::phone::{DOWN, MOVE, Phone, UP, touch};

const ALL_FILES: &str = "android.permission.MANAGE_EXTERNAL_STORAGE";
const ALL_FILES_PAGE: &str =
    "started android.settings.MANAGE_APP_ALL_FILES_ACCESS_PERMISSION package:app.erelt";
/// `MotionEvent.ACTION_POINTER_DOWN` and `ACTION_POINTER_UP`, for the second finger.
const SECOND_DOWN: u32 = 0x105;
const SECOND_UP: u32 = 0x106;
/// From `AccessibilityNodeInfo`.
const ACTION_CLICK: &str = "16";
const ACTION_ACCESSIBILITY_FOCUS: &str = "64";

pub fn scan(phone: &mut Phone<'_>) -> Result<()> {
    let ask = |phone: &mut Phone<'_>| {
        phone.tap_each(&["Menu", "Open", "Internal storage", "Continue"])?;
        phone.wait_for_happening(ALL_FILES_PAGE)
    };
    ask(phone)?;
    phone.run(&["comeBack"])?;
    phone.see("cannot be opened without the permission")?;

    ask(phone)?;
    phone.run(&["grantInSettings", ALL_FILES])?;
    phone.run(&["comeBack"])?;
    phone.see("Geburtstag.mp4")?;
    phone.find("Internal storage")?;
    phone.screenshot("storage").map(drop)
}

pub fn scan_on_old_phone(phone: &mut Phone<'_>) -> Result<()> {
    phone.run(&["launch"])?;
    phone.tap_each(&["Files", "Continue"])?;
    phone.wait_for_happening("dialog android.permission.WRITE_EXTERNAL_STORAGE")?;
    // A new activity under the dialog must not take that for a refusal.
    phone.run(&["recreate"])?;
    phone.run(&["answerDialog", "true"])?;
    phone.see("Geburtstag.mp4")?;
    phone.tap_each(&["Menu", "Open", "SD card"])?;
    phone.see("Alps.map")?;

    phone.press_long("Alps.map")?;
    phone.tap("Copy the path")?;
    phone.see("Copied")?;
    phone.screenshot("android-8").map(drop)
}

pub fn read_details(phone: &mut Phone<'_>) -> Result<()> {
    phone.tap("Movies")?;
    phone.press_long("Geburtstag.mp4")?;
    phone.see("15 Mar 2024, 05:30")?;
    phone.screenshot("details")?;
    phone.tap("Copy the path")?;
    phone.wait_for_answer("clipboard", "/storage/emulated/0/Movies/Geburtstag.mp4")
}

pub fn hand_over_and_trash(phone: &mut Phone<'_>) -> Result<()> {
    phone.press_long("Geburtstag.mp4")?;
    phone.tap("Open in its application")?;
    phone
        .wait_for_happening("started android.intent.action.VIEW content://media/external/file/")?;
    phone.run(&["comeBack"])?;

    let storage = phone.root.join(STORAGE);
    phone.press_long("Geburtstag.mp4")?;
    phone.tap_each(&["Move to the trash…", "Move to the trash"])?;
    let trashed = storage.join(".erelt-trash/files/Geburtstag.mp4");
    phone.wait_until("the film is in the trash", |_| Ok(trashed.exists()))?;
    phone.tap("Undo")?;
    let restored = storage.join("Movies/Geburtstag.mp4");
    phone.wait_until("the film is back", |_| Ok(restored.exists()))?;
    phone.find("Geburtstag.mp4").map(drop)
}

pub fn see_emoji(phone: &mut Phone<'_>) -> Result<()> {
    // Nothing else on screen has the yellow of Ecuador's flag.
    let screen = phone.screenshot("emoji")?;
    let yellow = screen.count(|[red, green, blue]| red > 230 && green > 190 && blue < 40);
    ensure!(yellow > 100, "the flag has only {yellow} yellow pixels");
    phone.back()?;
    phone.see("Fahrplan.pdf")
}

pub fn pinch(phone: &mut Phone<'_>) -> Result<()> {
    let spread = |phone: &mut Phone<'_>, from: i32, to: i32| {
        let fingers = |gap: i32| [[390, 800 - gap], [390, 800 + gap]];
        let mut events = vec![
            touch(DOWN, &fingers(from)[..1]),
            touch(SECOND_DOWN, &fingers(from)),
        ];
        events.extend((1..=10).map(|step| touch(MOVE, &fingers(from + (to - from) * step / 10))));
        events.extend([touch(SECOND_UP, &fingers(to)), touch(UP, &fingers(to)[..1])]);
        phone.settle()?;
        phone.send(&events)
    };
    let wait_for_scale = |phone: &mut Phone<'_>, setting: &str| {
        phone.wait_until(setting, |phone| {
            Ok(phone.stored("settings.ron").contains(setting))
        })
    };

    spread(phone, 200, 300)?;
    wait_for_scale(phone, "text_scale: 1.5")?;
    phone.screenshot("pinched")?;
    spread(phone, 300, 200)?;
    wait_for_scale(phone, "text_scale: 1.0")
}

pub fn flick(phone: &mut Phone<'_>) -> Result<()> {
    phone.tap("DCIM")?;
    phone.wait_until("the app has gone in", |phone| Ok(!phone.shows("Movies")?))?;
    phone.wait_for_answer("sensor-listeners", "1")?;

    // The phone is held upright, pushed to the left and braked.
    let sideways = [[0; 20].as_slice(), &[-12; 4], &[10; 4], &[0; 10]].concat();
    let samples: Vec<String> = sideways.iter().map(|x| format!("{x} 9.81 0")).collect();
    ensure!(
        phone.shows("IMG_0001")?,
        "the first photos are not on screen"
    );
    phone.run(&["accelerate", &samples.join(" ")])?;
    phone.wait_until("the first photos have gone", |phone| {
        Ok(!phone.shows("IMG_0001")?)
    })?;
    phone.find("IMG_0150.jpg")?;
    phone.screenshot("flicked")?;
    phone.tap("Up to Internal storage")?;
    phone.see("Movies")
}

/// A swipe moves TalkBack's focus to the next node, and a double tap clicks that.
pub fn use_talkback(phone: &mut Phone<'_>) -> Result<()> {
    phone.tap("Up to Internal storage")?;
    phone.see("Movies")?;
    let nodes = phone.nodes()?;
    let goal = nodes
        .iter()
        .position(|node| node.label == "Download")
        .context("no swipe reaches Download")?;
    for node in nodes[..=goal]
        .iter()
        .filter(|node| !node.label.is_empty() && node.id >= 0)
    {
        phone.run(&["act", &node.id.to_string(), ACTION_ACCESSIBILITY_FOCUS])?;
        phone.wait_for_happening(&format!("spoken {}", node.id))?;
    }
    phone.run(&["act", &nodes[goal].id.to_string(), ACTION_CLICK])?;
    phone.wait_until("the app has gone in", |phone| Ok(!phone.shows("Movies")?))?;
    phone.see("old backup.zip")?;
    phone.tap("Up to Internal storage")
}

pub fn open_card(phone: &mut Phone<'_>) -> Result<()> {
    phone.tap_each(&["Menu", "Open"])?;
    phone.find("SD card")?;
    phone.screenshot("sources")?;
    phone.run(&["setCard", "false"])?;
    phone.wait_until("the card is no longer offered", |phone| {
        Ok(!phone.shows("SD card")?)
    })?;
    phone.run(&["setCard", "true"])?;
    phone.tap("SD card")?;
    phone.see("Alps.map")?;
    phone.screenshot("card")?;
    phone.run(&["setCard", "false"])?;
    phone.see("“SD card” is no longer plugged in")?;
    phone.run(&["setCard", "true"])?;
    phone.tap_each(&["Menu", "Open", "Internal storage"])?;
    phone.see("Movies")
}
