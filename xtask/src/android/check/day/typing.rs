//! The soft keyboard, the clipboard and a real keyboard.

use anyhow::{Result, ensure};

use crate::android::check::phone::{DOWN, FIELD, Phone, UP};

/// From `KeyEvent`.
const KEY_A: u32 = 29;
const KEY_X: u32 = 52;
const KEY_TAB: u32 = 61;
const KEY_ENTER: u32 = 66;
const KEY_BACKSPACE: u32 = 67;
const KEY_CTRL: u32 = 113;
const META_CTRL: u32 = 0x3000;

pub fn type_latin(phone: &mut Phone<'_>) -> Result<()> {
    open_search(phone)?;
    phone.happenings()?.clear();
    for composed in ["M", "Mü", "Mül", "Müll", "Mülle", "Müller"] {
        phone.run(&["compose", composed])?;
    }
    phone.see("Müller Rechnung.pdf")?;
    let screen = phone.screenshot("typing-mueller")?;
    ensure!(
        phone.happenings()?.is_empty(),
        "the app has broken off the keyboard's word"
    );

    let keyboard_top = (screen.height - phone.bars()?.bottom) as i32;
    let lowest = phone.nodes()?.iter().map(|node| node.center[1]).max();
    ensure!(
        lowest < Some(keyboard_top),
        "the keyboard covers a part of the sheet"
    );

    // Keyboards send this one as a key, past the text that they edit.
    phone.press_key(KEY_BACKSPACE)?;
    phone.wait_for_answer("keyboardText", "Mülle")?;
    phone.wait_for_happening("keyboard restarted")?;
    phone.run(&["commit", "r 🇪🇨"])?;
    wait_for_field(phone, "Müller 🇪🇨")?;
    phone.press_key(KEY_BACKSPACE)?;
    phone.wait_for_answer("keyboardText", "Müller ")?;
    phone.tap("Clear")?;
    phone.wait_for_answer("keyboardText", "")
}

pub fn type_japanese(phone: &mut Phone<'_>) -> Result<()> {
    for composed in ["t", "と", "とう", "とうk", "とうきょう"] {
        phone.run(&["compose", composed])?;
    }
    wait_for_field(phone, "とうきょう")?;
    phone.screenshot("composing")?;
    phone.run(&["compose", "東京"])?;
    phone.run(&["commit", "東京"])?;
    wait_for_field(phone, "東京")?;
    phone.see("東京 地図.png")?;

    phone.back()?;
    phone.screenshot("keyboard-dismissed")?;
    phone.wait_for_answer("keyboardText", "(hidden)")?;
    phone.tap(FIELD)?;
    phone.wait_for_answer("keyboardText", "東京")?;

    phone.run(&["pressGo"])?;
    phone.wait_for_answer("keyboardText", "(hidden)")?;
    phone.see("2024.ods")?;
    let screen = phone.screenshot("found-tokyo")?;
    let [_, menu] = phone.find("Menu")?.center;
    ensure!(
        menu > screen.height as i32 * 9 / 10,
        "the room of the keyboard is still kept free"
    );
    Ok(())
}

pub fn paste_and_use_keys(phone: &mut Phone<'_>) -> Result<()> {
    phone.run(&["copy", "Fahrplan"])?;
    open_search(phone)?;
    phone.press_long(FIELD)?;
    phone.tap("Paste")?;
    phone.wait_for_answer("keyboardText", "Fahrplan")?;

    phone.run(&["copy", ""])?;
    press_with_ctrl(phone, KEY_A)?;
    press_with_ctrl(phone, KEY_X)?;
    phone.wait_for_answer("clipboard", "Fahrplan")?;
    phone.wait_for_answer("keyboardText", "")?;

    // Were these characters, they would be typed. The first Tab reaches the last query.
    phone.press_key(KEY_TAB)?;
    phone.press_key(KEY_ENTER)?;
    phone.wait_for_answer("keyboardText", "東京")?;
    phone.tap("Back")?;
    phone.wait_for_answer("keyboardText", "(hidden)")
}

fn open_search(phone: &mut Phone<'_>) -> Result<()> {
    phone.tap("Search")?;
    phone.wait_for_answer("keyboardText", "")
}

fn wait_for_field(phone: &mut Phone<'_>, text: &str) -> Result<()> {
    let has_text = |phone: &mut Phone<'_>| Ok(phone.nodes()?.iter().any(|node| node.text == text));
    phone.wait_until(&format!("the field has {text:?}"), has_text)
}

fn press_with_ctrl(phone: &mut Phone<'_>, code: u32) -> Result<()> {
    let keys = [(DOWN, KEY_CTRL), (DOWN, code), (UP, code), (UP, KEY_CTRL)];
    phone.send(&keys.map(|(action, code)| format!("key {action} {code} {META_CTRL}")))
}
