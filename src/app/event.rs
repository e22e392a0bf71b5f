//! What the platform tells the app.

use std::ops::Range;
use std::path::PathBuf;

use crate::app::memory::{SavedPlace, SavedScan};
use crate::app::remote::RemoteCommand;
use crate::app::settings::Change;
use crate::app::system::{Interruption, OwnPlaces, Refusal, System};
use crate::app::task::Answer;
use crate::geometry::{Point, Vec2};
use crate::input::{Chord, Touch};
use crate::music::{DeckEvent, Queue};
use crate::scene::{Control, Side};
use crate::source::{Playlist, Source};
use crate::study::Session;
use crate::tree::NodeId;

pub enum Event {
    Touch(Touch),
    /// Where a mouse is while no button is down.
    Hover(Option<Point>),
    /// Whether Shift is held, which makes a click extend a selection.
    Shift(bool),
    /// A right click.
    Context(Point),
    /// Positive lines scroll towards later siblings.
    Wheel {
        at: Point,
        lines: f32,
    },
    /// A touchpad scrolls by so many dp, in the wheel's direction.
    Glide {
        at: Point,
        distance: f32,
    },
    /// Ctrl with the wheel, or a touchpad's pinch.
    Zoom(f32),
    Key(Chord),
    /// The system repeats a key that is held down.
    HeldKey(Chord),
    /// Text that was pasted, or finished in an input method.
    Text(String),
    Preedit(Preedit),
    /// A script goes to a node, or selects a leaf.
    Go(NodeId),
    /// A script brings a control into sight.
    ScrollTo(Control),
    /// Asks for the first or the last children.
    Flick(Side),
    #[cfg_attr(
        not(any(target_os = "android", test)),
        expect(dead_code, reason = "only a phone sends it")
    )]
    Phone(PhoneEvent),
    /// A screen reader has started, or asks for something.
    Assist(Option<accesskit::ActionRequest>),
    /// The process is about to end, or may now be killed without another word.
    Suspend,
    LowMemory,
    Resize(Vec2),
    /// The window has the size that it is to open with next time.
    KeepWindowSize {
        is_maximized: bool,
    },
    SystemDark(bool),
    Change(Change),
    /// One of the watched folders may have changed.
    DiskChanged,
    /// A job has something for its task.
    Answer(Answer),
    /// Something to mention in passing.
    Say(String),
    /// Something that the user must read.
    Alert {
        title: String,
        lines: Vec<String>,
    },

    // The rest are for one feature each.
    Open(SavedPlace),
    /// The user has named no source, so a sample is not what they came for.
    Welcome,
    OwnPlaces(OwnPlaces),
    /// Compare the shown source with this earlier scan.
    #[cfg_attr(
        all(target_os = "android", not(test)),
        expect(dead_code, reason = "only a file dialog sends it")
    )]
    Compare(Source),
    /// Scan this folder beside those that are shown.
    #[cfg_attr(
        all(target_os = "android", not(test)),
        expect(dead_code, reason = "only a file dialog sends it")
    )]
    AddFolder(PathBuf),
    ScanSaved(SavedScan),
    /// Show only what matches this query as typed, in the source that is or is being opened.
    Find(String),
    /// What the last run left.
    RestoreMusic {
        queue: Queue,
        playlists: Vec<Playlist>,
    },
    /// Add this file to the playlists.
    Import(PathBuf),
    Heard(DeckEvent),
    #[cfg_attr(
        not(target_os = "linux"),
        expect(dead_code, reason = "only Linux's media controls send it")
    )]
    Remote(RemoteCommand),
    Study(Box<Study>),
}

impl Event {
    /// Whether the user has just done something.
    pub(super) fn is_from_user(&self) -> bool {
        matches!(
            self,
            Self::Touch(_)
                | Self::Key(_)
                | Self::HeldKey(_)
                | Self::Text(_)
                | Self::Assist(Some(_))
        )
    }
}

/// What only a phone tells the app.
#[cfg_attr(
    not(any(target_os = "android", test)),
    expect(dead_code, reason = "only a phone sends it")
)]
pub enum PhoneEvent {
    System(System),
    /// A flick from the accelerometer, which a setting can turn off.
    Jerk(Side),
    /// The soft keyboard has changed the open field.
    Edited(FieldState),
    /// The permission that was last asked for has not been granted.
    Refused(Refusal),
    Interrupted(Interruption),
}

/// All of a text field, as a phone's keyboard knows it. Such a keyboard may rewrite any part of the
/// text, and what it composes is in the text. Offsets are in bytes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct FieldState {
    pub text: String,
    pub anchor: usize,
    pub caret: usize,
    /// Empty while nothing is being composed.
    pub composing: Range<usize>,
}

/// Text that an input method is still composing.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Preedit {
    pub text: String,
    /// A byte offset in the text. `None` stands for its end.
    pub caret: Option<usize>,
}

/// A study that is ready to begin.
pub struct Study {
    pub session: Session,
    pub source: Source,
    pub log: PathBuf,
}
