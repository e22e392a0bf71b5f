//! What lies on a cell's fill and under its labels: grain and a fade on a sector, and a
//! [`Pattern`] on any other shape.
//!
//! The first two are placed in fractions of the cell's sector, across it and outwards through it.
//! So they follow the cell through a transition with no work of their own.
//!
//! ```text
//!              +--------+--------+
//!              |========|====----|    grain: thin shapes, each in its own ring
//!   root   o   |--------|        |
//!              |######++++::::...|    fade: the background shows through towards the rim
//!              +--------+--------+
//! ```

use std::ops::Range;
use std::sync::Arc;

use super::{Color, Pattern, Shape};
use crate::geometry::{FloatExt, Sector, Stretch};
use crate::tree::NodeId;

/// A pattern with no more opacity than this is dropped from a blend.
const FAINTEST_PATTERN: f32 = 0.05;

#[derive(Clone, Debug, Default)]
pub struct Texture {
    pub grain: Option<Grain>,
    pub fade: Option<Fade>,
    /// There are several only while one fades into another.
    pub patterns: Vec<Pattern>,
}

/// Shapes that are too thin to be cells. The cell that they lie on takes the tap.
#[derive(Clone, Debug)]
pub struct Grain {
    pub strips: Arc<[Strip]>,
    pub opacity: f32,
}

/// One shape of the grain.
#[derive(Clone, Debug)]
pub struct Strip {
    /// The node whose weight it shows. A strip without one is only hatching.
    pub node: Option<NodeId>,
    /// How many levels below the focus it lies.
    pub level: usize,
    pub across: Range<f32>,
    pub outwards: Range<f32>,
    pub fill: Color,
    /// The colour in which it runs on to the outer edge of its cell, if it does.
    pub tail: Option<Color>,
}

/// Covers a cell with a colour, not at all at its `start` and more and more towards the rim.
#[derive(Clone, Copy, Debug)]
pub struct Fade {
    pub start: f32,
    pub color: Color,
    /// At the cell's outer edge.
    pub opacity: f32,
}

impl Grain {
    /// `None` if there are no strips.
    pub fn new(strips: Vec<Strip>) -> Option<Self> {
        (!strips.is_empty()).then(|| Self {
            strips: strips.into(),
            opacity: 1.0,
        })
    }
}

impl Strip {
    /// Its place on screen, given that of its cell.
    pub fn within(&self, cell: &Sector) -> Sector {
        cell.part(self.across.clone(), self.outwards.clone())
    }
}

impl Texture {
    pub fn of_patterns(patterns: Vec<Pattern>) -> Self {
        Self {
            patterns,
            ..Self::default()
        }
    }

    pub fn stretched(&self, stretch: Stretch) -> Self {
        let stretched = |pattern: &Pattern| pattern.mapped(|figure| figure.stretched(stretch));
        Self {
            grain: self.grain.clone(),
            fade: self.fade,
            patterns: self.patterns.iter().map(stretched).collect(),
        }
    }

    /// The texture of a cell, once that has another shape.
    pub fn moved(&self, from: &Shape, to: &Shape) -> Self {
        if self.patterns.is_empty() || from == to {
            return self.clone();
        }
        self.stretched(from.stretch_to(to))
    }

    /// The texture that lies `amount` of the way from this one to the other. The old grain is gone
    /// before the new one comes, as the two would only blur each other.
    pub fn blend(self, other: Self, amount: f32) -> Self {
        Self {
            grain: blend_grain(self.grain.as_ref(), other.grain.as_ref(), amount),
            fade: blend_fades(self.fade, other.fade, amount),
            patterns: blend_patterns(self.patterns, other.patterns, amount),
        }
    }
}

/// Two patterns of one cell have much in common, which must not grow faint on the way.
fn blend_patterns(mut from: Vec<Pattern>, mut to: Vec<Pattern>, amount: f32) -> Vec<Pattern> {
    if from == to {
        return to;
    }
    for pattern in &mut from {
        let is_remnant = pattern.opacity < 1.0;
        pattern.opacity *= 1.0 - if is_remnant { amount } else { amount * amount };
    }
    for pattern in &mut to {
        pattern.opacity *= amount * (2.0 - amount);
    }
    from.append(&mut to);
    from.retain(|pattern| pattern.opacity > FAINTEST_PATTERN);
    from
}

fn blend_grain(from: Option<&Grain>, to: Option<&Grain>, amount: f32) -> Option<Grain> {
    if let (Some(from), Some(to)) = (from, to)
        && from.strips.len() == to.strips.len()
    {
        let opacity = from.opacity.lerp(to.opacity, amount);
        return Some(Grain {
            opacity,
            ..to.clone()
        });
    }

    let mut nearer = if amount < 0.5 { from } else { to }?.clone();
    nearer.opacity *= (2.0 * amount - 1.0).abs();
    Some(nearer)
}

fn blend_fades(from: Option<Fade>, to: Option<Fade>, amount: f32) -> Option<Fade> {
    let clear = Fade {
        opacity: 0.0,
        ..from.or(to)?
    };
    let from = from.unwrap_or(clear);
    let to = to.unwrap_or(clear);
    Some(Fade {
        start: from.start.lerp(to.start, amount),
        color: from.color.mix(to.color, amount),
        opacity: from.opacity.lerp(to.opacity, amount),
    })
}
