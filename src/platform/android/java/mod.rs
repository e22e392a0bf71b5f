//! The few things that only Android's Java classes know or do.

use std::sync::atomic::{AtomicU8, Ordering};

use jni::errors::Result;
use jni::objects::{JObject, JString};
use jni::{Env, JavaVM, jni_sig, jni_str};
use winit::platform::android::activity::AndroidApp;

use crate::app::{Insets, Permission, System};

/// The display's quarter turns, for the sensor's thread.
pub static ROTATION: AtomicU8 = AtomicU8::new(0);

const NIGHT_MASK: i32 = 0x30;
const NIGHT_YES: i32 = 0x20;
const GRANT_READ_URI_PERMISSION: i32 = 1;

macro_rules! call {
    ($env:ident, static $class:tt, $name:tt, $signature:tt $(, $argument:expr)*) => {
        $env.call_static_method(jni_str!($class), jni_str!($name), jni_sig!($signature), &[$($argument.into()),*])?
    };
    ($env:ident, $object:expr, $name:tt, $signature:tt $(, $argument:expr)*) => {
        $env.call_method($object, jni_str!($name), jni_sig!($signature), &[$($argument.into()),*])?
    };
}

/// The system's state, and whether it is dark. `scale` is in pixels per dp.
pub fn observe(scale: f32) -> std::result::Result<(System, bool), String> {
    with_activity(|env, activity| {
        let resources = call!(
            env,
            activity,
            "getResources",
            "()Landroid/content/res/Resources;"
        )
        .l()?;
        let configuration = call!(
            env,
            &resources,
            "getConfiguration",
            "()Landroid/content/res/Configuration;"
        )
        .l()?;
        let mode = env
            .get_field(&configuration, jni_str!("uiMode"), jni_sig!("I"))?
            .i()?;
        let font_scale = Some(
            env.get_field(&configuration, jni_str!("fontScale"), jni_sig!("F"))?
                .f()?,
        );
        ROTATION.store(rotation(env, activity)?, Ordering::Relaxed);
        let mut granted = Vec::new();
        for permission in [Permission::Files, Permission::Music] {
            granted.extend(is_granted(env, activity, permission)?.then_some(permission));
        }
        let system = System {
            insets: Some(insets(env, activity, scale)?),
            font_scale,
            storage: Some(storage(env)?.into()),
            granted,
        };
        Ok((system, mode & NIGHT_MASK == NIGHT_YES))
    })
}

pub fn move_to_back() -> std::result::Result<(), String> {
    with_activity(|env, activity| {
        call!(env, activity, "moveTaskToBack", "(Z)Z", true)
            .z()
            .map(drop)
    })
}

/// From Android 11, access to all files is a page of the settings rather than a dialog.
pub fn request(permission: Permission) -> std::result::Result<(), String> {
    with_activity(|env, activity| {
        let Some(names) = runtime_names(permission) else {
            let package = call!(env, activity, "getPackageName", "()Ljava/lang/String;").l()?;
            let address = format!("package:{}", text(env, package)?);
            let uri = parse_uri(env, &address)?;
            return start(
                env,
                activity,
                "android.settings.MANAGE_APP_ALL_FILES_ACCESS_PERMISSION",
                &uri,
            );
        };
        let names = strings(env, names)?;
        call!(
            env,
            activity,
            "requestPermissions",
            "([Ljava/lang/String;I)V",
            &names,
            1
        )
        .v()
    })
}

/// Opens a web address, or a file by its content URI, since a `file:` one is refused.
pub fn view(target: &str) -> std::result::Result<(), String> {
    let opened = with_activity(|env, activity| {
        let uri = if target.starts_with('/') {
            content_uri(env, activity, target)?
        } else {
            Some(parse_uri(env, target)?)
        };
        uri.map(|uri| start(env, activity, "android.intent.action.VIEW", &uri))
            .transpose()
    });
    opened
        .ok()
        .flatten()
        .ok_or_else(|| "No app here opens that".to_owned())
}

#[allow(unsafe_code)]
fn with_activity<T>(
    work: impl FnOnce(&mut Env<'_>, &JObject<'_>) -> Result<T>,
) -> std::result::Result<T, String> {
    let activity = super::ACTIVITY
        .get()
        .ok_or("there is no activity")?
        .activity_as_ptr() as jni::sys::jobject;
    let done = JavaVM::singleton().and_then(|machine| {
        machine.attach_current_thread(|env| {
            // SAFETY: this global reference lives as long as the `AndroidApp`, which is never dropped.
            let activity = unsafe { env.as_cast_raw::<JObject<'_>>(&activity)? };
            work(env, &activity)
        })
    });
    done.map_err(|error| error.to_string())
}

fn runtime_names(permission: Permission) -> Option<&'static [&'static str]> {
    match (permission, AndroidApp::sdk_version()) {
        (Permission::Files, 30..) => None,
        (Permission::Files, _) => Some(&[
            "android.permission.WRITE_EXTERNAL_STORAGE",
            "android.permission.READ_EXTERNAL_STORAGE",
        ]),
        (Permission::Music, 33..) => Some(&["android.permission.READ_MEDIA_AUDIO"]),
        (Permission::Music, _) => Some(&["android.permission.READ_EXTERNAL_STORAGE"]),
    }
}

fn is_granted(env: &mut Env<'_>, activity: &JObject<'_>, permission: Permission) -> Result<bool> {
    let Some(names) = runtime_names(permission) else {
        return call!(env, static "android/os/Environment", "isExternalStorageManager", "()Z").z();
    };
    let name = env.new_string(names[0])?;
    Ok(call!(
        env,
        activity,
        "checkSelfPermission",
        "(Ljava/lang/String;)I",
        &name
    )
    .i()?
        == 0)
}

/// These insets include the cut-out and the soft keyboard.
fn insets(env: &mut Env<'_>, activity: &JObject<'_>, scale: f32) -> Result<Insets> {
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
    let mut back_gesture = 0;
    if AndroidApp::sdk_version() >= 29 {
        let gestures = call!(
            env,
            &insets,
            "getSystemGestureInsets",
            "()Landroid/graphics/Insets;"
        )
        .l()?;
        back_gesture = env
            .get_field(&gestures, jni_str!("left"), jni_sig!("I"))?
            .i()?;
    }
    let pixels = [
        call!(env, &insets, "getSystemWindowInsetLeft", "()I").i()?,
        call!(env, &insets, "getSystemWindowInsetTop", "()I").i()?,
        call!(env, &insets, "getSystemWindowInsetRight", "()I").i()?,
        call!(env, &insets, "getSystemWindowInsetBottom", "()I").i()?,
        back_gesture,
    ];
    let [left, top, right, bottom, back_gesture] = pixels.map(|pixels| pixels as f32 / scale);
    Ok(Insets {
        left,
        top,
        right,
        bottom,
        back_gesture,
    })
}

fn rotation(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<u8> {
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

fn storage(env: &mut Env<'_>) -> Result<String> {
    let folder = call!(env, static "android/os/Environment", "getExternalStorageDirectory", "()Ljava/io/File;").l()?;
    let path = call!(env, &folder, "getPath", "()Ljava/lang/String;").l()?;
    text(env, path)
}

/// The path goes to the media store as an argument, never as part of the query.
fn content_uri<'a>(
    env: &mut Env<'a>,
    activity: &JObject<'_>,
    path: &str,
) -> Result<Option<JObject<'a>>> {
    let (volume, selection) = (env.new_string("external")?, env.new_string("_data = ?")?);
    let (columns, arguments, order) = (
        strings(env, &["_id"])?,
        strings(env, &[path])?,
        JObject::null(),
    );
    let files = call!(env, static "android/provider/MediaStore$Files", "getContentUri", "(Ljava/lang/String;)Landroid/net/Uri;", &volume).l()?;
    let resolver = call!(
        env,
        activity,
        "getContentResolver",
        "()Landroid/content/ContentResolver;"
    )
    .l()?;
    let cursor = call!(env, &resolver, "query", "(Landroid/net/Uri;[Ljava/lang/String;Ljava/lang/String;[Ljava/lang/String;Ljava/lang/String;)Landroid/database/Cursor;", &files, &columns, &selection, &arguments, &order).l()?;
    let id = if call!(env, &cursor, "moveToFirst", "()Z").z()? {
        Some(call!(env, &cursor, "getLong", "(I)J", 0).j()?)
    } else {
        None
    };
    call!(env, &cursor, "close", "()V");
    let Some(id) = id else { return Ok(None) };
    call!(env, static "android/content/ContentUris", "withAppendedId", "(Landroid/net/Uri;J)Landroid/net/Uri;", &files, id).l().map(Some)
}

fn start(env: &mut Env<'_>, activity: &JObject<'_>, action: &str, uri: &JObject<'_>) -> Result<()> {
    let action = env.new_string(action)?;
    let intent = env.new_object(
        jni_str!("android/content/Intent"),
        jni_sig!("(Ljava/lang/String;Landroid/net/Uri;)V"),
        &[(&action).into(), uri.into()],
    )?;
    call!(
        env,
        &intent,
        "addFlags",
        "(I)Landroid/content/Intent;",
        GRANT_READ_URI_PERMISSION
    );
    call!(
        env,
        activity,
        "startActivity",
        "(Landroid/content/Intent;)V",
        &intent
    )
    .v()
}

fn parse_uri<'a>(env: &mut Env<'a>, address: &str) -> Result<JObject<'a>> {
    let address = env.new_string(address)?;
    call!(env, static "android/net/Uri", "parse", "(Ljava/lang/String;)Landroid/net/Uri;", &address)
        .l()
}

fn strings<'a>(env: &mut Env<'a>, texts: &[&str]) -> Result<JObject<'a>> {
    let array = env.new_object_array(
        texts.len() as i32,
        jni_str!("java/lang/String"),
        JObject::null(),
    )?;
    for (index, text) in texts.iter().enumerate() {
        let text = env.new_string(text)?;
        array.set_element(env, index, &text)?;
    }
    Ok(array.into())
}

fn text(env: &mut Env<'_>, string: JObject<'_>) -> Result<String> {
    env.cast_local::<JString<'_>>(string)?.try_to_string(env)
}
