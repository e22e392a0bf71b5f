//! The model of a user: it knows the way to its target and the order of siblings, sees only the
//! scene, acts only by touch, and makes no mistakes.

use std::cmp::{Ordering, Reverse};

use super::Legibility;
use crate::app::Event;
use crate::geometry::{Point, vec2};
use crate::input::{Chord, FingerId, Key, Phase, Touch};
use crate::platform::Headless;
use crate::scene::{Item, Scene, Subject};
use crate::tree::{Branch, NodeId, Span};

/// A row must show this much of its height to be recognised, in dp.
const GLIMPSE: f32 = 24.0;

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
        Self { app, legibility: Legibility::default() }
    }

    /// The touches from the top of the tree to the tap that selects the leaf. Each is a tap on the
    /// furthest step of the way that is in sight, or else one scrub to the next step.
    pub fn reach(&mut self, target: NodeId) -> Result<u32, String> {
        self.app.send(Event::Key(Chord::plain(Key::Home)));
        let way = self.way_to(target);
        for touches in 1..=20 * way.len() as u32 + 100 {
            let scene = self.look();
            self.legibility.observe(&scene);
            match furthest(&scene, &way) {
                Some(item) => [Phase::Down, Phase::Up].into_iter().for_each(|phase| self.touch(phase, item.tap)),
                None => self.scrub(&scene, &way),
            }
            if self.app.app().selected() == [target] {
                return Ok(touches);
            }
        }
        let path = self.app.app().listing().map(|listing| listing.tree().path(target).join("/"));
        Err(format!("the simulated user cannot reach {}", path.unwrap_or_default()))
    }

    fn way_to(&mut self, target: NodeId) -> Vec<Step> {
        let Some(listing) = self.app.app().listing() else { return Vec::new() };
        let step = |node| listing.locate(Branch::Node(node)).map(|(parent, position)| Step { node, parent, position });
        listing.tree().ancestry(target).filter_map(step).collect()
    }

    fn look(&mut self) -> Scene {
        self.app.settle();
        self.app.scene()
    }

    fn touch(&mut self, phase: Phase, at: Point) {
        self.app.send(Event::Touch(Touch { finger: FingerId(0), phase, at }));
    }

    /// Slides along the left edge, homing in on the next step by the siblings that go past.
    fn scrub(&mut self, scene: &Scene, way: &[Step]) {
        let (mut top, mut bottom) = (scene.area.min.y, scene.area.max.y);
        let mut at = vec2(scene.area.min.x + 6.0, top + 4.0);
        self.touch(Phase::Down, at);
        for _ in 0..24 {
            at.y = top.midpoint(bottom);
            self.touch(Phase::Move, at);
            let scene = self.look();
            match self.side_of_next_step(&scene, way).filter(|_| furthest(&scene, way).is_none()) {
                Some(Ordering::Less) => bottom = at.y,
                Some(_) => top = at.y,
                None => break,
            }
        }
        self.touch(Phase::Up, at);
    }

    fn side_of_next_step(&mut self, scene: &Scene, way: &[Step]) -> Option<Ordering> {
        let listing = self.app.app().listing()?;
        let mut children = scene.items.iter().filter(|item| item.level == 1 && is_in_sight(item));
        let (parent, shown) = children.find_map(|item| match item.subject {
            Subject::Branch(branch) => listing.locate(branch),
            _ => None,
        })?;
        Some(way.iter().find(|step| step.parent == parent)?.position.start.cmp(&shown.start))
    }
}

/// `way` starts at the target. A range that holds a step comes just before that step.
fn furthest<'a>(scene: &'a Scene, way: &[Step]) -> Option<&'a Item> {
    let distance = |item: &Item| match item.subject {
        Subject::Branch(Branch::Node(node)) => Some((way.iter().position(|step| step.node == node)?, 0)),
        Subject::Branch(Branch::Range(parent, span)) => {
            Some((way.iter().position(|step| step.parent == parent && span.covers(step.position))?, span.len()))
        }
        _ => None,
    };
    let candidates = scene.items.iter().filter(|item| item.level > 0 && is_in_sight(item));
    let best =
        candidates.filter_map(|item| Some((distance(item)?, item))).max_by_key(|(distance, _)| Reverse(*distance));
    best.map(|(_, item)| item)
}

/// A cell without a label is known only if it is a child of the focus, by its place.
fn is_in_sight(item: &Item) -> bool {
    let is_cropped = item.clip.is_some_and(|clip| item.shape.polygon().bounds().intersection(clip).height() < GLIMPSE);
    !is_cropped && (item.level == 1 || !item.labels.is_empty())
}
