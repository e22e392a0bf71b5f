//! Where in the tree's area the root lies.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::bounded::Fraction;
use crate::geometry::{Vec2, vec2};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum RootAt {
    #[default]
    TopLeft,
    TopRight,
    BottomRight,
    BottomLeft,
    Center,
    Point(Fraction, Fraction),
}

impl RootAt {
    pub const NAMED: [(&str, Self); 5] = [
        ("top-left", Self::TopLeft),
        ("top-right", Self::TopRight),
        ("bottom-right", Self::BottomRight),
        ("bottom-left", Self::BottomLeft),
        ("center", Self::Center),
    ];

    pub fn fractions(self) -> Vec2 {
        match self {
            Self::TopLeft => Vec2::ZERO,
            Self::TopRight => Vec2::X,
            Self::BottomRight => Vec2::ONE,
            Self::BottomLeft => Vec2::Y,
            Self::Center => Vec2::splat(0.5),
            Self::Point(x, y) => vec2(x.into(), y.into()),
        }
    }

    pub fn nearest(fractions: Vec2) -> Self {
        Self::Point(
            Fraction::nearest(fractions.x),
            Fraction::nearest(fractions.y),
        )
    }

    fn parse_point(text: &str) -> Option<Self> {
        let (x, y) = text.split_once(',')?;
        Some(Self::Point(x.trim().parse().ok()?, y.trim().parse().ok()?))
    }
}

#[derive(Debug, thiserror::Error)]
#[error("use {}, or X,Y as fractions from 0 to 1", RootAt::NAMED.map(|(name, _)| name).join(", "))]
pub struct UnknownRoot;

impl FromStr for RootAt {
    type Err = UnknownRoot;

    fn from_str(text: &str) -> Result<Self, UnknownRoot> {
        let spelling = text.replace("centre", "center");
        match Self::NAMED.into_iter().find(|(name, _)| *name == spelling) {
            Some((_, root)) => Ok(root),
            None => Self::parse_point(text).ok_or(UnknownRoot),
        }
    }
}
