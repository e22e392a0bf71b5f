//! Has cargo-mobile2 generate the Gradle project, against an NDK of empty files.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};

use crate::android::APP_ID;
use crate::android::package::MIN_SDK;
use crate::android::sdk::{MAIN_SOURCE_SET, Sdk};
use crate::shell::project_folder;

/// cargo-mobile2 looks for a compiler for each of these.
const NDK_TARGETS: [&str; 4] = [
    "aarch64-linux-android",
    "armv7a-linux-androideabi",
    "i686-linux-android",
    "x86_64-linux-android",
];
/// cargo-mobile2 is known to write into these.
const AT_RISK: [&str; 3] = ["Cargo.toml", "src/lib.rs", ".cargo/config.toml"];

pub fn check(work: &Path) -> Result<()> {
    let sdk = Sdk {
        folder: work.to_owned(),
        ndk: work.join("ndk"),
    };
    let compilers = sdk.ndk.join("toolchains/llvm/prebuilt/linux-x86_64/bin");
    fs::create_dir_all(&compilers)?;
    fs::write(sdk.ndk.join("source.properties"), "Pkg.Revision = 28.0.0\n")?;
    for target in NDK_TARGETS {
        fs::write(compilers.join(format!("{target}{MIN_SDK}-clang")), "")?;
    }

    let read_all = |root: &Path| AT_RISK.map(|file| fs::read(root.join(file)).ok());
    let before = read_all(project_folder());
    let copy = work.join("project");
    sdk.generate_project(&copy)?;
    ensure!(
        read_all(project_folder()) == before,
        "cargo-mobile2 has changed the project"
    );
    ensure!(
        read_all(&copy)[..2] == before[..2],
        "cargo-mobile2 has overwritten the copy's sources"
    );

    let gradle = fs::read_to_string(copy.join("gen/android/app/build.gradle.kts"))?;
    let is_ours = gradle.contains(&format!("minSdk = {MIN_SDK}"))
        && gradle.contains(&format!("\"{APP_ID}\""));
    ensure!(is_ours, "the Gradle project is wrong:\n{gradle}");
    let manifest = fs::read_to_string(copy.join(MAIN_SOURCE_SET).join("AndroidManifest.xml"))?;
    ensure!(
        manifest.contains("android.app.func_name"),
        "the Gradle project lacks our manifest"
    );
    println!("cargo-mobile2 generates its project, and leaves ours as it is");
    Ok(())
}
