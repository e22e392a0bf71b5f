//! The explorer under conditions that no replay script can bring about.

#[cfg(target_os = "linux")]
mod choosing;
#[cfg(target_os = "linux")]
mod duplicates;
mod late_answers;
#[cfg(target_os = "linux")]
mod model;
#[cfg(target_os = "linux")]
mod removing;
#[cfg(target_os = "linux")]
mod scanning;
