//! Reads the paths among the arguments.
//!
//! `~` is the home folder. No shell on Windows expands it for a program, and none elsewhere does so
//! in quotes or after `=`.

use std::path::{self, Path, PathBuf};

use clap::builder::{PathBufValueParser, TypedValueParser};
use directories::BaseDirs;

const HOME: &str = "~";

pub fn path_parser() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().map(|path| expand_home(&path))
}

/// Something in the working folder that is really called `~` comes first.
pub fn expand_home(path: &Path) -> PathBuf {
    if let Ok(rest) = path.strip_prefix(HOME)
        && Path::new(HOME).symlink_metadata().is_err()
        && let Some(folders) = BaseDirs::new()
    {
        return folders.home_dir().iter().chain(rest).collect();
    }
    path.to_owned()
}

/// A pattern may start from the home folder, but `~` alone is a name.
pub fn expand_pattern(pattern: String) -> String {
    if pattern == HOME || !Path::new(&pattern).starts_with(HOME) {
        return pattern;
    }
    expand_home(pattern.as_ref()).to_string_lossy().into_owned()
}

/// The names that lead down from a folder, if the text is the whole path of something in it.
pub fn names_within(folder: &Path, text: &str) -> Option<Vec<String>> {
    let whole = expand_home(text.as_ref());
    let is_whole_path = whole.is_absolute() && whole.symlink_metadata().is_ok();
    // `/a` names the folder's own `a` first.
    let names_own_entry = text.starts_with('/') && folder.join(text.trim_matches('/')).exists();
    if !is_whole_path || names_own_entry {
        return None;
    }

    let inner = match whole.strip_prefix(path::absolute(folder).ok()?) {
        Ok(inner) => inner.to_owned(),
        Err(_) => {
            let real_folder = folder.canonicalize().ok()?;
            let real_whole = whole.canonicalize().ok()?;
            real_whole.strip_prefix(real_folder).ok()?.to_owned()
        }
    };
    let names = inner.iter().map(|name| name.display().to_string());
    Some(names.collect())
}
