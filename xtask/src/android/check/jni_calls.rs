//! Compares every JNI call with Android's declarations, since stand-ins prove only that we agree
//! with ourselves.
//!
//! Our own calls are read from the source, whether or not the day comes to them. Those of our
//! dependencies reach only what the stand-ins have, so the stand-ins are compared too.

use std::collections::BTreeSet;
use std::fs;

use anyhow::{Result, ensure};

use super::declarations::{Api, Member};
use super::system::System;
use crate::shell::{Run, command, files_below, project_folder};

/// Only `java.rs` may use these, so that no call escapes the comparison.
const RAW_CALLS: [&str; 8] = [
    "call_method",
    "call_static_method",
    "new_object(",
    "get_field",
    "get_static_field",
    "set_field",
    "find_class",
    "bind_java_type",
];
/// The comparison must find each of these wrong.
const FALSE_MEMBERS: [&str; 5] = [
    "android/view/View.requestFocus()V",
    "android/view/View.performHapticFeedback(J)Z",
    "android/view/View.<init>()V",
    "android/view/Window.getDecorView()Landroid/view/ViewGroup;",
    "android/graphics/Insets.start:I",
];

pub fn compare(system: &System) -> Result<()> {
    let api = Api::download()?;
    for text in FALSE_MEMBERS {
        ensure!(
            !api.declares(&Member {
                is_static: None,
                text
            })?,
            "the comparison accepts {text}"
        );
    }

    let mut unknown = Vec::new();
    let own = own_names()?;
    for text in &own {
        let is_declared = if text.contains('.') {
            api.declares(&Member {
                is_static: None,
                text,
            })?
        } else {
            api.has_class(text)
        };
        unknown.extend((!is_declared).then_some(text.as_str()));
    }

    let stand_ins = stand_in_members(system)?;
    for line in stand_ins.lines() {
        let text = line.trim_start_matches("static ");
        let is_static = Some(text != line);
        unknown.extend((!api.declares(&Member { is_static, text })?).then_some(line));
    }

    ensure!(
        unknown.is_empty(),
        "API 36 does not declare:\n{}",
        unknown.join("\n")
    );
    let stand_in_count = stand_ins.lines().count();
    ensure!(
        !own.is_empty() && stand_in_count > 0,
        "there was nothing to compare"
    );
    println!(
        "API 36 declares the app's {} Java names, and the stand-ins' {stand_in_count} members",
        own.len()
    );
    Ok(())
}

/// The string literals that name a class or a member.
fn own_names() -> Result<BTreeSet<String>> {
    let mut names = BTreeSet::new();
    for path in files_below(&project_folder().join("src/platform/android"))? {
        let source = fs::read_to_string(&path)?;
        let raw_call = RAW_CALLS.iter().find(|call| source.contains(*call));
        if let Some(call) = raw_call.filter(|_| !path.ends_with("java.rs")) {
            anyhow::bail!("{} uses {call}, and must go through `Java`", path.display());
        }

        let is_name = |text: &&str| {
            ["android/", "java/", "dalvik/"]
                .iter()
                .any(|start| text.starts_with(start))
        };
        names.extend(source.split('"').filter(is_name).map(str::to_owned));
    }
    Ok(names)
}

fn stand_in_members(system: &System) -> Result<String> {
    let classes = system.classes();
    let mut list = command("java", ["-classpath"]);
    list.arg(&classes).arg("phone.Declarations");
    for path in files_below(&classes)? {
        let name = path
            .strip_prefix(&classes)?
            .with_extension("")
            .to_string_lossy()
            .replace('/', ".");
        if !name.starts_with("phone.") {
            list.arg(name);
        }
    }
    list.read()
}
