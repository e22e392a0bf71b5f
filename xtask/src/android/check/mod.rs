//! `cargo xtask android check` runs the real Android library, for x86_64, on a stand-in phone.
//!
//! The library is linked and packaged as for a release, and installed from that package. The phone
//! is a JVM in a sandbox, with the stand-ins of `xtask/phone` for Android's classes and libraries.
//!
//! | Module | Job |
//! | --- | --- |
//! | `system`, `content` | Builds the stand-ins, and lays out a phone's file system and a user's files |
//! | `manifest` | What the package tells the system |
//! | `process`, `phone`, `screenshot` | Starts the phone, touches it and looks at it |
//! | `day` | What the user does, and what must come of it |
//! | `jni_calls`, `declarations` | Compares the calls with Android's API |
//! | `sdk_route` | As much of cargo-mobile2's part as needs no SDK |

mod content;
mod day;
mod declarations;
mod jni_calls;
mod manifest;
mod phone;
mod process;
mod screenshot;
mod sdk_route;
mod system;

use anyhow::{Result, ensure};

use super::key::Key;
use super::library::{self, Abi};
use super::package::{self, Tools};
use super::{empty_folder, output_folder};
use crate::packages;
use crate::shell::Profile;
use system::System;

const PACKAGES: &[&str] = &[
    "default-jdk-headless",
    "bubblewrap",
    "libvulkan1",
    "mesa-vulkan-drivers",
    "fonts-noto-cjk",
    "tzdata",
    "python3-pip",
];

pub fn run() -> Result<()> {
    ensure!(
        cfg!(all(target_os = "linux", target_arch = "x86_64")),
        "the stand-in phone runs only on Linux on x86_64"
    );
    packages::install(PACKAGES)?;
    let tools = Tools::of_debian()?;
    let work = tempfile::tempdir()?;
    let work = work.path();

    let library = library::build(Abi::X86_64, Profile::Dev, work)?;
    let unsigned = package::assemble(&library, Abi::X86_64, work)?;
    let signed = work.join("erelt.apk");
    let key = Key::own_at(&work.join("key.p12"))?;
    package::finish(&unsigned, Abi::X86_64, &key, &tools, &signed)?;
    println!("The library links with API 26's symbols alone, and its package verifies");

    let results = output_folder().join("check");
    empty_folder(&results)?;
    let system = System::build(&signed, work, &results)?;
    jni_calls::compare(&system)?;
    day::live(&system)?;
    sdk_route::check(work)?;
    println!("The screenshots and logs are in {}", results.display());
    Ok(())
}
