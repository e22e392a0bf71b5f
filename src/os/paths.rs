//! Paths as people and other programs write them.
//!
//! A canonical path on Windows starts with `\\?\`. That lets it be of any length and end in any
//! name, so it is the form in which files are read and changed. It is not the form to show.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::fmt::Display;
use std::path::Path;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};

use super::names::check_windows_name;

const ESCAPED_IN_URLS: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'.')
    .remove(b'-')
    .remove(b'_');
const PREFIX: &str = r"\\?\";
/// What follows the prefix in a path on a network.
const NETWORK_PREFIX: &str = r"UNC\";

pub trait ShowPath {
    /// The path as text for the user.
    fn shown(&self) -> impl Display;
}

impl ShowPath for Path {
    fn shown(&self) -> impl Display {
        plain_path(self).to_string_lossy().into_owned()
    }
}

/// The path without Windows' prefix, unless it would then lead to another file, as `x.` does to
/// `x`.
pub fn plain_path(path: &Path) -> Cow<'_, Path> {
    if cfg!(windows)
        && let Some(plain) = path.to_str().and_then(without_prefix)
    {
        return Cow::Owned(plain.into());
    }
    Cow::Borrowed(path)
}

fn without_prefix(path: &str) -> Option<String> {
    let rest = path.strip_prefix(PREFIX)?;
    let (start, names) = match rest.strip_prefix(NETWORK_PREFIX) {
        Some(names) => (r"\\".to_owned(), names),
        None => {
            let (drive, names) = rest.split_once('\\').unwrap_or((rest, ""));
            if !matches!(drive.as_bytes(), [letter, b':'] if letter.is_ascii_alphabetic()) {
                return None;
            }
            (format!(r"{drive}\"), names)
        }
    };

    let is_ordinary = |name| check_windows_name(name).is_ok();
    names.split('\\').all(is_ordinary).then(|| start + names)
}

/// A path or a name as a URL spells it, with `%20` for a space.
pub fn escaped_for_url(path: &OsStr) -> String {
    percent_encode(path.as_encoded_bytes(), ESCAPED_IN_URLS).to_string()
}

/// Whether the path ends in one of these extensions, in any case.
pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let own = path.extension().unwrap_or_default();
    extensions
        .iter()
        .any(|wanted| own.eq_ignore_ascii_case(wanted))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_prefix_goes_from_drives_and_shares_and_from_long_paths() {
        let long = format!(r"D:\{}", ["folder"; 60].join(r"\"));
        for (canonical, plain) in [
            (r"\\?\C:\", r"C:\"),
            (r"\\?\C:", r"C:\"),
            (r"\\?\C:\Users\Ёж\a.txt", r"C:\Users\Ёж\a.txt"),
            (r"\\?\UNC\nas\music\a.mp3", r"\\nas\music\a.mp3"),
            (&format!(r"\\?\{long}"), &long),
        ] {
            assert_eq!(without_prefix(canonical).as_deref(), Some(plain));
        }
    }

    #[test]
    fn the_prefix_stays_where_the_path_would_lead_elsewhere_without_it() {
        for path in [
            r"\\?\C:\x.",
            r"\\?\C:\x \a.txt",
            r"\\?\C:\nul.txt",
            r"\\?\Volume{0a1b}\a.txt",
        ] {
            assert_eq!(without_prefix(path), None, "{path}");
        }
    }
}
