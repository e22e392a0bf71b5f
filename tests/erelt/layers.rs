//! Imports run one way, as the two tables in `docs/architecture.md` say, and `app` keeps its shape.

use std::fs;
use std::path::{Path, PathBuf};

const MOST_APP_FIELDS: usize = 12;

/// A row of one of the manual's tables.
struct Layer {
    name: String,
    /// The layers that it may import.
    uses: Vec<String>,
}

/// A source file that is not a test.
struct SourceFile {
    path: PathBuf,
    /// Its module's path below the crate.
    module: Vec<String>,
    /// Without comments.
    code: String,
}

fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The rows of the table whose first column has this heading.
fn layers(heading: &str) -> Vec<Layer> {
    let manual = fs::read_to_string(project().join("docs/architecture.md")).unwrap();
    let table = manual
        .lines()
        .skip_while(|line| !line.starts_with(&format!("| {heading} ")));
    let rows = table
        .take_while(|line| !line.is_empty())
        .filter(|line| line.starts_with("| `"));

    let mut layers: Vec<Layer> = Vec::new();
    for row in rows {
        let cells: Vec<&str> = row.trim_matches('|').split('|').map(str::trim).collect();
        let [name, _job, uses] = cells[..] else {
            panic!("not three cells: {row}");
        };
        let mut allowed = Vec::new();
        for above in &layers {
            let is_named = uses.contains(&format!("`{}`", above.name));
            let is_allowed = if uses.starts_with("all above") {
                !is_named
            } else {
                is_named
            };
            if is_allowed {
                allowed.push(above.name.clone());
            }
        }
        layers.push(Layer {
            name: name.trim_matches('`').to_owned(),
            uses: allowed,
        });
    }
    layers
}

fn source_files() -> Vec<SourceFile> {
    let root = project().join("src");
    let mut files = Vec::new();
    let mut waiting = vec![root.clone()];
    while let Some(path) = waiting.pop() {
        if path.file_stem().is_some_and(|stem| stem == "tests") {
            continue;
        }
        if path.is_dir() {
            waiting.extend(
                fs::read_dir(&path)
                    .unwrap()
                    .map(|entry| entry.unwrap().path()),
            );
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(SourceFile::read(path, &root));
        }
    }
    files
}

impl SourceFile {
    fn read(path: PathBuf, root: &Path) -> Self {
        let relative = path.strip_prefix(root).unwrap().with_extension("");
        let names = relative
            .iter()
            .map(|name| name.to_str().unwrap().to_owned());
        let module = names.filter(|name| name != "mod").collect();

        let text = fs::read_to_string(&path).unwrap();
        let lines = text
            .lines()
            .filter(|line| !line.trim_start().starts_with("//"));
        let code = lines.collect::<Vec<_>>().join("\n");
        Self { path, module, code }
    }

    /// Each path that starts with `crate` or `super`, from the crate's root. A path that goes on in
    /// braces ends in an empty name.
    fn imports(&self) -> Vec<Vec<String>> {
        let is_in_path = |letter: char| letter.is_alphanumeric() || matches!(letter, '_' | ':');
        let code = self.code.replace("pub(in ", "pub(in_");
        let mut imports = Vec::new();
        for path in code.split(|letter| !is_in_path(letter)) {
            if !path.starts_with("crate::") && !path.starts_with("super::") {
                continue;
            }
            let mut resolved = self.module.clone();
            for name in path.split("::") {
                match name {
                    "crate" => resolved.clear(),
                    "super" => drop(resolved.pop()),
                    name => resolved.push(name.to_owned()),
                }
            }
            imports.push(resolved);
        }
        imports
    }
}

/// The name that follows `parent` in a path, if the path goes on from there.
fn name_below<'a>(parent: &[&str], path: &'a [String]) -> Option<&'a str> {
    let (start, rest) = path.split_at_checked(parent.len())?;
    (start == parent).then_some(rest.first()?)
}

/// Checks the modules directly below `parent` against a table, which must name each of them.
fn assert_layered(parent: &[&str], layers: &[Layer]) {
    let mut checked = 0;
    for file in source_files() {
        let own = match name_below(parent, &file.module) {
            None | Some("lib" | "main") => continue,
            Some(own) => own,
        };
        let layer = layers.iter().find(|layer| layer.name == own);
        let layer = layer.unwrap_or_else(|| panic!("the manual does not list `{own}`"));

        for import in file.imports() {
            if let Some(used) = name_below(parent, &import) {
                let is_allowed = used == own || layer.uses.iter().any(|allowed| allowed == used);
                assert!(
                    is_allowed,
                    "{} uses `{}`",
                    file.path.display(),
                    import.join("::")
                );
                checked += 1;
            }
        }
    }
    assert!(checked > 100, "only {checked} imports were found");
}

#[test]
fn each_module_uses_only_those_that_the_manual_allows_it() {
    assert_layered(&[], &layers("Module"));
}

/// `App` itself is in no row, so no part can import it.
#[test]
fn each_part_of_the_app_uses_only_those_that_the_manual_allows_it() {
    assert_layered(&["app"], &layers("Part"));
}

#[test]
fn no_feature_imports_another_or_the_list_of_them() {
    let features = ["app", "features"];
    for file in source_files() {
        let Some(own) = name_below(&features, &file.module) else {
            continue;
        };
        for import in file.imports() {
            let used = name_below(&features, &import).unwrap_or(own);
            assert_eq!(
                used,
                own,
                "{} uses `{}`",
                file.path.display(),
                import.join("::")
            );
        }
    }
}

#[test]
fn the_app_is_implemented_in_one_file_and_has_few_fields() {
    let mut files = source_files();
    files.retain(|file| file.code.contains("impl App {"));
    let [app] = &files[..] else {
        panic!("{} files implement `App`", files.len());
    };
    assert_eq!(app.module, ["app"]);

    let from_start = app
        .code
        .lines()
        .skip_while(|line| *line != "pub struct App {");
    let fields = from_start.skip(1).take_while(|line| *line != "}").count();
    assert!((1..=MOST_APP_FIELDS).contains(&fields), "{fields} fields");
}

/// `cargo install --git` looks into every folder that is not hidden, and wants one program in all.
#[test]
fn no_package_lies_where_cargo_install_would_stumble_on_it() {
    let project = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut packages = Vec::new();
    let mut folders = vec![project.to_owned()];
    while let Some(folder) = folders.pop() {
        if folder.join("Cargo.toml").exists() {
            packages.push(folder.clone());
        }
        for entry in folder.read_dir().unwrap().flatten() {
            let name = entry.file_name().to_string_lossy().into_owned();
            if entry.path().is_dir() && !name.starts_with('.') && name != "target" {
                folders.push(entry.path());
            }
        }
    }

    // The two others have an example and libraries, and no program.
    packages.sort();
    let expected = ["", "xtask", "xtask/phone"].map(|folder| project.join(folder));
    assert_eq!(packages, expected);
}
