//! The system's clipboard, for text.

use winit::event_loop::ActiveEventLoop;

#[cfg(target_os = "linux")]
use super::wayland::WaylandClipboard;

#[derive(Debug, thiserror::Error)]
pub enum ClipboardError {
    #[error("The clipboard holds no text")]
    NoText,
    #[error("The clipboard cannot be used: {0}")]
    Unusable(arboard::Error),
}

#[derive(Default)]
pub struct Clipboard {
    /// It is made on first use. On X11 what was copied lasts only as long as this does.
    connection: Option<arboard::Clipboard>,
    #[cfg(target_os = "linux")]
    wayland: Option<WaylandClipboard>,
}

impl Clipboard {
    #[cfg_attr(not(target_os = "linux"), expect(unused_variables))]
    pub fn new(event_loop: &ActiveEventLoop) -> Self {
        Self {
            connection: None,
            #[cfg(target_os = "linux")]
            wayland: WaylandClipboard::connect(event_loop),
        }
    }

    pub fn copy(&mut self, text: String) -> Result<(), ClipboardError> {
        #[cfg(target_os = "linux")]
        if let Some(wayland) = &self.wayland {
            wayland.clipboard.store(text);
            return Ok(());
        }
        Ok(self.connection()?.set_text(text)?)
    }

    pub fn paste(&mut self) -> Result<String, ClipboardError> {
        #[cfg(target_os = "linux")]
        if let Some(wayland) = &self.wayland {
            return wayland.clipboard.load().or(Err(ClipboardError::NoText));
        }
        Ok(self.connection()?.get_text()?)
    }

    fn connection(&mut self) -> Result<&mut arboard::Clipboard, arboard::Error> {
        let connection = match self.connection.take() {
            Some(connection) => connection,
            None => arboard::Clipboard::new()?,
        };
        Ok(self.connection.insert(connection))
    }
}

impl From<arboard::Error> for ClipboardError {
    fn from(error: arboard::Error) -> Self {
        match error {
            arboard::Error::ContentNotAvailable => Self::NoText,
            other => Self::Unusable(other),
        }
    }
}
