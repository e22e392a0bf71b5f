//! A small file of each kind, and the tree that it holds, for all the tests to share.

pub struct Example {
    pub file_name: &'static str,
    pub text: &'static str,
    /// In the tests' notation.
    pub tree: &'static str,
}

pub const NESTED_JSON: Example = Example {
    file_name: "t.json",
    text: r#"{"name":"A","children":[{"name":"b","value":2},{"children":[{"name":"d","size":3}],"name":"c"}]}"#,
    tree: "A(b=2 c(d=3))",
};

pub const EXAMPLES: &[Example] = &[
    NESTED_JSON,
    Example {
        file_name: "t.json",
        text: r#"[{"name":"a","value":5,"children":[{"name":"b","value":2}]},{"name":"c","value":1}]"#,
        tree: "t(a=3(b=2) c=1)",
    },
    Example {
        file_name: "t.json",
        text: r#"[{"id":2,"parent":1,"name":"b","size":4},{"id":1,"name":"a"},{"id":3,"parent":1,"name":"c","size":1}]"#,
        tree: "a(b=4 c=1)",
    },
    Example {
        file_name: "t.jsonl",
        text: "{\"id\":\"a\"}\n{\"id\":\"b\",\"parent\":\"a\"}\n{\"id\":\"c\",\"parent\":\"a\"}\n",
        tree: "a(b c)",
    },
    Example {
        file_name: "t.json",
        text: r#"[{"type":"directory","name":"d","contents":[{"type":"file","name":"f","size":7}]},{"type":"report","files":1}]"#,
        tree: "d(f=7)",
    },
    Example {
        file_name: "t.json",
        text: r#"[1,2,{"progname":"ncdu"},[{"name":"/d","dsize":4},{"name":"f","asize":1,"dsize":8},[{"name":"e"}]]]"#,
        tree: "/d=4(f=8 e)",
    },
    Example {
        file_name: "t.json",
        text: r#"{"port":80,"hosts":["a","b"]}"#,
        tree: "t(port: 80 hosts(a b))",
    },
    Example {
        file_name: "t.yaml",
        text: "---\nserver:\n  port: 80\nhosts:\n  - a\n  - b\n",
        tree: "t(server(port: 80) hosts(a b))",
    },
    Example {
        file_name: "t.toml",
        text: "[server]\nport = 80\n[client]\nname = \"x\"\n",
        tree: "t(server(port: 80) client(name: x))",
    },
    Example {
        file_name: "t.csv",
        text: "id,parent,name,size\n1,,Top,\n2,1,Left,3\n3,1,Right,4\n",
        tree: "Top(Left=3 Right=4)",
    },
    Example {
        file_name: "t.csv",
        text: "path,bytes\na/b,1\na/c,2\nd/e,3\n",
        tree: "t(a(b=1 c=2) d(e=3))",
    },
    Example {
        file_name: "t.tsv",
        text: "city\tyear\tcountry\tpeople\nLyon\t2020\tFrance\t5\nNice\t2020\tFrance\t3\nBern\t2021\tSwitzerland\t1\nBasel\t2021\tSwitzerland\t2\n",
        tree: "t(France(Lyon=5 Nice=3) Switzerland(Bern=1 Basel=2))",
    },
    Example {
        file_name: "t.txt",
        text: "3\tFats\tSaturated\n2\tFats\tOther\n5\tProtein\n",
        tree: "t(Fats(Saturated=3 Other=2) Protein=5)",
    },
    Example {
        file_name: "t.xml",
        text: r#"<?xml version="1.0"?><menu name="Phone"><item name="Calls"><item name="Missed"/></item><item name="Tools"/></menu>"#,
        tree: "Phone(Calls(Missed) Tools)",
    },
    Example {
        file_name: "t.opml",
        text: r#"<opml version="2.0"><head/><body><outline text="News"><outline text="A & B"/><outline text="C"/></outline></body></opml>"#,
        tree: "News(A & B C)",
    },
    Example {
        file_name: "t.mm",
        text: r#"<map version="1.0"><node TEXT="Idea"><node TEXT="One"/><node><richcontent TYPE="NODE"><html><body><p>Two</p></body></html></richcontent></node></node></map>"#,
        tree: "Idea(One Two)",
    },
    Example {
        file_name: "t.html",
        text: "<!DOCTYPE NETSCAPE-Bookmark-file-1>\n<DL><p><DT><H3>Bar</H3><DL><p><DT><A HREF=\"https://example.org\">One</A><DT><A HREF=\"x\">Two</A></DL><p></DL>",
        tree: "Bar(One Two)",
    },
    Example {
        file_name: "t.nwk",
        text: "(('Homo sapiens':0.1,Pan_paniscus:0.2[&&NHX:S=x])Hominini:1,[a comment]Gorilla:0.3)Apes;",
        tree: "Apes(Hominini(Homo sapiens Pan paniscus) Gorilla)",
    },
    Example {
        file_name: "t.txt",
        text: "Fruit\n\tCitrus\n\t\tLime\n\tPear\n",
        tree: "Fruit(Citrus(Lime) Pear)",
    },
    Example {
        file_name: "t.md",
        text: "# Title\n\nProse.\n\n## Part\n\n- one\n  - two\n\n```\n# code\n```\n",
        tree: "Title(Part(one(two)))",
    },
    Example {
        file_name: "t.txt",
        text: "./src\n./src/a.rs\n./src/b.rs\n./doc/c.md\n",
        tree: ".(src(a.rs b.rs) doc(c.md))",
    },
    Example {
        file_name: "t.txt",
        text: "1 - Home\n2 - Home > Garden\n3 - Home > Garden > Tools\n4 - Home > Bath\n",
        tree: "Home(Garden(Tools) Bath)",
    },
    Example {
        file_name: "t.m3u",
        text: "#EXTM3U\n#EXTINF:10,One\na.mp3\n#EXTINF:20,Two\nb.mp3\n",
        tree: "t(One Two)",
    },
];
