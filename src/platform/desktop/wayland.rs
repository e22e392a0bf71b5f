//! What Wayland needs beyond winit.

#![allow(unsafe_code)]

use std::env;
use std::ffi::{c_char, c_void};
use std::path::Path;

use winit::event_loop::{ActiveEventLoop, OwnedDisplayHandle};
use winit::raw_window_handle::{HasDisplayHandle, RawDisplayHandle};

/// A compositor gives the clipboard only to the client that has the keyboard, so this shares the
/// window's connection.
pub struct WaylandClipboard {
    pub clipboard: smithay_clipboard::Clipboard,
    /// It keeps the connection open, and so is dropped last.
    _display: OwnedDisplayHandle,
}

impl WaylandClipboard {
    /// `None` on X11. It must be there before the first key, as copying names the key that did it.
    pub fn connect(event_loop: &ActiveEventLoop) -> Option<Self> {
        let display = event_loop.owned_display_handle();
        let RawDisplayHandle::Wayland(handle) = display.display_handle().ok()?.as_raw() else {
            return None;
        };
        // SAFETY: the pointer is that of a live `wl_display`, which outlasts the clipboard.
        let clipboard = unsafe { smithay_clipboard::Clipboard::new(handle.display.as_ptr()) };
        Some(Self {
            clipboard,
            _display: display,
        })
    }
}

/// Mesa asks Wayland which card is the main one, even to draw without a window. Outside a desktop's
/// session that fails harmlessly, but Wayland's library prints it as an error.
pub fn silence_missing_display() {
    extern "C" fn ignore(_format: *const c_char, _arguments: *const c_void) {}

    let folder = env::var_os("XDG_RUNTIME_DIR").unwrap_or_default();
    if !Path::new(&folder).is_absolute()
        && let Some(library) = wayland_sys::client::wayland_client_option()
    {
        // SAFETY: the handler has the type that the library calls, and reads nothing.
        unsafe { (library.wl_log_set_handler_client)(ignore) };
    }
}
