//! The sizes that the parts share, in dp. A size that only one part has is named in that part's
//! file.
//!
//! Text sizes are those at a text scale of 1.

/// The least side of a control.
pub const TOUCH_TARGET: f32 = 48.0;

/// Between the side of a sheet and what it says.
pub const SHEET_MARGIN: f32 = 20.0;
/// How far a control's own fill stays inside it, and how round that is.
pub const CONTROL_INSET: f32 = 4.0;
pub const CONTROL_RADIUS: f32 = 12.0;
/// The corners of a wide button, a text field and a toast.
pub const BUTTON_RADIUS: f32 = 14.0;
/// How far a notice or a banner rises as it comes.
pub const NOTICE_RISE: f32 = 12.0;
/// Keeps rounding from cutting the last line off a text that fits exactly.
pub const ROUNDING_SLACK: f32 = 0.01;

pub const ICON: f32 = 24.0;
pub const MEDIUM_ICON: f32 = 20.0;
pub const SMALL_ICON: f32 = 18.0;

pub const TITLE_TEXT: f32 = 18.0;
pub const FIELD_TEXT: f32 = 16.0;
pub const BODY_TEXT: f32 = 15.0;
/// Facts, chips and notices.
pub const DETAIL_TEXT: f32 = 14.0;
/// Headings, banners and figures.
pub const SMALL_TEXT: f32 = 13.0;
pub const TINY_TEXT: f32 = 12.0;
/// From one line of a paragraph to the next, in ems.
pub const LEADING: f32 = 1.4;

/// No line has room for more bytes than this, so no more of a name is measured.
pub const MOST_MEASURED_BYTES: usize = 200;
