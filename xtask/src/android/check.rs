//! `cargo xtask android check` tries as much of the Android build as needs no SDK.
//!
//! It generates the Gradle project in a copy of ours, against an NDK of empty files, and compiles
//! the manifest and the resources with Debian's `aapt`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::{MAIN_SOURCE_SET, TARGET, generate_project, mobile_tool};
use crate::packages;
use crate::shell::{Run, command, project_folder};

/// The oldest API level that the app runs on.
const MIN_SDK: &str = "26";
/// Android's own resources, which ours refer to.
const FRAMEWORK: &str = "/usr/share/android-framework-res/framework-res.apk";

/// What goes into the copy of the project.
const COPIED: [&str; 10] = [
    "Cargo.toml",
    "Cargo.lock",
    "build.rs",
    "mobile.toml",
    ".cargo",
    ".gitignore",
    "src",
    "assets",
    "benches",
    "xtask",
];

/// cargo-mobile2 looks for a compiler for each of these.
const NDK_TARGETS: [&str; 4] = [
    TARGET,
    "armv7a-linux-androideabi",
    "i686-linux-android",
    "x86_64-linux-android",
];

const REQUIRED_IN_MANIFEST: [&str; 7] = [
    "android.app.NativeActivity",
    "android.app.lib_name",
    "android:value(0x01010024)=\"erelt\"",
    "LAUNCHER",
    "READ_MEDIA_AUDIO",
    "READ_EXTERNAL_STORAGE",
    "MANAGE_EXTERNAL_STORAGE",
];

pub fn check() -> Result<()> {
    packages::install(&["aapt", "android-framework-res"])?;
    let scratch = tempfile::tempdir()?;
    let ndk = create_fake_ndk(scratch.path())?;

    let copy = scratch.path().join("erelt");
    fs::create_dir(&copy)?;
    command("cp", ["-r"])
        .args(COPIED.map(|part| project_folder().join(part)))
        .arg(&copy)
        .run()?;

    let mut cargo_mobile = mobile_tool("cargo-mobile")?;
    cargo_mobile
        .env("ANDROID_HOME", scratch.path())
        .env("NDK_HOME", ndk);
    generate_project(&copy, cargo_mobile)?;

    check_generated_project(&copy)?;
    check_manifest(&copy)?;
    println!("The Gradle project renders, and the manifest and resources compile");
    Ok(())
}

fn create_fake_ndk(parent: &Path) -> Result<PathBuf> {
    let ndk = parent.join("ndk");
    let compilers = ndk.join("toolchains/llvm/prebuilt/linux-x86_64/bin");
    fs::create_dir_all(&compilers)?;

    fs::write(ndk.join("source.properties"), "Pkg.Revision = 28.0.0\n")?;
    for target in NDK_TARGETS {
        fs::write(compilers.join(format!("{target}{MIN_SDK}-clang")), "")?;
    }
    Ok(ndk)
}

fn check_generated_project(copy: &Path) -> Result<()> {
    let gradle = fs::read_to_string(copy.join("gen/android/app/build.gradle.kts"))?;
    ensure!(
        gradle.contains(&format!("minSdk = {MIN_SDK}")) && gradle.contains("\"app.erelt\""),
        "the Gradle project is wrong:\n{gradle}"
    );

    for file in ["Cargo.toml", "src/lib.rs"] {
        let is_unchanged = fs::read(copy.join(file))? == fs::read(project_folder().join(file))?;
        ensure!(is_unchanged, "cargo-mobile2 overwrote {file}");
    }
    Ok(())
}

fn check_manifest(copy: &Path) -> Result<()> {
    // Gradle adds the package, and Debian's framework, of API 29, predates the one attribute.
    let manifest = fs::read_to_string(copy.join(MAIN_SOURCE_SET).join("AndroidManifest.xml"))?;
    let manifest = manifest
        .replace("<manifest ", "<manifest package=\"app.erelt\" ")
        .replace("android:enableOnBackInvokedCallback=\"false\"", "");
    fs::write(copy.join("AndroidManifest.xml"), manifest)?;

    command("aapt", ["package"])
        .args(["-M", "AndroidManifest.xml"])
        .args(["-S", "assets/android/res"])
        .args(["-I", FRAMEWORK])
        .args(["--min-sdk-version", MIN_SDK])
        .args(["-F", "check.apk"])
        .current_dir(copy)
        .run()?;
    let compiled = command("aapt", ["dump", "xmltree"])
        .args(["check.apk", "AndroidManifest.xml"])
        .current_dir(copy)
        .read()?;

    for text in REQUIRED_IN_MANIFEST {
        ensure!(
            compiled.contains(text),
            "the manifest lacks {text}:\n{compiled}"
        );
    }
    Ok(())
}
