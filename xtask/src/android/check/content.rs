//! The files of the phone's user.

use std::f32::consts::TAU;
use std::fs::{self, File};
use std::path::Path;
use std::time::{Duration, SystemTime};

use anyhow::Result;

pub const STORAGE: &str = "storage/emulated/0";
pub const CARD: &str = "storage/1A2B-3C4D";
/// Another app's documents, which ours can read only through that app.
pub const DOCUMENTS: &str = "data/documents";
/// 20:30 on 14 March 2024 in Greenwich, and so 05:30 on the 15th in Tokyo.
const MODIFIED: Duration = Duration::from_secs(1_710_448_200);

/// Paths, and sizes in kilobytes.
const FILES: [(&str, usize); 9] = [
    ("Documents/Müller Rechnung.pdf", 300),
    ("Documents/東京 地図.png", 800),
    ("Documents/Steuer/2023.ods", 90),
    ("Documents/Steuer/2024.ods", 120),
    ("Download/Fahrplan.pdf", 1500),
    ("Download/old backup.zip", 2600),
    ("Movies/Geburtstag.mp4", 4000),
    ("Movies/Quito 🇪🇨.mp4", 3000),
    ("Chat/Voice/.nomedia", 0),
];
const PHOTO_COUNT: usize = 150;
const SONGS: [(&str, &str); 5] = [
    (STORAGE, "Music/Dune Caravan/Ténéré/Salt Route.wav"),
    (STORAGE, "Music/Dune Caravan/Ténéré/Night Well.wav"),
    (STORAGE, "Podcasts/Field Notes/Season 1/Tides.wav"),
    (STORAGE, "Chat/Voice/Message.wav"),
    (CARD, "Kofi Lantern/Harbour Lights/Tema Road.wav"),
];
const TREE: &str = "Region,City,People\n\
    関東,東京,14000000\n関東,横浜,3800000\n関西,大阪,2700000\n関西,京都,1500000\n\
    直島 骨 海,本村,1000\n直島 骨 海,宮浦,2000\n";

pub fn fill(root: &Path) -> Result<()> {
    let storage = root.join(STORAGE);
    for (path, kilobytes) in FILES {
        write(&storage.join(path), vec![1; 1000 * kilobytes])?;
    }
    for number in 1..=PHOTO_COUNT {
        write(
            &storage.join(format!("DCIM/IMG_{number:04}.jpg")),
            vec![1; 20_000],
        )?;
    }
    for (volume, path) in SONGS {
        write(&root.join(volume).join(path), song())?;
    }
    write(&root.join(CARD).join("Maps/Alps.map"), vec![1; 900_000])?;
    write(&root.join(DOCUMENTS).join("cities.csv"), TREE)
}

/// Also makes the folders that the file is in.
pub fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    fs::write(path, content)?;
    Ok(File::open(path)?.set_modified(SystemTime::UNIX_EPOCH + MODIFIED)?)
}

/// Five minutes of one tone, as a WAV file of 8,000 bytes a second.
fn song() -> Vec<u8> {
    const RATE: u32 = 8000;
    const LENGTH: u32 = 300 * RATE;

    let mut file = b"RIFF".to_vec();
    file.extend((36 + LENGTH).to_le_bytes());
    file.extend(b"WAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1f\0\0\x40\x1f\0\0\x01\0\x08\0data");
    file.extend(LENGTH.to_le_bytes());
    let phase = |index: u32| TAU * (index % 16) as f32 / 16.0;
    file.extend((0..LENGTH).map(|index| (128.0 + 60.0 * phase(index).sin()) as u8));
    file
}
