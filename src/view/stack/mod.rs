//! Shows a tree as Craig and Huang's Mobile Tree Browser, with levels stacked from left to right.
//!
//! Each open folder is an upright column, with its children as rows beside it. All rows share the
//! height of the screen, and nothing scrolls: where they are too thin to read, a fisheye lens
//! enlarges those under it. A plus button opens several folders at once.
//!
//! ```text
//! +---+-----------------+---+
//! | M | Blues           | | |
//! | u +---+-------------+ | |    Music and Jazz are open, and Jazz is the focus.
//! | s | J |=============| | |
//! | i | a | Monk        |(o)|    The lens, in the gutter.
//! | c | z |=============| | |
//! |   | z |=============| | |    Rows too thin for a name.
//! |   +---+-------------+   |
//! |   | Rock            |(+)|    The plus button.
//! +---+-----------------+---+
//! ```
//!
//! [`rows`] finds the rows, [`heights`] gives each run of siblings a band of the screen, and a
//! [`lens`] distorts each band. [`paint`] makes the items, and [`picture`] says what gestures mean
//! on them.

mod heights;
pub mod lens;
mod paint;
mod picture;
mod rows;

use super::{Layout, Place, Stage, View};
use crate::scene::Control;
use crate::text::Typesetter;
use crate::tree::Branch;
use picture::Picture;
use rows::{Rows, home_position};

/// The handle that moves the lens.
pub const LENS: Control = Control::new("lens", 0);
/// The button after which a tap opens a further folder.
pub const PLUS: Control = Control::new("plus", 0);
/// The id of the lines beside a row that stand for its children. A tap on them counts for the row.
const THIN_CHILDREN: &str = "thin-children";

/// The width in dp of the strip at the right that holds those two, so that no finger covers a row.
const GUTTER: f32 = 48.0;
/// In dp, with text of the usual size.
const COLUMN_WIDTH: f32 = 30.0;

pub struct Stack;

fn column_width(stage: &Stage) -> f32 {
    COLUMN_WIDTH * stage.text_scale.max(1.0)
}

impl View for Stack {
    fn lay_out(
        &self,
        stage: &Stage,
        place: &Place,
        typesetter: &mut Typesetter,
    ) -> Box<dyn Layout> {
        let rows = Rows::new(stage, place);
        let items = paint::items(stage, place, &rows, typesetter);
        Box::new(Picture {
            stage: stage.clone(),
            place: place.clone(),
            rows,
            items,
        })
    }

    fn reveal(&self, stage: &Stage, from: &Place, branch: Branch) -> Option<Place> {
        let (parent, span) = stage.listing.locate(branch)?;
        let focus = Branch::Node(parent);
        let place = from.clone().with_focus(focus);
        let offset = span.start as f64 - home_position(&stage.listing, parent) as f64;
        Some(place.with_scroll(focus, offset))
    }
}
