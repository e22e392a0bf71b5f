//! A view is a pure function from a tree, a place in it and a size to what is on screen.
//!
//! The app hands a [`View`] a [`Stage`] and a [`Place`], and gets a [`Layout`]: the items to draw,
//! and what each gesture means on them. A view never changes anything. It answers a gesture with a
//! [`Move`], which the app carries out before it asks for the next layout.
//!
//! All views use the same words. The **focus** is the branch that the user stands on. The **cut**
//! is the part of the tree below it that is shown, and a **cell** is one piece of the cut on
//! screen. A **range** is a run of siblings that stands in for them where there are too many to
//! show.

mod appearance;
mod cells;
mod erelt;
mod list;
mod paisley;
mod place;
mod pulling;
mod range_name;
mod ranges;
mod relt;
mod row;
mod runs;
mod scrub;
mod stack;
mod wording;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use cells::between;
pub use erelt::default_thresholds;
pub use place::Place;
pub use row::{Row, text_line};
pub use stack::{LENS, PLUS};
pub use wording::{contents_text, figure_of, name_of, symbol_of};

use crate::geometry::{Point, Rect, Vec2};
use crate::input::{Direction, Stroke};
use crate::scene::{Item, Side, Subject, Symbol, Theme};
use crate::text::Typesetter;
use crate::tree::{Branch, Listing, NodeId, Shades};

/// Coasting slows exponentially, with this time constant in seconds.
pub const COAST_TIME: f64 = 0.22;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum ViewKind {
    /// Several levels at once, fanning out from the focus.
    #[default]
    Erelt,
    /// Polygons around a root, with chords between the levels.
    Relt,
    /// The same, with each node in the middle of its children.
    ReltMc,
    /// Levels from left to right, with a fisheye lens.
    Stack,
    /// Circles on a spiral.
    Paisley,
    /// One level a screen.
    List,
    /// Rows that open in place.
    Outline,
}

/// A view as the list of them presents it.
pub struct ListedView {
    pub kind: ViewKind,
    pub title: &'static str,
    pub description: &'static str,
}

impl ViewKind {
    /// The views besides ERELT.
    pub const OTHERS: [ListedView; 6] = [
        ListedView {
            kind: Self::Relt,
            title: "RELT",
            description: "Three levels around a root; a market map",
        },
        ListedView {
            kind: Self::ReltMc,
            title: "RELT, multi-centric",
            description: "Each node amid its children",
        },
        ListedView {
            kind: Self::Stack,
            title: "Stack",
            description: "A lens, and several folders open at once",
        },
        ListedView {
            kind: Self::Paisley,
            title: "Paisley",
            description: "The way back to the root, on a spiral",
        },
        ListedView {
            kind: Self::List,
            title: "List",
            description: "One level a screen",
        },
        ListedView {
            kind: Self::Outline,
            title: "Outline",
            description: "Rows that open in place",
        },
    ];

    /// The icon that stands for the view.
    pub fn symbol(self) -> Symbol {
        match self {
            Self::Erelt => Symbol::Rays,
            Self::Relt | Self::ReltMc => Symbol::Facets,
            Self::Stack => Symbol::Columns,
            Self::Paisley => Symbol::Circles,
            Self::List | Self::Outline => Symbol::List,
        }
    }

    pub fn view(self) -> &'static dyn View {
        match self {
            Self::Erelt => &erelt::Erelt,
            Self::Relt => &relt::Relt::Concentric,
            Self::ReltMc => &relt::Relt::Multicentric,
            Self::Stack => &stack::Stack,
            Self::Paisley => &paisley::Paisley,
            Self::List => &list::List::Flat,
            Self::Outline => &list::List::Outline,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Mode {
    /// As much of the tree as the screen can label.
    #[default]
    Browse,
    /// Area shows weight.
    Size,
    /// Fixed levels and branches, as published.
    Paper,
}

/// Everything but the place that a picture depends on.
#[derive(Clone, PartialEq)]
pub struct Stage {
    /// The tree, as the user has sorted and filtered it.
    pub listing: Arc<Listing>,
    /// `None` colours by branch.
    pub shades: Option<Arc<Shades>>,
    pub theme: Theme,
    /// The size of the whole screen, in dp.
    pub screen: Vec2,
    /// The part of the screen that the view fills.
    pub area: Rect,
    pub mode: Mode,
    /// The most levels to show, the focus included.
    pub levels: Option<usize>,
    /// The most children to show of one node.
    pub branches: Option<usize>,
    /// Where the root lies, in fractions of the area.
    pub root: Vec2,
    /// Whether weights come from the source's measure by the user's own choice.
    pub weighted: bool,
    /// Whether RELT shows weight by area. The listing is then in order of weight.
    pub is_market_map: bool,
    /// How many times its usual size the user wants text to be.
    pub text_scale: f32,
    /// A drag that starts within this many dp of the left edge goes to the system.
    pub system_edge: f32,
    /// Whether the paisley has its outline in place of its cones.
    pub outlined: bool,
    /// Whether there is something above the root, as there is above a scanned folder.
    pub root_has_parent: bool,
}

/// One way to show a tree.
pub trait View: Sync {
    /// The picture of the tree as it is seen from a place.
    fn lay_out(&self, stage: &Stage, place: &Place, typesetter: &mut Typesetter)
    -> Box<dyn Layout>;

    /// The place from which a branch is seen next to the focus. The root is seen from nowhere.
    fn reveal(&self, stage: &Stage, from: &Place, branch: Branch) -> Option<Place>;
}

/// One picture of a view, and what each gesture means on it.
pub trait Layout {
    /// What to draw.
    fn items(&self) -> &[Item];

    /// What a finger at this point touches.
    fn hit(&self, point: Point) -> Option<Subject>;

    fn tap(&self, subject: Subject) -> Option<Move>;

    /// What a drag takes hold of, judged by how it starts.
    fn grip(&self, stroke: Stroke) -> Option<Grip>;

    /// How many dp a drag with a [`Grip::Pull`] has gone outwards, or if negative inwards.
    fn pulled(&self, stroke: Stroke) -> f32;

    /// The finger has moved on with any other grip, and is still down.
    fn drag(&self, grip: Grip, stroke: Stroke) -> Option<Move>;

    /// The finger has lifted at the end of such a drag.
    fn release(&self, grip: Grip, stroke: Stroke) -> Option<Move>;

    /// Positive lines scroll towards later siblings.
    fn wheel(&self, point: Point, lines: i32) -> Option<Move>;

    /// Follows a touchpad by so many dp. `None` leaves it to [`Self::wheel`], a line at a time.
    fn glide(&self, _point: Point, _distance: f32) -> Option<Move> {
        None
    }

    /// Shows the first or the last children of the focus.
    fn flick(&self, to: Side) -> Option<Move>;

    /// Moves the keyboard's cursor.
    fn step(&self, direction: Direction) -> Option<Move>;
}

/// How far a line of the wheel scrolls a sheet, and a touchpad goes to do what one line does, in
/// dp.
pub const WHEEL_LINE: f32 = 72.0;

/// What a drag has taken hold of. It stays the same until the finger lifts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Grip {
    /// The bar that runs through all the children of the focus.
    Scrub,
    /// The children of this branch, which scroll with the finger.
    Children(Branch),
    /// The whole picture, pulled one way for Up and the other for Back.
    Pull,
    /// The whole picture, turned on to the next range of the same siblings.
    Turn,
    /// A node on its way to another folder.
    Carry(NodeId),
}

/// What a view asks the app to do in answer to a gesture.
#[derive(Clone, Debug, PartialEq)]
pub enum Move {
    /// Go to another focus, which Back undoes.
    Visit(Place),
    /// Scroll or move the cursor, with a transition.
    Shift(Place),
    /// Keep up with a finger, at once.
    Follow(Place, Option<Hint>),
    /// Keep up with a touchpad. Once that rests, this branch goes to its nearest whole child.
    Glide(Place, Branch),
    /// Let a branch's children coast to this offset.
    Coast(Branch, f64),
    Select(NodeId),
    /// Put a node that was carried into a folder.
    Drop {
        node: NodeId,
        into: NodeId,
    },
    /// Go to what lies above the focus.
    Up,
    /// Return to the place that was visited before.
    Back,
}

/// What letting go of a drag will do.
#[derive(Clone, Debug, PartialEq)]
pub struct Hint {
    pub title: String,
    pub caption: String,
    pub finger: Point,
}

#[cfg(test)]
mod tests;
