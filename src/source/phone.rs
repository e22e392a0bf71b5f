//! What a phone's volumes are called, as their folders have only numbers, and which folders on them
//! no app may read.

use std::path::Path;

pub const INTERNAL_STORAGE: &str = "Internal storage";

/// The name of the volume whose top this folder is, if it is one of a phone.
pub fn volume_name(folder: &Path) -> Option<String> {
    if !cfg!(target_os = "android") {
        return None;
    }
    let number = folder.file_name()?.to_str()?;
    match folder.parent()?.to_str()? {
        "/storage/emulated" => Some(INTERNAL_STORAGE.to_owned()),
        "/storage" => Some(format!("Card {number}")),
        _ => None,
    }
}

/// Whether a folder is where the apps keep their own files on a phone's volume.
pub fn is_private_to_apps(folder: &Path) -> bool {
    let is_named_so = folder.ends_with("Android/data") || folder.ends_with("Android/obb");
    is_named_so && folder.ancestors().nth(2).and_then(volume_name).is_some()
}
