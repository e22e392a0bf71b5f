//! Broken and hostile files are reported with their place, and never take the program down.

use super::{gzipped, read, shown};
use crate::tree::{MAX_DEPTH, MAX_NAME_BYTES, NodeId};

#[test]
fn bad_rows_are_reported_and_the_rest_opens() {
    let table = "id,parent,name,size\n1,,Top,1\n2,9,Orphan,1\n3,4,Hen,1\n4,3,Egg,1\n1,,Twin,1\n6,1,Debt,-5\n7,1,Odd,lots\n8,1,a,2\n10,1,b,2\n11,1,c,2\n";
    let loaded = read("t.csv", table).unwrap();
    let warnings = loaded.info.warnings.lines();
    assert_eq!(loaded.tree.node_count(), 11);

    let expected = [
        ("row 3", "`9`"),
        ("row ", "cycle"),
        ("row 6", "`1`"),
        ("row 7", "negative"),
        ("row 8", "not a number"),
    ];
    for (row, cause) in expected {
        let is_reported = warnings
            .iter()
            .any(|line| line.starts_with(row) && line.contains(cause));
        assert!(is_reported, "{row} {cause}: {warnings:#?}");
    }
}

#[test]
fn a_total_that_overflows_is_capped_with_a_warning() {
    let files = [
        ("t.csv", "a,b,amount\nx,p,WEIGHT\nx,q,WEIGHT\n"),
        (
            "t.json",
            r#"{"name":"x","children":[{"name":"p","value":WEIGHT},{"name":"q","value":WEIGHT}]}"#,
        ),
    ];
    for (name, text) in files {
        for (weight, total, warnings) in [("1e300", 2e300, 0), ("1e308", f64::MAX, 1)] {
            let loaded = read(name, text.replace("WEIGHT", weight)).unwrap();
            assert_eq!(loaded.tree.weight(NodeId::ROOT), total, "{name}");
            assert_eq!(loaded.info.warnings.total(), warnings, "{name}");
        }
    }
}

#[test]
fn a_syntax_error_names_its_line() {
    let broken = [
        ("t.json", "{\"name\": \"a\",\n \"children\": [}"),
        ("t.xml", "<a>\n<b></c></a>"),
        ("t.nwk", "((a,b),\n(c,d);"),
        ("t.yaml", "a: 1\nb: ]\n"),
        ("t.toml", "a = 1\nb = = 2\n"),
        ("t.ron", "(version: 1,\n nodes: [oops"),
    ];
    for (name, text) in broken {
        let message = shown(name, text);
        assert!(message.starts_with("line 2"), "{name}: {message}");
    }
    assert_eq!(shown("t.json", " \n"), "it is empty");
}

/// The name and the text of a file in each format that nests, with one node on every level.
fn nested_files(depth: usize) -> [(&'static str, String); 3] {
    let json =
        r#"{"name":"n","children":["#.repeat(depth) + r#"{"name":"n"}"# + &"]}".repeat(depth);
    let xml = "<n>".repeat(depth + 1) + &"</n>".repeat(depth + 1);
    let newick = "(".repeat(depth) + "n" + &")n".repeat(depth) + ";";
    [("t.json", json), ("t.xml", xml), ("t.nwk", newick)]
}

#[test]
fn nesting_is_read_to_the_limit_and_refused_beyond() {
    for (name, text) in nested_files(MAX_DEPTH) {
        let depth = read(name, text).map(|loaded| loaded.tree.depth() as usize);
        assert_eq!(depth, Ok(MAX_DEPTH), "{name}");
    }
    for (name, text) in nested_files(MAX_DEPTH + 5) {
        assert!(
            read(name, text).is_err_and(|problem| problem.cause.contains("100,000 levels")),
            "{name}"
        );
    }
}

#[test]
fn brackets_that_open_without_end_are_refused() {
    let openings = [
        ("t.json", "["),
        ("t.yaml", "["),
        ("t.yaml", "- "),
        ("t.toml", "a=["),
        ("t.ron", "(a:"),
    ];
    for (name, opening) in openings {
        assert!(read(name, opening.repeat(3 * MAX_DEPTH)).is_err(), "{name}");
    }
}

#[test]
fn a_name_beyond_the_limit_is_refused() {
    let long = "x".repeat(MAX_NAME_BYTES + 1);
    for (name, text) in [
        ("t.json", format!(r#"{{"name":"{long}","children":[]}}"#)),
        ("t.txt", format!("a\n  {long}\n")),
    ] {
        assert!(shown(name, text).contains("64 KiB"), "{name}");
    }
}

#[test]
fn what_expands_without_end_is_refused() {
    let mut yaml = "k0: &k0 [a]\n".to_owned();
    for level in 1..12 {
        let aliases = format!("*k{},", level - 1).repeat(9);
        yaml += &format!("k{level}: &k{level} [{aliases}]\n");
    }
    assert!(shown("t.yaml", yaml).contains("limit"));

    let spaces = gzipped(&vec![b' '; 1 << 24]);
    let json = [gzipped(b"["), spaces.repeat(80)].concat();
    assert!(shown("t.json.gz", json).contains("limit"));
}

#[test]
fn xml_never_expands_entities_of_its_own() {
    let document = r#"<!DOCTYPE a [<!ENTITY file SYSTEM "secret.txt"><!ENTITY laugh "haha">]><a name="&laugh;"><b name="&file;"/></a>"#;
    assert_eq!(shown("t.xml", document), "&laugh;(&file;)");
}
