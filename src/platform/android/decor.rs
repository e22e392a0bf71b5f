//! The system's bars, which lie over the app, and the tick of a long press. For the UI thread only.

use jni::Env;
use jni::objects::JObject;

use super::activity::decor_view;
use super::java::{Java, Result};

/// `View.SYSTEM_UI_FLAG_LAYOUT_STABLE`, `LAYOUT_HIDE_NAVIGATION` and `LAYOUT_FULLSCREEN`.
const BEHIND_BARS: i32 = 0x100 | 0x200 | 0x400;
/// `View.SYSTEM_UI_FLAG_LIGHT_STATUS_BAR` and `LIGHT_NAVIGATION_BAR`, which make the icons dark.
const LIGHT_BARS: i32 = 0x2000 | 0x10;
/// `HapticFeedbackConstants.LONG_PRESS`.
const LONG_PRESS: i32 = 0;

/// Lays the views over the whole window, so that their coordinates are the app's.
pub fn draw_behind_bars(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<()> {
    let view = decor_view(env, activity)?;
    let flags = env.call(&view, "android/view/View.getSystemUiVisibility()I", &[])?;
    set_flags(env, &view, flags.i()? | BEHIND_BARS)
}

/// Gives the bars' icons a colour that shows on the app's background.
pub fn match_bars(env: &mut Env<'_>, activity: &JObject<'_>, is_dark: bool) -> Result<()> {
    let view = decor_view(env, activity)?;
    let icons = if is_dark { 0 } else { LIGHT_BARS };
    set_flags(env, &view, BEHIND_BARS | icons)
}

/// It needs no permission, and follows the user's setting for touch feedback.
pub fn tick(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<()> {
    let view = decor_view(env, activity)?;
    env.call(
        &view,
        "android/view/View.performHapticFeedback(I)Z",
        &[LONG_PRESS.into()],
    )?;
    Ok(())
}

fn set_flags(env: &mut Env<'_>, view: &JObject<'_>, flags: i32) -> Result<()> {
    env.call(
        view,
        "android/view/View.setSystemUiVisibility(I)V",
        &[flags.into()],
    )?;
    Ok(())
}
