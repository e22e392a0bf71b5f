//! `cargo xtask docs` draws the pictures in `docs/pictures` with the app itself: rows of still
//! screens, and the README's animation.

mod picture;
mod tour;

use std::fs;
use std::path::PathBuf;

use anyhow::Result;

use crate::shell::{Profile, Run, build_erelt, command, project_folder};
use crate::{packages, real_trees};
use picture::{Picture, save_animation};

#[derive(Clone, Copy)]
enum Tree {
    WordNet,
    SystemFolder,
    Sample(&'static str),
}

/// One screen of the app.
struct Screen {
    tree: Tree,
    /// For `erelt replay`.
    flags: &'static str,
    /// The script that leads to it.
    script: &'static str,
}

/// What it takes to draw a screen.
struct Studio {
    erelt: PathBuf,
    wordnet: PathBuf,
    /// The file through which each screen comes.
    scratch_picture: PathBuf,
}

impl Screen {
    /// The first screen of a tree.
    const fn first(tree: Tree, flags: &'static str) -> Self {
        Self {
            tree,
            flags,
            script: "",
        }
    }
}

impl Studio {
    fn draw(&self, screen: &Screen) -> Result<Picture> {
        let script_file = self.scratch_picture.with_extension("txt");
        let script = format!("{}\nsave {}", screen.script, self.scratch_picture.display());
        fs::write(&script_file, script)?;

        let source = match screen.tree {
            Tree::WordNet => self.wordnet.clone(),
            Tree::SystemFolder => real_trees::large_folder().into(),
            Tree::Sample(name) => format!("sample:{name}").into(),
        };
        command(&self.erelt, ["replay", "--script"])
            .args([script_file, source])
            .args(screen.flags.split_whitespace())
            .run()?;
        Picture::read(&self.scratch_picture)
    }
}

/// Each still picture's name, with its screens from left to right.
const STILLS: [(&str, &[Screen]); 7] = [
    (
        "erelt.png",
        &[
            Screen::first(Tree::SystemFolder, ""),
            Screen::first(Tree::SystemFolder, "--mode size --theme dark"),
            Screen::first(Tree::WordNet, "--mode paper"),
        ],
    ),
    (
        "wide.png",
        &[Screen::first(
            Tree::SystemFolder,
            "--mode size --size 1202x720",
        )],
    ),
    (
        "others.png",
        &[
            Screen::first(Tree::Sample("stocks"), "--view relt"),
            Screen::first(Tree::Sample("menu"), "--view relt-mc"),
            Screen::first(Tree::SystemFolder, "--view stack --focus share"),
        ],
    ),
    (
        "more.png",
        &[
            Screen::first(
                Tree::WordNet,
                "--view paisley --focus abstraction/attribute/shape/figure",
            ),
            Screen::first(Tree::Sample("music"), "--view list"),
            Screen {
                tree: Tree::Sample("music"),
                flags: "--view outline",
                script: "tap 200 125\ntap 200 173",
            },
        ],
    ),
    (
        "modes.png",
        &[
            Screen::first(Tree::Sample("music"), ""),
            Screen::first(Tree::Sample("music"), "--mode size"),
            Screen::first(Tree::Sample("music"), "--mode paper"),
        ],
    ),
    (
        "search.png",
        &[
            Screen {
                tree: Tree::Sample("music"),
                flags: "",
                script: "key /",
            },
            Screen {
                tree: Tree::Sample("music"),
                flags: "",
                script: "type night",
            },
            Screen {
                tree: Tree::Sample("music"),
                flags: "",
                script: "type night\nchoose filter",
            },
        ],
    ),
    (
        "music.png",
        &[
            Screen {
                tree: Tree::Sample("music"),
                flags: "",
                script: "go Spanish/Rock/Aurora/Amanecer\nkey i\nchoose play\ngo Spanish/Rock",
            },
            Screen {
                tree: Tree::Sample("music"),
                flags: "",
                script: "go Spanish/Rock/Aurora/Amanecer\nkey i\nchoose play\nchoose player",
            },
            Screen {
                tree: Tree::Sample("music"),
                flags: "",
                script: "choose menu\nchoose library",
            },
        ],
    ),
];

pub fn draw() -> Result<()> {
    packages::install(packages::APP)?;
    let scratch = tempfile::tempdir()?;
    let studio = Studio {
        erelt: build_erelt(Profile::Release)?,
        wordnet: real_trees::wordnet()?,
        scratch_picture: scratch.path().join("screen.png"),
    };
    let folder = project_folder().join("docs/pictures");

    for (name, screens) in STILLS {
        let pictures = screens.iter().map(|screen| studio.draw(screen));
        let pictures: Vec<Picture> = pictures.collect::<Result<_>>()?;
        Picture::side_by_side(&pictures).save(&folder.join(name))?;
    }
    save_animation(&folder.join("tour.png"), &tour::record(studio)?)
}
