//! Trees in JSON and YAML, under any keys and inside any envelope.

use super::{check, read};
use crate::tree::Timestamp;

const TREE: &str = "Zoo(Cats(Lynx Puma) Owls)";

#[test]
fn names_are_found_under_any_key() {
    let with_key = |key: &str| {
        format!(
            r#"{{"id":"r",{key}:"Zoo","children":[{{"id":"a",{key}:"Cats","children":[{{{key}:"Lynx","type":"x"}},{{"type":"x",{key}:"Puma"}}]}},{{{key}:"Owls"}}]}}"#
        )
    };
    for key in [
        r#""caption""#,
        r#""displayName""#,
        r#""tier""#,
        r#""value""#,
    ] {
        check(&[("t", with_key(key), TREE)]);
    }
    check(&[
        (
            "t",
            r#"{"data":{"text":"Zoo"},"children":[{"data":{"text":"Owls"}}]}"#,
            "Zoo(Owls)",
        ),
        (
            "t --name fr",
            r#"{"name":"Zoo","fr":"Parc","children":[{"name":"Owls","fr":"Hiboux"}]}"#,
            "Parc(Hiboux)",
        ),
        (
            "t --name de",
            r#"{"name":"Zoo","children":[]}"#,
            "…nothing in it has a `de`; change --name",
        ),
        (
            "t",
            r#"{"n":1,"children":[{"n":2},{"n":3}]}"#,
            "t() ? no name was found for 2 of its 2 items; --name…",
        ),
    ]);
}

#[test]
fn children_are_found_under_any_key() {
    check(&[
        (
            "t",
            r#"{"root":{"text":"Zoo","nodes":[{"text":"Cats"},{"text":"Owls"}]}}"#,
            "Zoo(Cats Owls)",
        ),
        (
            "t",
            r#"{"title":"Zoo","pens":[{"title":"Cats","pens":[{"title":"Lynx"},{"title":"Puma","pens":null}]},{"title":"Owls"}]}"#,
            TREE,
        ),
        (
            "t",
            r#"{"name":"Zoo","houses":[{"name":"Cats","animals":[{"name":"Lynx"},{"name":"Puma"}]},{"name":"Owls"}]}"#,
            TREE,
        ),
        (
            "t",
            r#"{"name":"Zoo","folders":[{"name":"Cats","folders":[],"files":["Lynx","Puma"]}],"files":[{"name":"Owls"}]}"#,
            TREE,
        ),
        (
            "t",
            r#"{"name":"Zoo","dependencies":{"Cats":{"version":"1","dependencies":{"Lynx":{"version":"2"},"Puma":{}}},"Owls":{"version":"3"}}}"#,
            TREE,
        ),
        (
            "t --children a,b",
            r#"{"park":"Zoo","a":[{"house":"Cats","b":[{"cat":"Lynx"},{"cat":"Puma"}]},{"house":"Owls"}]}"#,
            TREE,
        ),
        (
            "t",
            r#"[{"id":1,"name":"Zoo","children":[2,5]},{"id":2,"name":"Cats","children":[3,4]},{"id":3,"name":"Lynx"},{"id":4,"name":"Puma"},{"id":5,"name":"Owls"}]"#,
            TREE,
        ),
        (
            "t.yaml",
            "label: Zoo\nparts:\n- label: Cats\n  parts: [Lynx, {label: Puma}]\n- label: Owls\n",
            TREE,
        ),
        (
            "t --children pens",
            r#"{"name":"Zoo","children":[]}"#,
            "…nothing in it has a `pens`; change --children",
        ),
        (
            "t",
            r#"{"name":"Zoo","children":[{"name":"Owls","keepers":[{"name":"Ivo"}]}]}"#,
            "Zoo(Owls) ! the lists under `keepers` are left out; --children…",
        ),
    ]);
}

#[test]
fn a_tree_is_found_inside_an_envelope() {
    let nested =
        r#"{"name":"Zoo","children":[{"name":"Cats","children":["Lynx","Puma"]},{"name":"Owls"}]}"#;
    let records = r#"[{"no":70,"name":"Zoo"},{"no":71,"name":"Cats","in":70},{"no":72,"name":"Lynx","in":71},{"no":73,"name":"Puma","in":71},{"no":74,"name":"Owls","in":70}]"#;
    let extras = format!("{:?}", [1; 14]);
    for tree in [nested, records] {
        check(&[
            (
                "t",
                format!(r#"{{"ok":true,"meta":{{"page":1}},"data":{{"tree":{tree}}},"took":3}}"#),
                TREE,
            ),
            ("t.yaml", format!("version: 2\nresult: {tree}\n"), TREE),
        ]);
    }
    check(&[
        (
            "t",
            format!(r#"{{"data":{records},"more":{extras}}}"#),
            &format!("{TREE} ! …`data`…14 values…--format json-document…"),
        ),
        (
            "t --format json-document",
            format!(r#"{{"data":{nested}}}"#),
            "data(name: Zoo children(Cats(…",
        ),
        (
            "t --path a,b",
            r#"{"rows":[{"a":"x","b":"y"},{"a":"x","b":"z"}]}"#.to_owned(),
            "x(y z)",
        ),
    ]);
}

#[test]
fn settings_stay_keys_and_values() {
    check(&[
        (
            "t.yml",
            "jobs:\n  go:\n    name: Go\n    steps:\n    - name: A\n    - name: B\n",
            "jobs(go(name: Go steps(name: A name: B)))",
        ),
        (
            "t",
            r#"{"name":"app","authors":[{"name":"Ivo"}],"scripts":{"go":"run"}}"#,
            "t(name: app authors(Ivo(name: Ivo)) scripts(go: run))",
        ),
        (
            "t.yml",
            "name: CI\njobs:\n  test:\n    steps:\n    - name: Build\n      run: make\n",
            "t(name: CI jobs(test(steps(Build(name: Build run: make)))))",
        ),
    ]);
}

#[test]
fn a_list_of_maps_with_one_key_is_an_outline() {
    check(&[
        (
            "t",
            "- Zoo:\n  - Cats:\n    - Lynx\n    - Puma:\n  - Owls\n",
            TREE,
        ),
        ("t", r#"[{"Zoo":[{"Cats":["Lynx","Puma"]},"Owls"]}]"#, TREE),
        (
            "t.yml",
            "nav:\n- Home: a.md\n- Guide:\n  - b.md\n- {x: 1, y: 2}\n",
            "nav(Home: a.md Guide(b.md) [2](x: 1 y: 2))",
        ),
        ("t.yml", "? [a, b]\n: 1\nc: 2\n", "t(a, b: 1 c: 2)"),
    ]);
}

#[test]
fn the_bookmarks_of_browsers_show_their_titles() {
    let chrome = r#"{"roots":{"bookmark_bar":{"children":[{"date_added":"13244473600000000","guid":"g","meta_info":{"a":"b"},"name":"Owls","type":"url","url":"https://example.org/"}],"name":"Bar","type":"folder"},"other":{"children":[],"name":"Other","type":"folder"},"sync_transaction_version":"7"},"version":1}"#;
    check(&[
        ("Bookmarks", chrome, "Bookmarks(Bar(Owls) Other)"),
        ("t --format bookmarks", chrome, "t(Bar(Owls) Other)"),
        (
            "t",
            r#"{"guid":"root","title":"","id":1,"children":[{"title":"menu","children":[{"title":"Owls","uri":"x"}]},{"title":"toolbar"}]}"#,
            "t(menu(Owls) toolbar)",
        ),
    ]);

    let tree = read("t", chrome).unwrap().tree;
    let owls = tree.find(&["Bar".to_owned(), "Owls".to_owned()]).unwrap();
    assert_eq!(
        Vec::from_iter(tree.attributes(owls)),
        [("url", "https://example.org/")]
    );
    assert_eq!(tree.modified(owls), Some(Timestamp(1_600_000_000)));
}

#[test]
fn json_may_have_comments_and_trailing_commas() {
    check(&[
        (
            "t",
            "// A zoo\n/* of **/ {\"name\": \"a//b\", // here\n \"children\": [\"/*c*/\",], }",
            "a//b(/*c*/)",
        ),
        (
            "t.jsonc",
            "{/* one\ntwo */\n\"a\": ,}",
            "line 3, column 6: expected a value…",
        ),
        (
            "t.jsonc",
            "{\"a\": 1 /* never",
            "…expected the `*/` that ends a comment, but the file ends",
        ),
        ("t.json", "[1,,]", "line 1, column 4: expected a value…"),
    ]);
}
