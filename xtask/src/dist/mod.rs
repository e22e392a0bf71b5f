//! Builds the archive of a release. Its binary is installed from the output of `cargo package`, so
//! that is tried as well.

mod licences;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::shell::{Run, cargo, command, project, target_folder};

const GENERATED: [(&str, &str); 5] = [
    ("man", "share/man/man1/erelt.1"),
    ("bash", "share/bash-completion/completions/erelt"),
    ("zsh", "share/zsh/site-functions/_erelt"),
    ("fish", "share/fish/vendor_completions.d/erelt.fish"),
    ("powershell", "share/powershell/erelt.ps1"),
];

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
    let host = command("rustc", ["--print", "host-tuple"])
        .read()?
        .trim()
        .to_owned();
    let metadata: Value = serde_json::from_str(
        &cargo([
            "metadata",
            "--locked",
            "--format-version=1",
            "--filter-platform",
            &host,
        ])
        .read()?,
    )?;
    let erelt = metadata["packages"]
        .as_array()
        .into_iter()
        .flatten()
        .find(|package| package["name"] == "erelt");
    let package = format!(
        "erelt-{}",
        erelt
            .and_then(|erelt| erelt["version"].as_str())
            .context("no version")?
    );
    let (name, stage) = (format!("{package}-{host}"), tempfile::tempdir()?);
    let root = stage.path().join(&name);
    install(&package, stage.path(), &root)?;
    let program = root.join("bin/erelt");
    try_out(&program)?;
    for (what, path) in GENERATED {
        write(
            &root.join(path),
            command(&program, ["--generate", what]).read()?,
        )?;
    }
    COPIED
        .iter()
        .try_for_each(|(from, to)| write(&root.join(to), fs::read(project().join(from))?))?;
    write(
        &root.join("share/doc/erelt/THIRD-PARTY-LICENSES"),
        licences::gather(&metadata)?,
    )?;
    let archive = format!("{name}.tar.gz");
    command("tar", ["-czf", &archive, &name])
        .current_dir(&stage)
        .run()?;
    let kept = target_folder().join("dist").join(&archive);
    write(&kept, fs::read(stage.path().join(archive))?)?;
    println!("{}", kept.display());
    Ok(())
}

fn install(package: &str, stage: &Path, root: &Path) -> Result<()> {
    cargo(["package", "--locked", "--no-verify", "--allow-dirty"]).run()?;
    fs::copy(
        target_folder().join(format!("package/{package}.crate")),
        stage.join("package.tar.gz"),
    )?;
    // A package's files are dated long ago, which would let cargo take an old build for a fresh one.
    command("tar", ["-xmzf", "package.tar.gz"])
        .current_dir(stage)
        .run()?;
    let mut install = cargo(["install", "--locked", "--no-track", "--path"]);
    install
        .arg(stage.join(package))
        .arg("--root")
        .arg(root)
        .arg("--target-dir")
        .arg(target_folder())
        .run()
}

/// Away from the project, the binary must draw a sample with the font and data that it carries.
fn try_out(program: &Path) -> Result<()> {
    let folder = tempfile::tempdir()?;
    command(program, ["render", "sample:music", "-o", "first.svg"])
        .current_dir(&folder)
        .run()?;
    ensure!(
        fs::read_to_string(folder.path().join("first.svg"))?.contains(">Hindi<"),
        "the sample was not drawn"
    );
    Ok(())
}

fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(path, content).with_context(|| format!("cannot write {}", path.display()))
}
