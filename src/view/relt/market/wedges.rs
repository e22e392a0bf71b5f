//! Divides the sweep among runs of lots, and gives the focus and the sectors their rings.
//!
//! A **wedge** holds a run of siblings, and reaches from their parent's chord to the rim. How much
//! of it lies beyond the chord depends on the ring, and on whether it takes in a corner of the
//! screen. So the rays are moved a few times, until that area is in proportion to the weight.

use std::f32::consts::PI;
use std::ops::Range;

use super::lots::{Lots, MOST_RINGS, Opening};
use super::{Plot, treemap};
use crate::geometry::{Fan, Point, Polygon, Sector, Spacing};
use crate::scene::Tiling;
use crate::view::relt::Relt;
use crate::view::relt::cut::{FOCUS, boundaries};

/// How far out the focus and each ring end, as a fraction of the way to the rim. Around a root in
/// the middle the rays are shorter, and the rings must take more of them.
const THIN_RINGS: [f32; MOST_RINGS] = [0.2, 0.43, 0.56, 0.67];
const THIN_RINGS_ALL_ROUND: [f32; MOST_RINGS] = [0.22, 0.55, 0.66, 0.74];
/// The paper's thirds, where each stock has a wedge.
const EVEN_RINGS: [f32; MOST_RINGS] = [0.3, 0.62, 0.75, 0.85];

/// Siblings share a wedge until it has this share of the widest that it could have.
const USUAL_WIDTH: f32 = 0.88;
/// Multi-centric lots of this share have a wedge each.
const OWN_WEDGE_SHARE: f32 = 0.05;
/// The last wedge of the focus has at least this share, for a finger and for a name.
const THINNEST_LAST_SHARE: f32 = 0.035;
/// The last lot in a wedge of the focus has at least one in so many parts of that.
const SMALLEST_LOTS_PER_WEDGE: f32 = 8.0;
/// A chord bends at the screen's corners if it spans more than this, in radians. One that several
/// tiles lie beyond stays straight for longer, as their wedge must be convex.
const WIDEST_CHORD: f32 = PI / 3.0;
const WIDEST_SHARED_CHORD: f32 = 0.85 * PI;
/// The rays are moved at most so often, and no more once each area is within this share of its due.
const MOST_ADJUSTMENTS: usize = 80;
const TOLERANCE: f32 = 0.002;

struct Wedge {
    /// Siblings that follow one another.
    lots: Range<usize>,
    /// What is due to them together.
    area: f32,
    /// Its rays, and the radius of its parent's chord.
    sector: Sector,
    is_shared: bool,
    /// Whether its chords bend at the corners of the screen.
    is_bent: bool,
    /// Whether it is the first, and the last, of a branch of the focus that has a ring.
    seams: [bool; 2],
}

/// A plot for each lot. That of one which opens in place also holds its descendants.
pub fn plots(lots: &mut Lots, fan: Fan) -> Vec<Plot> {
    let whole = fan.wedge(0.0..1.0);
    let screen = Plot {
        polygon: fan.area.polygon(),
        tiling: Tiling::Wedge(whole),
        seams: [false; 2],
    };
    let mut plots = vec![screen; lots.all.len()];
    if lots.all[FOCUS].opening == Opening::Closed {
        return plots;
    }

    let radii = match (lots.is_sparse, fan.is_closed()) {
        (true, _) => EVEN_RINGS,
        (false, true) => THIN_RINGS_ALL_ROUND,
        (false, false) => THIN_RINGS,
    };
    let (mut wedges, rings) = gather(lots, whole, radii);
    widen_last(lots, &mut wedges);
    place_rays(&mut wedges, fan);

    for (index, own_wedges) in rings {
        let level = lots.all[index].level;
        let inner = level.checked_sub(1).map_or(0.0, |parent| radii[parent]);
        plots[index] = ring_plot(&wedges[own_wedges], inner..radii[level]);
    }
    for wedge in &wedges {
        let tiling = if wedge.lots.len() > 1 {
            Tiling::WithinWedge(wedge.sector)
        } else {
            Tiling::Wedge(wedge.sector)
        };
        let polygons =
            treemap::squarify(&wedge.polygon(), &lots.areas(wedge.lots.clone()), fan.root);
        for (index, polygon) in wedge.lots.clone().zip(polygons) {
            plots[index] = Plot {
                polygon,
                tiling,
                seams: wedge.seams,
            };
        }
    }
    plots
}

/// A step of the walk through the lots that have rings.
enum Step {
    /// Siblings that have no wedge yet.
    Siblings(Range<usize>),
    /// All below this lot have theirs, from the wedge with this index on.
    EndOfRing { lot: usize, first_wedge: usize },
}

/// The wedges in the order of the sweep, and each lot that has a ring with the wedges beyond it.
fn gather(
    lots: &Lots,
    whole: Sector,
    radii: [f32; MOST_RINGS],
) -> (Vec<Wedge>, Vec<(usize, Range<usize>)>) {
    let mut wedges: Vec<Wedge> = Vec::new();
    let mut rings = Vec::new();
    let mut steps = vec![Step::Siblings(FOCUS..FOCUS + 1)];
    while let Some(step) = steps.pop() {
        match step {
            Step::Siblings(siblings) if siblings.is_empty() => {}
            Step::Siblings(siblings) if lots.all[siblings.start].opening == Opening::Ring => {
                let lot = siblings.start;
                let first_wedge = wedges.len();
                steps.push(Step::Siblings(lot + 1..siblings.end));
                steps.push(Step::EndOfRing { lot, first_wedge });
                steps.push(Step::Siblings(lots.all[lot].children.clone()));
            }
            Step::Siblings(siblings) => {
                let run = first_run(lots, siblings.clone());
                steps.push(Step::Siblings(run.end..siblings.end));
                let first = &lots.all[run.start];
                let is_stock = first.opening == Opening::Closed && first.area > 0.0;
                let is_too_wide = first.area > lots.widest_share * lots.all[FOCUS].area;
                let is_alone = run.len() == 1 && is_stock && (is_too_wide || lots.is_sparse);
                let is_sub_centre = first.level == 1 && first.opening == Opening::InPlace;
                wedges.push(Wedge {
                    area: lots.areas(run.clone()).iter().sum(),
                    sector: Sector {
                        inner: radii[first.level - 1],
                        ..whole
                    },
                    is_shared: !is_alone,
                    is_bent: false,
                    seams: [is_sub_centre; 2],
                    lots: run,
                });
            }
            Step::EndOfRing { lot, first_wedge } => {
                let last_wedge = wedges.len() - 1;
                if lots.all[lot].level == 1 {
                    wedges[first_wedge].seams[0] = true;
                    wedges[last_wedge].seams[1] = true;
                }
                rings.push((lot, first_wedge..wedges.len()));
            }
        }
    }
    (wedges, rings)
}

/// Those of some siblings that share a wedge with the first.
fn first_run(lots: &Lots, siblings: Range<usize>) -> Range<usize> {
    let share_of =
        |indices: Range<usize>| lots.areas(indices).iter().sum::<f32>() / lots.all[FOCUS].area;
    let first = siblings.start..siblings.start + 1;
    let is_sub_centre = lots.view == Relt::Multicentric
        && lots.all[first.start].opening == Opening::InPlace
        && share_of(first.clone()) >= OWN_WEDGE_SHARE;
    if lots.is_sparse || is_sub_centre {
        return first;
    }

    let has_ring = |&index: &usize| lots.all[index].opening == Opening::Ring;
    let all = siblings.start..siblings.clone().find(has_ring).unwrap_or(siblings.end);
    if share_of(all.clone()) <= lots.widest_share {
        return all;
    }

    // Wedges of about equal width leave no thin one at the end.
    let total = share_of(all.clone());
    let even_share = total / (total / (USUAL_WIDTH * lots.widest_share)).ceil();
    let mut run = first;
    let mut share = share_of(run.clone());
    while run.end < all.end {
        let next = share_of(run.end..run.end + 1);
        if share + next / 2.0 > even_share || share + next > lots.widest_share {
            break;
        }
        share += next;
        run.end += 1;
    }
    run
}

/// The smallest of the focus's children can be reached only through their tile, which therefore
/// gets blank room if it is too small for a finger.
fn widen_last(lots: &mut Lots, wedges: &mut [Wedge]) {
    let least = THINNEST_LAST_SHARE * lots.all[FOCUS].area;
    for wedge in wedges {
        let last = &mut lots.all[wedge.lots.end - 1];
        if last.level == 1 && last.opening == Opening::Closed && !lots.is_sparse {
            let for_wedge = least - wedge.area;
            let for_lot = least / SMALLEST_LOTS_PER_WEDGE - last.area;
            last.own_area = for_wedge.max(for_lot).max(0.0);
            wedge.area += last.own_area;
        }
    }
}

fn place_rays(wedges: &mut [Wedge], fan: Fan) {
    let due = |wedge: &Wedge| wedge.area / (1.0 - wedge.sector.inner.powi(2));
    let mut widths: Vec<f32> = wedges.iter().map(due).collect();
    for _ in 0..MOST_ADJUSTMENTS {
        let shares = boundaries(&widths);
        let mut least_scale = f32::MAX;
        let mut greatest_scale = 0.0_f32;
        for ((wedge, width), &[from, to]) in wedges
            .iter_mut()
            .zip(&mut widths)
            .zip(shares.array_windows())
        {
            wedge.sector.from = fan.bearing(Spacing::Area, from.into());
            wedge.sector.to = fan.bearing(Spacing::Area, to.into());
            // It never straightens again, or else the rays might swing to and fro.
            wedge.is_bent |= wedge.is_too_wide_for_chord();

            let area = wedge.polygon().area();
            let area_per_share = area / (to - from);
            if area_per_share.is_normal() && wedge.area > 0.0 {
                // Half a step, as a chord that swings round a corner would overshoot with a whole one.
                let wanted = wedge.area / area_per_share * fan.measure(Spacing::Area);
                *width = width.midpoint(wanted);
                least_scale = least_scale.min(area / wedge.area);
                greatest_scale = greatest_scale.max(area / wedge.area);
            }
        }
        if greatest_scale <= least_scale * (1.0 + TOLERANCE) {
            break;
        }
    }
}

/// The part of a ring that lies before some wedges.
fn ring_plot(wedges: &[Wedge], radii: Range<f32>) -> Plot {
    let first = &wedges[0];
    let last = &wedges[wedges.len() - 1];
    let sector = Sector {
        to: last.sector.to,
        inner: radii.start,
        outer: radii.end,
        ..first.sector
    };

    let chords = |radius: f32| wedges.iter().flat_map(move |wedge| wedge.chord(radius));
    let mut corners: Vec<Point> = chords(radii.end).collect();
    let is_focus = radii.start == 0.0;
    if !is_focus || !sector.fan.is_closed() {
        corners.extend(chords(radii.start).rev());
    }
    Plot {
        polygon: Polygon::new(corners),
        tiling: Tiling::Wedge(sector),
        seams: [first.seams[0] && !is_focus, last.seams[1] && !is_focus],
    }
}

impl Wedge {
    fn is_too_wide_for_chord(&self) -> bool {
        let fan = self.sector.fan;
        let rays = self.sector.rays();
        let directions: Vec<Point> = rays.map(|ray| fan.point(ray, 1.0) - fan.root).collect();
        let angles = directions
            .array_windows()
            .map(|&[one, next]| one.angle_to(next));
        let widest = if self.is_shared {
            WIDEST_SHARED_CHORD
        } else {
            WIDEST_CHORD
        };
        angles.sum::<f32>() > widest
    }

    /// The line across it at a radius.
    fn chord(&self, radius: f32) -> Vec<Point> {
        let Sector { fan, from, to, .. } = self.sector;
        let rays = if self.is_bent {
            self.sector.rays().collect()
        } else {
            vec![from, to]
        };
        rays.into_iter().map(|ray| fan.point(ray, radius)).collect()
    }

    fn polygon(&self) -> Polygon {
        let rim = self
            .sector
            .rays()
            .map(|ray| self.sector.fan.point(ray, 1.0));
        Polygon::new(rim.chain(self.chord(self.sector.inner).into_iter().rev()))
    }
}
