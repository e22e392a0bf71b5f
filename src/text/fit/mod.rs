//! Fits a name into a cell.
//!
//! # The problem
//!
//! A cell may be a thin wedge at any angle, and a name may be of any length. The user finds things
//! by reading, so a label should give up its size before it gives up any letters.
//!
//! # The room
//!
//! The view chooses an axis through the cell for the text to run along. The [`Room`] then answers
//! one question: how long can a block of this height be? In a wedge a taller block is shorter, so
//! a second line does not always help, and each way of setting the text has to ask again.
//!
//! ```text
//!           one line, and long               two lines, but shorter
//!
//!                          ___---|                         ___---|
//!                    ___---      |                   ___---      |
//!              ___---            |             ___---  [ Velvet ]|
//!  root  o-----  [Velvet Signal] |       o-----        [ Signal ]|
//!              ---___            |             ---___            |
//!                    ---___      |                   ---___      |
//!                          ---___|                         ---___|
//! ```
//!
//! # The order of attempts
//!
//! The first of these that fits is taken:
//!
//! 1. In a large cell, the whole name and its detail at a larger size than the normal one, with
//!    space around them.
//! 2. The whole name at the normal size: on one line, and then on more. A line never ends inside a
//!    word.
//! 3. The same again, 1 dp smaller each time, down to the smallest size.
//! 4. The name shortened with an ellipsis, in whichever setting holds the most of it.
//!
//! With sizes from 14 dp down to 11, "Velvet Signal" comes out like this:
//!
//! | Cell, in dp | Lines | Size |
//! | --- | --- | --- |
//! | 120 by 40 | `Velvet Signal` | 14 |
//! | 70 by 40 | `Velvet`, `Signal` | 14 |
//! | 82 by 20 | `Velvet Signal` | 12 |
//! | 60 by 20 | `Velvet Si…` | 11 |
//!
//! A label may have a [`Detail`] as well, such as a file's size, whose kind says how much the name
//! gives up for it.
//!
//! Attempts are cheap, because a text is shaped once and its width at any size is a product.

mod block;
mod fitter;
mod room;

use std::iter::once;

pub use room::{Align, Room};

use super::shorten::abridge;
use super::{Face, Line, Typesetter, printable};
use fitter::{DetailPlace, Fitter, Name};

/// The range of font sizes that a label may have, in dp.
#[derive(Clone, Copy, Debug)]
pub struct Sizes {
    /// Text grows to this only where there is room to spare.
    pub largest: f32,
    pub normal: f32,
    pub smallest: f32,
}

/// A second, smaller text that goes with a name.
#[derive(Clone, Debug, Default)]
pub enum Detail {
    #[default]
    None,
    /// Shown under the name, but dropped before that takes another line or shrinks.
    Optional(String),
    /// Shown if the name can stay whole, however small. It takes each of its briefer forms
    /// before the name shrinks. Those may have several lines.
    Preferred { full: String, briefer: Vec<String> },
    /// Shown even if the name must be shortened for it.
    Required(String),
}

impl Detail {
    /// One that has no briefer form.
    pub fn preferred(full: String) -> Self {
        Self::Preferred {
            full,
            briefer: Vec::new(),
        }
    }

    /// In its full form.
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::None => None,
            Self::Optional(text) | Self::Required(text) | Self::Preferred { full: text, .. } => {
                Some(text)
            }
        }
    }
}

/// What a label is to say.
#[derive(Clone, Debug)]
pub struct Wording {
    pub name: String,
    pub face: Face,
    pub detail: Detail,
    /// How many bytes at its start the name has in common with a neighbour.
    pub shared: usize,
    /// The most lines that the name may take. The detail's is not counted.
    pub max_lines: usize,
}

/// The lines of a label, in their places.
#[derive(Clone, Debug, Default)]
pub struct Fitted {
    pub name: Vec<Line>,
    pub detail: Vec<Line>,
}

impl Fitted {
    /// Whether the name is shown, with nothing left out.
    pub fn is_whole(&self) -> bool {
        self.name.first().is_some_and(|line| !line.cut)
    }
}

/// Sets a label as well as the room allows. Nothing is shown in a cell too small for even an
/// ellipsis.
pub fn fit(
    typesetter: &mut Typesetter,
    wording: &Wording,
    room: &Room<'_>,
    sizes: Sizes,
) -> Fitted {
    fit_or_shorten(typesetter, wording, room, sizes, true).unwrap_or_default()
}

/// The same as [`fit`], but it gives up rather than shorten the name, which costs far less.
pub fn fit_whole(
    typesetter: &mut Typesetter,
    wording: &Wording,
    room: &Room<'_>,
    sizes: Sizes,
) -> Option<Fitted> {
    fit_or_shorten(typesetter, wording, room, sizes, false).filter(Fitted::is_whole)
}

fn fit_or_shorten(
    typesetter: &mut Typesetter,
    wording: &Wording,
    room: &Room<'_>,
    sizes: Sizes,
    may_shorten: bool,
) -> Option<Fitted> {
    let abridged = abridge(&wording.name);
    let text = printable(&abridged);
    let name = Name {
        text: &text,
        is_cut: abridged.len() != wording.name.len(),
    };

    let mut fitter = Fitter {
        typesetter,
        wording,
        room,
        sizes,
        name,
        may_shorten,
        detail: wording.detail.text().unwrap_or_default(),
    };
    fit_with_detail(&mut fitter)
}

fn fit_with_detail(fitter: &mut Fitter<'_>) -> Option<Fitted> {
    use DetailPlace::{Absent, After, Below};

    let wording = fitter.wording;
    let place = if fitter.detail.is_empty() {
        Absent
    } else {
        Below
    };
    if let Some(grown) = fitter.fit_grown(place) {
        return Some(grown);
    }

    let with_detail = match &wording.detail {
        Detail::None => None,
        Detail::Optional(_) => fitter.fit_whole(&[Below, Absent]),
        Detail::Preferred { full, briefer } => fitter.shrinking_sizes().find_map(|size| {
            once(full).chain(briefer).find_map(|form| {
                fitter.detail = form;
                fitter.fit_whole_at(size, &[Below, After])
            })
        }),
        Detail::Required(_) => fitter.fit(&[Below, After]),
    };
    with_detail.or_else(|| fitter.fit(&[Absent]))
}
