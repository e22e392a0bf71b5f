//! Gives the screen to TalkBack. Its user swipes from one thing to the next. Exploring by touch
//! does not work, as NativeActivity takes those events before any view gets them.

use accesskit::{ActionHandler, ActionRequest, ActivationHandler, TreeUpdate};
use accesskit_android::{InjectingAdapter, jni as their_jni};
use jni::Env;
use jni::objects::JObject;

use super::activity;
use super::java::{Result, SystemError};
use super::mailbox;
use crate::app::Event;

/// It may be made on any thread, and does its work on the UI thread.
#[allow(unsafe_code)]
pub fn connect(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<InjectingAdapter> {
    let view = activity::native_view(env, activity)?;
    // SAFETY: AccessKit has another version of the jni crate, whose types wrap the same pointers.
    // Both are valid on this thread until this function returns, and it keeps neither.
    let (their_env, view) = unsafe {
        (
            their_jni::JNIEnv::from_raw(env.get_raw().cast()),
            their_jni::objects::JObject::from_raw(view.as_raw().cast()),
        )
    };
    let mut their_env = their_env.map_err(|_| SystemError::NoAnswer)?;
    Ok(InjectingAdapter::new(&mut their_env, &view, Relay, Relay))
}

/// Passes TalkBack's calls to the event loop.
struct Relay;

impl ActivationHandler for Relay {
    fn request_initial_tree(&mut self) -> Option<TreeUpdate> {
        mailbox::send(Event::Assist(None));
        None
    }
}

impl ActionHandler for Relay {
    fn do_action(&mut self, request: ActionRequest) {
        mailbox::send(Event::Assist(Some(request)));
    }
}
