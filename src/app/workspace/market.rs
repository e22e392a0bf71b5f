//! Decides whether RELT shows a tree as a market map, where area stands for weight.
//!
//! A map needs its siblings in order of weight, so this is settled when a document is arranged.

use crate::app::settings::{Settings, Weighing};
use crate::source::SourceInfo;
use crate::tree::{Tree, Unit};
use crate::view::ViewKind;

/// Which trees the settings make a market map of, among those that have a measure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MarketMaps {
    None,
    /// Tables, and other data files that are coloured by one of their keys.
    Tables,
    /// Data files. Every folder and every library has a measure, which says nothing of its use.
    Files,
    All,
}

impl MarketMaps {
    pub fn new(settings: &Settings) -> Self {
        match (settings.view, settings.weight) {
            (ViewKind::Relt | ViewKind::ReltMc, Weighing::Measure) => Self::All,
            (ViewKind::Relt, Weighing::Auto) => Self::Files,
            (ViewKind::ReltMc, Weighing::Auto) => Self::Tables,
            _ => Self::None,
        }
    }

    pub fn include(self, tree: &Tree, info: &SourceInfo, is_colored_by_column: bool) -> bool {
        let is_file = info.scanned.is_none() && info.library.is_none();
        let is_included = match self {
            Self::None => false,
            Self::Tables => is_file && (info.columns.is_some() || is_colored_by_column),
            Self::Files => is_file,
            Self::All => true,
        };
        is_included && tree.unit() != Unit::Leaves
    }
}
