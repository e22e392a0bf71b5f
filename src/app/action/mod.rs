//! What a control or a key does, as plain data.
//!
//! The actions here are those that every feature may offer. What only one feature understands
//! travels as an [`AnyMessage`] or an [`AnyPage`], so that this module names no feature.

mod message;
mod page;

use std::path::PathBuf;

pub use message::AnyMessage;
pub use page::{AnyPage, Dialog, FeaturePage, InitialText, Page, Reply};

use crate::app::effect::{Pick, PictureFormat};
use crate::app::memory::SavedPlace;
use crate::app::settings::Change;
use crate::scene::Side;
use crate::source::Options;
use crate::tree::{Branch, NodeId};

#[derive(Clone)]
pub enum Action {
    Nothing,
    /// Closes the top sheet or, with none open, returns to the last place.
    Back,
    Up,
    Home,
    Go(Branch),
    /// Goes to where a node has a cell of its own, and selects it.
    Reveal(NodeId),
    /// Does what a tap on this leaf does, wherever its cell is.
    TapLeaf(NodeId),
    Flick(Side),
    Show(Page),
    CloseSheets,
    DismissToast,
    Field(FieldCommand),
    Change(Change),
    /// For a key whose change is saved, though the screen shows neither that nor the way back.
    ChangeAndSay(Change, String),
    Open(SavedPlace),
    /// Reads the shown source again with other options.
    Reopen(Options),
    Rescan,
    Pick(Pick),
    Copy(String),
    OpenLink(String),
    Launch(PathBuf),
    ShowInFileManager(PathBuf),
    SavePicture(PictureFormat),
    SharePicture,
    Quit,
    /// A slider does nothing when it is chosen. It sends a message when it is moved.
    Slide(Slider),
    Send(AnyMessage),
}

/// What a button does to the open text field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldCommand {
    Clear,
    Cut,
    Copy,
    Paste,
    SelectAll,
    Undo,
    Redo,
}

#[derive(Clone, Copy)]
pub struct Slider {
    /// From 0 to 1.
    pub value: f32,
    /// The message for a new value, which may lie outside that range.
    pub on_move: fn(f32) -> AnyMessage,
}

impl Slider {
    /// How far a key moves it.
    pub const STEP: f32 = 0.05;
}

impl Action {
    /// Sends a message to the feature whose message type it is.
    pub fn send(message: impl Clone + 'static) -> Self {
        Self::Send(AnyMessage::new(message))
    }

    /// Opens a sheet of the feature whose page type it is.
    pub fn show(page: impl FeaturePage) -> Self {
        Self::Show(Page::of(page))
    }

    /// The branch that the action is about.
    pub fn branch(&self) -> Option<Branch> {
        match *self {
            Self::Go(branch) | Self::Show(Page::Details(branch)) => Some(branch),
            Self::Reveal(node) | Self::TapLeaf(node) => Some(Branch::Node(node)),
            _ => None,
        }
    }

    /// Whether a sheet has done its job once this is chosen on it.
    pub fn closes_sheets(&self) -> bool {
        let goes_somewhere = matches!(
            self,
            Self::Home | Self::Go(_) | Self::Reveal(_) | Self::Open(_)
        );
        let hands_over = matches!(
            self,
            Self::Pick(_)
                | Self::Copy(_)
                | Self::OpenLink(_)
                | Self::Launch(_)
                | Self::ShowInFileManager(_)
                | Self::SavePicture(_)
                | Self::SharePicture
        );
        goes_somewhere || hands_over || matches!(self, Self::CloseSheets | Self::Rescan)
    }
}
