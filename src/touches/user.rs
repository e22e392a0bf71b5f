//! The model of a user: it knows the way to its target and the order of siblings, sees only the
//! scene, acts only by touch, and makes no mistakes.

use std::cmp::Ordering;

use super::Legibility;
use crate::app::Event;
use crate::geometry::{Point, vec2};
use crate::input::{Chord, FingerId, Key, Phase, Touch};
use crate::platform::Headless;
use crate::scene::{Control, Item, Scene, Shape, Side, Subject};
use crate::tree::{Branch, NodeId, Span};
use crate::view::LENS;

/// A row must show this much of its height to be recognised, in dp.
const GLIMPSE: f32 = 24.0;

/// The steps left to the target, and the size of the range around the next, if it is in one.
type Distance = (usize, usize);

/// One step of the way: a node, and where it lies among its siblings.
#[derive(Clone, Copy)]
struct Step {
    node: NodeId,
    parent: NodeId,
    position: Span,
}

pub struct User<'a> {
    app: &'a mut Headless,
    pub legibility: Legibility,
}

impl<'a> User<'a> {
    pub fn new(app: &'a mut Headless) -> Self {
        Self {
            app,
            legibility: Legibility::default(),
        }
    }

    /// The touches from the top of the tree to the tap that selects the leaf. Each is a tap on the
    /// furthest step of the way that is in sight, or else one scrub to the next step.
    pub fn reach(&mut self, target: NodeId) -> Result<u32, String> {
        self.app.send(Event::Key(Chord::plain(Key::Home)));
        self.go_on_to(target)
    }

    /// Taps a control of a sheet, scrolling down to it if need be.
    pub fn press(&mut self, id: &'static str, index: usize) -> Result<(), String> {
        let mut scenes = (0..50).map(|turns| {
            self.app.send(Event::Wheel {
                at: Point::ZERO,
                lines: turns.min(1) as f32,
            });
            self.look()
        });
        let item = scenes.find_map(|scene| {
            scene
                .items
                .into_iter()
                .find(|item| item.subject == Subject::Control(Control(id, index)))
        });
        item.map(|item| self.tap(&item))
            .ok_or_else(|| format!("the simulated user sees no `{id}`"))
    }

    /// The same from wherever it is, which takes Back until the target lies below the focus.
    pub fn go_on_to(&mut self, target: NodeId) -> Result<u32, String> {
        let (way, mut reached) = (self.way_to(target), (usize::MAX, 0));
        for touches in 1..=20 * way.len() as u32 + 100 {
            let scene = self.look();
            self.legibility.observe(&scene);
            match furthest(&scene, &way, reached) {
                Some((distance, item)) => {
                    self.tap(item);
                    reached = distance;
                }
                None if !leads_to(self.app.app().focus(), &way) => {
                    scene
                        .items
                        .iter()
                        .filter(|item| item.subject == Subject::Control(Control("back", 0)))
                        .for_each(|back| self.tap(back));
                }
                None => self.look_further(&scene, &way, reached),
            }
            if self.app.app().selected().first() == Some(&target) {
                return Ok(touches);
            }
        }
        let path = self
            .app
            .app()
            .listing()
            .map(|listing| listing.tree().path(target).join("/"));
        Err(format!(
            "the simulated user cannot reach {}",
            path.unwrap_or_default()
        ))
    }

    fn way_to(&mut self, target: NodeId) -> Vec<Step> {
        let Some(listing) = self.app.app().listing() else {
            return Vec::new();
        };
        let step = |node| {
            listing
                .locate(Branch::Node(node))
                .map(|(parent, position)| Step {
                    node,
                    parent,
                    position,
                })
        };
        listing.tree().ancestry(target).filter_map(step).collect()
    }

    fn look(&mut self) -> Scene {
        self.app.settle();
        self.app.scene()
    }

    fn touch(&mut self, phase: Phase, at: Point) {
        self.app.send(Event::Touch(Touch {
            finger: FingerId(0),
            phase,
            at,
        }));
    }

    fn tap(&mut self, item: &Item) {
        [Phase::Down, Phase::Up]
            .into_iter()
            .for_each(|phase| self.touch(phase, item.tap));
    }

    /// Uses the lens or the scrub bar where the view shows one, and else the way to later siblings.
    fn look_further(&mut self, scene: &Scene, way: &[Step], reached: Distance) {
        let find = |is_it: fn(Subject) -> bool| scene.items.iter().find(|item| is_it(item.subject));
        match find(|it| {
            matches!(
                it,
                Subject::Control(LENS) | Subject::Decoration(Control("scrub-track", _))
            )
        }) {
            Some(handle) => self.slide(
                vec2(handle.tap.x, scene.area.min.y + 4.0),
                scene.area.max.y,
                way,
                reached,
            ),
            None => find(|it| matches!(it, Subject::More(_, Side::After)))
                .into_iter()
                .for_each(|more| self.tap(more)),
        }
    }

    /// Slides down from a point, homing in on the next step by the nodes that go past.
    fn slide(&mut self, mut at: Point, mut bottom: f32, way: &[Step], reached: Distance) {
        let mut top = at.y - 4.0;
        self.touch(Phase::Down, at);
        for _ in 0..24 {
            at.y = top.midpoint(bottom);
            self.touch(Phase::Move, at);
            let scene = self.look();
            // A lens settles on a whole row when it is let go, so a row at its fringe may shrink again.
            let is_clear = furthest(&scene, way, reached)
                .is_some_and(|(_, item)| !matches!(item.shape, Shape::Rect(rect) if rect.height() < 1.6 * GLIMPSE));
            match self.side_of_target(&scene, way, at).filter(|_| !is_clear) {
                Some(Ordering::Less) => bottom = at.y,
                Some(_) => top = at.y,
                None => break,
            }
        }
        self.touch(Phase::Up, at);
    }

    /// Whether the target comes before or after the node in sight that is nearest to the finger.
    fn side_of_target(&mut self, scene: &Scene, way: &[Step], finger: Point) -> Option<Ordering> {
        let others = scene
            .items
            .iter()
            .filter(|item| is_in_sight(item))
            .filter_map(|item| match item.subject {
                Subject::Branch(Branch::Node(node))
                    if node != NodeId::ROOT && way.iter().all(|step| step.node != node) =>
                {
                    Some((node, (item.tap.y - finger.y).abs()))
                }
                _ => None,
            });
        let nearest = self.way_to(others.min_by(|a, b| a.1.total_cmp(&b.1))?.0);
        let positions = |way: &[Step]| {
            way.iter()
                .rev()
                .map(|step| step.position.start)
                .collect::<Vec<_>>()
        };
        Some(positions(way).cmp(&positions(&nearest)))
    }
}

fn leads_to(focus: Branch, way: &[Step]) -> bool {
    way.iter().any(|step| {
        step.parent == focus.node()
            && !matches!(focus, Branch::Range(_, span) if !span.covers(step.position))
    })
}

/// `way` starts at the target. Nothing is tapped that leads no nearer than was `reached` before.
fn furthest<'a>(scene: &'a Scene, way: &[Step], reached: Distance) -> Option<(Distance, &'a Item)> {
    let distance = |item: &Item| match item.subject {
        Subject::Branch(Branch::Node(node)) => {
            Some((way.iter().position(|step| step.node == node)?, 0))
        }
        Subject::Branch(Branch::Range(parent, span)) => Some((
            way.iter()
                .position(|step| step.parent == parent && span.covers(step.position))?,
            span.len(),
        )),
        _ => None,
    };
    let candidates = scene
        .items
        .iter()
        .filter(|item| item.level > 0 && is_in_sight(item));
    let nearer = candidates
        .filter_map(|item| Some((distance(item).filter(|&distance| distance < reached)?, item)));
    nearer.min_by_key(|(distance, _)| *distance)
}

/// A cell without a label is known only if it is a child of the focus, by its place.
fn is_in_sight(item: &Item) -> bool {
    let is_too_low = matches!(item.shape, Shape::Rect(rect) if item.clip.map_or(rect, |clip| rect.intersection(clip)).height() < GLIMPSE);
    !is_too_low && (item.level == 1 || !item.labels.is_empty())
}
