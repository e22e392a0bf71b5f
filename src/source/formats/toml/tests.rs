//! Holds the reader against the `toml` crate.

use ::toml::{Table, Value};

use super::*;
use crate::source::Options;
use crate::tree::{NodeId, Tree};

const KEYS: [&str; 7] = ["a", "b", "c", "\"d.e\"", "'a'", "a.b", "b . c"];
const VALUES: [&str; 16] = [
    "1",
    "-1_000",
    "0xff",
    "1.50",
    "1e3",
    "nan",
    "true",
    "\"x\\u00e9\"",
    "'''\nraw'''",
    "1979-05-27 07:32:00.5Z",
    "07:32",
    "[]",
    "[1, [2, 3], # note\n {a = 1},]",
    "{}",
    "{a.b = [1], a.c = {x = 2}, b = 3}",
    "{\n a = 1,\n}",
];

fn read_tree(text: &str) -> Result<Tree, Problem> {
    let options = Options::default();
    let mut reading = Reading::new("", &options)?;
    read_text(text, &mut reading)?;
    Ok(reading.builder.finish())
}

/// The names below a node, sorted, as that crate moves a table to where its own header stands.
fn outline(tree: &Tree, node: NodeId) -> Vec<String> {
    let line = |&child: &NodeId| format!("{} {:?}", tree.name(child), outline(tree, child));
    let mut lines: Vec<String> = tree.children(node).iter().map(line).collect();
    lines.sort();
    lines
}

fn expected_outline(value: &Value) -> Vec<String> {
    let line = |key: Option<&String>, index: usize, value: &Value| {
        let text = match value {
            Value::String(text) => Some(text.clone()),
            Value::Integer(number) => Some(number.to_string()),
            Value::Float(number) => Some(number.to_string()),
            Value::Boolean(truth) => Some(truth.to_string()),
            Value::Datetime(time) => Some(time.to_string()),
            Value::Array(_) | Value::Table(_) => None,
        };
        let name = match (key, text) {
            (Some(key), Some(text)) => format!("{key}: {text}"),
            (Some(key), None) => key.clone(),
            (None, text) => text.unwrap_or(format!("[{index}]")),
        };
        format!("{name} {:?}", expected_outline(value))
    };
    let mut lines: Vec<String> = match value {
        Value::Table(table) => table
            .iter()
            .map(|(key, value)| line(Some(key), 0, value))
            .collect(),
        Value::Array(values) => (0..)
            .zip(values)
            .map(|(index, value)| line(None, index, value))
            .collect(),
        _ => Vec::new(),
    };
    lines.sort();
    lines
}

#[test]
fn every_valid_file_has_the_keys_and_values_that_the_toml_crate_finds() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut valid_files = 0;
    for _ in 0..3000 {
        let mut text = String::new();
        for _ in 0..random.usize(1..8) {
            let key = random.choice(KEYS).unwrap();
            text += &match random.u8(..4) {
                0 => format!("[{key}] # note\r\n"),
                1 => format!("[[ {key} ]]\n\n"),
                _ => format!("{key} = {}\n", random.choice(VALUES).unwrap()),
            };
        }
        if let Ok(table) = text.parse::<Table>() {
            let tree = read_tree(&text).unwrap_or_else(|problem| panic!("{problem}\n{text}"));
            let expected = expected_outline(&Value::Table(table));
            assert_eq!(outline(&tree, NodeId::ROOT), expected, "{text}");
            valid_files += 1;
        }
    }
    assert!(valid_files > 1000);
}

#[test]
fn a_fault_is_named_with_its_place() {
    for (text, message) in [
        (
            "a = 1\n'a' = 2",
            "line 2, column 1: the key `a` is given twice",
        ),
        ("a = 1\n[a]", "line 2, column 1: the key `a` is given twice"),
        ("[a]\n [a]", "line 2, column 2: the key `a` is given twice"),
        ("[a]\n[[a]]", "line 2, column 1: the key `a` is given twice"),
        (
            "a = {b = 1, b = 2}",
            "line 1, column 13: the key `b` is given twice",
        ),
        (
            "a = 'x' b = 2",
            "line 1, column 9: expected the end of the line",
        ),
        ("a = [1\n2]", "line 2, column 1: expected `,` or `]`"),
        ("a =\n1", "line 1, column 4: expected a value"),
        ("a\n", "line 1, column 2: expected `=`"),
        ("[a.]", "line 1, column 4: expected a key"),
    ] {
        let problem = read_tree(text).err().unwrap();
        assert_eq!(problem.to_string(), message);
    }
}
