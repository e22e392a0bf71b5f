//! The formats of profilers, biologists, and people who think in outlines.

use super::packages::{xmind, zipped};
use super::{check, read};
use crate::tree::MAX_DEPTH;

#[test]
fn folded_stacks_weigh_by_their_counts() {
    check(&[
        (
            "t",
            "run (a/b.py:1);Map<K, V>::get 7\nrun (a/b.py:1);wait 2\nidle 4\nrun (a/b.py:1);wait 1\n",
            "t(run (a/b.py:1)(Map<K, V>::get=7 wait=3) idle=4)",
        ),
        ("t", "a;b 1 5\na;c 2 6\n", "a(b=5 c=6)"),
        (
            "t",
            "Hall;Room;Area\nEast;Den;1 200\nEast;Loft;2 500\nWest;Den;3 100\n",
            "t(East(Den=1200 Loft=2500) West(Den=3100))",
        ),
    ]);
}

#[test]
fn a_kraken_report_counts_each_read_once() {
    let tree = "root=1(Mosses=2(Sphagnum=5) Ferns=2)";
    check(&[
        (
            "t",
            "100.00\t10\t1\t90\t80\tR\t1\troot\n70.00\t7\t2\t60\t50\tP\t2\t  Mosses\n50.00\t5\t5\t40\t30\tG1\t3\t    Sphagnum\n20.00\t2\t2\t9\t8\t-\t4\t  Ferns\n",
            tree,
        ),
        (
            "t.tsv",
            "# KrakenUniq\n%\treads\ttaxReads\tkmers\tdup\tcov\ttaxID\trank\ttaxName\n100\t10\t1\t9\t1\tNA\t1\tno rank\troot\n70\t7\t2\t9\t1\tNA\t2\tphylum\t  Mosses\n50\t5\t5\t9\t1\tNA\t3\tgenus\t    Sphagnum\n20\t2\t2\t9\t1\tNA\t4\tphylum\t  Ferns\n",
            tree,
        ),
    ]);
}

#[test]
fn a_line_of_krona_without_a_count_counts_once() {
    check(&[
        (
            "t",
            "Ferns\nMosses\tBog\tRed\nMosses\tBog\tRed\nMosses\tWall\n",
            "t(Ferns=1 Mosses(Bog(Red=2) Wall=1))",
        ),
        (
            "t",
            "Mosses\tBog\nMosses\tWall\nFerns\tTree\n",
            "t(Mosses(Bog=1 Wall=1) Ferns(Tree=1))",
        ),
        (
            "t",
            "Group\tPlant\nMosses\tBog\nMosses\tWall\nFerns\tTree\n",
            "t(Mosses(Bog Wall) Ferns(Tree))",
        ),
    ]);
}

#[test]
fn a_nexus_tree_gets_its_names_from_the_blocks_before_it() {
    let taxa = "#nexus\n[a tree; or two]\nBEGIN TAXA; TAXLABELS Wren 'Barn owl' Sea_eagle; END;\nBEGIN TREES;\n";
    let translated = format!(
        "{taxa}TRANSLATE a Wren, b 'Barn owl',\n c Sea_eagle;\nTREE * t1 [&lnP=-1] = [&U] (a:1,(b[&rate=2]:1,c)Hunters)Birds;\nTREE t2=(a,b);END;"
    );
    check(&[
        (
            "t",
            translated,
            "Birds(Wren Hunters(Barn owl Sea eagle)) ! line 7, …more trees follow…",
        ),
        (
            "t",
            format!("{taxa}utree t=(1,(2,3)Hunters)Birds;end;"),
            "Birds(Wren Hunters(Barn owl Sea eagle))",
        ),
        ("t", format!("{taxa}end;"), "it has no tree…"),
        (
            "t",
            format!("{taxa}tree t = (1,\n(2,3);"),
            "line 6, column 6: expected `,` or `)`…",
        ),
    ]);
}

#[test]
fn a_clade_of_phyloxml_goes_by_the_best_name_in_it() {
    let file = r#"<p:phyloxml xmlns:p="x"><p:phylogeny><p:name>Study</p:name><p:clade><p:name>Birds</p:name>
        <p:clade branch_length="2"><p:confidence>90</p:confidence>
          <p:clade><p:taxonomy><p:code>TYTAL</p:code><p:scientific_name>Tyto alba</p:scientific_name></p:taxonomy></p:clade>
          <p:clade><p:sequence><p:name>gene</p:name></p:sequence><p:name>Eagle</p:name></p:clade>
        </p:clade><p:clade/></p:clade></p:phylogeny></p:phyloxml>"#;
    check(&[("t", file, "Birds(Tyto alba + 1(Tyto alba Eagle) Leaf 1)")]);

    let tree = read("t", file).unwrap().tree;
    let clade = tree.find(&["Tyto alba + 1".to_owned()]).unwrap();
    assert_eq!(
        Vec::from_iter(tree.attributes(clade)),
        [("length", "2"), ("support", "90")]
    );
}

#[test]
fn xmind_maps_are_read_in_both_generations() {
    let json = r#"[{"title":"Sheet","theme":{"title":"x"},"rootTopic":{"children":{"attached":[{"title":"Pack","boundaries":[{"title":"b"}],"children":{"attached":[{"title":"Warm\nsocks"}]}}],"detached":[{"title":"Maybe"}]},"title":"Trip"}}]"#;
    let xml = r#"<xmap-content><sheet><topic><title>Trip</title><children><topics type="attached"><topic><title>Pack</title><boundaries><boundary><title>b</title></boundary></boundaries><children><topics><topic><title>Warm socks</title></topic></topics></children></topic></topics><topics type="detached"><topic><title>Maybe</title></topic></topics></children></topic><title>Sheet</title></sheet></xmap-content>"#;
    let tree = "Trip(Pack(Warm socks) Maybe)";
    check(&[
        ("t", xmind(json), tree),
        (
            "t",
            zipped(&[("content.xml", xml), ("META-INF/manifest.xml", "")]),
            tree,
        ),
        (
            "t.xmind",
            xmind("[{\n?"),
            "content.json: line 2, column 1: …",
        ),
    ]);
}

#[test]
fn a_mermaid_map_loses_its_shapes_and_keeps_its_words() {
    let map = "---\ntitle: x\n---\n%% a remark\nmindmap\n  r{{Trip}}\n    a))Pack((:::urgent\n    ::icon(fa fa-box)\n      b[\"Socks (wool)\"]\n      c)Hat<br/>and cap(\n      Maps (paper)\n    (\"`**Book**\n    rooms`\")\n";
    check(&[
        (
            "t",
            map,
            "Trip(Pack(Socks (wool) Hat and cap Maps (paper)) Book rooms)",
        ),
        (
            "t --format mermaid",
            "graph TD\n  a --> b\n",
            "line 1: of Mermaid's diagrams only a `mindmap` is read…",
        ),
    ]);
}

#[test]
fn an_org_outline_keeps_its_titles_and_passes_over_its_prose() {
    let notes = "#+TITLE: Trip\n#+TODO: ASK(a) | DONE\n* ASK [#A] Pack [1/2]   :home:soon:\nSome words, and more.\n:PROPERTIES:\n:Effort: 3\n:END:\n- [X] Socks\n  - Wool\n#+begin_src sh\n- no item\n#+end_src\n*** [[https://example.org][Maps]]\n* Book\n*bold* text\n";
    check(&[
        ("t", notes, "Trip(Pack(Socks(Wool) Maps) Book)"),
        (
            "t --weight effort",
            notes,
            "Trip(Pack=3(Socks(Wool) Maps) Book)",
        ),
    ]);
}

#[test]
fn a_pasted_list_loses_its_marks_and_keeps_its_levels() {
    let tree = "t(Pack(Socks(Wool) Hat) Book)";
    check(&[
        (
            "t",
            "- Pack\n  o Socks\n    § Wool\n  o Hat\n- Book\n",
            tree,
        ),
        (
            "t",
            "●  Pack\n    ○  Socks\n        ■  Wool\n    ○  Hat\n●  Book\n",
            tree,
        ),
        (
            "t",
            "\u{f0b7}\tPack\no\tSocks\n\u{f0a7}\tWool\no\tHat\n\u{f0b7}\tBook\n",
            tree,
        ),
        (
            "t",
            "1.\tPack\na.\tSocks\ni.\tWool\nb.\tHat\n2.\tBook\n",
            tree,
        ),
        (
            "t",
            "I. Pack\n  A. Socks\n    1) Wool\n  B. Hat\nII. Book\n",
            tree,
        ),
        (
            "t",
            "1 Pack\n1.1 Socks\n1.1.1 Wool\n1.2 Hat\n2 Book\n",
            tree,
        ),
        (
            "t",
            "Bands\n  10 Years\n  311 Live\n  A. Tribe\n",
            "Bands(10 Years 311 Live A. Tribe)",
        ),
    ]);
}

#[test]
fn markdown_is_read_as_it_is_shown() {
    check(&[
        (
            "t.md",
            "Trip\n====\n\n## _Pack_ &amp; go {#pack}\n\n1. [Socks](https://example.org/a_(b)) and\n   `Vec<T>`\n2. [ ] <b>Hat</b> \\*\n\n   More on hats.\n\n<!--\n- no\n-->\n\n    # code\n\n| - a |\n|---|\n",
            "Trip(Pack & go(Socks and Vec<T> Hat *))",
        ),
        (
            "t.md",
            "---\ntags:\n- no\n---\n- a\n - b\n          - c\n- d\n",
            "t(a(b(c)) d)",
        ),
        (
            "t.md",
            "1. a\n  - b\n2. c\n\t- d\n\t\t- e\n",
            "t(a(b) c(d(e)))",
        ),
        ("t", "# a\n\nSee b\n\nPut this in a/b:\n\n## c\n", "a(c)"),
        ("t.md", "# a\n\n\t- b\n\t\t- c\n", "a(b(c))"),
        (
            "t.md --weight cost",
            "- ## a\n\t- b\n\t  cost:: 4\n",
            "a(b=4)",
        ),
        ("t.md", "Only prose.\n", "t ? …--format outline…"),
    ]);
}

#[test]
fn a_comma_in_a_path_is_part_of_a_name() {
    check(&[
        (
            "t",
            "Films/Eat, Drink (1994)/a.mkv\nFilms/Eat, Drink (1994)/a.srt\nFilms/Me,You/b.mkv\n",
            "Films(Eat, Drink (1994)(a.mkv a.srt) Me,You(b.mkv))",
        ),
        (
            "t",
            "Home > Pots, Pans\nHome > Cups, Mugs\n",
            "Home(Pots, Pans Cups, Mugs)",
        ),
        (
            "t",
            &format!("{0}  a/b, c\n{0} *a/d\n", "0f".repeat(16)),
            "a(b, c d)",
        ),
    ]);
}

#[test]
fn the_limits_cover_each_format_that_nests() {
    let depth = MAX_DEPTH + 5;
    let long = "x".repeat(70_000);
    let topics = format!(
        r#"[{{"rootTopic":{}"#,
        r#"{"children":{"a":["#.repeat(depth)
    );
    check(&[
        (
            "t.folded",
            format!("{} 1\n", "a;".repeat(depth)),
            "line 1: …100,000 levels",
        ),
        (
            "t.nex",
            format!("#NEXUS\ntree t={}", "(".repeat(depth)),
            "line 2…100,000 levels",
        ),
        (
            "t.xml",
            format!("<phyloxml>{}", "<clade>".repeat(depth)),
            "line 1: …100,000 levels",
        ),
        ("t.md", "- ".repeat(depth) + "a\n- b", "t(a b)"),
        (
            "t.qdirstat",
            format!("D {} 1 0", "/a".repeat(depth)),
            "line 1: …100,000 levels",
        ),
        ("t.org", format!("* {long}"), "line 1: …64 KiB"),
        ("t.mmd", format!("mindmap\n  {long}"), "line 2: …64 KiB"),
        ("t.tree", format!("a\n└── {long}"), "line 2: …64 KiB"),
    ]);
    check(&[(
        "t.xmind",
        xmind(&topics),
        "content.json: line 1, …100,000 levels",
    )]);
}
