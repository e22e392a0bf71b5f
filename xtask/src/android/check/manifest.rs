//! Reads a package's compiled manifest, as the package manager would.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::shell::{Run, command};

pub struct Manifest(Vec<Element>);

struct Element {
    name: String,
    /// Without their namespace.
    attributes: BTreeMap<String, String>,
}

impl Manifest {
    pub fn of(package: &Path) -> Result<Self> {
        let dump = command(
            "aapt2",
            ["dump", "xmltree", "--file", "AndroidManifest.xml"],
        )
        .arg(package)
        .read()?;
        let mut elements: Vec<Element> = Vec::new();
        for line in dump.lines().map(str::trim) {
            if let Some(rest) = line.strip_prefix("E: ") {
                let name = rest.split(' ').next().unwrap_or_default().to_owned();
                elements.push(Element {
                    name,
                    attributes: BTreeMap::new(),
                });
            } else if let Some(attribute) = line.strip_prefix("A: ").and_then(parse_attribute) {
                elements
                    .last_mut()
                    .context("an attribute has no element")?
                    .attributes
                    .extend([attribute]);
            }
        }

        let manifest = Self(elements);
        for attribute in ["hasCode", "allowBackup", "enableOnBackInvokedCallback"] {
            ensure!(
                manifest.values("application", attribute) == "false",
                "{attribute} is not false:\n{dump}"
            );
        }
        ensure!(
            manifest.values("application", "debuggable").is_empty(),
            "the app is debuggable"
        );
        ensure!(
            manifest.values("category", "name").contains("LAUNCHER"),
            "no launcher shows the app"
        );
        Ok(manifest)
    }

    /// What the stand-ins ask for, by the names that they use.
    pub fn properties(&self) -> Vec<(String, String)> {
        let changes = self.values("activity", "configChanges");
        let mut properties = vec![
            ("package".to_owned(), self.values("manifest", "package")),
            (
                "permissions".to_owned(),
                self.values("uses-permission", "name"),
            ),
            ("types".to_owned(), self.values("data", "mimeType")),
            (
                "configChanges".to_owned(),
                changes.trim_start_matches("0x").to_owned(),
            ),
        ];
        for element in self.0.iter().filter(|element| element.name == "meta-data") {
            let [name, value] = ["name", "value"].map(|key| element.attributes.get(key).cloned());
            properties.extend(name.zip(value));
        }
        properties
    }

    /// This attribute of all such elements, with spaces between them.
    fn values(&self, element: &str, attribute: &str) -> String {
        let elements = self.0.iter().filter(|other| other.name == element);
        let values = elements.filter_map(|element| element.attributes.get(attribute).cloned());
        values.collect::<Vec<_>>().join(" ")
    }
}

/// Such as `http://schemas.android.com/apk/res/android:name(0x01010003)="x" (Raw: "x")`.
fn parse_attribute(line: &str) -> Option<(String, String)> {
    let (key, value) = line.split_once('=')?;
    let name = key.rsplit(':').next()?.split('(').next()?;
    let value = value.split(" (Raw:").next()?.trim_matches('"');
    Some((name.to_owned(), value.to_owned()))
}
