//! Reads `~` as the home folder. No shell on Windows does that for a program, and none elsewhere
//! does it in quotes or after `=`.

use std::path::{Path, PathBuf};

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
