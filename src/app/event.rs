//! What the app is told, and what it asks for.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Change, Job, Mark, Memory, Permission, Report, SavedScan, Study, System};
use crate::geometry::{Point, Vec2};
use crate::input::{Chord, Touch};
use crate::music::{DeckCommand, DeckEvent, Queue};
use crate::scene::Side;
use crate::source::{Playlist, Source};
use crate::study::TimedRecord;
use crate::tree::{NodeId, Tree};

pub enum Event {
    Touch(Touch),
    /// Where a mouse is while no button is down.
    Hover(Option<Point>),
    /// A right click.
    Context(Point),
    /// Positive lines scroll towards later siblings.
    Wheel {
        at: Point,
        lines: f32,
    },
    /// Ctrl with the wheel, or a touchpad's pinch.
    Zoom(f32),
    Key(Chord),
    /// The system repeats a key that is held down.
    HeldKey(Chord),
    /// Text that was pasted, or finished in an input method.
    Text(String),
    /// Text that an input method is still composing.
    Preedit(String),
    /// Asks for the first or the last children.
    Flick(Side),
    /// A flick from the accelerometer, which a setting can turn off.
    #[cfg_attr(
        not(any(target_os = "android", test)),
        expect(dead_code, reason = "only a phone sends it")
    )]
    Jerk(Side),
    #[cfg_attr(
        not(any(target_os = "android", test)),
        expect(dead_code, reason = "only a phone sends it")
    )]
    System(System),
    /// A screen reader has started, or asks for something.
    #[cfg_attr(
        target_os = "android",
        expect(dead_code, reason = "only a desktop sends it")
    )]
    Assist(Option<accesskit::ActionRequest>),
    Suspend,
    LowMemory,
    Study(Box<Study>),
    Resize(Vec2),
    SystemDark(bool),
    Change(Change),
    Open(Mark),
    /// Compare the shown source with this earlier scan.
    #[cfg_attr(
        target_os = "android",
        expect(dead_code, reason = "only a file dialog sends it")
    )]
    Compare(Source),
    /// Add this file to the playlists.
    Import(PathBuf),
    Heard(DeckEvent),
    ScanSaved(SavedScan),
    /// One of the watched folders may have changed.
    DiskChanged,
    Report(Report),
    /// Something to mention in passing.
    Say(String),
    /// Something that the user must read.
    Alert {
        title: String,
        lines: Vec<String>,
    },
}

pub enum Effect {
    Work(Job),
    SaveSetting(Change),
    Remember(Memory),
    SaveQueue(Queue),
    SavePlaylist(Playlist),
    DeletePlaylist(String),
    Audio(DeckCommand),
    Request(Permission),
    /// Open this built-in plan for this participant.
    BeginStudy(&'static str, String),
    /// Append to a study's log, and then perhaps send it to this address.
    Log {
        file: PathBuf,
        record: TimedRecord,
        upload: Option<String>,
    },
    /// Ask for a source in the system's dialog.
    Pick(Pick),
    Copy(String),
    Paste,
    /// Always an http or https address.
    OpenLink(String),
    /// Open a file in its default application.
    Launch(PathBuf),
    /// Watch these folders, and no others.
    Watch(Vec<PathBuf>),
    SaveScan {
        folder: PathBuf,
        tree: Arc<Tree>,
    },
    SavePicture(PictureFormat),
    /// Give the window this size.
    Resize(Vec2),
    /// A guest tells its program of a leaf that was tapped or found.
    Chosen(NodeId),
    /// Back was pressed with nowhere left to go.
    Leave,
    Quit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pick {
    Folder,
    File,
    /// An earlier scan to compare with.
    Scan,
    Music,
    Playlist,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PictureFormat {
    Png,
    Svg,
}

impl PictureFormat {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Png => "png",
            Self::Svg => "svg",
        }
    }
}

#[cfg(not(target_os = "android"))]
impl Pick {
    pub fn wants_folder(self) -> bool {
        matches!(self, Self::Folder | Self::Music)
    }

    /// What it means that this path was chosen.
    pub fn answer(self, path: PathBuf) -> Event {
        let mut mark = Mark::from(Source::Path(path.clone()));
        mark.origin.options.music = self == Self::Music;
        match self {
            Self::Folder | Self::File | Self::Music => Event::Open(mark),
            Self::Scan => Event::Compare(mark.origin.source),
            Self::Playlist => Event::Import(path),
        }
    }
}
