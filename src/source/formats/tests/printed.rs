//! What commands print, as it is piped, saved, or copied from a terminal.

use super::{check, read};
use crate::tree::{Kind, Timestamp};

#[test]
fn du_is_read_in_each_of_its_forms() {
    let tree = "yard=4(shed=4(old saw=8) pond=12)";
    check(&[
        (
            "t",
            "4.0K\t2021\n 12M\t2022\n1.0K\tresult\n",
            "t(2021=4096 2022=12582912 result=1024)",
        ),
        (
            "t",
            "8\tyard/shed/old saw\n12\tyard/shed\n12\tyard/pond\n28\tyard\n28\ttotal\n",
            tree,
        ),
        (
            "t",
            "8       yard/shed/old saw\n12      yard/shed\n12      yard/pond\n28      yard\n",
            tree,
        ),
        (
            "t",
            "8 yard/shed/old saw\n12 yard/shed\n12 yard/pond\n28 yard\n",
            tree,
        ),
        (
            "t",
            "28\tinsgesamt\n28\tyard\n12\tyard/shed\n12\tyard/pond\n8\tyard/shed/old saw\n",
            tree,
        ),
        (
            "t",
            "8\t2021-05-06 07:08:09.000000000 +0200\tyard/shed/old saw\n12\t2021-05-06\tyard/shed\n12\t2021-05-06 07:08\tyard/pond\n28\t2021-05-06 07:08\tyard\n",
            tree,
        ),
        (
            "t",
            "8    2021-05-06 07:08    yard/shed/old saw\n12   2021-05-06 07:08    yard/shed\n12   2021-05-06 07:08    yard/pond\n28   2021-05-06 07:08    yard\n",
            tree,
        ),
        (
            "t",
            "8\tyard/shed/old saw\n4\tyard/shed\n12\tyard/pond\n4\tyard\n",
            tree,
        ),
        (
            "t",
            "1,5K\tnotes\n  0B\tempty\n2M\tfilms\n",
            "t(notes=1536 empty films=2097152)",
        ),
        (
            "t",
            "me@box:~$ du -sch *\n4.0K    a b\n8.0K    total\n1.0M    c\n1.1M    total\nme@box:~$\n",
            "t(a b=4096 c=1048576 total=8192)",
        ),
        ("t", "4.1k\ta\n2.0M\tb\n", "t(a=4100 b=2000000)"),
        (
            "t",
            "  12 src/a.rs\n 130 src/b.rs\n   7 main.rs\n 149 total\n",
            "t(src(a.rs=12 b.rs=130) main.rs=7)",
        ),
        ("t", "```text\n8  a/b  \n9  a    \n```\n", "a=1(b=8)"),
        ("t --format du", "1 a\n2 b\n", "t(a=1 b=2)"),
    ]);
}

#[test]
fn an_error_among_the_lines_is_a_warning() {
    check(&[
        (
            "t",
            "Disk use in May\n4\t./a\n9\t.\n",
            ".=5(a=4) ! line 1: …left out",
        ),
        (
            "t",
            "du: cannot access 'x': No such file\n4\t./a\ndu: ./b: Operation not permitted\n9\t.\n",
            ".=5(a=4) ! line 1: du: cannot access… ! line 3: du: ./b: …",
        ),
        (
            "t",
            ".\n./a\nfind: ‘./a’: Permission denied\n./b\n",
            ".(a b) ! line 3: find: …",
        ),
    ]);
}

#[test]
fn names_that_start_with_numbers_are_no_sizes() {
    check(&[
        (
            "t",
            "2019 Alps/a.jpg\n2019 Alps/b.jpg\n2020 Lakes/c.jpg\n",
            "t(2019 Alps(a.jpg b.jpg) 2020 Lakes(c.jpg))",
        ),
        (
            "t",
            "1  Aims\n1.1  Scope\n2  Means\n",
            "t(Aims(Scope) Means)",
        ),
    ]);
}

#[test]
fn a_tree_is_read_however_its_lines_are_drawn() {
    let tree = "top(lib(a -b) end)";
    check(&[
        (
            "t",
            "top\n|-- lib\n|   |-- a\n|   `-- -b\n`-- end\n\n2 Verzeichnisse, 3 Dateien\n",
            tree,
        ),
        (
            "t",
            "top\n├── lib\n│\u{a0}\u{a0} ├── a\n│\u{a0}\u{a0} └── -b\n└── end\n\n2 directories, 3 files\n",
            tree,
        ),
        ("t", "top\n├─┬ lib\n│ ├── a\n│ └── -b\n└── end\n", tree),
        ("t", "top\n+-- lib\n| +-- a\n| `-- -b\n`-- end\n", tree),
        (
            "t",
            "\x1b[01;34mtop\x1b[0m\n╰── lib\n    ├── a\n    ╰── -b\n╰── end\n",
            tree,
        ),
        (
            "t",
            "top\n├── top/lib\n│   ├── top/lib/a\n│   └── top/lib/-b\n└── top/end\n",
            tree,
        ),
        (
            "t",
            "[INFO] Scanning for projects...\n[INFO] \n[INFO] --- tree @ top ---\n[INFO] top\n[INFO] +- lib\n[INFO] |  +- a\n[INFO] |  \\- -b\n[INFO] \\- end\n[INFO] ------\n[INFO] BUILD SUCCESS\n",
            tree,
        ),
        (
            "t",
            "Folder PATH listing\nVolume serial number is 1-2\nC:.\n│   end\n│\n└───lib\n        a\n",
            "C:.(end lib(a))",
        ),
        ("t", ".\n`-- caf\\303\\251\\ noir\n", ".(café noir)"),
        ("t --format outline", "top\n├── a\n└── b\n", "top(a b)"),
    ]);
}

#[test]
fn the_packages_of_npm_and_cargo_keep_their_names() {
    let cargo = "app v0.1.0 (/w/app)\n├── rand v0.8.5\n│   └── libc v0.2.1\n│       [build-dependencies]\n│       └── cc v1.0.0\n└── libc v0.2.1 (*)\n[dev-dependencies]\n└── insta v1.2.0\n\ncli v0.1.0\n";
    check(&[
        (
            "t",
            cargo,
            "t(app v0.1.0 (/w/app)(rand v0.8.5(libc v0.2.1(cc v1.0.0)) libc v0.2.1 (*) insta v1.2.0) cli v0.1.0)",
        ),
        (
            "t",
            "web@2.0.0\n├─┬ @a/b@1.0.0\n│ └─┬ @a/c@1.1.0\n│   └── d@3.0.0 deduped\n└── @e/f@0.1.0\n",
            "web@2.0.0(@a/b@1.0.0(@a/c@1.1.0(d@3.0.0 deduped)) @e/f@0.1.0)",
        ),
    ]);
    let tree = read("t", cargo).unwrap().tree;
    let sections: Vec<_> = tree
        .nodes()
        .flat_map(|node| tree.attributes(node))
        .map(|(_, section)| section)
        .collect();
    assert_eq!(sections, ["build-dependencies", "dev-dependencies"]);
}

#[test]
fn the_sizes_that_tree_prints_are_weights() {
    check(&[
        (
            "t",
            "[810001]  p\n├── [810007]  a\n└── [810003]  b\n",
            "p(a b)",
        ),
        (
            "t",
            "[4.0K]  top\n└── [4.0K]  lib\n    └── [ 100]  a\n\n2 directories, 1 file\n",
            "top=4096(lib=4096(a=100))",
        ),
        (
            "t",
            "[3.0M]  top\n|-- [2.0M]  lib\n|   `-- [2.0M]  [a]  b\n`-- [1.0M]  c\n\n 3.0M used in 2 directories, 2 files\n",
            "top(lib([a]  b=2097152) c=1048576)",
        ),
        (
            "t",
            ".\n├── [-rw-r--r-- ivo  1000    12 Mar  1 09:15]  a\n└── [drwx------ ivo  1000  4096 Mar  1  2020]  b  [error opening dir]\n\n1 directory, 1 file\n",
            ".(a=12 b=4096)",
        ),
    ]);
}

#[test]
fn ls_is_read_with_or_without_its_first_heading_and_in_columns() {
    check(&[
        (
            "t",
            "barn:\nhay\n\nyard:\npump\ngate\n",
            "t(barn(hay) yard(pump gate))",
        ),
        (
            "t",
            "p:\ntotal 12\n8 a b\n4 src\n\np/src:\ntotal 0\n0 c\n",
            "p(a b=8 src=4(c))",
        ),
        (
            "t",
            "farm:\nbarn\nmy map\n\nfarm/barn:\nhay\nloft\n\nfarm/barn/loft:\n",
            "farm(barn(hay loft) my map)",
        ),
        ("t", "barn\nmap\n\n./barn:\nhay\n", ".(barn(hay) map)"),
        (
            "t",
            ".:\n./  ../  barn/  'my map'  run*\n\n./barn:\n./  ../  hay\n",
            ".(barn(hay) my map run)",
        ),
        (
            "t",
            ".:\ntotal 8\ndrwxr-xr-x 3 ivo ivo 4096 Mar  1 09:15 .\ndrwxr-xr-x 2 ivo ivo   64 Mar  1 09:15 barn\nlrwxrwxrwx 1 ivo ivo    4 Jan 12  2020 to -> barn\n\n./barn:\ntotal 4\n-rw-r--r--@ 1 ivo ivo 1.5K  1. Mär 09:15 old hay\n",
            ".(barn=64(old hay=1536) to=4)",
        ),
    ]);
}

#[test]
fn long_listings_give_paths_and_sizes() {
    let tree = "t(logs(a 1.gz=1024 b.gz=30) top.txt=7)";
    check(&[
        (
            "t",
            "2022-01-02 03:04:05    1.0 KiB logs/a 1.gz\n2022-01-02 03:04:05   30 Bytes logs/b.gz\n2022-01-02 03:04:05    7 Bytes top.txt\n\nTotal Objects: 3\n   Total Size: 1.0 KiB\n",
            tree,
        ),
        (
            "t",
            "drwxr-xr-x ivo/ivo 0 2022-01-02 03:04 logs/\n-rw-r--r-- ivo/ivo 1024 2022-01-02 03:04 logs/a 1.gz\n-rw-r--r-- ivo/ivo 30 2022-01-02 03:04 logs/b.gz\n-rw-r--r-- 0/0 7 2022-01-02 03:04 top.txt\n",
            tree,
        ),
        (
            "t",
            "  91  4 -rw-r--r--  1 ivo ivo  1024 Jan  2  2022 logs/a\\ 1.gz\n  92  4 -rw-r--r--  1 ivo ivo    30 Jan  2 03:04 logs/b.gz\n  93  4 -rw-r--r--  1 0 0     7 Jan  2 03:04 top.txt\n",
            tree,
        ),
        (
            "t",
            "Archive:  x.zip\n  Length      Date    Time    Name\n---------  ---------- -----   ----\n     1024  01-02-2022 03:04   logs/a 1.gz\n       30  01-02-2022 03:04   logs/b.gz\n        7  01-02-2022 03:04   top.txt\n---------                     -------\n     1061                     3 files\n",
            tree,
        ),
        (
            "t",
            "     1024 2022-01-02 03:04:05.000000000 logs/a 1.gz\n       30 2022-01-02 03:04:05.000000000 logs/b.gz\n        7 2022-01-02 03:04:05.000000000 top.txt\n",
            tree,
        ),
        (
            "t",
            "-rw-r--r--   1,024 2022/01/02 03:04:05 logs/a 1.gz\n-rw-r--r--      30 2022/01/02 03:04:05 logs/b.gz\n-rw-r--r--       7 2022/01/02 03:04:05 top.txt\n",
            tree,
        ),
        (
            "t",
            "Scanning the drive for archives:\n\n------- -----\n2022-01-02 03:04:05 ....A   1024    99  logs/a 1.gz\n2022-01-02 03:04:05 ....A     30        logs/b.gz\n2022-01-02 03:04:05 ....A      7        top.txt\n------- -----\n2022-01-02 03:04:05   1061    99  3 files\n",
            tree,
        ),
        (
            "t",
            " Volume in drive C has no label.\n\n Directory of C:\\w\n\n01/02/2022  03:04 AM    <DIR>          .\n01/02/2022  03:04 AM    <DIR>          logs\n01/02/2022  03:04 AM                 7 top.txt\n               1 File(s)              7 bytes\n\n Directory of C:\\w\\logs\n\n01/02/2022  03:04 PM             1,024 a 1.gz\n",
            "C:\\w(logs(a 1.gz=1024) top.txt=7)",
        ),
        (
            "t",
            "\n    Directory: C:\\w\n\nMode          LastWriteTime  Length Name\n----          -------------  ------ ----\nd-----   1/2/2022   3:04 AM         2020 logs\n-a----   1/2/2022   3:04 AM       7 top.txt\n",
            "C:\\w(2020 logs top.txt=7)",
        ),
    ]);
}

#[test]
fn a_qdirstat_cache_has_sizes_kinds_and_dates() {
    let cache = "[qdirstat 2.0 cache file]\n# Type path size uid gid perm mtime\nD /srv/my%20site\t4K\t0 0 0755\t0x10\nL\tnow\t9\t0 0 0777\t0x20\nD /srv/my%20site/caf%C3%A9 4K 0 0 0755 0x30\nF\tbig\t2M\t0 0 0644\t100\tblocks: 8\tlinks: 2\nF /srv/my%20site/late 5 0 0 0644 0x40\n";
    check(&[(
        "t",
        cache,
        "/srv/my site=4096(now=9 café=4096(big=2097152) late=5)",
    )]);

    let tree = read("t", cache).unwrap().tree;
    let link = tree.find(&["now".to_owned()]).unwrap();
    assert_eq!(
        (tree.kind(link), tree.modified(link)),
        (Kind::Link, Some(Timestamp(0x20)))
    );
}
