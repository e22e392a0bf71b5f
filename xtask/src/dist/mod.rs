//! `cargo xtask dist` builds the archive of a release. Its binary is installed from the output of
//! `cargo package`, so that is tried as well.

pub mod licences;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::json;
use crate::shell::{Run, cargo, command, metadata, project_folder, target_folder};

/// What `erelt --generate` is asked for, and where that goes in the archive.
const GENERATED: [(&str, &str); 5] = [
    ("man", "share/man/man1/erelt.1"),
    ("bash", "share/bash-completion/completions/erelt"),
    ("zsh", "share/zsh/site-functions/_erelt"),
    ("fish", "share/fish/vendor_completions.d/erelt.fish"),
    ("powershell", "share/powershell/erelt.ps1"),
];

/// Files of the project, and where they go in the archive.
const COPIED: [(&str, &str); 5] = [
    ("assets/erelt.desktop", "share/applications/erelt.desktop"),
    (
        "assets/erelt.svg",
        "share/icons/hicolor/scalable/apps/erelt.svg",
    ),
    ("README.md", "share/doc/erelt/README.md"),
    ("LICENSE-MIT", "share/doc/erelt/LICENSE-MIT"),
    ("LICENSE-APACHE", "share/doc/erelt/LICENSE-APACHE"),
];

pub fn archive() -> Result<()> {
    let host = command("rustc", ["--print", "host-tuple"]).read()?;
    let host = host.trim();
    let metadata = metadata(host)?;
    let version = json::text(&json::package(&metadata, "erelt")?["version"]);
    let package = format!("erelt-{version}");
    let name = format!("{package}-{host}");

    let scratch = tempfile::tempdir()?;
    let root = scratch.path().join(&name);
    install_from_package(&package, scratch.path(), &root)?;
    let program = root.join("bin/erelt");
    smoke_test(&program)?;
    add_shared_files(&root, &program, &metadata)?;

    let archive = format!("{name}.tar.gz");
    command("tar", ["-czf", &archive, &name])
        .current_dir(&scratch)
        .run()?;
    let destination = target_folder().join("dist").join(&archive);
    write(&destination, fs::read(scratch.path().join(archive))?)?;
    println!("{}", destination.display());
    Ok(())
}

/// Packages the project, unpacks that in `scratch`, and installs it into `root`.
fn install_from_package(package: &str, scratch: &Path, root: &Path) -> Result<()> {
    cargo(["package", "--locked", "--no-verify", "--allow-dirty"]).run()?;
    fs::copy(
        target_folder().join(format!("package/{package}.crate")),
        scratch.join("package.tar.gz"),
    )?;

    // A package's files are dated long ago, which would let cargo take an old build for a fresh
    // one. `-m` dates them anew.
    command("tar", ["-xmzf", "package.tar.gz"])
        .current_dir(scratch)
        .run()?;

    cargo(["install", "--locked", "--no-track"])
        .arg("--path")
        .arg(scratch.join(package))
        .arg("--root")
        .arg(root)
        .arg("--target-dir")
        .arg(target_folder())
        .run()
}

/// Away from the project, the binary must draw a sample with the font and data that it carries.
fn smoke_test(program: &Path) -> Result<()> {
    let folder = tempfile::tempdir()?;
    command(program, ["render", "sample:music", "-o", "first.svg"])
        .current_dir(&folder)
        .run()?;

    let svg = fs::read_to_string(folder.path().join("first.svg"))?;
    ensure!(svg.contains(">Hindi<"), "the sample was not drawn");
    Ok(())
}

/// Fills the archive's `share` folder.
fn add_shared_files(root: &Path, program: &Path, metadata: &Value) -> Result<()> {
    for (what, path) in GENERATED {
        let content = command(program, ["--generate", what]).read()?;
        write(&root.join(path), content)?;
    }
    for (original, path) in COPIED {
        let content = fs::read(project_folder().join(original))?;
        write(&root.join(path), content)?;
    }

    let licences = licences::gather(metadata)?;
    write(&root.join("share/doc/erelt/THIRD-PARTY-LICENSES"), licences)
}

/// Also makes the folders that the file is in.
fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    fs::write(path, content).with_context(|| format!("cannot write {}", path.display()))
}
