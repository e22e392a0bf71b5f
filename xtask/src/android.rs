//! Builds the Android app through cargo-mobile2, and checks as much of that as needs no SDK.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};

use crate::packages;
use crate::shell::{Run, cargo, command, project, target_folder};

const TARGET: &str = "aarch64-linux-android";
const MAIN: &str = "gen/android/app/src/main";
const FRAMEWORK: &str = "/usr/share/android-framework-res/framework-res.apk";

/// `run` builds, installs and starts the app; `apk` builds a release package.
pub fn build(is_release: bool) -> Result<()> {
    let sdk = require_toolchain()?;
    let has_device = || {
        command(sdk.join("platform-tools/adb"), ["devices"])
            .read()
            .is_ok_and(|list| list.lines().any(|line| line.ends_with("\tdevice")))
    };
    ensure!(
        is_release || has_device(),
        "no device is connected: install the SDK's platform-tools, turn on USB debugging, and check `adb devices`"
    );
    let config = project().join(".cargo/config.toml");
    // cargo-mobile2 writes this machine's linker paths into a tracked file.
    let original = fs::read(&config)?;
    let arguments: &[&str] = if is_release {
        &["android", "apk", "build", "--release", "aarch64"]
    } else {
        &["android", "run"]
    };
    let built = tool("cargo-mobile")
        .and_then(|mobile| generate(project(), mobile))
        .and_then(|()| tool("cargo-android")?.args(arguments).run());
    fs::write(config, original)?;
    built
}

/// Renders the Gradle project in a copy, against a stand-in NDK, and compiles our manifest.
pub fn check() -> Result<()> {
    packages::install(&["aapt", "android-framework-res"])?;
    let copy = tempfile::tempdir()?;
    let (root, ndk) = (copy.path().join("erelt"), stand_in_ndk(copy.path())?);
    fs::create_dir(&root)?;
    let parts = [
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
    command("cp", ["-r"])
        .args(parts.map(|part| project().join(part)))
        .arg(&root)
        .run()?;
    let mut mobile = tool("cargo-mobile")?;
    mobile.env("ANDROID_HOME", copy.path()).env("NDK_HOME", ndk);
    generate(&root, mobile)?;
    let gradle = fs::read_to_string(root.join("gen/android/app/build.gradle.kts"))?;
    ensure!(
        gradle.contains("minSdk = 26") && gradle.contains("\"app.erelt\""),
        "the Gradle project is wrong:\n{gradle}"
    );
    for untouched in ["Cargo.toml", "src/lib.rs"] {
        ensure!(
            fs::read(root.join(untouched))? == fs::read(project().join(untouched))?,
            "cargo-mobile2 overwrote {untouched}"
        );
    }
    check_manifest(&root)
}

fn check_manifest(root: &Path) -> Result<()> {
    // Gradle adds the package, and Debian's framework, of API 29, predates the one attribute.
    let manifest = fs::read_to_string(root.join(MAIN).join("AndroidManifest.xml"))?;
    let manifest = manifest
        .replace("<manifest ", "<manifest package=\"app.erelt\" ")
        .replace("android:enableOnBackInvokedCallback=\"false\"", "");
    fs::write(root.join("AndroidManifest.xml"), manifest)?;
    let package = [
        "package",
        "-M",
        "AndroidManifest.xml",
        "-S",
        "assets/android/res",
        "-I",
        FRAMEWORK,
        "--min-sdk-version",
        "26",
        "-F",
        "check.apk",
    ];
    command("aapt", package).current_dir(root).run()?;
    let compiled = command(
        "aapt",
        ["dump", "xmltree", "check.apk", "AndroidManifest.xml"],
    )
    .current_dir(root)
    .read()?;
    let wanted = [
        "android.app.NativeActivity",
        "android.app.lib_name",
        "android:value(0x01010024)=\"erelt\"",
        "LAUNCHER",
        "READ_MEDIA_AUDIO",
        "READ_EXTERNAL_STORAGE",
        "MANAGE_EXTERNAL_STORAGE",
    ];
    wanted.iter().try_for_each(|text| {
        compiled
            .contains(text)
            .then_some(())
            .with_context(|| format!("the manifest lacks {text}:\n{compiled}"))
    })?;
    println!("The Gradle project renders, and the manifest and resources compile");
    Ok(())
}

/// Nothing in cargo-mobile2 sets the manifest's other attributes, so ours replaces the template's.
fn generate(root: &Path, mut mobile: Command) -> Result<()> {
    mobile
        .args([
            "mobile",
            "init",
            "--non-interactive",
            "--skip-dev-tools",
            "--skip-targets-install",
        ])
        .current_dir(root)
        .read()?;
    ensure!(
        root.join(MAIN).exists(),
        "cargo-mobile2 made no Android project; is NDK_HOME an NDK?"
    );
    fs::copy(
        root.join("assets/android/AndroidManifest.xml"),
        root.join(MAIN).join("AndroidManifest.xml"),
    )?;
    for folder in fs::read_dir(root.join("assets/android/res"))? {
        let (folder, resources) = (folder?, root.join(MAIN).join("res"));
        fs::create_dir_all(resources.join(folder.file_name()))?;
        for file in fs::read_dir(folder.path())? {
            let file = file?;
            fs::copy(
                file.path(),
                resources.join(folder.file_name()).join(file.file_name()),
            )?;
        }
    }
    Ok(())
}

fn require_toolchain() -> Result<PathBuf> {
    let folder = |variable: &str| {
        env::var_os(variable)
            .map(PathBuf::from)
            .filter(|folder| folder.is_dir())
    };
    let Some(sdk) = folder("ANDROID_HOME") else {
        bail!(
            "the Android SDK is missing: install Android Studio or the command-line tools, and set ANDROID_HOME"
        );
    };
    ensure!(
        folder("NDK_HOME").is_some(),
        "the NDK is missing: install r28 or later with `sdkmanager`, and set NDK_HOME"
    );
    let targets = command("rustup", ["target", "list", "--installed"])
        .read()
        .unwrap_or_default();
    ensure!(
        targets.contains(TARGET),
        "the Rust target is missing: run `rustup target add {TARGET}`"
    );
    Ok(sdk)
}

/// Gradle calls `cargo android` in its turn, so the tools go on the path.
fn tool(name: &str) -> Result<Command> {
    let root = target_folder().join("tools");
    if !root
        .join("bin")
        .join(name)
        .with_extension(env::consts::EXE_EXTENSION)
        .exists()
    {
        cargo([
            "install",
            "--locked",
            "--debug",
            "cargo-mobile2@^0.22",
            "--bin",
            "cargo-mobile",
            "--bin",
            "cargo-android",
            "--root",
        ])
        .arg(&root)
        .run()?;
    }
    let mut tool = Command::new(root.join("bin").join(name));
    let others = env::var_os("PATH").unwrap_or_default();
    tool.current_dir(project()).env(
        "PATH",
        env::join_paths(
            [root.join("bin")]
                .into_iter()
                .chain(env::split_paths(&others)),
        )?,
    );
    Ok(tool)
}

fn stand_in_ndk(folder: &Path) -> Result<PathBuf> {
    let (ndk, compilers) = (
        folder.join("ndk"),
        folder.join("ndk/toolchains/llvm/prebuilt/linux-x86_64/bin"),
    );
    fs::create_dir_all(&compilers)?;
    fs::write(ndk.join("source.properties"), "Pkg.Revision = 28.0.0\n")?;
    for triple in [
        TARGET,
        "armv7a-linux-androideabi",
        "i686-linux-android",
        "x86_64-linux-android",
    ] {
        fs::write(compilers.join(format!("{triple}26-clang")), "")?;
    }
    Ok(ndk)
}
