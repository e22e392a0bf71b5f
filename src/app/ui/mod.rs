//! The parts that bars, sheets and notices are made of. They know no feature.
//!
//! A feature describes what it wants to show as plain data: a [`Form`] of [`Part`]s, a [`Tool`], a
//! [`Banner`]. A [`Brush`] turns that into a [`Panel`], which holds the same kind of items as a
//! view's picture, the targets that a finger can hit, and captions for a screen reader. Nothing is
//! kept from one screen to the next but a sheet's [`SheetState`].

mod areas;
mod banner;
mod bars;
mod breadcrumb;
mod brush;
mod buttons;
mod caption;
mod chips;
mod dates;
mod field;
mod form;
mod found;
mod legend;
mod media;
pub mod metrics;
mod movable;
mod notices;
mod offer;
mod pane;
mod panel;
mod parts;
mod preview;
mod rows;
mod sheet;
mod slider;

pub use areas::{Areas, Dock};
pub use banner::{Banner, BannerButton};
pub use bars::Bars;
pub use breadcrumb::{Crumb, CrumbRole};
pub use brush::Brush;
pub use buttons::Tool;
pub use caption::{Caption, Group, Purpose};
pub use chips::{Choice, level_choices};
pub use dates::{date, local_date};
pub use field::{FIELD, FieldContent, FieldGeometry, FieldKey, TextField};
pub use form::{Form, Header, Part};
pub use found::{FoundRow, put_fills_under_highlights};
pub use media::NowPlaying;
pub use movable::{Carried, Handle, MovableRow, MovableRows};
pub use notices::{Anchor, Notices, Tooltip};
pub use offer::Offer;
pub use pane::{PANE_ROW, Pane, PaneRow, light_pane_row};
pub use panel::{Panel, Target};
pub use preview::Thumbnail;
pub use rows::{found_row, node_row};
pub use sheet::{Sheet, SheetRoom, SheetState, is_backdrop};
pub use slider::{SliderPart, slider_value_at};
