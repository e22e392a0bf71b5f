//! Duplicates, groups, exclusions and several folders, from the command line.

use std::fs;
use std::os::unix::fs::symlink;
use std::process::Command;

use serde_json::{Value, json};

use crate::support::{TempFolder, disk_usage, erelt, inspect, run_checked, run_for_json};

/// More than the first block that is compared, and than one buffer.
const LONG: usize = 300_000;

/// The path of each leaf of what `erelt export` writes with these arguments.
fn leaves(arguments: &[&str]) -> Vec<String> {
    fn collect(node: &Value, way: &str, paths: &mut Vec<String>) {
        for child in node["children"].as_array().into_iter().flatten() {
            let path = format!("{way}{}", child["name"].as_str().unwrap());
            match child["children"].as_array() {
                Some(below) if !below.is_empty() => collect(child, &format!("{path}/"), paths),
                _ => paths.push(path),
            }
        }
    }
    let tree = run_for_json(erelt(["export", "--to", "json"]).args(arguments));
    let mut paths = Vec::new();
    collect(&tree, "", &mut paths);
    paths.sort();
    paths
}

fn failure(arguments: &[&str]) -> String {
    let output = erelt(["inspect"]).args(arguments).output().unwrap();
    assert_eq!(output.status.code(), Some(1), "{arguments:?}");
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn duplicates_are_equal_in_every_byte_and_links_and_empty_files_are_none() {
    let folder = TempFolder::new();
    let mut bytes = vec![1; LONG];
    let first = folder.write("top/a/long", &bytes);
    folder.write("top/b/long", &bytes);
    folder.write("top/c/long", &bytes);
    bytes[LONG - 1] = 2;
    let unique = folder.write("top/other end", &bytes);
    for name in ["top/x", "top/y"] {
        folder.write(name, "short");
        folder.write(&format!("{name} empty"), "");
    }
    for trash in [".Trash-1000", ".erelt-trash"] {
        folder.write(&format!("top/{trash}/files/x"), "short");
    }
    fs::hard_link(&first, folder.path("top/z link")).unwrap();
    fs::hard_link(&unique, folder.path("top/z link too")).unwrap();
    symlink(&unique, folder.path("top/symbolic")).unwrap();

    let facts = inspect(&[&folder.path("top"), "--duplicates"]);
    let reclaimable = 2 * LONG + "short".len();
    let expected = json!({"groups": 2, "files": 5, "reclaimable": reclaimable, "unreadable": 0});
    assert_eq!(facts["duplicates"], expected);
    assert_eq!(facts["weight"], reclaimable);

    let long = inspect(&[&folder.path("top"), "--duplicates", "--find", ">1kB"]);
    assert_eq!(long["duplicates"]["files"], 3);
}

#[test]
fn several_folders_lie_side_by_side_and_what_is_reached_twice_counts_once() {
    let folder = TempFolder::new();
    let first = folder.write("one/photos/a", [1; 10_000]);
    folder.write("two/photos/b", [1; 10_000]);
    fs::hard_link(first, folder.path("two/photos/c")).unwrap();
    symlink("one", folder.path("alias")).unwrap();
    let [one, two, alias] = ["one", "two", "alias"].map(|name| folder.path(name));
    let [inner, other_inner] = ["one/photos", "two/photos"].map(|name| folder.path(name));

    let du = run_checked(Command::new("du").args(["-csB1", &one, &two]));
    let total = du.lines().last().unwrap().split('\t').next().unwrap();
    assert_eq!(inspect(&[&one, &two])["weight"].to_string(), total);
    for again in [&one, &alias, &inner] {
        assert_eq!(
            inspect(&[again, &one])["weight"],
            disk_usage(&one),
            "{again}"
        );
        assert_eq!(
            inspect(&[again, &one, "--duplicates"])["duplicates"]["groups"],
            0
        );
    }

    let paths = leaves(&[&inner, &other_inner]);
    assert_eq!(paths, ["one/photos/a", "two/photos/b", "two/photos/c"]);
    assert_eq!(
        inspect(&[&one, &two, "--duplicates"])["duplicates"]["files"],
        2
    );
    assert!(failure(&[&one, &folder.path("two/photos/b")]).contains("only folders"));
    assert!(failure(&[&one, &folder.path("missing")]).contains("missing"));
}

#[test]
fn what_is_excluded_weighs_as_for_du_and_does_not_count_as_gone() {
    let folder = TempFolder::new();
    for name in [
        "keep/a.txt",
        "keep/a.tmp",
        "backups/b.txt",
        "keep/backups/c.txt",
    ] {
        folder.write(&format!("top/{name}"), name);
    }
    let top = folder.path("top");
    let excluding = [&top, "--exclude", "backups", "--exclude", "*.tmp"];
    assert_eq!(leaves(&excluding), ["keep/a.txt"]);
    let du = run_checked(Command::new("du").arg("-sB1").args(excluding));
    assert!(du.starts_with(&format!("{}\t", inspect(&excluding)["weight"])));
    assert_eq!(leaves(&[&top, "--exclude", "keep/backups/"]).len(), 3);

    symlink("top", folder.path("alias")).unwrap();
    let alias = folder.path("alias");
    for path in [
        "alias/keep/backups",
        "alias/k*/backups/",
        "top/keep/backups",
    ] {
        let files = leaves(&[&alias, "--exclude", &folder.path(path)]);
        assert_eq!(files.len(), 3, "{path}");
    }
    let both = inspect(&[&top, &folder.path("top/backups"), "--exclude", "backups"]);
    assert!(both["warnings"].to_string().contains("it is not counted"));

    let scan = folder.path("scan.ron");
    run_checked(&mut erelt(["export", &top, "--to", "ron", "-o", &scan]));
    let growth = &inspect(&[&top, "--exclude", "backups", "--since", &scan])["growth"];
    assert_eq!([&growth["gone"], &growth["new"]], [&json!([]); 2]);
}

#[test]
fn files_are_regrouped_by_type_extension_age_and_folder_in_any_order() {
    let folder = TempFolder::new();
    let old = folder.write("top/a/Photo.JPG", "1");
    folder.write("top/a/b/film.mkv", "2");
    folder.write("top/README", "3");
    run_checked(Command::new("touch").args(["-d", "2 years ago", &old]));
    let top = folder.path("top");
    let grouped = |levels| leaves(&[&top, "--path", levels]);

    let by_kind = [
        "Images/jpg/Photo.JPG",
        "Other/No extension/README",
        "Video/mkv/film.mkv",
    ];
    assert_eq!(grouped("type,extension"), by_kind);
    let by_age = [
        "Older/a/Photo.JPG",
        "Past day/README",
        "Past day/a/b/film.mkv",
    ];
    assert_eq!(grouped("age,folder"), by_age);
    assert!(failure(&[&top, "--path", "colour"]).contains("use type, extension, age, folder"));
    assert!(failure(&["sample:music", "--duplicates"]).contains("--duplicates is for"));
}

#[test]
fn an_exclusion_in_a_query_spares_the_same_files_however_they_are_grouped() {
    let folder = TempFolder::new();
    for name in ["one/docs/old/spared.pdf", "one/docs/a.pdf", "two/b.pdf"] {
        folder.write(name, "same");
    }
    let [one, two] = ["one", "two"].map(|name| folder.path(name));
    let groupings = [&[][..], &["--path", "extension"], &["--duplicates"]];
    let whole_path = format!("\"{one}/docs/old\"");

    for grouping in groupings {
        for path in ["docs/old", "ol?", "old/*.pdf", "one/docs/old", &whole_path] {
            let query = format!("*.pdf >0 -{path}");
            let arguments = [&[&one, &two, "--find", &query], grouping].concat();
            let files = leaves(&arguments);
            let file_names = files.iter().filter_map(|path| path.rsplit('/').next());
            let expected = ["a.pdf", "b.pdf"];
            assert_eq!(Vec::from_iter(file_names), expected, "{arguments:?}");
        }
    }
}

#[test]
fn a_size_in_a_query_is_the_same_for_every_name_of_a_file() {
    let folder = TempFolder::new();
    let first = folder.write("top/a", vec![1; LONG]);
    fs::hard_link(first, folder.path("top/b")).unwrap();
    folder.write("top/empty", "");
    let top = folder.path("top");

    assert_eq!(leaves(&[&top, "--find", ">100kB"]), ["a", "b"]);
    let small = leaves(&[&top, "--path", "type", "--find", "<1kB"]);
    assert_eq!(small, ["Other/empty"]);
}
