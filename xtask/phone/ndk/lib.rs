//! Stands in for Android's `libandroid`, `liblog`, `libaaudio` and `libvulkan`, and for the native
//! half of NativeActivity. Each module names the sources whose behaviour it follows.
//!
//! What Android would refuse ends the process, through [`refuse`]. Windows and queues are never
//! freed, so that a use after their end is caught and not left to chance.

#![cfg(all(target_os = "linux", target_arch = "x86_64"))]
#![allow(unsafe_code, reason = "these are C libraries")]

mod activity;
mod audio;
mod commands;
mod configuration;
mod driver;
mod input;
mod log;
mod looper;
mod sensor;
mod swapchain;
mod vulkan;
mod window;

use std::sync::{Mutex, MutexGuard};
use std::{fs, process};

/// The check shows the reason.
fn refuse(reason: &str) -> ! {
    _ = fs::write("/data/local/tmp/refusal", reason);
    process::abort()
}

fn require(condition: bool, reason: &str) {
    if !condition {
        refuse(reason);
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().expect("a panic here ends the process")
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}
