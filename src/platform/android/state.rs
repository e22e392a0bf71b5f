//! Reports the system's state: the dark mode, the density, the font scale, the insets, the
//! display's rotation, the volumes and the permissions that the app has. It is read on the UI
//! thread.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU8, Ordering};

use jni::Env;
use jni::objects::JObject;
use jni_min_helper::{BroadcastReceiver, IntentFilter};

use super::java::{Java, LastingListener, Result, Version, log_failure};
use super::mailbox::{self, Letter};
use super::{activity, permissions};
use crate::app::{Card, Event, Insets, PhoneEvent, System};
use crate::render::{Density, Pixels};

/// `Configuration.UI_MODE_NIGHT_MASK` and `UI_MODE_NIGHT_YES`.
const NIGHT_MASK: i32 = 0x30;
const NIGHT_YES: i32 = 0x20;
/// The dots per inch at which a dp is a pixel.
const BASE_DPI: f32 = 160.0;
const CARD_ACTIONS: [&str; 2] = [
    "android.intent.action.MEDIA_MOUNTED",
    "android.intent.action.MEDIA_UNMOUNTED",
];

static DISPLAY_QUARTER_TURNS: AtomicU8 = AtomicU8::new(0);

/// How the display was turned at the last [`report`]. The sensor's thread reads this often, so it
/// does not call Java.
pub fn display_quarter_turns() -> u8 {
    DISPLAY_QUARTER_TURNS.load(Ordering::Relaxed)
}

pub fn report(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<()> {
    let resources = env.get(
        activity,
        "android/content/Context.getResources()Landroid/content/res/Resources;",
    )?;
    let configuration = env.get(
        &resources,
        "android/content/res/Resources.getConfiguration()Landroid/content/res/Configuration;",
    )?;
    let ui_mode = env.field(&configuration, "android/content/res/Configuration.uiMode:I")?;
    let font_scale = env.field(
        &configuration,
        "android/content/res/Configuration.fontScale:F",
    )?;
    let dpi = env.field(
        &configuration,
        "android/content/res/Configuration.densityDpi:I",
    )?;
    let density = Density::new(dpi.i()? as f32 / BASE_DPI);
    DISPLAY_QUARTER_TURNS.store(quarter_turns(env, activity)?, Ordering::Relaxed);

    let system = System {
        insets: Some(insets(env, activity, density)?),
        font_scale: Some(font_scale.f()?),
        storage: shared_storage(env)?,
        cards: log_failure(cards(env, activity)).unwrap_or_default(),
        granted: permissions::granted(env, activity)?,
    };
    let is_dark = ui_mode.i()? & NIGHT_MASK == NIGHT_YES;
    mailbox::post(Letter::Density(density));
    mailbox::send(Event::SystemDark(is_dark));
    mailbox::tell(PhoneEvent::System(system));
    Ok(())
}

/// Reports whenever the keyboard or a bar comes or goes.
pub fn watch_insets(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<()> {
    static LISTENER: LastingListener = LastingListener::new();
    let interface = "android/view/View$OnApplyWindowInsetsListener";
    let listener = LISTENER.get(env, &[interface], |env, arguments| {
        _ = activity::with_current(report);
        // The insets go on to the other views as they came.
        Ok(arguments.get_element(env, 1)?)
    })?;
    let view = activity::native_view(env, activity)?;
    let set = "android/view/View.setOnApplyWindowInsetsListener(Landroid/view/View$OnApplyWindowInsetsListener;)V";
    env.call(&view, set, &[listener.into()])?;
    Ok(())
}

/// Reports whenever a card is put in or taken out, for as long as the receiver is kept.
pub fn watch_cards(env: &mut Env<'_>) -> Result<BroadcastReceiver> {
    let receiver = BroadcastReceiver::build(|_, _, _| {
        activity::on_ui_thread(report);
        Ok(())
    })?;
    let filter = env.construct("android/content/IntentFilter.<init>()V", &[])?;
    for action in CARD_ACTIONS {
        let action = env.new_string(action)?;
        env.call(
            &filter,
            "android/content/IntentFilter.addAction(Ljava/lang/String;)V",
            &[(&action).into()],
        )?;
    }
    let scheme = env.new_string("file")?;
    env.call(
        &filter,
        "android/content/IntentFilter.addDataScheme(Ljava/lang/String;)V",
        &[(&scheme).into()],
    )?;
    receiver.register(&env.cast_local::<IntentFilter<'_>>(filter)?)?;
    Ok(receiver)
}

/// These insets include the cut-out and the soft keyboard.
fn insets(env: &mut Env<'_>, activity: &JObject<'_>, density: Density) -> Result<Insets> {
    let view = activity::decor_view(env, activity)?;
    let insets = env.get(
        &view,
        "android/view/View.getRootWindowInsets()Landroid/view/WindowInsets;",
    )?;
    if insets.is_null() {
        return Ok(Insets::default());
    }

    let back_gesture = density.length_to_dp(back_gesture_width(env, &insets)?);
    let mut side = |method| -> Result<f32> {
        let pixels = env.call(&insets, method, &[])?.i()?;
        Ok(density.length_to_dp(Pixels(pixels as f32)))
    };
    Ok(Insets {
        back_gesture,
        left: side("android/view/WindowInsets.getSystemWindowInsetLeft()I")?,
        top: side("android/view/WindowInsets.getSystemWindowInsetTop()I")?,
        right: side("android/view/WindowInsets.getSystemWindowInsetRight()I")?,
        bottom: side("android/view/WindowInsets.getSystemWindowInsetBottom()I")?,
    })
}

/// The strip at the left edge in which a drag is the system's Back.
fn back_gesture_width(env: &mut Env<'_>, insets: &JObject<'_>) -> Result<Pixels> {
    if !Version::Android10.is_reached() {
        return Ok(Pixels(0.0));
    }
    let gestures = env.get(
        insets,
        "android/view/WindowInsets.getSystemGestureInsets()Landroid/graphics/Insets;",
    )?;
    let left = env
        .field(&gestures, "android/graphics/Insets.left:I")?
        .i()?;
    Ok(Pixels(left as f32))
}

fn quarter_turns(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<u8> {
    let manager = env.get(
        activity,
        "android/app/Activity.getWindowManager()Landroid/view/WindowManager;",
    )?;
    let display = env.get(
        &manager,
        "android/view/WindowManager.getDefaultDisplay()Landroid/view/Display;",
    )?;
    let rotation = env.call(&display, "android/view/Display.getRotation()I", &[])?;
    Ok(rotation.i()? as u8)
}

fn shared_storage(env: &mut Env<'_>) -> Result<Option<PathBuf>> {
    let get = "android/os/Environment.getExternalStorageDirectory()Ljava/io/File;";
    let folder = env.call_static(get, &[])?.l()?;
    Ok(env.text_of(&folder)?.map(PathBuf::from))
}

fn cards(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<Vec<Card>> {
    let manager = env.service(activity, "storage")?;
    let volumes = env.get(
        &manager,
        "android/os/storage/StorageManager.getStorageVolumes()Ljava/util/List;",
    )?;
    let count = env.call(&volumes, "java/util/List.size()I", &[])?.i()?;

    let mut cards = Vec::new();
    for index in 0..count {
        let volume = env.call(
            &volumes,
            "java/util/List.get(I)Ljava/lang/Object;",
            &[index.into()],
        )?;
        cards.extend(card(env, activity, &volume.l()?)?);
    }
    Ok(cards)
}

/// `None` for the internal storage, and for a volume that cannot be read just now.
fn card(env: &mut Env<'_>, activity: &JObject<'_>, volume: &JObject<'_>) -> Result<Option<Card>> {
    let is_primary = env.call(volume, "android/os/storage/StorageVolume.isPrimary()Z", &[])?;
    let state = env.get(
        volume,
        "android/os/storage/StorageVolume.getState()Ljava/lang/String;",
    )?;
    let is_mounted = matches!(
        env.text_of(&state)?.as_deref(),
        Some("mounted" | "mounted_ro")
    );
    if is_primary.z()? || !is_mounted {
        return Ok(None);
    }

    let describe = "android/os/storage/StorageVolume.getDescription(Landroid/content/Context;)Ljava/lang/String;";
    let name = env.call(volume, describe, &[activity.into()])?.l()?;
    let name = env.text_of(&name)?.unwrap_or_else(|| "SD card".to_owned());
    Ok(folder_of(env, volume)?.map(|folder| Card { name, folder }))
}

fn folder_of(env: &mut Env<'_>, volume: &JObject<'_>) -> Result<Option<PathBuf>> {
    if Version::Android11.is_reached() {
        let folder = env.get(
            volume,
            "android/os/storage/StorageVolume.getDirectory()Ljava/io/File;",
        )?;
        return Ok(env.text_of(&folder)?.map(PathBuf::from));
    }
    let id = env.get(
        volume,
        "android/os/storage/StorageVolume.getUuid()Ljava/lang/String;",
    )?;
    Ok(env.text_of(&id)?.map(|id| Path::new("/storage").join(id)))
}
