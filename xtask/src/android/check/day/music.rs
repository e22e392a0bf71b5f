//! The permission for music, and playing among other sounds.

use std::thread;
use std::time::Duration;

use anyhow::{Result, ensure};

use crate::android::check::phone::Phone;

const READ_AUDIO: &str = "android.permission.READ_MEDIA_AUDIO";
/// From `AudioManager`.
const GAIN: &str = "1";
const LOSS: &str = "-1";
const LOSS_TRANSIENT: &str = "-2";

pub fn refuse_and_grant(phone: &mut Phone<'_>) -> Result<()> {
    // The sample's root is called "Music" too.
    let ask = |phone: &mut Phone<'_>| {
        phone.tap_each(&["Menu", "Open", "Music"])?;
        phone.see("needs to read your audio files")?;
        phone.tap("Continue")
    };
    let refuse = |phone: &mut Phone<'_>| {
        phone.wait_for_happening(&format!("dialog {READ_AUDIO}"))?;
        phone.run(&["answerDialog", "false"])
    };

    ask(phone)?;
    refuse(phone)?;
    phone.see("cannot be opened without the permission")?;
    phone.screenshot("refused")?;
    ask(phone)?;
    refuse(phone)?;
    phone.see("Android may not ask for it again")?;
    phone.back()?;

    // Now the system shows no dialog at all.
    ask(phone)?;
    phone.see("Android may not ask for it again")?;
    phone.screenshot("refused-for-good")?;
    phone.tap("Open the settings")?;
    phone.wait_for_happening(
        "started android.settings.APPLICATION_DETAILS_SETTINGS package:app.erelt",
    )?;
    phone.run(&["grantInSettings", READ_AUDIO])?;
    phone.run(&["comeBack"])?;
    phone.see("Tema Road")
}

pub fn play(phone: &mut Phone<'_>) -> Result<()> {
    phone.see("Tides")?;
    ensure!(
        !phone.shows("Message")?,
        "a voice message is among the music"
    );
    phone.run(&["setCard", "false"])?;
    phone.wait_until("the card's music has gone", |phone| {
        Ok(!phone.shows("Tema Road")?)
    })?;
    phone.run(&["setCard", "true"])?;
    phone.see("Tema Road")?;

    phone.tap("Salt Route")?;
    hear_music(phone)?;
    ensure!(
        phone.ask::<bool>(&["holdsAudioFocus"])?,
        "music plays without the audio focus"
    );
    phone.screenshot("playing").map(drop)
}

pub fn lose_focus(phone: &mut Phone<'_>) -> Result<()> {
    phone.run(&["changeAudioFocus", LOSS_TRANSIENT])?;
    hear_silence(phone)?;
    phone.run(&["changeAudioFocus", GAIN])?;
    hear_music(phone)?;

    phone.run(&["changeAudioFocus", LOSS])?;
    hear_silence(phone)?;

    phone.run(&["changeAudioFocus", LOSS_TRANSIENT])?;
    let before = audible(phone)?;
    phone.tap("Play")?;
    phone.see("A call or another app")?;
    phone.screenshot("during-a-call")?;
    ensure!(audible(phone)? == before, "music has played during a call");
    phone.run(&["changeAudioFocus", GAIN])?;
    phone.tap("Play")?;
    hear_music(phone)
}

pub fn change_headphones(phone: &mut Phone<'_>) -> Result<()> {
    phone.run(&["change-audio-device"])?;
    hear_music(phone)?;

    phone.run(&["unplugHeadphones"])?;
    phone.find("Play")?;
    phone.run(&["change-audio-device"])?;
    hear_silence(phone)?;
    phone.wait_for_answer("holdsAudioFocus", "false")?;
    phone.tap("Play")?;
    hear_music(phone)
}

pub fn play_in_background(phone: &mut Phone<'_>) -> Result<()> {
    phone.run(&["goHome"])?;
    let on_leaving = phone.stored("state.ron");
    phone.wait_until("a later place in the song is saved", |phone| {
        Ok(phone.stored("state.ron") != on_leaving)
    })?;

    phone.run(&["unplugHeadphones"])?;
    hear_silence(phone)?;
    phone.run(&["comeBack"])?;
    phone.find("Play").map(drop)
}

fn audible(phone: &mut Phone<'_>) -> Result<u64> {
    phone.ask(&["audible-milliseconds"])
}

pub fn hear_music(phone: &mut Phone<'_>) -> Result<()> {
    let before = audible(phone)?;
    phone.wait_until("half a second of music is heard", |phone| {
        Ok(audible(phone)? > before + 500)
    })
}

/// The app must also let go of the device, and not start again by itself.
pub fn hear_silence(phone: &mut Phone<'_>) -> Result<()> {
    phone.wait_for_answer("audio-streams", "0")?;
    let before = audible(phone)?;
    thread::sleep(Duration::from_millis(500));
    ensure!(audible(phone)? == before, "the music has not stopped");
    Ok(())
}
