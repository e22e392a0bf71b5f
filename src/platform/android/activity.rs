//! The Java activity that shows the app just now, and the way to its thread.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use jni::Env;
use jni::objects::JObject;
use jni::refs::Global;
use winit::platform::android::activity::AndroidApp;

use super::java::{Java, Result, SystemError, log_failure, with_java};

/// `android.R.id.content`.
const CONTENT: i32 = 0x0102_0002;

pub type Kept = Global<JObject<'static>>;

static APP: OnceLock<AndroidApp> = OnceLock::new();
static CURRENT: Mutex<Option<Arc<Kept>>> = Mutex::new(None);

pub fn connect(app: AndroidApp) {
    APP.get_or_init(|| app);
}

/// Returns the one that was current before.
pub fn replace(activity: Option<Kept>) -> Option<Arc<Kept>> {
    let mut current = CURRENT.lock().unwrap_or_else(PoisonError::into_inner);
    std::mem::replace(&mut current, activity.map(Arc::new))
}

/// Does the work now, on this thread.
pub fn with_current<T>(work: impl FnOnce(&mut Env<'_>, &JObject<'_>) -> Result<T>) -> Result<T> {
    let current = CURRENT
        .lock()
        .unwrap_or_else(PoisonError::into_inner)
        .clone();
    let activity = current.ok_or(SystemError::NoActivity)?;
    with_java(|env| work(env, &activity))
}

/// Does the work soon, on the UI thread, if there is an activity then.
pub fn on_ui_thread(work: impl FnOnce(&mut Env<'_>, &JObject<'_>) -> Result<()> + Send + 'static) {
    let Some(app) = APP.get() else { return };
    app.run_on_java_main_thread(Box::new(|| match with_current(work) {
        Err(SystemError::NoActivity) => {}
        outcome => _ = log_failure(outcome),
    }));
}

pub fn finish(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<()> {
    env.call(activity, "android/app/Activity.finish()V", &[])?;
    Ok(())
}

pub fn is_finishing(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<bool> {
    Ok(env
        .call(activity, "android/app/Activity.isFinishing()Z", &[])?
        .z()?)
}

/// The view that fills the window, the system's bars included.
pub fn decor_view<'a>(env: &mut Env<'a>, activity: &JObject<'_>) -> Result<JObject<'a>> {
    let window = env.get(
        activity,
        "android/app/Activity.getWindow()Landroid/view/Window;",
    )?;
    env.get(
        &window,
        "android/view/Window.getDecorView()Landroid/view/View;",
    )
}

/// The empty view that NativeActivity puts where the app draws.
pub fn native_view<'a>(env: &mut Env<'a>, activity: &JObject<'_>) -> Result<JObject<'a>> {
    let find = "android/app/Activity.findViewById(I)Landroid/view/View;";
    let content = env.call(activity, find, &[CONTENT.into()])?.l()?;
    let child = "android/view/ViewGroup.getChildAt(I)Landroid/view/View;";
    Ok(env.call(&content, child, &[0.into()])?.l()?)
}
