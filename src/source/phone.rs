//! What a phone's folders mean, as their paths have only numbers to show.

use std::path::Path;

pub const INTERNAL_STORAGE: &str = "Internal storage";
/// An SD card and a USB drive have the same kind of folder.
const EXTERNAL_STORAGE: &str = "External storage";
/// Below the app's own files. It has a folder for each file that another app has sent.
pub const RECEIVED_FOLDER: &str = "received";

/// The name of the volume whose top this folder is, if it is one of a phone.
pub fn volume_name(folder: &Path) -> Option<&'static str> {
    if !cfg!(target_os = "android") {
        return None;
    }
    match folder.parent()?.to_str()? {
        "/storage/emulated" => Some(INTERNAL_STORAGE),
        "/storage" => Some(EXTERNAL_STORAGE),
        _ => None,
    }
}

/// Whether a folder is where the apps keep their own files on a phone's volume.
pub fn is_private_to_apps(folder: &Path) -> bool {
    let is_named_so = folder.ends_with("Android/data") || folder.ends_with("Android/obb");
    is_named_so && folder.ancestors().nth(2).and_then(volume_name).is_some()
}

pub fn is_missing_card(folder: &Path) -> bool {
    volume_name(folder) == Some(EXTERNAL_STORAGE) && !folder.exists()
}

/// Whether this is the app's copy of a file that another app has sent.
pub fn is_received(file: &Path) -> bool {
    let holder = file.ancestors().nth(2);
    cfg!(target_os = "android")
        && file.starts_with("/data")
        && holder.is_some_and(|folder| folder.ends_with(RECEIVED_FOLDER))
}
