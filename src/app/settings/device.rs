//! The devices that the desktop's window can stand in for.

use serde::{Deserialize, Serialize};

use crate::app::system::Insets;
use crate::geometry::{Vec2, vec2};

/// What Android's preset covers, in dp.
const CUT_OUT: f32 = 40.0;
const SYSTEM_BAR: f32 = 24.0;
const BACK_GESTURE: f32 = 30.0;
/// In dp. A window that is shown smaller misses its size by no more than this.
const ROUNDING: f32 = 1.5;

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

    /// A size in whole dp. One that only whole pixels keep from being the device's, either way up,
    /// becomes that.
    pub fn snap(self, size: Vec2) -> Vec2 {
        let upright = self.size();
        let mut own_sizes = [upright, vec2(upright.y, upright.x)].into_iter();
        let near = own_sizes.find(|own| own.abs_diff_eq(size, ROUNDING));
        near.unwrap_or(size.round())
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
