//! Starting, turning, leaving, and being destroyed.

use anyhow::{Result, ensure};

use super::music::hear_silence;
use crate::android::check::phone::Phone;
use crate::android::check::screenshot::{Rgb, Screenshot};

const LIGHT: Rgb = [0xfb, 0xfa, 0xf8];
const DARK: Rgb = [0x10, 0x12, 0x18];
/// `ActivityInfo.CONFIG_FONT_WEIGHT_ADJUSTMENT`, `CONFIG_ASSETS_PATHS`, and `CONFIG_MCC` with
/// `MNC`.
const SETTINGS: [&str; 3] = ["10000000", "80000000", "3"];

pub fn first_start(phone: &mut Phone<'_>) -> Result<()> {
    phone.run(&["launch"])?;
    let screen = phone.screenshot("first-start")?;
    ensure!(
        (screen.width, screen.height) == (780, 1688),
        "the frame does not fill the window"
    );
    ensure!(
        screen.background() == LIGHT && screen.share_drawn() > 0.3,
        "no tree is drawn"
    );
    ensure!(
        phone.bars()?.have_dark_icons(),
        "the status bar's icons are light on light"
    );
    phone.see("This is a sample")?;
    check_clear_of_bars(phone, &screen)
}

pub fn rotate(phone: &mut Phone<'_>) -> Result<()> {
    phone.run(&["rotate", "1"])?;
    wait_for_size(phone, 1688, 780)?;
    let screen = phone.screenshot("landscape")?;
    check_clear_of_bars(phone, &screen)?;
    phone.run(&["rotate", "0"])?;
    wait_for_size(phone, 780, 1688)
}

pub fn change_settings(phone: &mut Phone<'_>) -> Result<()> {
    phone.happenings()?.clear();
    for bits in SETTINGS {
        phone.run(&["changeSettings", bits])?;
    }
    phone.run(&["setNight", "true"])?;
    phone.wait_until("the app is dark", |phone| {
        Ok(phone.frame()?.background() == DARK)
    })?;
    phone.wait_until("the bars' icons are light", |phone| {
        Ok(!phone.bars()?.have_dark_icons())
    })?;
    phone.screenshot("dark")?;

    let before = phone.find("Menu")?.center;
    phone.run(&["setDensity", "160"])?;
    phone.wait_until("the bars are half as large", |phone| {
        Ok(phone.find("Menu")?.center != before)
    })?;
    phone.screenshot("tablet-density")?;
    phone.run(&["setDensity", "320"])?;
    phone.run(&["setNight", "false"])?;
    phone.wait_until("the bars are as before", |phone| {
        Ok(phone.find("Menu")?.center == before)
    })?;
    ensure!(
        !phone.happenings()?.contains(&"created".to_owned()),
        "a change has made the activity anew"
    );
    Ok(())
}

pub fn leave_and_return(phone: &mut Phone<'_>) -> Result<()> {
    const MOST_PRESSES: usize = 12;

    phone.tap("Documents")?;
    phone.see("2024.ods")?;
    phone.wait_until("the toast has gone", |phone| Ok(!phone.shows("Saved as")?))?;
    let before = phone.screenshot("before-background")?;
    phone.run(&["goHome"])?;
    ensure!(
        phone.stored("state.ron").contains("Documents"),
        "the place was not saved by the time of onStop"
    );
    phone.wait_for_answer("sensor-listeners", "0")?;
    phone.run(&["window", "low-memory"])?;
    phone.run(&["comeBack"])?;
    wait_for_screen(phone, &before)?;

    for _ in 0..MOST_PRESSES {
        phone.back()?;
        std::thread::sleep(std::time::Duration::from_secs(1));
        if phone.ask::<String>(&["activities"])? == "STOPPED" {
            phone.run(&["comeBack"])?;
            return phone.see("Movies");
        }
    }
    anyhow::bail!("Back never leaves the app")
}

pub fn recreate(phone: &mut Phone<'_>) -> Result<()> {
    phone.tap("Search")?;
    phone.wait_for_answer("keyboardText", "")?;
    phone.run(&["commit", "Steuer"])?;
    phone.see("Steuer")?;
    let before = phone.screenshot("before-recreation")?;

    phone.run(&["recreate"])?;
    phone.wait_for_answer("keyboardText", "Steuer")?;
    wait_for_screen(phone, &before)?;
    phone.run(&["pressGo"])?;
    phone.see("2024.ods")
}

pub fn restart(phone: &mut Phone<'_>) -> Result<()> {
    phone.tap("直島 骨 海")?;
    phone.wait_until("the app has gone in", |phone| Ok(!phone.shows("横浜")?))?;
    phone.run(&["swipeAway"])?;
    phone.wait_for_answer("activities", "")?;
    hear_silence(phone)?;
    phone.run(&["launch"])?;
    let before = phone.screenshot("before-killing")?;
    phone.run(&["goHome"])?;

    phone.reboot("ja-JP")?;
    phone.run(&["launch"])?;
    phone.see("宮浦")?;
    ensure!(
        !phone.shows("横浜")?,
        "the app has started at another place"
    );
    wait_for_screen(phone, &before)?;
    phone.screenshot("new-start").map(drop)
}

/// The language also sorts the cells, so only the name in the top bar is compared.
pub fn change_language(phone: &mut Phone<'_>) -> Result<()> {
    const TOP_BAR_ROWS: u32 = 160;

    let japanese = phone.frame()?.top(TOP_BAR_ROWS);
    for (locale, looks_japanese) in [("ja", true), ("zh-Hans-CN", false)] {
        phone.reboot(locale)?;
        phone.run(&["launch"])?;
        phone.see("宮浦")?;
        let name = phone.screenshot(locale)?.top(TOP_BAR_ROWS);
        ensure!(
            name.looks_like(&japanese) == looks_japanese,
            "直 and 骨 have the wrong forms for {locale}"
        );
    }
    Ok(())
}

fn wait_for_size(phone: &mut Phone<'_>, width: u32, height: u32) -> Result<()> {
    phone.wait_until("the frame has the window's new size", |phone| {
        let frame = phone.frame()?;
        Ok((frame.width, frame.height) == (width, height))
    })
}

fn wait_for_screen(phone: &mut Phone<'_>, expected: &Screenshot) -> Result<()> {
    phone.wait_until("the screen is as it was", |phone| {
        Ok(phone.frame()?.looks_like(expected))
    })
}

/// Nothing but the background lies under the status bar or the camera, and no control under the
/// navigation bar.
fn check_clear_of_bars(phone: &mut Phone<'_>, screen: &Screenshot) -> Result<()> {
    let bars = phone.bars()?;
    let (pixels, _) = screen.rgba.as_chunks::<4>();
    for (y, row) in pixels.chunks(screen.width as usize).enumerate() {
        let covered = if y < bars.top as usize {
            row
        } else {
            &row[..bars.left as usize]
        };
        ensure!(
            covered.iter().all(|pixel| *pixel == pixels[0]),
            "row {y} is drawn under the system's bars"
        );
    }
    let [_, menu] = phone.find("Menu")?.center;
    ensure!(
        menu + 44 <= (screen.height - bars.bottom) as i32,
        "the menu lies under the navigation bar"
    );
    Ok(())
}
