//! Writes a scene as SVG, from the same shapes that the GPU fills. Text stays text, and no graphics
//! adapter is needed.

use std::fmt::{self, Display, Formatter};

use quick_xml::escape::escape;

use super::Density;
use crate::geometry::Point;
use crate::scene::{Icon, Item, Label, Scene};
use crate::text::{BASELINE, FAMILY, Face};

/// The document's coordinates are in dp. `density` only sets the size at which it is shown.
pub fn svg(scene: &Scene, density: Density) -> impl Display {
    fmt::from_fn(move |out| {
        write_start(out, scene, density)?;
        for (number, item) in scene.items.iter().enumerate() {
            write_item(out, item, number)?;
        }
        writeln!(out, "</svg>")
    })
}

/// Writes the opening tag and the background.
fn write_start(out: &mut Formatter<'_>, scene: &Scene, density: Density) -> fmt::Result {
    let [width, height] = scene.size.to_array();
    let [pixel_width, pixel_height] = density.size_to_pixels(scene.size).to_array();
    let background = scene.background;

    write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" "#)?;
    write!(out, r#"width="{pixel_width}" height="{pixel_height}" "#)?;
    write!(out, r#"viewBox="0 0 {width} {height}" "#)?;
    write!(out, r#"font-family="{FAMILY}, sans-serif" "#)?;
    write!(out, r#"text-anchor="middle" "#)?;
    write!(out, r#"stroke-linecap="round" stroke-linejoin="round" "#)?;
    writeln!(out, r#"xml:space="preserve">"#)?;
    writeln!(
        out,
        r#"<rect width="{width}" height="{height}" fill="{background}"/>"#
    )
}

/// `number` makes the id of the item's clip path unique.
fn write_item(out: &mut Formatter<'_>, item: &Item, number: usize) -> fmt::Result {
    let opacity = opacity_attribute(item.opacity);
    if let Some(clip) = item.clip {
        let points = point_list(&clip.corners());
        write!(out, r#"<clipPath id="c{number}">"#)?;
        write!(out, r#"<polygon points="{points}"/></clipPath>"#)?;
        write!(out, r#"<g clip-path="url(#c{number})"{opacity}>"#)?;
    } else {
        write!(out, "<g{opacity}>")?;
    }

    for (polygon, color) in item.fills() {
        let points = point_list(polygon.corners());
        write!(out, r#"<polygon points="{points}" fill="{color}"/>"#)?;
    }
    for label in &item.labels {
        write_label(out, label)?;
    }
    for icon in &item.icons {
        write_icon(out, icon)?;
    }
    writeln!(out, "</g>")
}

fn write_label(out: &mut Formatter<'_>, label: &Label) -> fmt::Result {
    let line = &label.line;
    let Point { x, y } = line.center;
    let degrees = line.angle.to_degrees();
    let size = line.style.size * label.scale;
    let baseline = BASELINE * size;
    let weight = match line.style.face {
        Face::Bold => r#" font-weight="bold""#,
        Face::Regular => "",
    };
    let opacity = opacity_attribute(label.opacity);

    write!(out, r#"<text transform="translate({x:.2} {y:.2}) "#)?;
    write!(out, r#"rotate({degrees:.2})" y="{baseline:.2}" "#)?;
    write!(out, r#"font-size="{size:.2}"{weight} "#)?;
    write!(out, r#"fill="{}"{opacity}>"#, label.color)?;
    write!(out, "{}</text>", escape(&line.text))
}

fn write_icon(out: &mut Formatter<'_>, icon: &Icon) -> fmt::Result {
    write!(out, r#"<path fill="none" stroke="{}" "#, icon.color)?;
    write!(out, r#"stroke-width="{:.2}" d=""#, icon.stroke_width())?;
    for stroke in icon.strokes() {
        write!(out, "M{}", point_list(&stroke))?;
    }
    write!(out, r#""{}/>"#, opacity_attribute(icon.opacity))
}

fn point_list(points: &[Point]) -> String {
    points
        .iter()
        .map(|point| format!("{:.2},{:.2}", point.x, point.y))
        .collect::<Vec<_>>()
        .join(" ")
}

/// The attribute with a space before it, or nothing for what is opaque.
fn opacity_attribute(opacity: f32) -> String {
    if opacity < 1.0 {
        format!(r#" opacity="{opacity:.2}""#)
    } else {
        String::new()
    }
}
