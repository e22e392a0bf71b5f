//! Finds the user's home folder, their music and their disks. It looks at each, which can take long
//! on a network, so a window does it on another thread.

use std::path::PathBuf;

use directories::UserDirs;

use crate::app::OwnPlaces;

/// A phone has none of these. Its shared storage is reported with its permissions.
pub fn own_places() -> OwnPlaces {
    if cfg!(target_os = "android") {
        return OwnPlaces::default();
    }

    let user = UserDirs::new();
    let home = user.as_ref().map(|user| user.home_dir().to_owned());
    // A desktop that has no folder for music names the home folder instead.
    let music = user.as_ref().map(|user| {
        let named = user.audio_dir().filter(|&folder| folder != user.home_dir());
        named.map_or_else(|| user.home_dir().join("Music"), PathBuf::from)
    });
    let mut disks = disks();
    disks.retain(|disk| disk.is_dir());
    OwnPlaces {
        home: home.filter(|home| home.is_dir()),
        music: music.filter(|music| music.is_dir()),
        disks,
    }
}

fn disks() -> Vec<PathBuf> {
    if cfg!(windows) {
        return ('A'..='Z')
            .map(|letter| format!(r"{letter}:\").into())
            .collect();
    }

    let mut disks = vec![PathBuf::from("/")];
    if cfg!(target_os = "macos") {
        // The system's own disk is there too, as a link.
        let volumes = std::fs::read_dir("/Volumes")
            .into_iter()
            .flatten()
            .flatten();
        disks.extend(
            volumes
                .map(|volume| volume.path())
                .filter(|path| !path.is_symlink()),
        );
    } else {
        disks.extend(crate::files::mounted_disks());
    }
    disks
}
