//! What the system's media controls show of the player, and what they can ask of it.

use std::sync::Arc;
use std::time::Duration;

use crate::music::{Entry, EntryId, Repeat};
use crate::scene::Image;

#[derive(Clone, PartialEq)]
pub struct PlayerStatus {
    /// It is `None` once the queue has run out.
    pub entry: Option<Entry>,
    pub cover: Option<SameImage>,
    pub is_playing: bool,
    pub position: Duration,
    /// It changes whenever the position jumps.
    pub cue: u64,
    pub has_next: bool,
    pub repeat: Repeat,
    pub is_shuffled: bool,
    /// From 0 to 1.
    pub volume: f32,
}

/// A picture is too large to compare after every event, so this equals only itself.
#[derive(Clone)]
pub struct SameImage(pub Arc<Image>);

impl PartialEq for SameImage {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

#[cfg_attr(
    not(target_os = "linux"),
    expect(dead_code, reason = "only Linux's media controls send it")
)]
#[derive(Clone, Copy)]
pub enum RemoteCommand {
    Play,
    Pause,
    Toggle,
    Stop,
    Previous,
    Next,
    /// By so many seconds.
    SeekBy(f64),
    /// To so many seconds, if the entry is still the current one.
    SeekTo(EntryId, f64),
    Volume(f32),
    Repeat(Repeat),
    Shuffle(bool),
}
