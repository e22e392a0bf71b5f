//! The native entry, which lets one event loop serve one activity after another.
//!
//! android-activity ties its thread to one activity, and makes `onDestroy` wait until that thread
//! has ended. winit never tells the app of it, and could not make a second event loop if it did. So
//! android-activity is given an activity of our own, the **anchor**, which is never destroyed. The
//! calls of the newest real activity are passed on to the anchor, and those of any other are
//! dropped:
//!
//! ```text
//! activity 1  start resume ... pause           stop destroy
//! activity 2                         create start resume ...
//! anchor      start resume ... pause  stop  start resume ...
//! ```
//!
//! To the event loop a new activity thus looks like a return from the background, and a scan or a
//! song goes on through it. Android makes all these calls on the UI thread.

#![allow(unsafe_code)]

use std::cell::{Cell, OnceCell};
use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::ptr::{null, null_mut};

use jni::objects::JObject;
use ndk_sys::{AInputQueue, ANativeActivity, ANativeActivityCallbacks, ANativeWindow, ARect};

use super::java::{log_failure, with_java};
use super::lifecycle::{self, Birth};
use super::start_logging;

unsafe extern "C" {
    /// android-activity's own entry.
    fn ANativeActivity_onCreate(activity: *mut ANativeActivity, state: *const c_void, size: usize);
    safe fn malloc(size: usize) -> *mut u8;
}

thread_local! {
    static ANCHOR: OnceCell<*mut ANativeActivity> = const { OnceCell::new() };
    /// The activity whose calls are passed on.
    static NEWEST: Cell<*mut ANativeActivity> = const { Cell::new(null_mut()) };
    /// What that activity has lent to the anchor.
    static WINDOW: Cell<Option<*mut ANativeWindow>> = const { Cell::new(None) };
    static QUEUE: Cell<Option<*mut AInputQueue>> = const { Cell::new(None) };
}

/// Calls one of the anchor's callbacks.
macro_rules! pass_on {
    ($callback:ident $(, $argument:expr)*) => {
        if let Some(anchor) = ANCHOR.with(|anchor| anchor.get().copied()) {
            // SAFETY: the anchor and its table are never freed, and the arguments are Android's
            // own.
            unsafe {
                if let Some(callback) = (*(*anchor).callbacks).$callback {
                    callback(anchor $(, $argument)*);
                }
            }
        }
    };
}

/// The manifest names this as `android.app.func_name`.
///
/// # Safety
///
/// Only NativeActivity may call it, with an activity that is valid until its `onDestroy`.
#[unsafe(no_mangle)]
unsafe extern "C" fn erelt_on_create(
    activity: *mut ANativeActivity,
    _: *const c_void,
    saved_size: usize,
) {
    start_logging();
    // SAFETY: the caller has promised that it is valid, and nothing else uses it during this call.
    let (native, callbacks) = unsafe { (&*activity, &mut *(*activity).callbacks) };
    *callbacks = CALLBACKS;

    if !NEWEST.replace(activity).is_null() {
        take_back_loans();
    }
    ANCHOR.with(|anchor| _ = anchor.get_or_init(|| start_event_loop(native)));

    let birth = if saved_size == 0 {
        Birth::Fresh
    } else {
        Birth::Restored
    };
    let reference = native.clazz.cast();
    log_failure(with_java(|env| {
        // SAFETY: despite its name, this field is a global reference to the activity.
        let activity = unsafe { env.as_cast_raw::<JObject<'_>>(&reference)? };
        lifecycle::create(env, &activity, birth)
    }));
}

/// Returns the anchor. android-activity reads its paths at any time, and all else during this call.
fn start_event_loop(first: &ANativeActivity) -> *mut ANativeActivity {
    let anchor = Box::into_raw(Box::new(ANativeActivity {
        callbacks: Box::into_raw(Box::new(CALLBACKS)),
        internalDataPath: kept_for_ever(first.internalDataPath),
        externalDataPath: kept_for_ever(first.externalDataPath),
        obbPath: kept_for_ever(first.obbPath),
        ..*first
    }));
    // SAFETY: the anchor is valid. The NDK's own functions, which would look behind its end, get it
    // only when `android_main` returns, and that never does.
    unsafe { ANativeActivity_onCreate(anchor, null(), 0) };
    anchor
}

fn kept_for_ever(path: *const c_char) -> *const c_char {
    if path.is_null() {
        return null();
    }
    // SAFETY: an activity's paths are C strings.
    CString::from(unsafe { CStr::from_ptr(path) }).into_raw()
}

/// Does for an activity that is being replaced what Android will do only later.
fn take_back_loans() {
    pass_on!(onPause);
    if let Some(window) = WINDOW.take() {
        pass_on!(onNativeWindowDestroyed, window);
    }
    if let Some(queue) = QUEUE.take() {
        pass_on!(onInputQueueDestroyed, queue);
    }
    pass_on!(onStop);
}

/// Makes a callback that does nothing unless its activity is the newest.
macro_rules! callback {
    (|$($argument:ident: $type:ty),*| $body:block) => {{
        extern "C" fn callback(activity: *mut ANativeActivity $(, $argument: $type)*) {
            if NEWEST.get() == activity $body
        }
        Some(callback)
    }};
    (|| $body:block) => {
        callback!(| | $body)
    };
}

const CALLBACKS: ANativeActivityCallbacks = ANativeActivityCallbacks {
    onStart: callback!(|| { pass_on!(onStart) }),
    onResume: callback!(|| {
        lifecycle::resume();
        pass_on!(onResume);
    }),
    onSaveInstanceState: Some(save_instance_state),
    onPause: callback!(|| {
        lifecycle::pause();
        pass_on!(onPause);
    }),
    onStop: callback!(|| {
        pass_on!(onStop);
        lifecycle::save_all();
    }),
    onDestroy: callback!(|| {
        take_back_loans();
        NEWEST.set(null_mut());
        lifecycle::destroy();
    }),
    onWindowFocusChanged: callback!(|has_focus: c_int| {
        lifecycle::change_focus(has_focus != 0);
        pass_on!(onWindowFocusChanged, has_focus);
    }),
    onNativeWindowCreated: callback!(|window: *mut ANativeWindow| {
        WINDOW.set(Some(window));
        lifecycle::report_state();
        pass_on!(onNativeWindowCreated, window);
    }),
    onNativeWindowResized: callback!(|window: *mut ANativeWindow| {
        lifecycle::report_state();
        pass_on!(onNativeWindowResized, window);
    }),
    onNativeWindowRedrawNeeded: callback!(|window: *mut ANativeWindow| {
        pass_on!(onNativeWindowRedrawNeeded, window);
    }),
    onNativeWindowDestroyed: callback!(|window: *mut ANativeWindow| {
        WINDOW.set(None);
        pass_on!(onNativeWindowDestroyed, window);
    }),
    onInputQueueCreated: callback!(|queue: *mut AInputQueue| {
        QUEUE.set(Some(queue));
        pass_on!(onInputQueueCreated, queue);
    }),
    onInputQueueDestroyed: callback!(|queue: *mut AInputQueue| {
        QUEUE.set(None);
        pass_on!(onInputQueueDestroyed, queue);
    }),
    onContentRectChanged: callback!(|_rect: *const ARect| { lifecycle::report_state() }),
    onConfigurationChanged: callback!(|| { lifecycle::report_state() }),
    onLowMemory: callback!(|| { pass_on!(onLowMemory) }),
};

/// The app's state is in its files. One byte is saved so that the next activity knows that it is
/// not the first for its intent. Android frees it.
unsafe extern "C" fn save_instance_state(_: *mut ANativeActivity, size: *mut usize) -> *mut c_void {
    let byte = malloc(1);
    if !byte.is_null() {
        // SAFETY: one byte was allocated, and Android gives a place for the size.
        unsafe {
            byte.write(1);
            size.write(1);
        }
    }
    byte.cast()
}
