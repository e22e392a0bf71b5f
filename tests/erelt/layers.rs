//! Imports run one way, as the table in `docs/architecture.md` says.

use std::fs;
use std::path::{Path, PathBuf};

/// The source files at or below a path, without the tests.
fn files(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        _ if path.file_stem().is_some_and(|stem| stem == "tests") => Vec::new(),
        Ok(entries) => entries
            .flat_map(|entry| files(entry.unwrap().path()))
            .collect(),
        Err(_) => vec![path],
    }
}

#[test]
fn each_module_uses_only_those_that_the_manual_allows_it() {
    let project = Path::new(env!("CARGO_MANIFEST_DIR"));
    let manual = fs::read_to_string(project.join("docs/architecture.md")).unwrap();
    let rows = manual
        .lines()
        .skip_while(|line| !line.starts_with("| Module"))
        .skip(2)
        .take_while(|line| !line.is_empty());
    let mut above = Vec::new();
    for row in rows {
        let columns: Vec<&str> = row.split('|').map(str::trim).collect();
        let (module, uses) = (columns[1].trim_matches('`'), columns[3]);
        let is_allowed = |used: &str| {
            used == module
                || above.contains(&used)
                    && (uses == "all above" || uses.contains(&format!("`{used}`")))
        };
        for file in files(project.join("src").join(module)) {
            let text = fs::read_to_string(&file).unwrap();
            for used in text
                .split("crate::")
                .skip(1)
                .filter_map(|rest| rest.split(|letter: char| !letter.is_alphabetic()).next())
            {
                assert!(is_allowed(used), "{} uses `{used}`", file.display());
            }
        }
        above.push(module);
    }
    let modules = fs::read_dir(project.join("src"))
        .unwrap()
        .filter(|entry| entry.as_ref().unwrap().path().is_dir());
    assert_eq!(above.len(), modules.count());
}
