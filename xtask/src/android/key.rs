//! The key that signs a package. Android installs an update only if the same key has signed it.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fmt, fs};

use anyhow::{Context, Result, bail, ensure};

use crate::shell::{Run, command};

const PASSWORD_VARIABLE: &str = "ERELT_KEYSTORE_PASSWORD";
/// For a key that has another password than its keystore.
const KEY_PASSWORD_VARIABLE: &str = "ERELT_KEY_PASSWORD";
/// A keystore must have one. What guards a key that is made here is that only its owner can read
/// it.
const OWN_PASSWORD: &str = "android";
const OWN_ALIAS: &str = "erelt";

pub struct Key {
    keystore: PathBuf,
    alias: Option<OsString>,
    is_own: bool,
}

impl Key {
    /// `None` if the arguments name none.
    pub fn from_arguments(mut arguments: &[OsString]) -> Result<Option<Self>> {
        let mut keystore = None;
        let mut alias = None;
        while let Some(flag) = arguments.first() {
            let value = arguments.get(1).cloned();
            let value = value.with_context(|| format!("{} needs a value", flag.display()));
            match flag.to_str() {
                Some("--keystore") => keystore = Some(PathBuf::from(value?)),
                Some("--alias") => alias = Some(value?),
                _ => bail!("{} is not a flag of this command", flag.display()),
            }
            arguments = &arguments[2..];
        }
        ensure!(
            keystore.is_some() || alias.is_none(),
            "--alias needs --keystore"
        );
        Ok(keystore.map(|keystore| Self {
            keystore,
            alias,
            is_own: false,
        }))
    }

    /// This user's key for erelt, which is made on first use.
    pub fn own() -> Result<Self> {
        let home = env::home_dir()
            .context("there is no home folder for a key; name one with --keystore")?;
        let keystore = home.join(".android").join("erelt.p12");
        let is_new = !keystore.exists();
        let key = Self::own_at(&keystore)?;
        if is_new {
            eprintln!("Made {key}. Keep a copy: an update installs only if the same key signs it.");
        }
        Ok(key)
    }

    pub fn own_at(keystore: &Path) -> Result<Self> {
        if !keystore.exists() {
            make_keystore(keystore)?;
        }
        Ok(Self {
            keystore: keystore.to_owned(),
            alias: Some(OWN_ALIAS.into()),
            is_own: true,
        })
    }

    /// Fails if the keystore is missing, or does not open with what is known of it.
    pub fn check(&self) -> Result<()> {
        ensure!(
            self.keystore.is_file(),
            "there is no keystore at {}",
            self.keystore.display()
        );
        let mut list = command("keytool", ["-list", "-keystore"]);
        list.arg(&self.keystore);
        if self.is_own {
            list.args(["-storepass", OWN_PASSWORD]);
        } else if env::var_os(PASSWORD_VARIABLE).is_some() {
            list.args(["-storepass:env", PASSWORD_VARIABLE]);
        } else {
            return Ok(());
        }
        if let Some(alias) = &self.alias {
            list.arg("-alias").arg(alias);
        }

        let output = list
            .output()
            .context("cannot start keytool, which comes with Java")?;
        let complaint = String::from_utf8_lossy(&output.stdout);
        // The name of a Java exception comes before the cause.
        let complaint = complaint
            .split_once("Exception: ")
            .map_or(&*complaint, |(_, cause)| cause);
        ensure!(
            output.status.success(),
            "{self} cannot be used: {}",
            complaint.trim()
        );
        Ok(())
    }

    /// A password that is not given here, apksigner asks for.
    pub fn add_to(&self, apksigner: &mut Command) {
        apksigner.arg("--ks").arg(&self.keystore);
        if let Some(alias) = &self.alias {
            apksigner.arg("--ks-key-alias").arg(alias);
        }
        if self.is_own {
            apksigner.args(["--ks-pass", &format!("pass:{OWN_PASSWORD}")]);
            return;
        }
        for (flag, variable) in [
            ("--ks-pass", PASSWORD_VARIABLE),
            ("--key-pass", KEY_PASSWORD_VARIABLE),
        ] {
            if env::var_os(variable).is_some() {
                apksigner.args([flag, &format!("env:{variable}")]);
            }
        }
    }
}

impl fmt::Display for Key {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "the key in {}", self.keystore.display())
    }
}

/// It is made in a private folder and then moved, so that nobody else can ever read it.
fn make_keystore(path: &Path) -> Result<()> {
    let folder = path.parent().context("a keystore needs a folder")?;
    fs::create_dir_all(folder)?;
    let mut private = tempfile::Builder::new();
    #[cfg(unix)]
    private.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
    let private = private.prefix(".erelt").tempdir_in(folder)?;

    let draft = private.path().join("key.p12");
    command(
        "keytool",
        ["-genkeypair", "-keyalg", "RSA", "-keysize", "3072"],
    )
    .args([
        "-validity",
        "20000",
        "-dname",
        "CN=erelt",
        "-alias",
        OWN_ALIAS,
    ])
    .args([
        "-storetype",
        "PKCS12",
        "-storepass",
        OWN_PASSWORD,
        "-keystore",
    ])
    .arg(&draft)
    .read()?;
    #[cfg(unix)]
    fs::set_permissions(&draft, std::os::unix::fs::PermissionsExt::from_mode(0o600))?;
    Ok(fs::rename(draft, path)?)
}
