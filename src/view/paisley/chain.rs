//! Paints the chain of circles from the root down to the focus, and what joins them.

use super::bead::Bead;
use super::outline::outline;
use super::path::{Link, Path, elided_dots};
use super::spiral::Chain;
use super::{FOCUS_LEVEL, Painting};
use crate::geometry::{Circle, Point, Polygon};
use crate::scene::{Control, Figure, Item, Layer, Motion, Pattern, Piece, Shape, Subject, Texture};
use crate::text::Typesetter;
use crate::tree::Branch;
use crate::view::{Place, Stage};

const ELLIPSIS: Subject = Subject::Decoration(Control::new("ellipsis", 0));
const OUTLINE: Subject = Subject::Decoration(Control::new("outline", 0));

const CONE_OPACITY: f32 = 0.16;
/// How much ink is mixed into the background for the ellipsis, its dots, and the outline.
const ELLIPSIS_TINT: f32 = 0.24;
const ELIDED_DOT_TINT: f32 = 0.75;
const OUTLINE_TINT: f32 = 0.2;

/// `offset` is that by which the focus's circle is turned.
pub fn paint(
    stage: &Stage,
    place: &Place,
    path: &Path,
    circles: &Chain,
    offset: usize,
    typesetter: &mut Typesetter,
) -> Painting {
    let mut painting = Painting::default();
    let theme = &stage.theme;
    if stage.outlined {
        let fill = theme.background.mix(theme.soft_ink, OUTLINE_TINT);
        let shape = Shape::Polygon(outline(circles));
        painting
            .items
            .push(Item::new(OUTLINE, Layer::Tree, shape, fill));
    }

    for (index, link) in path.links.iter().enumerate().rev() {
        let below = index.checked_sub(1).map(|below| &path.links[below]);
        let first_item = painting.items.len();
        let next_dot = match link {
            Link::Elided(branches) => add_ellipsis(stage, circles[index], branches, &mut painting),
            Link::Branch(branch) => {
                let bead = Bead {
                    stage,
                    branch: *branch,
                    circle: circles[index],
                    capacity: path.capacity,
                    offset: if index == 0 {
                        offset
                    } else {
                        place.scroll(*branch) as usize
                    },
                    next: below.map(Link::top),
                };
                bead.paint(typesetter, &mut painting)
            }
        };

        if let (Some(below), Some(dot), false) = (below, next_dot, stage.outlined) {
            // A cone keeps its number as it slides up the spiral.
            let (subject, number) = match below {
                Link::Branch(branch) => (Subject::Branch(*branch), path.depth - (index - 1)),
                Link::Elided(_) => (ELLIPSIS, 1),
            };
            let cone = cone(stage, dot.center, circles[index - 1], subject, number);
            painting.items.insert(first_item + 1, cone);
        }
    }
    painting
}

/// Returns the dot of the last level in it.
fn add_ellipsis(
    stage: &Stage,
    circle: Circle,
    branches: &[Branch],
    painting: &mut Painting,
) -> Option<Circle> {
    let theme = &stage.theme;
    let grey = |tint: f32| theme.background.mix(theme.soft_ink, tint);
    let circles = elided_dots(circle, branches.len());

    let mut pieces = Vec::new();
    for (&branch, &dot) in branches.iter().zip(&circles) {
        pieces.push(Piece {
            node: matches!(branch, Branch::Node(_)).then_some(branch.node()),
            level: FOCUS_LEVEL,
            is_touchable: true,
            figure: Figure::Dot(dot),
            color: grey(ELIDED_DOT_TINT),
        });
        painting.nameless.push((branch, dot));
    }
    painting.items.push(Item {
        texture: Texture::of_patterns(vec![Pattern::new(pieces)]),
        motion: Motion::Bead,
        ..Item::new(
            ELLIPSIS,
            Layer::Tree,
            Shape::Circle(circle),
            grey(ELLIPSIS_TINT),
        )
    });
    circles.last().copied()
}

/// The triangle from a dot to the two sides of the circle that it has grown into.
fn cone(stage: &Stage, tip: Point, circle: Circle, bead: Subject, number: usize) -> Item {
    let towards_tip = (tip - circle.center).to_angle();
    let aside = circle.radii_to(tip).max(1.0).recip().acos();
    let corners = [
        tip,
        circle.at(towards_tip + aside, 1.0),
        circle.at(towards_tip - aside, 1.0),
    ];

    let subject = Subject::Decoration(Control::new("cone", number));
    let shape = Shape::Polygon(Polygon::new(corners));
    Item {
        opacity: CONE_OPACITY,
        motion: Motion::With(bead),
        ..Item::new(subject, Layer::Tree, shape, stage.theme.soft_ink)
    }
}
