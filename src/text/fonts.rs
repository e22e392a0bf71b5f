//! Loads fonts. One typeface is embedded, which makes pictures the same everywhere, and the
//! system's fonts supply the scripts that it lacks.

use std::fs;
use std::sync::{Arc, LazyLock};

use glyphon::FontSystem;
use glyphon::fontdb::{Database, FaceInfo, Source};

use crate::sorting::CompactSort;

/// The embedded typeface.
pub const FAMILY: &str = "Noto Sans";
/// `assets/fonts/make.sh` makes them.
const EMBEDDED_FACES: [&[u8]; 2] = [
    include_bytes!("../../assets/fonts/NotoSans-Regular.ttf"),
    include_bytes!("../../assets/fonts/NotoSans-Bold.ttf"),
];

/// The family that has colour emoji. The usual fallback order would find black ones first.
pub const EMOJI_FAMILY: &str = cfg_select! {
    target_os = "macos" => "Apple Color Emoji",
    target_os = "windows" => "Segoe UI Emoji",
    _ => "Noto Color Emoji",
};

static ALL_FONTS: LazyLock<Database> = LazyLock::new(all_fonts);

/// Which of the regional forms of Chinese characters a reader expects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum HanStyle {
    Simplified,
    Taiwan,
    HongKong,
    Japan,
    Korea,
}

impl HanStyle {
    /// For a tag such as `ja-JP` or `zh-Hant-HK`.
    fn of(locale: &str) -> Self {
        let parts: Vec<&str> = locale.split(['-', '_', '.']).collect();
        let has = |part| parts.contains(&part);
        match parts[0] {
            "ja" => Self::Japan,
            "ko" => Self::Korea,
            "zh" | "yue" if has("Hans") => Self::Simplified,
            "zh" | "yue" if has("HK") || has("MO") => Self::HongKong,
            "zh" | "yue" if has("TW") || has("Hant") => Self::Taiwan,
            _ => Self::Simplified,
        }
    }

    /// glyphon knows each style by this one tag alone.
    fn locale(self) -> String {
        let tag = match self {
            Self::Simplified => "zh-CN",
            Self::Taiwan => "zh-TW",
            Self::HongKong => "zh-HK",
            Self::Japan => "ja",
            Self::Korea => "ko",
        };
        tag.to_owned()
    }

    /// What the names of its Noto families end in.
    fn family_suffix(self) -> &'static str {
        match self {
            Self::Simplified => "CJK SC",
            Self::Taiwan => "CJK TC",
            Self::HongKong => "CJK HK",
            Self::Japan => "CJK JP",
            Self::Korea => "CJK KR",
        }
    }
}

pub fn embedded(locale: &str) -> FontSystem {
    FontSystem::new_with_locale_and_db(HanStyle::of(locale).locale(), embedded_fonts())
}

/// Waits until the system's fonts are found.
pub fn with_system_fonts(locale: &str) -> FontSystem {
    let style = HanStyle::of(locale);
    let mut fonts = ALL_FONTS.clone();
    // There glyphon has no list of preferences, and takes the first font that has the letter.
    if cfg!(target_os = "android") {
        remove_other_han_styles(&mut fonts, style);
    }
    FontSystem::new_with_locale_and_db(style.locale(), fonts)
}

/// Each style has all of the letters. Nothing is removed if the wanted one is missing.
fn remove_other_han_styles(fonts: &mut Database, style: HanStyle) {
    let wanted = format!("Noto Sans {}", style.family_suffix());
    if fonts.faces().any(|face| family_of(face) == wanted) {
        remove_faces(fonts, |face| {
            family_of(face).contains(" CJK ") && family_of(face) != wanted
        });
    }
}

fn family_of(face: &FaceInfo) -> &str {
    face.families.first().map_or("", |(name, _)| name)
}

fn remove_faces(fonts: &mut Database, is_unwanted: impl Fn(&FaceInfo) -> bool) {
    let unwanted = fonts.faces().filter(|face| is_unwanted(face));
    let unwanted: Vec<_> = unwanted.map(|face| face.id).collect();
    for id in unwanted {
        fonts.remove_face(id);
    }
}

/// Looks for the system's fonts now, so that the first name that needs one does not wait.
pub fn find_system_fonts() {
    LazyLock::force(&ALL_FONTS);
}

/// The embedded faces come first, so that they keep their ids when the others are added.
fn all_fonts() -> Database {
    let mut fonts = embedded_fonts();
    let embedded: Vec<_> = fonts.faces().map(|face| face.id).collect();
    fonts.load_system_fonts();
    if cfg!(target_os = "android") {
        load_android_fonts(&mut fonts);
    }

    // The system's own copy of the embedded family may be another version, with other widths.
    remove_faces(&mut fonts, |face| {
        !embedded.contains(&face.id) && face.families.iter().any(|(name, _)| name == FAMILY)
    });
    fonts
}

/// In the order of their names, in which each script's Sans comes before its Serif.
fn load_android_fonts(fonts: &mut Database) {
    let entries = fs::read_dir("/system/fonts")
        .into_iter()
        .flatten()
        .flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
    paths.compact_sort();
    for path in paths {
        if let Err(error) = fonts.load_font_file(&path) {
            log::warn!("{}: {error}", path.to_string_lossy());
        }
    }
}

fn embedded_fonts() -> Database {
    let mut fonts = Database::new();
    for face in EMBEDDED_FACES {
        fonts.load_font_source(Source::Binary(Arc::new(face)));
    }
    fonts
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use glyphon::{Attrs, Buffer, Family, Metrics, Shaping};

    use super::*;

    #[test]
    fn backticks_and_other_spacing_accents_take_room_of_their_own() {
        let width_of = |text: &str| {
            let mut buffer = Buffer::new_empty(Metrics::new(16.0, 16.0));
            let plain = Attrs::new().family(Family::Name(FAMILY));
            buffer.set_text(text, &plain, Shaping::Advanced, None);
            buffer.shape_until_scroll(&mut embedded("en"), false);
            buffer.layout_runs().next().unwrap().line_w
        };
        for accent in "`´¨¯¸^~ʻʼʾʿˈː".chars() {
            let added = width_of(&format!("n{accent}n")) - width_of("nn");
            assert!(added > 2.0, "{accent}: {added}");
        }
    }

    #[test]
    fn chinese_characters_have_the_forms_of_the_readers_region() {
        for (locale, region) in [
            ("ja-JP", "JP"),
            ("ko-KR", "KR"),
            ("zh-Hant-TW", "TC"),
            ("zh-Hant-MO", "HK"),
            ("zh-Hans-HK", "SC"),
            ("de-DE", "SC"),
        ] {
            let wanted = format!("Noto Sans CJK {region}");
            let mut fonts = with_system_fonts(locale);
            let mut buffer = Buffer::new_empty(Metrics::new(16.0, 16.0));
            let plain = Attrs::new().family(Family::Name(FAMILY));
            buffer.set_text("直", &plain, Shaping::Advanced, None);
            buffer.shape_until_scroll(&mut fonts, false);
            let font = buffer.layout_runs().next().unwrap().glyphs[0].font_id;
            assert_eq!(family_of(fonts.db().face(font).unwrap()), wanted);

            let mut fonts = ALL_FONTS.clone();
            remove_other_han_styles(&mut fonts, HanStyle::of(locale));
            let mut left: Vec<_> = fonts.faces().map(family_of).collect();
            left.retain(|family| family.contains("CJK"));
            left.dedup();
            assert_eq!(left, [wanted]);
        }
    }
}
