//! What the details show of real files, and the way into a file and back.

use std::fs;
use std::io::Cursor;

use image::{ImageFormat, Rgb, RgbImage};
use serde_json::json;
use tempfile::TempDir;

use super::contents::{Contents, Look};
use super::known_folders::purpose;
use crate::app::tests::Tester;
use crate::source::Source;
use crate::tree::testing::tree_of_paths;

/// A JPEG segment with Exif data that says: turn this a quarter to the right.
const TURN_RIGHT: &[u8] =
    b"\xff\xe1\0\x22Exif\0\0MM\0\x2a\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";

const NOISE: [u8; 200] = [1; 200];

/// It is red at its left, and blue at its right.
fn picture(width: u32, height: u32, format: ImageFormat) -> Vec<u8> {
    let color = |x, _| {
        Rgb(if x < width / 2 {
            [255, 0, 0]
        } else {
            [0, 0, 255]
        })
    };
    let mut bytes = Cursor::new(Vec::new());
    let picture = RgbImage::from_fn(width, height, color);
    picture.write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

fn look_at(bytes: &[u8]) -> Look {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("file");
    fs::write(&path, bytes).unwrap();
    Contents::of(&path).look
}

fn user_with(folder: &TempDir, files: &[(&str, &[u8])]) -> Tester {
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    Tester::of_list(Source::Path(folder.path().to_owned()))
}

#[test]
fn a_photograph_is_turned_as_its_camera_was() {
    let mut bytes = picture(800, 400, ImageFormat::Jpeg);
    bytes.splice(2..2, TURN_RIGHT.iter().copied());
    let Look::Picture(thumbnail) = look_at(&bytes) else {
        panic!("no picture");
    };
    assert_eq!(thumbnail.size.to_array(), [400.0, 800.0]);
    let (pixels, _) = thumbnail.image.pixels.as_chunks::<4>();
    let is_red = |[red, _, blue, _]: [u8; 4]| red > blue;
    let top_right = pixels[crate::scene::Image::SIDE as usize - 1];
    assert!(is_red(top_right) && !is_red(pixels[pixels.len() - 1]));
}

#[test]
fn a_picture_that_is_huge_or_damaged_says_why_it_is_not_shown() {
    let mut huge = picture(2, 2, ImageFormat::Bmp);
    let side = 20_000_u32.to_le_bytes();
    huge.splice(18..26, [side, side].concat());
    let png = picture(64, 64, ImageFormat::Png);

    for (bytes, words) in [(&huge[..], "too large"), (&png[..png.len() / 2], "damaged")] {
        assert!(matches!(look_at(bytes), Look::Withheld(reason) if reason.contains(words)));
    }
    assert!(matches!(look_at(b"BMW and others"), Look::Text(_)));
    assert!(matches!(look_at(&NOISE), Look::Nothing));
}

#[test]
fn details_show_a_files_start_once_a_job_has_read_it_and_never_that_of_another() {
    let folder = TempDir::new().unwrap();
    let png = picture(60, 20, ImageFormat::Png);
    let mut user = user_with(
        &folder,
        &[("a", b"Dear all,\r\n\r\n\tit rains."), ("b", &png)],
    );
    user.hold();
    user.show_details("a");
    user.assert_does_not_say("Dear all");
    let late = user.take_answers();

    user.choose("close");
    user.show_details("b");
    user.deliver(late);
    user.assert_does_not_say("Dear all");
    user.release();
    user.assert_says("60 × 20 pixels");

    user.choose("close");
    user.show_details("a");
    user.assert_says("Dear all,\n    it rains.");
}

#[test]
fn a_file_opens_as_a_tree_and_back_returns_to_it_in_its_folder() {
    let folder = TempDir::new().unwrap();
    let json = br#"{"Fruit": {"Apple": 1, "Pear": 2}, "Nuts": 3}"#;
    let mut user = user_with(&folder, &[("in/food.json", json), ("in/noise", &NOISE)]);
    user.run("go in/noise; key i");
    user.assert_does_not_say("Open as a tree");
    user.run("key escape; type food");
    user.choose("filter");
    user.run("go in/food.json; key i");
    user.choose("open-as-tree");
    user.tap_cell("Fruit");

    user.choose_each(&["back", "back"]);
    assert_eq!(user.scene()["focus"], json!(["in"]));
    assert_eq!(user.scene()["selected"], json!([["in", "food.json"]]));
    let noise = user.node("in/noise").unwrap();
    assert!(!user.app().listing().unwrap().shows(noise));
}

#[test]
fn a_common_name_makes_a_build_folder_only_beside_its_programs_file() {
    let tree = tree_of_paths([
        "app/Cargo.toml",
        "app/target/x",
        "app/.git/HEAD",
        "archery/target/x",
        "env/pyvenv.cfg",
        "node_modules",
    ]);
    let purpose_of = |path: &str| {
        let names: Vec<String> = path.split('/').map(str::to_owned).collect();
        purpose(&tree, tree.find(&names).unwrap()).unwrap_or_default()
    };
    assert!(purpose_of("app/target").contains("Cargo"));
    assert!(purpose_of("app/.git").contains("Nothing brings it back"));
    assert!(purpose_of("env").contains("Python"));
    assert_eq!(purpose_of("archery/target"), "");
    assert_eq!(purpose_of("node_modules"), "");
}
