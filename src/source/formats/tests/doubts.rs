//! A guess is checked, and doubt is spoken with the flag that settles it.

use super::{check, outcome};
use crate::source::format_names;

#[test]
fn text_that_no_reader_fits_says_so() {
    let texts = [
        "It rained all week, and the river rose to the sill of the mill.\n\nNobody went out, so the bread ran low by Friday night.\n",
        "雨が一週間降り続いた。\n誰も外に出なかった。\n",
        "2024-05-01 10:00:00,123 INFO started, 4 workers\n2024-05-01 10:00:01,456 WARN slow, 9 s\n",
        "10.0.0.1 - - [01/May/2024:10:00:00 +0000] \"GET /a/b HTTP/1.1\" 200 5\n10.0.0.2 - - [01/May/2024:10:00:09 +0000] \"GET /a/c HTTP/1.1\" 404 7\n",
        "May  1 10:00:00 box cron[1]: job: done\nMay  1 10:00:05 box sshd[2]: closed\n    at line 4\n",
        "2024-05-01 10:00:00 200 GET /a/b\n2024-05-01 10:00:01 404 GET /a/c\n",
        "[    0.000000] Linux version 6\n[    0.004000] Command line: ro\n",
        "int main() {\n    int a = f(1, 2);\n    return a;\n}\n",
        "ivo:x:1000:1000:Ivo:/home/ivo:/bin/sh\njon:x:1001:1001:Jon:/home/jon:/bin/sh\n",
        "tmpfs     24G    0%   /dev/shm\ntmpfs     24G    1%   /run\n",
        "Changes\n\n * The wheel no longer sticks when the river is high and the\n   sluice has been left open over night.\n * Flour is finer.\n",
        "At last, the bell rang.\nNobody came, though we waited.\n",
        "2024-01-02 03:04:00 1200 /bin/job began\n2024-01-02 03:04:01 1201 /bin/job began\n",
        "milk\neggs\nflour\n",
        "Lyon\tcity\nFrance\n\tNice\ttown\tsouth\n",
    ];
    for text in texts {
        check(&[("t.txt", text, "… ? …no format fits it…--format…")]);
        assert!(
            !outcome("t.txt --format outline", text).contains(" ? "),
            "{text}"
        );
    }
}

#[test]
fn text_for_machines_passes_for_no_outline_or_list_of_paths() {
    let encoded: String = (10..40)
        .map(|line| format!("Qk{line}x/Zr{line}\n"))
        .collect();
    let texts = [
        "#!/bin/sh\nfor jar in fig plum\ndo\n  open jar\ndone\n",
        "#ifndef MILL_H\n#define MILL_H\n#endif\n",
        "project(mill)\nif(WIN32)\n  add_library(wheel w.c)\n  install(wheel)\nendif()\n",
        "all: mill\n\t$(CC) -o mill\n\tstrip $(OUT)\nclean:\n\trm $(OUT)\n",
        "## Widgets\nproc ring {bell} {\n  puts $bell\n  set loud 1\n}\n",
        "/a /b /c\n/a /d /e\n/a /f /g\n",
        "From: mill@example.org\nTo: farm@example.org\nSubject: Flour\n\nHello\n  it is ready\n",
        "Start: May\nJob: grind\n\nStart: June\nJob: sift\n",
        "-----BEGIN CERTIFICATE-----\nQk/x\nQk/y\n-----END CERTIFICATE-----\n",
        &encoded,
        "=====\nMill\n=====\n1. Grind\n2. Sift\nand so on\n",
        "lib/a.py:3:import os\nlib/a.py:9:x a/b\nlib/b.py:1:pass\n",
        "lib/mill.c:12:5: warning: unused\nlib/mill.c:40:1: error: missing\n",
        "I/Mill( 58): began\nW/Wheel( 61): slow\n",
        "Traceback (most recent call last):\n  File \"a.py\", line 4\n    run()\nKeyError\n",
        "commit 12ab34cd56\nAuthor: Mill\n\n    Oil the wheel\n",
        "class Mill\n  def grind\n    turn\n  end\n  def stop\n    brake\n  end\nend\n",
    ];
    for text in texts {
        check(&[("t.txt", text, "… ? …no format fits it…--format…")]);
    }
}

#[test]
fn names_with_marks_in_them_are_read_without_doubt() {
    let texts = [
        "Trip\n  Hotel $120\n  Train $45\n  Meals (two)\n  Guest(s)\n",
        "Work\n  #12 Oil the wheel\n  #13 Mend the sluice\n  #urgent\n  C# and F#\n",
        "logs/10:00:00/a\nlogs/10:00:05/b\n",
        "I/Ice/Cubes\nI/Ink\nW/Wool\n",
        "Mill\n  open()\n  close()\n  grind()\n",
        "Day: Monday\n  Grind\nDay: Tuesday\n  Sift\nDay: Friday\n  Bake\n",
        "data/year=2020/a.csv\ndata/year=2021/a.csv\ndata/year=2021/{old}/Mill$1.class\n",
        "Home / Garden / Tools\nHome / Garden / Seeds\nHome / Kitchen\n",
        "name: mill\nwheel: oak\n---\nname: barn\nwheel: none\n",
        "## Use\n```\n#include <mill.h>\nint a = 1;\nint b = 2;\nint c = 3;\n```\n## Help\n### More\n",
    ];
    for text in texts {
        let found = outcome("t.txt", text);
        assert!(found.contains('(') && !found.contains(" ? "), "{found}");
    }
}

#[test]
fn what_only_looks_like_a_log_or_prose_is_read_without_doubt() {
    check(&[
        (
            "t",
            "2024-05-01 10:00:00,Hall,Lamp,4\n2024-05-01 11:00:00,Hall,Fan,2\n2024-05-02 09:00:00,Yard,Pump,1\n",
            "t(Hall(Lamp=4 Fan=2) Yard(Pump=1))",
        ),
        (
            "t",
            "Why the mill stood still for all of that week\n  The river rose above the sill of the wheel\n  Nobody could bring any grain up the lane\n",
            "Why…week(The…wheel Nobody…lane)",
        ),
        (
            "t",
            "mill/Why the mill stood still for all of that week.pdf\nmill/How the river rose above the sill of the wheel.mp3\n",
            "mill(Why…week.pdf How…wheel.mp3)",
        ),
    ]);
}

#[test]
fn a_table_that_comes_out_flat_names_the_flags() {
    let table = "Jar,Count\nFig,1\nPlum,2\n";
    check(&[
        (
            "t.csv",
            table,
            "t(Fig=1 Plum=2) ? …flat list; --path…--id and --parent…",
        ),
        (
            "t.csv",
            "Role,Unit\nDiver,Sea\nPilot,\nCook,Land\nClerk,\n",
            "t(Diver(Sea)… ? no two rows share a `Role`…--path…",
        ),
        (
            "t.csv",
            "Top,Fig,7,90\nTop,Plum,2,40\nLow,Pear,3,70\n",
            "t(Top(Fig=90… ? no header says…--weight…",
        ),
        ("t.csv --path Jar", table, "t(Fig=1 Plum=2)"),
        (
            "t.json",
            r#"[{"land":"Peru","town":"Ica"},{"land":"Peru","town":"Puno"}]"#,
            "t([0](… ? no tree was found…--path…",
        ),
    ]);
}

#[test]
fn rows_that_merge_although_they_differ_are_pointed_out() {
    let table = "id,Shelf,Jar,Count\n1,Top,Fig,1\n2,Top,Fig,2\n3,Low,Pear,4\n";
    check(&[
        (
            "t.csv",
            table,
            "t(Top(Fig=3) Low(Pear=4)) ? row 3: …`id` tells them apart…--path…",
        ),
        ("t.csv --path Shelf,Jar", table, "t(Top(Fig=3) Low(Pear=4))"),
    ]);
}

#[test]
fn a_total_unlike_the_files_own_is_pointed_out() {
    check(&[
        (
            "t.csv",
            "Shelf,Jar,Count\nTop,Fig,10\nTop,Plum,lots\nLow,Pear,5\nLow,Sloe,5\nTotal,,50\n",
            "t(…) ? row 6: this total is 50, but…add up to 20…--weight…",
        ),
        (
            "t.csv",
            "Item,Cost\nHall,9\n  Heat,7\n  Light,2\nYard,3\n  Gate,4\n  Path,1\n",
            "t(Hall(Heat=7 Light=2) Yard(Gate=4 Path=1)) ? `Yard` states 3, but its parts add up to 5…",
        ),
        (
            "t",
            "4\t./a\n8\t./b\n90\ttotal\n",
            ".(a=4 b=8) ? line 3: the total is 90, but the lines add up to 12…--format",
        ),
    ]);
}

#[test]
fn a_stated_total_is_not_added_to_parts_that_were_rounded() {
    let tree = |total: u32| {
        format!(
            r#"{{"name":"All","value":{total},"children":[{{"name":"a","value":34}},{{"name":"b","value":67}}]}}"#
        )
    };
    check(&[
        (
            "t",
            tree(100),
            "All(a=34 b=67) ! `All` states 100, but its parts add up to 101…",
        ),
        ("t", tree(101), "All(a=34 b=67)"),
        ("t", tree(110), "All=9(a=34 b=67)"),
        (
            "t",
            tree(80),
            "All=80(a=34 b=67) ? `All` states 80…the two are added…",
        ),
        ("t", tree(4), "All=4(a=34 b=67)"),
    ]);
}

#[test]
fn one_column_is_not_read_as_totals_here_and_as_own_figures_there() {
    check(&[(
        "t.csv",
        "id,parent,Betrag\nMill,,90\nHall,Mill,50\nYard,Mill,52\nLoft,Hall,30\n",
        "Mill=90(Hall=50(Loft=30) Yard=52) ? …the two are added (1 more is like it)…",
    )]);
}

#[test]
fn a_text_without_a_telling_extension_is_read_by_what_it_holds() {
    check(&[
        (
            "t.txt",
            "Mill\n====\n\nJobs\n----\n\n* Grind\n* Sift\n* Bag\n",
            "Mill(Jobs(Grind Sift Bag))",
        ),
        (
            "t.txt",
            "wheel: oak\nroof: slate\n",
            "… ? …flat list…--format",
        ),
    ]);
    assert!(!outcome("t.yaml", "wheel: oak\nroof: slate\n").contains(" ? "));
}

#[test]
fn every_format_that_was_released_can_still_be_asked_for() {
    let released = "ncdu gdu xlsx xlsm json jsonl ndjson tree-json ron xml opml freemind mm bookmarks html htm newick nwk nhx tre \
                    treefile m3u m3u8 toml yaml yml du krona paths csv tsv tab markdown md outline";
    for name in released.split(' ') {
        assert!(format_names().contains(&name), "{name}");
    }
}

#[test]
fn many_rows_are_not_taken_for_titles_in_silence() {
    let table = format!("{}a,b,c\nx,y,1\nx,z,2\n", "line\n".repeat(20));
    check(&[(
        "t.csv",
        table,
        "x(y=1 z=2) ? row 21: …20 rows above it…--format",
    )]);
}
