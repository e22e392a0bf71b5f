//! The list of features. Each is one folder, which no other imports.

mod files;
mod music;
mod open;
mod preview;
mod search;
mod settings;
mod study;

pub use study::session as study_session;

use crate::app::feature::FeatureSet;

/// An earlier feature sees an event first, has its rows and buttons first, and wins the banner.
pub fn all() -> FeatureSet {
    let mut features = FeatureSet::default();
    features.add(study::StudyRunner::default());
    features.add(search::Search::default());
    features.add(music::Music::default());
    features.add(preview::Previewer::default());
    features.add(files::Files::default());
    features.add(open::Opener::default());
    features.add(settings::SettingsEditor);
    features
}
