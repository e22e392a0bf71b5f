//! The route for people who have the Android SDK: cargo-mobile2 generates a Gradle project, and
//! builds that.
//!
//! cargo-mobile2 writes this machine's paths into `.cargo/config.toml`, so it works in a copy of
//! the project. However it ends, no file of the project itself has changed.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, iter};

use anyhow::{Context, Result, bail, ensure};

use super::library::Abi;
use super::package::Tools;
use super::{empty_folder, output_folder};
use crate::shell::{Run, cargo, command, project_folder, target_folder};

/// Where the generated project keeps its manifest and resources.
pub const MAIN_SOURCE_SET: &str = "gen/android/app/src/main";
const COPIED: [&str; 11] = [
    "Cargo.toml",
    "Cargo.lock",
    "build.rs",
    "mobile.toml",
    "README.md",
    "src",
    "shaders",
    "assets",
    "benches",
    "examples",
    "xtask",
];
/// cargo-mobile2's Gradle plugin needs this version, and its Gradle fails on later ones.
const JAVA_VERSION: &str = "17";

pub struct Sdk {
    pub folder: PathBuf,
    pub ndk: PathBuf,
}

impl Sdk {
    /// `None` unless the environment names both an SDK and an NDK.
    pub fn find() -> Result<Option<Self>> {
        let folder = folder_in_variable("ANDROID_HOME")?;
        let ndk = folder_in_variable("NDK_HOME")?;
        if folder.is_some() && ndk.is_none() {
            eprintln!("NDK_HOME is not set, so the SDK is not used");
        }
        Ok(folder.zip(ndk).map(|(folder, ndk)| Self { folder, ndk }))
    }

    pub fn adb(&self) -> PathBuf {
        self.folder.join("platform-tools/adb")
    }

    /// Those of the newest build tools.
    pub fn tools(&self) -> Result<Tools> {
        let versions = fs::read_dir(self.folder.join("build-tools"))
            .into_iter()
            .flatten()
            .flatten();
        let newest = versions.map(|version| version.path()).max();
        let folder =
            newest.context("the SDK has no build tools: install them with `sdkmanager`")?;
        Ok(Tools {
            zipalign: folder.join("zipalign"),
            apksigner: folder.join(if cfg!(windows) {
                "apksigner.bat"
            } else {
                "apksigner"
            }),
        })
    }

    /// Returns an unsigned release package.
    pub fn build(&self, abi: Abi) -> Result<PathBuf> {
        let java = find_java()?;
        command("rustup", ["target", "add", &abi.target()]).run()?;
        let copy = output_folder().join("project");
        self.generate_project(&copy)?;

        self.mobile_tool("cargo-android", &copy)?
            .args(["android", "apk", "build", "--release", abi.architecture()])
            .env("JAVA_HOME", java)
            .run()?;
        let outputs = copy.join("gen/android/app/build/outputs/apk");
        find_package(&outputs)
            .with_context(|| format!("Gradle left no package in {}", outputs.display()))
    }

    pub fn generate_project(&self, copy: &Path) -> Result<()> {
        empty_folder(copy)?;
        for part in COPIED {
            copy_all(&project_folder().join(part), &copy.join(part))?;
        }
        // cargo-mobile2 writes only what git ignores, and needs this table for its paths.
        fs::write(copy.join(".gitignore"), "/gen\n")?;
        fs::create_dir(copy.join(".cargo"))?;
        fs::write(copy.join(".cargo/config.toml"), "[target]\n")?;

        self.mobile_tool("cargo-mobile", copy)?
            .args(["mobile", "init", "--non-interactive"])
            .args(["--skip-dev-tools", "--skip-targets-install"])
            .read()?;
        let generated = copy.join(MAIN_SOURCE_SET);
        ensure!(
            generated.join("AndroidManifest.xml").exists(),
            "cargo-mobile2 made no Android project; is NDK_HOME an NDK?"
        );

        // Nothing in cargo-mobile2 sets the manifest's other attributes, so ours replaces the
        // template's. It compiles against API 34, which lacks the name for a change of wallpaper.
        let manifest = fs::read_to_string(copy.join("assets/android/AndroidManifest.xml"))?;
        fs::write(
            generated.join("AndroidManifest.xml"),
            manifest.replace("|assetsPaths", ""),
        )?;
        copy_all(&copy.join("assets/android/res"), &generated.join("res"))
    }

    /// One of cargo-mobile2's programs, which are installed into the target folder on first use.
    fn mobile_tool(&self, name: &str, project: &Path) -> Result<Command> {
        let root = target_folder().join("tools");
        let programs = root.join("bin");
        let program = programs.join(name);
        if !program.with_extension(env::consts::EXE_EXTENSION).exists() {
            cargo(["install", "--locked", "--debug", "cargo-mobile2@^0.22"])
                .args(["--bin", "cargo-mobile", "--bin", "cargo-android"])
                .arg("--root")
                .arg(&root)
                .run()?;
        }

        // Gradle calls `cargo android` in its turn, so the programs go on the path.
        let usual_path = env::var_os("PATH").unwrap_or_default();
        let path = env::join_paths(iter::once(programs).chain(env::split_paths(&usual_path)))?;

        let mut tool = Command::new(program);
        tool.current_dir(project)
            .env("PATH", path)
            .env("ANDROID_HOME", &self.folder)
            .env("NDK_HOME", &self.ndk)
            .env("CARGO_TARGET_DIR", target_folder().join("sdk"));
        Ok(tool)
    }
}

fn folder_in_variable(variable: &str) -> Result<Option<PathBuf>> {
    let Some(folder) = env::var_os(variable).filter(|value| !value.is_empty()) else {
        return Ok(None);
    };
    let folder = std::path::absolute(folder)?;
    ensure!(
        folder.is_dir(),
        "{variable} is {}, which is no folder",
        folder.display()
    );
    Ok(Some(folder))
}

/// The JDK in `JAVA_HOME` if that has the right version, or else one in the usual places.
fn find_java() -> Result<PathBuf> {
    let mut homes: Vec<PathBuf> = env::var_os("JAVA_HOME")
        .map(Into::into)
        .into_iter()
        .collect();
    for (folder, inner) in [
        ("/usr/lib/jvm", ""),
        ("/Library/Java/JavaVirtualMachines", "Contents/Home"),
    ] {
        let installed = fs::read_dir(folder).into_iter().flatten().flatten();
        homes.extend(installed.map(|entry| entry.path().join(inner)));
    }
    for home in homes {
        let release = fs::read_to_string(home.join("release")).unwrap_or_default();
        if release.contains(&format!("JAVA_VERSION=\"{JAVA_VERSION}")) {
            return Ok(home);
        }
    }
    bail!("cargo-mobile2's Gradle needs JDK {JAVA_VERSION}: install it, and set JAVA_HOME")
}

fn find_package(path: &Path) -> Option<PathBuf> {
    if path.extension().is_some_and(|extension| extension == "apk") {
        return Some(path.to_owned());
    }
    path.read_dir()
        .ok()?
        .flatten()
        .find_map(|entry| find_package(&entry.path()))
}

fn copy_all(from: &Path, to: &Path) -> Result<()> {
    if !from.is_dir() {
        fs::copy(from, to).with_context(|| format!("cannot copy {}", from.display()))?;
        return Ok(());
    }
    fs::create_dir_all(to)?;
    for entry in from.read_dir()? {
        let entry = entry?;
        copy_all(&entry.path(), &to.join(entry.file_name()))?;
    }
    Ok(())
}
