//! What the linker needs for Android and for Windows, and what makes a release small on Linux.

use std::path::Path;
use std::process::Command;
use std::{env, fs, io};

/// In bytes. Android 15 can run with such pages, and NDKs before r28 do not align to them.
const ANDROID_PAGE_SIZE: u32 = 16 * 1024;

/// The first packs the table of relocations, and the second merges functions that are the same.
const SHRINKING_FLAGS: [&str; 2] = ["-Wl,-z,pack-relative-relocs", "-Wl,--icf=all"];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    match variable("CARGO_CFG_TARGET_OS").as_str() {
        "android" => println!("cargo::rustc-link-arg=-Wl,-z,max-page-size={ANDROID_PAGE_SIZE}"),
        "windows" => {
            // The GNU linker would export every symbol, and a DLL has room for only 65,535.
            if variable("CARGO_CFG_TARGET_ENV") == "gnu" {
                println!("cargo::rustc-cdylib-link-arg=-Wl,--exclude-all-symbols");
            }
            embed_windows_resources()?;
        }
        "linux" if variable("PROFILE") == "release" => shrink_program()?,
        _ => {}
    }
    Ok(())
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

/// Not every linker knows the flags, and a C library before glibc 2.36 cannot read packed
/// relocations. So each flag is used only if an empty program links and runs with it.
fn shrink_program() -> io::Result<()> {
    let is_usual_linker = variable("RUSTC_LINKER").is_empty();
    if variable("HOST") != variable("TARGET") || !is_usual_linker {
        return Ok(());
    }

    let program = Path::new(&variable("OUT_DIR")).join("empty");
    let source = program.with_extension("rs");
    fs::write(&source, "fn main() {}")?;
    let succeeds = |command: &mut Command| command.output().is_ok_and(|end| end.status.success());
    let users_flags = variable("CARGO_ENCODED_RUSTFLAGS");

    for flag in SHRINKING_FLAGS {
        let mut compile = Command::new(variable("RUSTC"));
        compile.args(users_flags.split_terminator('\x1f'));
        compile.arg(format!("-Clink-arg={flag}"));
        compile.arg(&source).arg("-o").arg(&program);
        if succeeds(&mut compile) && succeeds(&mut Command::new(&program)) {
            println!("cargo::rustc-link-arg-bins={flag}");
        }
    }
    Ok(())
}

/// Gives the program its icon, its manifest and its version.
fn embed_windows_resources() -> io::Result<()> {
    println!("cargo::rerun-if-changed=assets/windows");
    let assets = variable("CARGO_MANIFEST_DIR").replace('\\', "/") + "/assets/windows";
    let version = variable("CARGO_PKG_VERSION");
    let numbers = ["MAJOR", "MINOR", "PATCH"]
        .map(|part| variable(&format!("CARGO_PKG_VERSION_{part}")))
        .join(",");

    // 65001 is UTF-8, 24 the type of a manifest, and 0409 with 04B0 English in Unicode.
    let script = format!(
        r#"#pragma code_page(65001)
1 ICON "{assets}/erelt.ico"
1 24 "{assets}/erelt.manifest"
1 VERSIONINFO
FILEVERSION {numbers},0
PRODUCTVERSION {numbers},0
BEGIN
  BLOCK "StringFileInfo"
  BEGIN
    BLOCK "040904B0"
    BEGIN
      VALUE "FileDescription", "erelt"
      VALUE "FileVersion", "{version}"
      VALUE "OriginalFilename", "erelt.exe"
      VALUE "ProductName", "erelt"
      VALUE "ProductVersion", "{version}"
    END
  END
  BLOCK "VarFileInfo"
  BEGIN
    VALUE "Translation", 0x0409, 0x04B0
  END
END
"#
    );
    let path = Path::new(&variable("OUT_DIR")).join("erelt.rc");
    fs::write(&path, script)?;

    // A lint from another system has no resource compiler, and needs none.
    if let Err(failure) = embed_resource::compile(&path, embed_resource::NONE).manifest_optional() {
        println!("cargo::warning=the program gets no icon, manifest or version: {failure}");
    }
    Ok(())
}
