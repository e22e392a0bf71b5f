//! The scene part of the way from one to another.
//!
//! An item in both scenes moves from its old place to its new one. The others fade, and while they
//! do, sectors ride along with the cells around them, so that going in looks like a zoom.

use rustc_hash::FxHashMap;

use super::{Finish, Icon, Item, Label, Layer, Scene, Shape, Subject};
use crate::geometry::{Bearing, FloatExt, Point, Polygon, Sector};

/// Anything fainter than this is dropped, so that interrupted blends do not pile up.
const INVISIBLE: f32 = 0.02;

/// `amount` runs from 0 at `from` to 1 at `to`.
pub fn blend(from: &Scene, to: &Scene, amount: f32) -> Scene {
    let (old, new) = (by_subject(from), by_subject(to));
    let pairs = || to.items.iter().filter_map(|item| Some((*old.get(&item.subject)?, item)));
    let (forwards, backwards) = (Ride::new(pairs()), Ride::new(pairs().map(|(old, new)| (new, old))));
    let leaving = from.items.iter().filter(|item| !new.contains_key(&item.subject));
    let mut items: Vec<Item> = leaving.map(|item| fade(item, &forwards, amount)).collect();
    items.extend(to.items.iter().map(|item| match old.get(&item.subject) {
        Some(earlier) => travel(earlier, item, amount),
        None => fade(item, &backwards, 1.0 - amount),
    }));
    items.retain(|item| item.opacity > INVISIBLE);
    // Cells that are fading lie under those that stay.
    items.sort_by_key(|item| (item.layer, item.layer == Layer::Tree && item.opacity >= 1.0));
    Scene { items, background: from.background.mix(to.background, amount), ..*to }
}

fn by_subject(scene: &Scene) -> FxHashMap<Subject, &Item> {
    scene.items.iter().map(|item| (item.subject, item)).collect()
}

/// An item that is in only one of the scenes, `away` from it by 0 to 1.
fn fade(item: &Item, ride: &Ride, away: f32) -> Item {
    let offset = item.offstage * away;
    let shape = match &item.shape {
        Shape::Sector(sector) => Shape::Sector(sector.lerp(&ride.carry(sector), away)),
        Shape::Rect(rect) => Shape::Rect(rect.moved(offset)),
        Shape::Polygon(polygon) => Shape::Polygon(polygon.moved(offset)),
    };
    let clip = if item.layer == Layer::Rows { item.clip.map(|clip| clip.moved(offset)) } else { item.clip };
    let (opacity, presence) = match item.shape {
        Shape::Sector(_) => (1.0 - away.powi(3), 1.0 - away),
        _ => (1.0 - away, 1.0),
    };
    let mut faded =
        Item { shape, clip, opacity: item.opacity * opacity, labels: Vec::new(), icons: Vec::new(), ..*item };
    faded.tap = follow(item.tap, &item.shape, &faded.shape);
    take_marks(&mut faded, item, presence, |_| true, |_| true);
    keep_labels_inside(faded)
}

fn travel(from: &Item, to: &Item, amount: f32) -> Item {
    let shape = match (&from.shape, &to.shape) {
        (from, to) if from == to => to.clone(),
        (Shape::Rect(from), Shape::Rect(to)) => Shape::Rect(from.lerp(*to, amount)),
        (Shape::Sector(from), Shape::Sector(to)) if from.fan == to.fan => Shape::Sector(from.lerp(to, amount)),
        (from, to) => Shape::Polygon(from.polygon().morph(&to.polygon(), amount)),
    };
    let mut item = Item {
        tap: follow(to.tap, &to.shape, &shape),
        shape,
        fill: from.fill.mix(to.fill, amount),
        finish: Finish {
            radius: from.finish.radius.lerp(to.finish.radius, amount),
            hollow: from.finish.hollow && to.finish.hollow,
            ..to.finish
        },
        opacity: from.opacity.lerp(to.opacity, amount),
        clip: from.clip.zip(to.clip).map(|(from, to)| from.lerp(to, amount)),
        labels: Vec::new(),
        icons: Vec::new(),
        ..*to
    };
    let place = |old: Point, new: Point| {
        follow(old, &from.shape, &item.shape).lerp(follow(new, &to.shape, &item.shape), amount)
    };
    let labels = to.labels.iter().filter_map(|new| {
        let old = from.labels.iter().find(|old| same_label(old, new))?;
        let mut label = new.clone();
        label.line.center = place(old.line.center, new.line.center);
        label.line.angle = old.line.angle.lerp(new.line.angle, amount);
        label.scale = (old.scale * old.line.style.size / new.line.style.size).lerp(new.scale, amount);
        label.opacity = old.opacity.lerp(new.opacity, amount);
        Some(label)
    });
    let icons = to.icons.iter().filter_map(|new| {
        let old = from.icons.iter().find(|old| old.symbol == new.symbol)?;
        let (angle, color) = (old.angle.lerp(new.angle, amount), old.color.mix(new.color, amount));
        Some(Icon {
            center: place(old.center, new.center),
            angle,
            color,
            opacity: old.opacity.lerp(new.opacity, amount),
            ..*new
        })
    });
    (item.labels, item.icons) = (labels.collect(), icons.collect());
    // What differs fades out in the first half and in during the second, so that it never overlaps.
    for (side, other, presence) in [(to, from, 2.0 * amount - 1.0), (from, to, 1.0 - 2.0 * amount)] {
        let is_lone_label = |label: &Label| !other.labels.iter().any(|twin| same_label(label, twin));
        let is_lone_icon = |icon: &Icon| !other.icons.iter().any(|twin| icon.symbol == twin.symbol);
        take_marks(&mut item, side, presence, is_lone_label, is_lone_icon);
    }
    keep_labels_inside(item)
}

fn same_label(one: &Label, other: &Label) -> bool {
    (&one.line.text, one.line.style.face) == (&other.line.text, other.line.style.face)
        && one.color.contrast(other.color) < 2.0
}

/// Gives `item` the chosen labels and icons of `source`, moved and turned with the shape.
fn take_marks(
    item: &mut Item,
    source: &Item,
    presence: f32,
    labels: impl Fn(&Label) -> bool,
    icons: impl Fn(&Icon) -> bool,
) {
    let turn = match (&source.shape, &item.shape) {
        (Shape::Sector(from), Shape::Sector(to)) if from.inner > 0.0 => {
            from.bisector().direction.angle_to(to.bisector().direction)
        }
        _ => 0.0,
    };
    for label in source.labels.iter().filter(|label| labels(label) && label.opacity * presence > INVISIBLE) {
        let mut label = Label { opacity: label.opacity * presence, ..label.clone() };
        label.line.center = follow(label.line.center, &source.shape, &item.shape);
        label.line.angle += turn;
        item.labels.push(label);
    }
    for icon in source.icons.iter().filter(|icon| icons(icon) && icon.opacity * presence > INVISIBLE) {
        let center = follow(icon.center, &source.shape, &item.shape);
        item.icons.push(Icon { center, angle: icon.angle + turn, opacity: icon.opacity * presence, ..*icon });
    }
}

/// Where a point of one shape lies in another.
fn follow(point: Point, from: &Shape, to: &Shape) -> Point {
    match (from, to) {
        _ if from == to => point,
        (Shape::Sector(from), Shape::Sector(to)) => to.point(from.fractions(point)),
        (Shape::Rect(from), Shape::Rect(to)) => point + to.min - from.min,
        _ => {
            let (from, to) = (from.polygon().bounds(), to.polygon().bounds());
            to.min + (point - from.min) / from.size().max(Point::ONE) * to.size()
        }
    }
}

/// Shrinks and fades the labels of a cell that has become too small for them.
fn keep_labels_inside(mut item: Item) -> Item {
    let polygon = item.shape.polygon();
    for label in &mut item.labels {
        let share = fitting_share(label, &polygon);
        label.scale *= share;
        label.opacity *= (2.0 * share - 0.8).clamp(0.0, 1.0);
    }
    item.labels.retain(|label| label.opacity > INVISIBLE);
    item.icons.retain(|icon| polygon.contains(icon.center) && polygon.clearance(icon.center) > icon.size / 5.0);
    item
}

fn fitting_share(label: &Label, polygon: &Polygon) -> f32 {
    let fits =
        |share: f32| label.line.outline(label.scale * share).corners().iter().all(|&corner| polygon.contains(corner));
    if fits(1.0) {
        return 1.0;
    }
    (1..=6).fold(0.0, |share, step| Some(share + 0.5_f32.powi(step)).filter(|&larger| fits(larger)).unwrap_or(share))
}

/// How the sectors that are in both scenes move, as maps of bearings and of radii.
struct Ride {
    bearings: Vec<(f32, f32)>,
    radii: Vec<(f32, f32)>,
}

impl Ride {
    fn new<'a>(pairs: impl Iterator<Item = (&'a Item, &'a Item)>) -> Self {
        let sectors = pairs.filter_map(|pair| match (&pair.0.shape, &pair.1.shape) {
            (Shape::Sector(from), Shape::Sector(to))
                if from.fan == to.fan && matches!(pair.0.subject, Subject::Branch(_)) =>
            {
                Some((*from, *to))
            }
            _ => None,
        });
        let sectors: Vec<(Sector, Sector)> = sectors.collect();
        let bearings = sectors.iter().flat_map(|(from, to)| [(from.from.0, to.from.0), (from.to.0, to.to.0)]);
        let innermost = sectors.iter().min_by(|a, b| a.0.inner.min(a.1.inner).total_cmp(&b.0.inner.min(b.1.inner)));
        let radii = innermost
            .into_iter()
            .flat_map(|(from, to)| [(0.0, 0.0), (from.inner, to.inner), (from.outer, to.outer), (1.0, 1.0)]);
        Self { bearings: rising(bearings.collect()), radii: rising(radii.collect()) }
    }

    /// Where a sector of the first scene would be in the second.
    fn carry(&self, sector: &Sector) -> Sector {
        // A map may jump at a cell's edge, so each edge is read from just inside its cell.
        const INSIDE: f32 = 1e-5;
        let (from, inner) = (map(&self.bearings, sector.from.0 + INSIDE), map(&self.radii, sector.inner + INSIDE));
        let (to, outer) = (map(&self.bearings, sector.to.0 - INSIDE), map(&self.radii, sector.outer - INSIDE));
        let inner = if sector.inner == 0.0 { 0.0 } else { inner };
        let (from, to) = if sector.inner == 0.0 { (sector.from.0, sector.to.0) } else { (from, to.max(from)) };
        Sector { fan: sector.fan, from: Bearing(from), to: Bearing(to), inner, outer: outer.max(inner) }
    }
}

/// The knots in order, without those that would make the map fall.
fn rising(mut knots: Vec<(f32, f32)>) -> Vec<(f32, f32)> {
    knots.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
    knots.dedup_by(|next, last| next.1 < last.1);
    knots
}

fn map(knots: &[(f32, f32)], value: f32) -> f32 {
    let next = knots.partition_point(|knot| knot.0 <= value);
    match (next.checked_sub(1).map(|last| knots[last]), knots.get(next)) {
        (Some(low), Some(high)) => value.remap(low.0, high.0, low.1, high.1),
        (Some(only), None) | (None, Some(&only)) => only.1,
        (None, None) => value,
    }
}
