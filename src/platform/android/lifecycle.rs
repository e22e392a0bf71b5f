//! What the app does as activities come and go. All of this runs on the UI thread.

use std::cell::{Cell, OnceCell};
use std::sync::mpsc;
use std::time::Duration;

use jni::Env;
use jni::objects::JObject;
use jni_min_helper::BroadcastReceiver;

use super::java::{Java, Result, log_failure};
use super::mailbox::{self, Letter};
use super::{activity, decor, documents, keyboard, permissions, state};
use crate::app::{Event, Interruption, PhoneEvent};

/// Android calls an app unresponsive after five seconds.
const LONGEST_SAVE: Duration = Duration::from_secs(2);

thread_local! {
    /// Whether the user has only gone back to the app that sent a file, and has not closed ours.
    static HAS_GONE_BACK: Cell<bool> = const { Cell::new(false) };
    static HAS_RESUMED: Cell<bool> = const { Cell::new(false) };
    static CARD_LISTENER: OnceCell<Option<BroadcastReceiver>> = const { OnceCell::new() };
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Birth {
    Fresh,
    /// It stands for one that the system has destroyed.
    Restored,
}

/// The app can be in one place only, so an activity that is still there is finished.
pub fn create(env: &mut Env<'_>, activity: &JObject<'_>, birth: Birth) -> Result<()> {
    if let Some(older) = activity::replace(Some(env.new_global_ref(activity)?)) {
        log_failure(activity::finish(env, &older));
    }
    HAS_GONE_BACK.set(false);
    HAS_RESUMED.set(false);
    keyboard::forget_editor();
    mailbox::post(Letter::NewActivity);

    log_failure(decor::draw_behind_bars(env, activity));
    log_failure(state::watch_insets(env, activity));
    CARD_LISTENER
        .with(|listener| _ = listener.get_or_init(|| log_failure(state::watch_cards(env))));
    if birth == Birth::Fresh {
        documents::open_sent_file(env, activity)?;
    }
    Ok(())
}

pub fn resume() {
    report_state();
    // An activity that is made anew under the system's dialog resumes for a moment, without focus.
    if HAS_RESUMED.replace(true) {
        log_failure(activity::with_current(permissions::report_refusal));
    }
    mailbox::post(Letter::InFront(true));
}

pub fn change_focus(has_focus: bool) {
    report_state();
    if has_focus {
        log_failure(activity::with_current(permissions::report_refusal));
    }
}

pub fn pause() {
    mailbox::post(Letter::InFront(false));
}

/// Goes back to the app that has opened a file with ours, or else does what the Home button does.
pub fn leave(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<()> {
    if !env
        .call(activity, "android/app/Activity.isTaskRoot()Z", &[])?
        .z()?
    {
        HAS_GONE_BACK.set(true);
        return activity::finish(env, activity);
    }
    env.call(
        activity,
        "android/app/Activity.moveTaskToBack(Z)Z",
        &[true.into()],
    )?;
    Ok(())
}

pub fn destroy() {
    // Nobody could stop music that plays on after the user has closed the app.
    let is_finishing = matches!(activity::with_current(activity::is_finishing), Ok(true));
    if is_finishing && !HAS_GONE_BACK.get() {
        mailbox::tell(PhoneEvent::Interrupted(Interruption::Lasting));
    }
    keyboard::forget_editor();
    activity::replace(None);
    save_all();
}

pub fn report_state() {
    log_failure(activity::with_current(state::report));
}

/// Returns once all is on the disk, as the process may now be killed without another word.
pub fn save_all() {
    let (done, waiting) = mpsc::channel();
    mailbox::send(Event::Suspend);
    mailbox::post(Letter::SaveAll(done));
    if waiting.recv_timeout(LONGEST_SAVE).is_err() {
        log::warn!("the app was stopped before it had saved everything");
    }
}
