//! Draws the manual's pictures with the app itself.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{ChildStdin, ChildStdout, Stdio};

use anyhow::{Context, Result};
use serde_json::Value;

use crate::packages;
use crate::shell::{Run, Running, build, command, project};

/// For each screen in each row of stills: its flags, and after semicolons the lines that lead to it.
const STILLS: [(&str, &[&str]); 3] = [
    (
        "erelt.png",
        &[
            "sample:music",
            "sample:stocks --mode size --theme dark",
            "sample:music --mode paper",
        ],
    ),
    (
        "others.png",
        &[
            "sample:stocks --view relt",
            "sample:university --view relt-mc",
            "sample:menu --view stack --focus Settings",
        ],
    ),
    (
        "more.png",
        &[
            "sample:music --view paisley --focus Spanish --theme dark",
            "sample:music --view list",
            "sample:music --view outline; tap 200 125; tap 200 173",
        ],
    ),
];
const GAP: usize = 16;
const FRAME_MS: u16 = 45;

pub fn draw() -> Result<()> {
    packages::install(packages::APP)?;
    let (erelt, scratch, folder) = (
        build("release")?,
        tempfile::tempdir()?,
        project().join("docs/pictures"),
    );
    let file = scratch.path().join("screen.png");
    for (name, screens) in STILLS {
        let render = |screen: &&str| still(&erelt, screen, &file);
        save(
            &folder.join(name),
            &[Picture::beside(
                &screens.iter().map(render).collect::<Result<Vec<_>>>()?,
            )],
        )?;
    }
    save(&folder.join("tour.png"), &Tour::film(&erelt, file)?)
}

fn still(erelt: &Path, screen: &str, file: &Path) -> Result<Picture> {
    let ((flags, lines), script) = (
        screen.split_once("; ").unwrap_or((screen, "")),
        file.with_extension("txt"),
    );
    fs::write(
        &script,
        format!("{}\nsave {}", lines.replace("; ", "\n"), file.display()),
    )?;
    command(erelt, ["replay", "--script"])
        .arg(script)
        .args(flags.split(' '))
        .run()?;
    Picture::read(file)
}

struct Picture {
    width: usize,
    /// Red, green, blue and alpha.
    pixels: Vec<u8>,
    milliseconds: u16,
}

impl Picture {
    fn read(path: &Path) -> Result<Self> {
        let mut reader = png::Decoder::new(BufReader::new(File::open(path)?)).read_info()?;
        let mut pixels = vec![0; reader.output_buffer_size().context("too large")?];
        Ok(Self {
            width: reader.next_frame(&mut pixels)?.width as usize,
            pixels,
            milliseconds: FRAME_MS,
        })
    }

    fn beside(pictures: &[Self]) -> Self {
        let row = |y: usize| {
            Vec::from_iter(
                pictures
                    .iter()
                    .map(|it| &it.pixels[4 * it.width * y..][..4 * it.width]),
            )
            .join(&[0; 4 * GAP][..])
        };
        Self {
            width: row(0).len() / 4,
            pixels: (0..pictures[0].height()).flat_map(row).collect(),
            milliseconds: 0,
        }
    }

    fn height(&self) -> usize {
        self.pixels.len() / 4 / self.width
    }
}

/// Several frames make an animated PNG.
fn save(path: &Path, frames: &[Picture]) -> Result<()> {
    let mut encoder = png::Encoder::new(
        BufWriter::new(File::create(path)?),
        frames[0].width as u32,
        frames[0].height() as u32,
    );
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(png::Compression::High);
    // Flat colours pack better as they are than as differences.
    encoder.set_filter(png::Filter::NoFilter);
    if frames.len() > 1 {
        encoder.set_animated(frames.len() as u32, 0)?;
    }
    let mut writer = encoder.write_header()?;
    for frame in frames {
        if frames.len() > 1 {
            writer.set_frame_delay(frame.milliseconds, 1000)?;
        }
        writer.write_image_data(&frame.pixels)?;
    }
    writer.finish()?;
    println!(
        "{}: {} kB",
        path.display(),
        fs::metadata(path)?.len() / 1000
    );
    Ok(())
}

struct Tour {
    script: ChildStdin,
    scenes: BufReader<ChildStdout>,
    file: PathBuf,
    frames: Vec<Picture>,
}

impl Tour {
    /// To a track and back, and on through two other views.
    fn film(erelt: &Path, file: PathBuf) -> Result<Vec<Picture>> {
        let mut replay = command(erelt, ["replay", "sample:music", "--size", "360x700"]);
        let mut replay = Running(
            replay
                .stdin(Stdio::piped())
                .stdout(Stdio::piped())
                .spawn()?,
        );
        let (script, scenes) = replay
            .0
            .stdin
            .take()
            .zip(replay.0.stdout.take())
            .context("no pipes")?;
        let mut tour = Self {
            script,
            scenes: BufReader::new(scenes),
            file,
            frames: Vec::new(),
        };
        tour.shoot("", 1600)?;
        tour.tap(|item| item["path"] == serde_json::json!(["Spanish", "Rock"]))?;
        tour.tap(|item| item["path"].as_array().is_some_and(|path| path.len() == 4))?;
        tour.tap(|item| item["level"] == 1 && item["kind"] == "node")?;
        ["key home", "key v", "key v\nkey v\nkey v"]
            .into_iter()
            .try_for_each(|keys| tour.play(keys))?;
        Ok(tour.frames)
    }

    fn tap(&mut self, is_it: fn(&Value) -> bool) -> Result<()> {
        let scene = self.ask("")?;
        let item = scene["items"]
            .as_array()
            .into_iter()
            .flatten()
            .find(|item| is_it(item))
            .context("the tour's cell is not shown")?;
        self.shoot(&format!("down {} {}", item["tap"][0], item["tap"][1]), 250)?;
        self.play("up")
    }

    fn play(&mut self, lines: &str) -> Result<()> {
        self.ask(lines)?;
        (0..5).try_for_each(|_| self.shoot(&format!("wait {FRAME_MS}"), FRAME_MS))?;
        self.shoot("wait 400", 1300)
    }

    fn shoot(&mut self, lines: &str, milliseconds: u16) -> Result<()> {
        self.ask(&format!("{lines}\nsave {} now", self.file.display()))?;
        self.frames.push(Picture {
            milliseconds,
            ..Picture::read(&self.file)?
        });
        Ok(())
    }

    fn ask(&mut self, lines: &str) -> Result<Value> {
        writeln!(self.script, "{lines}\nscene now")?;
        Ok(serde_json::from_str(
            &(&mut self.scenes)
                .lines()
                .next()
                .context("the replay has ended")??,
        )?)
    }
}
