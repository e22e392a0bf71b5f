//! What holds for all files: an export reads back the same, and no damage makes a reader panic.

use proptest::prelude::*;

use super::examples::{EXAMPLES, NESTED_JSON};
use super::packages::{ods, tar, workbook, xmind, zipped, zstd};
use super::{gzipped, read, read_with};
use crate::source::{ExportFormat, Options, export, format_names};
use crate::tree::testing::{flat_tree, notation, random_tree, seeded};
use crate::tree::{NodeId, Tree, TreeBuilder};

const EXPORTS: [(ExportFormat, &str); 4] = [
    (ExportFormat::Json, "t.json"),
    (ExportFormat::Csv, "t.csv"),
    (ExportFormat::Ron, "t.ron"),
    (ExportFormat::Ncdu, "t.json"),
];

fn exported(tree: &Tree, format: ExportFormat) -> Vec<u8> {
    let mut bytes = Vec::new();
    export(tree, format, &mut bytes).unwrap();
    bytes
}

/// The name and the bytes of a file in every format.
fn samples() -> Vec<(&'static str, Vec<u8>)> {
    let others = [
        ("t.xlsx", workbook(&[("S", "a,b\nx,1\n^,2")])),
        ("t.ods", ods(&[("S", "a,b\nx,1\n^,2")])),
        ("t.xmind", xmind(r#"[{"rootTopic":{"title":"a"}}]"#)),
        ("t.zip", zipped(&[("a/b", "text")])),
        ("t.tar", tar(&[("a/b", 3)])),
        ("t.json.zst", zstd(NESTED_JSON.text.as_bytes())),
        ("t.json.gz", gzipped(NESTED_JSON.text.as_bytes())),
        ("t.ron", exported(&random_tree(1, 4), ExportFormat::Ron)),
    ];
    EXAMPLES
        .iter()
        .map(|example| (example.file_name, example.text.into()))
        .chain(others)
        .collect()
}

/// Either a tree whose total is a number, or an error that says something.
fn is_handled(name: &str, bytes: &[u8], options: &Options) -> bool {
    match read_with(name, bytes, options) {
        Ok(loaded) => loaded.tree.weight(NodeId::ROOT).is_finite(),
        Err(problem) => !problem.cause.is_empty(),
    }
}

#[test]
fn every_truncation_of_every_format_is_handled() {
    for (name, bytes) in samples() {
        for end in 0..bytes.len() {
            assert!(
                is_handled(name, &bytes[..end], &Options::default()),
                "{name}"
            );
        }
    }
}

#[test]
fn a_name_never_becomes_a_formula() {
    let names = ["=1+1", "+x", "-x", "@SUM(A1)", "\t=x", "'=quoted"];
    let bytes = exported(&flat_tree(names), ExportFormat::Csv);
    let rows: Vec<_> = csv::Reader::from_reader(&bytes[..])
        .into_records()
        .map(Result::unwrap)
        .collect();
    assert!(
        rows.iter()
            .flatten()
            .all(|cell| !cell.starts_with(['=', '+', '-', '@', '\t', '\r']))
    );
    assert_eq!(
        notation(&read("t.csv", bytes).unwrap().tree),
        notation(&flat_tree(names))
    );
}

fn assert_every_export_reads_back(tree: &Tree) -> Result<(), TestCaseError> {
    for (format, name) in EXPORTS {
        let read_back = read(name, exported(tree, format)).unwrap().tree;
        prop_assert_eq!(notation(&read_back), notation(tree), "{:?}", format);
    }
    Ok(())
}

/// A tree with a node of each name, in which inner nodes have a weight of their own too.
fn tree_with_inner_weights(names: &[String], weight: f64) -> Tree {
    let (root_name, other_names) = names.split_first().unwrap();
    let mut builder = TreeBuilder::new(root_name).unwrap();
    builder.add_weight(NodeId::ROOT, 1.0);

    let mut parent = NodeId::ROOT;
    let descents = [true, false, true].into_iter().cycle();
    for (name, goes_down) in other_names.iter().zip(descents) {
        let node = builder.add(parent, name).unwrap();
        builder.add_weight(node, weight);
        if goes_down {
            parent = node;
        }
    }
    builder.finish()
}

/// Names full of what some format has to quote or escape.
fn awkward_names() -> impl Strategy<Value = Vec<String>> {
    prop::collection::vec("[ a1,;\"'\\\\/\n\t=<é😀#.]{1,6}", 1..7)
}

/// Any bytes at all, or the punctuation that gets further into a parser.
fn arbitrary_bytes() -> impl Strategy<Value = Vec<u8>> {
    let punctuation = "[\\[\\]{}<>()\"':;,=&#/ \n\ta1-]{0,80}".prop_map(String::into_bytes);
    prop_oneof![any::<Vec<u8>>(), punctuation]
}

/// A few places in a file, each with the byte to put there.
fn damage() -> impl Strategy<Value = Vec<(prop::sample::Index, u8)>> {
    prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..4)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_export_reads_back_to_the_same_tree(seed: u64, nodes in 1..60_usize) {
        assert_every_export_reads_back(&random_tree(seed, nodes))?;
    }

    #[test]
    fn awkward_names_and_inner_weights_survive_every_export(
        names in awkward_names(),
        weight in 0..9_u8,
    ) {
        assert_every_export_reads_back(&tree_with_inner_weights(&names, weight.into()))?;
    }

    #[test]
    fn arbitrary_bytes_are_handled_by_every_reader(bytes in arbitrary_bytes()) {
        for name in format_names() {
            let options = Options { format: Some(name.to_owned()), ..Options::default() };
            prop_assert!(is_handled("t", &bytes, &options));
        }
        prop_assert!(is_handled("t", &bytes, &Options::default()));
    }

    #[test]
    fn damaged_files_are_handled_by_every_reader(damage in damage()) {
        for (name, mut bytes) in samples() {
            for (place, byte) in &damage {
                *place.get_mut(&mut bytes) = *byte;
            }
            prop_assert!(is_handled(name, &bytes, &Options::default()));
        }
    }
}
