//! The scrub bar is a thin bar at the left edge, which runs through all the children of the focus
//! in one drag. The top of its track stands for the first child and the bottom for the last, and a
//! hint names the child that the finger is at.

use unicode_segmentation::UnicodeSegmentation;

use super::{Hint, Stage, name_of};
use crate::geometry::{FloatExt, Point, Rect, Vec2, vec2};
use crate::input::Stroke;
use crate::scene::{Control, Item, Layer, Shape, ShapeStyle, Subject};
use crate::tree::{Branch, NodeId};

/// How far from the edge a drag still takes the bar, in dp.
const GRIP_WIDTH: f32 = 24.0;
/// How far the track lies from the left of the area, and from its top and bottom, in dp.
const TRACK_MARGIN: Vec2 = vec2(2.0, 8.0);
/// The width of the track and of the thumb on it, in dp.
const TRACK_WIDTH: f32 = 4.0;
const CORNER_RADIUS: f32 = TRACK_WIDTH / 2.0;
/// The thumb keeps this length in dp, however few of the children are shown.
const SHORTEST_THUMB: f32 = 32.0;

/// How much of the accent colour is mixed into the bar's grey.
const ACCENT_SHARE: f32 = 0.8;
const TRACK_OPACITY: f32 = 0.2;
/// How much of that colour an opaque track has.
const EDGE_TRACK_TINT: f32 = 0.24;
const THUMB_OPACITY: f32 = 0.95;

/// A child of the focus.
#[derive(Clone, Copy)]
pub struct Child {
    /// Where it lies among its siblings.
    pub position: usize,
    pub node: NodeId,
}

/// Whether a point lies where the bar is, or would be.
pub fn is_at_edge(stage: &Stage, point: Point) -> bool {
    point.x <= stage.area.min.x + stage.system_edge + GRIP_WIDTH
}

/// Whether a drag starts on the bar and runs along it.
pub fn is_gripped(stage: &Stage, stroke: Stroke) -> bool {
    let travel = stroke.travel().abs();
    is_at_edge(stage, stroke.start) && travel.y > travel.x
}

/// The child of `focus` that a finger points at.
pub fn child_at(stage: &Stage, focus: Branch, finger: Point) -> Option<Child> {
    let (siblings, span) = stage.listing.contents(focus);
    let position = span.start + index_at(stage.area, span.len(), finger)?;
    Some(Child {
        position,
        node: siblings.nodes[position],
    })
}

/// Which of so many things a finger points at.
pub fn index_at(area: Rect, count: usize, finger: Point) -> Option<usize> {
    let last = count.checked_sub(1)?;
    let track = track(area);
    let share = (finger.y - track.min.y) / track.height().max(1.0);
    let index = (f64::from(share.clamp(0.0, 1.0)) * count as f64) as usize;
    Some(index.min(last))
}

/// The hint for a node: its initial, and its name.
pub fn hint(stage: &Stage, node: NodeId, finger: Point) -> Hint {
    let name = name_of(&stage.listing, Branch::Node(node));
    let initial = name.trim_start().graphemes(true).next().unwrap_or_default();
    Hint {
        title: initial.to_uppercase(),
        caption: name,
        finger,
    }
}

/// The track and its thumb, for `shown` of `total` children from `first` on.
pub fn items(stage: &Stage, first: f64, shown: f64, total: usize) -> [Item; 2] {
    let track = track(stage.area);
    let thumb = thumb(track, first, shown, total as f64);
    [
        bar(stage, "scrub-track", track, TRACK_OPACITY),
        bar(stage, "scrub-thumb", thumb, THUMB_OPACITY),
    ]
}

/// The same for a picture that runs right to the edge and has text there. The bar is then opaque,
/// and lies along the very edge, where it looks like a margin.
pub fn edge_items(stage: &Stage, first: f64, shown: f64, total: usize) -> [Item; 2] {
    let margin = Rect::new(stage.area.min, vec2(TRACK_WIDTH, stage.area.height()));
    let thumb = thumb(margin, first, shown, total as f64);
    let mut track = bar(stage, "scrub-track", margin, 1.0);
    track.fill = stage.theme.background.mix(track.fill, EDGE_TRACK_TINT);
    [track, bar(stage, "scrub-thumb", thumb, 1.0)]
}

fn track(area: Rect) -> Rect {
    let length = area.height() - 2.0 * TRACK_MARGIN.y;
    Rect::new(area.min + TRACK_MARGIN, vec2(TRACK_WIDTH, length))
}

fn thumb(track: Rect, first: f64, shown: f64, total: f64) -> Rect {
    let length = track.height() * (shown / total) as f32;
    let length = length.max(SHORTEST_THUMB).min(track.height());

    let hidden = total - shown;
    let progress = if hidden > 0.0 { first / hidden } else { 0.0 };
    let top = track.min.y.lerp(track.max.y - length, progress as f32);

    Rect::new(vec2(track.min.x, top), vec2(track.width(), length))
}

fn bar(stage: &Stage, name: &'static str, rect: Rect, opacity: f32) -> Item {
    let subject = Subject::Decoration(Control::new(name, 0));
    let fill = stage.theme.soft_ink.mix(stage.theme.accent, ACCENT_SHARE);
    Item {
        style: ShapeStyle::rounded(0.0, CORNER_RADIUS),
        opacity,
        ..Item::new(subject, Layer::Marks, Shape::Rect(rect), fill)
    }
}
