//! Tests of the real binary, as a user or another program would run it.
//!
//! Most of them send a script to `erelt replay` and look at the scenes that come back. The helpers
//! for that are in `support`, and each other module tests one part of the product.

mod chrome;
mod commands;
#[cfg(target_os = "linux")]
mod desktop;
mod explorer;
mod field;
mod finding;
#[cfg(target_os = "linux")]
mod folders;
mod gestures;
mod journeys;
mod layers;
mod library;
mod music;
mod pane;
mod phone;
mod pictures;
mod reading;
mod scripts;
#[cfg(target_os = "linux")]
mod sound;
#[cfg(target_os = "linux")]
mod space;
#[cfg(target_os = "linux")]
mod study;
mod support;
mod views;
#[cfg(target_os = "linux")]
mod window;
#[cfg(windows)]
mod windows;
