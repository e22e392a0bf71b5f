//! Archives open as the tree of their entries, and compressed files as what is in them.

use std::io::{Seek, Write};

use super::packages::{tar, workbook, zipped, zstd};
use super::{check, gzipped, read};
use crate::source::formats::{self, Content};
use crate::source::{Options, Progress};
use crate::tree::testing::notation;
use crate::tree::{MAX_DEPTH, NodeId, Unit};

const ENTRIES: [(&str, usize); 5] = [
    ("site/", 0),
    ("site/img/a.png", 700),
    ("site/empty/", 0),
    ("site/index.html", 30),
    ("site/img/b.png", 5),
];
const TREE: &str = "site(img(a.png=700 b.png=5) empty index.html=30)";

/// `Fleet` and below it `Tug`. erelt has no encoder of xz.
const XZ_OF_AN_OUTLINE: &[u8] =
    b"\xfd\x37\x7a\x58\x5a\x00\x00\x01\x69\x22\xde\x36\x02\x00\x21\x01\x16\x00\
    \x00\x00\x74\x2f\xe5\xa3\x01\x00\x0b\x46\x6c\x65\x65\x74\x0a\x20\x20\x54\
    \x75\x67\x0a\x00\x79\x17\x44\x49\x00\x01\x20\x0c\xa2\xdd\xb4\xbc\x90\x42\
    \x99\x0d\x01\x00\x00\x00\x00\x01\x59\x5a";

fn zip_of_entries() -> Vec<u8> {
    zipped(&ENTRIES.map(|(path, size)| (path, "x".repeat(size))))
}

fn bzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// What reading gives where the file lies on a disk, and so is read by jumping about in it.
fn from_disk(bytes: &[u8]) -> String {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(bytes).unwrap();
    file.rewind().unwrap();
    match formats::read(
        "t",
        Content::File(file),
        &Options::default(),
        &Progress::default(),
    ) {
        Ok(loaded) => notation(&loaded.tree),
        Err(problem) => problem.to_string(),
    }
}

#[test]
fn an_archive_is_the_tree_of_its_entries_by_size() {
    let tar = tar(&ENTRIES);
    let archives = [
        zip_of_entries(),
        gzipped(&tar),
        zstd(&tar),
        bzipped(&tar),
        tar,
    ];
    for archive in archives {
        assert_eq!(from_disk(&archive), TREE);
        assert_eq!(read("t", &archive).unwrap().tree.unit(), Unit::Bytes);
        check(&[("t", archive, TREE)]);
    }
}

#[test]
fn odd_entries_keep_their_names_and_count_once() {
    let long_name = "n".repeat(300);
    check(&[
        (
            "t.tar",
            tar(&[("./a", 1), ("./b/c", 2), ("./a", 5)]),
            "t(a=5 b(c=2))",
        ),
        (
            "t.tar",
            tar(&[(&long_name, 1), ("b", 2)]),
            &format!("t({long_name}=1 b=2)"),
        ),
        ("t.tar", tar(&[]), "t"),
        ("t.zip", zipped(&[("only.csv", "a,b")]), "t(only.csv=3)"),
        (
            "t.zip",
            zipped(&[("..\\up", "a"), ("/abs/x", "bc")]),
            "t(..(up=1) abs(x=2))",
        ),
        ("t.zip", zipped(&[("", ""); 0]), "t"),
    ]);
}

#[test]
fn a_zip_can_be_weighed_as_it_is_packed_and_a_workbook_can_be_listed() {
    let archive = zipped(&[("same", "x".repeat(100_000)), ("other", "y".to_owned())]);
    let packed = super::read_with("t.zip", &archive, &super::flags("--weight packed")).unwrap();
    assert!((1.0..1000.0).contains(&packed.tree.weight(NodeId::ROOT)));

    check(&[(
        "t.xlsx --format zip",
        workbook(&[("S", "a")]),
        "t(xl(worksheets(0.xml=…",
    )]);
}

#[test]
fn an_archive_that_is_cut_short_or_damaged_is_refused_with_the_place() {
    let whole = tar(&ENTRIES);
    let mut damaged = whole.clone();
    damaged[2048] ^= 1;
    let cases = [
        (
            &whole[..1200],
            "site/img/a.png: the archive is cut short here",
        ),
        (
            &whole[..2048],
            "site/img/a.png: the archive is cut short here",
        ),
        (
            &damaged[..],
            "site/img/a.png: the header of the next entry is damaged or cut short",
        ),
    ];
    for (bytes, message) in cases {
        assert_eq!(from_disk(bytes), message);
        check(&[("t", bytes, message)]);
    }
    check(&[(
        "t.zip",
        &zip_of_entries()[..100],
        "it is no whole zip archive…",
    )]);
}

#[test]
fn a_compressed_file_is_read_through_all_its_frames_and_checked() {
    let notes = b"\x50\x2a\x4d\x18\x02\0\0\0hi".to_vec();
    let frames = [
        notes.clone(),
        zstd(b"Fleet\n  Tug\n"),
        notes,
        zstd(b"  Ferry\n"),
    ]
    .concat();
    let mut wrong_sum = zstd(b"Fleet\n  Tug\n");
    *wrong_sum.last_mut().unwrap() ^= 1;
    check(&[
        ("t.xz", XZ_OF_AN_OUTLINE.to_vec(), "Fleet(Tug)"),
        (
            "t.zst",
            zstd(br#"[1,2,{"progname":"ncdu"},[{"name":"/d"},{"name":"f","dsize":8}]]"#),
            "/d(f=8)",
        ),
        ("t.txt.zst", frames.clone(), "Fleet(Tug Ferry)"),
        (
            "t.zst",
            frames[..frames.len() - 6].to_vec(),
            "its zstd data cannot be unpacked at byte …cut short",
        ),
        ("t.zst", wrong_sum, "its zstd data …checksum is wrong"),
        (
            "t.zst",
            b"\x28\xb5\x2f\xfd\x00\xf8\x01\0\0".to_vec(),
            "its zstd data …limit of 128 MiB…",
        ),
    ]);
}

#[test]
fn the_limits_cover_archives_and_every_compression() {
    let spaces = vec![b' '; 1 << 20];
    let endless = |pack: fn(&[u8]) -> Vec<u8>| [pack(b"["), pack(&spaces).repeat(70)].concat();
    let mut huge_entry = tar::Header::new_gnu();
    huge_entry.set_size(1 << 40);
    huge_entry.set_cksum();
    let deep_path = "a/".repeat(MAX_DEPTH + 5);
    check(&[
        ("t.zst", endless(zstd), "…limit of 64 MiB…"),
        ("t.bz2", endless(bzipped), "…limit of 64 MiB…"),
        (
            "t.tar.zst",
            [zstd(huge_entry.as_bytes()), zstd(&spaces).repeat(70)].concat(),
            "…limit of 64 MiB…",
        ),
        (
            "t.xmind",
            zipped(&[("content.json", spaces.repeat(70))]),
            "content.json: …limit of 64 MiB…",
        ),
        ("t.tar", tar(&[(&deep_path, 1)]), "a/a/…100,000 levels"),
        ("t.tar", tar(&[(&"n".repeat(70_000), 1)]), "nnn…64 KiB"),
    ]);
}
