//! Screens drawn through wgpu, against the pictures in `tests/snapshots`.
//!
//! After a deliberate change, run these with `ERELT_BLESS=1` and look at the new pictures.

use std::fs::{self, File};
use std::io::BufReader;

use crate::support::{Desk, Replay};

#[derive(Debug)]
pub struct Picture {
    pub size: [usize; 2],
    pub pixels: Vec<[u8; 3]>,
}

impl Picture {
    pub fn open(path: &str) -> Self {
        let file = File::open(path).unwrap_or_else(|error| panic!("{path}: {error}"));
        let mut reader = png::Decoder::new(BufReader::new(file)).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut bytes).unwrap();
        let pixels = bytes
            .chunks(4)
            .map(|pixel| [pixel[0], pixel[1], pixel[2]])
            .collect();
        Self {
            size: [frame.width as usize, frame.height as usize],
            pixels,
        }
    }

    /// Adapters round differently, but one missing word is some hundred pixels.
    pub fn matches(&self, other: &Self) -> bool {
        let differs = |(one, other): &(&[u8; 3], &[u8; 3])| {
            (0..3).any(|channel| one[channel].abs_diff(other[channel]) > 40)
        };
        self.size == other.size
            && self
                .pixels
                .iter()
                .zip(&other.pixels)
                .filter(differs)
                .count()
                < 30
    }
}

/// What the app shows at the instant after some commands.
pub fn picture(arguments: &[&str], commands: &str) -> (Picture, Vec<u8>) {
    let desk = Desk::new();
    Replay::new(arguments).run(&format!("{commands}; save {} now", desk.path("a.png")));
    (
        Picture::open(&desk.path("a.png")),
        fs::read(desk.path("a.png")).unwrap(),
    )
}

#[test]
fn screens_look_like_their_snapshots() {
    let screens: [(&str, &[&str], &str); 8] = [
        (
            "relt",
            &[
                "--view",
                "relt",
                "--root-at",
                "center",
                "--focus",
                "Spanish",
            ],
            "",
        ),
        (
            "stack",
            &[
                "--view",
                "stack",
                "--device",
                "small-phone",
                "--focus",
                "English",
            ],
            "",
        ),
        (
            "paisley",
            &["--view", "paisley", "--focus", "Spanish/Electro"],
            "",
        ),
        ("browse", &[], ""),
        (
            "paper-dark",
            &["--mode", "paper", "--theme", "dark", "--root-at", "center"],
            "flick left; wait 999",
        ),
        (
            "size-landscape",
            &["--mode", "size", "--size", "568x320"],
            "",
        ),
        (
            "transition",
            &["--device", "small-phone"],
            "tap 30 250; wait 120",
        ),
        (
            "search",
            &["--device", "small-phone"],
            "key /; type ro; wait 999",
        ),
    ];
    for (name, flags, commands) in screens {
        let path = format!("{}/tests/snapshots/{name}.png", env!("CARGO_MANIFEST_DIR"));
        let (drawn, bytes) = picture(&[&["sample:music"], flags].concat(), commands);
        if std::env::var_os("ERELT_BLESS").is_some() {
            fs::write(&path, bytes).unwrap();
        }
        assert!(drawn.matches(&Picture::open(&path)), "{name} has changed");
    }
}
