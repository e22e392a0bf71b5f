//! Browse mode shows every child of the focus, and spends the rest of the screen on the descendants
//! that hold the most leaves, as those are the likeliest to hold what the user is after.
//!
//! A [`Plan`] chooses the branches from an estimate of the thickness that each needs. The estimate
//! knows neither how long a name is nor what shape its cell will have, so the choice is checked:
//!
//! 1. Make a plan, paint it, and measure its [`Legibility`].
//! 2. If that is not good enough, ask more room for each cell that was cramped or had its name
//!    shortened, and plan again. The room comes out of the least important descendants.
//! 3. After a few attempts, take the best. If even that has a cell too small to tap, show only the
//!    children of the focus.
//!
//! Plans are judged with nothing scrolled, so that the choice stays the same during a drag.

mod plan;

use super::budget::Budget;
use super::legibility::Legibility;
use super::{Drawing, paint};
use crate::text::Typesetter;
use crate::tree::Branch;
use crate::view::{Place, Stage};
use plan::{Needs, Plan};

/// The most plans that are made for one picture.
const MOST_ATTEMPTS: usize = 4;
/// How many times thicker the next plan makes a cell that was too small to tap.
const GROWTH_IF_CRAMPED: f32 = 1.2;
/// How many times thicker the next plan makes a cell whose name was shortened.
const GROWTH_IF_SHORTENED: f32 = 1.5;

/// A plan, and how it looks with nothing scrolled.
struct Attempt<'a> {
    plan: Plan<'a>,
    drawing: Drawing,
    legibility: Legibility,
}

pub fn draw(stage: &Stage, place: &Place, typesetter: &mut Typesetter) -> Drawing {
    let budget = Budget::new(stage);
    let best = best_attempt(stage, budget, place.focus, typesetter);

    let plan = match best {
        Some(best) if best.legibility.is_tappable() => {
            if !is_scrolled(&best.drawing, place) {
                return best.drawing;
            }
            best.plan
        }
        _ => {
            let one_ring = Budget { rings: 1, ..budget };
            Plan::new(stage, one_ring, place.focus, &Needs::default())
        }
    };
    paint::drawing(stage, plan.cut(place), typesetter)
}

/// Makes plans until one is good enough or the attempts run out, and keeps the most legible.
fn best_attempt<'a>(
    stage: &'a Stage,
    budget: Budget,
    focus: Branch,
    typesetter: &mut Typesetter,
) -> Option<Attempt<'a>> {
    let unscrolled = Place::at(focus);
    let mut needs = Needs::default();
    let mut best: Option<Attempt<'a>> = None;

    for _ in 0..MOST_ATTEMPTS {
        let plan = Plan::new(stage, budget, focus, &needs);
        let drawing = paint::drawing(stage, plan.cut(&unscrolled), typesetter);
        let legibility = Legibility::of(&drawing);

        for &branch in &legibility.cramped {
            needs.grow(branch, GROWTH_IF_CRAMPED);
        }
        for &branch in &legibility.shortened {
            needs.grow(branch, GROWTH_IF_SHORTENED);
        }

        let is_good_enough = legibility.is_good_enough();
        let is_best = best
            .as_ref()
            .is_none_or(|best| legibility.penalty() < best.legibility.penalty());
        if is_best {
            best = Some(Attempt {
                plan,
                drawing,
                legibility,
            });
        }
        if is_good_enough {
            break;
        }
    }
    best
}

/// Whether the place has scrolled any branch that the drawing shows.
fn is_scrolled(drawing: &Drawing, place: &Place) -> bool {
    let cells = drawing.cut.cells();
    cells.iter().any(|cell| place.scroll(cell.branch()) != 0.0)
}
