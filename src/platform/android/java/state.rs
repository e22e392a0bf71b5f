//! Asks the system for its state: the dark mode, the font scale, the insets, the display's
//! rotation, the shared storage and the permissions that the app has.

use std::sync::atomic::{AtomicU8, Ordering};

use jni::Env;
use jni::objects::JObject;
use winit::platform::android::activity::AndroidApp;

use super::permissions::is_granted;
use super::{JniResult, SystemError, read_string, with_activity};
use crate::app::{Insets, Permission, System};
use crate::render::{Density, Pixels};

/// The API level that brought the gesture for Back.
const ANDROID_10: i32 = 29;
/// `Configuration.UI_MODE_NIGHT_MASK` and `UI_MODE_NIGHT_YES`.
const NIGHT_MASK: i32 = 0x30;
const NIGHT_YES: i32 = 0x20;

static DISPLAY_QUARTER_TURNS: AtomicU8 = AtomicU8::new(0);

pub struct SystemState {
    pub system: System,
    pub is_dark: bool,
}

/// How the display was turned at the last [`query_state`]. The sensor's thread reads this often, so
/// it does not call Java.
pub fn display_quarter_turns() -> u8 {
    DISPLAY_QUARTER_TURNS.load(Ordering::Relaxed)
}

pub fn query_state(density: Density) -> Result<SystemState, SystemError> {
    with_activity(|env, activity| {
        let configuration = configuration(env, activity)?;
        let ui_mode = field!(env, &configuration, "uiMode", "I").i()?;
        let font_scale = field!(env, &configuration, "fontScale", "F").f()?;

        DISPLAY_QUARTER_TURNS.store(quarter_turns(env, activity)?, Ordering::Relaxed);

        let mut granted = Vec::new();
        for permission in [Permission::Files, Permission::Music] {
            if is_granted(env, activity, permission)? {
                granted.push(permission);
            }
        }

        let system = System {
            insets: Some(insets(env, activity, density)?),
            font_scale: Some(font_scale),
            storage: Some(shared_storage(env)?.into()),
            granted,
        };
        let is_dark = ui_mode & NIGHT_MASK == NIGHT_YES;
        Ok(SystemState { system, is_dark })
    })
}

fn configuration<'a>(env: &mut Env<'a>, activity: &JObject<'_>) -> JniResult<JObject<'a>> {
    let resources = call!(
        env,
        activity,
        "getResources",
        "()Landroid/content/res/Resources;"
    )
    .l()?;
    call!(
        env,
        &resources,
        "getConfiguration",
        "()Landroid/content/res/Configuration;"
    )
    .l()
}

/// These insets include the cut-out and the soft keyboard.
fn insets(env: &mut Env<'_>, activity: &JObject<'_>, density: Density) -> JniResult<Insets> {
    let window = call!(env, activity, "getWindow", "()Landroid/view/Window;").l()?;
    let view = call!(env, &window, "getDecorView", "()Landroid/view/View;").l()?;
    let insets = call!(
        env,
        &view,
        "getRootWindowInsets",
        "()Landroid/view/WindowInsets;"
    )
    .l()?;
    if insets.is_null() {
        return Ok(Insets::default());
    }

    let to_dp = |pixels: i32| density.length_to_dp(Pixels(pixels as f32));
    Ok(Insets {
        back_gesture: density.length_to_dp(back_gesture_width(env, &insets)?),
        left: to_dp(call!(env, &insets, "getSystemWindowInsetLeft", "()I").i()?),
        top: to_dp(call!(env, &insets, "getSystemWindowInsetTop", "()I").i()?),
        right: to_dp(call!(env, &insets, "getSystemWindowInsetRight", "()I").i()?),
        bottom: to_dp(call!(env, &insets, "getSystemWindowInsetBottom", "()I").i()?),
    })
}

/// The strip at the left edge in which a drag is the system's Back.
fn back_gesture_width(env: &mut Env<'_>, insets: &JObject<'_>) -> JniResult<Pixels> {
    if AndroidApp::sdk_version() < ANDROID_10 {
        return Ok(Pixels(0.0));
    }
    let gestures = call!(
        env,
        insets,
        "getSystemGestureInsets",
        "()Landroid/graphics/Insets;"
    )
    .l()?;
    let left = field!(env, &gestures, "left", "I").i()?;
    Ok(Pixels(left as f32))
}

fn quarter_turns(env: &mut Env<'_>, activity: &JObject<'_>) -> JniResult<u8> {
    let manager = call!(
        env,
        activity,
        "getWindowManager",
        "()Landroid/view/WindowManager;"
    )
    .l()?;
    let display = call!(
        env,
        &manager,
        "getDefaultDisplay",
        "()Landroid/view/Display;"
    )
    .l()?;
    Ok(call!(env, &display, "getRotation", "()I").i()? as u8)
}

fn shared_storage(env: &mut Env<'_>) -> JniResult<String> {
    let folder = call!(
        env,
        static "android/os/Environment",
        "getExternalStorageDirectory",
        "()Ljava/io/File;"
    )
    .l()?;
    let path = call!(env, &folder, "getPath", "()Ljava/lang/String;").l()?;
    read_string(env, path)
}
