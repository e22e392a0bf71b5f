//! Draws small scenes on a real adapter, and looks at their pixels.

mod resources;

use std::f32::consts::TAU;
use std::sync::Arc;

use super::atlas::Atlas;
use super::mesh::Shader;
use super::*;
use crate::geometry::{Point, Polygon, Rect, Vec2, vec2};
use crate::scene::{Color, Control, Image, Item, Label, Layer, Scene, Shape, Subject};
use crate::text::{Line, Style, Typesetter};

/// One white square, with all the texts in black at its middle.
fn scene_of(
    texts: impl IntoIterator<Item = String>,
    angle: f32,
    typesetter: &mut Typesetter,
) -> Scene {
    let style = Style::regular(20.0);
    let square = Rect::new(Vec2::ZERO, vec2(120.0, 120.0));
    let mut item = Item::new(
        Subject::Decoration(Control::new("", 0)),
        Layer::Tree,
        Shape::Rect(square),
        Color::WHITE,
    );

    for text in texts {
        let line = Line {
            width: typesetter.width(&text, style),
            text,
            style,
            center: square.center(),
            angle,
            cut: false,
        };
        item.labels.push(Label::new(line, Color::BLACK));
    }

    Scene {
        size: square.size(),
        area: square,
        background: Color::WHITE,
        items: vec![item],
    }
}

fn offscreen() -> Offscreen {
    Offscreen::new(Gpu::headless().unwrap(), Density::ONE)
}

/// Draws the scene, and returns the centres of the pixels whose colour passes a test.
fn points_where(
    scene: &Scene,
    typesetter: &mut Typesetter,
    is_wanted: impl Fn([u8; 4]) -> bool,
) -> Vec<Point> {
    let picture = offscreen().draw(scene, typesetter).unwrap();
    let (colors, _) = picture.pixels.as_chunks();

    let mut points = Vec::new();
    for (index, &color) in (0..).zip(colors) {
        if is_wanted(color) {
            let x = index % picture.size.width;
            let y = index / picture.size.width;
            points.push(vec2(x as f32, y as f32) + 0.5);
        }
    }
    points
}

/// A regular polygon, with every second corner pulled in to `dent` times the radius.
fn star(corner_count: i32, dent: f32) -> Polygon {
    Polygon::new((0..corner_count).map(|corner| {
        let direction = Vec2::from_angle(TAU * corner as f32 / corner_count as f32);
        let radius = if corner % 2 == 0 { 55.0 } else { 55.0 * dent };
        direction * radius + 60.0
    }))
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
        let ink = points_where(&scene, typesetter, |[red, ..]| red < 90);

        let line = &scene.items[0].labels[0].line;
        let outer_box = line.outline(1.05);
        let inner_box = line.outline(0.85);
        assert!(ink.len() > 100, "{text}");
        assert!(ink.iter().all(|&point| outer_box.contains(point)), "{text}");
        assert!(
            ink.iter().any(|&point| !inner_box.contains(point)),
            "{text} is too small"
        );
    }
}

#[test]
fn a_translucent_shape_is_filled_once_all_over_whether_or_not_it_is_convex() {
    let typesetter = &mut Typesetter::new("en");
    let convex = (3..20).map(|corner_count| (corner_count, 1.0));
    for (corner_count, dent) in convex.chain([(10, 0.5)]) {
        let polygon = star(corner_count, dent);
        let mut scene = scene_of([], 0.0, typesetter);
        let item = &mut scene.items[0];
        item.shape = Shape::Polygon(polygon.clone());
        item.fill = Color::BLACK;
        item.opacity = 0.5;

        let not_grey = points_where(&scene, typesetter, |[red, ..]| red.abs_diff(127) > 2);
        for point in not_grey {
            let is_outside_or_on_edge = !polygon.contains(point) || polygon.clearance(point) < 1.0;
            assert!(is_outside_or_on_edge, "{corner_count}");
        }
    }
}

#[test]
fn no_ascii_letter_is_cut_by_the_smaller_room_that_it_gets() {
    let typesetter = &mut Typesetter::new("en");
    let mut offscreen = offscreen();
    let letters: Vec<char> = ('!'..='~').collect();
    for style in [Style::regular(11.0), Style::bold(11.0), Style::bold(24.0)] {
        for some_letters in letters.chunks(4) {
            // A space of no width is not ASCII, and gets the label all the room.
            let [tight, roomy] = ["", "\u{200b}"].map(|end| {
                let text = String::from_iter(some_letters) + end;
                let mut scene = scene_of([text], 0.0, typesetter);
                let line = &mut scene.items[0].labels[0].line;
                line.style = style;
                line.width = typesetter.width(&line.text, style);
                offscreen.draw(&scene, typesetter).unwrap().pixels
            });
            let is_alike = |(tight, roomy): (&u8, &u8)| tight.abs_diff(*roomy) < 8;
            assert!(tight.iter().zip(&roomy).all(is_alike), "{some_letters:?}");
        }
    }
}

#[test]
fn labels_share_a_draw_call_unless_a_later_cell_covers_one() {
    let typesetter = &mut Typesetter::new("en");
    let mut scene = scene_of(["Hamburg".to_owned()], TAU / 8.0, typesetter);
    let cell_at = |corner: Point| Item {
        shape: Shape::Rect(Rect::new(corner, vec2(20.0, 20.0))),
        ..scene.items[0].clone()
    };
    // The first lies within the bounds of the slanting label, and does not touch it.
    let [beside, upon] = [vec2(85.0, 15.0), vec2(50.0, 50.0)].map(cell_at);

    let sprite = Sprite {
        extent: Rect::around(Vec2::ZERO, vec2(90.0, 20.0)),
        ..Sprite::default()
    };
    let shaders_of = |scene: &Scene| -> Vec<Shader> {
        let mesh = Mesh::new(scene, Density::ONE, |_| Some(sprite), |_| None);
        mesh.batches.iter().map(|batch| batch.shader).collect()
    };
    let one_round = [Shader::Fill, Shader::Sprite];
    scene.items.push(beside);
    assert_eq!(shaders_of(&scene), one_round);
    scene.items.push(upon);
    assert_eq!(shaders_of(&scene), one_round.repeat(2));
}

#[test]
fn large_fills_and_images_are_whole_in_the_format_of_a_window() {
    let typesetter = &mut Typesetter::new("en");
    let mut scene = scene_of([], 0.0, typesetter);
    let grey = Image {
        pixels: [99, 99, 99, 255].repeat(Image::SIDE.pow(2) as usize),
    };
    scene.items[0].fill = Color::BLACK;

    let format = wgpu::TextureFormat::Bgra8Unorm;
    let mut offscreen = Offscreen::in_format(Gpu::headless().unwrap(), format, Density::new(4.0));
    for (image, shade) in [(None, 0), (Some(Arc::new(grey)), 99)] {
        scene.items[0].image = image;
        let pixels = offscreen.draw(&scene, typesetter).unwrap().pixels;
        let (colors, _) = pixels.as_chunks::<4>();
        assert!(colors.iter().all(|&[blue, ..]| blue.abs_diff(shade) < 8));
    }
}

#[test]
fn emoji_keep_their_colours() {
    let typesetter = &mut Typesetter::new("en");
    let scene = scene_of(["🍎".to_owned()], 0.5, typesetter);
    let red_points = points_where(&scene, typesetter, |[red, green, ..]| {
        red > 180 && green < 110
    });
    assert!(red_points.len() > 80);
}

#[test]
fn a_label_is_drawn_once_and_a_full_atlas_makes_room() {
    let gpu = Gpu::headless().unwrap();
    let typesetter = &mut Typesetter::new("en");
    let mut atlas = Atlas::new(&gpu);

    for (batch, count) in [100, 100, 100, 900].into_iter().enumerate() {
        let names = (0..count).map(|number| format!("name {batch} {number}"));
        let mut scene = scene_of(names, 0.0, typesetter);
        assert_eq!(atlas.prepare(&gpu, &scene, Density::ONE, typesetter), count);

        for label in &mut scene.items[0].labels {
            label.scale = 0.5;
            label.line.angle = 1.0;
        }
        assert_eq!(atlas.prepare(&gpu, &scene, Density::ONE, typesetter), 0);
    }
    assert!(!gpu.is_lost());
}

#[test]
fn after_a_hundred_thousand_names_a_label_looks_as_it_did_at_first() {
    let mut offscreen = offscreen();
    let typesetter = &mut Typesetter::new("en");
    let first = scene_of(["Hamburg".to_owned()], 0.0, typesetter);
    let before = offscreen.draw(&first, typesetter).unwrap().pixels;

    for batch in 0..500 {
        let names = (0..200).map(|number| format!("{:x}", 200 * batch + number));
        let mut scene = scene_of(names, 0.0, typesetter);
        for label in &mut scene.items[0].labels {
            label.scale = 0.05;
        }
        offscreen.draw(&scene, typesetter).unwrap();
    }

    let after = offscreen.draw(&first, typesetter).unwrap().pixels;
    assert!(before.contains(&0));
    for (before, after) in before.iter().zip(after) {
        assert!(before.abs_diff(after) < 8);
    }
}

#[test]
fn a_name_stays_text_in_svg() {
    let name = r#"</text><script a="&">"#.to_owned();
    let scene = scene_of([name], 0.0, &mut Typesetter::new("en"));
    let document = svg(&scene, Density::ONE, &mut Typesetter::new("en"));
    assert!(document.contains(">&lt;/text&gt;&lt;script a=&quot;&amp;&quot;&gt;</text>"));
}

#[test]
fn an_svg_carries_its_letters_as_shapes_and_needs_no_font() {
    let typesetter = &mut Typesetter::new("en");
    let scene = scene_of(["abba 東京".to_owned()], 0.0, typesetter);
    let document = svg(&scene, Density::ONE, typesetter);

    assert_eq!(
        document.matches("<path id=").count(),
        "ab 東京".chars().count()
    );
    assert_eq!(
        document.matches("<use ").count(),
        "abba 東京".chars().count()
    );
    assert_eq!(document.matches(r#"fill-opacity="0""#).count(), 1);
    assert_eq!(document.matches("textLength=").count(), 1);
}

#[test]
fn an_svg_carries_each_emoji_as_a_picture() {
    let typesetter = &mut Typesetter::new("en");
    let scene = scene_of(["🎉a🎉🇩🇪".to_owned()], 0.0, typesetter);
    let document = svg(&scene, Density::ONE, typesetter);

    assert_eq!(document.matches("data:image/png;base64,").count(), 2);
    assert_eq!(document.matches("<use ").count(), 4);
    assert_eq!(document.matches(r#"fill-opacity="0""#).count(), 1);
}
