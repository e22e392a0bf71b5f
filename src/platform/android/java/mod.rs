//! Calls Android's Java classes through JNI, for the few things that only they know or do.
//!
//! A method is named by its signature: `(Ljava/lang/String;I)V` takes a string and an int, and
//! returns nothing. The result is unwrapped by the same letters: `.l()` for an object, `.i()` for
//! an int, `.j()` for a long, `.f()` for a float, `.z()` for a boolean and `.v()` for nothing.

/// Calls a method of an object, or after `static` of a class. An error returns from the caller.
macro_rules! call {
    ($env:ident, static $class:tt, $name:tt, $signature:tt $(, $argument:expr)*) => {
        $env.call_static_method(
            jni::jni_str!($class),
            jni::jni_str!($name),
            jni::jni_sig!($signature),
            &[$($argument.into()),*],
        )?
    };
    ($env:ident, $object:expr, $name:tt, $signature:tt $(, $argument:expr)*) => {
        $env.call_method(
            $object,
            jni::jni_str!($name),
            jni::jni_sig!($signature),
            &[$($argument.into()),*],
        )?
    };
}

/// Reads a field of an object. An error returns from the caller.
macro_rules! field {
    ($env:ident, $object:expr, $name:tt, $signature:tt) => {
        $env.get_field($object, jni::jni_str!($name), jni::jni_sig!($signature))?
    };
}

mod intents;
mod permissions;
mod state;

use jni::errors::Result as JniResult;
use jni::objects::{JObject, JString};
use jni::{Env, JavaVM, jni_str};

pub use intents::view;
pub use permissions::request_permission;
pub use state::{display_quarter_turns, query_state};

use super::{ACTIVITY, SystemError};

/// Does what the Home button does.
pub fn move_to_background() -> Result<(), SystemError> {
    with_activity(|env, activity| {
        let even_if_not_root = true;
        call!(env, activity, "moveTaskToBack", "(Z)Z", even_if_not_root).z()?;
        Ok(())
    })
}

/// Attaches this thread to the Java machine, and gives `work` the app's `Activity`.
#[allow(unsafe_code)]
fn with_activity<T>(
    work: impl FnOnce(&mut Env<'_>, &JObject<'_>) -> JniResult<T>,
) -> Result<T, SystemError> {
    let app = ACTIVITY.get().ok_or(SystemError::NoActivity)?;
    let activity = app.activity_as_ptr() as jni::sys::jobject;

    let outcome = JavaVM::singleton()?.attach_current_thread(|env| {
        // SAFETY: this global reference lives as long as the `AndroidApp`, which is never dropped.
        let activity = unsafe { env.as_cast_raw::<JObject<'_>>(&activity)? };
        work(env, &activity)
    });
    outcome.map_err(SystemError::Java)
}

fn new_string_array<'a>(env: &mut Env<'a>, texts: &[&str]) -> JniResult<JObject<'a>> {
    let class = jni_str!("java/lang/String");
    let array = env.new_object_array(texts.len() as i32, class, JObject::null())?;
    for (index, text) in texts.iter().enumerate() {
        let text = env.new_string(text)?;
        array.set_element(env, index, &text)?;
    }
    Ok(array.into())
}

fn read_string(env: &mut Env<'_>, string: JObject<'_>) -> JniResult<String> {
    env.cast_local::<JString<'_>>(string)?.try_to_string(env)
}
