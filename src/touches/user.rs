//! The model of a user. It knows the [`Route`] to its target, sees only the scene, acts only by
//! touch, and makes no mistakes.
//!
//! For each touch it looks at the screen, and does the first of these that it can:
//!
//! 1. It taps the cell in sight that leads nearest to the target.
//! 2. If the target is not below the focus, it taps Back.
//! 3. It slides the lens or the scrub bar until the next step shows. The whole slide is one touch.
//! 4. It taps the cell that stands for later siblings.
//!
//! The slide is a binary search. The user puts its finger in the middle of what is left of the
//! track, sees whether the target comes before or after the node beside it, and keeps that half.

use std::cmp::Ordering;

use super::SimulationError;
use super::legibility::Legibility;
use super::route::{Distance, Route};
use crate::app::Event;
use crate::geometry::{Point, vec2};
use crate::input::{Chord, FingerId, Key, Phase, Touch};
use crate::platform::Headless;
use crate::scene::{Control, Item, Scene, Shape, Side, Subject};
use crate::tree::{Branch, NodeId};
use crate::view::LENS;

const BACK: Control = Control::new("back", 0);

/// A row must show this much of its height to be recognised, in dp.
const MIN_ROW_HEIGHT: f32 = 24.0;
/// A slide ends only at a row of this height, in dp. A lens settles on a whole row when it is let
/// go, so a row at its fringe may shrink again.
const CLEAR_ROW_HEIGHT: f32 = 1.6 * MIN_ROW_HEIGHT;
/// How far below the top of the view a slide starts, in dp.
const SLIDE_INSET: f32 = 4.0;

/// The most times that a slide halves its track.
const MAX_SLIDE_MOVES: usize = 24;
/// The most times that the user looks for a control on a sheet.
const MAX_LOOKS_AT_SHEET: usize = 50;
/// The user gives up on a leaf after this many touches for each step of its route, and
/// [`SPARE_TOUCHES`] more.
const MAX_TOUCHES_PER_STEP: u32 = 20;
const SPARE_TOUCHES: u32 = 100;

#[derive(Debug, PartialEq, thiserror::Error)]
#[error("the simulated user cannot reach {}", .path.join("/"))]
pub struct UnreachableLeaf {
    path: Vec<String>,
}

pub struct User<'a> {
    app: &'a mut Headless,
    /// Of all the screens on which it has chosen a touch.
    pub legibility: Legibility,
}

impl<'a> User<'a> {
    pub fn new(app: &'a mut Headless) -> Self {
        Self {
            app,
            legibility: Legibility::default(),
        }
    }

    /// Taps a control of a sheet, scrolling down to it if need be.
    pub fn press(&mut self, control: Control) -> Result<(), SimulationError> {
        for look in 0..MAX_LOOKS_AT_SHEET {
            let lines = if look == 0 { 0.0 } else { 1.0 };
            self.app.send(Event::Wheel {
                at: Point::ZERO,
                lines,
            });

            let scene = self.look();
            if let Some(item) = find_item(&scene, |subject| subject == Subject::Control(control)) {
                self.tap(item);
                return Ok(());
            }
        }

        let Control { id, .. } = control;
        Err(SimulationError::MissingControl { id })
    }

    /// Goes to the top of the tree, which costs nothing, and then does as [`Self::reach`] does.
    pub fn reach_from_top(&mut self, target: NodeId) -> Result<u32, UnreachableLeaf> {
        self.app.send(Event::Key(Chord::plain(Key::Home)));
        self.reach(target)
    }

    /// Selects a leaf, starting from wherever the app is, and returns how many touches that took.
    pub fn reach(&mut self, target: NodeId) -> Result<u32, UnreachableLeaf> {
        let route = self.route_to(target);
        let max_touches = MAX_TOUCHES_PER_STEP * route.step_count() as u32 + SPARE_TOUCHES;
        let mut reached = Distance::INFINITE;

        for touches in 1..=max_touches {
            let scene = self.look();
            if let Some(listing) = self.app.app().listing() {
                self.legibility.observe(&scene, listing.tree());
            }

            if let Some((distance, cell)) = best_cell(&scene, &route, reached) {
                self.tap(cell);
                reached = distance;
            } else if route.ends_below(self.app.app().focus()) {
                self.look_among_siblings(&scene, &route, reached);
            } else {
                self.go_back(&scene);
            }

            if self.app.app().selected().first() == Some(&target) {
                return Ok(touches);
            }
        }

        let path = match self.app.app().listing() {
            Some(listing) => listing.tree().path(target),
            None => Vec::new(),
        };
        Err(UnreachableLeaf { path })
    }

    fn route_to(&mut self, target: NodeId) -> Route {
        match self.app.app().listing() {
            Some(listing) => Route::new(listing, target),
            None => Route::default(),
        }
    }

    fn go_back(&mut self, scene: &Scene) {
        for item in &scene.items {
            if item.subject == Subject::Control(BACK) {
                self.tap(item);
            }
        }
    }

    /// Uses the lens or the scrub bar where the view shows one, and else the way to later siblings.
    fn look_among_siblings(&mut self, scene: &Scene, route: &Route, reached: Distance) {
        if let Some(slider) = find_item(scene, is_slider) {
            let start = vec2(slider.tap.x, scene.area.min.y + SLIDE_INSET);
            self.slide(start, scene.area.max.y, route, reached);
        } else if let Some(more) = find_item(scene, is_later_siblings) {
            self.tap(more);
        }
    }

    /// Slides down from a point, homing in on the next step by the nodes that go past.
    fn slide(&mut self, start: Point, mut bottom: f32, route: &Route, reached: Distance) {
        let mut top = start.y - SLIDE_INSET;
        let mut finger = start;
        self.touch(Phase::Down, finger);

        for _ in 0..MAX_SLIDE_MOVES {
            finger.y = top.midpoint(bottom);
            self.touch(Phase::Move, finger);

            let scene = self.look();
            if let Some((_, cell)) = best_cell(&scene, route, reached)
                && !is_at_fringe(cell)
            {
                break;
            }
            let Some(landmark) = nearest_node_off_route(&scene, route, finger) else {
                break;
            };
            match route.compare_order(&self.route_to(landmark)) {
                Ordering::Less => bottom = finger.y,
                Ordering::Equal | Ordering::Greater => top = finger.y,
            }
        }

        self.touch(Phase::Up, finger);
    }

    /// The scene, once everything has come to rest.
    fn look(&mut self) -> Scene {
        self.app.settle();
        self.app.scene()
    }

    fn tap(&mut self, item: &Item) {
        self.touch(Phase::Down, item.tap);
        self.touch(Phase::Up, item.tap);
    }

    fn touch(&mut self, phase: Phase, at: Point) {
        self.app.send(Event::Touch(Touch {
            finger: FingerId(0),
            phase,
            at,
        }));
    }
}

fn find_item(scene: &Scene, is_wanted: impl Fn(Subject) -> bool) -> Option<&Item> {
    scene.items.iter().find(|item| is_wanted(item.subject))
}

fn is_slider(subject: Subject) -> bool {
    matches!(
        subject,
        Subject::Control(LENS)
            | Subject::Decoration(Control {
                id: "scrub-track",
                ..
            })
    )
}

fn is_later_siblings(subject: Subject) -> bool {
    matches!(subject, Subject::More(_, Side::After))
}

/// The cell in sight that leads nearest to the target, if it leads nearer than was `reached`.
fn best_cell<'a>(
    scene: &'a Scene,
    route: &Route,
    reached: Distance,
) -> Option<(Distance, &'a Item)> {
    let mut best = None;
    let mut to_beat = reached;
    for item in &scene.items {
        let is_below_focus = item.level > 0;
        if is_below_focus
            && is_in_sight(item)
            && let Subject::Branch(branch) = item.subject
            && let Some(distance) = route.distance_from(branch)
            && distance < to_beat
        {
            best = Some((distance, item));
            to_beat = distance;
        }
    }
    best
}

/// Of the nodes in sight that are not on the route, the one that is most nearly level with the
/// finger.
fn nearest_node_off_route(scene: &Scene, route: &Route, finger: Point) -> Option<NodeId> {
    let in_sight = scene.items.iter().filter(|item| is_in_sight(item));
    let candidates = in_sight.filter_map(|item| match item.subject {
        Subject::Branch(Branch::Node(node)) if !route.passes_through(node) => {
            let gap = (item.tap.y - finger.y).abs();
            Some((node, gap))
        }
        _ => None,
    });

    let (nearest, _) = candidates.min_by(|(_, gap), (_, other_gap)| gap.total_cmp(other_gap))?;
    Some(nearest)
}

/// A cell without a label is known only if it is a child of the focus, by its place.
fn is_in_sight(item: &Item) -> bool {
    if let Shape::Rect(rect) = item.shape {
        let visible = item.clip.map_or(rect, |clip| rect.intersection(clip));
        if visible.height() < MIN_ROW_HEIGHT {
            return false;
        }
    }

    let is_child_of_focus = item.level == 1;
    is_child_of_focus || !item.labels.is_empty()
}

fn is_at_fringe(item: &Item) -> bool {
    matches!(item.shape, Shape::Rect(rect) if rect.height() < CLEAR_ROW_HEIGHT)
}
