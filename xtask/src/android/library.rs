//! Links the Android library without the NDK.
//!
//! Cargo builds the app as a static library, which needs no linker. lld makes the shared one of
//! that, of GCC's unwinder, and of empty stubs of Android's libraries. The stubs have only the
//! symbols in `api-26-symbols.txt`, so an import that an old phone lacks fails here.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::cross::debian_cargo;
use crate::packages;
use crate::shell::{Profile, Run, cargo, command, target_folder};

pub const NAME: &str = "liberelt.so";
/// Android 15 can run with pages of this many bytes.
const PAGE_SIZE: u64 = 16 * 1024;
/// The manifest's `android.app.func_name`, which is all that the library exports.
const ENTRY: &str = "erelt_on_create";
const SYMBOLS: &str = include_str!("../../android/api-26-symbols.txt");

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Abi {
    Arm64,
    X86_64,
}

impl Abi {
    pub fn from_name(name: &str) -> Option<Self> {
        [Self::Arm64, Self::X86_64]
            .into_iter()
            .find(|abi| abi.name() == name)
    }

    /// What Android calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Arm64 => "arm64-v8a",
            Self::X86_64 => "x86_64",
        }
    }

    /// What Rust, GCC and cargo-mobile2 call it.
    pub fn architecture(self) -> &'static str {
        match self {
            Self::Arm64 => "aarch64",
            Self::X86_64 => "x86_64",
        }
    }

    pub fn target(self) -> String {
        format!("{}-linux-android", self.architecture())
    }
}

/// Returns the library's path, which is in `work`.
pub fn build(abi: Abi, profile: Profile, work: &Path) -> Result<PathBuf> {
    let unwinder = unwinder(abi)?;
    let archive = build_archive(abi, profile)?;
    let library = work.join(NAME);
    let exports = work.join("exports.map");
    fs::write(&exports, format!("{{ global: {ENTRY}; local: *; }};"))?;

    let mut link = linker()?;
    link.args(["-shared", "-soname", NAME, "--undefined", ENTRY])
        .args([
            "--gc-sections",
            "--eh-frame-hdr",
            "--build-id",
            "--hash-style=both",
        ])
        .args([
            "-z",
            "defs",
            "-z",
            "now",
            "-z",
            "relro",
            "-z",
            "noexecstack",
        ])
        .args(["-z", &format!("max-page-size={PAGE_SIZE}")])
        .arg(match profile {
            Profile::Release => "--strip-all",
            Profile::Dev => "--strip-debug",
        })
        .arg("--version-script")
        .arg(exports)
        .args([archive, unwinder])
        .args(make_stubs(abi, work)?)
        .arg("-o")
        .arg(&library);
    link.run().context(
        "the library cannot be linked. An undefined symbol must not be used, unless Android 8.0 has \
         it: then add it to xtask/android/api-26-symbols.txt",
    )?;
    Ok(library)
}

/// Fails unless every segment can be mapped with pages of 16 KB.
pub fn check_alignment(elf: &[u8]) -> Result<()> {
    // The places of fields in a 64-bit ELF file's header, and in a segment's.
    const SEGMENTS_START: usize = 0x20;
    const SEGMENT_SIZE: usize = 0x36;
    const SEGMENT_COUNT: usize = 0x38;
    const ALIGNMENT: usize = 0x30;
    const LOADED: u32 = 1;

    fn field<const N: usize>(elf: &[u8], at: usize) -> Result<[u8; N]> {
        let bytes = elf.get(at..).and_then(<[u8]>::first_chunk);
        bytes.copied().context("the library is cut off")
    }
    let start = u64::from_le_bytes(field(elf, SEGMENTS_START)?) as usize;
    let size = usize::from(u16::from_le_bytes(field(elf, SEGMENT_SIZE)?));
    for index in 0..usize::from(u16::from_le_bytes(field(elf, SEGMENT_COUNT)?)) {
        let segment = start + index * size;
        let is_loaded = u32::from_le_bytes(field(elf, segment)?) == LOADED;
        let alignment = u64::from_le_bytes(field(elf, segment + ALIGNMENT)?);
        ensure!(
            !is_loaded || alignment >= PAGE_SIZE,
            "the library is aligned to only {alignment} bytes"
        );
    }
    Ok(())
}

/// Where rustup cannot add the target, Debian's Rust builds the standard library from source.
fn build_archive(abi: Abi, profile: Profile) -> Result<PathBuf> {
    let target = abi.target();
    let (mut build, folder) = if command("rustup", ["target", "add", &target]).succeeds() {
        (cargo(["rustc"]), target_folder())
    } else {
        debian_cargo("rustc", "std,panic_unwind")?
    };
    build
        .args(["--locked", "--lib", "--crate-type", "staticlib"])
        .args(["--target", &target, "--profile", profile.name()])
        .run()?;
    Ok(folder
        .join(target)
        .join(profile.folder())
        .join("liberelt.a"))
}

/// It stands in for the NDK's libunwind. Those of later GCCs need glibc.
fn unwinder(abi: Abi) -> Result<PathBuf> {
    let architecture = abi.architecture();
    let (package, folder) = match abi {
        _ if architecture == std::env::consts::ARCH => ("libgcc-11-dev", "gcc"),
        Abi::Arm64 => ("libgcc-11-dev-arm64-cross", "gcc-cross"),
        Abi::X86_64 => ("libgcc-11-dev-amd64-cross", "gcc-cross"),
    };
    packages::install(&[package])?;

    let path = PathBuf::from(format!(
        "/usr/lib/{folder}/{architecture}-linux-gnu/11/libgcc_eh.a"
    ));
    ensure!(
        path.exists(),
        "{} is missing. Without Debian 12's {package}, install the Android SDK: see docs/android.md",
        path.display()
    );
    Ok(path)
}

/// Each of rustup's toolchains has an lld.
fn linker() -> Result<Command> {
    let libraries = command("rustc", ["--print", "target-libdir"]).read()?;
    let bundled = Path::new(libraries.trim())
        .with_file_name("bin")
        .join("rust-lld");
    if bundled.exists() {
        return Ok(command(bundled, ["-flavor", "gnu"]));
    }
    packages::install(&["lld"])?;
    Ok(Command::new("ld.lld"))
}

fn make_stubs(abi: Abi, work: &Path) -> Result<Vec<PathBuf>> {
    let machine = match abi {
        Abi::Arm64 => "aarch64linux",
        Abi::X86_64 => "elf_x86_64",
    };
    let mut stubs = Vec::new();
    for (name, symbols) in system_libraries() {
        let script = work.join(name).with_extension("ld");
        let definitions: String = symbols
            .split_whitespace()
            .map(|symbol| format!("{symbol} = 1;\n"))
            .collect();
        fs::write(&script, definitions)?;

        let stub = work.join(name);
        linker()?
            .args(["-m", machine, "-shared", "-soname", name])
            .arg(script)
            .arg("-o")
            .arg(&stub)
            .run()?;
        stubs.push(stub);
    }
    Ok(stubs)
}

/// Each library's name, and its symbols with spaces between them.
pub fn system_libraries() -> impl Iterator<Item = (&'static str, &'static str)> {
    SYMBOLS
        .split("\n[")
        .skip(1)
        .filter_map(|section| section.split_once(']'))
}
