//! `cargo xtask android` builds, packages, installs and checks the Android app.
//!
//! There are two routes to an unsigned package. With the SDK, [`sdk`] has cargo-mobile2 and Gradle
//! build it. Without, [`library`] links the library and [`package`] puts it beside the resources,
//! with Debian's tools. [`package::finish`] then aligns, signs and verifies either.

mod check;
mod key;
mod library;
mod package;
mod sdk;

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};

use crate::packages;
use crate::shell::{Profile, Run, command, target_folder};
use key::Key;
use library::Abi;
use package::Tools;
use sdk::Sdk;

const USAGE: &str = "cargo xtask android WHAT

  apk [KEY]   Write a signed package for arm64 to target/android/erelt.apk
  run [KEY]   Build a package for the connected device, install it and start it
  check       Run the Android library through a day on a stand-in phone

KEY is `--keystore FILE [--alias NAME]`. Its password is asked for, or taken from ERELT_KEYSTORE_PASSWORD.";

const APP_ID: &str = "app.erelt";
const MOST_PACKAGE_BYTES: u64 = 15_000_000;

pub fn run(arguments: &[OsString]) -> Result<()> {
    let Some((what, rest)) = arguments.split_first() else {
        bail!("{USAGE}");
    };
    let named_key = || Key::from_arguments(rest).map_err(|error| anyhow!("{error}\n\n{USAGE}"));
    match what.to_str() {
        Some("apk") => build_release(Abi::Arm64, named_key()?, "erelt.apk").map(drop),
        Some("run") => run_on_device(named_key()?),
        Some("check") if rest.is_empty() => check::run(),
        _ => bail!("{USAGE}"),
    }
}

fn output_folder() -> PathBuf {
    target_folder().join("android")
}

/// Removes whatever an earlier run has left there.
fn empty_folder(folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    Ok(fs::create_dir_all(folder)?)
}

/// Returns the package's path.
fn build_release(abi: Abi, named_key: Option<Key>, name: &str) -> Result<PathBuf> {
    let sdk = Sdk::find()?;
    let tools = match &sdk {
        Some(sdk) => sdk.tools()?,
        None => Tools::of_debian()?,
    };
    // A wrong key should not come to light only after the build.
    let key = match named_key {
        Some(key) => key,
        None => Key::own()?,
    };
    key.check()?;

    let work = output_folder().join("release");
    empty_folder(&work)?;
    let unsigned = match &sdk {
        Some(sdk) => sdk.build(abi)?,
        None => {
            let library = library::build(abi, Profile::Release, &work)?;
            package::assemble(&library, abi, &work)?
        }
    };
    let package = output_folder().join(name);
    package::finish(&unsigned, abi, &key, &tools, &package)?;

    let bytes = package.metadata()?.len();
    let megabytes = bytes as f64 / 1e6;
    ensure!(
        bytes <= MOST_PACKAGE_BYTES,
        "{} has grown to {megabytes:.1} MB",
        package.display()
    );
    println!(
        "Wrote {} ({megabytes:.1} MB), signed with {key}",
        package.display()
    );
    Ok(package)
}

/// It is always an optimised build, since a debug one is too slow to judge the app by.
fn run_on_device(named_key: Option<Key>) -> Result<()> {
    let adb = match Sdk::find()? {
        Some(sdk) => sdk.adb(),
        None => {
            packages::install(&["adb"])?;
            PathBuf::from("adb")
        }
    };
    let abis = command(&adb, ["shell", "getprop", "ro.product.cpu.abilist"])
        .read()
        .context("no single device is connected: turn on USB debugging, and check `adb devices`")?;
    let Some(abi) = abis.trim().split(',').find_map(Abi::from_name) else {
        bail!(
            "the device runs only {}, and erelt needs arm64-v8a or x86_64",
            abis.trim()
        );
    };

    let package = build_release(abi, named_key, &format!("erelt-{}.apk", abi.name()))?;
    command(&adb, ["install", "-r"]).arg(package).run()?;
    let activity = format!("{APP_ID}/android.app.NativeActivity");
    command(&adb, ["shell", "am", "start", "-n", &activity]).run()
}
