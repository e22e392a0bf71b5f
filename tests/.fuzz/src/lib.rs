//! What the fuzzers share. Each gives arbitrary bytes to one reader, which may refuse them, but must
//! not panic, hang, or fill the memory.
//!
//! The readers are no part of erelt's public API, so their modules are compiled in here. That
//! also spares the fuzzers the window and the GPU.

#![allow(dead_code, unused_imports)]

#[path = "../../../src/os/mod.rs"]
mod os;
#[path = "../../../src/source/mod.rs"]
mod source;
#[path = "../../../src/tree/mod.rs"]
mod tree;

use std::io::{Cursor, Write};

use source::formats::{self, Content};
use source::{Keys, Options, Progress};
use tree::NodeId;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

pub const ZSTD_MAGIC: &[u8] = b"\x28\xb5\x2f\xfd";
const SCHEMA: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

pub fn read_as(format: &str, bytes: &[u8]) {
    let options = Options {
        format: Some(format.to_owned()),
        ..Options::default()
    };
    read(bytes, &options);
}

pub fn read_as_detected(bytes: &[u8]) {
    read(bytes, &Options::default());
}

/// The first bytes say which column of the table, by its number, each flag names, if any.
pub fn read_with_named_columns(bytes: &[u8]) {
    let Some((choices, table)) = bytes.split_first_chunk::<7>() else {
        return;
    };
    let column = |choice: u8| choice.is_ascii_digit().then(|| char::from(choice).into());
    let [outer, inner, weight, id, parent, name, children] = choices.map(column);
    let options = Options {
        levels: outer.into_iter().chain(inner).collect(),
        weight,
        keys: Box::new(Keys {
            id,
            parent,
            name,
            children,
        }),
        ..Options::default()
    };
    read(table, &options);
}

/// Puts the bytes into a zip archive first, whose checksums no fuzzer would get right.
pub fn read_part(format: &str, part: &str, bytes: &[u8]) {
    read_as(format, &zipped(&[(part, bytes)]));
}

/// Reads the bytes as the one sheet of a sound workbook.
pub fn read_worksheet(bytes: &[u8]) {
    let link = |kind: &str, target: &str| {
        let link = format!(r#"<Relationship Id="a" Type="{SCHEMA}/{kind}" Target="{target}"/>"#);
        format!("<Relationships>{link}</Relationships>")
    };
    let sheets = r#"<sheets><sheet name="S" r:id="a"/></sheets>"#;
    let workbook = format!(r#"<workbook xmlns:r="{SCHEMA}">{sheets}</workbook>"#);
    let top_link = link("officeDocument", "xl/workbook.xml");
    let sheet_link = link("worksheet", "worksheets/1.xml");
    let parts = [
        ("_rels/.rels", top_link.as_bytes()),
        ("xl/workbook.xml", workbook.as_bytes()),
        ("xl/_rels/workbook.xml.rels", sheet_link.as_bytes()),
        ("xl/worksheets/1.xml", bytes),
    ];
    read_as("xlsx", &zipped(&parts));
}

fn zipped(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        archive.start_file(name, stored).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn read(bytes: &[u8], options: &Options) {
    let content = Content::Stream(Box::new(Cursor::new(bytes.to_vec())));
    match formats::read("file", content, options, &Progress::default()) {
        Ok(loaded) => {
            let total = loaded.tree.weight(NodeId::ROOT);
            assert!(total.is_finite() && total >= 0.0);
            if let Some(columns) = loaded.info.columns {
                assert!(!columns.to_string().is_empty());
            }
        }
        Err(problem) => assert!(!problem.cause.is_empty()),
    }
}
