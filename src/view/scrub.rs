//! The thin bar at the left edge, which runs through all the children of the focus in one drag.

use unicode_segmentation::UnicodeSegmentation;

use super::{Hint, Stage, name_of};
use crate::geometry::{FloatExt, Point, Rect, vec2};
use crate::input::Stroke;
use crate::scene::{Control, Finish, Item, Layer, Shape, Subject};
use crate::tree::{Branch, NodeId};

/// How far from the edge a drag still takes the bar, in dp.
const REACH: f32 = 24.0;
const SHORTEST_THUMB: f32 = 32.0;

pub fn is_gripped(stage: &Stage, stroke: Stroke) -> bool {
    let travel = stroke.travel().abs();
    stroke.start.x <= stage.area.min.x + stage.dead_edge + REACH && travel.y > travel.x
}

/// The position and the node of the child of `focus` that a finger points at.
pub fn child_at(stage: &Stage, focus: Branch, finger: Point) -> Option<(usize, NodeId)> {
    let (siblings, span) = stage.listing.contents(focus);
    let position = span.start + index_at(stage.area, span.len(), finger)?;
    Some((position, siblings.nodes[position]))
}

/// Which of so many things a finger points at.
pub fn index_at(area: Rect, count: usize, finger: Point) -> Option<usize> {
    let share = ((finger.y - track(area).min.y) / track(area).height().max(1.0)).clamp(0.0, 1.0);
    Some(((f64::from(share) * count as f64) as usize).min(count.checked_sub(1)?))
}

pub fn hint(stage: &Stage, node: NodeId, finger: Point) -> Hint {
    let name = name_of(&stage.listing, Branch::Node(node));
    let initial = name
        .trim_start()
        .graphemes(true)
        .next()
        .unwrap_or_default()
        .to_uppercase();
    Hint {
        title: initial,
        caption: name,
        finger,
    }
}

/// The track and its thumb, for `shown` of `total` children from `first` on.
pub fn items(stage: &Stage, first: f64, shown: f64, total: usize) -> [Item; 2] {
    let (track, hidden) = (track(stage.area), total as f64 - shown);
    let length = (track.height() * (shown / total as f64) as f32)
        .max(SHORTEST_THUMB)
        .min(track.height());
    let top = track.min.y.lerp(
        track.max.y - length,
        if hidden > 0.0 {
            (first / hidden) as f32
        } else {
            0.0
        },
    );
    let bar = |name, rect, opacity| Item {
        finish: Finish::rounded(0.0, 2.0),
        opacity,
        ..Item::new(
            Subject::Decoration(Control(name, 0)),
            Layer::Marks,
            Shape::Rect(rect),
            stage.theme.soft_ink.mix(stage.theme.accent, 0.8),
        )
    };
    [
        bar("scrub-track", track, 0.2),
        bar(
            "scrub-thumb",
            Rect::new(vec2(track.min.x, top), vec2(track.width(), length)),
            0.95,
        ),
    ]
}

fn track(area: Rect) -> Rect {
    Rect::new(area.min + vec2(2.0, 8.0), vec2(4.0, area.height() - 16.0))
}
