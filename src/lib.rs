//! Find anything in a huge hierarchy on a phone-sized screen in a few touches.
//!
//! erelt is an application first, and its library is small on purpose: build a [`Tree`] with a
//! [`TreeBuilder`], then drive the whole app on it, without a window, through [`Headless`].
//! `docs/architecture.md` explains the modules behind these.

mod app;
mod cli;
mod files;
mod geometry;
mod input;
mod music;
mod platform;
mod render;
mod scene;
mod source;
mod study;
mod text;
mod touches;
mod tree;
mod view;

pub use cli::run;
pub use platform::{Headless, ScriptError};
pub use tree::{Limit, NodeId, Tree, TreeBuilder};
