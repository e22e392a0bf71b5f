//! Loads fonts. One typeface is embedded, which makes pictures the same everywhere, and the
//! system's fonts supply the scripts that it lacks.

use std::sync::{Arc, LazyLock};

use glyphon::FontSystem;
use glyphon::fontdb::{Database, Source};

/// The embedded typeface.
pub const FAMILY: &str = "Noto Sans";

/// The family that has colour emoji. The usual fallback order would find black ones first.
pub const EMOJI_FAMILY: &str = cfg_select! {
    target_os = "macos" => "Apple Color Emoji",
    target_os = "windows" => "Segoe UI Emoji",
    _ => "Noto Color Emoji",
};

static ALL_FONTS: LazyLock<Database> = LazyLock::new(all_fonts);

pub fn embedded(locale: &str) -> FontSystem {
    FontSystem::new_with_locale_and_db(locale.to_owned(), embedded_fonts())
}

/// Waits until the system's fonts are found.
pub fn with_system_fonts(locale: &str) -> FontSystem {
    FontSystem::new_with_locale_and_db(locale.to_owned(), ALL_FONTS.clone())
}

/// Looks for the system's fonts now, so that the first name that needs one does not wait.
pub fn find_system_fonts() {
    LazyLock::force(&ALL_FONTS);
}

/// The embedded faces come first, so that they keep their ids when the others are added.
fn all_fonts() -> Database {
    let mut fonts = embedded_fonts();
    let embedded_count = fonts.len();
    fonts.load_system_fonts();
    if cfg!(target_os = "android") {
        fonts.load_fonts_dir("/system/fonts");
    }

    // The system's own copy of the embedded family may be another version, with other widths.
    let duplicates: Vec<_> = fonts
        .faces()
        .skip(embedded_count)
        .filter(|face| face.families.iter().any(|(name, _)| name == FAMILY))
        .map(|face| face.id)
        .collect();
    for duplicate in duplicates {
        fonts.remove_face(duplicate);
    }
    fonts
}

fn embedded_fonts() -> Database {
    let mut fonts = Database::new();
    for face in [notosans::REGULAR_TTF, notosans::BOLD_TTF] {
        fonts.load_font_source(Source::Binary(Arc::new(face)));
    }
    fonts
}
