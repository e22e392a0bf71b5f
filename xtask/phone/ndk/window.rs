//! `ANativeWindow`, after the NDK's `android/native_window.h`. It keeps the last frame.
//!
//! `android/native_activity.h` says of `onNativeWindowDestroyed` that the app must not touch the
//! window once that has returned.

use std::sync::{Mutex, MutexGuard};

use crate::{leak, lock, refuse, require};

pub struct Window(Mutex<State>);

#[derive(Default)]
pub struct State {
    pub size: [u32; 2],
    /// Only one swapchain, or one EGL surface, can draw into a window.
    pub is_connected: bool,
    pub frame_count: u64,
    pub frame_size: [u32; 2],
    /// RGBA.
    pub frame: Vec<u8>,
    is_gone: bool,
}

impl Window {
    pub fn new(size: [u32; 2]) -> &'static Self {
        leak(Self(Mutex::new(State {
            size,
            ..State::default()
        })))
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        let state = lock(&self.0);
        require(!state.is_gone, "a window was used after it was destroyed");
        state
    }

    pub fn end(&self) {
        let mut state = self.state();
        require(
            !state.is_connected,
            "a window was destroyed while a swapchain still had it",
        );
        state.is_gone = true;
        state.frame = Vec::new();
    }
}

#[unsafe(no_mangle)]
extern "C" fn ANativeWindow_acquire(window: &Window) {
    drop(window.state());
}

#[unsafe(no_mangle)]
extern "C" fn ANativeWindow_release(_: &Window) {}

#[unsafe(no_mangle)]
extern "C" fn ANativeWindow_getWidth(window: &Window) -> u32 {
    window.state().size[0]
}

#[unsafe(no_mangle)]
extern "C" fn ANativeWindow_getHeight(window: &Window) -> u32 {
    window.state().size[1]
}

#[unsafe(no_mangle)]
extern "C" fn ANativeWindow_setBuffersGeometry() {
    refuse("the app has fallen back to GL ES, which the stand-in lacks");
}
