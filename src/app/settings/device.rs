//! The devices that the desktop's window can stand in for.

use serde::{Deserialize, Serialize};

use crate::app::system::Insets;
use crate::geometry::{Vec2, vec2};

/// What Android's preset covers, in dp.
const CUT_OUT: f32 = 40.0;
const SYSTEM_BAR: f32 = 24.0;
const BACK_GESTURE: f32 = 30.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Device {
    /// 320 × 568.
    SmallPhone,
    /// 390 × 844.
    #[default]
    Phone,
    /// 820 × 1180.
    Tablet,
    /// An ordinary window, at first 1100 × 760.
    Free,
    /// 412 × 915, with a cut-out, a navigation bar and the back gesture.
    Android,
}

impl Device {
    pub fn size(self) -> Vec2 {
        match self {
            Self::SmallPhone => vec2(320.0, 568.0),
            Self::Phone => vec2(390.0, 844.0),
            Self::Tablet => vec2(820.0, 1180.0),
            Self::Free => vec2(1100.0, 760.0),
            Self::Android => vec2(412.0, 915.0),
        }
    }

    /// Turned on its side, a phone has its cut-out at the left.
    pub fn insets(self, size: Vec2) -> Insets {
        if self != Self::Android {
            return Insets::default();
        }
        let mut insets = Insets {
            top: CUT_OUT,
            bottom: SYSTEM_BAR,
            ..Insets::default()
        };
        if size.x > size.y {
            insets.left = CUT_OUT;
            insets.top = SYSTEM_BAR;
        }
        insets.back_gesture = insets.left + BACK_GESTURE;
        insets
    }
}
