//! Makes the files that are not text: archives, workbooks and maps.
//!
//! A sheet is given as its name and its rows, with commas between the cells. A cell of `^` is merged
//! with the one above it, and each `>` before a text is one step of indentation.

use std::io::{Cursor, Write};

use ruzstd::encoding::{CompressionLevel, compress_to_vec};
use zip::write::SimpleFileOptions;

const SCHEMA: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

pub fn zipped(parts: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        archive
            .start_file(name.as_ref(), SimpleFileOptions::default())
            .unwrap();
        archive.write_all(content.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// Each entry is a path and a size. A path that ends in a slash is a folder's.
pub fn tar(entries: &[(&str, usize)]) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for &(path, size) in entries {
        let mut header = tar::Header::new_gnu();
        header.set_size(size as u64);
        header.set_mtime(1_700_000_000);
        if path.ends_with('/') {
            header.set_entry_type(tar::EntryType::Directory);
        }
        archive
            .append_data(&mut header, path, &vec![b'x'; size][..])
            .unwrap();
    }
    archive.into_inner().unwrap()
}

pub fn zstd(bytes: &[u8]) -> Vec<u8> {
    compress_to_vec(bytes, CompressionLevel::Fastest)
}

pub fn xmind(content: &str) -> Vec<u8> {
    let stub = "<xmap-content><sheet><topic><title>Warning</title></topic></sheet></xmap-content>";
    zipped(&[
        ("content.xml", stub),
        ("content.json", content),
        ("metadata.json", "{}"),
        ("manifest.json", "{}"),
    ])
}

struct Cell<'a> {
    text: &'a str,
    indent: usize,
    /// How many cells below it are merged with it.
    more_rows: usize,
}

fn cells_of(rows: &str) -> Vec<Vec<Cell<'_>>> {
    let rows: Vec<Vec<&str>> = rows.lines().map(|row| row.split(',').collect()).collect();
    let cell_at = |row: usize, column: usize| {
        let written: &str = rows[row][column];
        let text = written.trim_start_matches('>');
        let below = rows[row + 1..].iter();
        let more_rows = below
            .take_while(|row| row.get(column) == Some(&"^"))
            .count();
        match text {
            "^" => Cell {
                text: "",
                indent: 0,
                more_rows: 0,
            },
            _ => Cell {
                text,
                indent: written.len() - text.len(),
                more_rows,
            },
        }
    };
    (0..rows.len())
        .map(|row| {
            (0..rows[row].len())
                .map(|column| cell_at(row, column))
                .collect()
        })
        .collect()
}

pub fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let link = |id: usize, kind: &str, target: &str| {
        format!(r#"<Relationship Id="r{id}" Type="{SCHEMA}/{kind}" Target="{target}"/>"#)
    };
    let mut names = String::new();
    let mut links = String::new();
    let mut parts = Vec::new();
    for (index, (name, rows)) in sheets.iter().enumerate() {
        names += &format!(r#"<sheet name="{name}" r:id="r{index}"/>"#);
        links += &link(index, "worksheet", &format!("worksheets/{index}.xml"));
        parts.push((format!("xl/worksheets/{index}.xml"), worksheet(rows)));
    }

    let styles: String = (0..4)
        .map(|indent| format!(r#"<xf><alignment indent="{indent}"/></xf>"#))
        .collect();
    let top_link = link(0, "officeDocument", "xl/workbook.xml");
    let others = [
        (
            "_rels/.rels",
            format!("<Relationships>{top_link}</Relationships>"),
        ),
        (
            "xl/workbook.xml",
            format!(r#"<workbook xmlns:r="{SCHEMA}"><sheets>{names}</sheets></workbook>"#),
        ),
        (
            "xl/_rels/workbook.xml.rels",
            format!("<Relationships>{links}</Relationships>"),
        ),
        (
            "xl/styles.xml",
            format!("<styleSheet><cellXfs>{styles}</cellXfs></styleSheet>"),
        ),
    ];
    parts.extend(others.map(|(name, text)| (name.to_owned(), text)));
    zipped(&parts)
}

fn worksheet(rows: &str) -> String {
    let mut data = String::new();
    let mut merges = String::new();
    for (number, row) in (1..).zip(cells_of(rows)) {
        data += "<row>";
        for (
            letter,
            Cell {
                text,
                indent,
                more_rows,
            },
        ) in ('A'..).zip(row)
        {
            data += &match text.parse::<f64>() {
                Ok(figure) => format!("<c><v>{figure}</v></c>"),
                Err(_) => format!(r#"<c s="{indent}" t="inlineStr"><is><t>{text}</t></is></c>"#),
            };
            if more_rows > 0 {
                merges += &format!(
                    r#"<mergeCell ref="{letter}{number}:{letter}{}"/>"#,
                    number + more_rows
                );
            }
        }
        data += "</row>";
    }
    format!("<worksheet><sheetData>{data}</sheetData><mergeCells>{merges}</mergeCells></worksheet>")
}

pub fn ods(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut body = String::new();
    for (name, rows) in sheets {
        body += &format!(r#"<table:table table:name="{name}">"#);
        for row in cells_of(rows) {
            body += "<table:table-row>";
            for Cell {
                text,
                indent,
                more_rows,
            } in row
            {
                let value = text
                    .parse::<f64>()
                    .map(|figure| format!(r#"office:value="{figure}""#));
                body += &format!(
                    r#"<table:table-cell table:style-name="c{indent}" table:number-rows-spanned="{}" {}><text:p>{text}</text:p></table:table-cell>"#,
                    more_rows + 1,
                    value.unwrap_or_default()
                );
            }
            body +=
                r#"<table:table-cell table:number-columns-repeated="16000"/></table:table-row>"#;
        }
        body += r#"<table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="16384"/></table:table-row></table:table>"#;
    }
    ods_of(&body)
}

/// A spreadsheet with these `<table:table>` elements.
pub fn ods_of(tables: &str) -> Vec<u8> {
    let style = |indent: u8| {
        let margin = 0.353 * f32::from(indent);
        format!(
            r#"<style:style style:name="c{indent}"><style:paragraph-properties fo:margin-left="{margin}cm"/></style:style>"#
        )
    };
    let styles: String = (0..4).map(style).collect();
    let content = format!(
        "<office:document-content>{styles}<office:spreadsheet>{tables}</office:spreadsheet></office:document-content>"
    );
    zipped(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("content.xml", &content),
    ])
}
