//! `cargo xtask docs` draws the pictures in `docs/pictures` with the app itself: rows of still
//! screens, and the README's animation.

mod picture;
mod tour;

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::packages;
use crate::shell::{Profile, Run, build_erelt, command, project_folder};
use picture::{Picture, save_animation};

/// One screen of the app.
struct Screen {
    /// The arguments of `erelt replay`.
    arguments: &'static str,
    /// The script that leads to it.
    script: &'static str,
}

impl Screen {
    /// The first screen that these arguments show.
    const fn first(arguments: &'static str) -> Self {
        Self {
            arguments,
            script: "",
        }
    }

    fn draw(&self, erelt: &Path, scratch_picture: &Path) -> Result<Picture> {
        let script_file = scratch_picture.with_extension("txt");
        let script = format!("{}\nsave {}", self.script, scratch_picture.display());
        fs::write(&script_file, script)?;

        command(erelt, ["replay", "--script"])
            .arg(script_file)
            .args(self.arguments.split(' '))
            .run()?;
        Picture::read(scratch_picture)
    }
}

/// Each still picture's name, with its screens from left to right.
const STILLS: [(&str, &[Screen]); 3] = [
    (
        "erelt.png",
        &[
            Screen::first("sample:music"),
            Screen::first("sample:stocks --mode size --theme dark"),
            Screen::first("sample:music --mode paper"),
        ],
    ),
    (
        "others.png",
        &[
            Screen::first("sample:stocks --view relt"),
            Screen::first("sample:university --view relt-mc"),
            Screen::first("sample:menu --view stack --focus Settings"),
        ],
    ),
    (
        "more.png",
        &[
            Screen::first("sample:music --view paisley --focus Spanish --theme dark"),
            Screen::first("sample:music --view list"),
            Screen {
                arguments: "sample:music --view outline",
                script: "tap 200 125\ntap 200 173",
            },
        ],
    ),
];

pub fn draw() -> Result<()> {
    packages::install(packages::APP)?;
    let erelt = build_erelt(Profile::Release)?;
    let scratch = tempfile::tempdir()?;
    let scratch_picture = scratch.path().join("screen.png");
    let folder = project_folder().join("docs/pictures");

    for (name, screens) in STILLS {
        let mut pictures = Vec::new();
        for screen in screens {
            pictures.push(screen.draw(&erelt, &scratch_picture)?);
        }
        Picture::side_by_side(&pictures).save(&folder.join(name))?;
    }

    let frames = tour::record(&erelt, scratch_picture)?;
    save_animation(&folder.join("tour.png"), &frames)
}
