use proptest::prelude::*;

use super::kinds::{KINDS, workbook};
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

fn samples() -> Vec<(&'static str, Vec<u8>)> {
    let others = [
        ("t.xlsx", workbook(&[&["a", "b"], &["x", "1"]])),
        ("t.json.gz", gzipped(KINDS[0].1.as_bytes())),
        ("t.ron", exported(&random_tree(1, 4), ExportFormat::Ron)),
    ];
    KINDS
        .iter()
        .map(|&(name, text, _)| (name, text.into()))
        .chain(others)
        .collect()
}

/// Either a tree whose total is a number, or an error that says something.
fn is_handled(name: &str, bytes: &[u8], options: &Options) -> bool {
    read_with(name, bytes, options).map_or_else(
        |problem| !problem.cause.is_empty(),
        |it| it.tree.weight(NodeId::ROOT).is_finite(),
    )
}

#[test]
fn every_truncation_of_every_format_is_handled() {
    for (name, bytes) in samples() {
        assert!(
            (0..bytes.len()).all(|end| is_handled(name, &bytes[..end], &Options::default())),
            "{name}"
        );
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

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_export_reads_back_to_the_same_tree(seed: u64, nodes in 1..60_usize) {
        let tree = random_tree(seed, nodes);
        for (format, name) in EXPORTS {
            prop_assert_eq!(notation(&read(name, exported(&tree, format)).unwrap().tree), notation(&tree), "{:?}", format);
        }
    }

    #[test]
    fn awkward_names_and_inner_weights_survive_every_export(names in prop::collection::vec("[ a1,;\"'\\\\/\n\t=<é😀#.]{1,6}", 1..7), weight in 0..9_u8) {
        let mut builder = TreeBuilder::new(&names[0]).unwrap();
        let mut parent = NodeId::ROOT;
        for (name, goes_down) in names[1..].iter().zip([true, false, true].into_iter().cycle()) {
            let node = builder.add(parent, name).unwrap();
            builder.add_weight(node, weight.into());
            parent = if goes_down { node } else { parent };
        }
        builder.add_weight(NodeId::ROOT, 1.0);
        let tree = builder.finish();
        for (format, name) in EXPORTS {
            prop_assert_eq!(notation(&read(name, exported(&tree, format)).unwrap().tree), notation(&tree), "{:?}", format);
        }
    }

    #[test]
    fn arbitrary_bytes_are_handled_by_every_reader(bytes in prop_oneof![any::<Vec<u8>>(), "[\\[\\]{}<>()\"':;,=&#/ \n\ta1-]{0,80}".prop_map(String::into_bytes)]) {
        for format in format_names().into_iter().map(|name| Some(name.to_owned())).chain([None]) {
            let options = Options { format, ..Options::default() };
            prop_assert!(is_handled("t", &bytes, &options));
        }
    }

    #[test]
    fn damaged_files_are_handled_by_every_reader(damage in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..4)) {
        for (name, mut bytes) in samples() {
            damage.iter().for_each(|(place, byte)| *place.get_mut(&mut bytes) = *byte);
            prop_assert!(is_handled(name, &bytes, &Options::default()));
        }
    }
}
