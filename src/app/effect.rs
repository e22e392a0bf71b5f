//! What the app asks of the platform.

use std::path::PathBuf;
use std::sync::Arc;

use crate::app::memory::Memory;
use crate::app::remote::PlayerStatus;
use crate::app::settings::Change;
use crate::app::system::Permission;
use crate::app::task::Job;
use crate::geometry::Vec2;
use crate::music::{DeckCommand, Queue};
use crate::source::Playlist;
use crate::study::TimedRecord;
use crate::tree::{NodeId, Tree};

pub enum Effect {
    /// Run this away from the event loop, and send its answers back as events.
    Work(Job),
    /// Drop this away from the event loop, as it may be large.
    Discard(Box<dyn Send>),
    SaveSetting(Change),
    Remember(Memory),
    SaveQueue(Arc<Queue>),
    SavePlaylist(Arc<Playlist>),
    DeletePlaylist(String),
    Audio(DeckCommand),
    /// The music has stopped, so other apps may have the sound back.
    ReleaseSound,
    /// What the system's media controls are to show. `None` takes the player out of them.
    ShowPlayer(Option<PlayerStatus>),
    Request(Permission),
    /// Show the system's page about this app, which has its permissions.
    ShowAppSettings,
    /// The user has touched the open field, and so wants a soft keyboard that was put away.
    ShowKeyboard,
    /// Let the finger feel that its long press has taken.
    Tick,
    /// Open a built-in plan.
    BeginStudy {
        plan: &'static str,
        participant: String,
    },
    /// Append to a study's log, and then perhaps send it to this address.
    Log {
        file: PathBuf,
        record: TimedRecord,
        upload: Option<String>,
    },
    /// Look for the user's own places again, as a disk may have been plugged in.
    FindOwnPlaces,
    /// Ask for a source in the system's dialog.
    Pick(Pick),
    Copy(String),
    Paste,
    /// Always an http or https address.
    OpenLink(String),
    /// Open a file in its default application.
    Launch(PathBuf),
    ShowInFileManager(PathBuf),
    /// Watch these folders, and no others.
    Watch(WatchedFolders),
    SaveScan {
        folder: PathBuf,
        tree: Arc<Tree>,
    },
    SavePicture(PictureFormat),
    /// Offer a picture of the screen to other apps.
    SharePicture,
    /// Give the window this size.
    Resize(Vec2),
    /// A guest tells its program of a leaf that was tapped or found.
    Chosen(NodeId),
    /// Back was pressed with nowhere left to go.
    Leave,
    Quit,
}

#[derive(Clone, Debug, Default)]
pub struct WatchedFolders {
    /// Those whose entries are on screen.
    pub shown: Vec<PathBuf>,
    /// The folders that the scan started from. A data file has none.
    pub roots: Vec<PathBuf>,
}

/// What the system's file dialog is opened for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pick {
    Folder,
    /// A folder to scan beside those that are shown.
    FurtherFolder,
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
    pub fn title(self) -> &'static str {
        match self {
            Self::Folder => "Open a folder",
            Self::FurtherFolder => "Add a folder",
            Self::File => "Open a file as a tree",
            Self::Scan => "Compare with an earlier scan",
            Self::Music => "Open a folder of music",
            Self::Playlist => "Import a playlist",
        }
    }

    pub fn wants_folder(self) -> bool {
        matches!(self, Self::Folder | Self::FurtherFolder | Self::Music)
    }

    /// What it means that this path was chosen.
    pub fn answer(self, path: PathBuf) -> crate::app::event::Event {
        use crate::app::event::Event;
        use crate::app::memory::SavedPlace;
        use crate::source::Source;

        match self {
            Self::Folder | Self::File | Self::Music => {
                let mut place = SavedPlace::from(Source::Path(path));
                place.origin.options.music = self == Self::Music;
                Event::Open(place)
            }
            Self::FurtherFolder => Event::AddFolder(path),
            Self::Scan => Event::Compare(Source::Path(path)),
            Self::Playlist => Event::Import(path),
        }
    }
}
