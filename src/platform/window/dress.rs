//! What a desktop shows of the window besides its content: its id, icon, title and pointer.

use image::ImageFormat;
use winit::window::{CursorIcon, Icon, Window, WindowAttributes};

use crate::app::{App, PointerShape};
use crate::geometry::Point;

/// A desktop finds the icon and the name by this, in `erelt.desktop`.
#[cfg(target_os = "linux")]
const APP_ID: &str = "erelt";
const ICON: &[u8] = include_bytes!("../../../assets/erelt.png");

/// What the window was last told.
#[derive(Default)]
pub struct Dress {
    title: String,
    pointer: PointerShape,
}

impl Dress {
    /// `mouse` is where that was last seen.
    pub fn follow(&mut self, app: &App, window: &Window, mouse: Point) {
        let title = app.title();
        if title != self.title {
            window.set_title(&title);
            self.title = title;
        }

        let pointer = app.pointer_shape(mouse);
        if pointer != self.pointer {
            window.set_cursor(cursor_icon(pointer));
            self.pointer = pointer;
        }
    }
}

/// Adds erelt's id and icon. A window that another program opens through the library gets neither.
pub fn with_identity(attributes: WindowAttributes) -> WindowAttributes {
    // X11 takes its class from the same field.
    #[cfg(target_os = "linux")]
    let attributes =
        winit::platform::wayland::WindowAttributesExtWayland::with_name(attributes, APP_ID, APP_ID);
    #[cfg(windows)]
    let attributes =
        winit::platform::windows::WindowAttributesExtWindows::with_taskbar_icon(attributes, icon());
    attributes.with_window_icon(icon())
}

fn icon() -> Option<Icon> {
    let picture = image::load_from_memory_with_format(ICON, ImageFormat::Png).ok()?;
    let picture = picture.into_rgba8();
    let (width, height) = picture.dimensions();
    Icon::from_rgba(picture.into_raw(), width, height).ok()
}

fn cursor_icon(shape: PointerShape) -> CursorIcon {
    match shape {
        PointerShape::Arrow => CursorIcon::Default,
        PointerShape::Hand => CursorIcon::Pointer,
        PointerShape::Text => CursorIcon::Text,
        PointerShape::Grabbing => CursorIcon::Grabbing,
    }
}
