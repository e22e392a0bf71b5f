//! A small file of each kind, and the tree that it holds.

use std::io::{Cursor, Write};

use super::{gzipped, read, read_with, shown};
use crate::source::Options;
use crate::tree::testing::notation;

#[rustfmt::skip]
pub const KINDS: &[(&str, &str, &str)] = &[
    ("t.json", r#"{"name":"A","children":[{"name":"b","value":2},{"children":[{"name":"d","size":3}],"name":"c"}]}"#, "A(b=2 c(d=3))"),
    ("t.json", r#"[{"name":"a","value":5,"children":[{"name":"b","value":2}]},{"name":"c","value":1}]"#, "t(a=3(b=2) c=1)"),
    ("t.json", r#"[{"id":2,"parent":1,"name":"b","size":4},{"id":1,"name":"a"},{"id":3,"parent":1,"name":"c","size":1}]"#, "a(b=4 c=1)"),
    ("t.jsonl", "{\"id\":\"a\"}\n{\"id\":\"b\",\"parent\":\"a\"}\n{\"id\":\"c\",\"parent\":\"a\"}\n", "a(b c)"),
    ("t.json", r#"[{"type":"directory","name":"d","contents":[{"type":"file","name":"f","size":7}]},{"type":"report","files":1}]"#, "d(f=7)"),
    ("t.json", r#"[1,2,{"progname":"ncdu"},[{"name":"/d","dsize":4},{"name":"f","asize":1,"dsize":8},[{"name":"e"}]]]"#, "/d=4(f=8 e)"),
    ("t.json", r#"{"port":80,"hosts":["a","b"]}"#, "t(port: 80 hosts(a b))"),
    ("t.yaml", "---\nserver:\n  port: 80\nhosts:\n  - a\n  - b\n", "t(server(port: 80) hosts(a b))"),
    ("t.toml", "[server]\nport = 80\n[client]\nname = \"x\"\n", "t(server(port: 80) client(name: x))"),
    ("t.csv", "id,parent,name,size\n1,,Top,\n2,1,Left,3\n3,1,Right,4\n", "Top(Left=3 Right=4)"),
    ("t.csv", "path,bytes\na/b,1\na/c,2\nd/e,3\n", "t(a(b=1 c=2) d(e=3))"),
    ("t.tsv", "city\tyear\tcountry\tpeople\nLyon\t2020\tFrance\t5\nNice\t2020\tFrance\t3\nBern\t2021\tSwitzerland\t1\nBasel\t2021\tSwitzerland\t2\n", "t(France(Lyon=5 Nice=3) Switzerland(Bern=1 Basel=2))"),
    ("t.txt", "3\tFats\tSaturated\n2\tFats\tOther\n5\tProtein\n", "t(Fats(Saturated=3 Other=2) Protein=5)"),
    ("t.xml", r#"<?xml version="1.0"?><menu name="Phone"><item name="Calls"><item name="Missed"/></item><item name="Tools"/></menu>"#, "Phone(Calls(Missed) Tools)"),
    ("t.opml", r#"<opml version="2.0"><head/><body><outline text="News"><outline text="A & B"/><outline text="C"/></outline></body></opml>"#, "News(A & B C)"),
    ("t.mm", r#"<map version="1.0"><node TEXT="Idea"><node TEXT="One"/><node><richcontent TYPE="NODE"><html><body><p>Two</p></body></html></richcontent></node></node></map>"#, "Idea(One Two)"),
    ("t.html", "<!DOCTYPE NETSCAPE-Bookmark-file-1>\n<DL><p><DT><H3>Bar</H3><DL><p><DT><A HREF=\"https://example.org\">One</A><DT><A HREF=\"x\">Two</A></DL><p></DL>", "Bar(One Two)"),
    ("t.nwk", "(('Homo sapiens':0.1,Pan_paniscus:0.2[&&NHX:S=x])Hominini:1,[a comment]Gorilla:0.3)Apes;", "Apes(Hominini(Homo sapiens Pan paniscus) Gorilla)"),
    ("t.txt", "Fruit\n\tCitrus\n\t\tLime\n\tPear\n", "Fruit(Citrus(Lime) Pear)"),
    ("t.md", "# Title\n\nProse.\n\n## Part\n\n- one\n  - two\n\n```\n# code\n```\n", "Title(Part(one(two)))"),
    ("t.txt", "./src\n./src/a.rs\n./src/b.rs\n./doc/c.md\n", ".(src(a.rs b.rs) doc(c.md))"),
    ("t.txt", "1 - Home\n2 - Home > Garden\n3 - Home > Garden > Tools\n4 - Home > Bath\n", "Home(Garden(Tools) Bath)"),
    ("t.m3u", "#EXTM3U\n#EXTINF:10,One\na.mp3\n#EXTINF:20,Two\nb.mp3\n", "t(One Two)"),
];

#[test]
fn every_kind_of_file_gives_its_tree_with_or_without_its_extension_and_gzipped() {
    let mut wrong = Vec::new();
    for (name, text, tree) in KINDS {
        let ways = [
            shown(name, text),
            shown("t", text),
            shown(&format!("{name}.gz"), gzipped(text.as_bytes())),
        ];
        wrong.extend(
            ways.iter()
                .any(|way| way != tree)
                .then(|| format!("{text}\nwanted {tree}\ngot {ways:?}\n")),
        );
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_totals_of_du_are_not_added_twice() {
    let tree = read("t", "8\ttop/a/x\n12\ttop/a\n4\ttop/b\n20\ttop\n")
        .unwrap()
        .tree;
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

/// A workbook with one sheet of these rows.
pub fn workbook(rows: &[&[&str]]) -> Vec<u8> {
    const SCHEMA: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let cell = |text: &&str| match text.parse::<f64>() {
        Ok(number) => format!("<c><v>{number}</v></c>"),
        Err(_) => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    let rows: String = rows
        .iter()
        .map(|row| format!("<row>{}</row>", row.iter().map(cell).collect::<String>()))
        .collect();
    let link = |kind: &str, target: &str| {
        format!(
            r#"<Relationships><Relationship Id="a" Type="{SCHEMA}/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let parts = [
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
        (
            "xl/workbook.xml",
            format!(
                r#"<workbook xmlns:r="{SCHEMA}"><sheets><sheet name="S" r:id="a"/></sheets></workbook>"#
            ),
        ),
        (
            "xl/_rels/workbook.xml.rels",
            link("worksheet", "worksheets/sheet1.xml"),
        ),
        (
            "xl/worksheets/sheet1.xml",
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ),
    ];
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive
            .start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_workbook_is_read_below_its_title() {
    let rows: [&[&str]; 5] = [
        &["Budget"],
        &["Area", "Item", "Cost"],
        &["Home", "Rent", "900.5"],
        &["Home", "Gas", "80"],
        &["Food", "Tea", "7"],
    ];
    assert_eq!(
        shown("t.xlsx", workbook(&rows)),
        "t(Home(Rent=900.5 Gas=80) Food(Tea=7))"
    );
}
