//! Covers show in the player and in the details, wherever they are kept.

use std::io::Cursor;

use image::{ImageFormat, Rgb, RgbImage};
use lofty::config::WriteOptions;
use lofty::picture::Picture;
use lofty::tag::{Tag, TagExt, TagType};

use super::{library_command, song};
use crate::support::{Replay, TempFolder};

const RED: [u8; 3] = [200, 0, 0];
const GREEN: [u8; 3] = [0, 200, 0];
const BLUE: [u8; 3] = [0, 0, 200];

fn picture(color: [u8; 3]) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    let image = RgbImage::from_pixel(40, 30, Rgb(color));
    image.write_to(&mut bytes, ImageFormat::Png).unwrap();
    bytes.into_inner()
}

fn embed(path: &str, bytes: Vec<u8>) {
    let mut tag = Tag::new(TagType::Id3v2);
    tag.push_picture(Picture::from_reader(&mut bytes.as_slice()).unwrap());
    tag.save_to_path(path, WriteOptions::default()).unwrap();
}

/// The colour in the middle of a decoration, after some commands.
fn color_of(id: &str, commands: &str, folder: &TempFolder) -> [u8; 3] {
    let shot = folder.path("shot.png");
    let mut app = Replay::spawn(library_command(folder, "replay").args(["--path", "album"]));
    let scene = app.run(&format!("{commands}; save {shot}"));
    let item = scene.decorations.iter().find(|item| item.id == id).unwrap();
    let [x, y] = item.tap;
    image::open(shot)
        .unwrap()
        .to_rgb8()
        .get_pixel(x as u32, y as u32)
        .0
}

#[test]
fn the_best_cover_that_can_be_read_shows_in_the_details_and_the_player() {
    let folder = TempFolder::new();
    embed(&song(&folder, "Own/a", &[]), picture(RED));
    folder.write("music/Own/cover.png", picture(BLUE));

    embed(&song(&folder, "Beside/a", &[]), picture(RED)[..40].to_vec());
    folder.write("music/Beside/Back cover.png", picture(RED));
    folder.write("music/Beside/FRONT.PNG", picture(GREEN));

    song(&folder, "Above/CD1/a", &[]);
    folder.write("music/Above/scan.png", picture(BLUE));

    song(&folder, "Below/a", &[]);
    folder.write("music/Below/Artwork/front.png", picture(GREEN));

    for (album, color) in [
        ("Below", GREEN),
        ("Own", RED),
        ("Beside", GREEN),
        ("Above", BLUE),
    ] {
        for path in [album, &format!("{album}/a")] {
            assert_eq!(
                color_of("thumbnail", &format!("go {path}; key i"), &folder),
                color,
                "{path}"
            );
        }
        let commands = format!("go {album}; key i; choose play; key k; choose player");
        assert_eq!(color_of("cover", &commands, &folder), color, "{album}");
    }
}
