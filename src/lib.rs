//! Find anything in a huge hierarchy on a phone-sized screen in a few touches.
//!
//! erelt is an application first, and its library is small on purpose.
//!
//! | To | Use |
//! | --- | --- |
//! | Build a [`Tree`] | [`TreeBuilder`] |
//! | Lay it out in any [`View`], hit-test that, and write SVG | [`Browser::lay_out`] |
//! | Open a window on it, and hear which leaves are chosen | [`Browser::open`] |
//! | Drive the whole app from a script | [`Headless`] |
//!
//! ```
//! use erelt::{Browser, NodeId, TreeBuilder, View};
//!
//! let mut builder = TreeBuilder::new("Fruit")?;
//! let citrus = builder.add(NodeId::ROOT, "Citrus")?;
//! builder.add(citrus, "Lemon")?;
//! let layout = Browser::new(builder.finish()).view(View::Relt).size(400.0, 300.0).lay_out();
//! assert!(layout.svg().contains(">Lemon</text>"));
//! # Ok::<(), erelt::Limit>(())
//! ```

#![warn(missing_docs)]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod app;
mod browser;
mod cli;
mod files;
mod geometry;
mod input;
mod music;
mod os;
mod platform;
mod render;
mod scene;
mod sorting;
mod source;
mod study;
mod text;
mod touches;
mod tree;
mod view;

pub use browser::{Browser, Cell, CellKind, Layout, View, WindowError};
pub use cli::run;
pub use platform::{Headless, ScriptError};
pub use tree::{Limit, NodeId, Tree, TreeBuilder};
