//! What a system has to say to the window beyond winit's events.

use std::sync::mpsc::Sender;

use crate::app::Event;
use crate::render::Density;

/// All that has happened since the window last asked.
#[derive(Default)]
pub struct News {
    pub events: Vec<Event>,
    /// It comes whenever the window may have changed, which winit does not say to a paused app.
    pub density: Option<Density>,
    /// Each wants to be told once these events have been handled, and all is on the disk.
    pub waiting_for_writes: Vec<Sender<()>>,
}
