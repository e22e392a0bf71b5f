//! Makes an APK: a zip of the compiled manifest, the resources and the library, aligned and signed.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::APP_ID;
use super::key::Key;
use super::library::{self, Abi};
use crate::dist::licences;
use crate::shell::{Run, command, metadata, project_folder};
use crate::{json, packages};

pub const MIN_SDK: &str = "26";
/// cargo-mobile2 has no other, and both routes must give the same app.
const TARGET_SDK: &str = "34";
/// Android's own resources, which ours refer to.
const FRAMEWORK: &str = "/usr/share/android-framework-res/framework-res.apk";
const NEWER_ATTRIBUTES: &str = include_str!("../../android/newer-attributes.xml");

pub struct Tools {
    pub zipalign: PathBuf,
    pub apksigner: PathBuf,
}

impl Tools {
    pub fn of_debian() -> Result<Self> {
        packages::install(&["aapt", "android-framework-res", "zipalign", "apksigner"])?;
        Ok(Self {
            zipalign: "zipalign".into(),
            apksigner: "apksigner".into(),
        })
    }
}

pub fn library_entry(abi: Abi) -> String {
    format!("lib/{}/{}", abi.name(), library::NAME)
}

/// Does with Debian's aapt2 what Gradle would. Returns an unsigned package in `work`.
pub fn assemble(library: &Path, abi: Abi, work: &Path) -> Result<PathBuf> {
    let assets = project_folder().join("assets/android");
    let manifest = work.join("AndroidManifest.xml");
    // Gradle refuses a manifest that names its package, and aapt2 one that does not.
    let text = fs::read_to_string(assets.join("AndroidManifest.xml"))?;
    fs::write(
        &manifest,
        text.replacen("<manifest ", &format!("<manifest package=\"{APP_ID}\" "), 1),
    )?;

    let version = app_version(abi)?;
    let package = work.join("unsigned.apk");
    command("aapt2", ["link", "--no-auto-version"])
        .args([
            "--min-sdk-version",
            MIN_SDK,
            "--target-sdk-version",
            TARGET_SDK,
        ])
        .args([
            "--version-name",
            &version,
            "--version-code",
            &version_code(&version)?.to_string(),
        ])
        .arg("-I")
        .arg(newer_attributes(work)?)
        .args(["-I", FRAMEWORK, "--manifest"])
        .arg(manifest)
        .arg(compile_resources(
            &assets.join("res"),
            &work.join("resources.zip"),
        )?)
        .arg("-o")
        .arg(&package)
        .run()?;

    let mut zip = ZipWriter::new_append(File::options().read(true).write(true).open(&package)?)?;
    let stored = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Stored);
    zip.start_file(library_entry(abi), stored)?;
    zip.write_all(&fs::read(library)?)?;
    zip.finish()?;
    Ok(package)
}

/// Writes the signed package, and nothing unless it verifies.
///
/// The library is compressed, which makes the package less than half as large. Android then unpacks
/// it, so only its own segments need to be aligned to pages, and not its place in the zip.
pub fn finish(unsigned: &Path, abi: Abi, key: &Key, tools: &Tools, package: &Path) -> Result<()> {
    let work = tempfile::tempdir_in(package.parent().context("a package needs a folder")?)?;
    let [packed, aligned] = ["packed.apk", "aligned.apk"].map(|name| work.path().join(name));

    let mut old = ZipArchive::new(File::open(unsigned)?)?;
    let mut new = ZipWriter::new(File::create(&packed)?);
    for index in 0..old.len() {
        let entry = old.by_index_raw(index)?;
        if entry.name()? != library_entry(abi) {
            new.raw_copy_file(entry)?;
        }
    }
    let library = read_entry(unsigned, &library_entry(abi))?;
    library::check_alignment(&library)?;
    let licences = licences::gather(&metadata(&abi.target())?)?;
    for (name, content) in [
        (library_entry(abi), library),
        (
            "assets/THIRD-PARTY-LICENSES".to_owned(),
            licences.into_bytes(),
        ),
    ] {
        new.start_file(
            name,
            SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Deflated),
        )?;
        new.write_all(&content)?;
    }
    new.finish()?;

    command(&tools.zipalign, ["4"])
        .args([&packed, &aligned])
        .run()?;
    let mut sign = command(&tools.apksigner, ["sign", "--v4-signing-enabled", "false"]);
    key.add_to(&mut sign);
    sign.arg(&aligned).run()?;

    let verdict = command(&tools.apksigner, ["verify", "--verbose"])
        .arg(&aligned)
        .read()?;
    ensure!(
        verdict.contains("(APK Signature Scheme v2): true"),
        "the package does not verify:\n{verdict}"
    );
    command(&tools.zipalign, ["-c", "4"]).arg(&aligned).run()?;
    Ok(fs::rename(aligned, package)?)
}

pub fn read_entry(archive: &Path, name: &str) -> Result<Vec<u8>> {
    let mut zip = ZipArchive::new(File::open(archive)?)?;
    let mut entry = zip
        .by_name(name)
        .with_context(|| format!("{} lacks {name}", archive.display()))?;
    let mut content = Vec::new();
    entry.read_to_end(&mut content)?;
    Ok(content)
}

fn compile_resources(folder: &Path, compiled: &Path) -> Result<PathBuf> {
    command("aapt2", ["compile", "--dir"])
        .arg(folder)
        .arg("-o")
        .arg(compiled)
        .run()?;
    Ok(compiled.to_owned())
}

/// Returns a package that adds them to Android's own.
fn newer_attributes(work: &Path) -> Result<PathBuf> {
    let resources = work.join("newer");
    fs::create_dir_all(resources.join("values"))?;
    fs::write(resources.join("values/attributes.xml"), NEWER_ATTRIBUTES)?;
    let manifest = work.join("newer.xml");
    fs::write(&manifest, r#"<manifest package="android" />"#)?;

    let package = work.join("newer.apk");
    command("aapt2", ["link", "--manifest"])
        .arg(manifest)
        .arg(compile_resources(&resources, &work.join("newer.zip"))?)
        .arg("-o")
        .arg(&package)
        .run()?;
    Ok(package)
}

fn app_version(abi: Abi) -> Result<String> {
    let metadata = metadata(&abi.target())?;
    Ok(json::text(&json::package(&metadata, "erelt")?["version"]).to_owned())
}

/// 1.2.3 becomes 1002003, as it does with cargo-mobile2.
fn version_code(version: &str) -> Result<u32> {
    let mut code = 0;
    for number in version.split(['.', '-', '+']).take(3) {
        code = 1000 * code + number.parse::<u32>()?;
    }
    Ok(code)
}
