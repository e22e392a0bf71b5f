//! A scene as SVG, from the same shapes that the GPU fills. Text stays text.

use std::fmt::{self, Display, Formatter};

use quick_xml::escape::escape;

use crate::geometry::{Point, Vec2};
use crate::scene::{Icon, Item, Label, Scene};
use crate::text::{BASELINE, FAMILY, Face};

pub fn svg(scene: &Scene, scale: f32) -> impl Display {
    fmt::from_fn(move |out| {
        let (
            Vec2 {
                x: width,
                y: height,
            },
            pixels,
        ) = (scene.size, scene.size * scale);
        write!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}" "#,
            pixels.x, pixels.y
        )?;
        write!(
            out,
            r#"viewBox="0 0 {width} {height}" font-family="{FAMILY}, sans-serif" text-anchor="middle" "#
        )?;
        writeln!(
            out,
            r#"stroke-linecap="round" stroke-linejoin="round" xml:space="preserve">"#
        )?;
        writeln!(
            out,
            r#"<rect width="{width}" height="{height}" fill="{}"/>"#,
            scene.background
        )?;
        scene
            .items
            .iter()
            .enumerate()
            .try_for_each(|(number, item)| write_item(out, item, number))?;
        writeln!(out, "</svg>")
    })
}

fn write_item(out: &mut Formatter<'_>, item: &Item, number: usize) -> fmt::Result {
    if let Some(clip) = item.clip {
        write!(
            out,
            r#"<clipPath id="c{number}"><polygon points="{}"/></clipPath>"#,
            points(&clip.corners())
        )?;
        write!(
            out,
            r#"<g clip-path="url(#c{number})"{}>"#,
            opacity(item.opacity)
        )?;
    } else {
        write!(out, "<g{}>", opacity(item.opacity))?;
    }
    for (polygon, color) in item.fills() {
        write!(
            out,
            r#"<polygon points="{}" fill="{color}"/>"#,
            points(polygon.corners())
        )?;
    }
    item.labels
        .iter()
        .try_for_each(|label| write_label(out, label))?;
    item.icons
        .iter()
        .try_for_each(|icon| write_icon(out, icon))?;
    writeln!(out, "</g>")
}

fn write_label(out: &mut Formatter<'_>, label: &Label) -> fmt::Result {
    let (line, size) = (&label.line, label.line.style.size * label.scale);
    let (Vec2 { x, y }, degrees) = (line.center, line.angle.to_degrees());
    let weight = if line.style.face == Face::Bold {
        r#" font-weight="bold""#
    } else {
        ""
    };
    write!(
        out,
        r#"<text transform="translate({x:.2} {y:.2}) rotate({degrees:.2})" y="{:.2}" "#,
        BASELINE * size
    )?;
    write!(
        out,
        r#"font-size="{size:.2}"{weight} fill="{}"{}>"#,
        label.color,
        opacity(label.opacity)
    )?;
    write!(out, "{}</text>", escape(&line.text))
}

fn write_icon(out: &mut Formatter<'_>, icon: &Icon) -> fmt::Result {
    write!(
        out,
        r#"<path fill="none" stroke="{}" stroke-width="{:.2}" d=""#,
        icon.color,
        icon.stroke_width()
    )?;
    icon.strokes()
        .iter()
        .try_for_each(|stroke| write!(out, "M{}", points(stroke)))?;
    write!(out, r#""{}/>"#, opacity(icon.opacity))
}

fn points(points: &[Point]) -> String {
    points
        .iter()
        .map(|point| format!("{:.2},{:.2}", point.x, point.y))
        .collect::<Vec<_>>()
        .join(" ")
}

fn opacity(opacity: f32) -> String {
    if opacity < 1.0 {
        format!(r#" opacity="{opacity:.2}""#)
    } else {
        String::new()
    }
}
