use std::f32::consts::TAU;

use super::atlas::Atlas;
use super::*;
use crate::geometry::{Polygon, Rect, Vec2, vec2};
use crate::scene::{Color, Control, Item, Label, Layer, Scene, Shape, Subject};
use crate::text::{Line, Style, Typesetter};

fn scene_of(
    texts: impl IntoIterator<Item = String>,
    angle: f32,
    typesetter: &mut Typesetter,
) -> Scene {
    let (style, rect) = (
        Style::regular(20.0),
        Rect::new(Vec2::ZERO, vec2(120.0, 120.0)),
    );
    let mut item = Item::new(
        Subject::Decoration(Control("", 0)),
        Layer::Tree,
        Shape::Rect(rect),
        Color::WHITE,
    );
    item.labels.extend(texts.into_iter().map(|text| {
        let width = typesetter.width(&text, style);
        Label::new(
            Line {
                text,
                style,
                center: rect.center(),
                angle,
                width,
                cut: false,
            },
            Color::BLACK,
        )
    }));
    Scene {
        size: rect.size(),
        area: rect,
        background: Color::WHITE,
        items: vec![item],
    }
}

/// The centres of the pixels of which something is true.
fn pixels(scene: &Scene, typesetter: &mut Typesetter, holds: impl Fn(&[u8]) -> bool) -> Vec<Vec2> {
    let picture = Offscreen::new(Gpu::headless().unwrap(), 1.0)
        .draw(scene, typesetter)
        .unwrap();
    let chosen = picture
        .pixels
        .chunks(4)
        .zip(0..)
        .filter(|(pixel, _)| holds(pixel));
    chosen
        .map(|(_, index)| {
            vec2(
                (index % picture.size[0]) as f32,
                (index / picture.size[0]) as f32,
            ) + 0.5
        })
        .collect()
}

#[test]
fn turned_text_is_dark_and_fills_its_box_in_either_direction_of_writing() {
    let typesetter = &mut Typesetter::new("en");
    for (text, angle) in [
        ("Hamburg", 0.0),
        ("Hamburg", 0.7),
        ("שלום עולם", -1.2),
        ("東京都", 1.5),
    ] {
        let scene = scene_of([text.to_owned()], angle, typesetter);
        let (line, ink) = (
            &scene.items[0].labels[0].line,
            pixels(&scene, typesetter, |pixel| pixel[0] < 90),
        );
        assert!(
            ink.len() > 100 && ink.iter().all(|&pixel| line.outline(1.05).contains(pixel)),
            "{text}"
        );
        assert!(
            ink.iter().any(|&pixel| !line.outline(0.85).contains(pixel)),
            "{text} is too small"
        );
    }
}

#[test]
fn a_translucent_shape_is_filled_once_all_over_whether_or_not_it_is_convex() {
    let typesetter = &mut Typesetter::new("en");
    for (corners, dent) in (3..20).map(|corners| (corners, 1.0)).chain([(10, 0.5)]) {
        let corner = |at: i32| {
            Vec2::from_angle(TAU * at as f32 / corners as f32)
                * if at % 2 == 0 { 55.0 } else { 55.0 * dent }
                + 60.0
        };
        let (polygon, mut scene) = (
            Polygon::new((0..corners).map(corner)),
            scene_of([], 0.0, typesetter),
        );
        let item = &mut scene.items[0];
        (item.shape, item.fill, item.opacity) =
            (Shape::Polygon(polygon.clone()), Color::BLACK, 0.5);
        let others = pixels(&scene, typesetter, |pixel| pixel[0].abs_diff(127) > 2);
        assert!(
            others
                .iter()
                .all(|&pixel| !polygon.contains(pixel) || polygon.clearance(pixel) < 1.0),
            "{corners}"
        );
    }
}

#[test]
fn emoji_keep_their_colours() {
    let typesetter = &mut Typesetter::new("en");
    let scene = scene_of(["🍎".to_owned()], 0.5, typesetter);
    assert!(pixels(&scene, typesetter, |pixel| pixel[0] > 180 && pixel[1] < 110).len() > 80);
}

#[test]
fn a_label_is_drawn_once_and_a_full_atlas_makes_room() {
    let (gpu, typesetter) = (Gpu::headless().unwrap(), &mut Typesetter::new("en"));
    let mut atlas = Atlas::new(&gpu, 1.0);
    for (batch, count) in [(0, 100), (1, 100), (2, 100), (3, 900)] {
        let mut scene = scene_of(
            (0..count).map(|number| format!("name {batch} {number}")),
            0.0,
            typesetter,
        );
        assert_eq!(atlas.prepare(&gpu, &scene, 1.0, typesetter), count);
        scene.items[0]
            .labels
            .iter_mut()
            .for_each(|label| (label.scale, label.line.angle) = (0.5, 1.0));
        assert_eq!(atlas.prepare(&gpu, &scene, 1.0, typesetter), 0);
    }
    assert!(!gpu.is_lost());
}

#[test]
fn after_a_hundred_thousand_names_a_label_looks_as_it_did_at_first() {
    let (mut offscreen, typesetter) = (
        Offscreen::new(Gpu::headless().unwrap(), 1.0),
        &mut Typesetter::new("en"),
    );
    let first = scene_of(["Hamburg".to_owned()], 0.0, typesetter);
    let before = offscreen.draw(&first, typesetter).unwrap().pixels;
    for batch in 0..500 {
        let mut scene = scene_of(
            (0..200).map(|number| format!("{:x}", 200 * batch + number)),
            0.0,
            typesetter,
        );
        scene.items[0]
            .labels
            .iter_mut()
            .for_each(|label| label.scale = 0.05);
        offscreen.draw(&scene, typesetter).unwrap();
    }
    let after = offscreen.draw(&first, typesetter).unwrap().pixels;
    assert!(
        before.contains(&0)
            && before
                .iter()
                .zip(after)
                .all(|(before, after)| before.abs_diff(after) < 8)
    );
}

#[test]
fn a_name_stays_text_in_svg() {
    let scene = scene_of(
        [r#"</text><script a="&">"#.to_owned()],
        0.0,
        &mut Typesetter::new("en"),
    );
    assert!(
        svg(&scene, 1.0)
            .to_string()
            .contains(">&lt;/text&gt;&lt;script a=&quot;&amp;&quot;&gt;</text>")
    );
}
