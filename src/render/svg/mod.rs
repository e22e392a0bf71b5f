//! Writes a scene as SVG, from the same shapes that the GPU fills. No graphics adapter is needed.

mod lettering;

use std::fmt::{self, Write};

use super::Density;
use crate::geometry::Point;
use crate::scene::{Color, Fill, Icon, Item, Scene};
use crate::text::{FAMILY, Typesetter};
use lettering::Lettering;

/// The document's coordinates are in dp. `density` only sets the size at which it is shown.
pub fn svg(scene: &Scene, density: Density, typesetter: &mut Typesetter) -> String {
    let mut document = String::new();
    write_document(&mut document, scene, density, typesetter).expect("a string takes any text");
    document
}

fn write_document(
    out: &mut String,
    scene: &Scene,
    density: Density,
    typesetter: &mut Typesetter,
) -> fmt::Result {
    write_start(out, scene, density)?;
    let mut lettering = Lettering::new(typesetter);
    for (number, item) in scene.items.iter().enumerate() {
        write_item(out, item, number, &mut lettering)?;
    }
    writeln!(out, "</svg>")
}

/// Writes the opening tag and the background.
fn write_start(out: &mut String, scene: &Scene, density: Density) -> fmt::Result {
    let [width, height] = scene.size.to_array();
    let [pixel_width, pixel_height] = density.size_to_pixels(scene.size).to_array();
    let background = scene.background;

    write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" "#)?;
    write!(out, r#"xmlns:xlink="http://www.w3.org/1999/xlink" "#)?;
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

/// `number` makes the ids of the item's clip path and gradients unique.
fn write_item(
    out: &mut String,
    item: &Item,
    number: usize,
    lettering: &mut Lettering<'_>,
) -> fmt::Result {
    let opacity = opacity_attribute(item.opacity);
    if let Some(clip) = item.clip {
        let points = point_list(&clip.corners());
        write!(out, r#"<clipPath id="c{number}">"#)?;
        write!(out, r#"<polygon points="{points}"/></clipPath>"#)?;
        write!(out, r#"<g clip-path="url(#c{number})"{opacity}>"#)?;
    } else {
        write!(out, "<g{opacity}>")?;
    }

    for (index, fill) in item.fills().into_iter().enumerate() {
        match fill {
            Fill::Flat {
                polygon,
                color,
                opacity,
            } => write_polygon(out, polygon.corners(), color, opacity)?,
            Fill::Thin {
                corners,
                color,
                opacity,
            } => write_polygon(out, &corners, color, opacity)?,
            Fill::Line {
                points,
                width,
                color,
                opacity,
            } => write_line(out, &points, width, color, opacity)?,
            Fill::Gradient {
                corners,
                color,
                opacity,
            } => write_gradient(out, &format!("f{number}-{index}"), corners, color, opacity)?,
        }
    }
    for label in &item.labels {
        lettering.write(out, label)?;
    }
    for icon in &item.icons {
        write_icon(out, icon)?;
    }
    writeln!(out, "</g>")
}

fn write_polygon(out: &mut String, corners: &[Point], color: Color, opacity: f32) -> fmt::Result {
    let points = point_list(corners);
    let opacity = opacity_attribute(opacity);
    write!(
        out,
        r#"<polygon points="{points}" fill="{color}"{opacity}/>"#
    )
}

fn write_line(
    out: &mut String,
    points: &[Point],
    width: f32,
    color: Color,
    opacity: f32,
) -> fmt::Result {
    let points = point_list(points);
    let opacity = opacity_attribute(opacity);
    write!(out, r#"<polyline points="{points}" fill="none" "#)?;
    write!(
        out,
        r#"stroke="{color}" stroke-width="{width:.2}"{opacity}/>"#
    )
}

fn write_gradient(
    out: &mut String,
    id: &str,
    corners: [Point; 4],
    color: Color,
    opacity: f32,
) -> fmt::Result {
    // It runs at a right angle to the trapezium's parallel edges.
    let [clear, _, covered, also_covered] = corners;
    let normal = (also_covered - covered).perp().normalize_or_zero();
    let end = clear + normal * normal.dot(covered - clear);

    write!(
        out,
        r#"<linearGradient id="{id}" gradientUnits="userSpaceOnUse" "#
    )?;
    write!(out, r#"x1="{:.2}" y1="{:.2}" "#, clear.x, clear.y)?;
    write!(out, r#"x2="{:.2}" y2="{:.2}">"#, end.x, end.y)?;
    for (offset, opacity) in [(0, 0.0), (1, opacity)] {
        write!(out, r#"<stop offset="{offset}" stop-color="{color}" "#)?;
        write!(out, r#"stop-opacity="{opacity:.2}"/>"#)?;
    }
    let points = point_list(&corners);
    write!(out, "</linearGradient>")?;
    write!(out, r#"<polygon points="{points}" fill="url(#{id})"/>"#)
}

fn write_icon(out: &mut String, icon: &Icon) -> fmt::Result {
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
