//! The explorer under conditions that no replay script can bring about.

mod late_answers;
#[cfg(target_os = "linux")]
mod model;
#[cfg(target_os = "linux")]
mod removing;
