//! Moves an item's labels and icons, together its marks, during a blend.
//!
//! The marks of the old item and of the new one are each moved to the item's present shape, then
//! blended with each other, and last put on the item, shrunk if they do not fit. The lines of a
//! name move as one block throughout, so they never drift apart or cross.

use std::slice;

use super::INVISIBLE;
use crate::geometry::{FloatExt, Point, Polygon, Rect, Stretch, Vec2, vec2};
use crate::scene::{Icon, Item, Label, Motion, Shape};

/// Two inks with less contrast than this are so alike that a label may jump from one to the other.
const ALIKE_INK_CONTRAST: f32 = 2.0;
/// A label that changes its look fades across from 0.3 to 0.55 of the way: `rate * amount - delay`.
const CROSS_FADE_RATE: f32 = 4.0;
const CROSS_FADE_DELAY: f32 = 1.2;
/// A label fades as it shrinks from 0.9 to 0.4 of its size: `rate * scale - offset`.
const SHRINK_FADE_RATE: f32 = 2.0;
const SHRINK_FADE_OFFSET: f32 = 0.8;
/// An icon is dropped once its centre is within its size divided by this of an edge or a label.
const ICON_MARGIN_DIVISOR: f32 = 5.0;
/// Two labels whose middles differ in height by less than this many dp are on one line.
const LEVEL: f32 = 3.0;
/// How many halvings find the scale at which labels fit.
const FITTING_STEPS: i32 = 6;

#[derive(Default)]
pub struct Marks {
    labels: Vec<Label>,
    icons: Vec<Icon>,
}

impl Marks {
    pub fn of(item: &Item) -> Self {
        Self {
            labels: item.labels.clone(),
            icons: item.icons.clone(),
        }
    }

    /// An item's marks, moved and turned to where they lie when it has another shape.
    pub fn moved_with(item: &Item, shape: &Shape) -> Self {
        let mut marks = Self::of(item);
        if let (Motion::Row, Shape::Rect(from), Shape::Rect(to)) = (item.motion, &item.shape, shape)
        {
            return marks.moved_with_row(*from, *to);
        }

        let turn = turn_between(&item.shape, shape);
        let old_middle = middle(&item.labels);
        let new_middle = follow(old_middle, &item.shape, shape);
        for Label { line, .. } in &mut marks.labels {
            line.center = new_middle + Vec2::from_angle(turn).rotate(line.center - old_middle);
            line.angle += turn;
        }
        for icon in &mut marks.icons {
            icon.center = follow(icon.center, &item.shape, shape);
            icon.angle += turn;
        }
        marks
    }

    /// A row's marks stay halfway down, and each keeps to the end of the row at which it starts.
    fn moved_with_row(mut self, from: Rect, to: Rect) -> Self {
        let offset_of = |start: f32| {
            let sideways = if start > from.center().x {
                to.max.x - from.max.x
            } else {
                to.min.x - from.min.x
            };
            vec2(sideways, to.center().y - from.center().y)
        };
        for label in &mut self.labels {
            label.line.center += offset_of(label.outline().bounds().min.x);
        }
        for icon in &mut self.icons {
            icon.center += offset_of(icon.center.x);
        }
        self
    }

    /// The middle of the labels, if there are any.
    pub fn middle(&self) -> Option<Point> {
        (!self.labels.is_empty()).then(|| middle(&self.labels))
    }

    /// Moves all the marks as one block, and turns it about the labels. Level text stays level.
    pub fn moved(mut self, offset: Vec2, turn: f32) -> Self {
        let is_turned = self
            .labels
            .first()
            .is_some_and(|label| label.line.angle != 0.0);
        let turn = if is_turned { turn } else { 0.0 };
        let pivot = middle(&self.labels);
        let moved = |point: Point| pivot + offset + Vec2::from_angle(turn).rotate(point - pivot);

        for Label { line, .. } in &mut self.labels {
            line.center = moved(line.center);
            line.angle += turn;
        }
        for icon in &mut self.icons {
            icon.center = moved(icon.center);
            icon.angle += turn;
        }
        self
    }

    /// The marks as one block, which shrinks with what it lies on but does not grow.
    pub fn stretched(mut self, stretch: Stretch) -> Self {
        let scale = stretch.scale.min_element().min(1.0);
        let old_middle = middle(&self.labels);
        let new_middle = stretch.point(old_middle);
        let moved = |point: Point| new_middle + (point - old_middle) * scale;

        let has_labels = !self.labels.is_empty();
        for label in &mut self.labels {
            label.line.center = moved(label.line.center);
            label.scale *= scale;
        }
        for icon in &mut self.icons {
            icon.center = if has_labels {
                moved(icon.center)
            } else {
                stretch.point(icon.center)
            };
            icon.size *= scale;
        }
        self
    }

    pub fn with(mut self, others: Self) -> Self {
        self.labels.extend(others.labels);
        self.icons.extend(others.icons);
        self
    }

    pub fn faded(mut self, opacity: f32) -> Self {
        for label in &mut self.labels {
            label.opacity *= opacity;
        }
        for icon in &mut self.icons {
            icon.opacity *= opacity;
        }
        self
    }

    /// A mark that both have travels. Of the rest, the old fade out in the first half and the new
    /// fade in during the second, so that they never overlap.
    pub fn blend(mut self, mut new: Self, amount: f32) -> Self {
        let mut blended = Self::default();
        let has_same_name = self.meet_at_name(&mut new, amount);

        // Each match is taken out of both lists, which leaves the marks that only one has.
        new.labels.retain(|label| {
            // A figure that moves from beside its name to below it would cross the name.
            let is_clear = |old: &Label| !has_same_name || is_near(old, label);
            let is_match = |old: &Label| old.line.text == label.line.text && is_clear(old);
            let Some(old) = remove_first(&mut self.labels, is_match) else {
                return true;
            };
            let travelling = travelling_label(old, label.clone(), amount);
            blended.labels.extend(travelling);
            false
        });
        new.icons.retain(|icon| {
            let Some(old) = remove_first(&mut self.icons, |old| old.symbol == icon.symbol) else {
                return true;
            };
            blended.icons.push(travelling_icon(old, *icon, amount));
            false
        });

        let arriving = new.faded(2.0 * amount - 1.0);
        let leaving = self.faded(1.0 - 2.0 * amount);
        blended.with(arriving).with(leaving)
    }

    /// As [`blend`](Self::blend), for a row. Its figure lies at its far end, and does not move with
    /// its name.
    pub fn blend_in_row(mut self, mut new: Self, row: Rect, amount: f32) -> Self {
        let old_figure = self.take_figure(row);
        let new_figure = new.take_figure(row);
        let mut blended = self.blend(new, amount);
        let figure = old_figure.blend(new_figure, amount);

        // In a row that narrows, it gives way before it meets the name.
        let name = blended.labels.iter().map(|label| label.outline().bounds());
        let name_end = name.map(|bounds| bounds.max.x).fold(row.min.x, f32::max);
        let is_clear = |label: &Label| label.outline().bounds().min.x > name_end;
        blended
            .labels
            .extend(figure.labels.into_iter().filter(is_clear));
        blended
    }

    /// Takes out the last label, if that lies halfway down the row, where no last line of a name does.
    fn take_figure(&mut self, row: Rect) -> Self {
        let is_figure = |label: &mut Label| (label.line.center.y - row.center().y).abs() < LEVEL;
        let has_name = self.labels.len() > 1;
        let figure = self.labels.pop_if(|label| has_name && is_figure(label));
        Self {
            labels: figure.into_iter().collect(),
            icons: Vec::new(),
        }
    }

    /// If the old and the new labels start with the same line, moves each as one block to where
    /// that line is on its way, and says so.
    fn meet_at_name(&mut self, new: &mut Self, amount: f32) -> bool {
        let (Some(old_name), Some(new_name)) = (self.labels.first(), new.labels.first()) else {
            return false;
        };
        if old_name.line.text != new_name.line.text {
            return false;
        }
        let pose = Pose::of(old_name).lerp(Pose::of(new_name), amount);
        pose.carry(&mut self.labels);
        pose.carry(&mut new.labels);
        true
    }

    /// Gives an item these marks, whether they fit or not.
    pub fn put_on_as_they_are(mut self, item: Item) -> Item {
        self.labels.retain(|label| label.opacity > INVISIBLE);
        self.icons.retain(|icon| icon.opacity > INVISIBLE);
        Item {
            labels: self.labels,
            icons: self.icons,
            ..item
        }
    }

    /// Gives an item these marks. Where it has become too small for them, its labels shrink and
    /// fade, and its icons are dropped. A row's icons shrink first.
    pub fn put_on(mut self, item: Item) -> Item {
        if matches!(item.shape, Shape::Pin { .. }) {
            return self.put_on_as_they_are(item);
        }
        let polygon = item.shape.polygon();

        self.labels.retain(|label| label.opacity > INVISIBLE);
        let anchor = middle(&self.labels);
        let scale = fitting_scale(&self.labels, anchor, &polygon);
        let is_row = item.motion == Motion::Row;
        let anchor_of = |label: &Label| match label.line.angle {
            // A row's names stay in their column.
            0.0 if is_row => anchor.with_x(label.outline().bounds().min.x),
            _ => anchor,
        };
        let labels: Vec<Label> = self
            .labels
            .iter()
            .map(|label| shrunk(label, anchor_of(label), scale))
            .filter(|label| label.opacity > INVISIBLE)
            .collect();

        if is_row {
            let height = polygon.bounds().height();
            for icon in &mut self.icons {
                let scale = (height / icon.size).min(1.0);
                icon.size *= scale;
                icon.opacity *= opacity_at(scale);
            }
        }
        self.icons.retain(|icon| {
            let margin = icon.size / ICON_MARGIN_DIVISOR;
            let is_clear_of = |label: &Label| {
                let outline = label.outline();
                !outline.contains(icon.center) && outline.clearance(icon.center) > margin
            };
            icon.opacity > INVISIBLE
                && polygon.contains(icon.center)
                && polygon.clearance(icon.center) > margin
                && labels.iter().all(is_clear_of)
        });

        Item {
            labels,
            icons: self.icons,
            ..item
        }
    }
}

/// Where a label lies, how it is turned, and how large it is.
#[derive(Clone, Copy)]
struct Pose {
    center: Point,
    angle: f32,
    size: f32,
}

impl Pose {
    fn of(label: &Label) -> Self {
        Self {
            center: label.line.center,
            angle: label.line.angle,
            size: label.scale * label.line.style.size,
        }
    }

    fn lerp(self, other: Self, amount: f32) -> Self {
        Self {
            center: self.center.lerp(other.center, amount),
            angle: self.angle.lerp(other.angle, amount),
            size: self.size.lerp(other.size, amount),
        }
    }

    /// Gives the first label this pose, and takes the others along.
    fn carry(self, labels: &mut [Label]) {
        let Some(first) = labels.first().map(Self::of) else {
            return;
        };
        let turn = self.angle - first.angle;
        let growth = self.size / first.size;
        for label in labels {
            let offset = Vec2::from_angle(turn).rotate(label.line.center - first.center);
            label.line.center = self.center + growth * offset;
            label.line.angle += turn;
            label.scale *= growth;
        }
    }
}

fn is_near(old: &Label, new: &Label) -> bool {
    old.line.center.distance(new.line.center) < Pose::of(new).size
}

/// Where a point of one shape lies in another.
pub fn follow(point: Point, from: &Shape, to: &Shape) -> Point {
    match (from, to) {
        _ if from == to => point,
        (Shape::Sector(from), Shape::Sector(to)) if from.inner > 0.0 || to.inner > 0.0 => {
            to.point(from.fractions(point))
        }
        (Shape::Rect(from), Shape::Rect(to)) => point + to.min - from.min,
        (Shape::Pin { head: from, .. }, Shape::Pin { head: to, .. }) => {
            point + to.center - from.center
        }
        (Shape::Pin { .. }, Shape::Circle(circle)) => circle.center,
        _ => from.stretch_to(to).point(point),
    }
}

/// The angle by which marks turn. Only a sector's do, as they lie along its ray.
fn turn_between(from: &Shape, to: &Shape) -> f32 {
    match (from, to) {
        (Shape::Sector(from), Shape::Sector(to))
            if from.inner > 0.0 && to.inner > 0.0 && from != to =>
        {
            from.bisector().direction.angle_to(to.bisector().direction)
        }
        _ => 0.0,
    }
}

fn remove_first<T>(list: &mut Vec<T>, is_wanted: impl Fn(&T) -> bool) -> Option<T> {
    let index = list.iter().position(is_wanted)?;
    Some(list.remove(index))
}

fn middle(labels: &[Label]) -> Point {
    let sum: Point = labels.iter().map(|label| label.line.center).sum();
    sum / labels.len().max(1) as f32
}

/// A label on its way from one place to another. If it also changes its face or its ink, it is two
/// labels in one place, one fading into the other.
fn travelling_label(mut old: Label, mut new: Label, amount: f32) -> Vec<Label> {
    let pose = Pose::of(&old).lerp(Pose::of(&new), amount);
    pose.carry(slice::from_mut(&mut old));
    pose.carry(slice::from_mut(&mut new));

    let has_same_face = old.line.style.face == new.line.style.face;
    if has_same_face && old.color.contrast(new.color) < ALIKE_INK_CONTRAST {
        new.opacity = old.opacity.lerp(new.opacity, amount);
        return vec![new];
    }

    let cross_fade = (CROSS_FADE_RATE * amount - CROSS_FADE_DELAY).clamp(0.0, 1.0);
    new.opacity *= cross_fade;
    old.opacity *= 1.0 - cross_fade;
    vec![new, old]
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

/// A label scaled about an anchor, and fainter the smaller that makes it.
fn shrunk(label: &Label, anchor: Point, scale: f32) -> Label {
    let mut shrunk = label.clone();
    shrunk.scale *= scale;
    shrunk.opacity *= opacity_at(scale);
    shrunk.line.center = anchor.lerp(label.line.center, scale);
    shrunk
}

/// That of a mark which has shrunk to this scale.
fn opacity_at(scale: f32) -> f32 {
    (SHRINK_FADE_RATE * scale - SHRINK_FADE_OFFSET).clamp(0.0, 1.0)
}

/// The largest scale about the anchor, up to 1, at which all the labels lie inside the polygon.
fn fitting_scale(labels: &[Label], anchor: Point, polygon: &Polygon) -> f32 {
    let corners: Vec<Point> = labels
        .iter()
        .flat_map(|label| label.outline().corners().to_vec())
        .collect();
    let fits = |scale: f32| {
        corners
            .iter()
            .all(|&corner| polygon.contains(anchor.lerp(corner, scale)))
    };
    if fits(1.0) {
        return 1.0;
    }

    let mut scale = 0.0;
    for step in 1..=FITTING_STEPS {
        let larger = scale + 0.5_f32.powi(step);
        if fits(larger) {
            scale = larger;
        }
    }
    scale
}
