//! A strip of grain that is too thin for a finger may still hold a line of small text. This module
//! names such strips, so that the picture says what is in a fold before it is opened.
//!
//! A caption is only seen. A tap on it goes to the fold that it lies on.

use crate::geometry::{Polygon, Sector};
use crate::scene::{Control, Item, Label, Layer, Shape, Strip, Subject};
use crate::text::{Align, Detail, Face, LINE_HEIGHT, Room, Typesetter, fit};
use crate::tree::{Branch, Unit};
use crate::view::Stage;
use crate::view::cells::{self, SMALLEST_TEXT};
use crate::view::erelt::Drawing;
use crate::view::erelt::fold::is_fold;
use crate::view::erelt::label::{left_limit, space_in};

/// In dp.
const TEXT_SIZE: f32 = 12.0;

pub fn add(stage: &Stage, drawing: &mut Drawing, typesetter: &mut Typesetter) {
    let left_limit = left_limit(stage, &drawing.cut);
    let mut captions = Vec::new();
    for (cell, item) in drawing.cut.cells().iter().zip(&mut drawing.items) {
        let Some(grain) = item.texture.grain.as_ref().filter(|_| is_fold(stage, cell)) else {
            continue;
        };
        let mut own = Vec::new();
        for strip in grain.strips.iter() {
            // A tail is thicker than its strip, and adds to the room.
            let end = if strip.tail.is_some() {
                1.0
            } else {
                strip.outwards.end
            };
            let sector = cell
                .sector
                .part(strip.across.clone(), strip.outwards.start..end);
            own.extend(caption(stage, strip, &sector, left_limit, typesetter));
        }

        // Names say more than a count of hidden children. A range keeps its label.
        if cell.is_more() && own.iter().any(|caption| lies_under(caption, &item.labels)) {
            item.labels.clear();
        }
        own.retain(|caption| !lies_under(caption, &item.labels));
        captions.extend(own);
    }
    drawing.items.extend(captions);
}

/// `None` unless the whole name fits.
fn caption(
    stage: &Stage,
    strip: &Strip,
    sector: &Sector,
    left_limit: f32,
    typesetter: &mut Typesetter,
) -> Option<Item> {
    let node = strip.node?;
    let (polygon, axis) = space_in(sector, left_limit);
    let room = Room::new(&polygon, axis, Align::End);
    // Most strips are far too thin, and their names need not be shaped.
    room.free(SMALLEST_TEXT * stage.text_scale * LINE_HEIGHT)?;

    let mut wording = stage.wording(Branch::Node(node), Face::Regular);
    wording.max_lines = 1;
    if stage.listing.tree().is_unnamed(node) && stage.listing.unit() == Unit::Leaves {
        // Its made-up name has the count already.
        wording.detail = Detail::None;
    } else if let Some(figure) = wording.detail.text() {
        wording.detail = Detail::preferred(figure.to_owned());
    }
    let fitted = fit(typesetter, &wording, &room, stage.sizes(TEXT_SIZE));
    if !fitted.is_whole() {
        return None;
    }

    let subject = Subject::Decoration(Control::new("caption", node.index()));
    let mut item = Item::new(subject, Layer::Marks, Shape::Sector(*sector), strip.fill);
    item.level = strip.level;
    item.style.hollow = true;
    cells::write(&mut item, fitted);

    let is_legible = |label: &Label| {
        strip
            .tail
            .is_none_or(|tail| label.color.is_legible_on(tail))
    };
    item.labels.iter().all(is_legible).then_some(item)
}

/// Whether any of the labels reaches into a caption's strip.
fn lies_under(caption: &Item, labels: &[Label]) -> bool {
    let strip: Polygon = caption.shape.polygon();
    labels.iter().any(|label| label.outline().overlaps(&strip))
}
