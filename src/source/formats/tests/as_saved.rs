//! However a file was saved, it gives the tree of the clean one or a message that settles it.

use encoding_rs::{Encoding, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};

use super::examples::{EXAMPLES, Example};
use super::{read_with, shown};
use crate::source::{Decimal, Options};
use crate::tree::testing::notation;

const CLEAN: &str =
    "Region,Shop,Sales\nNord,Café Müller,1200.5\nNord,Bäckerei Süß,30\nSüd,Käserei,4\n";
const TREE: &str = "t(Nord(Café Müller=1200.5 Bäckerei Süß=30) Süd(Käserei=4))";

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

/// A text with and without a byte-order mark, with other line ends, and in UTF-16.
fn ways_to_save(text: &str) -> [Vec<u8>; 7] {
    let marked = format!("\u{feff}{text}");
    [
        marked.clone().into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.trim_end().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
    ]
}

fn encoded(text: &str, encoding: &'static Encoding) -> Vec<u8> {
    let (bytes, ..) = encoding.encode(text);
    bytes.into_owned()
}

#[test]
fn marks_encodings_and_line_ends_change_nothing_in_any_format() {
    let with_accents = Example {
        file_name: "t.csv",
        text: CLEAN,
        tree: TREE,
    };
    for example in EXAMPLES.iter().chain([&with_accents]) {
        for bytes in ways_to_save(example.text) {
            let tree = shown(example.file_name, &bytes);
            assert_eq!(tree, example.tree, "{}", bytes.escape_ascii());
        }
    }
}

#[test]
fn legacy_code_pages_are_recognised() {
    assert_eq!(shown("t.csv", encoded(CLEAN, WINDOWS_1252)), TREE);

    let russian = "Россия\n  Москва\n  Новосибирск\n  Екатеринбург\n";
    assert_eq!(
        shown("t.txt", encoded(russian, WINDOWS_1251)),
        "Россия(Москва Новосибирск Екатеринбург)"
    );

    let japanese = "日本の都市\n  とうきょう\n  おおさか\n";
    assert_eq!(
        shown("t.txt", encoded(japanese, SHIFT_JIS)),
        "日本の都市(とうきょう おおさか)"
    );
}

#[test]
fn a_spreadsheets_habits_change_nothing() {
    let habits = [
        CLEAN.replace(',', ";").replace("1200.5", "1.200,5"),
        CLEAN.replace(',', ";").replace("1200.5", "1\u{a0}200,50 €"),
        CLEAN.replace("1200.5", "\"$1,200.50\""),
        CLEAN.replace("1200.5", "1200.5%"),
        CLEAN.replace("Region,Shop,Sales", " REGION , shop ,Sales "),
        format!("Sales by shop,,\n,,\n{CLEAN},,\n\n"),
        format!("Sales by shop\n\n{}", CLEAN.replace("\nSüd", "\n\nSüd")),
        format!("sep=;\n{}", CLEAN.replace(',', ";")),
        format!("{CLEAN}Total,,1234.5\n"),
        format!("{CLEAN}\n,Grand total:,1234.5\n"),
    ];
    for text in habits {
        assert_eq!(shown("t.csv", &text), TREE, "{text}");
    }
}

#[test]
fn a_number_that_can_be_read_two_ways_names_the_flag_that_settles_it() {
    let table = "Region;Shop;Sales\nN;a;1.200\nN;b;2.500\nS;c;3.100\n";
    let read = |decimal| {
        let options = Options {
            decimal,
            ..Options::default()
        };
        read_with("t.csv", table, &options)
    };

    let message = match read(None) {
        Ok(loaded) => loaded.info.warnings.lines().concat(),
        Err(problem) => problem.to_string(),
    };
    assert!(message.contains("--decimal"), "{message}");
    assert_eq!(
        notation(&read(Some(Decimal::Point)).unwrap().tree),
        "t(N(a=1.2 b=2.5) S(c=3.1))"
    );
    assert_eq!(
        notation(&read(Some(Decimal::Comma)).unwrap().tree),
        "t(N(a=1200 b=2500) S(c=3100))"
    );
}
