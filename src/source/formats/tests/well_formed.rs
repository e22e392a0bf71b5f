//! A well-formed file of any kind gives the tree that it holds.

use super::examples::{EXAMPLES, Example};
use super::{gzipped, read, read_with, shown};
use crate::source::Options;
use crate::tree::testing::notation;

#[test]
fn every_kind_of_file_gives_its_tree_with_or_without_its_extension_and_gzipped() {
    let mut wrong = Vec::new();
    for Example {
        file_name,
        text,
        tree,
    } in EXAMPLES
    {
        let results = [
            shown(file_name, text),
            shown("t", text),
            shown(&format!("{file_name}.gz"), gzipped(text.as_bytes())),
        ];
        if results.iter().any(|result| result != tree) {
            wrong.push(format!("{text}\nwanted {tree}\ngot {results:?}\n"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_totals_of_du_are_not_added_twice() {
    let output = "8\ttop/a/x\n12\ttop/a\n4\ttop/b\n20\ttop\n";
    let tree = read("t", output).unwrap().tree;
    assert_eq!(notation(&tree), "top=4(a=4(x=8) b=4)");
}

#[test]
fn an_unnamed_clade_is_called_after_what_it_holds() {
    let tree = shown("t.nwk", "((Cat,Dog),Owl);");
    assert!(
        tree.matches("Cat").count() >= 2 && !tree.contains("(("),
        "{tree}"
    );
}

#[test]
fn the_user_can_choose_the_levels_and_the_weight() {
    let table = "team,role,name,age,pay\nA,dev,Ann,30,5\nA,ops,Bo,40,6\nB,dev,Cy,50,7\n";
    let options = Options {
        levels: vec!["ROLE".into(), "name".into()],
        weight: Some("age".into()),
        ..Options::default()
    };
    let tree = read_with("t.csv", table, &options).unwrap().tree;
    assert_eq!(notation(&tree), "t(dev(Ann=30 Cy=50) ops(Bo=40))");

    let ann = tree.find(&["dev".into(), "Ann".into()]).unwrap();
    assert!(tree.attributes(ann).any(|fact| fact == ("team", "A")));
}
