//! Browse mode shows every child of the focus, and spends the rest of the screen on the descendants
//! that are likeliest to hold what the user is after.
//!
//! A [`Plan`] chooses among the [`candidates`] from an estimate of the thickness that each needs.
//! The estimate knows neither how long a name is nor what shape its cell will have, so plans are
//! tried out:
//!
//! 1. Add rings for as long as their names fit, and the plan has a use for them.
//! 2. Ask more room for each cell that is too small to tap, and plan again. The room comes out of
//!    the least important descendants. If that does not help, take a ring away.
//! 3. Paint the plan. If too many names are shortened, ask more room for those in the same way, and
//!    take the best of a few drawings. If even that has a blank cell, take a ring away.
//!
//! Plans are judged with nothing scrolled, so that the choice stays the same during a drag.

mod candidates;
mod plan;

use super::budget::Budget;
use super::cut::Cut;
use super::legibility::{ShortenedNames, cramped_cells};
use super::ring_needs::RingNeeds;
use super::rings::Rings;
use super::{Drawing, paint};
use crate::text::Typesetter;
use crate::view::{Place, Stage};
use candidates::Candidates;
use plan::{Needs, Plan, Sources};

/// A plan that leaves more slots than this unused is held back by its rings.
const MOST_SPARE_SLOTS: f32 = 2.0;
/// The most plans that are made with one number of rings to give every cell room for a finger.
const MOST_PLANS: usize = 5;
const MOST_DRAWINGS: usize = 3;
/// How many times thicker the next plan makes a cell that was too small to tap.
const GROWTH_IF_CRAMPED: f32 = 1.15;
/// How many times thicker the next plan makes a cell whose name was shortened.
const GROWTH_IF_SHORTENED: f32 = 1.4;

struct Planner<'a> {
    stage: &'a Stage,
    budget: Budget,
    sources: Sources<'a>,
    typesetter: &'a mut Typesetter,
}

/// A plan, and its cut with nothing scrolled.
struct Trial {
    plan: Plan,
    cut: Cut,
    names_fit: bool,
}

/// A plan, and how it looks with nothing scrolled.
struct Painted {
    plan: Plan,
    drawing: Drawing,
    shortened: ShortenedNames,
}

pub fn draw(stage: &Stage, place: &Place, typesetter: &mut Typesetter) -> Drawing {
    let budget = Budget::new(stage);
    let mut planner = Planner {
        stage,
        budget,
        sources: Sources {
            candidates: Candidates::new(stage, place.focus, budget.capacity),
            needs: Needs::default(),
        },
        typesetter,
    };
    let deepest = planner.deepest_trial();
    let Painted { plan, drawing, .. } = planner.without_blanks(deepest);

    let cells = drawing.cut.cells();
    if cells.iter().all(|cell| place.scroll(cell.branch()) == 0.0) {
        return drawing;
    }
    let mut scrolled = plan.cut(place);
    scrolled.assign_rings(drawing.cut.rings().clone());
    paint::drawing(stage, scrolled, typesetter)
}

impl Planner<'_> {
    /// One ring more than usual saves touches. Further ones would only add thin spires, unless the
    /// tree branches so little that the screen is not yet full.
    fn deepest_trial(&mut self) -> Trial {
        let usual = self.budget.rings;
        let mut deepest = self.trial_with_even_rings(usual);
        for count in usual + 1..=self.budget.most_rings {
            let uses_all_rings = deepest.cut.depth() + 1 == count;
            let is_wanted = count == usual + 1 || deepest.plan.spare_slots() > MOST_SPARE_SLOTS;
            if !uses_all_rings || !is_wanted {
                break;
            }

            let deeper = self.trial_with_even_rings(count);
            if !deeper.names_fit {
                break;
            }
            deepest = deeper;
        }
        deepest
    }

    fn without_blanks(&mut self, mut trial: Trial) -> Painted {
        loop {
            let best = self.most_legible(trial);
            let depth = best.drawing.cut.depth();
            if !best.shortened.has_blank || depth <= 1 {
                return best;
            }
            trial = self.trial_with_fewer_rings(depth);
        }
    }

    fn most_legible(&mut self, first: Trial) -> Painted {
        let mut best = self.paint(first);
        let mut shortened = best.shortened.branches.clone();
        for _ in 1..MOST_DRAWINGS {
            if best.shortened.are_few() {
                break;
            }
            for &branch in &shortened {
                self.sources.needs.grow(branch, GROWTH_IF_SHORTENED);
            }

            let trial = self.trial_after(&best.drawing.cut);
            let next = self.paint(trial);
            shortened.clone_from(&next.shortened.branches);
            if next.shortened.are_better_than(&best.shortened) {
                best = next;
            }
        }
        best
    }

    fn paint(&mut self, trial: Trial) -> Painted {
        let Trial { plan, cut, .. } = self.made_tappable(trial);
        let drawing = paint::drawing(self.stage, cut, self.typesetter);
        Painted {
            plan,
            shortened: ShortenedNames::of(self.stage, &drawing),
            drawing,
        }
    }

    /// With one ring, every cell has its slot.
    fn made_tappable(&mut self, mut trial: Trial) -> Trial {
        loop {
            for _ in 0..MOST_PLANS {
                let cramped = cramped_cells(&trial.cut);
                if cramped.is_empty() {
                    return trial;
                }
                for branch in cramped {
                    self.sources.needs.grow(branch, GROWTH_IF_CRAMPED);
                }
                trial = self.trial_after(&trial.cut);
            }

            let depth = trial.cut.depth();
            trial = self.trial_with_fewer_rings(depth);
            if depth <= 1 {
                return trial;
            }
        }
    }

    /// Starts afresh with one ring less than a cut of this depth has, but at least one.
    fn trial_with_fewer_rings(&mut self, depth: usize) -> Trial {
        self.sources.needs = Needs::default();
        self.trial_with_even_rings(depth.saturating_sub(1).max(1))
    }

    fn trial_with_even_rings(&mut self, count: usize) -> Trial {
        self.trial(Rings::even(self.budget.focus_radius, count))
    }

    /// Plans again, for the rings that an earlier cut turned out to have.
    fn trial_after(&mut self, earlier: &Cut) -> Trial {
        match earlier.depth() {
            0 => self.trial_with_even_rings(1),
            _ => self.trial(earlier.rings().clone()),
        }
    }

    fn trial(&mut self, expected: Rings) -> Trial {
        let plan = Plan::new(self.budget, expected, &mut self.sources);
        let mut cut = plan.cut(&Place::at(self.sources.candidates.focus()));
        let needs = RingNeeds::of(self.stage, &self.budget, &cut, self.typesetter);
        cut.assign_rings(needs.rings());
        Trial {
            plan,
            cut,
            names_fit: needs.names_fit(),
        }
    }
}
