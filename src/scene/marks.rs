//! How an item's labels and icons move during a blend. Its lines stay together as one block.

use super::{Icon, Item, Label, Shape};
use crate::geometry::{FloatExt, Point, Polygon, Vec2};

/// Anything fainter than this is dropped, so that interrupted blends do not pile up.
pub const INVISIBLE: f32 = 0.02;

#[derive(Default)]
pub struct Marks {
    labels: Vec<Label>,
    icons: Vec<Icon>,
}

impl Marks {
    /// An item's marks, moved and turned to where they lie when it has another shape.
    pub fn carried(item: &Item, shape: &Shape) -> Self {
        let turn = match (&item.shape, shape) {
            (Shape::Sector(from), Shape::Sector(to))
                if from.inner > 0.0 && to.inner > 0.0 && from != to =>
            {
                from.bisector().direction.angle_to(to.bisector().direction)
            }
            _ => 0.0,
        };
        let mut marks = Self {
            labels: item.labels.clone(),
            icons: item.icons.clone(),
        };
        let anchor = middle(&marks.labels);
        let moved = follow(anchor, &item.shape, shape);
        for Label { line, .. } in &mut marks.labels {
            (line.center, line.angle) = (
                moved + Vec2::from_angle(turn).rotate(line.center - anchor),
                line.angle + turn,
            );
        }
        for icon in &mut marks.icons {
            (icon.center, icon.angle) =
                (follow(icon.center, &item.shape, shape), icon.angle + turn);
        }
        marks
    }

    pub fn faded(mut self, presence: f32) -> Self {
        self.labels
            .iter_mut()
            .for_each(|label| label.opacity *= presence);
        self.icons
            .iter_mut()
            .for_each(|icon| icon.opacity *= presence);
        self
    }

    /// What both have travels. The rest fades out in the first half and in during the second, so
    /// that it never overlaps.
    pub fn towards(mut self, mut new: Self, amount: f32) -> Self {
        let mut both = Self::default();
        new.labels.retain(|label| {
            let twin = take(&mut self.labels, |old| old.line.text == label.line.text);
            twin.map(|old| {
                both.labels
                    .extend(travelling_label(old, label.clone(), amount));
            })
            .is_none()
        });
        new.icons.retain(|icon| {
            let twin = take(&mut self.icons, |old| old.symbol == icon.symbol);
            twin.map(|old| both.icons.push(travelling_icon(old, *icon, amount)))
                .is_none()
        });
        for rest in [
            new.faded(2.0 * amount - 1.0),
            self.faded(1.0 - 2.0 * amount),
        ] {
            both.labels.extend(rest.labels);
            both.icons.extend(rest.icons);
        }
        both
    }

    /// Shrinks and fades the labels if the item has become too small for them.
    pub fn onto(mut self, item: Item) -> Item {
        self.labels.retain(|label| label.opacity > INVISIBLE);
        let (polygon, anchor) = (item.shape.polygon(), middle(&self.labels));
        let share = fitting_share(&self.labels, anchor, &polygon);
        let labels = self.labels.iter().map(|label| shrunk(label, anchor, share));
        let is_inside = |icon: &Icon| {
            polygon.contains(icon.center) && polygon.clearance(icon.center) > icon.size / 5.0
        };
        self.icons
            .retain(|icon| icon.opacity > INVISIBLE && is_inside(icon));
        Item {
            labels: labels.filter(|label| label.opacity > INVISIBLE).collect(),
            icons: self.icons,
            ..item
        }
    }
}

/// Where a point of one shape lies in another.
pub fn follow(point: Point, from: &Shape, to: &Shape) -> Point {
    match (from, to) {
        _ if from == to => point,
        (Shape::Sector(from), Shape::Sector(to)) if from.inner > 0.0 || to.inner > 0.0 => {
            to.point(from.fractions(point))
        }
        (Shape::Rect(from), Shape::Rect(to)) => point + to.min - from.min,
        _ => {
            let (from, to) = (from.polygon().bounds(), to.polygon().bounds());
            to.min + (point - from.min) / from.size().max(Point::ONE) * to.size()
        }
    }
}

fn take<T>(list: &mut Vec<T>, is_wanted: impl Fn(&T) -> bool) -> Option<T> {
    list.iter()
        .position(is_wanted)
        .map(|index| list.remove(index))
}

fn middle(labels: &[Label]) -> Point {
    labels.iter().map(|label| label.line.center).sum::<Point>() / labels.len().max(1) as f32
}

/// A label that changes its face or its ink is two pictures in one place, one fading into the other.
fn travelling_label(mut old: Label, mut new: Label, amount: f32) -> Vec<Label> {
    let (center, angle) = (
        old.line.center.lerp(new.line.center, amount),
        old.line.angle.lerp(new.line.angle, amount),
    );
    let size = (old.scale * old.line.style.size).lerp(new.scale * new.line.style.size, amount);
    for label in [&mut old, &mut new] {
        (label.line.center, label.line.angle, label.scale) =
            (center, angle, size / label.line.style.size);
    }
    if old.line.style.face == new.line.style.face && old.color.contrast(new.color) < 2.0 {
        return vec![Label {
            opacity: old.opacity.lerp(new.opacity, amount),
            ..new
        }];
    }
    let change = (4.0 * amount - 1.2).clamp(0.0, 1.0);
    vec![
        Label {
            opacity: new.opacity * change,
            ..new
        },
        Label {
            opacity: old.opacity * (1.0 - change),
            ..old
        },
    ]
}

fn travelling_icon(old: Icon, new: Icon, amount: f32) -> Icon {
    Icon {
        center: old.center.lerp(new.center, amount),
        angle: old.angle.lerp(new.angle, amount),
        color: old.color.mix(new.color, amount),
        opacity: old.opacity.lerp(new.opacity, amount),
        ..new
    }
}

fn shrunk(label: &Label, anchor: Point, share: f32) -> Label {
    let opacity = label.opacity * (2.0 * share - 0.8).clamp(0.0, 1.0);
    let mut shrunk = Label {
        scale: label.scale * share,
        opacity,
        ..label.clone()
    };
    shrunk.line.center = anchor.lerp(label.line.center, share);
    shrunk
}

fn fitting_share(labels: &[Label], anchor: Point, polygon: &Polygon) -> f32 {
    let corners: Vec<Point> = labels
        .iter()
        .flat_map(|label| label.outline().corners().to_vec())
        .collect();
    let fits = |share: &f32| {
        corners
            .iter()
            .all(|&corner| polygon.contains(anchor.lerp(corner, *share)))
    };
    let bisected = || {
        (1..=6).fold(0.0, |share, step| {
            Some(share + 0.5_f32.powi(step))
                .filter(fits)
                .unwrap_or(share)
        })
    };
    Some(1.0).filter(fits).unwrap_or_else(bisected)
}
